// After a keystroke that changes no result, every place in the C# file is still given where it now stands.
import { expect, it } from 'vitest';
import { COOKBOOK } from '../support/cookbook';
import { edited, modern, serve } from './serve';

const SOUP = '{ "Steps": [{ "op": "heat", "Degrees": 90, "Degres": 5 }] }';
const typeIn = (code: string) => code.replace('return now + 1;', 'now--;\n\n        return now + 1;');
const TYPED = typeIn(COOKBOOK);
const lineOf = (text: string, part: string) => text.split('\n').findIndex((line) => line.includes(part));

async function afterTyping(code = COOKBOOK) {
  const client = await serve({ 'Code.cs': code, 'recipes/soup.json': SOUP }, modern, { usesCommand: 'uses' });
  const lenses = () => client.request('textDocument/codeLens', { textDocument: { uri: client.uri('Code.cs') } });
  await client.open('recipes/soup.json');
  await client.open('Code.cs', 'csharp');
  await client.codes('recipes/soup.json').toContain('unknown-member');
  await lenses();
  const text = typeIn(code);
  await client.change('Code.cs', { text });
  return { ...client, lenses, text };
}

it('moves links, related places and lenses', async () => {
  const client = await afterTyping();
  const at = client.at('recipes/soup.json', SOUP.indexOf('Degrees'));
  const [member, owner] = [lineOf(TYPED, 'int Degrees'), lineOf(TYPED, 'class Heat')];
  expect((await client.request('textDocument/hover', at)).contents.value).toContain(`Code.cs#L${member + 1},16`);
  expect(await client.request('textDocument/definition', at)).toMatchObject([{ range: { start: { line: member } } }]);
  await expect
    .poll(() => client.diagnostics('recipes/soup.json')?.[0].relatedInformation?.[0].location.range.start)
    .toEqual({ line: owner, character: 13 });
  expect(await client.lenses()).toContainEqual(
    expect.objectContaining({ range: { start: { line: owner, character: 13 }, end: { line: owner, character: 17 } } }),
  );
});

it('writes a fix where the class now stands', async () => {
  const client = await afterTyping();
  const actions = await client.actions('recipes/soup.json', SOUP.indexOf('Degres'));
  const add = actions.find(({ title }: { title: string }) => title.startsWith('Add "Degres"'));
  const [{ edits }] = (await client.request('codeAction/resolve', add)).edit.documentChanges;
  const member = 'public int Degrees { get; set; }\n';
  expect(edited(TYPED, edits)).toBe(TYPED.replace(member, `${member}    public int Degres { get; set; }\n`));
});

it('moves the hovers, diagnostics and fixes of JSON in a string', async () => {
  const call = 'JsonConvert.DeserializeObject<Heat>("{ \'Degres\': 5 }")';
  const client = await afterTyping(`${COOKBOOK}class Sample { object Read() => ${call}; }`);
  const line = lineOf(client.text, 'class Sample');
  const character = client.text.split('\n')[line].indexOf("'Degres");
  await expect
    .poll(() => client.diagnostics('Code.cs')?.map(({ range }) => range.start))
    .toEqual([{ line, character }]);
  const hover = await client.request('textDocument/hover', client.at('Code.cs', character - 2, line));
  expect(hover).toMatchObject({ contents: { value: expect.stringContaining('Heat') }, range: { start: { line } } });
  const [{ range }] = client.diagnostics('Code.cs')!;
  const params = { textDocument: { uri: client.uri('Code.cs') }, range, context: { diagnostics: [] } };
  const [action] = await client.request('textDocument/codeAction', params);
  const [{ edits }] = (await client.request('codeAction/resolve', action)).edit.documentChanges;
  expect(edited(client.text, edits)).toBe(client.text.replace('Degres', 'Degrees'));
});

it('moves a diagnostic in the C#, and offers its fix there', async () => {
  const recipe = 'class Recipe { public Menu Menu { get; set; }';
  const menu = 'public class Menu { public int A { get; set; } [JsonProperty("A")] public int B { get; set; } }';
  const client = await afterTyping(COOKBOOK.replace('class Recipe {', recipe) + menu);
  const start = { line: lineOf(client.text, 'class Menu'), character: menu.indexOf('B {') };
  await expect.poll(() => client.diagnostics('Code.cs')?.map(({ range }) => range.start)).toEqual([start]);
  const [{ range }] = client.diagnostics('Code.cs')!;
  const params = { textDocument: { uri: client.uri('Code.cs') }, range, context: { diagnostics: [] } };
  const [action] = await client.request('textDocument/codeAction', params);
  expect(action).toMatchObject({ title: 'Add [JsonIgnore] to Menu.B', diagnostics: [{ range }] });
});
