// What a user waits for in a folder with no map: `check`, opening a JSON file, and typing in the C#. Linux only.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startClient } from '../../protocol/client';
import { CLI, mb, ms, row, ROW_COLUMNS, table, line } from '../harness';
import { median, timed, until } from '../timing';

const EDITS = Number(process.env.EDITS ?? 200);

/** Milliseconds of processor time, of a process or of the children that it has waited for. */
function processorTime(pid: number | undefined, ofChildren = false) {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return fields.slice(ofChildren ? 13 : 11, ofChildren ? 15 : 13).reduce((sum, ticks) => sum + Number(ticks) * 10, 0);
}

/** Returns the file in which most values are checked. */
function check(folder: string): string {
  const [before, start] = [processorTime(process.pid, true), performance.now()];
  const { stdout } = spawnSync(process.execPath, [CLI, 'check', '--format', 'json'], {
    cwd: folder,
    maxBuffer: 2 ** 30,
  });
  const [work, wait] = [processorTime(process.pid, true) - before, performance.now() - start];
  const files: { file: string; checked: number }[] = JSON.parse(String(stdout)).files;
  assert(files.length > 0, `No JSON file in ${folder} is checked.`);
  line(`\`check\`, ${files.length} files`, `${ms(wait)}; processor ${ms(work)}`, '', '');
  return files.sort((a, b) => b.checked - a.checked)[0].file;
}

/** `given` is a folder, or `folder#file.json` to name the file that is opened and to leave out `check`. */
export async function real(given: string, title = path.basename(given.split('#')[0])) {
  const [name, named] = given.split('#');
  const folder = path.resolve(name);
  table(title, ...ROW_COLUMNS);
  const editor = await openEditor(folder, named ?? check(folder));
  const { opening } = editor;
  line('From opening a JSON file to its first hover', `${ms(opening.wait)}; processor ${ms(opening.work)}`, '', '');

  const loaded = await editor.loadedClass();
  const sources = (fs.readdirSync(folder, { recursive: true }) as string[])
    .filter((file) => file.endsWith('.cs') && /\)\s*\{/.test(fs.readFileSync(path.join(folder, file), 'utf8')))
    .sort();
  const others = [...new Set([0.2, 0.4, 0.6, 0.8].map((share) => sources[Math.floor(sources.length * share)]))];
  for (const file of new Set([loaded.file, ...others])) await editor.openSource(file);

  const cheap = Math.max(300, opening.work / 20);
  const comments = [];
  for (const file of [loaded.file, ...others]) comments.push(await editor.edit(file, (text) => `// A note.\n${text}`));
  const dearest = Math.max(...comments.map(({ work }) => work));
  row('A comment, in the dearest of five files', `processor ${ms(dearest)}`, `under ${ms(cheap)}`, dearest <= cheap);

  const addStatement = (text: string) => text.replace(/\)\s*\{(?![^]*\)\s*\{)/, '$& _ = 0;');
  const statements = [];
  for (const file of others) statements.push(await editor.edit(file, addStatement));
  const usual = median(statements.map(({ work }) => work));
  row('A statement in some method, the median', `processor ${ms(usual)}`, `under ${ms(cheap)}`, usual <= cheap);

  let added = 0;
  const addMember = (text: string) => text.replace(loaded.header, `$& public int Added${added++} { get; set; }`);
  const members = [];
  for (let round = 0; round < 5; round++) members.push(await editor.edit(loaded.file, addMember, true));
  const [work, wait] = [median(members.map((each) => each.work)), median(members.map((each) => each.wait))];
  row(
    'A member in the loaded class, until the new diagnostics',
    `${ms(wait)}; processor ${ms(work)}`,
    `under ${ms(opening.work / 5)}`,
    work <= opening.work / 5,
  );
  const longest = Math.max(...[...comments, ...statements, ...members].map((each) => each.longest));
  row('The longest wait for a hover during these', ms(longest), 'under 200 ms', longest <= 200);

  // As in typing, most edits come before the last one has been followed.
  for (let count = 1; count <= EDITS; count++) {
    if (count % 4 === 0) await editor.type(loaded.file, addMember);
    else await editor.type(others[count % others.length], addStatement);
    await (count % 20 === 0 ? editor.idle() : sleep(100));
  }
  const memory = Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${editor.pid}/status`, 'utf8'))?.[1]) / 1024;
  line(`Peak memory after ${EDITS} more edits, a quarter of them to that class`, mb(memory), '', '');
  await editor.stop();
  assert.deepEqual(editor.log, []);
}

async function openEditor(folder: string, data: string) {
  const client = await startClient(CLI, folder, {}, { usesCommand: 'showUses' });
  const read = (file: string) => fs.readFileSync(path.join(folder, file), 'utf8');
  const document = TextDocument.create('', 'json', 1, read(data));
  const position = document.positionAt(document.getText().search(/\{\s*"[^"]*"\s*:(?!\s*\{)/));
  const spot = { textDocument: { uri: client.uri(data) }, position };
  const hover = () => client.request('textDocument/hover', spot);
  const reports = () => client.published.filter(({ uri }) => uri === client.uri(data)).length;
  const texts = new Map<string, string>();

  /** Hovers until `isDone`. */
  async function cost(action: () => Promise<unknown>, isDone: () => boolean | Promise<boolean>) {
    const before = processorTime(client.pid);
    let longest = 0;
    const [wait] = await timed(async () => {
      await action();
      await until(async () => {
        const [time, answer] = await timed(hover);
        longest = Math.max(longest, time);
        return answer !== null && isDone();
      }, 50);
    });
    return { wait, work: processorTime(client.pid) - before, longest };
  }

  async function isIdle() {
    const before = processorTime(client.pid);
    await sleep(700);
    return processorTime(client.pid) - before < 30;
  }

  const idle = () => until(isIdle);
  const type = (file: string, change: (text: string) => string) => {
    texts.set(file, change(texts.get(file)!));
    return client.change(file, { text: texts.get(file)! });
  };
  const opening = await cost(
    () => client.open(data),
    () => true,
  );
  return {
    ...client,
    opening,
    idle,
    type,
    async loadedClass() {
      const [found] = await client.request('textDocument/typeDefinition', spot);
      assert(found, `The first object of ${data} has no class.`);
      const file = path.relative(folder, fileURLToPath(found.uri));
      const name = TextDocument.create('', 'csharp', 1, read(file).replace(/^\uFEFF/, '')).getText(found.range);
      return { file, header: new RegExp(`\\b(?:class|record|struct) ${name}\\b[^{]*\\{`) };
    },
    async openSource(file: string) {
      texts.set(file, read(file).replace(/^\uFEFF/, ''));
      await client.open(file, 'csharp');
      await type(file, (text) => text);
      await idle();
    },
    /** Until the server rests, or until it has told of the data file again. */
    async edit(file: string, change: (text: string) => string, untilReport = false) {
      const before = reports();
      const result = await cost(() => type(file, change), untilReport ? () => reports() > before : isIdle);
      await idle();
      return result;
    },
  };
}
