// Has .NET run the small programs of test/programs, and the programs that the fixes for known types have changed.
import path from 'node:path';
import { afterFix, CLASS_CASES, ENTRY_CASES } from '../../programs/entryCases';
import { GROUPS } from '../../programs/groups';
import { filesOf, type Expectation, type SmallProgram } from '../../programs/program';
import { runOnDotnet, type Described, type Outcome } from '../evaluator/runner';
import { report } from '../snippets/load';

function classesIn(value: Described = ''): string[] {
  if (typeof value === 'string') return [];
  return Array.isArray(value)
    ? value.flatMap(classesIn)
    : [value.type.replace(/`\d+/, ''), ...classesIn(value.members)];
}

function faultOf(expected: Expectation, outcome: Outcome | null): string | undefined {
  if (!outcome) return 'ignored' in expected ? undefined : 'has no method that reads it';
  if ('throws' in expected) return outcome.throws ? undefined : 'does not throw';
  if (outcome.throws) return `throws ${outcome.throws}`;
  const builds = classesIn(outcome.gives).join(' ');
  return 'loses' in expected || builds === ('builds' in expected ? expected.builds : '')
    ? undefined
    : `builds ${builds}`;
}

async function fixed(program: SmallProgram) {
  const files: SmallProgram['files'] = {
    ...program.files,
    'bad.json': [program.files['bad.json'][0], { builds: 'Reed' }],
  };
  return {
    name: `${program.name}, after the fix`,
    expected: files,
    files: (await afterFix(program)) ?? filesOf(program),
  };
}

async function main() {
  const fixable = [...ENTRY_CASES, ...CLASS_CASES];
  const plain = [...Object.values(GROUPS).flat(), ...fixable];
  const runs = plain.map((program) => ({ name: program.name, expected: program.files, files: filesOf(program) }));
  for (const program of fixable) runs.push(await fixed(program));
  const methodOf = (file: string) => path.parse(file).name.replace(/^./, (first) => first.toUpperCase());
  const outcomes = runOnDotnet(
    runs.map(({ expected, files }, index) => ({
      // Json.NET finds an assembly by its name, so each needs its own.
      assembly: `App${index}`,
      files: JSON.parse(JSON.stringify(files).replace(/\bApp\b/g, `App${index}`)),
      calls: Object.keys(expected).map((file) => ({ method: methodOf(file), args: [] })),
    })),
  );
  const faults = runs.flatMap(({ name, expected }, index) => {
    const found = Object.entries(expected).flatMap(([file, [, wanted]], at) => {
      const fault = faultOf(wanted, outcomes[index][at]);
      return fault ? [`${file} ${fault}`] : [];
    });
    return found.length > 0 ? [`${name}: ${found.join('; ')}`] : [];
  });
  report(faults, runs.length, `programs do on .NET what their tests expect, ${fixable.length} of them after a fix`);
}

void main();
