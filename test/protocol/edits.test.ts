// No edit reaches a text other than the one that it was made for, and none leaves the workspace worse off.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { SOUND, unusableClass } from '../support/disk';
import { edited, farm, modern, serve } from './serve';

const CODE = `using System.Runtime.Serialization;
namespace Port;
[DataContract] public class Ship { public const string Word = "Grüß"; }
[DataContract] public class Tug : Ship { }
`;
const REGISTERED = CODE.replace(
  '[DataContract] public class Ship',
  '[DataContract] [KnownType(typeof(Tug))] public class Ship',
);
const map = { serializer: 'datacontract', sources: ['*.cs'], documents: [{ files: ['*.json'], root: 'Ship' }] };

async function port(files: Record<string, string | Uint8Array>, capabilities: object = modern, options = {}) {
  const client = await serve(
    { 'known-types.json': map, 'Ships.cs': CODE, 'a.json': '{ "__type": "Tug:#Port" }', ...files },
    capabilities,
    options,
  );
  await client.open('a.json');
  await client.codes('a.json').toHaveLength(1);
  const titles = async () => (await client.actions('a.json', 15)).map(({ title }: { title: string }) => title);
  return { ...client, titles };
}

it.each([
  ['that carries its edit', { workspace: modern.workspace }],
  ['that is resolved', modern],
])('makes a fix %s for the C# as it is, when it has changed unannounced', async (_, capabilities) => {
  const client = await port({}, capabilities);
  const heading = '// A licence, added by a tool.\r\n\n';
  const change = () => fs.writeFileSync(path.join(client.folder, 'Ships.cs'), heading + CODE);
  if (capabilities !== modern) change();
  const [action] = await client.actions('a.json', 15);
  change();
  const { edit } = await client.request('codeAction/resolve', action);
  expect(edited(heading + CODE, edit.documentChanges[0].edits)).toBe(heading + REGISTERED);
});

it('refuses a fix whose problem an unannounced change has cured, and clears the problem', async () => {
  const client = await port({});
  const [action] = await client.actions('a.json', 15);
  fs.writeFileSync(path.join(client.folder, 'Ships.cs'), REGISTERED);
  await expect(client.request('codeAction/resolve', action)).rejects.toThrow('have changed');
  await client.codes('a.json').toEqual([]);
});

it('renames in a map that has changed unannounced', async () => {
  const client = await serve(farm({ 'a.json': SOUND }), modern);
  await client.open('a.json');
  await client.codes('a.json').toEqual([]);
  const text = JSON.stringify(farm({})['known-types.json']);
  fs.writeFileSync(path.join(client.folder, 'known-types.json'), text);
  const { documentChanges } = await client.request('textDocument/rename', {
    ...client.at('a.json', 15),
    newName: 'Bilge',
  });
  expect(edited(text, documentChanges[0].edits)).toBe(text.replaceAll('Pump', 'Bilge'));
});

it('edits a Windows-1252 file only while it is open in that encoding', async () => {
  const client = await port({ 'Ships.cs': Buffer.from(CODE, 'latin1') });
  const fix = async () => client.request('codeAction/resolve', (await client.actions('a.json', 15))[0]);
  const refusal = {
    message: expect.stringContaining('Ships.cs is not UTF-8'),
    data: { misread: [{ codePage: 'windows-1252' }] },
  };
  await expect(fix()).rejects.toMatchObject(refusal);
  await client.open('Ships.cs', 'csharp', 'utf8');
  await expect(fix()).rejects.toMatchObject(refusal);
  await client.open('Ships.cs', 'csharp', 'latin1');
  expect(edited(CODE, (await fix()).edit.documentChanges[0].edits)).toBe(REGISTERED);
});

it('offers to rename a contract only when no file uses it', async () => {
  const files = { 'Ships.cs': REGISTERED, 'a.json': '{ "__type": "Tugg:#Port" }' };
  const title = 'Map "Tugg:#Port" onto Port.Tug in Ships.cs';
  expect(await (await port(files)).titles()).toContain(title);
  expect(await (await port({ ...files, 'b.json': '{ "__type": "Tug:#Port" }' })).titles()).not.toContain(title);
});

it('tries a fix in a large workspace when it is picked, and names the files that it would harm', async () => {
  const others = Object.fromEntries(
    Array.from({ length: 400 }, (_, index) => [`${index}.json`, '{ "Decks": "many" }']),
  );
  const client = await port({ ...others, 'a.json': '{             "Decks": 1 }' });
  const action = (await client.actions('a.json', 15)).find(({ title }: { title: string }) =>
    title.startsWith('Add "Decks"'),
  );
  await expect(client.request('codeAction/resolve', action)).rejects.toThrow(
    'new problems in 0.json and 399 other files',
  );
});

it('leaves a fix to another file to the command of a client that has one', async () => {
  const client = await port({}, modern, { fixCommand: 'apply' });
  const { edit, command } = await client.request('codeAction/resolve', (await client.actions('a.json', 15))[0]);
  expect([edit, command.command]).toEqual([undefined, 'apply']);
  const { documentChanges } = await client.request('knownTypes/fix', command.arguments[0]);
  expect(edited(CODE, documentChanges[0].edits)).toBe(REGISTERED);
});

it('reports and fixes a fault of a class in the C#, where it registers nothing but fixes', async () => {
  const code = unusableClass['Bake.cs'];
  const client = await serve(unusableClass, {}, { selectsOnlyJson: true });
  await client.open('Bake.cs', 'csharp');
  await client.codes('Bake.cs').toEqual(['unusable-type']);
  expect(client.registered.map(({ method }) => method)).toEqual(['textDocument/codeAction']);
  const [{ edit }] = await client.actions('Bake.cs', code.indexOf('degrees'));
  await client.change('Bake.cs', { text: edited(code, Object.values(edit.changes)[0] as []) });
  await client.codes('Bake.cs').toEqual([]);
});
