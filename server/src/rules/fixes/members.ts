// Fixes to the members of an object.
import { append, memberText, replaceScalar } from '../../json/edits';
import { layoutOf } from '../../json/layout';
import type { JsonNode, JsonTree } from '../../json/tree';
import { nearest } from '../../model/names';
import type { Member } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import { fixInData, type Fix } from '../rule';
import { listed, quoted } from '../wording';
import { placeholderFor } from './placeholders';

export function addMembersFix(
  document: BoundDocument,
  tree: JsonTree,
  object: JsonNode,
  members: readonly Member[],
): Fix {
  const texts = (): string[] =>
    members.map(({ name, type }) =>
      memberText(tree, name, placeholderFor(type, document.binding.plan, layoutOf(tree))),
    );
  return fixInData(document, tree, `Add ${listed(members.map(({ name }) => quoted(name)))}`, () =>
    append(tree, object, texts()),
  );
}

/** Changes a key to the nearest member that the object lacks. A difference in case alone leaves no doubt. */
export function renameKeyFix(
  document: BoundDocument,
  tree: JsonTree,
  key: JsonNode,
  members: Iterable<Member>,
  mayBeSafe: boolean,
): Fix[] {
  const written = tree.content(key);
  const meant = nearest(written, members, ({ name }) => name)?.name;
  if (meant === undefined || meant === written) return [];
  const alike = tree
    .keys(tree.parent(key))
    .filter((each) => each !== key && tree.content(each).toLowerCase() === meant.toLowerCase());
  if (alike.some((each) => tree.says(each, meant))) return [];
  const isSafe = mayBeSafe && alike.length === 0 && meant.toLowerCase() === written.toLowerCase();
  return [fixInData(document, tree, `Change to ${quoted(meant)}`, () => [replaceScalar(tree, key, meant)], isSafe)];
}
