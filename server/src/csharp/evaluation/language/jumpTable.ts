// Takes a switch straight to the label that can match, so that a converter with a thousand arms is no slower than one with ten.
import { cached, memoized } from '../../../model/groups';
import { SlipIndex } from '../../../model/slips';
import type { Label } from '../../syntax/code/tree';
import type { Codebase } from '../codebase';
import { typeNamedBy } from './patterns';
import type { Run } from '../run';
import type { Value } from '../values/values';
import { INDEXED_FROM } from '../limits';

interface JumpTable {
  /** The first case with each constant. */
  readonly cases: ReadonlyMap<string | bigint, number>;
  /** How many cases at the start have nothing but constants. */
  readonly plain: number;
}

const tablesOf = memoized<Codebase, WeakMap<object, JumpTable>>(() => new WeakMap());
const slipsIn = memoized(({ cases }: JumpTable) => new SlipIndex([...cases.keys()].map(String)));

/** The first of the arms or sections that has to be tried: those before it cannot match. */
export function firstCaseFor<Case>(
  run: Run,
  value: Value,
  cases: readonly Case[],
  labelsOf: (each: Case) => readonly Label[],
): number {
  const key = keyOf(value);
  if (key === undefined || cases.length < INDEXED_FROM.cases) return 0;
  const table = cached(tablesOf(run.codebase), cases, () => tableOf(run, cases.map(labelsOf)));
  const position = table.cases.get(key);
  if (position !== undefined) return position;
  // The notes of the comparisons say that the value matched nothing, and what it nearly did.
  const showsAll = run.probe && (run.probe.listsTags || slipsIn(table).meantBy(String(key)).length > 0);
  return showsAll ? 0 : Math.max(0, table.plain - 1);
}

function tableOf(run: Run, all: readonly (readonly Label[])[]): JumpTable {
  const cases = new Map<string | bigint, number>();
  for (const [position, labels] of all.entries()) {
    for (const { pattern } of labels) {
      const key =
        pattern?.kind === 'constant' && !typeNamedBy(run, pattern.value)
          ? keyOf(run.evaluate(pattern.value))
          : undefined;
      if (key === undefined) return { cases, plain: position };
      if (!cases.has(key)) cases.set(key, position);
    }
  }
  return { cases, plain: all.length };
}

function keyOf(value: Value): string | bigint | undefined {
  return value.kind === 'string' || value.kind === 'integer' || value.kind === 'enum' ? value.value : undefined;
}
