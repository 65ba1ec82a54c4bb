// Finds the entry point that a sample is meant for, where its very mistake keeps it from fitting: keys in another
// spelling, or a subclass's keys in an object that is built as the base.
import { type JsonNode, type JsonTree } from '../../json/tree';
import { memoized } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import { underlying, type ClassType, type Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { byFit, fitOf } from '../../resolver/fit';
import { familyNamesOf } from '../../resolver/plan/tagIndex';
import { readWith } from '../../resolver/resolveWith';
import { HINT_KEYS } from '../../serializers';
import type { LinkedProject } from '../maps/linkedProject';
import { bindingOf } from './entries';
import { BINDER_LIMITS } from './limits';
import type { Text, Trial } from './trials';

const foreignNamesOf = memoized((type: ClassType): ReadonlySet<string> => {
  const members = [...type.members.values(), ...type.ignoredMembers.values()];
  return new Set(members.flatMap(({ declaration }) => declaration.foreignName?.name ?? []).map(withoutStyle));
});

/** Best first. Only names count here, so they must all be known. None where `fitting` leaves nothing to explain. */
export function rankArrivals(project: LinkedProject, text: Text, fitting: Trial | undefined): Trial[] {
  const isExplained = fitting && (fitting.strange === 0 || !fitting.binding.load?.arrival);
  if (isExplained || text.tree.text.length > BINDER_LIMITS.sampledText) return [];
  return (project.program?.loads ?? [])
    .filter(({ arrival, isExpectedToFail }) => arrival && !isExpectedToFail)
    .map((load) => bindingOf(project, load))
    .filter((binding) => knowsOuterKeys(binding, binding.root, text.tree, 0))
    .slice(0, BINDER_LIMITS.rootsTried)
    .map((binding) => byNames(binding, text))
    .filter(({ strange }) => strange === 0)
    .sort(byFit);
}

function knowsOuterKeys(binding: Binding, declared: Type, tree: JsonTree, node: JsonNode): boolean {
  const type = underlying(declared);
  if (type.kind === 'list')
    return (
      tree.kind(node) === 'array' &&
      tree.after(node) > node + 1 &&
      knowsOuterKeys(binding, type.element, tree, node + 1)
    );
  if (type.kind !== 'class' || tree.kind(node) !== 'object') return false;
  const verdicts = tree.keys(node).map((key) => isMeant(binding, type, tree.content(key)));
  return verdicts.includes(true) && !verdicts.includes(false);
}

/** Undefined for a key that says nothing of the class. */
function isMeant({ plan, load }: Binding, type: ClassType, key: string): boolean | undefined {
  const name = withoutStyle(key);
  if (familyNamesOf(plan.model)(type).has(name) || foreignNamesOf(type).has(name)) return true;
  const isTag = plan.rootScope.placeFor(type).selector.keys.some((each) => withoutStyle(each) === name);
  if (isTag || HINT_KEYS.some((each) => withoutStyle(each) === name)) return true;
  return key.startsWith('$') || load?.arrival?.addedKeys?.includes(key) ? undefined : false;
}

function byNames(binding: Binding, { uri, tree }: Text): Trial {
  const resolution = readWith(binding, uri, tree);
  const kinds = { read: new Set<string>(), strange: new Set<string>() };
  for (const { node, place, tree: own } of resolution.choices) {
    const { type } = place;
    for (const key of type.kind === 'class' && own.kind(node) === 'object' ? own.keys(node) : []) {
      const verdict = isMeant(binding, type as ClassType, own.content(key));
      if (verdict !== undefined) kinds[verdict ? 'read' : 'strange'].add(`${type.name} ${own.content(key)}`);
    }
  }
  const { root } = binding;
  // One key is little to go by, but it is all that a class with one member can have.
  const isComplete = root.kind === 'class' && root.members.size === 1;
  const [read, fit] = [Math.max(kinds.read.size, 2 * Number(isComplete)), fitOf(resolution)];
  return {
    ...fit,
    binding,
    read,
    strange: kinds.strange.size,
    faults: Math.min(fit.faults, 1),
    top: { read, strange: 0, other: 0 },
  };
}
