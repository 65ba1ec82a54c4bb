// Ten times the input may take at most twelve times the work.
import { workOf } from './work';
import { describe, expect, it } from 'vitest';
import { openWorkspace } from '../support/fixture';
import { checkAll, expectedOf } from './checkAll';
import { FAMILIES } from './inputs';
import type { Input } from './making';

/** More than are compared one by one for a suggestion. */
const FEW = 110;

let runs = 0;

/** A C# file that an earlier run parsed is not parsed again until the garbage collector has taken it. */
function unseen(files: Input['files']) {
  const mark = `\n// Run ${runs++}\n`;
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, name.endsWith('.cs') ? text + mark : text]),
  );
}

async function workOn(input: Input) {
  const files = unseen(input.files);
  const [work, tally] = await workOf(() => checkAll(openWorkspace(files).workspace));
  expect(tally).toEqual(expectedOf(input));
  return work;
}

describe.each(Object.entries(FAMILIES))('%s', (_, family) => {
  it.each(Object.entries(family))('%s', async (_, inputOf) => {
    const [few, many] = [await workOn(inputOf(FEW)), await workOn(inputOf(10 * FEW))];
    expect(few.total).toBeGreaterThan(FEW);
    expect(many.total / few.total, many.busiest).toBeLessThan(12);
  });
});
