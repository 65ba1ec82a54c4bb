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

it('finds the serializer, its options, the root and the project', async () => {
  const { map, summary } = await initIn(`
    === app/App.csproj
    <Project />
    === app/Events.cs
    using System.Text.Json; using System.Text.Json.Serialization;
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "is"), JsonDerivedType(typeof(Login), "in")]
    public abstract class Event { static JsonSerializerOptions O = new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase }; }
    public class Login : Event { public string UserName { get; set; } }
    === app.tests/Tests.csproj
    <Project />
    === app.tests/Fake.cs
    public class Fake : Event { }
    === logs/a.log
    { "is": "in", "userName": "a" }
    { "is": "in", "userName": "b" }
  `);
  expect(map).toEqual({
    serializer: 'system-text-json',
    options: { namingPolicy: 'camelCase' },
    sources: ['app/**/*.cs'],
    documents: [{ files: ['logs/*.log'], root: 'Event' }],
  });
  expect(summary).toBe('2 of 2 hinted objects in 1 file now resolve.');
});

it('takes bare class names and comments as allowed', async () => {
  const { map } = await initIn(`
    === Config.cs
    public class Config { public Step[] Steps; static Config Load() => new JavaScriptSerializer().Deserialize<Config>(""); }
    public abstract class Step { } public class Wait : Step { public int Seconds; }
    === run.json
    { /* slow */ "Steps": [{ "__type": "Wait", "Seconds": 3 }] }
  `);
  expect(map).toMatchObject({
    serializer: 'javascriptserializer',
    options: { shortNames: true, comments: true },
    documents: [{ root: 'Config' }],
  });
});

it('notices an assembly name that the loader rewrites', async () => {
  const { map } = await initIn(`
    === Game.Core.csproj
    <Project />
    === Item.cs
    using Newtonsoft.Json;
    namespace Game; public class Item { public int Worth; static string Fix(string name) => name.Replace(", Game", ", Game.Core"); }
    === a.json
    { "$type": "Game.Item, Game", "Worth": 1 }
  `);
  expect(map.options).toEqual({ assemblyAliases: ['Game'] });
});

it('stands in for a converter whose classes state their tags', async () => {
  const { map, summary, doubts } = await initIn(`
    === Parts.cs
    using Newtonsoft.Json;
    [JsonConverter(typeof(PartConverter))] public abstract class Part { public abstract string Type { get; set; } }
    public class TextPart : Part { public override string Type { get; set; } = "text"; public string Words; }
    public class RowPart : Part { public override string Type { get; set; } = "row"; public Part[] Items; }
    === a.json
    { "type": "row", "items": [{ "type": "text", "words": "hi" }] }
  `);
  expect(map.types).toEqual({ Part: { resolveBy: 'property', discriminator: 'type', fallback: 'any' } });
  expect(map.rules).toEqual({ 'missing-member': 'warning', 'invalid-value': 'warning' });
  expect([summary, ...doubts]).toEqual([expect.stringContaining('2 of 2'), expect.stringContaining('guessed')]);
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
  expect(summary).toContain('4 of 4');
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
