// Hover and completion as an editor waits for them: over the protocol, idle and straight after a keystroke.
import { setTimeout as sleep } from 'node:timers/promises';
import { hierarchy } from '../../growth/hierarchies';
import { startEditor, type Editor, type Spot } from '../editor';
import { folderOf, inWorker, ms, row, ROW_COLUMNS, table, times } from '../harness';
import { document, MEGABYTE } from '../inputs';
import { median, timed, type Runs } from '../timing';

const SUBTYPES = 50;
const PASSES = 3;
/** Longer than the server waits before it publishes, so that each keystroke is analysed on its own. */
const BETWEEN_KEYSTROKES = 100;

export async function answers() {
  table('Answers over the protocol', ...ROW_COLUMNS);
  for (const megabytes of [1, 10]) await atSize(megabytes);
  for (const statement of ['map', 'attributes'] as const) await manySubtypes(statement);
}

async function atSize(megabytes: number) {
  const { files, ...spelling } = hierarchy('datacontract', 'map', SUBTYPES);
  const { text, objects } = document(megabytes * MEGABYTE, SUBTYPES, spelling);
  const folder = folderOf({ ...files, 'data.json': text });
  const runs = megabytes > 1 ? { runs: 11, warmUps: 3 } : { runs: 31, warmUps: 10 };
  const editor = await opened(folder);
  const requests = [(spot: Spot) => editor.hover(spot), (spot: Spot) => editor.complete(spot, SUBTYPES)];
  const idle: number[] = [];
  for (const request of requests) {
    const waits: number[] = [];
    for (const spot of editor.spots(101)) waits.push((await request(spot)).time);
    idle.push(median(waits));
  }
  // The machine's speed drifts, so the three are timed in turns, and each counts by its best pass.
  let [analysis, typed] = [Infinity, requests.map(() => Infinity)];
  for (let pass = 0; pass < PASSES; pass++) {
    analysis = Math.min(analysis, inWorker('analysis', { folder, objects, ...runs, pause: BETWEEN_KEYSTROKES }).time);
    for (const [at, request] of requests.entries())
      typed = typed.with(at, Math.min(typed[at], await afterKeystrokes(editor, request, runs)));
  }
  await editor.stop();
  row(
    `Hover and completion at ${megabytes} MB, idle`,
    idle.map(ms).join(' and '),
    'under 10 ms',
    Math.max(...idle) < 10,
  );
  const ratio = Math.max(...typed) / analysis;
  row(
    'The same straight after a keystroke',
    `${typed.map(ms).join(' and ')}; one analysis ${ms(analysis)} (${times(ratio)})`,
    'at most 1.2x',
    ratio <= 1.2,
  );
}

async function afterKeystrokes(editor: Editor, request: (spot: Spot) => Promise<unknown>, { warmUps, runs }: Runs) {
  const waits: number[] = [];
  for (const spot of editor.spots(warmUps + runs)) {
    waits.push((await timed(() => Promise.all([editor.type(), request(spot)])))[0]);
    await editor.settled();
    await sleep(BETWEEN_KEYSTROKES);
  }
  return median(waits.slice(warmUps));
}

async function manySubtypes(statement: 'map' | 'attributes') {
  const { files, ...spelling } = hierarchy('datacontract', statement, 8000);
  const editor = await opened(folderOf({ ...files, 'data.json': document(MEGABYTE, 8000, spelling).text }));
  const waits: number[] = [];
  for (const spot of editor.spots(102)) waits.push((await editor.hover(spot)).time);
  await editor.stop();
  const [first, ...rest] = waits;
  row(
    `Hover with 8,000 subtypes, from ${statement}`,
    `${ms(median(rest))}, slowest ${ms(Math.max(...rest))}; the first ${ms(first)}`,
    'under 10 ms after the first',
    median(rest) < 10,
  );
}

async function opened(folder: string): Promise<Editor> {
  const editor = await startEditor(folder);
  await editor.open('data.json');
  await editor.settled();
  return editor;
}
