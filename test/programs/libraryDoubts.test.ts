// Sound data that a converter reads in a way which the library's models do not follow to the end.
import { expect, it } from 'vitest';
import { patternsOf } from '../../server/src/csharp/evaluation/values/paths';
import { text } from '../../server/src/csharp/evaluation/values/values';
import { jsonNetConverter, reading } from './families';
import { filesOf, findingsFor, TEXT_JSON, type SmallProgram } from './program';

async function placesIn(code: string, json: Record<string, string>) {
  const files: SmallProgram['files'] = {};
  for (const [path, content] of Object.entries(json)) files[path] = [content, { ignored: true }];
  const paths = Object.keys(files);
  const found = await findingsFor(filesOf({ name: '', code, files }), paths);
  return found.flatMap(({ problems }, at) => problems.map(({ pointer }) => `${paths[at]}#${pointer}`));
}

const BY_KIND = 'return (string)json["kind"] == "fern" ? json.ToObject<Fern>() : throw new JsonException();';

it.each([
  ['a key that only a clone has lost', `((JObject)json.DeepClone()).Remove("kind"); ${BY_KIND}`],
  ['a key that only a second parse has lost', `JObject.Parse(json.ToString()).Remove("kind"); ${BY_KIND}`],
  [
    'an exception of the reader that is caught',
    'try { return json["kind"].ToObject<int>(serializer); } catch (JsonReaderException) { return json.ToObject<Fern>(); }',
  ],
])('finds no fault in %s', async (_, body) => {
  expect(await placesIn(jsonNetConverter(body), { 'good.json': '[{ "kind": "fern", "Fronds": 1 }]' })).toEqual([]);
});

it('does not take a comment for the token after it', async () => {
  const code = jsonNetConverter('return new Fern();').replace(
    'var json = JObject.Load(reader);',
    'reader.Read(); if (reader.TokenType != JsonToken.Comment) throw new JsonException(); reader.Read();',
  );
  expect(await placesIn(code, { 'good.json': '[{ /* a fern */ }]', 'bad.json': '[{}]' })).toEqual(['bad.json#/0']);
});

it.each([
  ['a base path', 'Path.GetFullPath("bad.json", Path.GetFullPath("trays"))'],
  [
    'a flat listing',
    'Directory.GetFiles("trays", "*.json", new EnumerationOptions { RecurseSubdirectories = false })[0]',
  ],
])('binds only the file under %s', async (_, path) => {
  const code = `${TEXT_JSON} class Tray { public int Cells { get; set; } }
    ${reading('null', `public static Tray First() => JsonSerializer.Deserialize<Tray>(File.ReadAllText(${path}));`)}`;
  expect(await placesIn(code, { 'trays/bad.json': '[true]', 'trays/old/bad.json': '[true]' })).toEqual([
    'trays/bad.json#',
  ]);
});

it('knows the names that MSBuild gives the folders of a resource', () => {
  const [{ pattern }] = patternsOf(text('App.Seed_packs._1._5.tray.json'), true);
  expect(pattern.exec('Seed packs/1.5/tray.json')?.[0]).toBe('Seed packs/1.5/tray.json');
});
