// Uses the workbench as a person does: with the mouse and the keyboard.
import assert from 'node:assert/strict';
import type { Locator, Page } from 'playwright-core';
import { eventually } from './eventually';

export async function openFile(page: Page, name: string) {
  await page.locator('.monaco-workbench .explorer-folders-view').waitFor();
  const hasText = name.split('/').at(-1);
  await eventually(async () => {
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+P');
    await page.locator('.quick-input-box input').fill(name, { timeout: 3000 });
    await page.locator('.quick-input-list .monaco-list-row', { hasText }).first().click({ timeout: 5000 });
    // A preview that is still opening can take the front again, and the list can change under the click.
    await page.locator('.tab.active', { hasText }).first().waitFor({ timeout: 5000 });
    await page.locator('.view-line:visible').first().waitFor({ timeout: 5000 });
  });
}

export function expectSquiggles(page: Page, kind: string, count: number) {
  return eventually(async () => assert.equal(await page.locator(`.squiggly-${kind}`).count(), count));
}

export async function pick(page: Page, text: string) {
  await page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
}

export async function runCommand(page: Page, title: string) {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill(`>${title}`);
  await pick(page, title);
}

async function pointAt(page: Page, text: string) {
  await page.mouse.move(0, 0);
  await page.mouse.move(...(await middleOf(page.locator('.view-line span span', { hasText: text }).first())), {
    steps: 4,
  });
}

/** Returns the text of the hover once it has what is expected. */
export function hoverOver(page: Page, text: string, expected: string, seconds?: number) {
  return eventually(async () => {
    await pointAt(page, text);
    const hover = page.locator('.monaco-hover:not(.hidden)', { hasText: expected }).first();
    await hover.waitFor({ timeout: 3000 });
    return hover.innerText();
  }, seconds);
}

export function openFixMenu(page: Page, text: string, title: string) {
  return eventually(async () => {
    await page.keyboard.press('Escape');
    await pointAt(page, text);
    await page.mouse.down();
    await page.mouse.up();
    await page.keyboard.press('Control+.');
    const row = page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
    await row.waitFor({ timeout: 3000 });
    return row;
  });
}

/** The menu ignores a click that no movement comes before. */
export async function clickInMenu(page: Page, row: Locator) {
  await page.mouse.move(...(await middleOf(row)), { steps: 4 });
  await page.mouse.down();
  await page.mouse.up();
}

async function middleOf(locator: Locator): Promise<[number, number]> {
  const box = (await locator.boundingBox())!;
  return [box.x + box.width / 2, box.y + box.height / 2];
}
