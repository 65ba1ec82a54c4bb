// Run by assemblies.test.ts: `damage <folder of fixtures> <seconds>`. It prints how many assemblies were skipped and read.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';
import { diagnose } from '../../server/src/rules/diagnose';
import { Workspace } from '../../server/src/workspace/workspace';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memoryFileSystem';

const [folder, seconds] = [process.argv[2], Number(process.argv[3])];
const RUNS = 250;

const CASES = [
  [
    'Harbour',
    'system-text-json',
    'Page<Vessel>',
    { Items: [{ kind: 'tanker', Cargo: 1 }, { kind: 'x' }], Next: { Last: {} } },
  ],
  ['Harbour', 'system-text-json', 'Dictionary<string, Signal | Berth | Buoy | Quay>', { a: { type: 'sos', At: {} } }],
  ['Harbour', 'datacontract', 'Paper', { __type: 'permit:urn:harbour', Days: 1 }],
  ['Dungeon', 'newtonsoft', 'Room', { Loot: [{ $type: 'Dungeon.Sword, Dungeon' }, {}], Reward: {}, Light: { x: 1 } }],
] as const;

/** The values that indexes, lengths and element types are most likely to go wrong on. */
const bytes = fc.oneof(fc.nat(255), fc.nat(32), fc.constantFrom(0, 1, 0x15, 0x1d, 0x51, 0x7f, 0x80, 0xc0, 0xff));
const damages = fc.record({
  which: fc.nat(CASES.length - 1),
  changes: fc.array(fc.tuple(fc.noBias(fc.nat(2 ** 20)), bytes, fc.constantFrom(1, 1, 1, 2, 4, 16)), {
    minLength: 1,
    maxLength: 4,
  }),
  cut: fc.option(fc.noBias(fc.nat(2 ** 20)), { freq: 2 }).map((at) => (at !== null && at % 10 === 0 ? at : null)),
});

const tally = { skipped: 0, read: 0 };
const property = fc.asyncProperty(damages, async ({ which, changes, cut }) => {
  const [name, serializer, root, data] = CASES[which];
  const whole = readFileSync(path.join(folder, `${name}.dll`));
  for (const [at, value, length] of changes)
    whole.fill(value, at % whole.length, Math.min(whole.length, (at % whole.length) + length));
  const fileSystem = new MemoryFileSystem({
    [`${name}.dll`]: cut === null ? whole : whole.subarray(0, cut % whole.length),
    'known-types.json': JSON.stringify({ serializer, assemblies: '*.dll', documents: [{ files: 'data.json', root }] }),
    'data.json': JSON.stringify(data),
  });
  const workspace = new Workspace({
    fileSystem,
    folders: [ROOT],
    loadSourceAnalyzer,
  });
  for (const file of ['data.json', 'known-types.json']) diagnose(await workspace.analyse(uriOf(file)));
  if (fileSystem.log.size > 1) throw new Error(`It is named twice: ${[...fileSystem.log]}`);
  tally[fileSystem.log.size > 0 ? 'skipped' : 'read']++;
});

void fc
  .assert(
    property,
    seconds > 0 ? { numRuns: Infinity, interruptAfterTimeLimit: seconds * 1000 } : { seed: 1, numRuns: RUNS },
  )
  .then(() => console.log(JSON.stringify(tally)));
