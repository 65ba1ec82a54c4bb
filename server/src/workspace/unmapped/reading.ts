// How a file that no map binds is read.
import type { Grounds, UnmappedDocument } from '../../features/grounds';
import type { JsonTree } from '../../json/tree';
import type { Binding } from '../../resolver/analysis';
import { demoteSpareKeys } from '../../resolver/standing/judge';
import { asInferred, BLANK_ENTRY, entryFor } from '../discovery/entries';
import type { Bound } from '../discovery/trials';
import type { LinkedProject } from '../maps/linkedProject';
import { resolveFile } from '../resolveFile';

export interface Reading {
  readonly linked: LinkedProject;
  /** One for each way in which the program reads the file, and never none. */
  readonly bindings: readonly Binding[];
  readonly grounds: Grounds;
}

/** With the other loads of the same root or path, as the file is faulted only for what they would all fault. */
export function readingFor(linked: LinkedProject, { binding, grounds }: Bound, uri?: string): Reading {
  const { load, root, plan, entry } = binding;
  const marked = grounds === 'fit' || grounds === 'classes' ? asInferred : (each: typeof entry) => each;
  if (entry.index >= 0 || !load) return { linked, grounds, bindings: linked.bindingsFor(marked(entry), uri) };
  const stated = entryFor(linked, root.name, plan.serializer.id);
  const all = stated ? linked.bindingsFor(marked(stated), uri) : [];
  const hasIt = all.some((each) => each.load && each.root.name === root.name && each.load.script === load.script);
  return { linked, grounds, bindings: hasIt ? all : [linked.bind(marked(BLANK_ENTRY), load, grounds !== 'fit', true)] };
}

export function resolveReading(
  { linked, bindings, grounds }: Reading,
  uri: string,
  tree: JsonTree,
  focus?: number,
): UnmappedDocument {
  const document = resolveFile(bindings, uri, tree, focus);
  if (!linked.map.warnsOfSpareKeys) demoteSpareKeys(document.resolution);
  return { ...document, grounds };
}
