// "Export JSON Schema": shows the schema of the active document in a new editor, for the user to save.
import { ProgressLocation, window, workspace } from 'vscode';
import { ExecuteCommandRequest } from 'vscode-languageclient/node';
import { ServerCommand, type Outcome } from '../../server/src/lsp/protocol';
import { plain } from './plain';
import type { Server } from './server';

export async function exportSchema(server: Server): Promise<void> {
  const uri = window.activeTextEditor?.document.uri.toString();
  const { message, text }: Outcome = await window.withProgress(
    { title: 'Writing a JSON Schema', location: ProgressLocation.Window },
    async () =>
      (await server.client()).sendRequest(ExecuteCommandRequest.type, {
        command: ServerCommand.exportSchema,
        arguments: [uri],
      }),
  );
  if (text !== undefined)
    await window.showTextDocument(await workspace.openTextDocument({ language: 'json', content: text }));
  void window.showInformationMessage(plain(message));
}
