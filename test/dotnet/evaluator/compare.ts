// Compares the evaluator with .NET on generated methods, and confirms the results that the library's tests expect.
// `tsx test/dotnet/evaluator/compare.ts [--seed 1] [--count 2000] [--record file]`
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { loadSourceAnalyzer } from '../../support/sourceAnalyzer';
import { report } from '../snippets/load';
import { generate, sourceOf } from './generate';
import { judge, type Trial } from './judge';
import { LIBRARY_CALLS, LIBRARY_SOURCE, outcomeOf } from './libraryCalls';
import { runOnDotnet } from './runner';

async function main() {
  const text = { type: 'string' } as const;
  const {
    seed = '1',
    count = '2000',
    record,
  } = parseArgs({ options: { seed: text, count: text, record: text } }).values;
  const methods = generate(Number(seed), Number(count));
  const calls = methods.flatMap(({ rows }, index) => rows.map((args) => ({ method: `M${index}`, args })));
  const [all, ofLibrary] = runOnDotnet([
    { files: { 'Program.cs': sourceOf(methods) }, calls, dropsBadLines: true },
    {
      files: { 'Program.cs': LIBRARY_SOURCE },
      assembly: 'Calls',
      calls: LIBRARY_CALLS.map((_, index) => ({ method: `M${index}`, args: [] })),
    },
  ]);
  const misstated = LIBRARY_CALLS.flatMap((call, index) => {
    const real = JSON.stringify(ofLibrary[index]);
    return real === JSON.stringify(outcomeOf(call)) ? [] : [`${call[0]} ${real}`];
  });
  report(misstated, LIBRARY_CALLS.length, 'library calls do on .NET what their tests expect');
  const trials: Trial[] = methods
    .map((method) => ({ ...method, outcomes: all.splice(0, method.rows.length).filter((each) => each !== null) }))
    .filter(({ outcomes }) => outcomes.length > 0);
  if (record) writeFileSync(record, trials.map((trial) => `${JSON.stringify(trial)}\n`).join(''));
  const { faults, known } = judge(await loadSourceAnalyzer(), trials);
  // The grammar does not rule out what only the compiler can see, such as a division by a constant zero.
  if (trials.length < methods.length * 0.8) faults.push('Too few of the generated methods compile.');
  report(faults, trials.length * 2, `evaluations give .NET's result or unknown (seed ${seed})`);
  console.log(
    `Of ${trials.length} methods, ${known.told} are known in full with all arguments, and ${known.untold} with some unknown.`,
  );
}

void main();
