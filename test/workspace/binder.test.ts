import { expect, it } from 'vitest';
import { groundsOf } from '../../server/src/features/grounds';
import { proposeMap } from '../../server/src/init';
import { diagnose } from '../../server/src/rules/diagnose';
import { JSON_NET } from '../programs/program';
import { openWorkspace } from '../support/fixture';
import { ROOT, uriOf } from '../support/memoryFileSystem';

const CLASSES = `${JSON_NET} namespace Yard;
  public class Label { public string Name; public int Number; }
  public class Boat : Label { public int Masts; public List<Sail> Sails; }
  public abstract class Sail { } public class Jib : Sail { public int Area; }
  static partial class Loads { static JsonSerializerSettings Hints = new() { TypeNameHandling = TypeNameHandling.Auto }; }`;
const BOAT = '{ "Name": "Tern", "Number": 4, "Masts": 2, "Sails": [{ "$type": "Yard.Jib, App", "Area": 9 }] }';

const read = (type: string, text: string) => `JsonConvert.DeserializeObject<${type}>(${text}, Hints)`;
const named = (path: string, type = 'Boat') => `static object Named() => ${read(type, `File.ReadAllText("${path}")`)};`;
const listed = (folder: string) =>
  `static object Listed() => Directory.GetFiles("${folder}", "*.json").Select(path => ${read('Boat', 'File.ReadAllText(path)')}).ToList();`;
const anywhere = `public static object Any(string text) => ${read('Boat', 'text')};`;

const programWith = (loads: string) => ({
  'src/App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
  'src/Loads.cs': `${CLASSES} static partial class Loads { ${loads} }`,
});

/** Of the first file. */
async function readingOf(loads: string, files: Record<string, string>) {
  const analysis = await openWorkspace({ ...programWith(loads), ...files }).workspace.analyse(
    uriOf(Object.keys(files)[0]),
  );
  const problems = diagnose(analysis).map(({ severity, code }) => `${severity} ${code}`);
  return analysis.kind === 'bound'
    ? [analysis.binding.root.shortName, groundsOf(analysis) ?? 'map', ...problems].join(', ')
    : 'none';
}

it.each<[string, string, Record<string, string>, string | RegExp]>([
  ['a named file that is broken', named('fleet/a.json'), { 'fleet/a.json': 'no boat' }, /^Boat, path, error syntax/],
  ['a named file that is empty', named('fleet/a.json'), { 'fleet/a.json': '' }, /^Boat, path, \w+ syntax/],
  [
    'a bare name beside the code, whatever it holds',
    named('config.json'),
    { 'src/config.json': '[1]' },
    'Boat, path, error invalid-value',
  ],
  [
    'a bare name elsewhere that holds something else',
    named('config.json'),
    { 'docs/config.json': '{ "theme": 1 }' },
    'none',
  ],
  ['a bare name elsewhere that fits', named('config.json'), { 'docs/config.json': BOAT }, 'Boat, path'],
  [
    'a faulty file in a listed folder',
    listed('fleet'),
    { 'fleet/a.json': '[]', 'fleet/b.json': BOAT },
    'Boat, path, error invalid-value',
  ],
  [
    'a listed folder that holds other things',
    listed('fleet'),
    { 'fleet/a.json': '[]', 'fleet/b.json': '{ "crew": 1 }' },
    'none',
  ],
  [
    'a file outside the folder that a load lists',
    listed('fleet'),
    { 'old/a.json': '{ "Name": "a", "Masts": "two" }', 'fleet/b.json': BOAT },
    'none',
  ],
  ['an empty object beside files of one root', anywhere, { 'fleet/a.json': '{}', 'fleet/b.json': BOAT }, 'Boat, fit'],
  ['an empty object alone', anywhere, { 'fleet/a.json': '{}', 'other/b.json': BOAT }, 'none'],
  [
    'a file of any name',
    anywhere,
    { 'latest/corrupted.json': BOAT.replace('Jib', 'Jibb') },
    'Boat, fit, error unknown-type',
  ],
  [
    'a file that is first read as its base',
    named('fleet/a.json', 'Label') + anywhere,
    { 'fleet/a.json': BOAT },
    'Boat, fit',
  ],
  [
    'a fault that is no slip, under a root that only fits',
    anywhere,
    { 'a.json': BOAT.replace('Jib', 'Spinnaker') },
    'Boat, fit, warning unknown-type',
  ],
  [
    'a file that is only parsed',
    'static object Raw() => JObject.Parse(File.ReadAllText("fleet/a.json"));',
    { 'fleet/a.json': '{ "a": 1 "b": 2 }' },
    /, parsed, error syntax$/,
  ],
])('reads %s', async (_, loads, files, expected) => {
  const reading = await readingOf(loads, files);
  if (typeof expected === 'string') expect(reading).toBe(expected);
  else expect(reading).toMatch(expected);
});

it('lets the first files of a crowded folder say whether hints are looked for in the rest', async () => {
  const crowdOf = (first: string) => ({
    'log/z.json': '{ "entry": { "$type": "Yard.Jib, App", "Area": 9 } }',
    ...Object.fromEntries(
      Array.from({ length: 500 }, (_, at) => [`log/a${at}.json`, at === 0 ? first : '{ "entry": 1 }']),
    ),
  });
  expect(await readingOf('', crowdOf('{ "entry": { "$type": "Yard.Jib, App" } }'))).toBe(
    'Dictionary<string, Sail>, classes',
  );
  expect(await readingOf('', crowdOf('{ "entry": 0 }'))).toBe('none');
});

it('is no surer of a root after init has written it down', async () => {
  const files = { 'a.json': BOAT.replace('Jib', 'Spinnaker') };
  const { text = '' } = await proposeMap(openWorkspace({ ...programWith(anywhere), ...files }).workspace, ROOT);
  const withMap = (map: string) => readingOf(anywhere, { ...files, 'known-types.json': map });
  expect(await withMap(text)).toBe('Boat, map, warning unknown-type');
  expect(await withMap(text.replace('"inferred": true', '"inferred": false'))).toBe('Boat, map, error unknown-type');
});

it('follows a change to the neighbours that an empty file goes by', async () => {
  const { workspace } = openWorkspace({ ...programWith(anywhere), 'fleet/a.json': '{}', 'fleet/b.json': BOAT });
  expect(await workspace.isBound(uriOf('fleet/a.json'))).toBe(true);
  workspace.setDocument(uriOf('fleet/b.json'), '{ "crew": 1 }');
  expect(await workspace.isBound(uriOf('fleet/a.json'))).toBe(false);
});

it('prefers the class that explains a file to a load whose family has its tag by chance', async () => {
  const family = (base: string, members: string) => `
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Heavy${base}), "heavy")]
    public abstract class ${base} { public int Id { get; set; } public string Name { get; set; } public string Icon { get; set; } }
    public class Heavy${base} : ${base} { ${members.replace(/\w+/g, 'public int $& { get; set; }')} }`;
  const code = `using System.Text.Json; using System.Text.Json.Serialization;
    ${family('Cargo', 'Tons')} ${family('Storm', 'Knots Hours')}
    static class Port { public static Cargo Read(string text) => JsonSerializer.Deserialize<Cargo>(text); }`;
  const json = '{ "kind": "heavy", "Id": 1, "Name": "Ida", "Icon": "i", "Knots": 60, "Hours": 9 }';
  const { workspace } = openWorkspace({ 'Port.cs': code, 'ida.json': json });
  expect(await workspace.analyse(uriOf('ida.json'))).toMatchObject({ binding: { root: { name: 'Storm' } } });
});
