// Reads the objects whose class can only be presumed. Nothing in them is faulted.
import type { JsonNode } from '../../json/tree';
import type { ClassType } from '../../model/types';
import type { CodeEvidence } from '../choice';
import { presume } from '../choosing/presume';
import { tagIndexOf } from '../plan/tagIndex';
import { readMembers } from './members';
import { Rehearser } from './rehearsal';
import type { Walk } from './walk';

/** Why no more than a presumption can be made, and the code that stands in the way. */
export interface Blindness {
  readonly reason: string;
  readonly code: CodeEvidence;
  /** The tag may name a class from outside the sources, so members alone say nothing. */
  readonly needsTag?: boolean;
}

/** False when nothing speaks for any class. */
export function readPresumed(
  walk: Walk,
  node: JsonNode,
  { reason, code, needsTag }: Blindness,
  base?: ClassType,
): boolean {
  const { tree, plan, resolution } = walk;
  if (!plan.settings || tree.kind(node) !== 'object') return false;
  const found = presume(
    tree,
    node,
    tagIndexOf(plan, () => new Rehearser(walk)),
    base,
  );
  const place = found && plan.rootScope.placeFor(found.type).readBy(null).exactly;
  if (!found || !place?.members || (needsTag && !found.test)) return false;
  const { problems } = resolution;
  const first = problems.length;
  walk.assign(node, place);
  const choice = Object.assign(walk.beginChoice(node, place), {
    type: found.type,
    by: 'code',
    unchecked: reason,
    code: { ...code, place: base && code.place, tests: found.test ? [found.test] : [], isGuess: true },
  });
  readMembers(walk, choice, place.members);
  problems.length = first;
  return true;
}

/** The same for each object inside a value that nothing has read. `isSettled` tells those that code has built by hand. */
export function presumeWithin(
  walk: Walk,
  root: JsonNode,
  blindness: Blindness,
  isSettled: (node: JsonNode) => boolean = () => false,
): void {
  const { tree, resolution } = walk;
  for (let node = root + 1; node < tree.after(root); node++) {
    const kind = tree.kind(node);
    if (kind !== 'object' && kind !== 'array') continue;
    const place = resolution.placeAt(node);
    // Other code has had its own turn, and what is read as a mere tree is no class.
    if (place?.code || place?.type.kind === 'object') node = tree.after(node) - 1;
    else if (!place && !isSettled(node)) readPresumed(walk, node, blindness);
  }
}
