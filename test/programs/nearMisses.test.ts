// Slips that the program's own code passes over without a word, and classes that only a convention shows.
import { describe, expect, it } from 'vitest';
import { groundsOf } from '../../server/src/features/grounds';
import { hover } from '../../server/src/features/hover';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { jsonNetConverter, reading } from './families';
import { findingsFor, JSON_NET, TEXT_JSON, withMap } from './program';

const filesWith = (code: string, json: unknown, path = 'good.json') => ({
  'App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
  'Program.cs': code,
  [path]: JSON.stringify(json),
});

async function resultOf(files: Record<string, string>, path = 'good.json') {
  const [{ builds, problems }] = await findingsFor(files, [path]);
  return { builds, marks: problems.map(({ severity, message }) => `${severity}: ${message.split('. ')[0]}`) };
}

const marksIn = async (code: string, json: unknown) => (await resultOf(filesWith(code, json))).marks;

describe('code that compares in vain', () => {
  const labels = ['alder', 'birch', 'cedar', 'elder', 'hazel', 'larch', 'maple', 'rowan', 'willow'];
  const bySwitch = jsonNetConverter(
    `switch ((string)json["kind"]) { ${labels.map((each) => `case "${each}":  return new Fern();`).join(' ')} } Log.Skipped(json); return Vendor.Blank;`,
  );
  const byList = jsonNetConverter(
    'if (!Names.All.Contains((string)json["kind"])) Log.Skipped(json); return json.ToObject<Fern>();',
  ).concat(
    `static class Names { public static readonly List<string> All = new() { ${labels.map((each) => `"${each}"`)} }; }`,
  );

  it.each([bySwitch, byList])('marks a tag that is near one of its own, and no other', async (code) => {
    expect(await marksIn(code, [{ kind: 'brich' }])).toEqual(['warning: "brich" is probably a typo for "birch"']);
    expect(await marksIn(code, [{ kind: 'spruce' }])).toEqual([]);
  });

  it('marks a key that is near one which it looks for', async () => {
    const code = jsonNetConverter(
      'var fern = new Fern { Fronds = (int?)json["leaves"] ?? 0 }; Log.Seen(json); return fern;',
    );
    expect(await marksIn(code, [{ laeves: 2 }])).toEqual([expect.stringMatching(/^warning: .*`laeves`/)]);
    expect(await marksIn(code, [{ leaves: 2, leavers: 1 }, { roots: 1 }])).toEqual([]);
  });

  it('takes a text that is compared with a single word for data', async () => {
    const code = jsonNetConverter(
      'var fern = new Fern { Fronds = (string)json["name"] == "plain" ? 0 : 1 }; Log.Seen(json); return fern;',
    );
    expect(await marksIn(code, [{ name: 'plains' }])).toEqual([]);
  });
});

describe('hints that the program completes before it reads them', () => {
  const code = `${JSON_NET} using System.Text.RegularExpressions;
    namespace Loom.Threads { public abstract class Yarn { } public class Silk : Yarn { public int Sheen; } }
    namespace Loom.Dyes { public class Silk { public int Sheen; } }
    public class Cloth { public string Name; }
    static class Program { public static object Good() => JsonConvert.DeserializeObject<Cloth>(
      Regex.Replace(File.ReadAllText("good.json"), Vendor.Short, Vendor.Long), new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto }); }`;
  const cloth = (warp: object) => ({ Name: 'Twill', Warp: warp });

  it('presumes the class that the last word names, in the namespace of the others', async () => {
    const { workspace } = openWorkspace(filesWith(code, cloth({ $type: 'Threads:Silk', Sheen: 1 })));
    const { resolution } = (await workspace.analyse(uriOf('good.json'))) as BoundDocument;
    expect([...resolution.choices].map(({ type }) => type?.name)).toEqual(['Cloth', 'Loom.Threads.Silk']);
    expect(resolution.problems).toEqual([]);
  });

  it('marks a slip in a member', async () => {
    expect(await marksIn(code, cloth({ $type: 'Threads:Silk', Sheen: 'high' }))).toEqual([
      expect.stringMatching(/^warning: This is probably/),
    ]);
  });
});

it('marks a hint into an unread assembly that is a slip away from the others', async () => {
  const code = `${JSON_NET} public abstract class Pawn { } ${reading('JsonConvert.DeserializeObject<List<Pawn>>(text, new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto })')}`;
  const pawns = ['Knight', 'Knight', 'Knihgt', 'Rook'].map((name) => ({ $type: `Chess.${name}, Chess` }));
  const files = {
    ...filesWith(code, pawns),
    'App.csproj':
      '<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="Chess" /></ItemGroup></Project>',
  };
  expect((await resultOf(files)).marks).toEqual([
    'warning: "Chess.Knihgt, Chess" is probably a typo for "Chess.Knight, Chess"',
  ]);
});

