// How well a root explains a file. Each kind of key counts once, so that one long list does not decide.
import { replaceScalar } from '../json/edits';
import { parseJson } from '../json/parse';
import { applyEdits } from '../json/textEdit';
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import { withoutStyle } from '../model/names';
import type { Binding } from './analysis';
import type { Choice } from './choice';
import { familyNamesOf, memberNamesOf } from './plan/tagIndex';
import type { Resolution } from './resolution';
import { decodedPath, readWith } from './resolveWith';
import { Slips } from './standing/slips';

export interface Fit {
  /** Kinds of key that set a member or choose a type. */
  readonly read: number;
  /** Kinds of key that mean nothing to their object. */
  readonly strange: number;
  /** Kinds of value on which the program would throw, and of slip. */
  readonly faults: number;
  /** Objects whose class a hint, a tag or code has picked from several. */
  readonly chosen: number;
  /** The share of its keys that the outermost objects read; 0 when there are none. */
  readonly atTop: number;
}

const NO_FIT: Fit = { read: 0, strange: 0, faults: 0, chosen: 0, atTop: 0 };

/**
 * The one measure by which roots are compared and believed. A strange key weighs as much as two that are read, a fault
 * as much as a strange key, and the first fault nothing, so that a mistake cannot unbind a file.
 */
export function scoreOf({ read, strange, faults, chosen }: Fit): number {
  return read + 2 * (Math.min(chosen, 1) - strange - Math.max(0, faults - 1));
}

/** Best first. */
export function byFit(a: Fit, b: Fit): number {
  return scoreOf(b) - scoreOf(a) || Math.min(b.chosen, 3) - Math.min(a.chosen, 3) || a.faults - b.faults;
}

/** Of the file as it would be without its slips, since a misspelt key or tag hides all that lies under it. */
export function tryOn(binding: Binding, uri: string, tree: JsonTree, focus?: number): Fit {
  const resolution = readWith(binding, uri, tree, focus);
  // What is only presumed, where a load's own code cannot be followed, does not speak for that code.
  const script = binding.load?.script?.(decodedPath(uri));
  if (script && script.unchecked === undefined && resolution.unchecked.has(0)) return NO_FIT;
  const slips = new Slips(resolution);
  const mendable = resolution.problems.flatMap((problem) => (problem.tree === tree && slips.in(problem)) || []);
  const meant = new Map(mendable.flatMap(({ node, meant }) => (meant === undefined ? [] : [[node, meant]])));
  if (meant.size === 0) return fitOf(resolution);
  const text = applyEdits(
    tree.text,
    [...meant].map(([node, word]) => replaceScalar(tree, node, word)),
  );
  const fit = fitOf(readWith(binding, uri, parseJson(text, { lines: tree.roots.length > 1 }), focus));
  return { ...fit, faults: fit.faults + new Set(meant.values()).size };
}

export function fitOf(resolution: Resolution): Fit {
  const { tree, problems } = resolution;
  const [read, strange] = [new Set<string>(), new Set<string>()];
  const top = { depth: Infinity, read: 0, all: 0 };
  let chosen = 0;
  const dropped = new Set(
    problems.flatMap((each) => (each.code === 'by-code' && each.step.kind === 'built' ? each.step.droppedKeys : [])),
  );
  for (const choice of resolution.choices) {
    const { node, type, code, problem, refusal, place } = choice;
    chosen += Number(choice.isChosen);
    if (tree.kind(node) !== 'object' || (type?.kind !== 'class' && !problem && !refusal)) continue;
    let depth = 0;
    for (let around = tree.parent(node); around >= 0 && depth <= top.depth; around = tree.parent(around)) depth++;
    if (depth < top.depth) Object.assign(top, { depth, read: 0, all: 0 });
    const isByHand = (code !== undefined && resolution.placeAt(node) !== place) || Boolean(place.code);
    for (const key of tree.keys(node)) {
      const name = tree.content(key);
      const isRead = isReadBy(choice, key, isByHand);
      if (!isRead && (name.startsWith('$') || (isByHand && type !== null && !dropped.has(key)))) continue;
      (isRead ? read : strange).add(`${(type ?? place.type).name} ${name}`);
      if (depth === top.depth) Object.assign(top, { all: top.all + 1, read: top.read + Number(isRead) });
    }
  }
  const faults = problems
    .filter(({ effect, unknown, code }) => effect === 'throws' && unknown === undefined && code !== 'unknown-member')
    .map(({ code, tree: own, node }) => `${code} ${own.keyOf(node) === NO_NODE ? '' : own.content(own.keyOf(node))}`);
  const atTop = top.read / Math.max(1, top.all);
  return { read: read.size, strange: strange.size, faults: new Set(faults).size, chosen, atTop };
}

function isReadBy({ tree, type, code, steps, place }: Choice, key: JsonNode, isByHand: boolean): boolean {
  const name = tree.content(key);
  const isTag =
    steps.some((step) => step.key === key) || code?.tests.some(({ node }) => node === key + 1 || node === key);
  if (isTag || code?.usedKeys?.includes(key)) return true;
  // An object whose class could not be chosen may have been meant as any of them.
  if (type?.kind !== 'class')
    return place.type.kind === 'class' && familyNamesOf(place.plan.model)(place.type).has(withoutStyle(name));
  const isAnyStyle = place.plan.doubtsNames || code?.isGuess === true || isByHand;
  return (
    (place.plan.findMember(type, name) ?? type.ignoredMembers.get(name)) !== undefined ||
    (isAnyStyle && memberNamesOf(type).has(withoutStyle(name)))
  );
}
