// The real disk, for both front ends.
import { promises as fs, readdirSync, readFileSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join, sep } from 'node:path';
import { URI } from 'vscode-uri';
import type { DirectoryEntry, FileStat, FileSystem } from '../workspace/files/fileSystem';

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

/** The calls that there are thousands of. */
interface Calls {
  stat(path: string): Stats | Promise<Stats>;
  readFile(path: string): Uint8Array | Promise<Uint8Array>;
  readdir(path: string, options: { withFileTypes: true }): Dirent[] | Promise<Dirent[]>;
}

function diskOf(calls: Calls): FileSystem {
  return {
    ignoresCase: process.platform === 'win32' || process.platform === 'darwin',

    stat: async (uri) => (uri.startsWith('file:') ? statPath(pathOfUri(uri), calls) : undefined),

    async readFile(uri) {
      try {
        return await calls.readFile(pathOfUri(uri));
      } catch (cause) {
        throw new Error(causeOf(cause), { cause });
      }
    },

    async readDirectory(uri) {
      const folder = pathOfUri(uri);
      const entries: DirectoryEntry[] = [];
      for (const entry of await calls.readdir(folder, { withFileTypes: true })) {
        const isLink = entry.isSymbolicLink();
        const kind = isLink ? (await statPath(join(folder, entry.name), calls))?.kind : kindOf(entry);
        if (kind) entries.push({ name: entry.name, kind, isLink });
      }
      return entries;
    },

    realPath: async (uri) => uriOfPath(await fs.realpath(pathOfUri(uri))),
  };
}

export const diskFileSystem = diskOf(fs);
/** Several times quicker over many small files, for a command that has nothing else to do while it waits. */
export const blockingFileSystem = diskOf({ stat: statSync, readFile: readFileSync, readdir: readdirSync });

/** The platform is only a guess: Linux mounts Windows disks, and macOS can tell case apart. */
export function diskHolding(folder: string | undefined, disk = diskFileSystem): FileSystem {
  const name = folder?.startsWith('file:') ? pathOfUri(folder) : '';
  const other = name.replace(/[a-z](?=[^a-z]*$)/i, (letter) =>
    letter < 'a' ? letter.toLowerCase() : letter.toUpperCase(),
  );
  if (other === name || process.platform === 'win32') return disk;
  try {
    return { ...disk, ignoresCase: statSync(name).ino === statSync(other, { throwIfNoEntry: false })?.ino };
  } catch {
    return disk;
  }
}

async function statPath(path: string, calls: Calls): Promise<FileStat | undefined> {
  try {
    const stat = await calls.stat(path);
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
