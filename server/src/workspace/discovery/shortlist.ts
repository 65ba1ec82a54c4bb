// Picks the roots that are worth a trial, by a look at a file's outermost keys that runs no code.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached, memoized } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import type { Binding } from '../../resolver/analysis';
import { RESOLVER_LIMITS } from '../../resolver/limits';
import type { Place } from '../../resolver/plan/place';
import { linkName } from '../../resolver/plan/programTypes';
import { familyNamesOf, memberNamesOf, membersAmong } from '../../resolver/plan/tagIndex';
import { BINDER_LIMITS } from './limits';

/** Below any root that knows a key: a converter may read keys that are no members. */
const BY_HAND = 0.001;

function keysOf(tree: JsonTree, node: JsonNode): string[] {
  const keys = tree.keys(node).slice(0, RESOLVER_LIMITS.keysSampled);
  return keys.map((key) => tree.content(key)).filter((name) => !name.startsWith('$'));
}

const namesIn = memoized((tree: JsonTree) => {
  const known = new Map<JsonNode, string[]>();
  return (node: JsonNode): string[] => cached(known, node, () => keysOf(tree, node).map(withoutStyle));
});

export function shortlist(tree: JsonTree, bindings: readonly Binding[]): Binding[] {
  const ranked = bindings
    .map((binding) => ({ binding, promise: promiseOf(tree, binding) }))
    .filter(({ promise }) => promise > 0)
    .sort((a, b) => b.promise - a.promise)
    .map(({ binding }) => binding);
  return [
    ...ranked.filter(({ load }) => !load?.script).slice(0, BINDER_LIMITS.rootsTried),
    ...ranked.filter(({ load }) => load?.script).slice(0, BINDER_LIMITS.scriptsTried),
  ];
}

/** The root's keys; where it is a list, or a table by id, those of its first item too. */
export function outerKeysOf(tree: JsonTree): string[][] {
  const items = tree.kind(0) === 'array' ? [1] : tree.keys(0).map((key) => key + 1);
  const isOfObjects = items.length > 0 && items.every((item) => tree.kind(item) === 'object');
  return [keysOf(tree, 0), isOfObjects ? keysOf(tree, items[0]) : []];
}

const outerNames = memoized((tree: JsonTree) => outerKeysOf(tree).flat().map(withoutStyle));

function promiseOf(tree: JsonTree, { plan, root, load }: Binding): number {
  if (!load?.script) return promiseAt(tree, 0, plan.rootScope.placeFor(root));
  const words = load.words?.();
  const wholes = (load.wholeRoots ?? []).map((name) => plan.rootScope.placeFor(linkName(plan.model, name)));
  const spelt = outerNames(tree).filter((name) => words?.has(name)).length;
  return wholes.reduce((most, place) => Math.max(most, promiseAt(tree, 0, place)), spelt);
}

/** About how many keys of the outermost object the place knows. Of two that know as many, the class whose own members they are is ahead. */
function promiseAt(tree: JsonTree, node: JsonNode, place: Place): number {
  const { type, plan, converter, code } = place;
  const kind = tree.kind(node);
  if ((kind !== 'object' && kind !== 'array') || tree.after(node) === node + 1) return 0;
  if (converter && (!code || code.unchecked !== undefined) && type.kind !== 'class') return 0;
  const least = code && code.unchecked === undefined ? BY_HAND : 0;
  if (type.kind === 'list') {
    const values = tree.findKey(node, '$values');
    const array = values === NO_NODE ? node : values + 1;
    return Math.max(
      least,
      tree.kind(array) === 'array' ? promiseAt(tree, array + 1, place.itemPlace(type.element)) : 0,
    );
  }
  if (type.kind === 'dictionary') {
    const last = tree.keys(node).at(-1);
    if (last === undefined) return plan.options.simpleDictionaries ? least : BY_HAND;
    return Math.max(least, promiseAt(tree, last + 1, place.itemPlace(type.value)));
  }
  const names = namesIn(tree)(node);
  const { keys, by } = place.selector;
  const hasTag = (by !== 'hint' || place.readsHints) && keys.some((key) => tree.findKey(node, key) !== NO_NODE);
  if (type.kind !== 'class' || kind !== 'object') return hasTag ? names.length + 1 : least;
  const family = converter || hasTag || by !== 'hint' || type.knownTypes.length > 0 || type.declaration.abstract;
  const known = family
    ? names.filter((name) => familyNamesOf(plan.model)(type).has(name)).length + Number(hasTag)
    : membersAmong(names, type);
  const own = membersAmong(names, type) / (names.length + memberNamesOf(type).size + 1);
  return known >= names.length / 2 && known > 0 ? known + own : least;
}
