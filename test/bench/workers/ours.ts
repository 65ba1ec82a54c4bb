// Known Types in a process of its own, so that its peak memory is its own. It prints the result of one job as JSON.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { diskWorkspace } from '../../../server/src/node/diskWorkspace';
import { diagnose } from '../../../server/src/rules/diagnose';
import { checkAll } from '../../growth/checkAll';
import type { Tally } from '../../growth/inputs';
import { spoilt } from '../inputs';
import { median, repeated, timed, type Runs } from '../timing';

const uriOf = (...parts: string[]) => pathToFileURL(path.join(...parts)).href;

/** Parses, resolves and diagnoses `data.json` as after each keystroke. */
async function analysis({ folder, objects, ...runs }: Runs & { folder: string; objects: number }) {
  const [workspace, uri] = [diskWorkspace([uriOf(folder)]), uriOf(folder, 'data.json')];
  const text = fs.readFileSync(path.join(folder, 'data.json'), 'utf8');
  const analyse = async (content: string) => {
    workspace.closeDocument(uri);
    workspace.setDocument(uri, content);
    const document = await workspace.analyse(uri);
    return { document, problems: diagnose(document).length };
  };
  const measured = await repeated(
    runs,
    () => analyse(text),
    ({ document, problems }) =>
      assert.deepEqual([problems, document.kind === 'bound' && document.resolution.choices.length], [0, objects]),
  );
  const { document, problems } = await analyse(spoilt(text));
  assert.equal(problems, 1);
  for (const { type, node, tree } of document.kind === 'bound' ? document.resolution.choices : []) {
    const member = `value${type?.shortName.replace('Node', '')}`;
    assert(tree.findKey(node, member) >= 0, `${type?.name} is not the class of ${tree.start(node)}.`);
  }
  return measured;
}

interface Sized {
  folder: string;
  expected: Tally;
}

/** Checks each folder from scratch. The memory is what the workspace and its open files' analyses hold afterwards. */
async function growth({ few, many }: { few: Sized; many: Sized }) {
  const inUse = async () => {
    // A parsed file is remembered weakly, and that lasts until the next turn.
    await nextTurn();
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 2 ** 20;
  };
  const once = async ({ folder, expected }: Sized) => {
    const workspace = diskWorkspace([uriOf(folder)]);
    const data = path.join(folder, 'data.json');
    if (fs.existsSync(data)) workspace.setDocument(uriOf(data), fs.readFileSync(data, 'utf8'));
    const [time, tally] = await timed(() => checkAll(workspace));
    assert.deepEqual(tally, expected);
    return { time, memory: await inUse(), roots: workspace.roots.length };
  };
  const times: number[][] = [[], []];
  const memories: number[][] = [[], []];
  await once(few);
  // In turn, so that neither size has the better compiled code. A quick input gets more rounds.
  for (
    let round = 0, start = performance.now();
    round < 3 || (round < 9 && performance.now() - start < 1500);
    round++
  ) {
    for (const [size, input] of [few, many].entries()) {
      await inUse();
      const { time, memory } = await once(input);
      times[size].push(time);
      memories[size].push(memory - (await inUse()));
    }
  }
  return { times: times.map((each) => Math.min(...each)), memories: memories.map(median) };
}

/** Lists, reads and parses the C# of a folder with no map. Then it types in `file`, and counts the new analyses. */
async function indexing({ folder, file, texts }: { folder: string; file: string; texts: string[] }) {
  const [workspace, uri] = [diskWorkspace([uriOf(folder)]), uriOf(folder, 'data.json')];
  const [time] = await timed(async () => (await workspace.unmapped.folders())[0].linked());
  workspace.setDocument(uri, fs.readFileSync(path.join(folder, 'data.json'), 'utf8'));
  const analyses = new Set([await workspace.analyse(uri)]);
  for (const text of texts) {
    workspace.setDocument(uriOf(folder, file), text);
    analyses.add(await workspace.analyse(uri));
  }
  assert([...analyses].every(({ kind }) => kind === 'bound'));
  return { time, resolvedAgain: analyses.size - 1 };
}

const JOBS = { analysis, growth, indexing };
export type Jobs = typeof JOBS;

const { job, input } = JSON.parse(fs.readFileSync(0, 'utf8'));
void JOBS[job as keyof Jobs](input).then((result) => console.log(JSON.stringify(result)));
