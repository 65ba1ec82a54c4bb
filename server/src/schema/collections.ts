// Lists and dictionaries, with the objects that carry their metadata.
import { escapeRegExp } from '../model/regExp';
import { underlying, type DictionaryType, type ListType, type Type } from '../model/types';
import type { Place } from '../resolver/plan/place';
import type { Definitions } from './definitions';
import { all, ANYTHING, either, isAnything, ofKinds, when, type Kinds, type Schema } from './jsonSchema';
import { oneOf } from './patterns';
import { arraysTaken, enumValues, scalarKinds, textTaken } from './scalars';
import { quote, STRANGE, trustWithin, type Entries, type Site } from './site';

export function listSchema(site: Site, type: ListType, definitions: Definitions): Schema {
  const element = site.place.itemPlace(type.element);
  const items = definitions.of(element, trustWithin(site.trust, element, 'item'));
  const array = isAnything(items) ? ANYTHING : { items };
  // A lone value that is read as the only item is for the item's place to judge.
  const isLone = site.read('1').resolution.placeAt(site.read('1').node) !== site.place;
  if (isLone) return array;
  const values: Entries = [['$values', '[]']];
  const isWrapped = [[], [['$id', '"1"']] as const, hintFor(site)].some(
    (lead) => !site.readObject(lead, values).isRefused,
  );
  const wrapped = all(
    { required: ['$values'] },
    unlessRetyped(site, type.element, { properties: { $values: { type: 'array', ...array } } }),
  );
  return ofKinds({ ...scalarKinds(site), array, object: objectsAmong(site, isWrapped ? [wrapped] : []) });
}

export function dictionarySchema(site: Site, type: DictionaryType, definitions: Definitions): Schema {
  const { place } = site;
  const schemaIn = (inner: Place): Schema => definitions.of(inner, trustWithin(site.trust, inner, 'item'));
  const kinds: Kinds = scalarKinds(site);
  if (place.plan.options.simpleDictionaries) {
    const entries = entriesSchema(site, type, schemaIn(place.itemPlace(type.value)));
    return ofKinds({
      ...kinds,
      array: arraysTaken((json) => site.takes(json)),
      object: unlessRetyped(site, type.value, entries),
    });
  }
  const { resolution, node, faults } = site.read('[{}]');
  const pair = resolution.placeAt(node + 1);
  const required = [
    ...new Set(
      faults.flatMap((fault) => (fault.code === 'missing-member' ? fault.members.map(({ name }) => name) : [])),
    ),
  ];
  const isCaseKept = !place.plan.options.caseInsensitive && required.length > 0;
  const items = pair && all(schemaIn(pair), isCaseKept ? { required } : undefined);
  return ofKinds({ ...kinds, array: { items }, object: objectsAmong(site, []) });
}

function entriesSchema(site: Site, { key }: DictionaryType, value: Schema): Schema {
  const isMetadata = (name: string): boolean => {
    const { resolution, node } = site.readObject([[name, name.endsWith('type') ? hintText(site) : '"1"']]);
    return resolution.placeAt(node + 2) === undefined;
  };
  const metadata = ['$id', '$ref', ...site.place.plan.hintKeys].filter(isMetadata);
  const pattern = `^${oneOf(metadata.map(escapeRegExp))}$`;
  const takes = (json: string): boolean => site.takesKey(json);
  const keyType = underlying(key);
  const names =
    keyType.kind === 'enum'
      ? enumValues(site, keyType, takes, true)
      : { kinds: { string: textTaken(takes) }, offered: [] };
  const isAnyName = names.kinds.string !== undefined && isAnything(names.kinds.string) && names.offered.length === 0;
  const spelt = [
    ...names.offered,
    ...(names.kinds.string ? [names.kinds.string] : []),
    ...(metadata.length > 0 ? [{ pattern }] : []),
  ];
  return {
    ...(!isAnyName && spelt.length > 0 && { propertyNames: either(spelt) }),
    ...(!isAnything(value) && metadata.length > 0 && { patternProperties: { [pattern]: ANYTHING } }),
    ...(!isAnything(value) && { additionalProperties: value }),
  };
}

function hintText({ place }: Site): string {
  return quote(place.plan.spelling.spell(place.type) ?? STRANGE);
}

function hintFor(site: Site): Entries {
  return [[site.place.plan.hintKeys[0], hintText(site)]];
}

function readsHint(site: Site): boolean {
  return site.readObject(hintFor(site)).choice?.evidence !== undefined;
}

/** A hint may name a collection of something else, so the schema holds only if the hint names the declared items. */
function unlessRetyped(site: Site, item: Type, schema: Schema): Schema {
  if (!readsHint(site)) return schema;
  const { plan } = site.place;
  const name = underlying(item).declaration?.name;
  const hint =
    name === undefined
      ? { not: ANYTHING }
      : { pattern: `(?:^|\\[)\\[?${escapeRegExp(name)}(?:\\[\\]|,[^[]*$|\\]+(?:,|$))` };
  return when({ properties: Object.fromEntries(plan.hintKeys.map((key) => [key, hint])) }, schema);
}

/** The objects that may stand for a collection: these, references, and whatever a hint makes of one. */
function objectsAmong(site: Site, forms: readonly Schema[]): Schema | undefined {
  if (!site.readObject([[STRANGE, '0']]).isRefused) return ANYTHING;
  const isReference = site.readObject([['$ref', '"1"']]).choice?.by === 'reference';
  const isHintEnough = readsHint(site) && !site.readObject(hintFor(site)).isRefused;
  const options = [
    ...forms,
    ...(isReference ? [{ required: ['$ref'] }] : []),
    ...(isHintEnough ? [{ required: [site.place.plan.hintKeys[0]] }] : []),
    ...(site.takes('{}') ? [{ maxProperties: 0 }] : []),
  ];
  return options.length > 0 ? either(options) : undefined;
}
