// What the groups of rows share: a scratch folder, the worker processes, and the table.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import type { Files } from '../growth/hierarchies';
import type { Jobs as OurJobs } from './workers/ours';
import type { Jobs as PeerJobs } from './workers/peer';

type Jobs = OurJobs & PeerJobs;

export const CLI = path.resolve('dist/cli.js');
export const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'known-types-bench-')));
const WORKERS = path.resolve('.cache/bench');

export function buildWorkers() {
  return build({
    entryPoints: ['test/bench/workers/ours.ts', 'test/bench/workers/peer.ts'],
    outdir: WORKERS,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    minifySyntax: true,
    minifyWhitespace: true,
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
  });
}

export function inWorker<Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>[0],
): Awaited<ReturnType<Jobs[Job]>> {
  const worker = path.join(WORKERS, job === 'validation' ? 'peer.cjs' : 'ours.cjs');
  const output = execFileSync(process.execPath, ['--expose-gc', worker], {
    input: JSON.stringify({ job, input }),
    encoding: 'utf8',
  });
  return JSON.parse(output);
}

/** Returns a new folder that holds the files. */
export function folderOf(files: Files) {
  const folder = fs.mkdtempSync(path.join(scratch, 'files-'));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

export const ms = (time: number) => `${time < 10 ? time.toFixed(1) : Math.round(time).toLocaleString('en')} ms`;
export const mb = (memory: number) => `${Math.round(memory).toLocaleString('en')} MB`;
export const times = (ratio: number) => `${ratio < 20 ? ratio.toFixed(1) : Math.round(ratio)}x`;

export function table(title: string, ...columns: string[]) {
  console.log(`\n### ${title}\n`);
  line(...columns);
  line(...columns.map(() => '---'));
}

export function line(...cells: string[]) {
  console.log(`| ${cells.join(' | ')} |`);
}

/** A miss makes the whole run fail, once it has printed every row. */
export function verdict(isMet: boolean) {
  if (!isMet) process.exitCode = 1;
  return isMet ? 'met' : '**missed**';
}

export function row(measure: string, result: string, target: string, isMet: boolean) {
  line(measure, result, target, verdict(isMet));
}

export const ROW_COLUMNS = ['Measure', 'Result', 'Target', ''];
