// While looking for loads: the lambdas and objects that a member makes and leaves for others to call.
import { outcomeOf } from './entries';
import { operands, type Run } from './run';
import type { Value } from './values/values';

const MOST_LEFTOVERS = 40;

export function followLeftovers(run: Run): void {
  const { route, leftovers } = run;
  if (!route || run.steps < 0) return;
  const unknowns = (count: number): Value[] =>
    Array.from({ length: count }, () => run.unknown('its caller is out of sight'));
  let count = 0;
  // The set grows and shrinks as these run.
  for (const value of leftovers) {
    if (++count > MOST_LEFTOVERS) return;
    if (value.kind === 'callable') outcomeOf(() => value.call(run, operands(unknowns(value.arity)), []));
    for (const name of value.kind === 'instance' ? route.methodsOf(value.type.symbol?.parts ?? []) : [])
      outcomeOf(() => run.language.call(run, value, name, []));
  }
}
