// What a fix may change unseen, and what no fix may do.
import { expect, it } from 'vitest';
import { diagnose } from '../../server/src/rules/diagnose';
import { resolveText } from '../support/fixture';

async function fixesFor(map: object, root: string, json: string, files?: Record<string, string>) {
  return diagnose(await resolveText(map, root, json, files)).flatMap((diagnostic) => diagnostic.fixes());
}

it.each([
  ['system-text-json', 'int', '"12"', '12', true],
  ['system-text-json', 'bool', '"True"', 'true', true],
  ['system-text-json', 'Tide', '"1"', '1', true],
  ['generic', 'Tide', '"springHigh"', '"SpringHigh"', true],
  ['system-text-json', 'Tide', '"SpringHigh"', '1', false],
  ['datacontract', 'Tide', '"Ebb"', '0', false],
  ['newtonsoft', 'Tide', '"spring-high"', '"SpringHigh"', false],
  ['newtonsoft', 'int', '010', '10', false],
  ['system-text-json', 'bool', '1', 'true', false],
  ['system-text-json', 'byte[]', '[1, 2, 3]', '"AQID"', false],
  ['system-text-json', 'TimeSpan', '"PT1H"', '"01:00:00"', false],
])('%s: for %s, changing %s to %s is safe: %s', async (serializer, root, json, replacement, isSafe) => {
  const fixes = await fixesFor({ serializer, types: { Tide: { enum: ['Ebb', 'SpringHigh'] } } }, root, json);
  expect(fixes).toMatchObject([{ title: `Change to ${replacement}`, isSafe }]);
});

it('leaves a key alone that sets nothing and must be given', async () => {
  const files = {
    'Pier.cs': 'using Newtonsoft.Json; public class Pier { [JsonRequired] public int Posts { get; } }',
  };
  const map = { serializer: 'newtonsoft', sources: ['*.cs'] };
  expect(await fixesFor(map, 'Pier', '{ "Posts": 4 }', files)).toEqual([]);
  expect(await fixesFor(map, 'Pier', '{}', files)).toMatchObject([{ title: 'Add "Posts"' }]);
});

const quay = {
  serializer: 'newtonsoft',
  types: {
    'Quay.Boats.Boat': { abstract: true },
    'Quay.Boats.Ketch': { extends: 'Boat', formerNames: ['Quay.Boats.Yawl, Marina'], members: { Masts: 'int' } },
  },
};

it.each([
  ['[{ "$type": "Quay.Boats.Kech, Marina" }]', ['Marina']],
  ['[{ "$type": "Quay.Boats.Yawl, Marina" }]', ['Marina']],
  ['[{ "Masts": 2 }, { "$type": "Quay.Boats.Ketch, Marina" }]', ['Marina']],
  ['[{ "Masts": 2 }]', []],
])('takes an unknown assembly from the file, and never from the namespace: %s', async (json, assemblies) => {
  const fixes = await fixesFor(quay, 'Boat[]', json);
  const written = fixes.flatMap(({ title }) => /"Quay\.Boats\.Ketch, (.*?)"/.exec(title)?.[1] ?? []);
  expect([...new Set(written)]).toEqual(assemblies);
  expect(fixes.filter(({ isSafe }) => isSafe)).toEqual([]);
});
