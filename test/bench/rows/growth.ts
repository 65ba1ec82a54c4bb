// Ten times the input, in each direction in which it can grow.
import { expectedOf } from '../../growth/checkAll';
import { FAMILIES } from '../../growth/inputs';
import type { Input } from '../../growth/making';
import { folderOf, inWorker, line, ms, table, times, verdict } from '../harness';

const FEW = 200;
const MOST = 12;
/** In MB. Below this, what a workspace holds cannot be told from the noise of the heap. */
const LEAST_MEMORY = 0.25;

export function growth() {
  table(
    `${FEW}, then ${10 * FEW}: at most ${MOST}x`,
    'Ten times the',
    'Inputs',
    'Steepest in time',
    'Steepest in memory',
    '',
  );
  for (const [name, family] of Object.entries(FAMILIES)) {
    const results = Object.entries(family).map(([input, inputOf]) => {
      const [few, many] = [FEW, 10 * FEW].map(inputOf).map(onDisk);
      const {
        time: long,
        ratio,
        memories: [small, large],
      } = inWorker('growth', { few, many });
      const result = { input, long, time: ratio, memory: large / Math.max(small, LEAST_MEMORY) };
      if (process.env.EVERY_INPUT)
        console.error(
          `${name}, ${input}: ${times(ratio)}, to ${ms(long)}; ${small.toFixed(2)} MB, ${large.toFixed(2)} MB`,
        );
      return result;
    });
    const [slowest, largest] = (['time', 'memory'] as const).map(
      (key) => results.toSorted((a, b) => b[key] - a[key])[0],
    );
    line(
      name,
      String(results.length),
      `${times(slowest.time)}, to ${ms(slowest.long)} (${slowest.input})`,
      `${times(largest.memory)} (${largest.input})`,
      verdict(slowest.time <= MOST && largest.memory <= MOST),
    );
  }
}

function onDisk(input: Input) {
  return { folder: folderOf(input.files), expected: expectedOf(input) };
}
