// Hands edits to the client only when it will apply them to the very text that they were made for.
import { LSPErrorCodes, ResponseError, type WorkspaceEdit } from 'vscode-languageserver';
import type { FileEdit } from '../json/textEdit';
import { canHold, codePageOf } from '../workspace/files/encoding';
import { UnreadableFileError } from '../workspace/files/files';
import { isInside } from '../workspace/files/uris';
import { Converter } from './convert';
import type { Misread, MisreadFiles } from './protocol';
import type { Session } from './session';

const MOST_ATTEMPTS = 3;

/** Its message tells the user why nothing was changed. */
export class EditRefused extends ResponseError<MisreadFiles | undefined> {
  constructor(message: string, data?: MisreadFiles) {
    super(LSPErrorCodes.RequestFailed, message, data);
    // The base class sets its own prototype.
    Object.setPrototypeOf(this, EditRefused.prototype);
  }
}

export function filesHaveChanged(): EditRefused {
  return new EditRefused('The files have changed. Ask for the fix again.');
}

export function fileNameOf(uri: string): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}

/**
 * `make` must analyse afresh each time. Turning its offsets into positions reads each closed file again, which
 * brings to light a change that no watcher told of; the edits are then made anew.
 */
export async function currentEdit(session: Session, make: () => Promise<readonly FileEdit[]>): Promise<WorkspaceEdit> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const changed: string[] = [];
    const stopListening = session.workspace.files.listen((uri) => changed.push(uri));
    try {
      const edits = await make();
      const edit = await new Converter(session).workspaceEdit(edits);
      await checkTargets(session, edits);
      if (!edits.some(({ uri }) => changed.some((each) => isInside(uri, each)))) return edit;
    } catch (error) {
      // Old offsets can trip anything up.
      if (changed.length > 0 && attempt + 1 < MOST_ATTEMPTS) continue;
      throw error instanceof UnreadableFileError
        ? new EditRefused(`Cannot read ${fileNameOf(error.uri)}: ${error.reason}.`)
        : error;
    } finally {
      stopListening();
    }
  }
  throw filesHaveChanged();
}

/** An editor reads a closed file as UTF-8, and then saves a replacement character for each byte that is not. */
async function checkTargets({ workspace, documents }: Session, fileEdits: readonly FileEdit[]): Promise<void> {
  const misread: Misread[] = [];
  for (const { uri, edits, create } of fileEdits) {
    if (create && (await workspace.files.exists(uri))) throw new EditRefused(`There is a ${fileNameOf(uri)} already.`);
    const bytes = await workspace.folders.fileSystem.readFile(uri).catch(() => undefined);
    const codePage = bytes && codePageOf(bytes);
    if (!codePage) continue;
    if (!edits.every(({ text }) => canHold(codePage, text)))
      throw new EditRefused(`${fileNameOf(uri)} is not UTF-8, and cannot hold the new text. Save it as UTF-8 first.`);
    const document = documents.get(uri);
    if (!document || document.getText().includes('\uFFFD')) misread.push({ uri: document?.uri ?? uri, codePage });
  }
  if (misread.length === 0) return;
  const message = `${fileNameOf(misread[0].uri)} is not UTF-8, so an edit could damage it. Open it in its own encoding, and try again.`;
  throw new EditRefused(message, { misread });
}
