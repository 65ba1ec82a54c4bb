// npm run bench: Known Types beside vscode-json-languageservice, on the same files in one run.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { document, MEGABYTE, typeMap, unknownHints, type Choosing } from './inputs';
import type { Job } from './measure';
import { indexing, typing, write } from './server';
import { median } from './timing';

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'known-types-bench-')));
const worker = path.join(scratch, 'measure.mjs');

const ms = (time: number) => `${time < 10 ? time.toFixed(1) : Math.round(time).toLocaleString('en')} ms`;
const mb = (memory: number) => `${Math.round(memory).toLocaleString('en')} MB`;
const times = (ratio: number) => `${ratio < 10 ? ratio.toFixed(1) : Math.round(ratio)}x`;

function row(measure: string, result: string, target: string, isMet: boolean) {
  console.log(`| ${measure} | ${result} | ${target} | ${isMet ? 'met' : '**missed**'} |`);
}

function on(text: string, subtypes: number, choosing: Choosing = 'tag') {
  const file = path.join(write(scratch, { 'data.json': text }), 'data.json');
  return (subject: Job['subject'], rest: Partial<Job> = {}) => {
    const job: Job = {
      subject,
      file,
      subtypes,
      choosing,
      runs: subject === 'peer' ? 5 : 31,
      warmUps: subject === 'peer' ? 2 : 10,
      expected: 0,
      ...rest,
    };
    return JSON.parse(execFileSync(process.execPath, [worker, JSON.stringify(job)], { encoding: 'utf8' }));
  };
}

function againstPeer(
  measure: string,
  subtypes: number,
  choosing: Choosing,
  target: number,
  peerRuns: Partial<Job> = {},
) {
  const run = on(document(MEGABYTE, subtypes, choosing), subtypes, choosing);
  const [ours, peer, floor] = [run('ours').time, run('peer', peerRuns).time, run('floor').time];
  row(
    measure,
    `${ms(ours)}; peer ${ms(peer)} (${times(peer / ours)}); \`JSON.parse\` ${ms(floor)}`,
    `${target}x the peer`,
    peer / ours >= target,
  );
  return ours;
}

function speed() {
  againstPeer('1 MB, 50 subtypes', 50, 'tag', 5);
  const many = againstPeer('1 MB, 500 subtypes', 500, 'tag', 25);
  const few = on(document(MEGABYTE, 5, 'tag'), 5)('ours').time;
  row('500 subtypes against 5', `${times(many / few)} of ${ms(few)}`, 'at most 1.3x', many / few <= 1.3);
  againstPeer('1 MB by shape, 500 subtypes', 500, 'shape', 10, { runs: 1, warmUps: 0 });
}

async function size() {
  const once = { runs: 1, warmUps: 0 };
  const large = on(document(100 * MEGABYTE, 50, 'tag'), 50)('ours', once);
  const text = document(10 * MEGABYTE, 50, 'tag');
  const run = on(text, 50);
  const [ours, peer, answers] = [run('ours', once), run('peer', once), run('answers', { runs: 101 })];
  row(
    '10 MB, then 100 MB',
    `${ms(ours.time)} and ${mb(ours.memory)}, then ${ms(large.time)} and ${mb(large.memory)}`,
    'linear',
    large.time <= 12 * ours.time && large.memory <= 12 * ours.memory,
  );
  row(
    'Peak memory at 10 MB',
    `${mb(ours.memory)}; peer ${mb(peer.memory)}`,
    'half the peer',
    ours.memory <= peer.memory / 2,
  );
  row(
    'Hover and completion at 10 MB',
    `${ms(answers.hover)} and ${ms(answers.completion)}; slowest of 202, ${ms(answers.slowest)}`,
    'under 10 ms',
    answers.slowest < 10,
  );
  const { analyses, settling } = await typing(path.join(scratch, 'typing'), text, 50);
  row(
    '50 keystrokes at 10 MB, 30 ms apart',
    `${analyses} published; current ${ms(settling)} after the last`,
    'nothing queued',
    analyses <= 5,
  );
}

function unknowns() {
  const [few, many] = [2000, 20_000].map(
    (count) => on(unknownHints(count), 50)('ours', { expected: count, runs: 3, warmUps: 1 }).time,
  );
  row('2,000, then 20,000 unknown hints, with fix titles', `${ms(few)}, then ${ms(many)}`, 'linear', many <= 15 * few);
}

function startUp() {
  const cwd = write(path.join(scratch, 'small'), {
    'known-types.json': typeMap(5, 'tag'),
    'data.json': document(1000, 5, 'tag'),
  });
  const time = (...args: string[]) =>
    median(
      Array.from({ length: 21 }, () => {
        const start = performance.now();
        execFileSync(process.execPath, args, { cwd });
        return performance.now() - start;
      }),
    );
  const [bare, ours] = [time('-e', '0'), time(path.resolve('dist/cli.js'), 'check')];
  row(
    '`check` on one small file',
    `${ms(ours)}; bare Node ${ms(bare)}`,
    'under 2x Node plus 50 ms',
    ours < 2 * bare + 50,
  );
}

async function sources() {
  const { time, size: bytes, memory, longestWait, update } = await indexing(path.join(scratch, 'sources'), 8000);
  row(
    `Index 8,000 C# files (${mb(bytes / MEGABYTE)})`,
    `${ms(time)} and ${mb(memory)}; longest wait for a hover ${ms(longestWait)}`,
    'under 10 s and 500 MB',
    time < 10_000 && !(memory >= 500),
  );
  row('One saved C# file updates the JSON', ms(update), 'under 200 ms', update < 200);
}

async function main() {
  buildSync({
    entryPoints: ['test/bench/measure.ts'],
    outdir: scratch,
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    splitting: true,
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['*.wasm', '../csharp'],
  });
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}\n\n| Measure | Result | Target | |\n| --- | --- | --- | --- |`,
  );
  const groups = { speed, size, unknowns, startUp, sources };
  const chosen = process.argv.slice(2);
  for (const [name, group] of Object.entries(groups)) if (chosen.length === 0 || chosen.includes(name)) await group();
}

void main().finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
