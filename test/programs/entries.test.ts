import { expect, it } from 'vitest';
import { afterFix, CLASS_CASES, ENTRY_CASES } from './entryCases';
import { jsonNetConverter, tagged } from './families';
import { findingsFor } from './program';

const cases = [...ENTRY_CASES, ...CLASS_CASES].map((each) => [each.name, each] as const);

it.each(cases)('writes %s', { timeout: 30_000 }, async (_, entryCase) => {
  const files = (await afterFix(entryCase)) ?? {};
  expect(files['Program.cs']).toContain(entryCase.writes);
  expect(await findingsFor(files, ['good.json', 'bad.json'])).toEqual([
    { builds: 'Fern Moss', problems: [] },
    { builds: 'Reed', problems: [] },
  ]);
});

const choosing = (arms: string) =>
  jsonNetConverter(`switch ((string)json["is"]) { ${arms} default: throw new JsonException(); }`);
const MADE =
  jsonNetConverter(`Plant plant = (string)json["is"] switch { "fern" => new Fern(), "moss" => new Moss(), _ => throw new JsonException() };
  serializer.Populate(json.CreateReader(), plant); return plant;`);

it.each([
  [
    'sets members of its own',
    choosing('case "fern": return new Fern { Fronds = 1 }; case "moss": return new Moss { Depth = 2 };'),
  ],
  [
    'declares a variable',
    choosing(
      'case "fern": var a = json.ToObject<Fern>(); return a; case "moss": var b = json.ToObject<Moss>(); return b;',
    ),
  ],
  ['calls a constructor that the class lacks', MADE.replace('class Reed : Plant', 'class Reed(int height) : Plant')],
  ['would leave a required member unset', MADE.replace('public int Height', 'public required int Height')],
])('copies no neighbour that %s', { timeout: 30_000 }, async (_, code) => {
  const files = tagged('is', 'fern', 'moss', 'reed');
  expect(await afterFix({ name: '', code: MADE, files })).toBeDefined();
  expect(await afterFix({ name: '', code, files })).toBeUndefined();
});
