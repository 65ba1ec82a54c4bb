// Runs inside the extension host, in a copy of examples/. Both hosts call `run`.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { eventually } from './eventually';

const pathOf = (name: string) => path.join(vscode.workspace.workspaceFolders![0].uri.fsPath, name);
const uriOf = (name: string) => vscode.Uri.file(pathOf(name));
const onDisk = (name: string) => fs.readFileSync(pathOf(name), 'utf8');
const execute = vscode.commands.executeCommand;

async function cursorOn(name: string, text: string) {
  const { document } = await vscode.window.showTextDocument(uriOf(name));
  assert.ok(document.getText().includes(text), `${name} has ${text}`);
  return { document, uri: document.uri, position: document.positionAt(document.getText().indexOf(text) + 1) };
}

function expectCodes(name: string, codes: string[]) {
  const ours = () => vscode.languages.getDiagnostics(uriOf(name)).filter(({ source }) => source === 'Known Types');
  return eventually(() =>
    assert.deepEqual(
      ours()
        .sort((a, b) => a.range.start.compareTo(b.range.start))
        .map(({ code }) => code),
      codes,
    ),
  );
}

function expectHover(name: string, text: string, expected: RegExp) {
  return eventually(async () => {
    const { uri, position } = await cursorOn(name, text);
    const hovers = await execute<vscode.Hover[]>('vscode.executeHoverProvider', uri, position);
    assert.match(
      hovers.flatMap(({ contents }) => contents.map((each) => (each as vscode.MarkdownString).value)).join('\n'),
      expected,
    );
  });
}

async function applyFix(name: string, text: string, title: string, kind?: string) {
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
    assert.ok(found?.edit, `${title} is among ${actions.map((each) => each.title)}`);
    return found;
  });
  assert.ok(await vscode.workspace.applyEdit(action.edit!));
  if (action.command) await execute(action.command.command, ...action.command.arguments!);
}

const tests: Record<string, () => Promise<void>> = {
  async 'hover and diagnostics'() {
    await expectHover('datacontract/people.json', 'Teacher:#School', /\*\*Teacher\*\* : Person/);
    await expectCodes('datacontract/people.json', ['unknown-type', 'misplaced-hint', 'unknown-type']);
  },

  async 'a fix to the map is saved, and fix-all applies the safe ones'() {
    await applyFix('datacontract/people.json', 'Janitor', 'Add Janitor as a known type of Person');
    assert.match(onDisk('datacontract/known-types.json'), /"School\.Janitor"/);
    await applyFix(
      'datacontract/people.json',
      'Janitor',
      'Apply all safe Known Types fixes',
      'source.fixAll.knownTypes',
    );
    await expectCodes('datacontract/people.json', ['unknown-type']);
  },

  async 'a fix goes into C#, for JSON Lines'() {
    await cursorOn('csharp/events.jsonl', 'Refunded');
    await expectCodes('csharp/events.jsonl', ['unregistered-type']);
    await applyFix('csharp/events.jsonl', 'Refunded', 'Add Refunded to the known types of Event in Events.cs');
    assert.match(onDisk('csharp/Events.cs'), /JsonDerivedType\(typeof\(Refunded\)/);
    await expectCodes('csharp/events.jsonl', []);
  },

  async completion() {
    const { uri, position } = await cursorOn('property/drawing.json', '"round"');
    const { items } = await execute<vscode.CompletionList>('vscode.executeCompletionItemProvider', uri, position);
    assert.deepEqual(
      items.filter(({ kind }) => kind === vscode.CompletionItemKind.Class).map(({ label }) => label),
      ['round', 'box'],
    );
  },

  async rename() {
    const { uri, position } = await cursorOn('wrapper/known-types.json', '"Walk"');
    await vscode.workspace.applyEdit(
      await execute<vscode.WorkspaceEdit>('vscode.executeDocumentRenameProvider', uri, position, 'Stroll'),
    );
    await expectHover('wrapper/moves.json', '"Stroll"', /\*\*Stroll\*\*/);
    await expectCodes('wrapper/moves.json', []);
  },

  async 'the workspace check covers closed files, and follows the disk'() {
    await execute('knownTypes.checkWorkspace');
    await expectCodes('shape/packets.json', ['ambiguous-shape']);
    fs.renameSync(pathOf('shape'), pathOf('moved'));
    await expectCodes('moved/packets.json', ['ambiguous-shape']);
    await expectCodes('shape/packets.json', []);
    fs.writeFileSync(pathOf('moved/known-types.json'), onDisk('moved/known-types.json').replace('"Profile", ', ''));
    await expectCodes('moved/packets.json', []);
  },

  async 'a map is created for an unbound hint'() {
    fs.writeFileSync(pathOf('reply.json'), '{ "__type": "Otter:#Zoo", "Age": 3 }');
    await expectHover('reply.json', 'Otter', /No type map binds this file/);
    await applyFix('reply.json', 'Otter', 'Create known-types.json with the types in this file');
    assert.match(onDisk('known-types.json'), /Zoo\.Otter/);
    await expectHover('reply.json', 'Otter', /Chosen by/);
  },

  async 'Init writes a map, after a restart'() {
    await execute('workbench.action.closeAllEditors');
    fs.rmSync(pathOf('known-types.json'));
    await execute('knownTypes.restart');
    await eventually(async () => {
      await execute('knownTypes.init');
      assert.match(onDisk('known-types.json'), /reply\.json|\*\.json/);
    });
  },
};

export async function run() {
  const failed: string[] = [];
  for (const [name, test] of Object.entries(tests)) {
    await test().then(
      () => console.log(`ok: ${name}`),
      (error) => failed.push(`${name}: ${error.stack}`),
    );
  }
  console.log(`${Object.keys(tests).length - failed.length} passed, ${failed.length} failed`);
  if (failed.length > 0) throw new Error(failed.join('\n'));
}
