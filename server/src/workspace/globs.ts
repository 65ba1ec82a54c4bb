// The globs of a map: relative to it, with `!` to exclude.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Glob } from '../typemap/typeMap';
import type { Folders } from './folders';
import { joinUri, relativePath } from './uris';

type Matcher = (path: string) => boolean;

interface Inclusion {
  readonly glob: Glob;
  /** The folders before the first wildcard. */
  readonly base: string;
  /** How many folders below the base a match can lie. */
  readonly depth: number;
  /** Takes a path from the base. */
  readonly matches: Matcher;
  /** The names that it spells out after the base, in lower case. */
  readonly names: ReadonlySet<string>;
}

export class GlobSet {
  private readonly inclusions: readonly Inclusion[];
  private readonly exclusions: readonly ((uri: string) => boolean)[];

  /** A glob leads into packages, build output or a folder with a name in `alsoSkipped` only by naming it. */
  constructor(
    globs: readonly Glob[],
    private readonly folder: string,
    private readonly folders: Folders,
    private readonly alsoSkipped: readonly string[] = [],
  ) {
    const { ignoresCase } = folders.fileSystem;
    this.inclusions = globs.filter((glob) => !glob.pattern.startsWith('!')).map((glob) => including(glob, ignoresCase));
    this.exclusions = globs
      .filter((glob) => glob.pattern.startsWith('!'))
      .map(({ pattern }) => excluding(clean(pattern.slice(1)), folder, ignoresCase));
  }

  async has(uri: string): Promise<boolean> {
    for (const inclusion of this.inclusions) {
      const base = await this.folders.locate(this.folder, inclusion.base);
      const path = relativePath(base, uri);
      if (path === undefined || path.startsWith('../') || !inclusion.matches(path)) continue;
      if (await this.reaches(inclusion, base, path)) return !this.isExcluded(uri);
    }
    return false;
  }

  /** The files that each including glob finds. */
  async expand(): Promise<Map<Glob, string[]>> {
    const found = new Map<Glob, string[]>();
    for (const inclusion of this.inclusions) {
      const { glob, base, depth, matches } = inclusion;
      const uris = await this.folders.find(await this.folders.locate(this.folder, base), {
        wantsFile: (_, path) => matches(path),
        entersFolder: (name, path, parent) => path.split('/').length <= depth && this.enters(inclusion, parent, name),
      });
      found.set(
        glob,
        uris.filter((uri) => !this.isExcluded(uri)),
      );
    }
    return found;
  }

  private async reaches(inclusion: Inclusion, base: string, path: string): Promise<boolean> {
    let parent = base;
    for (const name of path.split('/').slice(0, -1)) {
      if (!(await this.enters(inclusion, parent, name))) return false;
      parent = joinUri(parent, name);
    }
    return true;
  }

  private async enters({ names }: Inclusion, parent: string, name: string): Promise<boolean> {
    if (names.has(name.toLowerCase())) return true;
    return !this.alsoSkipped.includes(name) && !(await this.folders.isSkipped(parent, name));
  }

  private isExcluded(uri: string): boolean {
    return this.exclusions.some((matches) => matches(uri));
  }
}

function including(glob: Glob, ignoresCase: boolean): Inclusion {
  const segments = clean(glob.pattern).split('/');
  const firstWild = segments.findIndex((segment, index) => /[*?[{]/.test(segment) || index === segments.length - 1);
  const rest = segments.slice(firstWild).join('/');
  return {
    glob,
    base: segments.slice(0, firstWild).join('/'),
    depth: /\*\*|\{/.test(rest) ? Infinity : segments.length - firstWild - 1,
    matches: matcherFor(rest, ignoresCase),
    names: new Set(rest.toLowerCase().split(/[/{,}]/)),
  };
}

/** Excluding a folder excludes what is in it. */
function excluding(pattern: string, folder: string, ignoresCase: boolean): (uri: string) => boolean {
  const ups = /^(?:\.\.\/)*/.exec(pattern)?.[0] ?? '';
  const [start, rest] = [joinUri(folder, ups || '.'), pattern.slice(ups.length)];
  const matchers = [rest, `${rest}/**`].map((each) => matcherFor(each, ignoresCase));
  return (uri) => {
    const path = relativePath(start, uri);
    // A leading `**` means anywhere, also where another glob has gone up.
    const seen = rest.startsWith('**/') ? path?.replace(/^(?:\.\.\/)+/, '') : path;
    return seen !== undefined && matchers.some((matches) => matches(seen));
  };
}

/** People on Windows write backslashes. */
function clean(pattern: string): string {
  return posix.normalize(pattern.replaceAll('\\', '/')).replace(/^\/|\/$/g, '') || '.';
}

function matcherFor(pattern: string, ignoresCase: boolean): Matcher {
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
