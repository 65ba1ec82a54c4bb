// Resolves a file as its binding says, through the program's own reading code where a load has some.
import type { JsonTree } from '../json/tree';
import type { Binding } from './analysis';
import { excuseAddedKeys, reportMisfit } from './arrivals';
import type { Resolution } from './resolution';
import { resolve } from './resolve';
import { NO_LOAD } from './standing/doubts';
import { judge, type Inference } from './standing/judge';

export function decodedPath(uri: string): string {
  return decodeURIComponent(uri.replace(/^\w+:\/*/, ''));
}

export function resolveWith(binding: Binding, uri: string, tree: JsonTree, focus?: number): Resolution {
  const resolution = readWith(binding, uri, tree, focus);
  if (binding.entry.isInferred) reportMisfit(resolution, binding);
  judge(resolution, inferenceIn(binding));
  return resolution;
}

/** Its problems are yet to be judged. */
export function readWith(
  { plan, root, entry, load }: Binding,
  uri: string,
  tree: JsonTree,
  focus?: number,
): Resolution {
  const script = load?.script?.(decodedPath(uri));
  const resolution = resolve(tree, plan, root, { at: entry.at, script, handling: load?.handling, focus });
  if (load?.arrival) excuseAddedKeys(resolution, load.arrival);
  return resolution;
}

export function inferenceIn({ entry, load, map, root }: Binding): Inference | undefined {
  if (!entry.isInferred) return undefined;
  if (load?.arrival)
    return {
      reason: `only its shape suggests that this JSON is the ${load.arrival.title}`,
      knowsSettings: true,
      isSample: true,
    };
  const knowsSettings = load !== undefined || (entry.index >= 0 && !map.documents[entry.index].isInferred);
  const lack = knowsSettings ? 'no code was found that names this file' : NO_LOAD;
  return { reason: `${lack}, and only its shape suggests ${root.shortName}`, knowsSettings };
}
