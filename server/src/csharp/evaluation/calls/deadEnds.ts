// Remembers the calls beside the route that have told nothing, so that a search does not follow them again and again.
import { cached, memoized } from '../../../model/groups';
import type { Routine } from '../../syntax/code/tree';
import { MOST } from '../limits';
import type { Run } from '../run';
import type { Operand, Value } from '../values/values';

export interface DeadEnd {
  /** How often in a row the call has used up its steps. */
  failures: number;
  /** What it cost last. Passing over it is charged the same, so that a search reaches as far either way. */
  steps: number;
}

const deadEndsOf = memoized<object, Map<Routine, Map<string, DeadEnd>>>(() => new Map());

/** One for each way to call a routine: what fails on an unknown may well work on a text. */
export function deadEndFor(run: Run, code: Routine, self: Value | undefined, args: readonly Operand[]): DeadEnd {
  // A script runs once for each file, and what it makes of one must not depend on the files before it.
  const known = deadEndsOf((run.purpose !== 'reading' && run.route) || run);
  const key = args.reduce((sofar, { value }) => `${sofar} ${sortOf(value)}`, self ? sortOf(self) : '');
  return cached(
    cached(known, code, () => new Map<string, DeadEnd>()),
    key,
    () => ({ failures: 0, steps: 0 }),
  );
}

export function isHopeless({ failures }: DeadEnd): boolean {
  return failures >= MOST.failuresAside;
}

function sortOf(value: Value): string {
  if (value.kind === 'instance') return value.isOpaque ? `any${value.type.key}` : value.type.key;
  return value.kind === 'type' ? `typeof${value.key}` : value.kind === 'callable' ? value.id : value.kind;
}
