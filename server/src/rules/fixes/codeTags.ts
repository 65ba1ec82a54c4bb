// Adds the tag that a converter looks for.
import { withoutStyle } from '../../model/names';
import { memberText, prepend } from '../../json/edits';
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import type { BoundDocument } from '../../resolver/analysis';
import { tagsAround } from '../../resolver/codeTags';
import type { Type } from '../../model/types';
import type { CodeProblem } from '../../resolver/problem';
import { fixInData, type Fix } from '../rule';
import { quoted } from '../wording';

const MOST_OFFERED = 3;

/** For the types that have all the object's members. */
export function addTagFixes({ tree, node, evidence, place }: CodeProblem, document: BoundDocument, key: string): Fix[] {
  const tags = tagsAround(evidence, place, tree, NO_NODE);
  const fitting = tags?.key === key ? tags.entries.filter(({ type }) => hasMembersOf(type, tree, node, NO_NODE)) : [];
  return fitting
    .slice(0, MOST_OFFERED)
    .map(({ tag }) =>
      fixInData(document, tree, `Add ${quoted(key)}: ${quoted(tag)}`, () =>
        prepend(tree, node, [memberText(tree, key, JSON.stringify(tag))]),
      ),
    );
}

/** In any case, and whatever their separators, as the code may read them with settings of its own. */
export function hasMembersOf(type: Type, tree: JsonTree, object: JsonNode, tagKey: JsonNode): boolean {
  if (type.kind !== 'class' || tree.kind(object) !== 'object') return false;
  const names = new Set([...type.members.keys()].map(withoutStyle));
  return tree.keys(object).every((key) => key === tagKey || names.has(withoutStyle(tree.content(key))));
}
