// The keys under which the table of models is asked for a member.
import { cached, memoized } from '../../../model/groups';
import type { Run } from '../run';
import type { Types } from '../values/types';
import type { TypeValue, Value } from '../values/values';

const ITERABLE: ReadonlySet<string> = new Set(['collection', 'string', 'json', 'unknown']);

/** By a value's class, or by its kind. Joining and hashing the strings anew would cost more than most calls. */
const keysIn = memoized<Types, Map<TypeValue | string, Map<string, readonly string[]>>>(() => new Map());

/** The keys under which the library may have a model for a member of this value. */
export function modelKeys({ types }: Run, target: Value, name: string): readonly string[] {
  const make = (): string[] => {
    const own = target.kind === 'instance' ? types.libraryAncestryOf(target.type) : [];
    const isIterable = target.kind === 'instance' ? target.collection : ITERABLE.has(target.kind);
    return [...own.map((type) => type.name), target.kind, ...(isIterable ? ['sequence'] : []), '*'].map(
      (receiver) => `${receiver}#${name}`,
    );
  };
  if (target.kind === 'instance' && target.collection) return make();
  const byName = cached(keysIn(types), target.kind === 'instance' ? target.type : target.kind, newKeys);
  return byName.get(name) ?? cached(byName, name, make);
}

const staticKeysOf = memoized<TypeValue, Map<string, readonly string[]>>(newKeys);

/** The same for a static member. */
export function staticKeys({ types }: Run, type: TypeValue, name: string): readonly string[] {
  return cached(staticKeysOf(type), name, () => types.libraryAncestryOf(type).map((base) => `${base.name}.${name}`));
}

function newKeys(): Map<string, readonly string[]> {
  return new Map();
}
