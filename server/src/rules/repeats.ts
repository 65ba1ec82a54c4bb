// One key that many objects of a class drop is one cause, and gets one diagnostic.
import { groupBy } from '../model/groups';
import type { Problem } from '../resolver/problem';

/** Two may be two mistakes. More are a habit of whatever wrote the file. */
const FEWEST_FOLDED = 3;

/** The first of each such group stands for the rest, which it has as its `repeats`. */
export function withRepeatsFolded(problems: readonly Problem[]): Problem[] {
  return [...groupBy(problems, (problem) => [causeOf(problem) ?? problem]).values()].flatMap((group) =>
    group.length < FEWEST_FOLDED ? group : [{ ...group[0], repeats: group.slice(1) }],
  );
}

/** Completes "… dropped". */
export function inHowMany({ repeats }: Problem): string {
  return repeats ? ` in ${repeats.length + 1} objects of this file` : '';
}

function causeOf(problem: Problem): string | undefined {
  const { tree, node, effect, unknown } = problem;
  const owner =
    problem.code === 'unknown-member' || problem.code === 'appended-list'
      ? problem.owner
      : problem.code === 'by-code' && problem.isKey && problem.built;
  return owner && effect !== 'throws' && unknown === undefined
    ? `${effect} ${owner.name} ${tree.content(node)}`
    : undefined;
}
