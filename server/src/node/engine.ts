// Sets V8 up for a command, or for reading C#: thousands of functions that each run for a few milliseconds.
import { setFlagsFromString } from 'node:v8';

/**
 * By default, optimizing those takes a third of the processor time, and most of that is never won back. V8 reads each of
 * these once for a job. One that a job under way reads twice, such as `--max-inlined-bytecode-size`, can crash it.
 */
const COMMON = ['--max-inlined-bytecode-size-cumulative=100', '--no-parallel-scavenge'];
const LATER = '--invocation-count-for-turbofan=25000';

/** By V8's version, those of Node 20, 22 and 24 and what lies between. An unknown flag would print an error. */
function flagsFor(version: string): readonly string[] {
  const [major, minor] = version.split('.').map(Number);
  if (major === 11 && minor === 3) return [...COMMON, '--interrupt-budget=600000'];
  return major === 12 || major === 13 ? [...COMMON, LATER] : [];
}

/** It changes no result. Node's own modules load more slowly afterwards, so call it late. */
export function tuneEngine(): void {
  for (const flag of flagsFor(process.versions.v8)) setFlagsFromString(flag);
}

/** For a process that stays. By default the heap may grow fourfold before old results are collected. */
export function keepHeapSmall(): void {
  if (flagsFor(process.versions.v8).length > 0) setFlagsFromString('--heap-growing-percent=30');
}
