// Known Types in a process of its own, so that its peak memory is its own. It prints the result of one job as JSON.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { getHeapSpaceStatistics } from 'node:v8';
import { diskWorkspace } from '../../../server/src/node/diskWorkspace';
import { diagnose } from '../../../server/src/rules/diagnose';
import { checkAll } from '../../growth/checkAll';
import type { Tally } from '../../growth/making';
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
  for (const { type, node, tree } of [...(document.kind === 'bound' ? document.resolution.choices : [])].slice(0, -1)) {
    const member = `value${type?.shortName.replace('Node', '')}`;
    assert(tree.findKey(node, member) >= 0, `${type?.name} is not the class of ${tree.start(node)}.`);
  }
  return measured;
}

interface Sized {
  folder: string;
  expected: Tally;
}

/** Checks each folder from scratch. The memory is what the workspace and its open file's analysis hold afterwards. */
async function growth({ few, many }: { few: Sized; many: Sized }) {
  let runs = 0;
  const once = async ({ folder: real, expected }: Sized) => {
    // Under a new name, as a file that has been parsed is remembered by its path.
    const folder = `${real}-${runs++}`;
    fs.symlinkSync(real, folder, 'junction');
    const [workspace, data] = [diskWorkspace([uriOf(folder)]), path.join(folder, 'data.json')];
    if (fs.existsSync(data)) workspace.setDocument(uriOf(data), fs.readFileSync(data, 'utf8'));
    const [time, tally] = await timed(() => checkAll(workspace));
    assert.deepEqual(tally, expected);
    return { time, workspace, memory: await memoryInUse() };
  };
  await once(few);
  // The machine's speed drifts, so each long run is compared with the short ones on either side of it.
  const rounds: { time: number; ratio: number }[] = [];
  let before = (await once(few)).time;
  for (
    const start = performance.now();
    rounds.length < 3 || (rounds.length < 11 && performance.now() - start < 4000);
  ) {
    const [{ time }, { time: after }] = [await once(many), await once(few)];
    rounds.push({ time, ratio: (2 * time) / (before + after) });
    before = after;
  }
  // The engine lets go of earlier workspaces at a time of its own, which the median is proof against.
  const kept = [await once(few), await once(few), await once(few), await once(few), await once(many)];
  const added = kept.slice(1).map(({ memory }, at) => memory - kept[at].memory);
  const [time, ratio] = (['time', 'ratio'] as const).map((key) => median(rounds.map((round) => round[key])));
  return { time, ratio, memories: [median(added.slice(0, 3)), added[3]] };
}

/** In MB, without compiled code. */
async function memoryInUse() {
  await nextTurn();
  globalThis.gc?.();
  const spaces = getHeapSpaceStatistics().filter(({ space_name: name }) => !name.includes('code'));
  return (spaces.reduce((sum, space) => sum + space.space_used_size, 0) + process.memoryUsage().arrayBuffers) / 2 ** 20;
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
