// Tells the workspace what changes in the editor and on disk.
import { DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileChange } from '../workspace/workspace';
import type { Publisher } from './publisher';
import type { Session } from './session';

const CHANGES: Readonly<Record<FileChangeType, FileChange>> = {
  [FileChangeType.Created]: 'created',
  [FileChangeType.Changed]: 'changed',
  [FileChangeType.Deleted]: 'deleted',
};

export function registerSync(session: Session, publisher: Publisher): void {
  const { connection, workspace, documents } = session;
  const update = (uri: string, document: TextDocument, isTyped = false): void => {
    const { revision } = workspace;
    documents.set(uri, document);
    const affectsOthers = workspace.setDocument(uri, document.getText(), document.languageId);
    session.uses.touched(uri);
    if (isTyped && workspace.revision !== revision) session.uses.typedIn(uri);
    publisher.changed(uri, affectsOthers, 'typing');
  };
  const changedOnDisk = (uri: string, change: FileChange): void => {
    const { revision } = workspace;
    const affectsOthers = workspace.fileChanged(uri, change);
    if (workspace.revision === revision) return;
    session.uses.touched(workspace.keyOf(uri));
    publisher.changed(workspace.keyOf(uri), affectsOthers);
  };

  workspace.files.listen((uri, isSurprise) => {
    if (!isSurprise) return;
    session.uses.touched(uri);
    publisher.changed(uri, true);
  });

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) =>
    update(workspace.keyOf(uri), TextDocument.create(uri, languageId, version, text)),
  );

  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    const uri = workspace.keyOf(textDocument.uri);
    const document = documents.get(uri);
    if (document) update(uri, TextDocument.update(document, contentChanges, textDocument.version), true);
  });

  connection.onDidCloseTextDocument(({ textDocument }) => {
    const uri = workspace.keyOf(textDocument.uri);
    documents.delete(uri);
    session.uses.touched(uri);
    publisher.changed(uri, workspace.closeDocument(uri));
  });

  // Without a watcher, saving is the only sign that a file may be new.
  connection.onDidSaveTextDocument(({ textDocument }) => {
    if (!canWatch(session)) changedOnDisk(textDocument.uri, 'created');
    if (session.uses.isResting) publisher.everythingChanged();
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) if (!uri.includes('/.git/')) changedOnDisk(uri, CHANGES[type]);
  });
}

/** To be called once the client is initialized. */
export async function startWatching(session: Session, publisher: Publisher): Promise<void> {
  const { connection, workspace, capabilities } = session;
  if (capabilities.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => workspace.keyOf(uri));
      session.folders = [
        ...session.folders.filter((uri) => !gone.includes(uri)),
        ...added.map(({ uri }) => workspace.keyOf(uri)),
      ];
      workspace.setFolders(session.folders);
      session.uses.forget();
      for (const uri of [...gone, ...session.folders]) publisher.changed(uri, true);
    });
  }
  // Everything, because a narrower pattern hears nothing of a renamed folder.
  if (canWatch(session))
    await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] });
}

function canWatch({ capabilities }: Session): boolean {
  return capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}
