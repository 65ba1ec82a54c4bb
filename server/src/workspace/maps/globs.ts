// The globs of a map: relative to it, with `!` to exclude.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { URI } from 'vscode-uri';
import { AffixIndex, type Affixes } from '../../model/affixIndex';
import { groupBy } from '../../model/groups';
import type { Glob } from '../../typemap/typeMap';
import { mayBeSkipped, type Folders } from '../files/folders';
import { joinUri, relativePath } from '../files/uris';

type Matcher = (path: string) => boolean;

const LONGEST_SUFFIX = 100;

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
  /** What every path from the base that matches starts and ends with, as `comparable` spells it. */
  readonly affixes: Affixes;
}

interface Exclusion {
  /** Takes a URI. */
  readonly matches: Matcher;
  /** What the URI of all that it matches starts with, as `comparableUri` spells it. */
  readonly prefix: string;
}

export class GlobSet {
  private readonly inclusions: readonly Inclusion[];
  private readonly exclusions: AffixIndex<Exclusion> | undefined;
  private byAffixes: AffixIndex<Inclusion> | undefined;

  /** A glob leads into packages, build output or a folder with a name in `alsoSkipped` only by naming it. */
  constructor(
    globs: readonly Glob[],
    private readonly folder: string,
    private readonly folders: Folders,
    private readonly alsoSkipped: readonly string[] = [],
  ) {
    const { ignoresCase } = folders.fileSystem;
    this.inclusions = globs.filter((glob) => !glob.pattern.startsWith('!')).map((glob) => including(glob, ignoresCase));
    const exclusions = globs
      .filter((glob) => glob.pattern.startsWith('!'))
      .map(({ pattern }) => excluding(clean(pattern.slice(1)), folder, ignoresCase));
    if (exclusions.length > 0) this.exclusions = new AffixIndex(exclusions, ({ prefix }) => [{ prefix, suffix: '' }]);
  }

  async has(uri: string): Promise<boolean> {
    this.byAffixes ??= new AffixIndex(this.inclusions, (inclusion) => [this.affixesOf(inclusion)]);
    for (const inclusion of this.byAffixes.candidatesFor(comparableUri(uri))) {
      const base = await this.folders.locate(this.folder, inclusion.base);
      const path = relativePath(base, uri);
      if (path === undefined || path.startsWith('../') || !inclusion.matches(path)) continue;
      if (await this.reaches(inclusion, base, path)) return !this.isExcluded(uri);
    }
    return false;
  }

  /** What the URI of every file in the set starts and ends with, as `comparableUri` spells it. */
  get affixes(): Affixes[] {
    return this.inclusions.map((inclusion) => this.affixesOf(inclusion));
  }

  /** The files that each including glob finds. Globs that would search the same folders share one search. */
  static async expand(sets: readonly GlobSet[]): Promise<Map<Glob, string[]>> {
    const all = sets.flatMap((set) => set.inclusions.map((inclusion) => ({ set, inclusion, uris: [] as string[] })));
    const searches = groupBy(all, ({ set, inclusion }) => [set.searchKeyOf(inclusion)]);
    const search = async (alike: typeof all): Promise<void> => {
      const [{ set, inclusion: first }] = alike;
      const index = new AffixIndex(alike, ({ inclusion }) => [inclusion.affixes]);
      await set.folders.walk(
        await set.folders.locate(set.folder, first.base),
        (_, path, uriOf) => {
          for (const { set: own, inclusion, uris } of index.candidatesFor(comparable(path)))
            if (inclusion.matches(path) && !own.isExcluded(uriOf())) uris.push(uriOf());
        },
        (name, path, parent) => path.split('/').length <= first.depth && set.enters(first, parent, name),
      );
    };
    await Promise.all([...searches.values()].map(search));
    return new Map(all.map(({ inclusion, uris }) => [inclusion.glob, uris.sort()]));
  }

  private affixesOf({ base, affixes: { prefix, suffix } }: Inclusion): Affixes {
    return { prefix: startOfUrisIn(joinUri(this.folder, base)) + prefix, suffix };
  }

  private searchKeyOf({ base, depth, names }: Inclusion): string {
    const entered = [...names].filter((name) => this.alsoSkipped.includes(name) || mayBeSkipped(name));
    return JSON.stringify([this.folder, base, String(depth), entered, this.alsoSkipped]);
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
    return this.exclusions?.candidatesFor(comparableUri(uri)).some(({ matches }) => matches(uri)) ?? false;
  }
}

/** Case is left out whether or not the disk minds it, as this only narrows a search. */
function comparable(path: string): string {
  return path.toUpperCase();
}

export function comparableUri(uri: string): string {
  return comparable(URI.parse(uri).path);
}

function startOfUrisIn(folder: string): string {
  return comparableUri(folder).replace(/\/?$/, '/');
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
    affixes: {
      prefix: comparable(/^[\w .-]*/.exec(rest)?.[0] ?? ''),
      suffix: comparable(/[\w .-]*$/.exec(rest.slice(-LONGEST_SUFFIX))?.[0] ?? ''),
    },
    names: new Set(rest.toLowerCase().split(/[/{,}]/)),
  };
}

/** Excluding a folder excludes what is in it. */
function excluding(pattern: string, folder: string, ignoresCase: boolean): Exclusion {
  const ups = /^(?:\.\.\/)*/.exec(pattern)?.[0] ?? '';
  const [start, rest] = [joinUri(folder, ups || '.'), pattern.slice(ups.length)];
  const matchers = [rest, `${rest}/**`].map((each) => matcherFor(each, ignoresCase));
  const matches = (uri: string): boolean => {
    const path = relativePath(start, uri);
    // A leading `**` means anywhere, also where another glob has gone up.
    const seen = rest.startsWith('**/') ? path?.replace(/^(?:\.\.\/)+/, '') : path;
    return seen !== undefined && matchers.some((matcher) => matcher(seen));
  };
  const literal = /^\w[\w .-]*(?:\/[\w .-]+)*/.exec(rest)?.[0];
  return { matches, prefix: literal === undefined ? '' : startOfUrisIn(start) + comparable(literal) };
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
