// The `fileMatch` of a schema in VS Code's `json.schemas` setting.
import picomatch from 'picomatch';
import { globsFor } from '../init/globs';

/** `paths` are matched, and no others of `all`. `globs` are added as they are. */
export function fileMatchFor(paths: readonly string[], globs: readonly string[], all: readonly string[]): string[] {
  const own = globsFor(paths, all);
  const wanted = new Set(paths);
  // VS Code looks for a pattern at the end of a path, so it also finds a namesake further down.
  const included = own.filter((glob) => !glob.startsWith('!')).map((glob) => `**/${literal(glob)}`);
  const isMatched = included.length > 0 ? picomatch(included, { dot: true, noextglob: true }) : () => false;
  const excluded = all.filter((path) => !wanted.has(path) && isMatched(path)).map((path) => `!${path}`);
  // The last pattern that matches counts, and an exclusion may in its turn reach a wanted file further down.
  const spared = paths.filter((path) => excluded.some((other) => path.endsWith(`/${other.slice(1)}`)));
  return [...[...new Set([...own, ...excluded]), ...spared].map(literal), ...globs].map((glob) =>
    glob.replace(/^(!?)(?:\.\.\/)*/, '$1/'),
  );
}

/** VS Code has no way to escape these. */
function literal(glob: string): string {
  return glob.replace(/[[\]{}()]/g, '?');
}
