// Adds the tag that a converter looks for.
import type { Tag } from '../../model/declaration';
import { memoized } from '../../model/groups';
import { membersLike } from '../../model/memberIndex';
import { NameIndex } from '../../model/nameIndex';
import { memberText, prepend } from '../../json/edits';
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import type { BoundDocument } from '../../resolver/analysis';
import { tagsAround, type LinkedTags } from '../../resolver/codeTags';
import type { Type } from '../../model/types';
import type { CodeProblem } from '../../resolver/problem';
import { fixInData, type Fix } from '../rule';
import { quoted } from '../wording';
import { RULE_LIMITS } from '../limits';

/** For the types that have all the object's members. */
export function addTagFixes({ tree, node, evidence, place }: CodeProblem, document: BoundDocument, key: string): Fix[] {
  const tags = tagsAround(evidence, place, tree, NO_NODE);
  const fitting = tags?.key === key ? tags.entries.filter(({ type }) => hasMembersOf(type, tree, node, NO_NODE)) : [];
  return fitting
    .slice(0, RULE_LIMITS.alternatives)
    .map(({ tag }) =>
      fixInData(document, tree, `Add ${quoted(key)}: ${quoted(tag)}`, () =>
        prepend(tree, node, [memberText(tree, key, JSON.stringify(tag))]),
      ),
    );
}

const nameIndexesOf = memoized(({ entries }: LinkedTags) => ({
  byTag: new NameIndex(
    entries.flatMap(({ tag }) => (typeof tag === 'string' ? tag : [])),
    (tag) => tag,
  ),
  byClass: new NameIndex(entries, ({ type }) => type.shortName),
}));

export function nearestTag(tags: LinkedTags, written: string): string | undefined {
  return nameIndexesOf(tags).byTag.nearest(written);
}

/** For a class's name that stands where its tag should. */
export function tagOfNearestClass(tags: LinkedTags, written: string): Tag | undefined {
  return nameIndexesOf(tags).byClass.nearest(written)?.tag;
}

/** In any case, and whatever their separators, as the code may read them with settings of its own. */
export function hasMembersOf(type: Type, tree: JsonTree, object: JsonNode, tagKey: JsonNode): boolean {
  if (type.kind !== 'class' || tree.kind(object) !== 'object') return false;
  return tree.keys(object).every((key) => key === tagKey || membersLike(type.members, tree.content(key)).length > 0);
}
