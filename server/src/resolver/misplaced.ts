// Tells, by names alone, whether a sample holds what an entry point takes in the wrong place: in a list, outside one,
// or under a key that nothing reads.
import type { JsonNode, JsonTree } from '../json/tree';
import { underlying, type Member, type ClassType, type Type } from '../model/types';
import { memoized } from '../model/groups';
import { withoutStyle } from '../model/names';
import type { Binding } from './analysis';
import { familyNamesOf } from './plan/tagIndex';
import { HINT_KEYS } from '../serializers';
import { RESOLVER_LIMITS } from './limits';

export interface Misplaced {
  /** The key that it stands under. */
  readonly key?: JsonNode;
  /** The parameter whose name that key should have. */
  readonly parameter?: Member;
  /** How many keys speak for it. */
  readonly read: number;
}

const foreignNamesOf = memoized((type: ClassType): ReadonlySet<string> => {
  const members = [...type.members.values(), ...type.ignoredMembers.values()];
  return new Set(members.flatMap(({ declaration }) => declaration.foreignName?.name ?? []).map(withoutStyle));
});

/** Undefined for a key that says nothing of the class. */
export function isMeant({ plan, load }: Binding, type: ClassType, key: string): boolean | undefined {
  const name = withoutStyle(key);
  if (familyNamesOf(plan.model)(type).has(name) || foreignNamesOf(type).has(name)) return true;
  const isTag = plan.rootScope.placeFor(type).selector.keys.some((each) => withoutStyle(each) === name);
  if (isTag || HINT_KEYS.some((each) => withoutStyle(each) === name)) return true;
  return key.startsWith('$') || load?.arrival?.addedKeys?.includes(key) ? undefined : false;
}

export function misplacedIn(binding: Binding, tree: JsonTree): Misplaced | undefined {
  const root = underlying(binding.root);
  const { envelopes = [], mayBeUnread, misfit } = binding.load?.arrival ?? {};
  if (misfit || tree.roots.length !== 1) return undefined;
  const readAs = (type: Type, node: JsonNode): number => keysOfWhole(binding, type, tree, node);
  const all = tree.kind(0) === 'object' ? tree.keys(0) : [];
  const strange = all.filter((key) => root.kind !== 'class' || isMeant(binding, root, tree.content(key)) === false);
  let found: Misplaced[] = [];
  if (envelopes.length > 0 && root.kind === 'class' && !root.declaration.open) {
    const given = new Set(all.map((key) => withoutStyle(tree.content(key))));
    const lacking = [...root.members.values()].filter(({ name }) => !given.has(withoutStyle(name)));
    // With nothing else that names the operation, only one that surely takes JSON is meant.
    if (!mayBeUnread || strange.length < all.length)
      found = strange.flatMap((key) =>
        lacking.map((parameter) => ({ key, parameter, read: readAs(parameter.type, key + 1) })),
      );
  } else if (envelopes.length === 0 && strange.length === all.length)
    found = strange.map((key) => ({ key, read: readAs(root, key + 1) }));
  if (root.kind === 'list') found.push({ read: readAs(root.element, 0) });
  else if (tree.kind(0) === 'array' && tree.size > 1) found.push({ read: readAs(root, 1) });
  return found.filter(({ read }) => read >= RESOLVER_LIMITS.misplacedKeys).sort((a, b) => b.read - a.read)[0];
}

/** The sample has had its one mistake, so this is 0 unless the class has all the keys, and they set half its members. */
function keysOfWhole(binding: Binding, declared: Type, tree: JsonTree, node: JsonNode): number {
  const type = underlying(declared);
  if (type.kind === 'list')
    return tree.kind(node) === 'array' && tree.after(node) > node + 1
      ? keysOfWhole(binding, type.element, tree, node + 1)
      : 0;
  if (type.kind !== 'class' || tree.kind(node) !== 'object') return 0;
  const verdicts = tree.keys(node).map((key) => isMeant(binding, type, tree.content(key)));
  const read = verdicts.filter(Boolean).length;
  return verdicts.includes(false) || read * 2 < type.members.size ? 0 : read;
}
