// A program of 8,000 C# files with no map: the first hover, typing in the C#, and bursts of file events.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { each } from '../../growth/hierarchies';
import { FILES_OF_A_KIND, KINDS } from '../content';
import { startEditor, type Editor, type Spot } from '../editor';
import { CLI, folderOf, inWorker, line, mb, ms, row, ROW_COLUMNS, table, times } from '../harness';
import { largeProgram, MEGABYTE } from '../inputs';
import { median, timed, until } from '../timing';

const FILES = 8000;
const EVENTS = 20_000;
const STATEMENT = 'now--;\n    now *= 2;\n    ';

export async function program() {
  const { files, bytes } = largeProgram(FILES);
  table(`No map, 8,000 C# files (${mb(bytes / MEGABYTE)})`, ...ROW_COLUMNS);
  const folder = folderOf(files);
  const texts = each(STATEMENT.length + 1, (at) =>
    files['Nodes.cs'].replace('return now;', `${STATEMENT.slice(0, at)}return now;`),
  );
  const indexed = inWorker('indexing', { folder, file: 'Nodes.cs', texts });

  await checking(folder);
  const editor = await startEditor(folder);
  const [spot] = editor.spots(1);
  const [first] = await timed(async () => {
    await editor.open('data.json');
    await until(async () => (await editor.hoverOrNull(spot)) !== null, 20);
    await editor.hover(spot);
  });
  await editor.settled();
  row(
    'From opening a JSON file to the first right hover',
    `${ms(first)}; indexing ${ms(indexed.time)} (${times(first / indexed.time)})`,
    'at most 1.5x',
    first <= 1.5 * indexed.time,
  );
  const wait = await typing(editor, spot, texts);
  row(
    `${STATEMENT.length} keystrokes in a method that no load depends on`,
    `resolved again ${indexed.resolvedAgain} times; a hover after each waits ${ms(wait)}`,
    'never',
    indexed.resolvedAgain === 0,
  );
  await bursts(editor, spot, folder);
  await editOfLabel(editor, files['Reading.cs']);
  // Only Linux tells another process's peak memory without a tool.
  if (process.platform === 'linux') {
    const memory = Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${editor.pid}/status`, 'utf8'))?.[1]) / 1024;
    row("The server's peak memory over all these", mb(memory), 'under 500 MB', memory < 500);
  }
  await editor.stop();
}

async function checking(folder: string) {
  const [time, output] = await timed(async () =>
    execFileSync(process.execPath, [CLI, 'check', '--format', 'json'], { cwd: folder }),
  );
  const files: { values: number; checked: number }[] = JSON.parse(String(output)).files;
  assert.equal(files.length, KINDS * FILES_OF_A_KIND + 1);
  assert.deepEqual(
    files.filter(({ values, checked }) => checked < values),
    [],
  );
  line(`\`check\` on its ${files.length} data files`, ms(time), 'none', '');
}

/** Each hover must link to the line where the class stands by then. */
async function typing(editor: Editor, spot: Spot, [first, ...texts]: string[]) {
  await editor.open('Nodes.cs', 'csharp');
  await editor.change('Nodes.cs', { text: first });
  await sleep(2000);
  const waits: number[] = [];
  for (const text of texts) {
    const [time, [, { markdown }]] = await timed(() =>
      Promise.all([editor.change('Nodes.cs', { text }), editor.hover(spot)]),
    );
    const position = text.split('\n').findIndex((each) => each.includes(`class ${spot.className} `));
    assert(markdown.includes(`Nodes.cs#L${position + 1},`), markdown);
    waits.push(time);
    await sleep(100);
  }
  return median(waits);
}

/** The first burst brings `node_modules` itself, as an install does. */
async function bursts(editor: Editor, spot: Spot, folder: string) {
  fs.mkdirSync(path.join(folder, 'node_modules'));
  const waits: number[] = [];
  for (let round = 0; round < 4; round++) {
    const changes = each(EVENTS, (at) => ({
      uri: editor.uri(`node_modules/package${at % 500}/lib/${round}-${at}.js`),
      type: 1,
    }));
    await sleep(1500);
    const idle = (await editor.hover(spot)).time;
    const [time] = await timed(() =>
      Promise.all([editor.notify('workspace/didChangeWatchedFiles', { changes }), editor.hover(spot)]),
    );
    waits.push(time - idle);
  }
  const [fresh, ...later] = waits;
  row(
    '20,000 file events under `node_modules` delay a hover by',
    `${ms(median(later))}; ${ms(fresh)} when the folder is new`,
    'under 100 ms',
    Math.max(fresh, median(later)) < 100,
  );
}

async function editOfLabel(editor: Editor, text: string) {
  await editor.open('Reading.cs', 'csharp');
  const waits: number[] = [];
  for (let round = 0; round < 6; round++) {
    const isBroken = round % 2 === 0;
    await sleep(1500);
    const [time] = await timed(async () => {
      await editor.change('Reading.cs', { text: isBroken ? text.replace('"node-7"', '"seven"') : text });
      await until(() => editor.diagnostics('data.json')?.some(({ code }) => code === 'unknown-type') === isBroken);
    });
    waits.push(time);
  }
  line('From editing a `case` label to the new diagnostics', ms(median(waits)), 'none', '');
}
