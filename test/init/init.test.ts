import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import { proposeMap } from '../../server/src/init';
import { globsFor } from '../../server/src/init/globs';
import { diagnoseAll } from '../support/applyFixes';
import { openFixture } from '../support/fixture';
import { ROOT } from '../support/memoryFileSystem';

/** Whatever it writes must check clean. */
async function initIn(source: string) {
  const { workspace, files } = openFixture(source);
  const proposal = await proposeMap(workspace, ROOT);
  const diagnostics = await diagnoseAll({ ...files, 'known-types.json': proposal.text! });
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return { ...proposal, map: parse(proposal.text!) };
}

it('binds the files that a load names, and leaves its settings in the code', async () => {
  const { map, summary, doubts } = await initIn(`
    === Events.cs
    using System.IO; using System.Text.Json; using System.Text.Json.Serialization;
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "is"), JsonDerivedType(typeof(Login), "in")]
    public abstract class Event { }
    public class Login : Event { public string UserName { get; set; } }
    static class Store {
      static readonly JsonSerializerOptions Options = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
      static T Read<T>(string path) => JsonSerializer.Deserialize<T>(File.ReadAllText(path), Options);
      static void Main() { foreach (var path in Directory.GetFiles("logs", "*.log")) Read<Event>(path); }
    }
    === logs/a.log
    { "is": "in", "user_name": "a" }
    { "is": "in", "user_name": "b" }
  `);
  expect(map).toEqual({
    serializer: 'system-text-json',
    sources: ['**/*.cs'],
    documents: [{ files: ['logs/*.log'], root: 'Event' }],
  });
  expect(summary).toBe("It binds 1 file, with 2 objects of the program's own classes.");
  expect(doubts).toEqual([]);
});

it('binds by fit where no path can be told, and says so', async () => {
  const { map, doubts } = await initIn(`
    === Config.cs
    using Newtonsoft.Json;
    public class Config {
      public string Title; public int Retries; public bool IsQuiet;
      public static Config Load(string text) => JsonConvert.DeserializeObject<Config>(text);
    }
    === run.json
    { "Title": "a", "Retries": 3, "IsQuiet": true }
    === other.json
    { "Title": "a", "Pages": 3, "Author": "b" }
  `);
  expect(map.documents).toEqual([{ files: ['run.json'], root: 'Config', inferred: true }]);
  expect(doubts).toContainEqual(expect.stringContaining('inferred'));
});

it('finds a root by its hints where no load is in sight', async () => {
  const { map } = await initIn(`
    === Events.cs
    using System.Text.Json.Serialization;
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "is"), JsonDerivedType(typeof(Login), "in")]
    public abstract class Event { }
    public class Login : Event { public string UserName { get; set; } }
    === a.json
    { "is": "in", "userName": "a" }
  `);
  expect(map.documents).toEqual([{ files: ['a.json'], root: 'Event', inferred: true, options: { preset: 'web' } }]);
});

it('accepts an assembly name that the loader rewrites', async () => {
  const { summary } = await initIn(`
    === Game.Core.csproj
    <Project />
    === Item.cs
    using System.IO; using Newtonsoft.Json;
    namespace Game;
    public class Item {
      public int Worth;
      static Item Load() => JsonConvert.DeserializeObject<Item>(
        File.ReadAllText("a.json").Replace(", Game", ", Game.Core"),
        new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto });
    }
    === a.json
    { "$type": "Game.Item, Game", "Worth": 1 }
  `);
  expect(summary).toContain('1 object');
});

it('goes by the tags that classes state, where their converter cannot be followed', async () => {
  const { summary } = await initIn(`
    === Parts.cs
    using System.IO; using Newtonsoft.Json;
    [JsonConverter(typeof(PartConverter))] public abstract class Part {
      public abstract string Type { get; }
      static Part Load() => JsonConvert.DeserializeObject<Part>(File.ReadAllText("parts/a.json"));
    }
    public class TextPart : Part { public override string Type => "text"; public int Words; }
    public class RowPart : Part { public override string Type => "row"; public Part[] Items; }
    === parts/a.json
    { "type": "row", "items": [{ "type": "text", "words": "12 or so" }, { "type": "other" }] }
  `);
  expect(summary).toContain('2 objects');
});

it('only warns of text after the value, where the program reads from a JsonTextReader', async () => {
  const severitiesWith = async (call: string) => {
    const { workspace, files } = openFixture(`
      === Note.cs
      using System.IO; using Newtonsoft.Json;
      public class Note { public string Text; static Note Load() => ${call}; }
      === notes/a.json
      { "Text": "a" }}
    `);
    const { text } = await proposeMap(workspace, ROOT);
    return (await diagnoseAll({ ...files, 'known-types.json': text! })).map(({ severity }) => severity);
  };
  const streamed = 'new JsonSerializer().Deserialize<Note>(new JsonTextReader(File.OpenText("notes/a.json")))';
  expect(await severitiesWith(streamed)).toEqual(['warning']);
  expect(await severitiesWith('JsonConvert.DeserializeObject<Note>(File.ReadAllText("notes/a.json"))')).toEqual([
    'error',
  ]);
});

