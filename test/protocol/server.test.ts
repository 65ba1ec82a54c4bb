import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { diagnosticsIn, farmMap, folderWith, LATE, SOUND, UNKNOWN } from '../support/disk';
import { edited, farm, modern, serve } from './serve';

it('pushes diagnostics and carries edits for a plain client, and follows the unsaved map', async () => {
  const client = await serve(farm({ 'a.capture': UNKNOWN }));
  await client.open('a.capture', 'plaintext');
  await client.codes('a.capture').toEqual(['unknown-type']);
  expect(client.diagnostics('a.capture')?.[0].relatedInformation).toMatchObject([{ message: 'Gear is declared here' }]);
  const [{ title, edit }] = await client.actions('a.capture', 15);
  expect(title).toBe('Add Fan as a known type of Gear');
  await client.open('known-types.json', 'jsonc');
  await client.change('known-types.json', {
    text: edited(JSON.stringify(farmMap, null, 2), Object.values(edit.changes)[0] as []),
  });
  await client.codes('a.capture').toEqual([]);
  expect((await client.request('textDocument/hover', client.at('a.capture', 0))).contents.value).toMatch(
    /^\*\*Fan\*\* : Gear/,
  );
});

it('answers a client that pulls and resolves, with versioned edits', async () => {
  const client = await serve(farm({ 'a.json': LATE }), {
    ...modern,
    textDocument: { ...modern.textDocument, diagnostic: {} },
  });
  await client.open('a.json');
  expect((await client.request('textDocument/diagnostic', client.at('a.json', 0))).items).toMatchObject([
    { code: 'misplaced-hint', severity: 2 },
  ]);
  const [action] = await client.actions('a.json', 0, ['source.fixAll']);
  expect(action).toEqual({ title: expect.any(String), kind: 'source.fixAll.knownTypes', data: expect.anything() });
  // Holding Ctrl over a hint makes VS Code open the map for a preview.
  await client.open('known-types.json', 'jsonc');
  const [change] = (await client.request('codeAction/resolve', action)).edit.documentChanges;
  expect([change.textDocument.version, edited(LATE, change.edits)]).toEqual([1, SOUND]);
  await client.change('a.json', { text: UNKNOWN });
  await expect(client.request('codeAction/resolve', action)).rejects.toThrow('have changed');
  expect(client.published).toEqual([]);
});

it('agrees with the command line on columns', async () => {
  const client = await serve(farm({ 'a.json': '{\r\n"Id": "é😀", "\\u0049D": 1 }' }));
  await client.open('a.json');
  await client.codes('a.json').toEqual(['unknown-member']);
  const { start, end } = client.diagnostics('a.json')![0].range;
  expect(diagnosticsIn(client.folder)).toMatchObject([
    { line: start.line + 1, column: start.character + 1, endColumn: end.character + 1 },
  ]);
});

it('leaves out the syntax errors that the editor reports itself', async () => {
  const text = '{ /* c */ "Id": "a" "Idd": 1 }';
  const client = await serve(
    farm({ 'a.json': text, 'b.json': text, 'c.capture': text }),
    {},
    { reportsJsonSyntax: true },
  );
  await Promise.all([client.open('a.json'), client.open('b.json', 'jsonc'), client.open('c.capture', 'plaintext')]);
  await client.codes('a.json').toEqual(['unknown-member']);
  await client.codes('b.json').toEqual(['syntax', 'unknown-member']);
  await client.codes('c.capture').toEqual(['syntax', 'syntax', 'unknown-member']);
});

it('without a map, stays silent, decodes a hint and offers a map', async () => {
  const client = await serve({ 'data/a.json': UNKNOWN }, { workspace: modern.workspace });
  await client.open('data/a.json');
  expect((await client.request('textDocument/hover', client.at('data/a.json', 15))).contents.value).toContain(
    '**Fan** · namespace `Farm`',
  );
  expect(await client.request('knownTypes/status', { uri: client.uri('data/a.json') })).toEqual({ kind: 'unbound' });
  const [{ edit }] = await client.actions('data/a.json', 15);
  expect(client.published).toEqual([]);
  expect(edit.documentChanges[0]).toMatchObject({
    kind: 'create',
    uri: expect.stringMatching(/known-types-\w+\/known-types\.json$/),
  });
  fs.writeFileSync(path.join(client.folder, 'known-types.json'), edited('', edit.documentChanges[1].edits));
  await client.notify('workspace/didChangeWatchedFiles', {
    changes: [{ uri: client.uri('known-types.json'), type: 1 }],
  });
  await client.codes('data/a.json').toEqual([]);
  expect((await client.request('textDocument/hover', client.at('data/a.json', 15))).contents.value).toContain(
    'Chosen by',
  );
});

it('suggests a root for an unbound file, and binds it', async () => {
  const client = await serve(farm({ 'a.json': SOUND, 'b.txt': `[${SOUND}]` }));
  const { map, roots } = await client.request('knownTypes/suggestRoots', { uri: client.uri('b.txt') });
  const { changes } = await client.request('knownTypes/bind', { uri: client.uri('b.txt'), map, root: roots[0].root });
  expect(JSON.parse(edited(JSON.stringify(farmMap, null, 2), changes[map])).documents[1]).toEqual({
    files: ['b.txt'],
    root: 'List<Gear>',
  });
});

