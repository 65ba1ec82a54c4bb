// JSON in C# strings and the map's `discover`, on the command line and over the protocol.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { edited, modern, serve } from '../protocol/serve';
import { cli, diagnosticsIn, folderWith } from '../support/disk';
import { MODEL, program, reading } from './support';

const LATE = reading('@"{""Name"":""é"",""$type"":""dog""}"');
const SOUND = reading('@"{""$type"":""dog"",""Name"":""é""}"');
const files = { 'Model.cs': MODEL, 'Program.cs': LATE };
const columnOf = (text: string) => LATE.split('\n')[4].indexOf(text);

it.each([[[]], [['.']], [['Program.cs']]])('check %j reports at the line and column in the C#', (paths) => {
  const { status, stdout } = cli(folderWith(files), ['check', '--format', 'json', ...paths]);
  expect([status, JSON.parse(stdout).diagnostics]).toMatchObject([
    1,
    [{ file: 'Program.cs', line: 5, column: columnOf('""$type') + 1, pointer: '/$type', code: 'misplaced-hint' }],
  ]);
});

it('explains a literal', () => {
  const { stdout } = cli(folderWith({ ...files, 'Program.cs': SOUND }), ['explain', '--format', 'json']);
  expect(JSON.parse(stdout).objects).toMatchObject([
    { file: 'Program.cs', line: 5, column: columnOf('{') + 1, type: 'Dog' },
  ]);
});

it.each(['utf8', 'latin1', 'utf16le'] as const)('--fix keeps %s and the line ends', (encoding) => {
  const bytes = (text: string) =>
    Buffer.from((encoding === 'latin1' ? '' : '\uFEFF') + text.replaceAll('\n', '\r\n'), encoding);
  const folder = folderWith({ ...files, 'Program.cs': bytes(LATE) });
  expect(cli(folder, ['check', '--fix']).status).toBe(0);
  expect(fs.readFileSync(path.join(folder, 'Program.cs'))).toEqual(bytes(SOUND));
});

const loading = {
  ...files,
  'Shelf.cs': program('object M() => JsonSerializer.Deserialize<Box>(File.ReadAllText("data/box.json"));').replace(
    'Program',
    'Shelf',
  ),
  'data/box.json': '{ "Size": "x", "Colour": 1 }',
};
const placesWith = (map: object) =>
  diagnosticsIn(folderWith({ ...loading, 'known-types.json': map })).map(({ file, severity }) => `${severity} ${file}`);

it('a map binds nothing new', () => {
  expect(placesWith({ sources: ['*.cs'] })).toEqual([]);
});

it('a map with `discover` also checks the files and literals that its sources load', () => {
  const inData = ['error data/box.json', 'warning data/box.json'];
  expect(placesWith({ sources: ['*.cs'], discover: true })).toEqual([...inData, 'error Program.cs']);
  expect(placesWith({ sources: ['*.cs', '!Program.cs'], discover: true })).toEqual(inData);
  expect(placesWith({ discover: true })).toEqual(['warning known-types.json']);
});

it('an entry and the rules of such a map still win', () => {
  const documents = [{ files: ['data/*.json'], root: 'any' }];
  const map = { sources: ['*.cs'], discover: true, documents, rules: { 'misplaced-hint': 'warning' } };
  expect(placesWith(map)).toEqual(['warning Program.cs']);
});

it('the editor gets a squiggle, a hover and a fix, and follows the typing', async () => {
  const client = await serve(files, modern);
  await client.open('Program.cs', 'csharp');
  await client.codes('Program.cs').toEqual(['misplaced-hint']);
  const textDocument = { uri: client.uri('Program.cs') };
  const hoverAt = (text: string) =>
    client.request('textDocument/hover', { textDocument, position: { line: 4, character: columnOf(text) } });
  expect([(await hoverAt('{')).contents.value, await hoverAt('Deserialize')]).toEqual([
    expect.stringContaining('Loaded at'),
    null,
  ]);
  const { range } = client.diagnostics('Program.cs')![0];
  const [action] = await client.request('textDocument/codeAction', {
    textDocument,
    range,
    context: { diagnostics: [] },
  });
  const [{ edits }] = (await client.request('codeAction/resolve', action)).edit.documentChanges;
  expect(edited(LATE, edits)).toBe(SOUND);
  await client.change('Program.cs', { text: SOUND });
  await client.codes('Program.cs').toEqual([]);
});

it('the editor follows `discover` as it is typed into the map', async () => {
  const client = await serve({ ...loading, 'known-types.json': { sources: ['*.cs'], discover: true } }, modern);
  await client.open('Program.cs', 'csharp');
  await client.open('data/box.json');
  await client.codes('Program.cs').toEqual(['misplaced-hint']);
  await client.codes('data/box.json').toEqual(['invalid-value', 'unknown-member']);
  await client.open('known-types.json');
  await client.change('known-types.json', { text: '{ "sources": ["*.cs"] }' });
  await client.codes('Program.cs').toEqual([]);
  await client.codes('data/box.json').toEqual([]);
});
