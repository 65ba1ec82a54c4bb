// One key that many objects of a class drop, or one number that an enum lacks, is one cause, and gets one diagnostic.
import { groupBy } from '../model/groups';
import type { Type } from '../model/types';
import type { Problem } from '../resolver/problem';
import { keysBeside } from './fixes/members';
import { RULE_LIMITS } from './limits';

/** The first of each such group stands for the rest, which it has as its `repeats`. */
export function withRepeatsFolded(problems: readonly Problem[]): Problem[] {
  return [...groupBy(problems, (problem) => [causeOf(problem) ?? problem]).values()].flatMap((group) =>
    group.length < RULE_LIMITS.fewestFolded ? group : [{ ...group[0], repeats: group.slice(1) }],
  );
}

/** Completes "… dropped". */
export function inHowMany({ repeats }: Problem, noun = 'objects'): string {
  return repeats ? ` in ${repeats.length + 1} ${noun} of this file` : '';
}

function causeOf(problem: Problem): string | undefined {
  const { tree, node, effect, unknown } = problem;
  const subject = effect === 'throws' || unknown !== undefined ? undefined : subjectOf(problem);
  // Edits to two such keys of one object could overlap.
  const isAlone = subject && (tree.kind(node) !== 'key' || keysBeside(tree, node, tree.content(node)).length === 0);
  return isAlone ? `${problem.code} ${effect} ${subject.name} ${tree.content(node)}` : undefined;
}

/** The class whose key it is, or the enum that has no name for a number. */
function subjectOf(problem: Problem): Type | undefined {
  if (problem.code === 'unknown-member' || problem.code === 'appended-list') return problem.owner;
  if (problem.code === 'by-code') return problem.isKey ? problem.built : undefined;
  const isNumber = problem.code === 'invalid-value' && problem.tree.kind(problem.node) === 'number';
  return isNumber && problem.type.kind === 'enum' && !problem.fault.replacement ? problem.type : undefined;
}
