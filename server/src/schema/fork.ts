// A point at which one key of an object decides how the rest is read, and the schema that branches there.
import type { Tag } from '../model/declaration';
import { groupBy } from '../model/groups';
import { nameFor } from './definitions';
import { all, ANYTHING, described, either, isAnything, when, type Schema } from './jsonSchema';
import { byPresence, holding, withValues, type Key } from './keys';
import { SCHEMA_LIMITS } from './limits';
import type { Entries } from './site';

/** What is settled of an object on the way to a branch. */
export interface Path {
  /** The keys that lead here, with a value for each. */
  readonly given: Entries;
  /** The keys that need no further look: there or not, they are accounted for. */
  readonly settled: readonly string[];
  /** Those of them that hold tags. */
  readonly tagKeys: readonly string[];
  /** Those of them whose value code reads. */
  readonly codeKeys: readonly Key[];
  /** Those of them that decide nothing by themselves, with a value for each. */
  readonly optional: Entries;
  /** Whether the key of the last fork is there. */
  readonly last?: 'present' | 'absent';
}

export const START: Path = { given: [], settled: [], tagKeys: [], codeKeys: [], optional: [] };

export interface Fork {
  readonly key: Key;
  /** What its value must be. */
  readonly value: Schema;
  readonly note?: string;
  /** By the value. With any other, the rest of the object is accepted as it is. */
  readonly branches: readonly { readonly condition: Schema; readonly path: Path }[];
  readonly absent: Path;
}

/** `follow` gives undefined where every object is refused. `share` gives a part a name of its own. */
export function forkSchema(
  { key, value, note, branches, absent }: Fork,
  follow: (path: Path) => Schema | undefined,
  share: (suffix: string, schema: Schema) => Schema,
): Schema {
  const untagged = follow(absent);
  const followed = branches.map(({ condition, path }) => ({ condition, schema: follow(path) ?? ANYTHING }));
  const alike = [...groupBy(followed, ({ schema }) => [JSON.stringify(schema)]).values()];
  const cases = alike
    .filter(([{ schema }]) => !isAnything(schema))
    .map((group) => {
      const condition = either(group.map((each) => each.condition));
      const isAlways = isAnything(condition);
      return isAlways ? group[0].schema : when(holding(key, condition), group[0].schema);
    });
  const { properties, patternProperties } = withValues([[key, described(share(nameFor(key.name), value), note)]]);
  return all(
    { properties },
    // Beside the key itself, another spelling of it may be passed over.
    patternProperties && !isAnything(value)
      ? when({ required: [key.name] }, ANYTHING, { patternProperties })
      : undefined,
    byPresence(key, inGroups(cases, share), untagged),
  );
}

function inGroups(cases: readonly Schema[], share: (suffix: string, schema: Schema) => Schema): Schema {
  const size = SCHEMA_LIMITS.alternatives;
  if (cases.length <= size) return cases.length > 1 ? { allOf: cases } : all(...cases);
  const groups = groupBy(cases.keys(), (at) => [Math.floor(at / size)]);
  return inGroups(
    [...groups.values()].map((group) => share('cases', { allOf: group.map((at) => cases[at]) })),
    share,
  );
}

export function beingOneOf(tags: readonly Tag[]): Schema {
  return tags.length === 1 ? { const: tags[0] } : { enum: tags };
}
