// Starts the language server once there is something for it to do.
import { Range, Uri, window, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import { ENTRY_POINT } from '../../server/src/model/entryPoints';
import { JSON_STRING } from '../../server/src/model/literals';
import { isToolFile } from '../../server/src/workspace/discovery/toolFiles';
import { isRequestFile } from '../../server/src/workspace/requests/requestFile';
import { registerCommands } from './commands';
import { isServed } from './documents';
import { Server } from './server';
import { showStatus } from './status';

const MAP_GLOB = '**/known-types.json';
const MOST_LOOKED_AT = 200;
const FIRST_LINES = 10;
const JSON_START = /^\s*(?:\[\s*)*\{\s*["'}]/;
const HINT = /["'](?:__type|\$type)["']\s*:/;

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel('Known Types', { log: true });
  const started = (server = new Server(context.asAbsolutePath('dist/server.js'), log));
  const start = (): void =>
    void started.client().catch((error: unknown) => log.error(`The server did not start: ${String(error)}`));
  const startFor = async (document: TextDocument): Promise<void> => {
    if (!started.isStarted && (await needsServer(document))) start();
  };
  const maps = workspace.createFileSystemWatcher(MAP_GLOB, false, true, true);
  const startForMaps = async (): Promise<void> => {
    if ((await workspace.findFiles(MAP_GLOB, '**/node_modules/**', 1)).length > 0) start();
  };
  context.subscriptions.push(
    log,
    maps,
    maps.onDidCreate(start),
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidSaveTextDocument(startFor),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.isUntitled && contentChanges.some(({ text }) => text.length > 1)) void startFor(document);
    }),
    workspace.onDidChangeWorkspaceFolders(startForMaps),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('knownTypes.discover')) workspace.textDocuments.forEach(startFor);
    }),
    ...registerCommands(started, log, context.extensionUri),
    ...showStatus(started),
  );
  await Promise.all([startForMaps(), ...workspace.textDocuments.map(startFor)]);
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** Without a map in the workspace, only JSON with a hint in it, a map above it or C# about it is worth a process. */
async function needsServer(document: TextDocument): Promise<boolean> {
  if (document.languageId === 'csharp') return isServed(document) && mayHaveData(document);
  if (isRequestFile(document.uri.path))
    return isServed(document) && (await workspace.findFiles('**/*.cs', undefined, 1)).length > 0;
  if (!isServed(document) || !(document.languageId.startsWith('json') || startsAsJson(document))) return false;
  if (HINT.test(document.getText()) || (await mayBeLoaded(document))) return true;
  if (document.uri.scheme !== 'file') return false;
  for (
    let folder = document.uri, above = Uri.joinPath(folder, '..');
    above.path !== folder.path;
    folder = above, above = Uri.joinPath(folder, '..')
  ) {
    if (
      await workspace.fs.stat(Uri.joinPath(above, 'known-types.json')).then(
        () => true,
        () => false,
      )
    )
      return true;
  }
  return false;
}

/** Pasted text, and a data file with an extension of its own, have no language that says so. */
function startsAsJson(document: TextDocument): boolean {
  return JSON_START.test(document.getText(new Range(0, 0, FIRST_LINES, 0)));
}

/** C# is worth one when it has JSON in a string or an entry point, or when there are JSON files whose use of its classes can be counted. */
async function mayHaveData(document: TextDocument): Promise<boolean> {
  const settings = workspace.getConfiguration('knownTypes');
  if (settings.get('discover') === false || !workspace.getWorkspaceFolder(document.uri)) return false;
  if ([JSON_STRING, ENTRY_POINT].some((pattern) => pattern.test(document.getText()))) return true;
  if (settings.get('dataUses') === false) return false;
  const files = await workspace.findFiles(
    '**/*.{json,jsonc,jsonl,ndjson}',
    '**/{node_modules,bin,obj,.*}/**',
    MOST_LOOKED_AT,
  );
  return files.some(({ path }) => !isToolFile(workspace.asRelativePath(path, false)));
}

async function mayBeLoaded({ uri }: TextDocument): Promise<boolean> {
  const isOn = workspace.getConfiguration('knownTypes').get('discover') !== false;
  if (!isOn || isToolFile(workspace.asRelativePath(uri.path, false))) return false;
  return (await workspace.findFiles('**/*.cs', '**/node_modules/**', 1)).length > 0;
}
