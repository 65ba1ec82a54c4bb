// The hints and tags that a data file shows.
import type { JsonNode, JsonTree } from '../json/tree';
import { decodeHint, HINT_KEYS } from '../serializers';
import type { Serializer } from '../serializers/serializer';

/** Members that commonly hold a tag. */
const TAG_KEYS: readonly string[] = ['@type', '@class', '_type', '__typename', 'type', 'kind', 'Type', 'Kind'];

/** The keys of a tree with this name whose value is a string or a number. */
function tagKeysIn(tree: JsonTree, name: string): JsonNode[] {
  const keys: JsonNode[] = [];
  for (let node = 0; node < tree.size; node++) {
    if (tree.kind(node) === 'key' && tree.says(node, name) && ['string', 'number'].includes(tree.kind(node + 1)))
      keys.push(node);
  }
  return keys;
}

/** The key that holds a file's hints; else its tags, by how often it is used. */
export function keyOf(tree: JsonTree): string | undefined {
  const certain = HINT_KEYS.find((name) => tagKeysIn(tree, name).length > 0);
  return certain ?? mostCommon(TAG_KEYS.flatMap((name) => tagKeysIn(tree, name).map(() => name)));
}

/** The serializer whose spelling most of a file's hints have. */
export function spellingOf(tree: JsonTree, key: string): Serializer | undefined {
  const found = tagKeysIn(tree, key)
    .slice(0, 50)
    .map((node) => decodeHint(key, tree.content(node + 1)));
  return mostCommon(
    found.map((each) =>
      (each?.decoded.contract ?? each?.decoded.assembly) === undefined ? undefined : each?.serializer,
    ),
  );
}

/** A common word is taken for a tag only where its values go with different members. */
export function looksLikeTag(trees: readonly JsonTree[], key: string): boolean {
  const members = new Map<string, Set<string>>();
  for (const tree of trees) {
    for (const node of tagKeysIn(tree, key)) {
      const names = members.get(tree.content(node + 1)) ?? new Set();
      for (const each of tree.keys(tree.parent(node))) names.add(tree.content(each));
      members.set(tree.content(node + 1), names);
    }
  }
  const sets = [...members.values()];
  const hasOwnMember = (names: Set<string>): boolean =>
    [...names].some((name) => sets.every((other) => other === names || !other.has(name)));
  return sets.length >= 2 && sets.length <= 500 && sets.filter(hasOwnMember).length >= 2;
}

function mostCommon<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}
