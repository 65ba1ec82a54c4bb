// How a file that no map binds is read, and how that is carried over an edit to the file or to the C#.
import type { Grounds, UnmappedDocument } from '../../features/grounds';
import type { JsonTree } from '../../json/tree';
import { cached, groupBy, memoized } from '../../model/groups';
import { nearestForeignName, nearestMemberName } from '../../model/memberIndex';
import type { Load } from '../../model/program';
import { parseTypeExpression } from '../../model/typeExpression';
import type { Binding } from '../../resolver/analysis';
import { fitOf } from '../../resolver/fit';
import type { Problem } from '../../resolver/problem';
import type { DocumentEntry } from '../../typemap/typeMap';
import { BLANK_ENTRY, fitsSomewhat } from '../discovery/trials';
import type { LinkedProject } from '../maps/linkedProject';
import { resolveFile, resolveWith } from '../resolveFile';

export interface Reading {
  readonly linked: LinkedProject;
  /** One for each way in which the program reads the file, and never none. */
  readonly bindings: readonly Binding[];
  readonly grounds: Grounds;
}

/** What finds a reading again in changed C#. It holds nothing of the old program, which may then be freed. */
export interface Memory {
  readonly grounds: Grounds;
  readonly entry: DocumentEntry;
  readonly load: string | undefined;
}

const entries = new WeakMap<LinkedProject, Map<string, DocumentEntry | undefined>>();

/** With the other loads of the same root or path, as the file is faulted only for what they would all fault. */
export function readingFor(linked: LinkedProject, binding: Binding, grounds: Grounds, uri?: string): Reading {
  const { load, root, plan, entry } = binding;
  // An entry of a map knows its own loads.
  if (entry.index >= 0) return { linked, grounds, bindings: linked.bindingsFor(entry) };
  if (!load) return { linked, grounds, bindings: [binding] };
  const stated = entryFor(linked, root.name, plan.serializer.id);
  const all = stated ? linked.bindingsFor(stated, uri) : [];
  const hasIt = all.some((each) => each.load && each.root.name === root.name && each.load.script === load.script);
  return { linked, grounds, bindings: hasIt ? all : [linked.bind(BLANK_ENTRY, load, grounds === 'path', true)] };
}

/** Undefined when `root` is no type expression. */
export function entryFor(linked: LinkedProject, root: string, serializer: string): DocumentEntry | undefined {
  const known = cached(entries, linked, () => new Map<string, DocumentEntry | undefined>());
  return cached(known, `${serializer} ${root}`, () => {
    const parsed = parseTypeExpression(root);
    return parsed.error === undefined
      ? { ...BLANK_ENTRY, root: parsed.expression, serializer, isSerializerStated: true, options: linked.map.options }
      : undefined;
  });
}

export function memoryOf({ grounds, bindings: [{ entry, load }] }: Reading): Memory {
  return { grounds, entry, load: load && entry.index < 0 ? keyOf(load) : undefined };
}

/** Undefined when the load has gone, or now names other paths. */
export function recall(linked: LinkedProject, { grounds, entry, load }: Memory, uri?: string): Reading | undefined {
  if (entry.index >= 0 && !linked.map.documents.includes(entry)) return undefined;
  if (load === undefined) return readingFor(linked, linked.bind(entry, undefined, false, false), grounds);
  const found = linked.program && loadsByKey(linked.program.loads).get(load)?.[0];
  return found && readingFor(linked, linked.bind(BLANK_ENTRY, found, false, true), grounds, uri);
}

/** A fault is no reason to doubt a root, or it would never be shown. Text that is now something else is. */
export function stillFits({ bindings: [binding], grounds }: Reading, uri: string, tree: JsonTree): boolean {
  return grounds !== 'hints' && tree.size > 0 && fitsSomewhat(fitOf(resolveWith(binding, uri, tree)));
}

export function resolveReading(
  { linked, bindings, grounds }: Reading,
  uri: string,
  tree: JsonTree,
  focus?: number,
): UnmappedDocument {
  const document = resolveFile(bindings, uri, tree, focus);
  for (const problem of linked.map.discover ? [] : document.resolution.problems)
    if (problem.effect === 'loses' && isSpareKey(problem)) problem.effect = 'harmless';
  return { ...document, grounds };
}

/** Without a map, nobody has asked for this file to be checked, and programs often read only a part of one. */
function isSpareKey(problem: Problem): boolean {
  if (problem.code === 'unknown-member' && problem.ignored) return false;
  const owner =
    problem.code === 'unknown-member'
      ? problem.owner
      : problem.code === 'by-code' && problem.isKey
        ? problem.built
        : undefined;
  if (owner?.kind !== 'class') return false;
  const key = problem.tree.content(problem.node);
  return (nearestMemberName(owner, key) ?? nearestForeignName(owner, key)) === undefined;
}

const loadsByKey = memoized((loads: readonly Load[]) => groupBy(loads, (load) => [keyOf(load)]));

function keyOf({ origin, root, settings, paths }: Load): string {
  return JSON.stringify([origin.uri, root, settings.serializer, paths.map(({ text }) => text)]);
}
