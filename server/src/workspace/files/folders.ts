// Lists the files under a folder, remembering each listing until something in it changes.
import { cached, groupBy, memoized } from '../../model/groups';
import { isBuildOutput, mayBeBuildOutput } from './buildOutput';
import type { DirectoryEntry, FileSystem } from './fileSystem';
import type { Footprint, Impact } from './footprint';
import { Spellings } from './spellings';
import { isInside, joinUri, relativePath } from './uris';

const SKIPPED_FOLDERS: readonly string[] = ['node_modules', '.git'];

const byLowerCase = memoized((entries: readonly DirectoryEntry[]) =>
  groupBy(entries, ({ name }) => [name.toLowerCase()]),
);

export interface Search {
  /** `path` is relative to the start, with forward slashes. */
  wantsFile(name: string, path: string): boolean;
  /** By default, all but those that `isSkipped`. */
  entersFolder?(name: string, path: string, parent: string): boolean | Promise<boolean>;
}

interface Pending {
  readonly uri: string;
  readonly real: string;
  readonly path: string;
}

export function isNeverSearched(uri: string): boolean {
  return SKIPPED_FOLDERS.includes(uri.slice(uri.lastIndexOf('/') + 1));
}

/** By the name alone, in lower case. */
export function mayBeSkipped(name: string): boolean {
  return SKIPPED_FOLDERS.includes(name) || mayBeBuildOutput(name);
}

export class Folders {
  readonly spellings: Spellings;
  private readonly listings = new Map<string, Promise<readonly DirectoryEntry[]>>();

  constructor(
    readonly fileSystem: FileSystem,
    private readonly footprint: Footprint,
  ) {
    this.spellings = new Spellings(fileSystem.ignoresCase);
  }

  /** A folder that cannot be read is empty. */
  list(folder: string): Promise<readonly DirectoryEntry[]> {
    return cached(this.listings, this.spellings.of(folder), async () => {
      this.footprint.listed(folder);
      const entries = await this.fileSystem.readDirectory(folder).catch(() => []);
      this.footprint.listed(folder, entries);
      return entries;
    });
  }

  /** Packages and build output, which no search enters unless a glob names them. */
  async isSkipped(parent: string, name: string): Promise<boolean> {
    if (SKIPPED_FOLDERS.includes(name)) return true;
    return (
      mayBeBuildOutput(name) && isBuildOutput(name, await this.list(parent), await this.list(joinUri(parent, name)))
    );
  }

  /** Whether the way from a folder down to a file leads through one that is skipped. */
  async hides(folder: string, uri: string): Promise<boolean> {
    let parent = folder;
    for (const name of relativePath(folder, uri)?.split('/').slice(0, -1) ?? []) {
      if (await this.isSkipped(parent, name)) return true;
      parent = joinUri(parent, name);
    }
    return false;
  }

  /** The URI of a path that someone has written, with each name in the case that the disk has. */
  async locate(folder: string, path: string): Promise<string> {
    if (!this.fileSystem.ignoresCase) return joinUri(folder, path);
    let uri = folder;
    for (const name of path.split('/')) {
      const entry = byLowerCase(await this.list(uri)).get(name.toLowerCase())?.[0];
      uri = joinUri(uri, entry?.name ?? name);
    }
    return this.spellings.of(uri);
  }

  /** Something was created, deleted or renamed here. Its new parents may not have been announced. */
  forget({ uri, isEntered }: Impact): void {
    for (const folder of isEntered ? this.listings.keys() : []) if (isInside(folder, uri)) this.listings.delete(folder);
    for (let end = uri.lastIndexOf('/'); end > 0; end = uri.lastIndexOf('/', end - 1)) {
      this.listings.delete(uri.slice(0, end));
      // The top folder of a disk keeps its slash.
      if (uri[end - 1] === '/' || uri.endsWith('%3A', end)) this.listings.delete(uri.slice(0, end + 1));
    }
  }

  /** In a stable order. */
  async find(start: string, search: Search): Promise<string[]> {
    const found: string[] = [];
    await this.walk(
      start,
      (name, path, uriOf) => search.wantsFile(name, path) && found.push(uriOf()),
      search.entersFolder,
    );
    return found.sort();
  }

  /** Links are followed last, and never to a folder already seen or above the start. */
  async walk(
    start: string,
    visit: (name: string, path: string, uriOf: () => string) => unknown,
    entersFolder: Search['entersFolder'] = async (name, _, parent) => !(await this.isSkipped(parent, name)),
  ): Promise<void> {
    const realStart = await this.realPath(start);
    const seen = new Set<string>();
    const links: Omit<Pending, 'real'>[] = [];
    const enter = async ({ uri, real, path }: Pending): Promise<void> => {
      if (seen.has(real)) return;
      seen.add(real);
      const below: Promise<void>[] = [];
      for (const { name, kind, isLink } of await this.list(uri)) {
        const inner = path + name;
        if (kind === 'file') {
          visit(name, inner, () => this.spellings.of(joinUri(uri, name)));
        } else if (await entersFolder(name, inner, uri)) {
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
  }

  private realPath(uri: string): Promise<string> {
    return this.fileSystem.realPath(uri).catch(() => uri);
  }
}