describe('a hint that names a class of the program’s', () => {
  const classes = `${JSON_NET} namespace Mod; public class Glow : Vendor.IEffect { public int Radius; public int Hue; }`;
  const glow = { $type: 'Mod.Glow, App', Radius: 1, Heu: 2 };
  const expected = { builds: 'Wand Glow', marks: ['warning: `Heu` is probably a typo for `Hue`'] };
  const read = reading('JsonConvert.DeserializeObject<Wand>(text)');

  it('counts in the place of a package’s type', async () => {
    expect(
      await resultOf(filesWith(`${classes} public class Wand { public Vendor.IEffect Tip; } ${read}`, { Tip: glow })),
    ).toEqual(expected);
  });

  it('counts in a value that a converter keeps for later', async () => {
    const code = `${classes} public class Wand { [JsonConverter(typeof(Keeper))] public Dictionary<string, object> Extras; } ${read}
      class Keeper : JsonConverter { public override object ReadJson(JsonReader reader, Type type, object old, JsonSerializer serializer) =>
        JObject.Load(reader).Properties().ToDictionary(each => each.Name, each => (object)each.Value); }`;
    expect(await resultOf(filesWith(code, { Extras: { tip: glow } }))).toEqual(expected);
  });
});

describe('an attribute of the program’s own', () => {
  const unknownConverter = '[JsonConverter(typeof(Vendor.KindConverter))]';
  const read = reading('JsonConvert.DeserializeObject<List<Bell>>(text)');
  it.each([
    `${unknownConverter} [Kind("hand", typeof(Small)), Kind("tower", typeof(Great))] public class Bell { } public class Small : Bell { } public class Great : Bell { }`,
    `${unknownConverter} public class Bell { } [Kind(typeof(Bell), "hand")] public class Small : Bell { } [Kind(typeof(Bell), "tower")] public class Great : Bell { }`,
  ])('shows which subclass has which tag', async (classes) => {
    expect(await resultOf(filesWith(JSON_NET + classes + read, [{ kind: 'tower' }, { kind: 'hand' }]))).toEqual({
      builds: 'Great Small',
      marks: [],
    });
  });
});

describe('the items of a collection whose converter is unknown', () => {
  const code = `${JSON_NET} public class Peg { public int Height; public string Wood; }
    public class Rack { [JsonConverter(typeof(Vendor.Quick))] public Dictionary<string, List<Peg>> Rows; }
    ${reading('JsonConvert.DeserializeObject<Rack>(text)')}`;
  const files = filesWith(code, { Rows: { top: [{ Heigth: 1, Wood: 'ash' }] } });

  it('are presumed to be of the declared class', async () => {
    expect(await resultOf(files)).toEqual({
      builds: 'Rack Peg',
      marks: ['warning: `Heigth` is probably a typo for `Height`'],
    });
  });

  it('say on hover that they are not checked, and why', async () => {
    const analysis = await openWorkspace(files).workspace.analyse(uriOf('good.json'));
    const shown = await hover(analysis, files['good.json'].indexOf('Wood'), async () => 'url');
    expect(shown?.markdown).toMatch(/Not checked: .*Quick/);
  });
});

it('reads a class that no load names with the settings that the program uses elsewhere, before and after init', async () => {
  const code = `${TEXT_JSON} public class Status { public bool IsUp { get; set; } }
    public class Ferry { public string HomePort { get; set; } public List<Cargo> CargoList { get; set; } }
    [JsonDerivedType(typeof(Crate), "crate")] public abstract class Cargo { } public class Crate : Cargo { public int NetWeight { get; set; } }
    static class Client { static readonly JsonSerializerOptions Options = new() { PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower };
      public static Status Ping(Stream body) => JsonSerializer.Deserialize<Status>(body, Options); }`;
  const files = filesWith(
    code,
    { 'home-port': 'Oban', 'cargo-list': [{ $type: 'crate', 'net-wieght': 1 }] },
    'ferry.json',
  );
  const expected = { builds: 'Ferry Crate', marks: ['warning: `net-wieght` is probably a typo for `net-weight`'] };
  expect(groundsOf((await openWorkspace(files).workspace.analyse(uriOf('ferry.json'))) as BoundDocument)).toBe(
    'classes',
  );
  expect(await resultOf(files, 'ferry.json')).toEqual(expected);
  expect(await resultOf(await withMap(files), 'ferry.json')).toEqual(expected);
});
