// What only VS Code shows: how fixes reach other files, and that other languages are left alone.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from './eventually';
import {
  activeDocument,
  applyFix,
  cursorOn,
  execute,
  expectCodes,
  expectHover,
  onDisk,
  pathOf,
  uriOf,
  watcherHasSeen,
  write,
} from './host';

const CODE = `using System.Runtime.Serialization;
namespace Port;
[DataContract] public class Ship { public const string Word = "Grüß"; }
[DataContract] public class Tug : Ship { }
`;
const REGISTER = 'Add Tug to the known types of Ship in Ships.cs';

async function port(folder: string, code: string | Uint8Array = CODE, data = 'a.json') {
  const map = { serializer: 'datacontract', sources: ['*.cs'], documents: [{ files: ['a.*'], root: 'Ship' }] };
  await watcherHasSeen(
    () =>
      write({
        [`${folder}/Ships.cs`]: code,
        [`${folder}/${data}`]: '{ "__type": "Tug:#Port" }',
        [`${folder}/known-types.json`]: map,
      }),
    `${folder.replace(/\W/g, '?')}/**`,
  );
  await cursorOn(`${folder}/${data}`, 'Tug');
  await expectCodes(`${folder}/${data}`, ['unregistered-type']);
}

export const harmTests: Record<string, () => Promise<void>> = {
  async 'a fix saves nothing, and Undo takes back the fix alone'() {
    await port('unsaved');
    const editor = await vscode.window.showTextDocument(uriOf('unsaved/Ships.cs'), { preview: false });
    await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), '// Half a thought\n'));
    await applyFix('unsaved/a.json', 'Tug', REGISTER);
    const document = activeDocument('unsaved/Ships.cs');
    assert.match(document.getText(vscode.window.activeTextEditor!.selection), /KnownType\(typeof\(Tug\)\)/);
    assert.equal(onDisk('unsaved/Ships.cs'), CODE);
    await execute('undo');
    await eventually(() => assert.equal(document.getText(), `// Half a thought\n${CODE}`));
    await document.save();
  },

  async 'a fix to a closed Windows-1252 file keeps its bytes'() {
    await port('western', Buffer.from(CODE, 'latin1'));
    await applyFix('western/a.json', 'Tug', REGISTER);
    await activeDocument('western/Ships.cs').save();
    assert.match(fs.readFileSync(pathOf('western/Ships.cs'), 'latin1'), /KnownType[^]*"Grüß"/);
  },

  async 'a fix to a closed Shift-JIS file keeps its bytes'() {
    const comment = Buffer.from([0x2f, 0x2f, 0x81, 0x40, 0x95, 0x5c, 0x8e, 0xa6, 0x0a]);
    await port('eastern', Buffer.concat([comment, Buffer.from(CODE.replace('üß', ''))]));
    await applyFix('eastern/a.json', 'Tug', REGISTER);
    await activeDocument('eastern/Ships.cs').save();
    assert.match(onDisk('eastern/Ships.cs'), /KnownType/);
    assert.deepEqual(fs.readFileSync(pathOf('eastern/Ships.cs')).subarray(0, comment.length), comment);
  },

  async 'a bound file of another language has every feature'() {
    await port('[logs]', CODE, 'a.capture');
    await expectHover('[logs]/a.capture', 'Tug', /Ship/);
    await applyFix('[logs]/a.capture', 'Tug', REGISTER);
    await expectCodes('[logs]/a.capture', []);
    await vscode.workspace.saveAll();
  },

  async 'rename stays with the extension whose file it is'() {
    write({ 'other/site.css': 'a { --ink: red; color: var(--ink); }', 'other/plain.json': '{ "word": 1 }' });
    for (const [name, word] of [
      ['other/site.css', '-ink'],
      ['other/plain.json', 'word'],
    ]) {
      const { uri, position, document } = await cursorOn(name, word);
      const theirs = vscode.languages.registerRenameProvider(
        { language: document.languageId, pattern: '**/plain.json' },
        { provideRenameEdits: () => null },
      );
      // The latest provider is asked first, so ours must be the later one.
      await execute('knownTypes.restart');
      await expectHover('unsaved/a.json', 'Tug', /Ship/);
      assert.ok(await execute('vscode.prepareRename', uri, position), name);
      theirs.dispose();
    }
  },
};
