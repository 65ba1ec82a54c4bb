// The parts of the disk that have been looked at. What happens elsewhere, as in `node_modules`, changes no answer.
import { cached } from '../../model/groups';
import type { DirectoryEntry } from './fileSystem';

interface Spot {
  /** What has been looked at in it, by name. */
  visited?: Map<string, Spot>;
  /** Set once it has been listed: the names of the folders that are known to be in it. */
  folders?: Set<string>;
}

export interface Impact {
  /** The path itself, or the new folder in which it lies. */
  readonly uri: string;
  /** It is a folder that has been looked into. */
  readonly isEntered: boolean;
}

export class Footprint {
  private readonly top: Spot = {};
  private readonly byFolder = new Map<string, Spot>();

  constructor(private readonly ignoresCase: boolean) {}

  /** Also where there is nothing, since something may come. */
  read(uri: string): void {
    this.spotAt(uri);
  }

  /** To be called before the listing is asked for, and again with it. */
  listed(folder: string, entries: readonly DirectoryEntry[] = []): void {
    const folders = entries.filter(({ kind }) => kind === 'directory');
    this.spotAt(folder).folders = new Set(folders.map(({ name }) => this.fold(name)));
  }

  /** Undefined when a change at the URI cannot matter. All the changes in a new folder count once, as that folder. */
  impactOf(uri: string): Impact | undefined {
    for (let spot = this.top, start = 0; ;) {
      const end = uri.indexOf('/', start);
      const name = this.nameOf(end < 0 ? uri.slice(start) : uri.slice(start, end));
      const inner = end < 0 && name === '' ? spot : spot.visited?.get(name);
      if (end < 0)
        return inner || spot.folders ? { uri, isEntered: Boolean(inner?.visited ?? inner?.folders) } : undefined;
      if (!inner) {
        if (!spot.folders || spot.folders.has(name)) return undefined;
        spot.folders.add(name);
        return { uri: uri.slice(0, end), isEntered: false };
      }
      [spot, start] = [inner, end + 1];
    }
  }

  private spotAt(uri: string): Spot {
    const path = uri.endsWith('/') ? uri.slice(0, -1) : uri;
    const slash = path.lastIndexOf('/');
    const above = uri.slice(0, slash + 1);
    const parent = slash < 0 ? this.top : cached(this.byFolder, above, () => this.spotAt(above));
    return cached((parent.visited ??= new Map<string, Spot>()), this.nameOf(path.slice(slash + 1)), (): Spot => ({}));
  }

  private nameOf(segment: string): string {
    return this.fold(segment.includes('%') ? decodeURIComponent(segment) : segment);
  }

  private fold(name: string): string {
    return this.ignoresCase ? name.toLowerCase() : name;
  }
}
