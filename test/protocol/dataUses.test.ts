import { expect, it } from 'vitest';
import { edited, modern, serve } from './serve';

const CODE = `using System.IO;
using Newtonsoft.Json;
namespace Zoo;
public enum Diet { Meat, Plants }
public class Animal
{
    public int Age { get; set; }
    public Diet Diet { get; set; }
}
public class Otter : Animal { }
class Loader
{
    static readonly JsonSerializerSettings Settings = new() { TypeNameHandling = TypeNameHandling.Auto };
    Animal[] River() => JsonConvert.DeserializeObject<Animal[]>(File.ReadAllText("pens/river.json"), Settings);
    Animal[] Field() => JsonConvert.DeserializeObject<Animal[]>(File.ReadAllText("pens/field.json"), Settings);
}`;
const RIVER = '[{ "Age": 1, "Diet": "Meat" }, { "$type": "Zoo.Otter, Zoo", "Age": 2 }]';
const FIELD = '[{ "Age": 3, "Diet": "Meat", "Dite": 0 }]';

async function zoo() {
  const files = { 'Zoo.cs': CODE, 'pens/river.json': RIVER, 'pens/field.json': FIELD };
  const client = await serve(files, modern, { usesCommand: 'uses', ruleUrl: 'manual:{code}' });
  await client.open('Zoo.cs', 'csharp');
  const lenses = await client.request('textDocument/codeLens', { textDocument: { uri: client.uri('Zoo.cs') } });
  /** The one diagnostic that an edit brings, and what each of its fixes makes of the files. */
  const edit = async (from: string, to: string) => {
    const text = CODE.replace(from, to);
    await client.change('Zoo.cs', { text });
    await expect.poll(() => client.diagnostics('Zoo.cs')?.length, { timeout: 30_000 }).toBe(1);
    const diagnostic = client.diagnostics('Zoo.cs')![0];
    const params = {
      textDocument: { uri: client.uri('Zoo.cs') },
      range: diagnostic.range,
      context: { diagnostics: [] },
    };
    const fixes: Record<string, Record<string, string>> = {};
    for (const action of await client.request('textDocument/codeAction', params)) {
      fixes[action.title] = {};
      for (const { textDocument, edits } of (await client.request('codeAction/resolve', action)).edit.documentChanges) {
        const [name, before] = Object.entries({ ...files, 'Zoo.cs': text }).find(
          ([each]) => client.uri(each) === textDocument.uri,
        )!;
        fixes[action.title][name] = edited(before, edits);
      }
    }
    return { diagnostic, line: text.split('\n')[diagnostic.range.start.line].trim(), fixes };
  };
  return { ...client, lenses, edit };
}

it('counts the uses of each class, in closed files too, and lists them', async () => {
  const { lenses, request } = await zoo();
  expect(lenses).toMatchObject([
    { range: { start: { line: 4 } }, command: { title: '2 uses in 2 JSON files', command: 'uses' } },
    { range: { start: { line: 9 } }, command: { title: '1 use in 1 JSON file' } },
  ]);
  expect(await request('knownTypes/uses', { type: lenses[0].command.arguments[2] })).toHaveLength(2);
});

it('shows on a renamed member what it breaks, and not what was wrong before', async () => {
  const client = await zoo();
  const { diagnostic, line, fixes } = await client.edit('int Age', 'int Years');
  expect([line, diagnostic.message, diagnostic.codeDescription]).toEqual([
    'public int Years { get; set; }',
    expect.stringMatching(/^This edit breaks 3 values in 2 files: Animal has no member 'Age'/),
    { href: 'manual:unknown-member' },
  ]);
  expect(fixes).toEqual({
    'Change "Age" to "Years" in every file': {
      'pens/river.json': RIVER.replaceAll('Age', 'Years'),
      'pens/field.json': FIELD.replace('Age', 'Years'),
    },
    'Keep the JSON name "Age" with [JsonProperty]': {
      'Zoo.cs': CODE.replace('public int Age', '[JsonProperty("Age")]\n    public int Years'),
    },
  });
  await client.change('Zoo.cs', { text: Object.values(fixes)[1]['Zoo.cs'] });
  await client.request('textDocument/codeLens', { textDocument: { uri: client.uri('Zoo.cs') } });
  await client.codes('Zoo.cs').toEqual([]);
});

it('respells a renamed enum value in every file', async () => {
  const { diagnostic, fixes } = await (await zoo()).edit('Meat', 'Fish');
  expect(diagnostic.severity).toBe(1);
  expect(fixes).toEqual({
    'Change "Meat" to "Fish" in every file': {
      'pens/river.json': RIVER.replace('Meat', 'Fish'),
      'pens/field.json': FIELD.replace('Meat', 'Fish'),
    },
  });
});

it('respells the hints of a renamed class', async () => {
  const { fixes } = await (await zoo()).edit('class Otter', 'class Otters');
  expect(Object.values(fixes)).toEqual([{ 'pens/river.json': RIVER.replace('Otter', 'Otters') }]);
});

it.each([
  ['Age', 3],
  ['Meat', 2],
])('finds the references to %s', async (word, count) => {
  const client = await zoo();
  await client.open('pens/river.json');
  const params = { ...client.at('pens/river.json', RIVER.indexOf(word)), context: { includeDeclaration: false } };
  expect(await client.request('textDocument/references', params)).toHaveLength(count);
});
