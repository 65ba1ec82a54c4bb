// A JSON value as a tag.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { Tag } from '../../model/declaration';

/** Undefined for null, arrays and objects. */
export function tagAt(tree: JsonTree, node: JsonNode): Tag | undefined {
  const kind = tree.kind(node);
  if (kind === 'string' || kind === 'key') return tree.content(node);
  if (kind === 'number') return Number(tree.source(node));
  return kind === 'boolean' ? tree.source(node) === 'true' : undefined;
}
