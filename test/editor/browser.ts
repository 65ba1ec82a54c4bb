// Installs the built VSIX, hovers with the mouse and applies fixes from the menu.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { root, vsixPath } from '../../scripts/project.mjs';
import { recordAnimation } from './animation';
import { startCodeServer } from './codeServer';
import { eventually } from './eventually';
import { firstUse, pasteFirst } from './firstUse';
import { clickInMenu, expectSquiggles, hoverOver, openFile, openFixMenu, pick, runCommand } from './workbench';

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
  const fromCode = path.join(folder, '../from-code');
  fs.cpSync(path.join(folder, 'no-map'), fromCode, { recursive: true });
  try {
    await open(path.join(folder, 'no-map'));
    await openFile(page, 'soup.json');
    await expectSquiggles(page, 'error', 1);
    assert.match(
      await hoverOver(page, 'heat', 'in StepConverter'),
      /Heat : Step · Kitchen[^]*Loaded at Cookbook\.cs:\d+/,
    );
    await hoverOver(page, 'stirr', 'unknown-type');
    await page.locator('.monaco-hover:not(.hidden) a.code-link').click();
    await page.locator('.tab.active', { hasText: 'rules.md' }).waitFor();
    await openFile(page, 'soup.json');
    await clickInMenu(page, await openFixMenu(page, 'stirr', 'Change to "stir"'));
    await expectSquiggles(page, 'error', 0);
    await page.keyboard.press('Control+S');
    await eventually(() =>
      assert.match(fs.readFileSync(path.join(folder, 'no-map/recipes/soup.json'), 'utf8'), /"stir"/),
    );
    if (takesScreenshots) await recordAnimation(page, profile);

    await open(folder);
    await openFile(page, 'people.json');
    await expectSquiggles(page, 'error', 2);
    await expectSquiggles(page, 'warning', 1);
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
    await expectSquiggles(page, 'error', 1);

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
    await expectSquiggles(page, 'warning', 1);

    await openFile(page, 'visitors.json');
    await runCommand(page, 'Known Types: Bind This File');
    await pick(page, 'List<Person>');
    await page.locator('.tab.active.dirty', { hasText: 'known-types.json' }).waitFor();
    // The edit opens the map before the command shows it, so the map may come to the front once more.
    await eventually(async () => {
      await openFile(page, 'visitors.json');
      await hoverOver(page, 'Teacher', 'Chosen by', 5);
    });

    await startFromCode(page, open, fromCode);
    await firstUse(page, open, path.join(folder, '../first-use'));
    await pasteFirst(page, open, path.join(folder, '../paste-first'));
    console.log('browser: 4 passed, 0 failed');
  } finally {
    await stop();
  }
}

/** A C# file alone starts the extension. */
async function startFromCode(page: Page, open: (folder: string) => Promise<void>, folder: string) {
  fs.writeFileSync(
    path.join(folder, 'Menu.cs'),
    `using System.Text.Json;
namespace Kitchen;
class Menu
{
    Heat Warm() => JsonSerializer.Deserialize<Heat>(@"{ ""Degres"": 40 }");
    Heat Boil() => JsonSerializer.Deserialize<Heat>(System.IO.File.ReadAllText("recipes/boil.step"));
}`,
  );
  fs.writeFileSync(path.join(folder, 'recipes/boil.step'), '{ "Degrees": 100 }');
  await open(folder);
  await openFile(page, 'Menu.cs');
  await expectSquiggles(page, 'warning', 1);
  await clickInMenu(page, await openFixMenu(page, 'Degres', 'Change to "Degrees"'));
  await expectSquiggles(page, 'warning', 0);
  await hoverOver(page, 'Degrees', 'Declared by Heat');
  await page.keyboard.press('Control+S');
  await eventually(() => assert.match(fs.readFileSync(path.join(folder, 'Menu.cs'), 'utf8'), /@"{ ""Degrees"": 40 }"/));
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

  await page.keyboard.press('Control+Shift+X');
  await page.locator('.extension-list-item', { hasText: 'Known Types' }).first().click();
  const readme = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  await readme.getByText('Hover a brace or a tag').waitFor();
  assert.equal(await readme.locator('img, a[href]:not([href^="#"])').count(), 0);
}
