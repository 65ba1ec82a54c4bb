// Finds the entry point that a sample is meant for, where its very mistake keeps it from fitting: keys in another
// spelling, or a subclass's keys in an object that is built as the base.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { Load } from '../../model/program';
import { withoutStyle } from '../../model/names';
import { underlying, type Member, type Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { byFit, fitOf, NO_FIT, scoreOf } from '../../resolver/fit';
import { readWith } from '../../resolver/resolveWith';
import { HINT_KEYS } from '../../serializers';
import type { LinkedProject } from '../maps/linkedProject';
import { bindingOf } from './entries';
import { BINDER_LIMITS } from './limits';
import type { Text, Trial } from './trials';
import { misplacedIn, isMeant, type Misplaced } from '../../resolver/misplaced';

/** Best first. Only names count here. None where `fitting` leaves nothing to explain. */
export function rankArrivals(project: LinkedProject, text: Text, fitting: Trial | undefined): Trial[] {
  const isExplained = fitting && (fitting.strange === 0 || !fitting.binding.load?.arrival);
  if (isExplained || text.tree.text.length > BINDER_LIMITS.sampledText) return [];
  const loads = project.program?.loads.filter(({ arrival }) => arrival) ?? [];
  const meant = rankByNames(
    project,
    text,
    loads.filter(({ isExpectedToFail }) => !isExpectedToFail),
  );
  if (fitting || meant.some(isScored)) return meant;
  const misfits = rankByNames(
    project,
    text,
    loads.filter(({ arrival }) => arrival?.misfit),
  );
  return misfits.some(isScored) ? misfits : byMisplacedValue(project, text, loads);
}

function isScored(trial: Trial): boolean {
  return scoreOf(trial) >= BINDER_LIMITS.believedScore;
}

/** The least of fits, so that any class which explains the text as it stands goes before it. So do its hints. */
function byMisplacedValue(project: LinkedProject, { tree }: Text, loads: readonly Load[]): Trial[] {
  if (HINT_KEYS.some((key) => tree.text.includes(`"${key}"`))) return [];
  const [best, ...others] = loads
    .flatMap((load) => {
      const binding = bindingOf(project, load);
      const misplaced = misplacedIn(binding, tree);
      return misplaced && !isShapeKnown(project, load, tree, misplaced) ? { binding, ...misplaced } : [];
    })
    .sort((a, b) => b.read - a.read || Number(!a.parameter) - Number(!b.parameter));
  const isRival = ({ read, binding, parameter }: typeof best): boolean =>
    read === best.read && binding.root.name !== best.binding.root.name && !parameter === !best.parameter;
  if (!best || others.some(isRival)) return [];
  const read = BINDER_LIMITS.believedScore;
  return [{ ...NO_FIT, binding: best.binding, read, top: { read, strange: 0, other: 0 } }];
}

/** Where the code has the text's own shape too, the text is more likely one that the program writes, or seeds a store with. */
function isShapeKnown({ program }: LinkedProject, load: Load, tree: JsonTree, { key, parameter }: Misplaced): boolean {
  if (key === undefined) return load.arrival?.hasOtherShape?.() !== false;
  const name = tree.content(key);
  const spellings = [name, name.replace(/(?:^|[_-])(.)/g, (_, first: string) => first.toUpperCase())];
  return !parameter && spellings.some((word) => !/^\w+$/.test(word) || program?.urisWith(word).length !== 0);
}

function rankByNames(project: LinkedProject, text: Text, loads: readonly Load[]): Trial[] {
  return loads
    .map((load) => bindingOf(project, load))
    .map((binding) => ({ binding, promise: promiseOf(binding, binding.root, text.tree, 0) }))
    .filter(({ promise }) => promise > 0)
    .sort((a, b) => b.promise - a.promise)
    .slice(0, BINDER_LIMITS.rootsTried)
    .map(({ binding }) => byNames(binding, text))
    .sort(byFit);
}

/** The score of the outermost keys alone. */
function promiseOf(binding: Binding, declared: Type, tree: JsonTree, node: JsonNode): number {
  const type = underlying(declared);
  const isEmpty = tree.after(node) === node + 1;
  if (type.kind === 'list')
    return tree.kind(node) === 'array' && !isEmpty ? promiseOf(binding, type.element, tree, node + 1) : 0;
  if (tree.kind(node) !== 'object' || isEmpty) return 0;
  if (type.kind === 'dictionary') return promiseOf(binding, type.value, tree, node + 2);
  if (type.kind !== 'class') return 0;
  const verdicts = tree.keys(node).map((key) => isMeant(binding, type, tree.content(key)));
  const count = (wanted: boolean): number => verdicts.filter((verdict) => verdict === wanted).length;
  return scoreOf({ ...NO_FIT, read: count(true), strange: unexcused(binding, count(true), count(false)) });
}

/** One strange key among known ones may be the mistake itself, as a tag that nothing reads is. A misfit has had its one. */
function unexcused({ load }: Binding, known: number, strange: number): number {
  return known >= BINDER_LIMITS.believedScore && !load?.arrival?.misfit ? Math.max(0, strange - 1) : strange;
}

function byNames(binding: Binding, { uri, tree }: Text): Trial {
  const resolution = readWith(binding, uri, tree);
  const kinds = { read: new Set<string>(), strange: new Set<string>() };
  for (const { node, place, tree: own, type: built } of resolution.choices) {
    const type = place.type.kind === 'class' ? place.type : built;
    if (type?.kind !== 'class' || own.kind(node) !== 'object') continue;
    for (const key of own.keys(node)) {
      const verdict = isMeant(binding, type, own.content(key));
      if (verdict !== undefined) kinds[verdict ? 'read' : 'strange'].add(`${type.name} ${own.content(key)}`);
    }
  }
  const { root } = binding;
  // Of the operations that take one parameter, a sample is for the one whose parameters it all has.
  const given = new Set(tree.keys(0).map((key) => withoutStyle(tree.content(key))));
  const has = (member: Member): boolean =>
    [member.name, member.declaration.foreignName?.name ?? ''].some((name) => given.has(withoutStyle(name)));
  const isComplete = root.kind === 'class' && root.members.size > 0 && [...root.members.values()].every(has);
  const [read, fit] = [kinds.read.size + Number(isComplete && !binding.load?.arrival?.misfit), fitOf(resolution)];
  return {
    ...fit,
    binding,
    read,
    strange: unexcused(binding, kinds.read.size, kinds.strange.size),
    faults: Math.min(fit.faults, 1),
    top: { read, strange: 0, other: 0 },
  };
}
