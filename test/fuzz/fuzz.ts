// FUZZ_SECONDS=60 runs each property that long, with a fresh seed.
import fc from 'fast-check';
import { it } from 'vitest';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);

const timeout = (seconds + 120) * 1000;
const settings = (numRuns: number) =>
  seconds > 0 ? { numRuns: Infinity, interruptAfterTimeLimit: seconds * 1000 } : { seed: 1, numRuns };

export function fuzz<Input>(name: string, inputs: fc.Arbitrary<Input>, check: (input: Input) => void, numRuns = 2000) {
  it(name, { timeout }, () => fc.assert(fc.property(inputs, check), settings(numRuns)));
}

export function fuzzAsync<Input>(
  name: string,
  inputs: fc.Arbitrary<Input>,
  check: (input: Input) => Promise<void>,
  numRuns: number,
) {
  it(name, { timeout }, () => fc.assert(fc.asyncProperty(inputs, check), settings(numRuns)));
}

export const soup = (...tokens: string[]) =>
  fc
    .array(
      fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...tokens) }, fc.string({ unit: 'binary', maxLength: 2 })),
      { maxLength: 40, size: 'max' },
    )
    .map((parts) => parts.join(''));