it.each([
  [
    'a converter that has the name of a library’s',
    `public class Note { [JsonConverter(typeof(StringEnumConverter<int>))] public Box<int> Mood { get; set; } }
    public class Box<T> { public Box(string text) { } }
    class StringEnumConverter<T> : JsonConverter<Box<T>> {
      public override Box<T> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => new(reader.GetString());
    }`,
  ],
  ['a member that a generator adds', 'public partial class Note { [ObservableProperty] private string _mood; }'],
  ['a skipped member that always has the value', 'public class Note { public string Mood => "calm"; }'],
])('finds no fault in %s', async (_, classes) => {
  const { map } = await initIn(`
    === Note.cs
    using System; using System.IO; using System.Text.Json; using System.Text.Json.Serialization;
    ${classes}
    class Store { Note Load() => JsonSerializer.Deserialize<Note>(File.ReadAllText("notes/a.json")); }
    === notes/a.json
    { "Mood": "calm" }
  `);
  expect(map.documents).toMatchObject([{ root: 'Note' }]);
});

it('names the classes under an [OnError] method, and faults nothing there', async () => {
  const { summary } = await initIn(`
    === Note.cs
    using System.IO; using Newtonsoft.Json;
    public class Page { public int Lines; }
    public class Note {
      public Page Page;
      [OnError] void Forgive(StreamingContext _, ErrorContext error) => error.Handled = true;
      static Note Load() => JsonConvert.DeserializeObject<Note>(File.ReadAllText("notes/a.json"));
    }
    === notes/a.json
    { "Page": { "Lines": "many" } }
  `);
  expect(summary).toContain('2 objects');
});

it('learns types from captures, with shared members in a base', async () => {
  const { map } = await initIn(`
    === captures/1.capture
    { "d": [{ "__type": "Dog:#Zoo", "Name": "a", "Tricks": [1] }, { "__type": "Cat:http://zoo.example/", "Name": null, "Home": { "Zip": 1 } }] }
  `);
  expect(map).toEqual({
    serializer: 'datacontract',
    documents: [{ files: ['captures/*.capture'], root: 'List<Zoo.Item>', at: '/d' }],
    types: {
      'Zoo.Item': { abstract: true, members: { Name: 'string' }, knownTypes: ['Zoo.Dog', 'Cat'] },
      'Zoo.Dog': { extends: 'Zoo.Item', members: { Tricks: 'List<int>' } },
      Cat: {
        extends: 'Zoo.Item',
        contract: { name: 'Cat', namespace: 'http://zoo.example/' },
        members: { Home: 'Home' },
      },
      Home: { members: { Zip: 'int' } },
    },
  });
});

it('learns recursive types, and tags that are no class names', async () => {
  const { summary } = await initIn(`
    === tree.json
    { "kind": "list", "children": [{ "kind": "string", "text": "a" }, { "kind": "list", "children": [{ "kind": 7, "n": 1.5 }, { "note": 1 }] }] }
  `);
  expect(summary).toBe('It binds 1 file, with 5 objects of learnt types.');
});

it('skips dependencies, ignored files, well-known files and a mere member called type', async () => {
  const hinted = '{ "__type": "Dog:#Zoo" }';
  const skipped = [
    'node_modules/p/a.json',
    'out/a.json',
    'in/a.tmp.json',
    'package.json',
    'bin/a.json',
    'mapped/a.json',
  ];
  const { workspace } = openFixture(
    `=== .gitignore\nout/\n=== in/.gitignore\n*.tmp.json\n=== mapped/known-types.json\n{}\n=== car.json\n{ "type": "van" }\n${skipped.map((path) => `=== ${path}\n${hinted}\n`).join('')}`,
  );
  expect(await proposeMap(workspace, ROOT)).toMatchObject({
    text: undefined,
    summary: expect.stringContaining('No JSON'),
  });
});

it('stops when it is cancelled', async () => {
  const { workspace } = openFixture('=== a.json\n{ "__type": "Dog:#Zoo" }');
  expect(await proposeMap(workspace, ROOT, { isCancelled: () => true })).toMatchObject({
    text: undefined,
    summary: 'Init was cancelled.',
  });
});

it.each([
  [['d/a/1.json', 'd/b/2.json'], [], ['d/**/*.json']],
  [['d/a.card.json', 'd/b.card.json'], ['d/a.data.json', 'd/b.data.json'], ['d/*.card.json']],
  [['d/1.json', 'd/2.json', 'd/3.json'], ['d/x.json'], ['d/*.json', '!d/x.json']],
  [['1.json'], [], ['1.json']],
])('writes short globs for %j beside %j', (wanted, others, globs) => {
  expect(globsFor(wanted, [...wanted, ...others])).toEqual(globs);
});
