// LINQ leaves out the lambdas of items that it passes over, by rules that change between versions of .NET.
import { Thrown } from '../../notes';
import { asRun } from '../../run';
import type { Item, Sequence } from '../../values/values';
import type { Family } from '../model';

const SKIPS = /^sequence#(?:Last\w*|Skip|Take|ElementAt|Any|Contains)$/;

/** Such a method is followed only as long as it makes no difference whether the lambdas run. */
export function withoutSkippedEffects(family: Family): Family {
  return family.map(([key, model]) => [
    key,
    SKIPS.test(key)
      ? (call) => model(call.target.kind === 'sequence' ? { ...call, target: guarded(call.target) } : call)
      : model,
  ]);
}

function guarded(source: Sequence): Sequence {
  return {
    kind: 'sequence',
    *items(other): Iterable<Item> {
      const run = asRun(other);
      if (run.purpose !== 'reading' || run.script) return yield* source.items(run);
      const giveUp = (): never => run.stop('it is unknown which lambdas of a query run');
      let { mark } = run.state;
      try {
        for (const item of source.items(run)) {
          if (run.state.before(mark).size > 0) giveUp();
          yield item;
          ({ mark } = run.state);
        }
      } catch (error) {
        if (error instanceof Thrown) giveUp();
        throw error;
      }
      if (run.state.before(mark).size > 0) giveUp();
    },
  };
}
