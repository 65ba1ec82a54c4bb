// How well a root explains a file. Each kind of key counts once, so that one long list does not decide.
import { NO_NODE, type JsonNode } from '../json/tree';
import { cached } from '../model/groups';
import { withoutStyle } from '../model/names';
import type { Choice } from './choice';
import { RESOLVER_LIMITS } from './limits';
import { familyNamesOf, memberNamesOf } from './plan/tagIndex';
import type { Resolution } from './resolution';

export interface Fit {
  /** Kinds of key that set a member or choose a type. */
  readonly read: number;
  /** Kinds of key that mean nothing to their object. */
  readonly strange: number;
  /** Kinds of value on which the program would throw, and of slip. */
  readonly faults: number;
  /** Objects whose class a hint, a tag or code has picked from several. */
  readonly chosen: number;
  /** Objects whose class is only presumed. */
  readonly presumed: number;
  /** The keys of the outermost objects. Code that reads by hand may or may not have a use for the `other` ones. */
  readonly top: { readonly read: number; readonly strange: number; readonly other: number };
}

export const NO_FIT: Fit = {
  read: 0,
  strange: 0,
  faults: 0,
  chosen: 0,
  presumed: 0,
  top: { read: 0, strange: 0, other: 0 },
};

/**
 * The one measure by which roots are compared and believed. A strange key weighs as much as two that are read, a fault
 * as much as a strange key, and the first fault nothing, so that a mistake cannot unbind a file.
 */
export function scoreOf({ read, strange, faults, chosen }: Fit): number {
  return read + 2 * (Math.min(chosen, 1) - strange - Math.max(0, faults - 1));
}

/** Best first. */
export function byFit(a: Fit, b: Fit): number {
  return (
    scoreOf(b) - scoreOf(a) ||
    Math.sign(b.chosen) - Math.sign(a.chosen) ||
    a.presumed - b.presumed ||
    a.faults - b.faults
  );
}

/** Roots that fit so well are near copies of one another, and either tells the truth. */
export function isFirm(fit: Fit): boolean {
  return fit.chosen > 0 || scoreOf(fit) >= RESOLVER_LIMITS.firmScore;
}

/** `words` are those of a load's own code. */
export function fitOf(resolution: Resolution, words?: ReadonlySet<string>): Fit {
  const { tree, problems } = resolution;
  const kinds = { read: new Map<string, Set<string>>(), strange: new Map<string, Set<string>>() };
  const top = { ...NO_FIT.top, depth: Infinity };
  let [chosen, presumed] = [0, 0];
  const dropped = new Set(
    problems.flatMap((each) => (each.code === 'by-code' && each.step.kind === 'built' ? each.step.droppedKeys : [])),
  );
  for (const choice of resolution.choices) {
    const { node, type, code, problem, refusal, place } = choice;
    chosen += Number(choice.isChosen);
    presumed += Number(code?.isGuess === true);
    if (tree.kind(node) !== 'object' || (type?.kind !== 'class' && !problem && !refusal)) continue;
    let depth = 0;
    for (let around = tree.parent(node); around >= 0 && depth <= top.depth; around = tree.parent(around)) depth++;
    if (depth < top.depth) Object.assign(top, NO_FIT.top, { depth });
    const owner = (type ?? place.type).name;
    const isByHand = (code !== undefined && resolution.placeAt(node) !== place) || Boolean(place.code);
    for (const key of tree.keys(node)) {
      const name = tree.content(key);
      // Code that goes through all the keys uses any file's.
      const isRead =
        isReadBy(choice, key, name, isByHand) || (code?.usedKeys?.includes(key) && words?.has(withoutStyle(name)));
      if (!isRead && name.startsWith('$')) continue;
      const use = isRead ? 'read' : isByHand && type !== null && !dropped.has(key) ? 'other' : 'strange';
      if (use !== 'other') cached(kinds[use], owner, newNames).add(name);
      if (depth === top.depth) top[use]++;
    }
  }
  const faults = problems
    .filter(({ effect, unknown, code }) => effect === 'throws' && unknown === undefined && code !== 'unknown-member')
    .map(({ code, tree: own, node }) => `${code} ${own.keyOf(node) === NO_NODE ? '' : own.content(own.keyOf(node))}`);
  return {
    read: countOf(kinds.read),
    strange: countOf(kinds.strange),
    faults: new Set(faults).size,
    chosen,
    presumed,
    top,
  };
}

function newNames(): Set<string> {
  return new Set();
}

function countOf(byClass: ReadonlyMap<string, ReadonlySet<string>>): number {
  return [...byClass.values()].reduce((sum, { size }) => sum + size, 0);
}

function isReadBy({ type, code, steps, place }: Choice, key: JsonNode, name: string, isByHand: boolean): boolean {
  const isTag =
    steps.some((step) => step.key === key) || code?.tests.some(({ node }) => node === key + 1 || node === key);
  if (isTag) return true;
  // An object whose class could not be chosen may have been meant as any of them.
  if (type?.kind !== 'class')
    return place.type.kind === 'class' && familyNamesOf(place.plan.model)(place.type).has(withoutStyle(name));
  const isAnyStyle = place.plan.doubtsNames || code?.isGuess === true || isByHand;
  return (
    (place.plan.findMember(type, name) ?? type.ignoredMembers.get(name)) !== undefined ||
    (isAnyStyle && memberNamesOf(type).has(withoutStyle(name)))
  );
}
