// A server on a folder of its own, which ends with the test.
import { expect, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, farmMap, folderWith } from '../support/disk';
import { startClient } from './client';

export async function serve(files: Parameters<typeof folderWith>[0], capabilities = {}, options = {}) {
  const folder = folderWith(files);
  const client = await startClient(CLI, folder, capabilities, options);
  onTestFinished(async () => {
    await client.stop();
    expect(client.log).toEqual([]);
  });
  const codes = (name: string) =>
    expect.poll(() => client.diagnostics(name)?.map(({ code }) => code), { timeout: 30_000 });
  const actions = (name: string, character: number, only?: string[]) => {
    const { textDocument, position } = client.at(name, character);
    return client.request('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], only },
    });
  };
  return { ...client, folder, codes, actions };
}

export const farm = (files: Record<string, string>) => ({ 'known-types.json': farmMap, ...files });
export const edited = (text: string, edits: []) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
export const modern = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } },
  textDocument: { codeAction: { resolveSupport: { properties: ['edit'] } } },
};
