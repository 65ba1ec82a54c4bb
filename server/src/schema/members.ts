// The keys of an object whose class is settled.
import type { Choice } from '../resolver/choice';
import type { MemberSlot, MemberTable } from '../resolver/plan/memberTable';
import { HINT_KEYS } from '../serializers';
import { classOf } from './codeForks';
import type { Definitions } from './definitions';
import type { Path } from './fork';
import { all, described, either, isAnything, type Schema } from './jsonSchema';
import { isExact, requiring, withValues, type Key } from './keys';
import { ANY_CASE, leewayOf, oneOf, slipsOf, spelt } from './patterns';
import { siblingSchemas } from './siblings';
import { objectText, Site, STRANGE, trustWithin, unchecked, type Entries, type Sample, type Trust } from './site';

const METADATA_KEYS = ['$id', '$ref', '$values', ...HINT_KEYS];

/** Undefined where the serializer fills no class. `codeValues` are the schemas of the keys that code reads. */
export function membersSchema(
  site: Site,
  path: Path,
  codeValues: readonly (readonly [Key, Schema])[],
  definitions: Definitions,
): Schema | undefined {
  const plain = site.readObject(path.given);
  const table = plain.choice && tableOf(plain.choice);
  if (!table) return undefined;
  const slotsFor = (name: string): MemberSlot | [] => table.find(name) ?? [];
  const taken = new Set([...path.tagKeys, ...path.codeKeys.map(({ name }) => name)].flatMap(slotsFor));
  const slots = [...table.type.members.keys()].flatMap(slotsFor).filter((slot) => !taken.has(slot));
  const withEach = (json: string): Sample =>
    site.readObject(
      path.given,
      slots.map(({ name }) => [name, json]),
    );
  const [nulls, blanks] = [withEach('null'), withEach('""')];
  if (plain.choice.code?.usedKeys !== undefined) return undefined;

  const stranger = site.read(objectText([...path.given, ...STRANGERS]));
  // Code that tries one class after another makes something else of an object that does not suit this one.
  const isSettled = !site.place.code || classOf(withEach('[[[{}]]]')) === classOf(plain);
  const trust = isSettled && !isBlind(stranger) ? site.trust : unchecked(site.trust);
  const keyOf = (slot: MemberSlot): Key => {
    const leeway = leewayOf([slot.name], (written) => table.find(written) === slot);
    const hasTwin = slots.some((other) => other !== slot && other.name.toLowerCase() === slot.name.toLowerCase());
    return { name: slot.name, pattern: spelt(slot.name, { ...leeway, anyCase: leeway.anyCase && !hasTwin }) };
  };
  const values = slots.map((slot) => [keyOf(slot), valueOf(slot, trust, nulls, blanks, definitions)] as const);
  const missing = trust.isChecked
    ? plain.faults.flatMap((fault) =>
        fault.code === 'missing-member' && fault.node === plain.node ? fault.members : [],
      )
    : [];
  const required = missing.map(({ name }) => ({
    name,
    pattern: spelt(
      name,
      leewayOf([name], (written) => isGiven(site, path, written, name)),
    ),
  }));
  const { shortName, declaration } = table.type;
  return all(
    { title: shortName, description: declaration.description },
    withOtherKeys([...values, ...codeValues], trust.isChecked ? effectOn(stranger) : undefined, site, path, table),
    requiringAll(required),
    ...siblingSchemas(site, path, slots, trust, definitions),
  );
}

/** A key that is given twice has a problem even in a class that keeps any key. */
const STRANGERS: Entries = [
  [STRANGE, '0'],
  [STRANGE, '1'],
];

function tableOf({ type, place, evidence }: Choice): MemberTable | undefined {
  // A hint for a base of the object that is already there decides which members are read.
  const picked = (type === place.existing && evidence?.named) || type;
  const chosen = picked?.kind === 'class' ? (evidence?.place ?? place).chosenAs(picked) : undefined;
  return chosen?.converter ? undefined : chosen?.members;
}

