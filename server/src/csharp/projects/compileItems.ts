// Which source files an MSBuild project compiles.
import { and, not, or, type Truth } from '../syntax/conditions';
import { truthOf } from './condition';
import { listIn, type Evaluated } from './evaluation';
import { isTold, resolvePath, UNTOLD } from './properties';

interface Step {
  readonly adds: boolean;
  readonly paths: Paths;
  readonly except: Paths;
  readonly applies: Truth;
}

/** Paths here are in lower case. */
export class CompileItems {
  /** A new file is left out until the project lists it. */
  readonly listsFiles: boolean;
  /** The folders outside which it surely compiles nothing. */
  readonly folders: readonly string[];
  private readonly steps: Step[] = [];

  constructor({ items, properties, usesSdk }: Evaluated, folder: string) {
    const compiled = items.filter(({ type }) => type === 'compile');
    const included = compiled.flatMap(({ include }) => include);
    const paths = (written: readonly string[]): Paths => new Paths(folder, written);
    const isOn = (name: string): Truth => truthOf(properties.get(name) ?? 'true');
    // An older project that lists nothing gets its files in some way that we do not see.
    const hasDefaults = usesSdk ? and(isOn('EnableDefaultItems'), isOn('EnableDefaultCompileItems')) : !included.length;
    const excluded = ['DefaultItemExcludes', 'DefaultExcludesInProjectFolder'].flatMap((name) =>
      listIn(properties.get(name)),
    );
    const except = paths(['bin/**', 'obj/**', ...excluded.filter(isTold)]);
    this.steps.push({ adds: true, paths: paths(['**/*.cs']), except, applies: hasDefaults });
    for (const { include, exclude, remove, isCertain } of compiled) {
      const [adds, applies, last] = [include.length > 0, isCertain || undefined, this.steps[this.steps.length - 1]];
      // Older projects have an item for each of thousands of files.
      if (adds && last.adds && applies === last.applies && last.except.isEmpty && !exclude.length)
        last.paths.add(include);
      else this.steps.push({ adds, paths: paths(adds ? include : remove), except: paths(exclude), applies });
    }
    this.listsFiles = hasDefaults === false && !included.some((each) => each.includes('*'));
    this.folders = [...new Set(this.steps.flatMap((step) => (step.adds ? [...step.paths.folders] : [])))];
  }

  has(path: string): Truth {
    return this.steps.reduce<Truth>((isIn, { adds, paths, except, applies }) => {
      const isMeant = and(and(applies, paths.has(path)), not(except.has(path)));
      return adds ? or(isIn, isMeant) : and(isIn, not(isMeant));
    }, false);
  }
}

class Paths {
  readonly folders = new Set<string>();
  private readonly plain = new Set<string>();
  private readonly patterns: { readonly segments: readonly string[]; readonly isTold: boolean }[] = [];

  constructor(
    private readonly folder: string,
    written: readonly string[],
  ) {
    this.add(written);
  }

  get isEmpty(): boolean {
    return this.plain.size + this.patterns.length === 0;
  }

  add(written: readonly string[]): void {
    for (const each of written) {
      const path = resolvePath(this.folder, each).toLowerCase();
      if (!isTold(path)) {
        // Only what follows the last unknown part is known. With nothing there, it is a file that the build writes.
        const tail = path.slice(path.lastIndexOf(UNTOLD) + 1).replace(/^(?:\/?\.\.(?=\/))*\/?/, '');
        const segments = tail === '' ? [...this.folder.toLowerCase().split('/'), '**'] : ['**', ...tail.split('/')];
        this.patterns.push({ segments, isTold: false });
        this.folders.add(tail === '' ? this.folder.toLowerCase() : '/');
        continue;
      }
      if (/[*?]/.test(path)) this.patterns.push({ segments: path.split('/'), isTold: true });
      else this.plain.add(path);
      this.folders.add(path.slice(0, path.split(/[*?]/)[0].lastIndexOf('/')) || '/');
    }
  }

  has(path: string): Truth {
    if (this.plain.has(path)) return true;
    const names = this.patterns.length > 0 ? path.split('/') : [];
    const matching = this.patterns.filter(({ segments }) => matches(segments, names, '**', matchesName));
    return matching.length > 0 && (matching.some((each) => each.isTold) || undefined);
  }
}

function matchesName(pattern: string, name: string): boolean {
  return pattern === name || matches(pattern, name, '*', (wanted, char) => wanted === '?' || wanted === char);
}

/** MSBuild knows only `*`, `?` and `**`. Going back to the latest star alone keeps any pattern quick. */
function matches(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  star: string,
  fits: (wanted: string, item: string) => boolean,
): boolean {
  let [at, next, lastStar, taken] = [0, 0, -1, 0];
  while (next < items.length) {
    if (pattern[at] === star) [lastStar, taken] = [at++, next];
    else if (at < pattern.length && fits(pattern[at], items[next])) [at, next] = [at + 1, next + 1];
    else if (lastStar < 0) return false;
    else [at, next] = [lastStar + 1, ++taken];
  }
  while (pattern[at] === star) at++;
  return at === pattern.length;
}
