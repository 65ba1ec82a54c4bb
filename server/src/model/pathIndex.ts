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

/** Fewer searches cost less than an index for each length of suffix. */
const INDEXED_FROM = 300;

const endingsOf = memoized((paths: readonly string[]) => ({
  folded: paths.map(fold),
  searches: 0,
  byLength: new Map<number, Map<string, number[]>>(),
}));

/** In their order. */
export function pathsMatching(pattern: PathPattern, paths: readonly string[]): string[] {
  const suffix = suffixOf(pattern);
  const index = endingsOf(paths);
  const { folded, byLength } = index;
  const bySuffix = (): Map<string, number[]> =>
    groupBy(folded.keys(), (at) => [folded[at].slice(folded[at].length - suffix.length)]);
  const alike =
    ++index.searches < INDEXED_FROM
      ? paths.filter((_, at) => folded[at].endsWith(suffix))
      : (cached(byLength, suffix.length, bySuffix).get(suffix) ?? []).map((at) => paths[at]);
  return alike.filter((path) => pattern.pattern.test(path));
}
