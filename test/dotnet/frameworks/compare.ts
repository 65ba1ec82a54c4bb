// Has the real packages read the samples of test/frameworks, in memory.
import fs from 'node:fs';
import path from 'node:path';
import { FRAMEWORK_CASES } from '../../frameworks/cases';
import { mended, STRAYS } from '../../frameworks/strays';
import type { Expectation } from '../../programs/program';
import { dotnet } from '../dotnet';
import { report } from '../snippets/load';

interface Outcome {
  throws?: string;
  builds?: string[];
  strings?: string[];
}

function faultOf(
  json: string,
  expected: Expectation,
  { throws, builds = [], strings = [] }: Outcome,
): string | undefined {
  if ('throws' in expected) return throws ? undefined : 'does not throw';
  if (throws) return `throws ${throws}`;
  if (json.includes('"kept"') && !strings.includes('kept')) return 'loses a value';
  if ('builds' in expected) return builds.join(' ') === expected.builds ? undefined : `builds ${builds.join(' ')}`;
  return strings.includes('lost') ? 'loses nothing' : undefined;
}

/** All are compiled into the assembly App, each in a namespace of its own. */
const renamed = (text: string, index: number): string => text.replace(/\bApp(?=[.:;])/g, `App${index}`);

async function main() {
  const cases = [...FRAMEWORK_CASES.filter(({ read }) => read), ...(await Promise.all(STRAYS.map(mended)))];
  const folder = path.join(__dirname, 'obj', 'cases');
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  for (const [index, { code, read }] of cases.entries()) {
    const reader = `public static class Reader { public static object Read(string json) => ${read}; }`;
    fs.writeFileSync(path.join(folder, `${index}.cs`), renamed(`${code}\n${reader}`, index));
  }
  fs.writeFileSync(
    path.join(folder, 'Main.cs'),
    'Wire.Print(Type.GetType($"App{args[0]}.Reader").GetMethod("Read").CreateDelegate<Func<string, object>>(), args.Skip(1));',
  );
  dotnet(['build', __dirname, '--disable-build-servers', '--verbosity', 'quiet']);

  // Several frameworks keep their settings in static fields, so each case has a process.
  const faults = cases.flatMap(({ name, samples }, index) => {
    const program = path.join(__dirname, 'bin', 'Debug', 'net10.0', 'App.dll');
    const outcomes: Outcome[] = JSON.parse(
      dotnet([program, `${index}`, ...samples.map(([json]) => renamed(json, index))]),
    );
    const found = samples.flatMap(([json, expected], at) => {
      const fault = faultOf(json, expected, outcomes[at]);
      return fault ? [`${json} ${fault}`] : [];
    });
    return found.length > 0 ? [`${name}: ${found.join('; ')}`] : [];
  });
  report(faults, cases.length, 'programs do with the real frameworks what their tests expect');
}

void main();
