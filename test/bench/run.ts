// npm run bench [-- group or folder…]: prints the tables of docs/performance.md, and fails on a wrong answer or a missed target.
import fs from 'node:fs';
import os from 'node:os';
import { buildWorkers, scratch } from './harness';
import { answers } from './rows/answers';
import { growth } from './rows/growth';
import { packages } from './rows/packages';
import { peer } from './rows/peer';
import { program } from './rows/program';
import { real } from './rows/real';
import { size } from './rows/size';
import { whole } from './rows/whole';

const GROUPS: Record<string, () => unknown> = { peer, growth, answers, program, size, whole, packages };

async function main() {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
  const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name) && !fs.existsSync(name.split('#')[0]));
  if (unknown) {
    console.error(`There is no folder or group "${unknown}". The groups are: ${Object.keys(GROUPS).join(', ')}.`);
    process.exitCode = 2;
    return;
  }
  if (chosen.some((name) => Object.hasOwn(GROUPS, name))) await buildWorkers();
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  for (const name of chosen) await (Object.hasOwn(GROUPS, name) ? GROUPS[name]() : real(name));
}

void main().finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
