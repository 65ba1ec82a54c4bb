// Lists the files under a folder, remembering each listing until something in it changes.
import { cached } from '../model/groups';
import type { DirectoryEntry, FileSystem } from './fileSystem';
import { folderOf, isInside, joinUri } from './uris';

/** Folders that no search enters unless a glob names them. */
export const SKIPPED_FOLDERS: readonly string[] = ['node_modules', '.git'];

export interface Search {
  /** `path` is relative to the start, with forward slashes. */
  wantsFile(name: string, path: string): boolean;
  entersFolder(name: string, path: string): boolean;
}

interface Pending {
  readonly uri: string;
  readonly real: string;
  readonly path: string;
}

export class Folders {
  private readonly listings = new Map<string, Promise<readonly DirectoryEntry[]>>();

  constructor(readonly fileSystem: FileSystem) {}

  /** A folder that cannot be read is empty. */
  list(folder: string): Promise<readonly DirectoryEntry[]> {
    return cached(this.listings, folder, () => this.fileSystem.readDirectory(folder).catch(() => []));
  }

  /** Something was created, deleted or renamed here. Its new parents may not have been announced. */
  forget(uri: string): void {
    const parent = folderOf(uri);
    for (const folder of this.listings.keys())
      if (isInside(folder, uri) || isInside(parent, folder)) this.listings.delete(folder);
  }

  /** In a stable order. Links are followed last, and never to a folder already seen or above the start. */
  async find(start: string, search: Search): Promise<string[]> {
    const realStart = await this.realPath(start);
    const found: string[] = [];
    const seen = new Set<string>();
    const links: Omit<Pending, 'real'>[] = [];
    const enter = async ({ uri, real, path }: Pending): Promise<void> => {
      if (seen.has(real)) return;
      seen.add(real);
      const below: Promise<void>[] = [];
      for (const { name, kind, isLink } of await this.list(uri)) {
        const inner = path + name;
        if (kind === 'file') {
          if (search.wantsFile(name, inner)) found.push(joinUri(uri, name));
        } else if (search.entersFolder(name, inner)) {
          if (isLink) links.push({ uri: joinUri(uri, name), path: `${inner}/` });
          else below.push(enter({ uri: joinUri(uri, name), real: joinUri(real, name), path: `${inner}/` }));
        }
      }
      await Promise.all(below);
    };
    await enter({ uri: start, real: realStart, path: '' });
    while (links.length > 0) {
      for (const link of links.splice(0).sort((a, b) => (a.uri < b.uri ? -1 : 1))) {
        const real = await this.realPath(link.uri);
        if (!isInside(realStart, real)) await enter({ ...link, real });
      }
    }
    return found.sort();
  }

  private realPath(uri: string): Promise<string> {
    return this.fileSystem.realPath(uri).catch(() => uri);
  }
}