it('checks the workspace, and keeps closed files current', async () => {
  const client = await serve(farm({ 'old/a.json': UNKNOWN, 'b.json': LATE }));
  expect(await client.request('workspace/executeCommand', { command: 'knownTypes.server.checkWorkspace' })).toEqual({
    message: '1 error and 1 warning in 2 files.',
  });
  await client.codes('b.json').toEqual(['misplaced-hint']);
  fs.writeFileSync(path.join(client.folder, 'b.json'), SOUND);
  fs.renameSync(path.join(client.folder, 'old'), path.join(client.folder, 'new'));
  const changes = [
    ['b.json', 2],
    ['old', 3],
    ['new', 1],
  ] as const;
  await client.notify('workspace/didChangeWatchedFiles', {
    changes: changes.map(([name, type]) => ({ uri: client.uri(name), type })),
  });
  await client.codes('new/a.json').toEqual(['unknown-type']);
  await client.codes('old/a.json').toEqual([]);
  await client.codes('b.json').toEqual([]);
});

it('stops a workspace check that is cancelled', async () => {
  const files = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`${index}.json`, UNKNOWN]));
  const client = await serve(farm(files));
  const source = new CancellationTokenSource();
  const command = { command: 'knownTypes.server.checkWorkspace' };
  const outcome = client.request('workspace/executeCommand', command, source.token);
  await expect.poll(() => client.published.length, { interval: 1, timeout: 30_000 }).toBeGreaterThan(0);
  source.cancel();
  expect(await outcome).toEqual({ message: 'The check was cancelled.' });
  expect(client.published.length).toBeLessThan(3000);
});

it('binds a file by a map in another workspace folder, for as long as that folder is there', async () => {
  const client = await serve({ 'a.json': UNKNOWN }, { workspace: { workspaceFolders: true } });
  const files = [`../${path.basename(client.folder)}/*.json`];
  const other = folderWith({ 'known-types.json': { ...farmMap, documents: [{ files, root: 'Gear' }] } });
  const folders = [{ uri: pathToFileURL(other).href, name: 'types' }];
  await client.open('a.json');
  await client.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
  await client.codes('a.json').toEqual(['unknown-type']);
  await client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
  await client.codes('a.json').toEqual([]);
});

it('turns the JSON red as a class is renamed in unsaved C#', async () => {
  const code =
    'namespace Farm; [System.Runtime.Serialization.KnownType(typeof(Pump))] public class Gear { } public class Pump : Gear { public int Flow; }';
  const client = await serve({
    'known-types.json': { ...farmMap, types: {}, sources: ['*.cs'] },
    'Gear.cs': code,
    'a.json': SOUND,
  });
  await Promise.all([client.open('a.json'), client.open('Gear.cs', 'csharp')]);
  await client.codes('a.json').toEqual([]);
  expect(client.published.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  expect(await client.request('textDocument/definition', client.at('a.json', 15))).toMatchObject([
    { range: { start: { character: code.lastIndexOf('Pump') } } },
  ]);
  await client.change('Gear.cs', { text: code.replaceAll('Pump', 'Bilge') });
  await client.codes('a.json').toEqual(['unknown-type']);
  expect((await client.actions('a.json', 15)).map(({ title }: { title: string }) => title)).toContain(
    'Change to "Bilge:#Farm" in every file',
  );
});

it('completes, finds references, renames and gives inlay hints', async () => {
  const client = await serve(farm({ 'a.json': SOUND, 'b.json': SOUND, 'c.json': '{}' }));
  await Promise.all([client.open('a.json'), client.open('c.json')]);
  const at = client.at('a.json', 15);
  expect(await client.request('textDocument/completion', at)).toMatchObject([
    { label: 'Pump:#Farm' },
    { label: 'Gear:#Farm' },
  ]);
  expect(
    await client.request('textDocument/references', { ...at, context: { includeDeclaration: true } }),
  ).toHaveLength(4);
  expect(Object.keys((await client.request('textDocument/rename', { ...at, newName: 'Bilge' })).changes)).toHaveLength(
    3,
  );
  await expect(client.request('textDocument/rename', { ...at, newName: 'Gear' })).rejects.toThrow('already');
  const inlays = () =>
    client.request('textDocument/inlayHint', {
      ...client.at('c.json', 0),
      range: { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } },
    });
  expect(await inlays()).toMatchObject([{ label: 'Gear' }]);
  await client.notify('workspace/didChangeConfiguration', { settings: { knownTypes: { inlayHints: 'none' } } });
  expect(await inlays()).toEqual([]);
});

it('shows the first thousand problems and counts the rest', async () => {
  const client = await serve(
    farm({
      'a.json': JSON.stringify(Object.fromEntries(Array.from({ length: 1234 }, (_, index) => [`k${index}`, 1]))),
    }),
  );
  await client.open('a.json');
  await client.codes('a.json').toHaveLength(1001);
  expect(client.diagnostics('a.json')?.[0].message).toContain('234 more');
});

it('spends a bug on one request and a log line', async () => {
  const client = await serve(farm({ 'a.json': SOUND }));
  await client.open('a.json');
  expect(await client.request('textDocument/hover', { textDocument: { uri: client.uri('a.json') } })).toBeNull();
  expect(client.log.splice(0)).toEqual([expect.stringContaining('Hover failed')]);
  expect(await client.request('textDocument/hover', client.at('a.json', 0))).not.toBeNull();
});
