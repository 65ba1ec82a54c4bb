// Matches the paths that loads name with the files of a folder. It reads no file.
import { addToGroup, cached, groupBy } from '../../model/groups';
import { pathsMatching } from '../../model/pathIndex';
import type { Load, PathPattern } from '../../model/program';
import { decodedPath } from '../../resolver/resolveWith';

export interface Claim {
  readonly load: Load;
  readonly pattern: PathPattern;
  /** The files that the pattern matches in the same folder, the claimed one among them. */
  readonly beside: readonly string[];
  /** The path leaves no doubt, however the file fits. */
  readonly isSure: boolean;
}

const KINDS: readonly PathPattern['kind'][] = ['exact', 'listed', 'open'];

export function folderOfPath(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export class Claims {
  /** The loads that name no file here, and so may read any. */
  readonly loose: readonly Load[];
  private readonly byPath = new Map<string, Claim[]>();

  /** `paths` are sorted, and relative to the folder `uri`. */
  constructor(loads: readonly Load[], uri: string, paths: readonly string[]) {
    const matches = new Map<string, string[]>();
    const home = `${decodedPath(uri).replace(/\/$/, '')}/`;
    this.loose = loads.filter((load) => {
      const code = decodedPath(load.caller.uri).replace(home, '');
      const claimed = load.paths.filter((pattern) => {
        const all = cached(matches, String(pattern.pattern), () => pathsMatching(pattern, paths));
        const meant = pattern.kind === 'exact' ? nearest(pattern, all, code) : all;
        for (const [folder, beside] of groupBy(meant, (path) => [folderOfPath(path)])) {
          // A bare name is looked for in the working folder, and what is made of a file's text need not have its shape.
          const isSure =
            pattern.kind === 'exact' && (!pattern.isBare || code.startsWith(folder)) && !load.handling?.isRewritten;
          const claim = { load, pattern, beside, isSure };
          for (const path of beside) addToGroup(this.byPath, path, claim);
        }
        return meant.length > 0;
      });
      return claimed.length === 0;
    });
  }

  /** Those that say most of the path come first. */
  on(path: string): Claim[] {
    return (this.byPath.get(path) ?? []).toSorted(
      (a, b) => rankOf(a) - rankOf(b) || lengthOfMatch(b.pattern, path) - lengthOfMatch(a.pattern, path),
    );
  }
}

export function rankOf({ pattern }: Claim): number {
  return KINDS.indexOf(pattern.kind);
}

/** A wildcard that names no folder says no more than that a file has its extension. */
export function isTelling({ pattern: { kind, isBare, text } }: Claim): boolean {
  return kind === 'exact' || !(isBare || /^\*\*\/\*\.\w+$/.test(text));
}

function lengthOfMatch({ pattern }: PathPattern, path: string): number {
  return pattern.exec(`/${path}`)?.[0].length ?? 0;
}

/** Of several files with one name, those that match most of the path, then those nearest to the code, then the shallowest. */
function nearest(pattern: PathPattern, paths: readonly string[], code: string): readonly string[] {
  const folders = code.split('/');
  const measures = [
    (path: string) => lengthOfMatch(pattern, path),
    (path: string) => path.split('/').findIndex((name, index) => name !== folders[index]),
    (path: string) => -path.split('/').length,
  ];
  return measures.reduce((among, measure) => {
    const most = Math.max(...among.map(measure));
    return among.filter((path) => measure(path) === most);
  }, paths);
}
