// The keys of an object whose class is settled.
import { membersLike } from '../model/memberIndex';
import type { Choice } from '../resolver/choice';
import type { MemberSlot, MemberTable } from '../resolver/plan/memberTable';
import { isScalarType } from '../resolver/standing/doubts';
import { classOf } from './codeForks';
import type { Definitions } from './definitions';
import type { Path } from './fork';
import { all, described, either, isAnything, type Schema } from './jsonSchema';
import { requiring, type Key, type KeyValue } from './keys';
import { withOtherKeys } from './otherKeys';
import { EXACT, leewayOf, spelt } from './patterns';
import { siblingSchemas } from './siblings';
import { objectText, Site, STRANGE, trustWithin, unchecked, type Entries, type Sample, type Trust } from './site';

/** Undefined where the serializer fills no class. `codeValue` describes a key that only code reads. */
export function membersSchema(
  site: Site,
  path: Path,
  codeValue: (key: Key) => KeyValue,
  definitions: Definitions,
): Schema | undefined {
  const plain = site.readObject(path.given);
  const table = plain.choice && tableOf(plain.choice);
  if (!table) return undefined;
  const slotsFor = (name: string): MemberSlot | [] => table.find(name) ?? [];
  const tags = new Set(path.tagKeys.flatMap(slotsFor));
  const slots = [...table.type.members.keys()].flatMap(slotsFor).filter((slot) => !tags.has(slot));
  // Code may throw on an odd value under a key that it reads, and then shows nothing of the others.
  const readByCode = new Map(path.codeKeys.map((key) => [table.find(key.name), key]));
  const withEach = (json: string): Sample =>
    site.readObject(
      path.given,
      slots.flatMap((slot): Entries => (readByCode.has(slot) ? [] : [[slot.name, json]])),
    );
  const [nulls, blanks] = [withEach('null'), withEach('""')];
  const stranger = site.read(objectText([...path.given, ...STRANGERS]));
  // Code that tries one class after another makes something else of an object that does not suit this one.
  const isSettled = !site.place.code || classOf(withEach('[[[{}]]]')) === classOf(plain);
  const trust = isSettled && !isBlind(stranger) ? site.trust : unchecked(site.trust);
  const values = [
    ...slots.map((slot): KeyValue => {
      const alone = (json: string): Sample => site.readObject(path.given, [[slot.name, json]]);
      const [withNull, withBlank] = readByCode.has(slot) ? [alone('null'), alone('""')] : [nulls, blanks];
      // Code may go on to read what the member holds, such as a payload that is kept as JSON.
      const inCode = isScalarType(slot.place.type) ? undefined : readByCode.get(slot);
      const own = valueOf(slot, trust, withNull, withBlank, definitions);
      return [keyOf(slot, table), inCode ? all(own, codeValue(inCode)[1]) : own];
    }),
    ...path.codeKeys.filter(({ name }) => !table.find(name)).map(codeValue),
  ];
  const { shortName, declaration } = table.type;
  const cause = trust.isChecked && !site.place.code ? plain.unusable?.cause : undefined;
  return all(
    { title: shortName, description: declaration.description },
    withOtherKeys(values, site, path, trust.isChecked ? table : undefined),
    trust.isChecked ? requiredIn(site, path) : undefined,
    cause ? described({ not: { type: 'object' } }, `The program cannot read it: ${cause}.`) : undefined,
    ...siblingSchemas(site, path, slots, trust, definitions),
  );
}

/** A key that is given twice has a problem even in a class that keeps any key. */
const STRANGERS: Entries = [
  [STRANGE, '0'],
  [STRANGE, '1'],
];

function tableOf({ type, place, evidence, code }: Choice): MemberTable | undefined {
  if (code?.usedKeys !== undefined) return undefined;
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

function keyOf(slot: MemberSlot, table: MemberTable): Key {
  const { name } = slot;
  const leeway = leewayOf([name], (written) => table.find(written) === slot);
  // Of members that differ only in style, each is sure of its own spelling alone.
  return { name, pattern: spelt(name, membersLike(table.type.members, name).length > 1 ? EXACT : leeway) };
}

function requiredIn(site: Site, { given }: Path): Schema {
  const missingIn = ({ faults, node }: Sample): string[] =>
    faults.flatMap((fault) =>
      fault.code === 'missing-member' && fault.node === node ? fault.members.map(({ name }) => name) : [],
    );
  const demands = missingIn(site.readObject(given)).map((name) => {
    const leeway = leewayOf(
      [name],
      (written) => !missingIn(site.readObject(given, [[written, 'null']])).includes(name),
    );
    return requiring({ name, pattern: spelt(name, leeway) });
  });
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
  const trust = trustWithin(outer, place, 'member');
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
