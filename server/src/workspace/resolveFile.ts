// Resolves a file for each way in which the program reads it. Only what they would all fault is proven.
import type { JsonTree } from '../json/tree';
import type { Binding, BoundDocument } from '../resolver/analysis';
import { byFit, fitOf } from '../resolver/fit';
import { resolveWith } from '../resolver/resolveWith';
import { keepProblems } from '../resolver/standing/doubts';
import { Slips } from '../resolver/standing/slips';

export function resolveFile(bindings: readonly Binding[], uri: string, tree: JsonTree, focus?: number): BoundDocument {
  const documents = bindings.map((binding): BoundDocument => ({
    kind: 'bound',
    uri,
    tree,
    binding,
    // Rivals are compared by the whole file.
    resolution: resolveWith(binding, uri, tree, bindings.length === 1 ? focus : undefined),
  }));
  const fits = documents.length > 1 ? documents.map(({ resolution }) => fitOf(resolution)) : [];
  const best = documents[fits.length > 0 ? fits.indexOf(fits.toSorted(byFit)[0]) : 0];
  for (const rival of documents)
    if (rival !== best && !standsBy(rival.binding, best.binding)) weighAgainst(best, rival);
  // The test means the file to fail.
  if (best.binding.isByPath && best.binding.load?.isExpectedToFail)
    for (const problem of best.resolution.problems) problem.isExpected = true;
  return best;
}

/** Guessed settings stand by in case a load's own code is lost, and have no say against it. */
export function standsBy({ load, entry }: Binding, best: Binding): boolean {
  return !load && entry.isInferred === true && best.load?.script !== undefined;
}

function weighAgainst({ resolution }: BoundDocument, { resolution: other, binding, tree }: BoundDocument): void {
  const throws = other.problems.some(({ effect, unknown }) => effect === 'throws' && unknown === undefined);
  const byNode = new Map(other.problems.map((problem) => [problem.node, problem]));
  const slips = new Slips(resolution);
  keepProblems(resolution.problems, 0, (problem) => {
    const twin = byNode.get(problem.node);
    if (problem.effect === 'throws' && throws) return true;
    if (twin && twin.unknown === undefined && problem.effect === 'throws' && twin.effect === 'loses')
      problem.effect = 'loses';
    if (twin && twin.unknown === undefined && problem.effect !== 'throws') return true;
    // A slip stays likely, unless the other way of reading has a use for it.
    const isKey = tree.kind(problem.node) === 'key';
    const isUsed = (isKey || binding.load) && other.placeAt(problem.node + Number(isKey));
    problem.slip = twin || !isUsed ? slips.in(problem) : undefined;
    problem.unknown ??=
      twin?.unknown ?? `the program may read this text as ${binding.root.shortName} in another way too`;
    return problem.slip !== undefined || twin?.unknown !== undefined;
  });
}
