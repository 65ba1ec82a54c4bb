// One cause that many values share gets one diagnostic, and its fixes reach them all.
import { expect, it } from 'vitest';
import { applyEdits } from '../../server/src/json/textEdit';
import { diagnose } from '../../server/src/rules/diagnose';
import { resolveText } from '../support/fixture';

const map = {
  serializer: 'system-text-json',
  types: { Tide: { enum: ['Ebb', 'Flood'] }, Buoy: { members: { Depth: 'int', Tides: 'Tide[]' } } },
};
const diagnosticsFor = async (json: string) => diagnose(await resolveText(map, 'Buoy[]', json));

it.each([
  ['Change to "Depth" in all 3 objects', [{ Depth: 1 }, { Tides: [], Depth: 2 }, { Depth: 3, Tides: [] }]],
  ['Remove "depth" in all 3 objects', [{}, { Tides: [] }, { Tides: [] }]],
])('%s', async (title, expected) => {
  const json = '[{ "depth": 1 }, { "Tides": [], "depth": 2 }, { "depth": 3, "Tides": [] }]';
  const [only, ...others] = await diagnosticsFor(json);
  const [{ edits }] = only.fixes().flatMap((fix) => (fix.title === title ? fix.edits() : []));
  expect([JSON.parse(applyEdits(json, edits)), others]).toEqual([expected, []]);
});

it('keeps apart the keys that one object has twice', async () => {
  const found = await diagnosticsFor('[{ "moor": 1, "moor": 2 }, { "moor": 3 }, { "moor": 4 }, { "moor": 5 }]');
  expect(found.map(({ message }) => / in (\d) objects/.exec(message)?.[1])).toEqual([undefined, undefined, '3']);
});

it('counts a number that an enum has no name for', async () => {
  const found = await diagnosticsFor('[{ "Tides": [7, 7, 8] }, { "Tides": [7] }]');
  expect(found.map(({ message }) => /number (\d+), .* number(.*)\./.exec(message)?.slice(1).join(''))).toEqual([
    '7 in 3 places of this file',
    '8',
  ]);
});
