// Resolves a file for each way in which the program reads it. It is faulted only for what they would all fault.
import type { JsonTree } from '../json/tree';
import type { Binding, BoundDocument } from '../resolver/analysis';
import { fitOf, qualityOf } from '../resolver/fit';
import type { Problem } from '../resolver/problem';
import { decodedPath, resolveWith } from '../resolver/resolveWith';
import { keepProblems } from '../resolver/walk/doubts';

export { decodedPath, resolveWith };

export function resolveFile(bindings: readonly Binding[], uri: string, tree: JsonTree, focus?: number): BoundDocument {
  const documents = bindings.map((binding): BoundDocument => ({
    kind: 'bound',
    uri,
    tree,
    binding,
    // Rivals are compared by the whole file.
    resolution: resolveWith(binding, uri, tree, bindings.length === 1 ? focus : undefined),
  }));
  const qualities = documents.map(({ resolution }) => (documents.length > 1 ? qualityOf(fitOf(resolution)) : 0));
  const best = documents[qualities.indexOf(Math.max(...qualities))];
  const { problems } = best.resolution;
  for (const { resolution } of documents.filter((each) => each !== best)) {
    const throws = resolution.problems.some(({ effect }) => effect === 'throws');
    const effects = new Map(resolution.problems.map((problem) => [problem.node, problem.effect]));
    keepProblems(problems, 0, (problem: Problem) => {
      if (problem.effect === 'throws' && !throws && effects.get(problem.node) === 'loses') problem.effect = 'loses';
      return problem.effect === 'throws' ? throws : effects.has(problem.node);
    });
  }
  // The test means the file to fail.
  if (best.binding.isByPath && best.binding.load?.isExpectedToFail)
    for (const problem of problems) problem.isExpected = true;
  return best;
}
