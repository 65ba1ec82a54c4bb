// Compares Known Types with the real serializers. docs/serializers.md says how to run it and read its output.
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { scoreSchemas } from '../schema/trials';
import { disagreement, type Disagreement } from './agreement';
import { compareClasses } from './classes/compare';
import { gapFor } from './gaps';
import { Catalogue, generate, valueMatrix } from './generator/generate';
import { buildOracle, judge } from './oracle';
import { answer, hasMap, MAP_KINDS, type MapKind, type WireNames } from './product';
import { record, RECORDING, type Judged } from './recording';
import { confirmUnusable } from './snippets/unusable';

const DEFAULTS = { seed: '1', count: '30000', models: '2000' };
const MOST_SHOWN = 20;
/** Nearly each has a root and options of its own, and so needs a schema of its own. */
const SCHEMA_DOCUMENTS = 1000;

interface Tally {
  passed: number;
  failed: number;
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: DEFAULTS.seed },
      count: { type: 'string', default: DEFAULTS.count },
      models: { type: 'string', default: DEFAULTS.models },
      verbose: { type: 'boolean', default: false },
      record: { type: 'boolean', default: false },
    },
  });
  const isDefaultRun = values.seed === DEFAULTS.seed && values.count === DEFAULTS.count;
  if (![values.seed, values.count, values.models].every((each) => /^\d+$/.test(each)))
    throw new Error('--seed, --count and --models take whole numbers.');
  if (values.record && !isDefaultRun) throw new Error('--record takes the default seed and count.');

  buildOracle();
  const [seed, count, models] = [values.seed, values.count, values.models].map(Number);
  if (isDefaultRun) await confirmUnusable();
  const tally = { passed: 0, failed: 0 };
  if (count > 0) await compareDocuments(seed, count, isDefaultRun ? { rewrites: values.record } : undefined, tally);
  if (models > 0) tally[(await compareClasses(seed, models, values.verbose)) ? 'passed' : 'failed']++;
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  if (tally.failed > 0) process.exitCode = 1;
}

async function compareDocuments(
  seed: number,
  count: number,
  recording: { rewrites: boolean } | undefined,
  tally: Tally,
): Promise<void> {
  const catalogue = new Catalogue();
  const documents = [...generate(catalogue, seed, count), ...valueMatrix()];
  const verdicts = judge(documents);
  console.log(`Seed ${seed}: ${count} generated documents, and ${documents.length - count} single values.`);

  const judged = documents.map((document, index) => ({ ...document, real: verdicts[index] }));
  for (const kind of MAP_KINDS)
    await compare(
      judged.filter((each) => hasMap(kind, each)),
      kind,
      catalogue.wireNames,
      tally,
    );
  await compareSchemas(judged.slice(0, Math.min(count, SCHEMA_DOCUMENTS)), catalogue.wireNames, tally);
  if (recording) checkRecording(record(judged, catalogue.wireNames), recording.rewrites, tally);
}

async function compare(documents: Judged[], kind: MapKind, wireNames: WireNames, tally: Tally): Promise<void> {
  const answers = await answer(documents, kind, wireNames);
  const rows: Record<string, Record<'throw' | 'lose data' | 'load' | 'agree' | 'known gap' | 'disagree', number>> = {};
  const gaps: Record<string, { documents: number; 'false errors': number }> = {};
  for (const [index, document] of documents.entries()) {
    const [real, ours] = [document.real, answers[index]];
    const row = (rows[groupOf(document)] ??= {
      throw: 0,
      'lose data': 0,
      load: 0,
      agree: 0,
      'known gap': 0,
      disagree: 0,
    });
    row[real.throws ? 'throw' : real.lost?.length ? 'lose data' : 'load']++;
    const found = disagreement(real, ours);
    const gap = found && gapFor(document, real, ours);
    row[gap ? 'known gap' : found ? 'disagree' : 'agree']++;
    if (gap) {
      gaps[gap] ??= { documents: 0, 'false errors': 0 };
      gaps[gap].documents++;
      if (found.on !== 'throws or loads' || real.throws) continue;
      gaps[gap]['false errors']++;
      show(document, kind, found);
    } else if (!found) {
      tally.passed++;
    } else if (++tally.failed <= MOST_SHOWN) {
      show(document, kind, found);
    }
  }
  console.log(`\nWith "${kind}" in the map:`);
  console.table(rows);
  console.table(gaps);
}

/** No sound document may be refused, and of those that throw, three quarters must be. */
async function compareSchemas(documents: Judged[], wireNames: WireNames, tally: Tally): Promise<void> {
  const { sound, throwing, ajv, vscode, wronglyRefused } = await scoreSchemas(documents, 'sources', wireNames);
  console.log(`\nSchemas: ${wronglyRefused.length} refused of ${sound} sound documents.`);
  console.log(`Of ${throwing} that are JSON and throw, Ajv refuses ${ajv} and VS Code ${vscode}.`);
  for (const { serializer, options, root, text } of wronglyRefused.slice(0, MOST_SHOWN))
    console.log(`${serializer} ${JSON.stringify(options)} as ${root}: ${JSON.stringify(text)}`);
  tally[wronglyRefused.length === 0 && Math.min(ajv, vscode) >= throwing * 0.75 ? 'passed' : 'failed']++;
}

function show({ serializer, options, root, slips, text }: Judged, kind: MapKind, { on, detail }: Disagreement): void {
  console.log(`\n${serializer} ${JSON.stringify(options)} as ${root}, by ${kind} (${slips.join(', ')})`);
  console.log(`${JSON.stringify(text)}\n${on}: ${detail}`);
}

function groupOf({ serializer, model, root }: Judged): string {
  if (root.startsWith('Gauges.Cell')) return 'single values';
  return model === 'Zoo' ? 'JsonSubTypes' : serializer;
}

function checkRecording(fresh: string, rewrites: boolean, tally: Tally): void {
  if (rewrites) fs.writeFileSync(RECORDING, fresh);
  const isCurrent = fs.existsSync(RECORDING) && fs.readFileSync(RECORDING, 'utf8').replaceAll('\r\n', '\n') === fresh;
  if (!isCurrent) console.log('The recorded verdicts are stale: run `npm run test:dotnet -- --record`.');
  tally[isCurrent ? 'passed' : 'failed']++;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
