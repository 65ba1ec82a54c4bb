export async function timed<Result>(work: () => Promise<Result>): Promise<[number, Result]> {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

export function median(values: readonly number[]) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

const PATIENCE = 120_000;

export async function until(isDone: () => boolean | Promise<boolean>, pause = 2) {
  for (const start = performance.now(); !(await isDone()); await new Promise((resolve) => setTimeout(resolve, pause)))
    if (performance.now() - start > PATIENCE) throw new Error(`This never came true: ${isDone}`);
}

export interface Runs {
  runs: number;
  warmUps: number;
  /** Milliseconds of rest before each. */
  pause?: number;
}

/** `check` sees each result outside the timing. */
export async function repeated<Result>(
  { runs, warmUps, pause }: Runs,
  work: () => Promise<Result>,
  check: (result: Result) => void,
) {
  const times: number[] = [];
  for (let round = 0; round < warmUps + runs; round++) {
    if (pause) await new Promise((resolve) => setTimeout(resolve, pause));
    const [time, result] = await timed(work);
    check(result);
    times.push(time);
  }
  const warm = times.slice(warmUps);
  return {
    first: times[0],
    time: median(warm),
    least: Math.min(...warm),
    memory: process.resourceUsage().maxRSS / 1024,
  };
}
