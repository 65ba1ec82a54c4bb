// Where a hint stands in the raw text, for the serializers that treat it apart from other members.
import type { JsonTree } from '../../json/tree';

/** Whether the offset lies in the value of a hint that opens its object. */
export function endsLeadingHint(tree: JsonTree, offset: number): boolean {
  const value = tree.nodeAt(offset);
  return value === tree.parent(value) + 2 && (tree.says(value - 1, '__type') || tree.says(value - 1, '$type'));
}
