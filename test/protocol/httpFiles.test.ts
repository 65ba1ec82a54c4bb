import { expect, it } from 'vitest';
import { DOCK } from '../frameworks/dock';
import { edited, modern, serve } from './serve';

const BODY = '{ "length": {{n}}, "rig": { "kind": "sial" } }';
const TEXT = `POST {{host}}/api/boats\n\n${BODY}\n`;

it('checks, describes, completes and fixes a request’s body, with no extension for its language', async () => {
  const client = await serve({ ...DOCK, 'dock.http': TEXT }, modern);
  const inBody = (part: string) => client.at('dock.http', BODY.indexOf(part), 2);
  await client.open('dock.http', 'plaintext');
  await client.codes('dock.http').toEqual(['unknown-type']);
  expect((await client.request('textDocument/hover', inBody('{'))).contents.value).toContain('body of POST /api/Boats');
  const items: { label: string }[] = await client.request('textDocument/completion', inBody('sial'));
  expect(items.map(({ label }) => label)).toEqual(['sail']);
  const { textDocument, position } = inBody('sial');
  const range = { start: position, end: position };
  const [action] = await client.request('textDocument/codeAction', {
    textDocument,
    range,
    context: { diagnostics: [] },
  });
  const text = edited(TEXT, (await client.request('codeAction/resolve', action)).edit.documentChanges[0].edits);
  expect(text).toBe(TEXT.replace('sial', 'sail'));
  await client.change('dock.http', { text });
  await client.codes('dock.http').toEqual([]);
  await client.open('Dock.cs', 'csharp');
  await client.change('Dock.cs', { text: DOCK['Dock.cs'].replace('"sail"', '"canvas"') });
  await client.codes('dock.http').toEqual(['unknown-type']);
});

it('faults a class that a framework cannot read, in a folder without JSON', async () => {
  const client = await serve({
    ...DOCK,
    'Dock.cs': DOCK['Dock.cs'].replace('public record Note(string Text);', 'public abstract record Note;'),
  });
  await client.open('Dock.cs', 'csharp');
  await client.codes('Dock.cs').toEqual(['unusable-type']);
});
