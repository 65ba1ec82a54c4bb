// What is left of the fixes where no map binds the file.
import { groundsOf, isInferred } from '../../features/grounds';
import { cached } from '../../model/groups';
import type { Analysis, BoundDocument } from '../../resolver/analysis';
import { fixAll, type FixedText } from '../../rules/fixAll';
import type { Fix } from '../../rules/rule';
import { isMapUri } from '../maps/project';

const mapFixes = new WeakMap<BoundDocument, Map<string, boolean>>();

/** None changes a map, which is missing or not this file's, and none is safe under a root that is only inferred. */
export function usableFixes(fixes: readonly Fix[], analysis: Analysis | undefined): Fix[] {
  if (analysis?.kind !== 'bound') return [...fixes];
  const hasMap = groundsOf(analysis) === undefined;
  // A file may have thousands of problems with one fix, whose edits take a while to work out.
  const byTitle = cached(mapFixes, analysis, () => new Map<string, boolean>());
  return fixes
    .filter((fix) => hasMap || !cached(byTitle, fix.title, () => fix.edits().some(({ uri }) => isMapUri(uri))))
    .map((fix) => (isInferred(analysis) ? { ...fix, isSafe: false } : fix));
}

export function withSafeFixes(document: BoundDocument): FixedText {
  return isInferred(document) ? { text: document.tree.text, count: 0 } : fixAll(document);
}
