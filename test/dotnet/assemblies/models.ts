// Holds what we say of generated classes from their assembly against what we say from their source.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { resolveText } from '../../support/fixture';
import { disagreement } from '../agreement';
import { caseOf } from '../classes/compare';
import { ASSEMBLY } from '../classes/model';
import { answersFor, PROGRAM, PROJECT } from '../classes/product';
import { Random } from '../generator/random';
import { buildOracle, judgeCompiled, type Trial, type Verdict } from '../oracle';
import { answerOne, type Answer } from '../product';
import { compile } from './tool';

/** In the rest, the verdict turns on what a constructor, an initializer or a getter does, which only source shows. */
const LEAST_ALIKE = 0.9;
/** A constructor's body or chain, a record's parameters, a getter or an initializer. */
const HAS_CODE = /this[.(]|base\(\w|record \w+\(\w|=>|[\w}] = [^\]()]*(?:\(\))?;/;

interface Difference {
  readonly source: string;
  readonly trial: Trial;
  readonly fromSource: Answer;
  readonly fromAssembly: Answer;
}

export async function compareModels(
  folder: string,
  seed: number,
  count: number,
): Promise<{ faults: string[]; summary: string }> {
  const random = new Random(seed);
  const cases = Array.from({ length: count }, (_, index) => caseOf(random, index));
  const differences: Difference[] = [];
  // Half are built for debugging, which pads their constructors.
  for (const [half, isDebug] of [false, true].entries()) {
    const own = cases.filter((_, index) => index % 2 === half);
    const file = path.join(folder, `${ASSEMBLY}.dll`);
    compile([{ path: file, sources: own.map(({ source }) => source), references: [], isDebug }]);
    const assembly = readFileSync(file);
    for (const { source, trials } of own) {
      const [fromSource, fromAssembly] = [await answersFor(source, trials), await answersFrom(assembly, trials)];
      for (const [index, trial] of trials.entries()) {
        const difference = { source, trial, fromSource: fromSource[index], fromAssembly: fromAssembly[index] };
        const isAlike = claimsOf(difference.fromSource) === claimsOf(difference.fromAssembly);
        if (!isAlike) differences.push(difference);
      }
    }
  }
  buildOracle();
  const verdicts = judgeCompiled(
    ASSEMBLY,
    [...new Set(differences.map(({ source }) => source))],
    differences.map(({ trial }) => trial),
  );
  const faults = differences.flatMap((difference, index) => faultIn(difference, verdicts[index]) ?? []);
  const documents = cases.flatMap(({ trials }) => trials).length;
  const alike = documents - differences.length;
  if (alike < LEAST_ALIKE * documents) faults.push('Too many documents get less from the assembly than from source.');
  return {
    faults,
    summary: `Seed ${seed}, ${count} generated models: ${alike} of ${documents} documents get the same verdicts`,
  };
}

/** The assembly may give less than the source, but nothing that .NET refutes. */
function faultIn({ source, trial, fromSource, fromAssembly }: Difference, real: Verdict): string | undefined {
  const isRefuted = (answer: Answer) =>
    /, but (?:it loads|nothing is lost)/.test(
      disagreement(real, { ...answer, types: real.types ?? {} })?.detail ?? '',
    ) || Object.entries(answer.types).some(([pointer, type]) => (real.types?.[pointer] ?? type) !== type);
  const fault =
    isRefuted(fromAssembly) && !isRefuted(fromSource)
      ? '.NET refutes it'
      : !HAS_CODE.test(source) && 'No code explains it';
  if (!fault) return undefined;
  return [
    `${fault}: ${trial.root} by ${trial.serializer} ${JSON.stringify(trial.options)}`,
    source.slice(source.indexOf('public enum')),
    trial.text,
    `source:   ${claimsOf(fromSource)}`,
    `assembly: ${claimsOf(fromAssembly)}`,
    `.NET:     ${JSON.stringify(real)}`,
  ].join('\n');
}

async function answersFrom(assembly: Uint8Array, trials: readonly Trial[]): Promise<Answer[]> {
  const [{ serializer, options, root }] = trials;
  const files = { [`lib/${ASSEMBLY}.dll`]: assembly, 'Program.cs': PROGRAM, 'App.csproj': PROJECT };
  const map = { serializer, options, sources: ['*.cs'], assemblies: ['lib/*.dll'] };
  const { binding } = await resolveText(map, root, '{}', files);
  return trials.map(({ text }) => answerOne(text, binding));
}

/** Each error, warning and class. */
function claimsOf({ problems, types }: Answer): string {
  return [
    ...problems.flatMap(({ effect, code, pointer }) =>
      effect === 'throws' || effect === 'loses' ? `${code} ${effect} at "${pointer}"` : [],
    ),
    ...Object.entries(types).map(([pointer, type]) => `"${pointer}" is ${type}`),
  ]
    .sort()
    .join('; ');
}
