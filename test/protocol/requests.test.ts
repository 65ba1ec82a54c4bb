// What the server owes any client: outdated work is dropped, and answers come in a form that the client can use.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { SOUND, UNKNOWN } from '../support/disk';
import { edited, farm, serve } from './serve';

it('answers ContentModified to a request that an edit has overtaken', async () => {
  const client = await serve(farm({ 'a.json': SOUND }));
  await client.open('a.json');
  const { result } = await client.together(() => {
    const hover = client.request('textDocument/hover', client.at('a.json', 15));
    void client.change('a.json', { text: UNKNOWN });
    return hover;
  });
  await expect(result).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});

it('answers RequestCancelled to a request that is cancelled', async () => {
  const client = await serve(farm({ 'a.json': SOUND }));
  await client.open('a.json');
  const source = new CancellationTokenSource();
  const { result } = await client.together(() => {
    const hover = client.request('textDocument/hover', client.at('a.json', 15), source.token);
    source.cancel();
    return hover;
  });
  await expect(result).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

it('asks a client that can watch to watch everything', async () => {
  const client = await serve(farm({}), { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
  await expect
    .poll(() => client.registered, { timeout: 10_000 })
    .toMatchObject([
      { method: 'workspace/didChangeWatchedFiles', registerOptions: { watchers: [{ globPattern: '**/*' }] } },
    ]);
});

it('takes a save as the sign of a new file when the client cannot watch', async () => {
  const client = await serve({ 'a.json': UNKNOWN });
  await client.open('a.json');
  expect(await client.request('knownTypes/status', { uri: client.uri('a.json') })).toEqual({ kind: 'unbound' });
  fs.writeFileSync(path.join(client.folder, 'known-types.json'), JSON.stringify(farm({})['known-types.json']));
  await client.notify('textDocument/didSave', { textDocument: { uri: client.uri('known-types.json') } });
  await client.codes('a.json').toEqual(['unknown-type']);
  expect(client.registered).toEqual([]);
});

it.each([
  ['{ "__type": "P‸" }', 'Pump:#Farm', false, '{ "__type": "Pump:#Farm" }'],
  ['{ "__type": "Pump:#Farm", ‸ }', 'Flow', false, '{ "__type": "Pump:#Farm", "Flow": 0 }'],
  ['{ "__type": "Pump:#Farm", ‸ }', 'Flow', true, '{ "__type": "Pump:#Farm", "Flow": ${1:0} }'],
])('in %s, completes %s (snippets: %s)', async (marked, label, snippetSupport, expected) => {
  const text = marked.replace('‸', '');
  const client = await serve(farm({ 'a.json': text }), {
    textDocument: { completion: { completionItem: { snippetSupport } } },
  });
  await client.open('a.json');
  const items = await client.request('textDocument/completion', client.at('a.json', marked.indexOf('‸')));
  const { textEdit, additionalTextEdits, insertTextFormat } = items.find(
    (item: { label: string }) => item.label === label,
  );
  expect([edited(text, [textEdit, ...additionalTextEdits] as []), insertTextFormat]).toEqual([
    expected,
    snippetSupport ? 2 : 1,
  ]);
});

it('gives plain text to a client that shows no Markdown', async () => {
  const client = await serve(farm({ 'a.json': SOUND }), { textDocument: { hover: { contentFormat: ['plaintext'] } } });
  await client.open('a.json');
  const { kind, value } = (await client.request('textDocument/hover', client.at('a.json', 15))).contents;
  expect(kind).toBe('plaintext');
  expect(value).toMatch(/^Pump : Gear · Farm\nChosen by "__type": "Pump:#Farm"/);
  expect(value).not.toMatch(/[*`\\]|file:/);
});

it('registers its features for a file of another language only while a map binds it', async () => {
  const files = farm({ 'a.capture': SOUND, 'a.json': SOUND, 'site.css': 'a {}' });
  const client = await serve(files, {}, { selectsOnlyJson: true });
  await Promise.all([client.open('site.css', 'css'), client.open('a.json'), client.open('a.capture', 'plaintext')]);
  const patterns = () => [
    ...new Set(client.registered.map((each) => path.basename(each.registerOptions.documentSelector[0].pattern))),
  ];
  await expect.poll(patterns, { timeout: 10_000 }).toEqual(['a.capture']);
  expect(client.registered.map(({ method }) => method)).toContain('textDocument/rename');
  await client.notify('textDocument/didClose', { textDocument: { uri: client.uri('a.capture') } });
  await expect.poll(patterns, { timeout: 10_000 }).toEqual([]);
});
