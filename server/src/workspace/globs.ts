// The globs of a map: relative to it, with `!` to exclude.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Glob } from '../typemap/typeMap';
import type { Folders } from './folders';
import { joinUri, relativePath } from './uris';

interface Inclusion {
  readonly glob: Glob;
  /** The folders before the first wildcard. */
  readonly base: string;
  /** How many folders below the base a match can lie. */
  readonly depth: number;
  readonly matches: (path: string) => boolean;
}

export class GlobSet {
  private readonly inclusions: readonly Inclusion[];
  private readonly exclusions: readonly ((path: string) => boolean)[];

  /** A wildcard never leads into a `skipped` folder. */
  constructor(
    globs: readonly Glob[],
    private readonly folder: string,
    private readonly skipped: readonly string[],
    ignoresCase: boolean,
  ) {
    this.inclusions = globs
      .filter((glob) => !glob.pattern.startsWith('!'))
      .map((glob) => {
        const pattern = clean(glob.pattern);
        const segments = pattern.split('/');
        const firstWild = segments.findIndex(
          (segment, index) => /[*?[{]/.test(segment) || index === segments.length - 1,
        );
        const depth = /\*\*|\{/.test(pattern) ? Infinity : segments.length - firstWild - 1;
        return { glob, base: segments.slice(0, firstWild).join('/'), depth, matches: matcherFor(pattern, ignoresCase) };
      });
    // Excluding a folder excludes what is in it.
    this.exclusions = globs
      .filter((glob) => glob.pattern.startsWith('!'))
      .flatMap(({ pattern }) =>
        [clean(pattern.slice(1)), `${clean(pattern.slice(1))}/**`].map((each) => matcherFor(each, ignoresCase)),
      );
  }

  has(uri: string): boolean {
    const path = relativePath(this.folder, uri);
    if (path === undefined || this.isExcluded(path)) return false;
    return this.inclusions.some(
      ({ base, matches }) =>
        matches(path) &&
        !path
          .slice(base.length)
          .split('/')
          .slice(0, -1)
          .some((name) => this.skipped.includes(name)),
    );
  }

  /** The files that each including glob finds. */
  async expand(folders: Folders): Promise<Map<Glob, string[]>> {
    const found = new Map<Glob, string[]>();
    for (const { glob, base, depth, matches } of this.inclusions) {
      const fromMap = (path: string): string => (base === '' ? path : `${base}/${path}`);
      found.set(
        glob,
        await folders.find(joinUri(this.folder, base), {
          wantsFile: (_, path) => matches(fromMap(path)) && !this.isExcluded(fromMap(path)),
          entersFolder: (name, path) => !this.skipped.includes(name) && path.split('/').length <= depth,
        }),
      );
    }
    return found;
  }

  private isExcluded(path: string): boolean {
    return this.exclusions.some((matches) => matches(path));
  }
}

/** People on Windows write backslashes. */
function clean(pattern: string): string {
  return posix.normalize(pattern.replaceAll('\\', '/')).replace(/^\/|\/$/g, '') || '.';
}

function matcherFor(pattern: string, ignoresCase: boolean): (path: string) => boolean {
  // File names have these far more often than globs mean anything by them.
  const literal = pattern.replace(/[()|+@$^"]|(?<!\[)!/g, '\\$&');
  try {
    const matches = picomatch(literal, {
      dot: true,
      nocase: ignoresCase,
      noextglob: true,
      nonegate: true,
      windows: false,
    });
    return (path) => path === pattern || matches(path);
  } catch {
    // The map's check reports it as a glob that matches nothing.
    return (path) => path === pattern;
  }
}
