// Only the members that seem to assign to a plain field are parsed, so each way to write an assignment must be seen.
import { expect, it } from 'vitest';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';
import { evaluateMethod, programOf } from './support';

async function heatAfter(statement: string) {
  const source = `static class Kiln { public static int Heat = 5; }
    class Stoker { void Stoke(int other, int[,] grid) { ${statement}; } }
    static class Program { static int Read() => Kiln.Heat; }`;
  return evaluateMethod(programOf(await loadSourceAnalyzer(), source), 'Read')?.outcome;
}

it.each([
  'Kiln.Heat = other',
  'Kiln.Heat\n>>>= other',
  '(Kiln.Heat) += other',
  'Kiln.Heat++',
  '-- Kiln . Heat',
  '(Kiln.Heat, grid[0, 1]) = (other, 2)',
  '(other, (grid[0, 1], Kiln.Heat)) = Oven.Next()',
  'Oven.Read(out Kiln.Heat)',
  'Oven.Swap(other, ref Kiln.Heat)',
  'Kiln.Heat = other +',
])('does not trust the first value of a field after `%s`', async (statement) => {
  expect(await heatAfter(statement)).toMatchObject({ kind: 'unknown' });
});

it.each(['other = Kiln.Heat', 'var isHot = Kiln.Heat >= other', 'Oven.Show(Kiln.Heat == 1 +)'])(
  'trusts it after `%s`',
  async (statement) => {
    expect(await heatAfter(statement)).toMatchObject({ kind: 'integer', value: 5n });
  },
);
