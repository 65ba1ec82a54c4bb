// Where we depart from what the language client does by itself.
import {
  PrepareRenameRequest,
  RenameRequest,
  type LanguageClient,
  type Middleware,
  type TextDocumentPositionParams,
} from 'vscode-languageclient/node';
import type { Documents } from './documents';
import type { Edits } from './edits';

export interface Link {
  readonly client: LanguageClient;
  readonly documents: Documents;
  readonly edits: Edits;
}

export function middlewareFor(link: () => Link): Middleware {
  const leaveToDocuments = async (): Promise<void> => undefined;
  return {
    didOpen: leaveToDocuments,
    didChange: leaveToDocuments,
    didClose: leaveToDocuments,

    sendRequest(type, params, token, next) {
      const uri = (params as Partial<TextDocumentPositionParams> | undefined)?.textDocument?.uri;
      if (uri !== undefined) link().documents.openAt(uri);
      return next(type, params, token);
    },

    // The client turns "not mine" into a refusal, which then stands against every other extension's rename.
    async prepareRename(document, position, token) {
      const { client } = link();
      const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
      const found = await client.sendRequest(PrepareRenameRequest.type, params, token);
      return found && 'range' in found
        ? { ...found, range: client.protocol2CodeConverter.asRange(found.range) }
        : undefined;
    },

    async provideRenameEdits(document, position, newName) {
      const { client, edits } = link();
      const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
      return client.protocol2CodeConverter.asWorkspaceEdit(
        await edits.request(RenameRequest.method, { ...params, newName }),
      );
    },
  };
}
