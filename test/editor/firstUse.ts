// What a newcomer meets in a folder without a map, and only the real workbench can show.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { CUES, MATINEE, stage } from '../support/theatre';
import { eventually } from './eventually';
import { clickInMenu, expectSquiggles, hoverOver, openFile, openFixMenu, pick, runCommand } from './workbench';

const SHOWS = ['matinee', 'monday', 'tuesday', 'friday', 'sunday'];

export async function firstUse(page: Page, open: (folder: string) => Promise<void>, folder: string) {
  const files = {
    ...stage,
    ...Object.fromEntries(SHOWS.map((name) => [`shows/${name}.json`, MATINEE])),
    'Cues.cs': CUES.replace('"Rehearsing"', 'Read("opening.cuesheet")'),
    // The mouse goes to the middle of a token, and a line of plain text is one token.
    'opening.cuesheet': MATINEE.replace(' "fade", "seconds": 2', '\n"fdae"\n'),
    'shows/blank.json': '',
    'notes/hall.json': '{ "seatCount": "many" }',
  };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  await open(folder);
  await openFile(page, 'opening.cuesheet');
  await expectSquiggles(page, 'error', 1);
  assert.match(await hoverOver(page, 'fdae', 'Write one of'), /Did you mean "fade"\?/);

  await undoAcrossFiles(page);

  await openFile(page, 'blank.json');
  await eventually(async () => {
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'Skeleton of Show' }).click({ timeout: 3000 });
  });
  await page.locator('.view-line', { hasText: '"seatCount"' }).waitFor();
  await expectSquiggles(page, 'error', 0);

  await openFile(page, 'hall.json');
  await runCommand(page, 'Known Types: Bind This File');
  await page.getByPlaceholder('The type that the program reads this file as').fill('Venue');
  await pick(page, 'Venue');
  await page.locator('.tab.active', { hasText: 'known-types.json' }).waitFor();
  await eventually(async () => {
    await openFile(page, 'hall.json');
    await hoverOver(page, 'many', 'Expected a whole number', 5);
  });
  await runCommand(page, 'File: Save All');
}

/** Pasting alone starts the server. */
export async function pasteFirst(page: Page, open: (folder: string) => Promise<void>, folder: string) {
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'Cues.cs'), CUES);
  await open(folder);
  await page.locator('.monaco-workbench .explorer-folders-view').waitFor();
  await runCommand(page, 'File: New Untitled Text File');
  await page.locator('.tab.active', { hasText: 'Untitled' }).waitFor();
  await page.locator('.view-lines').click({ position: { x: 5, y: 60 } });
  await page.keyboard.insertText('{ "title": "Gala", "cues": [{ "kind": "fdae", "seconds": 1 }] }');
  await expectSquiggles(page, 'error', 1);
}

async function undoAcrossFiles(page: Page) {
  const unsaved = (count: number) =>
    eventually(async () => assert.equal(await page.locator('.tab.dirty').count(), count));
  await openFile(page, 'Cues.cs');
  await page.locator('.codelens-decoration a').first().waitFor();
  await page.keyboard.press('Control+G');
  await page
    .locator('.quick-input-box input')
    .fill(`:${CUES.split('\n').findIndex((line) => line.includes('Seconds')) + 1}:19`);
  await page.keyboard.press('Enter');
  await page.keyboard.insertText('Fade');
  await expectSquiggles(page, 'warning', 1);
  const title = 'Change "seconds" to "fadeSeconds" in every file';
  await clickInMenu(page, await openFixMenu(page, 'FadeSeconds', title));
  await page.locator('.bulk-edit-panel', { hasText: 'monday.json' }).waitFor();
  await unsaved(1);
  await page.locator('.bulk-edit-panel .monaco-button', { hasText: 'Apply' }).click();
  await unsaved(1 + SHOWS.length);
  await expectSquiggles(page, 'warning', 0);
  await page.keyboard.press('Control+Z');
  await unsaved(1);
  await expectSquiggles(page, 'warning', 1);
  await openFixMenu(page, 'FadeSeconds', title);
  await page.keyboard.press('Escape');
  await runCommand(page, 'File: Revert File');
}
