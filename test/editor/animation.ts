// The README's animation: a typo, its squiggle and its fix.
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { findOnPath, root, run } from '../../scripts/project.mjs';
import { clickInMenu, expectSquiggles, hoverOver, openFile, openFixMenu, runCommand } from './workbench';

/** `soup.json` is open and sound. It needs ImageMagick. */
export async function recordAnimation(page: Page, scratch: string) {
  const editor = (await page.locator('.editor-group-container').boundingBox())!;
  const frames: string[] = [];
  const frame = async (hundredths: number) => {
    const file = path.join(scratch, `frame-${frames.length}.png`);
    await page.waitForTimeout(600);
    fs.writeFileSync(file, await page.screenshot({ clip: { ...editor, height: 330 }, scale: 'css' }));
    frames.push('-delay', String(hundredths), file);
  };
  await openFile(page, 'soup.json');
  await runCommand(page, 'View: Close Other Editors in Group');
  await page.locator('.view-line span span', { hasText: 'heat' }).first().dblclick();
  await page.mouse.move(0, 0);
  await frame(100);
  await page.keyboard.insertText('haet');
  await expectSquiggles(page, 'error', 1);
  await page.waitForTimeout(600);
  await page.keyboard.press('Escape');
  await frame(120);
  await hoverOver(page, 'haet', 'Write one of');
  await frame(300);
  const fix = await openFixMenu(page, 'haet', 'Change to "heat"');
  await frame(180);
  await clickInMenu(page, fix);
  await expectSquiggles(page, 'error', 0);
  await hoverOver(page, 'heat', 'Chosen by');
  await frame(300);
  await page.keyboard.press('Control+S');
  run(findOnPath('magick', 'convert-im6') ?? 'convert', [
    '-loop',
    '0',
    ...frames,
    '+dither',
    '-colors',
    '128',
    '-layers',
    'Optimize',
    path.join(root, 'docs/images/typo.gif'),
  ]);
}
