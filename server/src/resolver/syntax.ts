// Which of a text's departures from strict JSON matter to the reader.
import type { FlawKind } from '../json/tree';
import { limits } from '../model/limits';
import type { Effect } from '../serializers/values/valueReader';
import type { Reader } from './reader';
import type { Resolution } from './resolution';

/** Text that is no JSON at all has a flaw every few characters, and the first ones say enough. */
const MOST_FLAWS = 100;

/** False when the tree is too deep to walk. `nesting` is the depth that surrounds an embedded tree. */
export function checkSyntax({ tree, reader, problems }: Resolution, nesting: number): boolean {
  const pastLimit = tree.firstAtDepth.at(Math.max(0, limits.nesting - nesting));
  const pastMaxDepth = tree.firstAtDepth.at(reader.options.maxDepth);
  if (pastMaxDepth !== undefined) problems.push({ code: 'syntax', tree, node: pastMaxDepth, effect: 'throws', flaw: undefined });
  if (pastLimit !== undefined) {
    problems.push({ code: 'limit-exceeded', tree, node: pastLimit, effect: 'unsure', limit: 'nesting' });
    return false;
  }
  let reported = 0;
  for (const flaw of tree.flaws) {
    const effect = effectOf(flaw.kind, reader);
    if (effect === 'harmless') continue;
    problems.push({ code: 'syntax', tree, node: tree.nodeAt(flaw.start), effect, flaw });
    if (++reported === MOST_FLAWS) break;
  }
  return true;
}

function effectOf(kind: FlawKind, { serializer, options }: Reader): Effect {
  if ((kind === 'comment' && options.comments) || (kind === 'trailing-comma' && options.trailingCommas)) return 'harmless';
  return serializer.syntax[kind] ?? 'throws';
}
