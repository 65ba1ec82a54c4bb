// What restores, builds and installers have put on the disk, by path.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Reference } from '../../assemblies/library';
import { isAssemblyFile, type AssemblyDisk } from '../../model/assemblyDisk';
import { cached } from '../../model/groups';
import { limits } from '../../model/limits';
import { LIMITS } from './limits';
import { isTold, UNTOLD } from './properties';
import { foldersUpFrom, pathOf, type Shelf } from './shelf';

type Listing = ReturnType<AssemblyDisk['list']>;

/** A file's name without its extension. */
export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.'));
}

export class BuildFiles {
  readonly packageFolders: readonly string[];
  readonly dotnetFolders: readonly string[];
  private readonly listings = new Map<string, Listing>();

  constructor(
    private readonly disk: AssemblyDisk,
    private readonly shelf: Shelf,
  ) {
    this.packageFolders = disk.packageFolders.map(pathOf);
    this.dotnetFolders = disk.dotnetFolders.map(pathOf);
  }

  text(path: string): string | undefined {
    const uri = this.shelf.uriOf(path);
    const size = (uri === undefined ? undefined : this.disk.sizeOf(uri)) ?? Infinity;
    const bytes = uri !== undefined && size <= limits.fileSize ? this.disk.read(uri, 0, size) : undefined;
    return bytes && new TextDecoder().decode(bytes);
  }

  /** The path as the disk spells it, which a project that was written on Windows need not. */
  locate(path: string): string | undefined {
    const uri = this.shelf.uriOf(path);
    if (uri === undefined) return undefined;
    if (this.disk.sizeOf(uri) !== undefined) return path;
    const spelt = (each: string): string | undefined => {
      const [above, name] = [posix.dirname(each), posix.basename(each).toLowerCase()];
      const folder = above === each ? undefined : this.list(above).length > 0 ? above : spelt(above);
      const entry = folder === undefined ? undefined : this.list(folder).find((one) => one.name.toLowerCase() === name);
      return entry && posix.join(folder ?? '', entry.name);
    };
    return spelt(path);
  }

  /**
   * The assemblies at a path, which may have wildcards. Where it starts with what only the build knows, such as
   * `$(SolutionDir)`, the rest is looked for in and above the project's folder.
   */
  matching(path: string, project: string): string[] {
    if (path.startsWith(UNTOLD) && /\/./.test(path.slice(2)) && isTold(path.slice(1))) {
      const found = foldersUpFrom(project).map((folder) => this.locate(posix.join(folder, path.slice(1))));
      return found.filter((each) => each !== undefined).slice(0, 1);
    }
    if (!isTold(path)) return [];
    if (!path.includes('*')) return [this.locate(path) ?? []].flat();
    if (path.length > LIMITS.pathLength || path.split('*').length > LIMITS.stars + 1) return [];
    const top = path.slice(0, path.lastIndexOf('/', path.indexOf('*')));
    const isMatch = picomatch(path.slice(top.length + 1), {
      nocase: true,
      noext: true,
      nobrace: true,
      nobracket: true,
    });
    const depth = path.includes('**') ? LIMITS.wildcardDepth : path.slice(top.length + 1).split('/').length - 1;
    return this.assembliesUnder(top, depth).filter((each) => isMatch(each.slice(top.length + 1)));
  }

  /** Their paths, down to so many folders deep. */
  assembliesUnder(folder: string, depth: number, enters: (name: string) => boolean = () => true): string[] {
    const inner = depth > 0 ? this.foldersIn(folder).filter(enters) : [];
    return [
      ...this.assembliesIn(folder).map((name) => `${folder}/${name}`),
      ...inner.flatMap((name) => this.assembliesUnder(`${folder}/${name}`, depth - 1, enters)),
    ];
  }

  /** The first of the parents that has something under `path`, joined with that. */
  folderAmong(parents: readonly string[], path: string): string | undefined {
    return parents.map((parent) => posix.join(parent, path)).find((folder) => this.list(folder).length > 0);
  }

  foldersIn(folder: string): string[] {
    return this.list(folder).flatMap(({ name, isFolder }) => (isFolder ? name : []));
  }

  /** Their file names. */
  assembliesIn(folder: string): string[] {
    return this.list(folder).flatMap(({ name, isFolder }) => (!isFolder && isAssemblyFile(name) ? name : []));
  }

  /** `documented` is another copy of the assembly, beside which its comments may lie. */
  reference(path: string, kind: Reference['kind'], from?: Reference['package'], documented?: string): Reference[] {
    const uri = this.shelf.uriOf(path);
    const name = stemOf(path);
    const comments = (): string | undefined => documented && this.shelf.uriOf(documented.replace(/\.\w+$/, '.xml'));
    return uri === undefined ? [] : [{ uri, name, kind, package: from, comments }];
  }

  private list(folder: string): Listing {
    return cached(this.listings, folder, () => {
      const uri = this.shelf.uriOf(folder);
      return uri === undefined ? [] : this.disk.list(uri).toSorted((a, b) => (a.name < b.name ? -1 : 1));
    });
  }
}
