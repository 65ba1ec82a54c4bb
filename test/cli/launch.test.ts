// The bytecode beside the command line only saves time: whatever state it is in, the source decides.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { CLI, folderWith } from '../support/disk';

const built = (name: string) => fs.readFileSync(path.join(path.dirname(CLI), name));

function helpWith(changed: Record<string, string | Uint8Array>) {
  const folder = folderWith({ 'cli.js': built('cli.js'), 'commands.js': built('commands.js'), ...changed });
  return spawnSync(process.execPath, [path.join(folder, 'cli.js'), '--help'], { encoding: 'utf8' }).stdout;
}

it('starts without bytecode, and with bytecode that is cut short', () => {
  expect(helpWith({})).toContain('Usage: known-types');
  expect(helpWith({ 'commands.bytecode': built('commands.bytecode').subarray(0, 5000) })).toContain(
    'Usage: known-types',
  );
});

it.each([
  ['uses the bytecode of the same build', (source: string) => source, 'Usage:'],
  ['passes over that of another build', (source: string) => source.replace(/^\/\/ ./, '// x'), 'USAGE:'],
])('%s', (_, restamp, expected) => {
  const source = restamp(built('commands.js').toString().replace('Usage: known', 'USAGE: known'));
  expect(helpWith({ 'commands.js': source, 'commands.bytecode': built('commands.bytecode') })).toContain(expected);
});
