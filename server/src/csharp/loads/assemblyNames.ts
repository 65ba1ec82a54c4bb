// The assembly names in a hint that the program may turn into others.
import { memoized } from '../../model/groups';
import type { Codebase } from '../evaluation/codebase';
import type { LoadNote } from '../evaluation/notes';
import { stringOf, type Document } from '../evaluation/values/values';
import { matchesOf } from '../syntax/search';

const HANDLES_RESOLVE = /\b(?:AssemblyResolve|Resolving)\s*\+=/;
const NAME_IN_STRING = /"([A-Za-z_][\w.-]*)[",]/g;

/** A handler that gives one assembly for another spells out the old name, mostly in its own file. */
const besideHandlers = memoized((codebase: Codebase): string[] => {
  return [...new Set(codebase.filesSaying(HANDLES_RESOLVE).flatMap((file) => matchesOf(file, NAME_IN_STRING)))];
});

export function assemblyAliasesFor(
  codebase: Codebase,
  { replacements = [] }: Document,
  notes: readonly LoadNote[],
): string[] {
  const rewritten = replacements.flatMap(([old]) => /^(?:.*, ?)?([\w.]+)"?$/.exec(stringOf(old) ?? '')?.[1] ?? []);
  const { libraries } = codebase.binder.symbols;
  const readsHints = notes.some(({ read }) => read && libraries.withId(read.settings.serializer).loadsAssemblies);
  return [...rewritten, ...(readsHints ? besideHandlers(codebase) : [])];
}
