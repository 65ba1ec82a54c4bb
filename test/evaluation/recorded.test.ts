// What .NET did with some generated methods.
// `tsx test/dotnet/evaluator/compare.ts --count 150 --record <file>` writes them.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { judge, type Trial } from '../dotnet/evaluator/judge';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';

const trials: Trial[] = readFileSync(path.join(__dirname, 'recorded.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

it("gives .NET's result or unknown, and mostly the result", { timeout: 60_000 }, async () => {
  const { faults, known } = judge(await loadSourceAnalyzer(), trials);
  expect(faults).toEqual([]);
  expect(known.told).toBeGreaterThan(trials.length * 0.65);
  expect(known.untold).toBeGreaterThan(trials.length * 0.08);
});

it('would notice another result', async () => {
  const trial = { body: 'throw new FormatException();', hidden: ['a'], rows: [[0, '', true]] };
  const outcomes = [{ throws: 'OverflowException' }];
  expect(judge(await loadSourceAnalyzer(), [{ ...trial, outcomes }]).faults).toHaveLength(2);
});
