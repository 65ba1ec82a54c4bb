// Tells which member or class an edit to the C# has given another name.
import type { MemberDeclaration } from '../../model/declaration';
import { simpleNameOf } from '../../model/names';
import type { Type } from '../../model/types';
import type { Problem } from '../../resolver/problem';
import { memberNamesOf, ownerOf } from '../../rules/fixes/everyFile';

/** What held before an edit. */
export interface Before {
  /** The names on the wire, by the name of their type. */
  readonly members: ReadonlyMap<string, readonly string[]>;
  /** The text of the C# files that were open. */
  readonly sources: ReadonlyMap<string, string>;
}

export interface Renaming {
  readonly from: string;
  readonly to: string;
  /** An enum's members have none. */
  readonly member: MemberDeclaration | undefined;
}

/** Only where as many names have come as have gone, and if there are several, each in the place of its old one. */
export function renamingOf(problem: Problem, { members }: Before): Renaming | undefined {
  const owner = ownerOf(problem);
  const former = owner && members.get(owner.name);
  if (!owner || !former) return undefined;
  const present = memberNamesOf(owner);
  const gone = former.filter((name) => !present.includes(name));
  const come = present.filter((name) => !former.includes(name));
  const at = gone.findIndex((name) => name.toLowerCase() === problem.tree.content(problem.node).toLowerCase());
  if (at < 0 || gone.length !== come.length) return undefined;
  const [from, to] = [gone[at], come[at]];
  if (gone.length > 1 && former.indexOf(from) !== present.indexOf(to)) return undefined;
  return { from, to, member: owner.kind === 'class' ? owner.members.get(to)?.declaration : undefined };
}

/** The class that a hint named until it was edited: it has kept its name and changed otherwise, or it alone has a new name. */
export function successorOf(problem: Problem, before: Before, sources: ReadonlyMap<string, string>): Type | undefined {
  const wanted = problem.code === 'unknown-type' ? problem.hint.wanted : undefined;
  if (problem.code !== 'unknown-type' || !wanted) return undefined;
  const { model } = problem.place.plan;
  const edited = model.declarations.flatMap((declaration) => {
    const uri = declaration.origins.at(0)?.uri ?? '';
    const former = before.sources.get(uri);
    return sources.has(uri) && sources.get(uri) !== former ? { declaration, former } : [];
  });
  const declares = (text: string | undefined, name: string): boolean =>
    text?.match(/(?<=\b(?:class|record|struct)\s+@?)[\p{L}\p{N}_]+/gu)?.includes(name) === true;
  const fitting = edited.filter(
    ({ declaration }) =>
      problem.hint.isArgument === true ||
      model.isAssignable(model.instantiate(declaration), problem.place.type) !== false,
  );
  const namesakes = fitting.filter(
    ({ declaration }) => simpleNameOf(declaration.name) === simpleNameOf(wanted.fullName),
  );
  const fresh = fitting.filter(({ declaration, former }) => !declares(former, simpleNameOf(declaration.name)));
  // A refactoring opens other files too, whose classes only seem new.
  const seen = fresh.filter(({ former }) => declares(former, simpleNameOf(wanted.fullName)));
  const found = [namesakes, seen, fresh].find(({ length }) => length > 0);
  return found?.length === 1 ? model.instantiate(found[0].declaration) : undefined;
}
