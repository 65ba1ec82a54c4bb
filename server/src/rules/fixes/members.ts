// Fixes to the members of an object.
import { append, memberText, replaceScalar } from '../../json/edits';
import { layoutOf } from '../../json/layout';
import type { JsonNode, JsonTree } from '../../json/tree';
import { cached, groupBy, memoized } from '../../model/groups';
import type { Member } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import { fixInData, type Fix } from '../rule';
import { listed, quoted } from '../wording';
import { keyFor, resolutionOf } from './keySpelling';
import { placeholderFor } from './placeholders';

export function addMembersFix(
  document: BoundDocument,
  tree: JsonTree,
  object: JsonNode,
  members: readonly Member[],
): Fix {
  const keys = members.map(({ owner, name }) => keyFor(document, tree, object, owner, name));
  const texts = (): string[] =>
    members.map(({ type }, at) =>
      memberText(tree, keys[at], placeholderFor(type, document.binding.plan, layoutOf(tree))),
    );
  return fixInData(document, tree, `Add ${listed(keys.map(quoted))}`, () => append(tree, object, texts()));
}

/** Changes a key to a member's name, unless the object has that already. A difference in case alone leaves no doubt. */
export function renameKeyFix(
  document: BoundDocument,
  tree: JsonTree,
  key: JsonNode,
  meant: string | undefined,
  mayBeSafe: boolean,
): Fix[] {
  const written = tree.content(key);
  if (meant === undefined || meant === written) return [];
  const alike = keysBeside(tree, key, meant);
  const isGiven = (each: JsonNode): boolean =>
    tree.says(each, meant) || resolutionOf(tree, document.resolution)?.memberAt(each) !== undefined;
  if (alike.some(isGiven)) return [];
  const isSafe = mayBeSafe && alike.length === 0 && meant.toLowerCase() === written.toLowerCase();
  return [fixInData(document, tree, `Change to ${quoted(meant)}`, () => [replaceScalar(tree, key, meant)], isSafe)];
}

const keysByName = memoized<JsonTree, Map<JsonNode, Map<string, JsonNode[]>>>(() => new Map());

/** The other keys of the same object that have this name, in any case. */
export function keysBeside(tree: JsonTree, key: JsonNode, name: string): JsonNode[] {
  const object = tree.parent(key);
  const byName = cached(keysByName(tree), object, () =>
    groupBy(tree.keys(object), (each) => [tree.content(each).toLowerCase()]),
  );
  return (byName.get(name.toLowerCase()) ?? []).filter((each) => each !== key);
}
