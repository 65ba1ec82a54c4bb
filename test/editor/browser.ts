// Installs the built VSIX, hovers with the mouse and applies fixes from the menu.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root, vsixPath } from '../../scripts/project.mjs';
import { startCodeServer } from './codeServer';
import { eventually } from './eventually';
import { clickInMenu, hoverOver, openFile, openFixMenu, pick, runCommand } from './workbench';

export async function runBrowserTest(profile: string, folder: string, takesScreenshots: boolean) {
  const settings = {
    'workbench.colorTheme': 'Default Dark Modern',
    'breadcrumbs.enabled': false,
    'editor.hover.above': false,
  };
  const { page, open, stop } = await startCodeServer(profile, {
    vsix: vsixPath,
    settings,
    size: [1200, 640],
    scale: 1.5,
  });
  const expectSquiggles = (kind: string, count: number) =>
    eventually(async () => assert.equal(await page.locator(`.squiggly-${kind}`).count(), count));
  const screenshot = async (name: string) => {
    const editor = (await page.locator('.editor-group-container').boundingBox())!;
    await page.waitForTimeout(500);
    if (takesScreenshots)
      await page.screenshot({ path: path.join(root, `docs/images/${name}.png`), clip: { ...editor, height: 270 } });
  };
  fs.mkdirSync(path.join(folder, 'datacontract/unbound'));
  fs.writeFileSync(
    path.join(folder, 'datacontract/unbound/visitors.json'),
    '[{ "__type": "Teacher:#School", "Name": "Ada", "Subject": "Logic" }]',
  );
  fs.writeFileSync(path.join(folder, 'site.css'), 'a { --ink: red; color: var(--ink); }');
  fs.writeFileSync(
    path.join(folder, 'no-map/Menu.cs'),
    `using System.Text.Json;
namespace Kitchen;
class Menu
{
    Heat Warm() => JsonSerializer.Deserialize<Heat>(@"{ ""Degres"": 40 }");
    Heat Boil() => JsonSerializer.Deserialize<Heat>(System.IO.File.ReadAllText("recipes/boil.step"));
}`,
  );
  fs.writeFileSync(path.join(folder, 'no-map/recipes/boil.step'), '{ "Degrees": 100 }');
  try {
    // A C# file alone starts the extension.
    await open(path.join(folder, 'no-map'));
    await openFile(page, 'Menu.cs');
    await expectSquiggles('warning', 1);
    await clickInMenu(page, await openFixMenu(page, 'Degres', 'Change to "Degrees"'));
    await expectSquiggles('warning', 0);
    await hoverOver(page, 'Degrees', 'Declared by Heat');
    await page.keyboard.press('Control+S');
    await eventually(() =>
      assert.match(fs.readFileSync(path.join(folder, 'no-map/Menu.cs'), 'utf8'), /@"{ ""Degrees"": 40 }"/),
    );
    await openFile(page, 'Steps.cs');
    await page.locator('.codelens-decoration a', { hasText: '2 uses in 2 JSON files' }).click();
    await page.locator('.peekview-widget', { hasText: 'soup.json' }).waitFor();

    await openFile(page, 'boil.step');
    await eventually(async () => {
      await page.locator('[id="status.languageStatus"]').click({ timeout: 3000 });
      await page.locator('.hover-language-status a', { hasText: 'Colour as JSON' }).click({ timeout: 3000 });
    });
    await page.locator('[id="status.editor.mode"]', { hasText: 'JSON' }).waitFor();
    await hoverOver(page, 'Degrees', 'Declared by Heat');

    await openFile(page, 'soup.json');
    await expectSquiggles('error', 1);
    assert.match(
      await hoverOver(page, 'heat', 'in StepConverter'),
      /Heat : Step · Kitchen[^]*Loaded at Cookbook\.cs:\d+/,
    );
    await hoverOver(page, 'stirr', 'unknown-type');
    await page.locator('.monaco-hover:not(.hidden) a.code-link').click();
    await page.locator('.tab.active', { hasText: 'rules.md' }).waitFor();
    await openFile(page, 'soup.json');
    await clickInMenu(page, await openFixMenu(page, 'stirr', 'Change to "stir"'));
    await expectSquiggles('error', 0);
    await page.keyboard.press('Control+S');
    await eventually(() =>
      assert.match(fs.readFileSync(path.join(folder, 'no-map/recipes/soup.json'), 'utf8'), /"stir"/),
    );

    await open(folder);
    await openFile(page, 'people.json');
    await expectSquiggles('error', 2);
    await expectSquiggles('warning', 1);
    assert.match(await hoverOver(page, 'Teacher', 'Chosen by'), /Teacher : Person · School/);
    await screenshot('hover');

    const fix = await openFixMenu(page, 'Janitor', 'Add Janitor as a known type of Person');
    await screenshot('quick-fix');
    await clickInMenu(page, fix);
    const shown = page.locator('.view-line', { hasText: 'Floors' });
    await page.locator('.tab.active.dirty', { hasText: 'known-types.json' }).waitFor();
    await shown.waitFor();
    await page.keyboard.press('Control+Z');
    await shown.waitFor({ state: 'detached' });
    await page.keyboard.press('Control+Y');
    await page.keyboard.press('Control+S');
    await eventually(() =>
      assert.match(
        fs.readFileSync(path.join(folder, 'datacontract/known-types.json'), 'utf8'),
        /"Floors": "List<int>"/,
      ),
    );
    await openFile(page, 'people.json');
    await expectSquiggles('error', 1);

    // The keyboard asks each provider in turn, which no command of the API does.
    await openFile(page, 'site.css');
    await page.locator('.view-line span span', { hasText: '--ink' }).first().click();
    await eventually(async () => {
      await page.keyboard.press('F2');
      await page.locator('.rename-box input:visible').waitFor({ timeout: 3000 });
    });
    await page.keyboard.press('Escape');

    await openFile(page, 'packets.json');
    await hoverOver(page, 'text', 'Declared by Message');
    await expectSquiggles('warning', 1);

    await openFile(page, 'visitors.json');
    await runCommand(page, 'Known Types: Bind This File');
    await pick(page, 'List<Person>');
    await page.locator('.tab.active.dirty', { hasText: 'known-types.json' }).waitFor();
    await openFile(page, 'visitors.json');
    await hoverOver(page, 'Teacher', 'Chosen by');
    console.log('browser: 1 passed, 0 failed');
  } finally {
    await stop();
  }
}
