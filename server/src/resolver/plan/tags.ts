// What a hint or tag names in a place, and whether that can be built there.
import type { Tag } from '../../model/declaration';
import { localNameOf, simpleNameOf } from '../../model/names';
import { isAbstract, type EnumType, type KnownType, type Type } from '../../model/types';
import { wholeOf, type HintReading, type UnknownHint } from '../../serializers/hints/hintSpelling';
import { PADDED_INTEGER } from '../../serializers/values/numbers';
import { entriesFor } from './entries';
import type { Place } from './place';
import { choosesForItself } from './selector';

export type TagMatch =
  | { readonly kind: 'found' | 'unregistered' | 'not-a-subtype' | 'abstract' | 'renamed'; readonly type: Type }
  | { readonly kind: 'unknown'; readonly type?: undefined; readonly hint: UnknownHint };

export function matchTag(place: Place, tag: Tag): TagMatch {
  const { plan, selector } = place;
  const loosely = (): KnownType | undefined => selector.entries.find((each) => isLooselyTagged(place, each, tag));
  const entry = place.taggedEntries.get(tag) ?? (selector.by === 'hint' ? undefined : loosely());
  if (entry) return judge(place, entry.type);
  const aliased = best(place, plan.typesListing('aliases', tag));
  if (aliased?.kind === 'found') return aliased;
  const reading = typeof tag === 'string' ? readName(place, tag) : undefined;
  // A tag replaces a type's name, so the name no longer asks for it.
  const isTagged = (type: Type): boolean => entriesFor(selector.entries, type).some((each) => each.tag !== undefined);
  const byName = best(place, reading?.types?.filter((type) => !isTagged(type)) ?? []);
  if (byName?.kind === 'found') return byName;
  const renamed = best(place, plan.typesListing('formerNames', tag));
  if (renamed?.type && (renamed.kind !== 'not-a-subtype' || !byName)) return { kind: 'renamed', type: renamed.type };
  // Where tags are free text, one that happens to be some other class's name has not named that class.
  const namesTypes = selector.by === 'hint' && plan.serializer.hint.knownTypes !== 'own';
  const isTelling = (match: TagMatch | undefined): boolean =>
    match !== undefined && (namesTypes || match.kind !== 'not-a-subtype');
  const named = [byName, aliased].find(isTelling);
  return (
    named ?? {
      kind: 'unknown',
      hint: reading && !reading.types ? reading : { cause: 'no-such-type', part: wholeOf(String(tag)) },
    }
  );
}

function isLooselyTagged(place: Place, entry: KnownType, tag: Tag): boolean {
  if (entry.tag === undefined) return false;
  const { serializer, options } = place.plan;
  const enumType = tagEnumOf(place);
  if (enumType) {
    const isEnumMember = (value: Tag, name: string, number: bigint): boolean =>
      typeof value === 'number' ? value === Number(number) : String(value).toLowerCase() === name.toLowerCase();
    const readsName = typeof tag !== 'string' || options.enumNames || enumType.readsNames === true;
    const member = enumType.members.find(
      ({ name, codeName, value }) => entry.tag === codeName || isEnumMember(entry.tag ?? '', name, value),
    );
    if (member && readsName && (tag === member.name || tag === Number(member.value))) return true;
    const names = member && serializer.tags.isLoose ? [member.name, member.codeName ?? member.name] : [];
    if (member && names.some((name) => isEnumMember(asNumber(tag), name, member.value))) return true;
  }
  return (
    serializer.tags.isLoose === true &&
    (typeof entry.tag === 'number' ? entry.tag === asNumber(tag) : String(entry.tag) === String(tag))
  );
}

function asNumber(tag: Tag): Tag {
  return typeof tag === 'boolean' || PADDED_INTEGER.test(String(tag)) ? Number(tag) : tag;
}

/** A tag that is an enum member can be written by name or by number. */
export function tagEnumOf({ selector, plan }: Place): EnumType | undefined {
  const listed = selector.entries.at(-1)?.declaration.tagEnum;
  const type = listed ? plan.model.link(listed) : selector.owner?.findMember(selector.keys[0] ?? '', true)?.type;
  return type?.kind === 'enum' ? plan.renamed(type) : undefined;
}

function readName(place: Place, name: string): HintReading {
  const { plan, selector } = place;
  if (selector.by === 'hint') {
    const reading = plan.read(name);
    // A generic contract name can be past reading, and still be recognised among the types expected here.
    const isGeneric = (type: Type): boolean => type.args.length > 0;
    if (!plan.spelling.denotes || (reading.types && !reading.types.some(isGeneric))) return reading;
    const expected = [place.type, ...place.scope.enter(place.type).types].filter(isGeneric);
    const spelt = expected.filter((type) => plan.spelling.denotes?.(name, type));
    return spelt.length > 0 ? { types: spelt } : reading;
  }
  const ignoresCase =
    plan.serializer.tags.isLoose === true && selector.by === 'property' && selector.entries.length === 0;
  const isCalled = (type: Type): boolean =>
    namesOf(type).some((each) =>
      ignoresCase && !each.includes('.') ? each.toLowerCase() === name.toLowerCase() : each === name,
    );
  const types = [
    ...selector.entries.map((entry) => entry.type),
    place.type,
    ...plan.model.subtypesOf(place.type),
  ].filter(isCalled);
  if (types.length > 0) return { types };
  // Converters often store the serializer's own name for the type.
  const reading = plan.read(name);
  return reading.types || /[,:]/.test(name) ? reading : { cause: 'no-such-type', part: wholeOf(name) };
}

function namesOf(type: Type): string[] {
  const declared = type.args.length === 0 ? type.declaration?.name : undefined;
  return [
    type.name,
    type.shortName,
    ...(declared === undefined ? [] : [localNameOf(declared), simpleNameOf(declared)]),
  ];
}

const PREFERENCE: readonly TagMatch['kind'][] = ['found', 'unregistered', 'abstract', 'not-a-subtype'];

function best(place: Place, types: readonly Type[]): TagMatch | undefined {
  return types
    .map((type) => judge(place, type))
    .sort((a, b) => PREFERENCE.indexOf(a.kind) - PREFERENCE.indexOf(b.kind))
    .at(0);
}

function judge(place: Place, type: Type): TagMatch {
  if (type.kind === 'unchecked') return { kind: 'found', type };
  const { by, entries, isInherited } = place.selector;
  const mayBeUnrelated = by !== 'hint' && !isInherited && entriesFor(entries, type).length > 0;
  if (!mayBeUnrelated && place.plan.model.isAssignable(type, place.type) === false)
    return { kind: 'not-a-subtype', type };
  const choosesFurther =
    type !== place.type && (choosesForItself(type) || type.declaration?.discriminator !== undefined || mayBeUnrelated);
  if (type.kind === 'class' && isAbstract(type) && !choosesFurther && !type.converter && !place.reusesExisting(type))
    return { kind: 'abstract', type };
  return { kind: place.isRegistered(type) === false ? 'unregistered' : 'found', type };
}
