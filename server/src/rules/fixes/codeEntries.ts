// Adds a known type where code lists them: a new arm, table entry or registration call, like its neighbours.
import type { JsonNode, JsonTree } from '../../json/tree';
import { isAbstract, isBuiltIn, lineageOf, type Type } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { LinkedTag } from '../../resolver/codeTags';
import { tagAt } from '../../resolver/tags';
import type { Fix } from '../rule';
import { quoted } from '../wording';
import { hasMembersOf } from './codeTags';

const MOST_OFFERED = 3;

/** For the classes of the same family that nothing lists yet, and that have the object's members. */
export function addEntryFixes(
  { binding }: BoundDocument,
  tree: JsonTree,
  node: JsonNode,
  entries: readonly LinkedTag[],
  where: string,
): Fix[] {
  const { program, reader } = binding;
  const tag = tagAt(tree, node);
  const listed = new Set(entries.map(({ type }) => type));
  const isShared = (base: Type): boolean =>
    base.kind === 'class' &&
    !isBuiltIn(base) &&
    !listed.has(base) &&
    [...listed].every((type) => lineageOf(type).includes(base));
  const base = entries.length > 0 ? lineageOf(entries[0].type).find(isShared) : undefined;
  if (!program || !base || tag === undefined) return [];
  const fold = (name: unknown): string => String(name).replace(/\W|_/g, '').toLowerCase();
  const isNamed = ({ shortName }: Type): number => Number(fold(shortName).includes(fold(tag)));
  return reader.model
    .subtypesOf(base)
    .filter(
      (type) => !listed.has(type) && !isAbstract(type) && hasMembersOf(type, tree, tree.parent(node), tree.keyOf(node)),
    )
    .sort((a, b) => isNamed(b) - isNamed(a))
    .slice(0, MOST_OFFERED)
    .flatMap((type) => {
      const change = program.addEntry(
        entries.map((entry) => entry.listed),
        type,
        tag,
      );
      return change
        ? [
            {
              title: `Add ${quoted(tag)} to ${where} as ${type.shortName}`,
              isSafe: false,
              edits: () => [...change.edits],
            },
          ]
        : [];
    });
}
