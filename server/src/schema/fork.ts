// A point at which one key of an object decides how the rest is read, and the schema that branches there.
import type { Tag } from '../model/declaration';
import { groupBy } from '../model/groups';
import { all, ANYTHING, described, either, when, type Schema } from './jsonSchema';
import { byPresence, holding, withValues, type Key } from './keys';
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
  /** Whether the key of the last fork is there. */
  readonly last?: 'present' | 'absent';
}

export const START: Path = { given: [], settled: [], tagKeys: [], codeKeys: [] };

export interface Fork {
  readonly key: Key;
  /** What its value must be. */
  readonly value: Schema;
  readonly note?: string;
  /** By the value. With any other, the rest of the object is accepted as it is. */
  readonly branches: readonly { readonly condition: Schema; readonly path: Path }[];
  readonly absent: Path;
}

/** `follow` gives undefined where every object is refused. */
export function forkSchema(
  { key, value, note, branches, absent }: Fork,
  follow: (path: Path) => Schema | undefined,
): Schema {
  const untagged = follow(absent);
  const followed = branches.map(({ condition, path }) => ({ condition, schema: follow(path) ?? ANYTHING }));
  const alike = [...groupBy(followed, ({ schema }) => [JSON.stringify(schema)]).values()];
  const cases = alike.map((group) => {
    const condition = either(group.map((each) => each.condition));
    const isAlways = Object.keys(condition).length === 0;
    return isAlways ? group[0].schema : when(holding(key, condition), group[0].schema);
  });
  return all(withValues([[key, described(value, note)]]), byPresence(key, all(...cases), untagged));
}

export function beingOneOf(tags: readonly Tag[]): Schema {
  return tags.length === 1 ? { const: tags[0] } : { enum: tags };
}
