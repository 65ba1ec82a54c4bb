// The tests of a folder without a map. They come first, and the last takes its C# away.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from './eventually';
import { applyFix, cursorOn, execute, expectCodes, expectHover, pathOf, uriOf, write } from './host';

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

  async 'a rename is carried into every file, and a member has references'() {
    const { uri, position } = await cursorOn(soup, 'seconds');
    const references = await execute<vscode.Location[]>('vscode.executeReferenceProvider', uri, position);
    assert.deepEqual(references.map((each) => each.uri.fsPath).sort(), [pathOf('no-map/Steps.cs'), pathOf(soup)]);
    const source = await cursorOn('no-map/Steps.cs', 'Seconds');
    await eventually(async () =>
      assert.equal((await execute<unknown[]>('vscode.executeCodeLensProvider', source.uri)).length, 2),
    );
    await vscode.window.activeTextEditor!.edit((edit) => edit.insert(source.position, 'pare_S'));
    await expectCodes('no-map/Steps.cs', ['unknown-member']);
    await applyFix('no-map/Steps.cs', 'Spare_', 'Change "seconds" to "spare_Seconds" in every file');
    await cursorOn(soup, '"spare_Seconds": 30');
    await expectCodes('no-map/Steps.cs', []);
  },

  async 'C# code gets no hover and no rename from us'() {
    const { uri, position } = await cursorOn('no-map/Steps.cs', 'Degrees');
    assert.deepEqual(await execute('vscode.executeHoverProvider', uri, position), []);
    const edit = await execute<vscode.WorkspaceEdit | undefined>(
      'vscode.executeDocumentRenameProvider',
      uri,
      position,
      'Warmth',
    );
    assert.equal(edit?.size ?? 0, 0);
  },

  async 'JSON in a C# string has a hover, a squiggle and an escaped fix'() {
    const name = 'no-map/Tea.cs';
    write({
      [name]: String.raw`using System.Text.Json; namespace Kitchen;
class Tea { Step Brew(int to) => JsonSerializer.Deserialize<Step>($"{{ \"op\": \"haet\", \"Degrees\": {to} }}"); }`,
    });
    await cursorOn(name, 'haet');
    await expectCodes(name, ['unknown-type']);
    await applyFix(name, 'haet', 'Change to "heat"');
    const { uri, position } = await cursorOn(name, String.raw`Deserialize<Step>($"{{ \"op\": \"heat\", `);
    await expectCodes(name, []);
    await expectHover(name, 'heat', /\*\*Heat\*\*[^]*Loaded at \[Tea\.cs:2\]/);
    assert.deepEqual(await execute('vscode.executeHoverProvider', uri, position), []);
    await execute('workbench.action.revertAndCloseActiveEditor');
    fs.rmSync(pathOf(name));
  },

  async 'one setting turns discovery off'() {
    await expectHover(soup, 'heat', /Loaded at/);
    await vscode.workspace.getConfiguration('knownTypes').update('discover', false, true);
    await expectHover(soup, 'heat', /^$/);
    await vscode.workspace.getConfiguration('knownTypes').update('discover', undefined, true);
    await expectHover(soup, 'heat', /Loaded at/);
  },

  async 'a file from outside, and the old side of a diff, are checked against the classes'() {
    const text = '{ "name": "Tea", "steps": [{ "op": "heat", "degrees": 80 }, { "op": "brew" }] }';
    const expectFault = (uri: vscode.Uri) =>
      eventually(() => assert.match(vscode.languages.getDiagnostics(uri)[0]?.message ?? '', /"brew" matches nothing/));
    write({ '../outside.json': text });
    await cursorOn('../outside.json', 'brew');
    await expectFault(uriOf('../outside.json'));
    const provider = vscode.workspace.registerTextDocumentContentProvider('git', {
      provideTextDocumentContent: () => text,
    });
    const old = uriOf(soup).with({ scheme: 'git', query: '{"ref":"HEAD"}' });
    await execute('vscode.diff', old, uriOf(soup));
    await expectFault(old);
    await execute('workbench.action.closeActiveEditor');
    provider.dispose();
  },

  async 'the outline does not double that of VS Code, unless it is asked for'() {
    const { uri } = await cursorOn(soup, 'heat');
    const names = async () =>
      (await execute<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', uri)).flatMap(({ children }) =>
        children.map(({ name }) => name),
      );
    await eventually(async () => assert.deepEqual(await names(), ['0', '1']));
    await vscode.workspace.getConfiguration('knownTypes').update('outline', 'always', true);
    await eventually(async () => {
      await vscode.window.activeTextEditor!.edit((edit) => edit.insert(new vscode.Position(0, 1), ' '));
      assert.match((await names()).join(), /Heat.*Stir/);
    });
    await vscode.workspace.getConfiguration('knownTypes').update('outline', undefined, true);
  },

  async 'pasted text is read as what fits, or as what is picked'() {
    const content = '{ "name": "Tea", "steps": [{ "op": "heat", "degrees": 80 }, { "op": "brew" }] }';
    const document = await vscode.workspace.openTextDocument({ language: 'json', content });
    await vscode.window.showTextDocument(document);
    const expectMessage = (expected: RegExp) =>
      eventually(() => assert.match(vscode.languages.getDiagnostics(document.uri)[0]?.message ?? '', expected));
    await expectMessage(/"brew" matches nothing in StepConverter/);
    await execute('knownTypes.readAs', { root: 'Kitchen.Stir' });
    await expectMessage(/Stir has no member 'name'/);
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
