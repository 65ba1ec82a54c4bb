// Gives the outline of a compiled type a read-only file, which any editor can open and any hover can link to.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { outlineNameOf } from '../model/assemblyDisk';
import { uriOfPath } from './diskFileSystem';

const READ_ONLY = 0o444;

/** Made on first use, and removed when the process ends. The manifest tells VS Code that what lies in it is read-only. */
let folder: string | undefined;

/** Its own URI, if no file can be written. */
export function fileForOutline(uri: string, text: string): string {
  try {
    if (folder === undefined) {
      const made = (folder = mkdtempSync(join(tmpdir(), 'known-types-outlines-')));
      process.once('exit', () => rmSync(made, { recursive: true, force: true }));
    }
    // A rebuilt assembly gets another file, as an editor may still show the old one.
    const version = createHash('sha256').update(text).digest('hex').slice(0, 12);
    const path = join(folder, version, outlineNameOf(uri).replace(/[^\p{L}\p{N}_.-]/gu, '_'));
    mkdirSync(dirname(path), { recursive: true });
    if (!existsSync(path)) writeFileSync(path, text, { mode: READ_ONLY });
    return uriOfPath(path);
  } catch {
    return uri;
  }
}
