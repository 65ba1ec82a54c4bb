// Matches many loads' paths with many files, trying only the pairs whose names end alike.
import { AffixIndex } from './affixIndex';
import { cached, groupBy, memoized } from './groups';
import type { Load, PathPattern } from './program';

/** A resource's name has dots for slashes and underscores for much else, so only letters and digits count. */
function fold(path: string): string {
  return path.replace(/[^a-z\d]/gi, '').toLowerCase();
}

/** What every path that the pattern matches ends with: its last two words at most, as a resource's may lack the rest. */
function suffixOf({ text }: PathPattern): string {
  return fold(/(?:[^*./]*\.)?[^*./]*$/.exec(text)?.[0] ?? '');
}

const loadsBySuffix = memoized(
  (loads: readonly Load[]) =>
    new AffixIndex(loads, ({ paths }) => paths.map((path) => ({ prefix: '', suffix: suffixOf(path) }))),
);

/** Those with a path that may match, in their order. */
export function loadsNear(loads: readonly Load[], path: string): Load[] {
  return loadsBySuffix(loads).candidatesFor(fold(path));
}

interface File {
  readonly path: string;
}

/** By the length of a suffix and then by the suffix. */
const positionsIn = memoized<readonly File[], Map<number, Map<string, number[]>>>(() => new Map());
const foldedPaths = memoized((files: readonly File[]) => files.map(({ path }) => fold(path)));

/** In their order. */
export function filesMatching<Each extends File>(pattern: PathPattern, files: readonly Each[]): Each[] {
  const suffix = suffixOf(pattern);
  const paths = foldedPaths(files);
  const bySuffix = cached(positionsIn(files), suffix.length, () =>
    groupBy(paths.keys(), (at) => [paths[at].slice(paths[at].length - suffix.length)]),
  );
  return (bySuffix.get(suffix) ?? []).map((at) => files[at]).filter(({ path }) => pattern.pattern.test(path));
}
