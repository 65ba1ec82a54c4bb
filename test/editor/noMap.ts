// The tests of a folder without a map. They come first, and the last takes its C# away.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from './eventually';
import { applyFix, cursorOn, execute, expectCodes, expectHover, pathOf } from './host';

const soup = 'no-map/recipes/soup.json';

export const noMapTests: Record<string, () => Promise<void>> = {
  async 'with no map: hover, a fix, and a live converter'() {
    await expectHover(soup, 'heat', /in StepConverter[^]*Loaded at \[Cookbook\.cs:\d+\]/);
    await expectCodes(soup, ['unknown-type']);
    await applyFix(soup, 'stirr', 'Change to "stir"');
    await expectCodes(soup, []);
    const { uri, position } = await cursorOn('no-map/Steps.cs', '"heat"');
    await vscode.window.activeTextEditor!.edit((edit) => edit.insert(position, 'pre'));
    await expectCodes(soup, ['unknown-type']);
    await vscode.window.showTextDocument(uri);
    await execute('workbench.action.files.revert');
    await expectCodes(soup, []);
  },

  async 'a class counts its uses, and a rename shows what it breaks'() {
    const { uri, position } = await cursorOn('no-map/Steps.cs', 'Degrees');
    await eventually(async () => {
      const lenses = await execute<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);
      assert.deepEqual(
        lenses.map(({ command }) => command?.title),
        ['1 use in 1 JSON file', '1 use in 1 JSON file'],
      );
    });
    await vscode.window.activeTextEditor!.edit((edit) => edit.insert(position, 'ial_D'));
    await expectCodes('no-map/Steps.cs', ['unknown-member']);
    await applyFix('no-map/Steps.cs', 'Dial_', 'Keep the JSON name "degrees" with [JsonPropertyName]');
    await expectCodes('no-map/Steps.cs', []);
    await expectCodes(soup, []);
    await execute('workbench.action.files.revert');
  },

  async 'pasted text is read as what fits, or as what is picked'() {
    const content = '{ "name": "Tea", "steps": [{ "op": "heat", "degrees": 80 }, { "op": "brew" }] }';
    const document = await vscode.workspace.openTextDocument({ language: 'json', content });
    await vscode.window.showTextDocument(document);
    const expectMessage = (expected: RegExp) =>
      eventually(() => assert.match(vscode.languages.getDiagnostics(document.uri)[0]?.message ?? '', expected));
    await expectMessage(/"brew" matches nothing in StepConverter/);
    await execute('knownTypes.readAs', { root: 'Kitchen.Stir' });
    await expectMessage(/Stir has no member `name`/);
    await execute('workbench.action.revertAndCloseActiveEditor');
  },

  async 'an inlay hint says why, and leads to the class'() {
    const { uri, document } = await cursorOn(soup, 'heat');
    await vscode.workspace.getConfiguration('knownTypes').update('inlayHints', 'all', true);
    await eventually(async () => {
      const range = new vscode.Range(0, 0, document.lineCount, 0);
      const [{ label, tooltip }] = await execute<vscode.InlayHint[]>('vscode.executeInlayHintProvider', uri, range);
      const [{ value, location }] = label as vscode.InlayHintLabelPart[];
      assert.deepEqual(
        [value, location?.uri.fsPath, tooltip],
        ['Recipe', pathOf('no-map/Cookbook.cs'), 'The declared type'],
      );
    });
    await vscode.workspace.getConfiguration('knownTypes').update('inlayHints', undefined, true);
  },

  async 'a file is no longer checked once its C# has gone'() {
    await vscode.workspace.saveAll();
    await execute('workbench.action.closeAllEditors');
    fs.writeFileSync(pathOf(soup), '{ "steps": [{ "op": "boil" }] }');
    await eventually(() => cursorOn(soup, 'boil'));
    await expectCodes(soup, ['unknown-type']);
    for (const name of ['Cookbook.cs', 'Steps.cs']) fs.rmSync(pathOf(`no-map/${name}`));
    await expectCodes(soup, []);
  },
};
