// Tells the server which documents are open. VS Code holds on to a document long after its editor has closed, and
// such a leftover must not stand in for a file that has changed or gone.
import {
  Disposable,
  TabInputText,
  TabInputTextDiff,
  window,
  workspace,
  type TextDocument,
  type TextDocumentChangeEvent,
  type Uri,
} from 'vscode';
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  State,
  type LanguageClient,
} from 'vscode-languageclient/node';
import { JSON_LANGUAGES } from '../../server/src/lsp/protocol';

/** A file, pasted text, and the old side of a diff. */
export const SCHEMES: readonly string[] = ['file', 'untitled', 'git'];

/** A file of any language may be bound or be a source. Other text counts only as JSON, or while it has no language yet. */
export function isServed({ uri, languageId }: TextDocument): boolean {
  const isNewText = uri.scheme === 'untitled' && languageId === 'plaintext';
  return uri.scheme === 'file' || isNewText || (SCHEMES.includes(uri.scheme) && JSON_LANGUAGES.includes(languageId));
}

export class Documents implements Disposable {
  private readonly told = new Set<TextDocument>();
  private readonly listeners: Disposable;

  constructor(private readonly client: LanguageClient) {
    const deletions = workspace.createFileSystemWatcher('**/*', true, true, false);
    this.listeners = Disposable.from(
      deletions,
      deletions.onDidDelete((uri) => this.dropLeftovers(uri)),
      client.onDidChangeState(({ newState }) =>
        newState === State.Running ? this.openThoseInUse() : this.told.clear(),
      ),
      // Git opens the old text of every file for the marks in its gutter. That counts only once it is shown.
      workspace.onDidOpenTextDocument((document) =>
        document.uri.scheme === 'git' ? this.openThoseInUse() : this.open(document),
      ),
      workspace.onDidChangeTextDocument((event) => this.change(event)),
      workspace.onDidCloseTextDocument((document) => this.close(document)),
      window.onDidChangeVisibleTextEditors(() => this.openThoseInUse()),
      window.tabGroups.onDidChangeTabs(({ closed }) => {
        for (const uri of closed.flatMap(({ input }) => urisIn(input))) this.dropLeftovers(uri);
      }),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** Returns whether the server knows the document. */
  open(document: TextDocument): boolean {
    if (this.told.has(document)) return true;
    if (!isServed(document) || document.isClosed || !this.client.isRunning()) return false;
    this.told.add(document);
    const params = this.client.code2ProtocolConverter.asOpenTextDocumentParams(document);
    this.sent(this.client.sendNotification(DidOpenTextDocumentNotification.type, params));
    return true;
  }

  /** Another extension may ask about a document that has no editor. */
  openAt(uri: string): void {
    const document = workspace.textDocuments.find((each) => each.uri.toString() === uri);
    if (document) this.open(document);
  }

  /** An edit goes to the text that VS Code holds, so the server must know all of those before it makes one. */
  async openAll(): Promise<void> {
    for (const document of workspace.textDocuments.filter(
      (each) => each.uri.scheme === 'file' && !this.told.has(each),
    )) {
      const exists = await workspace.fs.stat(document.uri).then(
        () => true,
        () => false,
      );
      if (exists) this.open(document);
    }
  }

  private openThoseInUse(): void {
    const shown = shownUris();
    for (const document of workspace.textDocuments)
      if (document.isDirty || shown.has(document.uri.toString())) this.open(document);
  }

  /** Those at or below a path. */
  private dropLeftovers({ path }: Uri): void {
    const near = [...this.told].filter(({ uri, isDirty }) => !isDirty && `${uri.path}/`.startsWith(`${path}/`));
    const shown = near.length > 0 ? shownUris() : undefined;
    for (const document of near) if (!shown?.has(document.uri.toString())) this.close(document);
  }

  private change(event: TextDocumentChangeEvent): void {
    const { document, contentChanges } = event;
    if (contentChanges.length === 0) return;
    if (!this.told.has(document)) return void (document.uri.scheme !== 'git' && this.open(document));
    const params = this.client.code2ProtocolConverter.asChangeTextDocumentParams(event, document.uri, document.version);
    this.sent(this.client.sendNotification(DidChangeTextDocumentNotification.type, params));
  }

  private close(document: TextDocument): void {
    if (!this.told.delete(document)) return;
    const params = this.client.code2ProtocolConverter.asCloseTextDocumentParams(document);
    this.sent(this.client.sendNotification(DidCloseTextDocumentNotification.type, params));
  }

  private sent(sending: Promise<void>): void {
    sending.catch((error: unknown) => this.client.error('A change did not reach the server.', error, false));
  }
}

function shownUris(): Set<string> {
  const inTabs = window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap(({ input }) => urisIn(input)));
  return new Set(inTabs.map((uri) => uri.toString()));
}

function urisIn(input: unknown): Uri[] {
  if (input instanceof TabInputTextDiff) return [input.original, input.modified];
  return input instanceof TabInputText ? [input.uri] : [];
}
