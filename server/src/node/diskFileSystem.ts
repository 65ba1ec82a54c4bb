// The real disk, for both front ends.
import { promises as fs, readdirSync, readFileSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join, sep } from 'node:path';
import { URI } from 'vscode-uri';
import type { DirectoryEntry, FileStat, FileSystem } from '../workspace/files/fileSystem';
import { Impatience } from './impatience';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open',
};

export function uriOfPath(path: string): string {
  return URI.file(path).toString();
}

export function pathOfUri(uri: string): string {
  if (sep === '/' && /^file:\/\/\/[^%:?#]*$/.test(uri)) return uri.slice('file://'.length);
  const parsed = URI.parse(uri);
  if (parsed.scheme !== 'file') throw new Error('it is not on a disk');
  // `z:` alone means the current folder of that drive.
  return /^[a-z]:$/i.test(parsed.fsPath) ? parsed.fsPath + sep : parsed.fsPath;
}

/** An error as words that can follow a colon. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
}

const impatience = new Impatience();

export const diskFileSystem: FileSystem = {
  ignoresCase: process.platform === 'win32' || process.platform === 'darwin',

  stat: async (uri) => (uri.startsWith('file:') ? statPath(pathOfUri(uri)) : undefined),

  async readFile(uri) {
    try {
      const path = pathOfUri(uri);
      return await impatience.call(
        () => readFileSync(path),
        () => fs.readFile(path),
      );
    } catch (cause) {
      throw new Error(causeOf(cause), { cause });
    }
  },

  async readDirectory(uri) {
    const folder = pathOfUri(uri);
    const listed = await impatience.call(
      () => readdirSync(folder, { withFileTypes: true }),
      () => fs.readdir(folder, { withFileTypes: true }),
    );
    const entries: DirectoryEntry[] = [];
    for (const entry of listed) {
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? (await statPath(join(folder, entry.name)))?.kind : kindOf(entry);
      if (kind) entries.push({ name: entry.name, kind, isLink });
    }
    return entries;
  },

  realPath: async (uri) => uriOfPath(await fs.realpath(pathOfUri(uri))),
};

/** The platform is only a guess: Linux mounts Windows disks, and macOS can tell case apart. */
export function diskHolding(folder: string | undefined): FileSystem {
  const name = folder?.startsWith('file:') ? pathOfUri(folder) : '';
  const other = name.replace(/[a-z](?=[^a-z]*$)/i, (letter) =>
    letter < 'a' ? letter.toLowerCase() : letter.toUpperCase(),
  );
  if (other === name || process.platform === 'win32') return diskFileSystem;
  try {
    return { ...diskFileSystem, ignoresCase: statSync(name).ino === statSync(other, { throwIfNoEntry: false })?.ino };
  } catch {
    return diskFileSystem;
  }
}

async function statPath(path: string): Promise<FileStat | undefined> {
  try {
    const stat = await impatience.call(
      () => statSync(path),
      () => fs.stat(path),
    );
    const kind = kindOf(stat);
    return kind && { kind, size: stat.size };
  } catch {
    return undefined;
  }
}

/** A pipe or a device counts as nothing, since reading one may never end. */
function kindOf(entry: Stats | Dirent): FileStat['kind'] | undefined {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'directory' : undefined;
}
