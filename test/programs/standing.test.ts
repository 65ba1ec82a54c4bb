// What is said where something is unknown: a slip is marked as likely, and all else is left alone.
import { describe, expect, it } from 'vitest';
import { inlayHints } from '../../server/src/features/inlayHints';
import { applyEdits } from '../../server/src/json/textEdit';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { coverageOf } from '../../server/src/resolver/coverage';
import { diagnose } from '../../server/src/rules/diagnose';
import { fixAll } from '../../server/src/rules/fixAll';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { jsonNetConverter, reading } from './families';
import { JSON_NET, TEXT_JSON } from './program';

async function analyse(code: string, json: unknown) {
  const files = {
    'App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
    'Program.cs': code,
    'good.json': JSON.stringify(json),
  };
  return (await openWorkspace(files).workspace.analyse(uriOf('good.json'))) as BoundDocument;
}

/** Each error and warning, up to the end of its first sentence. */
async function marksIn(code: string, json: unknown) {
  const marks = diagnose(await analyse(code, json)).filter(({ severity }) => severity !== 'information');
  return marks.map(({ severity, pointer, message }) => `${severity} ${pointer}: ${message.split('. ')[0]}`);
}

const TRAINS = `${TEXT_JSON} public enum Fuel { Diesel, Steam }
  [JsonDerivedType(typeof(Engine), "engine"), JsonDerivedType(typeof(Wagon), "wagon")] public abstract class Car { }
  public class Engine : Car { public int HorsePower { get; set; } public Fuel Fuel { get; set; } public string Driver { get; set; } }
  public class Wagon : Car { public int Axles { get; set; } }`;
const underUnknownSettings = TRAINS + reading('JsonSerializer.Deserialize<List<Car>>(text, Vendor.Json.Options)');
const engine = (members: object) => ({ $type: 'engine', ...members });

describe('under unknown settings', () => {
  it.each<[string, unknown[], string[]]>([
    ['a tag', [{ $type: 'wagno', Axles: 2 }], ['warning /0/$type: "wagno" is probably a typo for "wagon"']],
    ['a key', [engine({ Drivr: 'Ada' })], ['warning /0/Drivr: `Drivr` is probably a typo for `Driver`']],
    [
      'a key in another style',
      [engine({ horse_powr: 1 })],
      ['warning /0/horse_powr: `horse_powr` is probably a typo for `horse_power`'],
    ],
    ['an enum name', [engine({ Fuel: 'Staem' })], ['warning /0/Fuel: "Staem" is probably a typo for "Steam"']],
    [
      'a word for a number',
      [engine({ HorsePower: 'lots' })],
      [expect.stringMatching(/^warning \/0\/HorsePower: This is probably a mistake/)],
    ],
    [
      'a kind that the others do not have',
      [engine({ Driver: 'Ada' }), engine({ Driver: [] })],
      [expect.stringMatching(/^warning \/1\/Driver/)],
    ],
  ])('marks %s', async (_, json, expected) => expect(await marksIn(underUnknownSettings, json)).toEqual(expected));

  it.each<[string, unknown[]]>([
    ['a tag that is near none', [{ $type: 'tender', Coal: 2 }]],
    ['a key that is near none', [engine({ Whistle: true })]],
    ['a key beside the one that it is near', [engine({ Driver: 'Ada', Drivers: 2 })]],
    [
      'what most objects have in common',
      [engine({ Drivr: 'Ada', HorsePower: 'low' }), engine({ Drivr: 'Bo', HorsePower: 'high' })],
    ],
    [
      'what a setting may convert',
      [engine({ horse_power: '12', Fuel: 'STEAM' }), engine({ horse_power: 3, Driver: null })],
    ],
  ])('leaves alone %s', async (_, json) => expect(await marksIn(underUnknownSettings, json)).toEqual([]));

  it('names the unknown with its line, and offers a fix that is not safe', async () => {
    const document = await analyse(underUnknownSettings, [engine({ Drivr: 'Ada' })]);
    const [{ message, fixes }] = diagnose(document);
    expect(message).toMatch(/Not certain, because .*\(Program\.cs:\d+(, where .*)?\)\.$/);
    expect(fixes().map(({ title, isSafe }) => [title, isSafe])).toEqual([['Change to "Driver"', false]]);
    expect(fixAll(document).count).toBe(0);
  });
});

describe('where a converter cannot be followed', () => {
  const code = jsonNetConverter('return json.ToObject(Catalogue.Find((string)json["kind"]));');

  it.each<[unknown, string]>([
    [{ kind: 'mosss', Depth: 1 }, 'warning /0/kind: "mosss" is probably a typo for "moss"'],
    [{ kind: 'moss', Detph: 1 }, 'warning /0/Detph: `Detph` is probably a typo for `Depth`'],
  ])('marks a slip in the presumed class of %j', async (plant, mark) =>
    expect(await marksIn(code, [plant])).toEqual([mark]),
  );

  it('counts none of it as checked, and marks where checking stops', async () => {
    const document = await analyse(code, [{ kind: 'moss', Depth: 1 }]);
    expect(coverageOf(document.resolution)).toMatchObject({ values: 4, checked: 1 });
    expect(inlayHints(document, { start: 0, end: 99 }, 'polymorphic')).toMatchObject([
      { offset: 2, label: 'not checked', tooltip: expect.stringContaining('Catalogue.Find') },
    ]);
  });
});

it('marks a misspelt tag that a converter takes for its default case', async () => {
  const code = jsonNetConverter(
    'return (string)json["kind"] == "fern" ? json.ToObject<Fern>() : (object)json.ToObject<Moss>();',
  );
  expect(await marksIn(code, [{ kind: 'moss' }, { kind: 'frn' }])).toEqual([
    'warning /1/kind: "frn" is probably a typo for "fern"',
  ]);
});

it('marks the value for which a converter falls back on another class', async () => {
  const code = jsonNetConverter('try { return json.ToObject<Fern>(); } catch (JsonException) { return new Moss(); }');
  expect(await marksIn(code, [{ Fronds: 'many' }])).toEqual([
    expect.stringMatching(/^warning \/0\/Fronds: PlantReader cannot read "many"/),
  ]);
});

it('goes by the other objects where a base class is in a package', async () => {
  const code = `${JSON_NET} public class Lamp : Vendor.Part { public int Watts; } ${reading('JsonConvert.DeserializeObject<List<Lamp>>(text)')}`;
  const lamps = [{ Layer: 1 }, { Layer: 2 }, { Layer: 'top', Wats: 3 }, { Layre: 1 }, { Shadow: true }];
  expect((await marksIn(code, lamps)).map((mark) => mark.split(':')[0])).toEqual([
    'warning /2/Layer',
    'warning /2/Wats',
    'warning /3/Layre',
  ]);
});

it('gives one diagnostic for a key that many objects drop, with fixes for them all', async () => {
  const code = TRAINS + reading('JsonSerializer.Deserialize<List<Wagon>>(text)');
  const document = await analyse(code, [{ axles: 1 }, { axles: 2 }, { axles: 3 }]);
  const [only, ...others] = diagnose(document);
  expect([only.message, others]).toEqual([
    'Wagon has no member `axles`, so it is dropped in 3 objects of this file. Did you mean `Axles`? Letter case matters here.',
    [],
  ]);
  expect(fixAll(document).text).toBe('[{"Axles":1},{"Axles":2},{"Axles":3}]');
  expect(applyEdits(document.tree.text, only.fixes().at(-1)!.edits()[0].edits)).toBe('[{},{},{}]');
});