/** Whether the problems of the object's own keys depend on code that is not followed. */
function isBlind({ resolution, node, unproven, tree }: Sample): boolean {
  return (
    resolution.unchecked.has(node) || unproven.some((each) => tree.kind(each) === 'key' && tree.says(each, STRANGE))
  );
}

function effectOn(stranger: Sample): string | undefined {
  return stranger.faultsUnder(STRANGE).find(({ code }) => code === 'unknown-member')?.effect;
}

function isGiven(site: Site, { given }: Path, written: string, name: string): boolean {
  const { faults } = site.readObject(given, [[written, 'null']]);
  return !faults.some((fault) => fault.code === 'missing-member' && fault.members.some((each) => each.name === name));
}

function requiringAll(keys: readonly Key[]): Schema {
  const demands = keys.map(requiring);
  const required = demands.flatMap((demand) => demand.required ?? []);
  return all(required.length > 0 ? { required } : undefined, ...demands.filter((demand) => !demand.required));
}

/** A member may skip a null or an empty string that its type refuses, or refuse a null that its type takes. */
function valueOf(
  { name, place, member }: MemberSlot,
  outer: Trust,
  nulls: Sample,
  blanks: Sample,
  definitions: Definitions,
): Schema {
  const trust = trustWithin(outer, place);
  const schema = definitions.of(place, trust);
  const alone = Site.of(place, trust);
  const isRefusedIn = (sample: Sample): boolean => trust.isChecked && sample.faultsUnder(name).length > 0;
  const skipped: Schema[] = [
    ...(!isRefusedIn(nulls) && !alone.takes('null') ? [{ type: 'null' } as const] : []),
    ...(!isRefusedIn(blanks) && !alone.takes('""') ? [{ type: 'string', pattern: '^$' } as const] : []),
  ];
  const widened = isAnything(schema) ? schema : either([schema, ...skipped]);
  const refusesNull = isRefusedIn(nulls) && alone.takes('null');
  return described(all(widened, refusesNull ? { not: { type: 'null' } } : undefined), member.declaration.description);
}

/**
 * Where the serializer throws on an unknown key, all are refused. Where it drops one, only the slips of a member's name
 * are, as programs often read only a part of a file.
 */
function withOtherKeys(
  values: readonly (readonly [Key, Schema])[],
  effect: string | undefined,
  site: Site,
  path: Path,
  table: MemberTable,
): Schema {
  const slips = values.flatMap(([{ name }]) => (table.find(name) ? slipsOf(name) : []));
  if (effect === undefined || (effect !== 'throws' && slips.length === 0)) return withValues(values);
  const refused = new RegExp(effect === 'throws' ? '' : `^${oneOf(slips)}$`, 'u');
  const takesSchemaKey = site.readObject(path.given, [['$schema', '""']]).faultsUnder('$schema').length === 0;
  const { type, siblingKeys, tagKeys } = table;
  const isSpeltOut = (name: string): boolean => values.some(([key]) => key.name === name && !isExact(key));
  const spared = [
    ...METADATA_KEYS,
    ...(takesSchemaKey ? ['$schema'] : []),
    ...path.settled,
    ...siblingKeys,
    ...tagKeys,
    ...type.ignoredMembers.keys(),
    ...[...type.members.keys()].filter((name) => isReadInAnyCase(table, name) && !isSpeltOut(name)),
  ].filter((name) => refused.test(name));
  const others = [
    ...(spared.length > 0 ? [`${oneOf(spared.map((name) => spelt(name, ANY_CASE)))}$`] : []),
    ...(effect === 'throws' ? [] : [`(?!${oneOf(slips)}$)`]),
  ];
  return { ...withValues(values, others), additionalProperties: false };
}

function isReadInAnyCase(table: MemberTable, name: string): boolean {
  return table.find(name.toUpperCase()) !== undefined && table.find(name.toLowerCase()) !== undefined;
}
