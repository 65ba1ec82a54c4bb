// Resolves a file as its binding says, through the program's own reading code where a load has some.
import type { JsonTree } from '../json/tree';
import type { Binding } from './analysis';
import type { Resolution } from './resolution';
import { resolve } from './resolve';
import { keepProblems, survivesHandling } from './walk/doubts';

export function decodedPath(uri: string): string {
  return decodeURIComponent(uri.replace(/^\w+:\/*/, ''));
}

export function resolveWith(
  { plan, root, entry, load }: Binding,
  uri: string,
  tree: JsonTree,
  focus?: number,
): Resolution {
  const resolution = resolve(tree, plan, root, { at: entry.at, script: load?.script?.(decodedPath(uri)), focus });
  const handling = load?.handling;
  if (handling) keepProblems(resolution.problems, 0, (problem) => survivesHandling(problem, handling));
  return resolution;
}
