// Holds the small programs to two properties. Their own names change no result. And code that cannot be followed, for
// whatever reason and wherever, never brings an error that .NET does not have.
//
//   tsx test/dotnet/programs/properties.ts [--seed N] [--cuts N] [part of a group's or program's name]
import { parseArgs } from 'node:util';
import { Run } from '../../../server/src/csharp/evaluation/run';
import { programOf } from '../../evaluation/support';
import { filesOf as filesOfCase, pathOf } from '../../frameworks/case';
import { FRAMEWORK_CASES } from '../../frameworks/cases';
import { GROUPS } from '../../programs/groups';
import { filesOf, findingsFor, type SmallProgram } from '../../programs/program';
import { loadSourceAnalyzer } from '../../support/sourceAnalyzer';
import { report } from '../snippets/load';
import { obstructed, renamed } from './variants';

/** A short name, and names that sound like reading, registering, logging, testing and files. */
const STEMS = ['q', 'GetSerializedObject', 'LogMockRegisterFilePath'];
const OBSTACLES = { 'cannot be followed': 'goto hidden; hidden:;', 'does not parse': 'var = = ;' };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, cuts: { type: 'string', default: '8' } },
});

/** How often steps have been charged, and the charge at which an evaluation is to run out of them. */
const meter = { charges: 0, cutAt: -1 };
const { charge } = Run.prototype;
Run.prototype.charge = function (this: Run, steps: number) {
  if (++meter.charges === meter.cutAt) this.steps = -1e9;
  charge.call(this, steps);
};

/** A framework goes by the names of methods, so these are not renamed. */
type Subject = SmallProgram & { project?: Record<string, string> };

const ARRIVALS = FRAMEWORK_CASES.map((each): Subject => ({
  name: each.name,
  code: each.code,
  files: Object.fromEntries(each.samples.map(([json, expected], index) => [pathOf(index), [json, expected]])),
  project: filesOfCase(each),
}));

async function findings(program: Subject, code = program.code, cutAt = -1) {
  Object.assign(meter, { charges: 0, cutAt });
  return findingsFor({ ...(program.project ?? filesOf(program)), 'Program.cs': code }, Object.keys(program.files));
}

type Findings = Awaited<ReturnType<typeof findings>>;

function summaryOf(found: Findings): string {
  return found
    .map(({ builds, problems }) =>
      [builds, ...problems.map((each) => `${each.severity} ${each.code} ${each.pointer}`)].join(', '),
    )
    .join('; ');
}

function falseErrorsIn({ files }: SmallProgram, found: Findings): string[] {
  return Object.entries(files).flatMap(([file, [, expected]], index) =>
    found[index].problems
      .filter(({ severity }) => severity === 'error' && !('throws' in expected))
      .map(({ message }) => `${file}: ${message}`),
  );
}

async function main() {
  const analyzer = await loadSourceAnalyzer();
  const programs = Object.entries<Subject[]>({ ...GROUPS, arrivals: ARRIVALS }).flatMap(([group, all]) =>
    all.filter(({ name }) => `${group} ${name}`.includes(positionals[0] ?? '')),
  );
  const faults: string[] = [];
  let count = 0;
  for (const program of programs) {
    const judge = (variant: string, wrong: readonly string[]) => {
      count++;
      if (wrong.length > 0) faults.push(`${program.name}, ${variant}: ${wrong[0]}`);
    };
    const [file] = programOf(analyzer, program.code).codebase.files;
    const usual = summaryOf(await findings(program));
    const { charges } = meter;
    const data = Object.values(program.files)
      .map(([json]) => json)
      .join();
    for (const stem of program.project ? [] : STEMS) {
      const summary = summaryOf(await findings(program, renamed(file, data, stem)));
      judge(`with names like ${stem}`, summary === usual ? [] : [`${summary}, and not ${usual}`]);
    }
    for (const [how, obstacle] of Object.entries(OBSTACLES))
      for (const [name, code] of obstructed(file, obstacle))
        judge(`when ${name} ${how}`, falseErrorsIn(program, await findings(program, code)));
    // Evenly spread, and shifted by the seed.
    const cuts = Math.min(charges, Number(values.cuts));
    for (let cut = 0; cut < cuts; cut++) {
      const at = 1 + Math.floor(((cut + ((Number(values.seed) * 0.618) % 1)) * charges) / cuts);
      judge(`cut at charge ${at}`, falseErrorsIn(program, await findings(program, program.code, at)));
    }
  }
  report(faults, count, `variants of ${programs.length} programs keep their results, or at least bring no false error`);
}

void main();
