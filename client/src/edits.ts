// Applies edits that reach other files. They are shown and can be undone, and nothing is saved.
import {
  ProgressLocation,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
  type TextEdit,
} from 'vscode';
import {
  CreateFile,
  ResponseError,
  TextDocumentEdit,
  type LanguageClient,
  type WorkspaceEdit as ProtocolEdit,
} from 'vscode-languageclient/node';
import type { Misread, MisreadFiles } from '../../server/src/lsp/protocol';
import type { Documents } from './documents';
import { plain } from './plain';

/** VS Code's names for the code pages that the server tells apart. */
const ENCODINGS: Readonly<Record<string, string | undefined>> = {
  'windows-1252': 'windows1252',
  shift_jis: 'shiftjis',
  gbk: 'gbk',
  big5: 'cp950',
  'euc-kr': 'euckr',
};

const MOST_SHOWN = 3;

export class Edits {
  constructor(
    private readonly client: LanguageClient,
    private readonly documents: Documents,
  ) {}

  /** Asks the server for an edit that fits the documents as they now are. Rejects with the reason why there is none. */
  async request(method: string, params: object): Promise<ProtocolEdit | null> {
    const { client, documents } = this;
    const ask = async (): Promise<ProtocolEdit | null> => {
      await documents.openAll();
      return client.sendRequest(method, params);
    };
    const edit = await ask().catch(async (error: unknown) => {
      const data: Partial<MisreadFiles> | undefined = error instanceof ResponseError ? error.data : undefined;
      if (!data?.misread) throw error;
      for (const file of data.misread) await openInItsEncoding(file);
      return ask();
    });
    if (edit && !client.validateWorkspaceEdit(edit)) throw new Error('The files have changed. Try again.');
    return edit;
  }

  async apply(method: string, params: object): Promise<void> {
    try {
      // A fix to a type is tried on every data file first, which takes seconds in a large program.
      const progress = { title: 'Known Types: preparing the change', location: ProgressLocation.Window };
      const given = await window.withProgress(progress, () => this.request(method, params));
      if (!given) return;
      const { edit, changes } = this.convert(given);
      const label = Object.values(given.changeAnnotations ?? {}).find((each) => each.needsConfirmation)?.label;
      if (label !== undefined) return await preview(edit, changes, label);
      // VS Code saves the files of a refactoring, along with whatever else was unsaved in them.
      if (!(await workspace.applyEdit(edit, { isRefactoring: false })))
        throw new Error('The edit could not be applied.');
      await show(changes);
    } catch (error) {
      void window.showWarningMessage(plain(error instanceof Error ? error.message : String(error)));
    }
  }

  /** At once, so that no text can change between the check of its version and the edit. */
  private convert({ documentChanges = [] }: ProtocolEdit): { edit: WorkspaceEdit; changes: Change[] } {
    const converter = this.client.protocol2CodeConverter;
    const created = documentChanges.filter(CreateFile.is).map(({ uri }) => uri);
    const edit = new WorkspaceEdit();
    const changes = documentChanges.filter(TextDocumentEdit.is).map(({ textDocument, edits }): Change => {
      const uri = converter.asUri(textDocument.uri);
      const textEdits = edits.filter((each) => 'newText' in each).map((each) => converter.asTextEdit(each));
      // An empty file would stay behind if its text were never saved.
      if (created.includes(textDocument.uri))
        edit.createFile(uri, { contents: Buffer.from(textEdits.map(({ newText }) => newText).join('')) });
      else edit.set(uri, textEdits);
      return { uri, edits: created.includes(textDocument.uri) ? [] : textEdits };
    });
    return { edit, changes };
  }
}

interface Change {
  readonly uri: Uri;
  /** None for a new file. */
  readonly edits: readonly TextEdit[];
}

/** The user may discard it there, or leave files out. */
async function preview(edit: WorkspaceEdit, changes: readonly Change[], label: string): Promise<void> {
  const editor = window.activeTextEditor;
  // Undo takes back a change to several files only from one of them, so the file in front of the user becomes one.
  if (editor && !edit.has(editor.document.uri)) edit.insert(editor.document.uri, editor.selection.active, '');
  // An edit that needs confirmation opens the preview, but is not ticked there. This one does nothing, and is not listed.
  edit.createFile(changes[0].uri, { ignoreIfExists: true }, { label, needsConfirmation: true });
  const isApplied = await workspace.applyEdit(edit, { isRefactoring: false });
  if (editor) await window.showTextDocument(editor.document, editor.viewColumn);
  if (isApplied) window.setStatusBarMessage('Known Types: the changed files are not saved yet.', 10_000);
}

/** Before VS Code 1.100 the encoding cannot be chosen. The server then refuses again, and says what to do. */
async function openInItsEncoding({ uri, codePage }: Misread): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(uri));
  if (document.isDirty || !document.getText().includes('\uFFFD')) return;
  const reopen: (uri: Uri, options: { encoding: string }) => Thenable<TextDocument> = workspace.openTextDocument;
  await reopen(document.uri, { encoding: ENCODINGS[codePage] ?? 'iso88591' }).then(undefined, () => undefined);
}

/** The last of them gets the focus, and with it Undo. Of many files, VS Code's own tabs tell. */
async function show(changes: readonly Change[]): Promise<void> {
  const others = changes.filter(({ uri }) => uri.toString() !== window.activeTextEditor?.document.uri.toString());
  if (others.length > MOST_SHOWN) {
    void window.showInformationMessage(`${changes.length} files were changed, and are not saved yet.`);
    return;
  }
  for (const { uri, edits } of others) {
    const document = await workspace.openTextDocument(uri);
    const visible = window.visibleTextEditors.find((editor) => editor.document === document);
    await window.showTextDocument(document, {
      preview: false,
      viewColumn: visible?.viewColumn,
      selection: edits.length > 0 ? placeOf(edits, document) : undefined,
    });
  }
}

/** The first line of the largest edit. Edits above it may have moved it down. */
function placeOf(edits: readonly TextEdit[], document: TextDocument): Range {
  const { range, newText } = edits.reduce((a, b) => (b.newText.length > a.newText.length ? b : a));
  const [line] = newText.replace(/^[\s,]+/, '').split(/\r?\n/);
  const found = document.getText().indexOf(line, document.offsetAt(range.start.with({ character: 0 })));
  return found < 0 ? range : new Range(document.positionAt(found), document.positionAt(found + line.length));
}
