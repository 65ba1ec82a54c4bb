// What the scripts and the tests of the packages share: where the project is, and how to run a tool in it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(fileURLToPath(import.meta.url), '../..');
export const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
export const vsixPath = path.join(root, `${manifest.name}-${manifest.version}.vsix`);

/** The full path of the first of these programs that is on PATH. */
export function findOnPath(...names) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** Runs a program to its end, and throws unless it exits with one of `exitCodes`. */
export function run(program, args, { exitCodes = [0], ...options } = {}) {
  const file = path.isAbsolute(program) ? program : findOnPath(program);
  if (!file) throw new Error(`${program} is not on PATH.`);
  const settings = { cwd: root, stdio: 'inherit', encoding: 'utf8', ...options };
  // Windows runs a .cmd file only through its shell.
  const result = file.endsWith('.cmd')
    ? spawnSync([file, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(file, args, settings);
  if (result.error) throw result.error;
  if (!exitCodes.includes(result.status)) {
    const output = `${result.stdout ?? ''}${result.stderr ?? ''}`;
    throw new Error(`${program} ${args.join(' ')} ended with ${result.status ?? result.signal}.\n${output}`);
  }
  return result;
}
