// Runs inside the extension host, in a copy of examples/. Both hosts call `run`.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from './eventually';
import { harmTests } from './harm';
import { activeDocument, applyFix, cursorOn, execute, expectCodes, expectHover, onDisk, pathOf } from './host';
import { noMapTests } from './noMap';

const tests: Record<string, () => Promise<void>> = {
  ...noMapTests,

  async 'hover and diagnostics'() {
    await expectHover('datacontract/people.json', 'Teacher:#School', /\*\*Teacher\*\* : Person/);
    await expectCodes('datacontract/people.json', ['unknown-type', 'misplaced-hint', 'unknown-type']);
  },

  async 'hovers read right: a sound hint, and Json<T> in the map'() {
    await expectHover('datacontract/people.json', 'Teacher:#School', /^(?![^]*needs)[^]*In C#, that is `\[KnownType/);
    await expectHover('embedded/known-types.json', 'Envelope": {', /`body: Json<Body>`/);
  },

  async 'a fault in a map is reported once'() {
    const name = 'when/known-types.json';
    const { uri } = await cursorOn(name, 'documents');
    const { document } = vscode.window.activeTextEditor!;
    const at = document.positionAt(document.getText().indexOf('"documents"'));
    await vscode.window.activeTextEditor!.edit((edit) => edit.insert(at, '"sorces": [], "discover": 1, /* */ ? '));
    // VS Code's own report of the syntax shows that it has checked this version against the schema too.
    await eventually(() => {
      const messages = vscode.languages.getDiagnostics(uri).map(({ message }) => message);
      assert.ok(
        vscode.languages.getDiagnostics(uri).some(({ source }) => source !== 'Known Types'),
        String(messages),
      );
      assert.equal(messages.filter((each) => /sorces/.test(each)).length, 1, String(messages));
      assert.equal(messages.filter((each) => /true or false|boolean/.test(each)).length, 1, String(messages));
    });
    await execute('workbench.action.files.revert');
  },

  async 'a fix to the map is shown, and fix-all applies the safe ones'() {
    await applyFix('datacontract/people.json', 'Janitor', 'Add Janitor as a known type of Person');
    assert.match(activeDocument('datacontract/known-types.json').getText(), /"School\.Janitor"/);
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
    assert.match(activeDocument('csharp/Events.cs').getText(), /JsonDerivedType\(typeof\(Refunded\)/);
    await expectCodes('csharp/events.jsonl', []);
  },

  async 'JSON Lines is outlined by type'() {
    const { uri } = await cursorOn('csharp/events.jsonl', 'Refunded');
    await eventually(async () => {
      const symbols = await execute<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', uri);
      assert.match(symbols.map(({ name }) => name).join(), /^Ordered,Shipped,/);
      assert.equal(symbols.length, onDisk('csharp/events.jsonl').trim().split('\n').length);
    });
  },

  async 'a schema is exported into a new editor'() {
    await cursorOn('property/drawing.json', '"round"');
    await execute('knownTypes.exportSchema');
    await eventually(() => {
      const { document } = vscode.window.activeTextEditor!;
      assert.deepEqual([document.isUntitled, document.getText().includes('draft-07')], [true, true]);
    });
    await execute('workbench.action.revertAndCloseActiveEditor');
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
    await expectHover('reply.json', 'Otter', /no type map binds this file/);
    await applyFix('reply.json', 'Otter', 'Create known-types.json with the types in this file');
    assert.match(onDisk('known-types.json'), /Zoo\.Otter/);
    await expectHover('reply.json', 'Otter', /Chosen by/);
  },

  async 'Init writes a map, after a restart'() {
    await vscode.workspace.saveAll();
    await execute('workbench.action.closeAllEditors');
    fs.rmSync(pathOf('known-types.json'));
    await execute('knownTypes.restart');
    await eventually(async () => {
      await execute('knownTypes.init');
      assert.match(onDisk('known-types.json'), /reply\.json|\*\.json/);
    });
  },

  async 'a map that is deleted after its editor has closed is gone'() {
    await expectHover('reply.json', 'Otter', /Chosen by/);
    await execute('workbench.action.closeAllEditors');
    fs.rmSync(pathOf('known-types.json'));
    await expectHover('reply.json', 'Otter', /no type map binds this file/);
    await execute('knownTypes.restart');
    await expectHover('reply.json', 'Otter', /no type map binds this file/);
  },

  ...harmTests,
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
