// Compares Known Types with the real serializers on generated classes. docs/serializers.md says how to run it.
import { disagreement, type Disagreement } from '../agreement';
import { Random } from '../generator/random';
import { judgeCompiled, type Trial, type Verdict } from '../oracle';
import { documentFor } from './documents';
import { generateModel } from './generateModel';
import { ASSEMBLY, type Model } from './model';
import { answersFor } from './product';
import { sourceOf } from './source';

const BATCH = 250;
/** How often, in percent, each of a model's documents gives a member. */
const FULLNESS = [25, 70, 90, 100];
const LEAST_AGREEMENT = 0.995;
const MOST_SHOWN = 10;

const COLUMNS = [
  'models',
  'documents',
  'throw',
  'lose data',
  'load',
  'agree',
  'false errors',
  'models agreeing',
] as const;
type Row = Record<(typeof COLUMNS)[number], number>;

/** True when there is no false error, and enough of the documents agree. */
export async function compareClasses(seed: number, count: number, showsAll: boolean): Promise<boolean> {
  const random = new Random(seed);
  const rows: Record<string, Row> = {};
  let shown = 0;
  for (let first = 0; first < count; first += BATCH) {
    const cases = Array.from({ length: Math.min(BATCH, count - first) }, (_, index) => caseOf(random, first + index));
    const verdicts = judgeCompiled(
      ASSEMBLY,
      cases.map(({ source }) => source),
      cases.flatMap(({ trials }) => trials),
    );
    for (const [index, { model, source, trials }] of cases.entries()) {
      const real = verdicts.slice(index * FULLNESS.length, (index + 1) * FULLNESS.length);
      const ours = await answersFor(source, trials);
      const found = real.map((verdict, at) => disagreement(verdict, ours[at]));
      for (const name of [model.library, 'all']) tally((rows[name] ??= emptyRow()), real, found);
      const worst = Math.max(
        found.findIndex((each, at) => isFalseError(real[at], each)),
        -1,
      );
      const at = worst >= 0 ? worst : found.findIndex(Boolean);
      if (at >= 0) show(model, source, trials[at], found[at]!, showsAll || ++shown <= MOST_SHOWN || worst >= 0);
    }
  }
  const { all, ...libraries } = rows;
  console.log(`\nSeed ${seed}: ${count} generated models.`);
  console.table({ ...libraries, all });
  console.log(`${((100 * all.agree) / all.documents).toFixed(2)}% of the documents agree.`);
  return all['false errors'] === 0 && all.agree >= LEAST_AGREEMENT * all.documents;
}

export function caseOf(random: Random, index: number) {
  const model = generateModel(random, `M${index}`);
  const { namespace, library, options } = model;
  const root = model.root.text.replace(/\b(?:Base|Root)\b/, `${namespace}.$&`);
  const setup = { model: namespace, serializer: library, options, knownTypes: [], root };
  const trials = FULLNESS.map((fullness) => ({ ...setup, ...documentFor(random, model, fullness) }));
  return { model, source: sourceOf(model), trials };
}

function emptyRow(): Row {
  return Object.fromEntries(COLUMNS.map((column) => [column, 0])) as Row;
}

function isFalseError({ throws }: Verdict, found: Disagreement | undefined): boolean {
  return found?.on === 'throws or loads' && throws === undefined;
}

function tally(row: Row, real: readonly Verdict[], found: readonly (Disagreement | undefined)[]): void {
  row.models++;
  if (!found.some(Boolean)) row['models agreeing']++;
  for (const [index, verdict] of real.entries()) {
    row.documents++;
    row[verdict.throws ? 'throw' : verdict.lost?.length ? 'lose data' : 'load']++;
    if (!found[index]) row.agree++;
    if (isFalseError(verdict, found[index])) row['false errors']++;
  }
}

function show(
  { namespace, library, options }: Model,
  source: string,
  trial: Trial,
  found: Disagreement,
  isWhole: boolean,
): void {
  console.log(`\n${namespace} ${library} ${JSON.stringify(options)} as ${trial.root}: ${found.on}: ${found.detail}`);
  if (isWhole) console.log(`${source.slice(source.indexOf('public enum'))}\n${trial.text}`);
}
