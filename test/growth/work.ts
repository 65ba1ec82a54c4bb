// Counts work as the number of times that any block of the product's code runs. V8 does the counting, so a run gives
// the same figure on any machine. A loop inside one of JavaScript's own functions counts only if it calls back.
import { Session } from 'node:inspector/promises';
import { setFlagsFromString } from 'node:v8';

// Calls to optimised code go uncounted.
setFlagsFromString('--no-opt');

const session = new Session();
session.connect();
await session.post('Profiler.enable');
// Only code that is compiled from here on has its blocks counted, so this file is imported before the product.
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

export interface Work {
  total: number;
  /** The function that ran most, for the message of a failure. */
  busiest: string;
}

export async function workOf<Result>(run: () => Promise<Result>): Promise<[Work, Result]> {
  await session.post('Profiler.takePreciseCoverage');
  const result = await run();
  const { result: scripts } = await session.post('Profiler.takePreciseCoverage');
  const counts = scripts
    .filter(({ url }) => url.includes('/server/src/'))
    .flatMap(({ url, functions }) =>
      functions.map(({ functionName, ranges }) => ({
        name: `${functionName || 'a callback'} in ${url.split('/server/src/')[1]}`,
        count: ranges.reduce((sum, range) => sum + range.count, 0),
      })),
    )
    .sort((a, b) => b.count - a.count);
  const busiest = counts
    .slice(0, 3)
    .map(({ name, count }) => `${name} (${count})`)
    .join(', ');
  return [{ total: counts.reduce((sum, { count }) => sum + count, 0), busiest }, result];
}
