// What the tests in the extension host do and expect.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { eventually } from './eventually';

export const pathOf = (name: string) => path.join(vscode.workspace.workspaceFolders![0].uri.fsPath, name);
export const uriOf = (name: string) => vscode.Uri.file(pathOf(name));
export const onDisk = (name: string) => fs.readFileSync(pathOf(name), 'utf8');
export const execute = vscode.commands.executeCommand;

export async function cursorOn(name: string, text: string) {
  const { document } = await vscode.window.showTextDocument(uriOf(name));
  assert.ok(document.getText().includes(text), `${name} has ${text}`);
  return { document, uri: document.uri, position: document.positionAt(document.getText().indexOf(text) + 1) };
}

export function expectCodes(name: string, codes: string[]) {
  const ours = () => vscode.languages.getDiagnostics(uriOf(name)).filter(({ source }) => source === 'Known Types');
  return eventually(() =>
    assert.deepEqual(
      ours()
        .sort((a, b) => a.range.start.compareTo(b.range.start))
        .map(({ code }) => (typeof code === 'object' ? code.value : code)),
      codes,
    ),
  );
}

export function expectHover(name: string, text: string, expected: RegExp) {
  return eventually(async () => {
    const { uri, position } = await cursorOn(name, text);
    const hovers = await execute<vscode.Hover[]>('vscode.executeHoverProvider', uri, position);
    assert.match(
      hovers.flatMap(({ contents }) => contents.map((each) => (each as vscode.MarkdownString).value)).join('\n'),
      expected,
    );
  });
}

export async function applyFix(name: string, text: string, title: string, kind?: string) {
  const action = await eventually(async () => {
    const { uri, position } = await cursorOn(name, text);
    const actions = await execute<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      uri,
      new vscode.Range(position, position),
      kind,
      20,
    );
    const found = actions.find((each) => each.title === title);
    assert.ok(found && (found.edit ?? found.command), `${title} is among ${actions.map((each) => each.title)}`);
    return found;
  });
  if (action.edit) assert.ok(await vscode.workspace.applyEdit(action.edit, { isRefactoring: true }));
  if (action.command) await execute(action.command.command, ...action.command.arguments!);
}

export function write(files: Record<string, string | Uint8Array | object>) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(pathOf(name)), { recursive: true });
    fs.writeFileSync(
      pathOf(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
}

export function activeDocument(name: string) {
  const { document } = vscode.window.activeTextEditor!;
  assert.equal(document.uri.fsPath, pathOf(name));
  return document;
}

/** The editor has then heard of what was written. */
export async function watcherHasSeen(change: () => void, name: string) {
  const watcher = vscode.workspace.createFileSystemWatcher(`**/${name}`);
  const seen = new Promise((resolve) =>
    [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((on) => on(resolve)),
  );
  change();
  await seen;
  watcher.dispose();
}
