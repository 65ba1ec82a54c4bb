// The roots that schemas are written for: all the ways in which the program reads a file.
import type { BoundDocument } from '../resolver/analysis';
import { readWith } from '../resolver/resolveWith';
import { demoteSpareKeys } from '../resolver/standing/judge';
import { mayRefuse, type Root } from '../schema';
import { standsBy } from './resolveFile';
import type { Workspace } from './workspace';

export async function rootOf(workspace: Workspace, document: BoundDocument): Promise<Root> {
  const { uri, binding: best } = document;
  const binder = workspace.unmapped.isPicked(uri) ? undefined : await workspace.binderOf(uri);
  const bindings = binder
    ? (await binder.project.linked()).bindingsFor(binder.entry, uri)
    : ((await workspace.unmapped.readingOf(uri))?.bindings ?? [best]);
  const doubt = belies(document) ? `the file only fits ${best.root.shortName}, and not in every part` : undefined;
  return { bindings: bindings.filter((each) => !standsBy(each, best)), uri, doubt };
}

/** Whether a file has faults that are in doubt because nothing but its fit speaks for its root. */
function belies({ binding, uri, tree, resolution }: BoundDocument): boolean {
  if (!binding.entry.isInferred) return false;
  const unjudged = readWith(binding, uri, tree);
  demoteSpareKeys(unjudged);
  const sure = resolution.problems.filter(({ unknown }) => unknown === undefined);
  const marked = new Set(sure.map(({ node }) => node));
  return unjudged.problems.some(
    (problem) =>
      problem.unknown === undefined &&
      mayRefuse(problem) &&
      // The problem of an object may be shown at a misspelt key in it.
      ![problem.node, ...tree.keys(problem.node)].some((each) => marked.has(each)),
  );
}

/** The roots of a map's entries for which there is no file yet, each with its globs. */
export async function rootsWithoutFiles(
  workspace: Workspace,
  mapUri: string,
  bound: readonly Root[],
): Promise<{ root: Root; globs: string[] }[]> {
  const linked = await (await workspace.projectAt(mapUri))?.linked();
  const used = new Set(bound.map(({ bindings }) => bindings[0].entry));
  return (linked?.map.documents ?? []).flatMap((entry) =>
    linked && !used.has(entry)
      ? [
          {
            root: { bindings: linked.bindingsFor(entry), uri: mapUri },
            globs: entry.files.map(({ pattern }) => pattern),
          },
        ]
      : [],
  );
}
