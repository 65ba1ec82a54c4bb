// The lambdas and objects on the route that a member makes and leaves for others to call.
import { outcomeOf } from './entries';
import { MOST } from './limits';
import { Stopped } from './notes';
import { operands, type Run } from './run';
import type { Value } from './values/values';

export function followLeftovers(run: Run): void {
  const { route, leftovers } = run;
  const unknown = (): Value => run.unknown('its caller is out of sight');
  let count = 0;
  // The set grows and shrinks as these run.
  for (const value of leftovers) {
    if (!route || run.steps < 0 || ++count > MOST.leftovers) {
      run.unfinished ??= run.unknown('not all of its lambdas are followed');
      return;
    }
    const outcome =
      value.kind === 'callable' &&
      outcomeOf(() => value.call(run, operands(Array.from({ length: value.arity }, unknown)), []));
    if (outcome instanceof Stopped) run.unfinished ??= outcome.why;
    for (const name of value.kind === 'instance' ? route.methodsOf(value.type.symbol?.parts ?? []) : [])
      outcomeOf(() => run.language.call(run, value, name, []));
  }
}
