// Counts how often a file says the same thing. What most values have in common is no slip, but a sign of unseen code.
import type { JsonNode, JsonTree } from '../../json/tree';
import { addToGroup, cached, groupBy, memoized } from '../../model/groups';
import { withoutStyle } from '../../model/names';

export function isRare(wrong: number, right: number): boolean {
  return wrong <= 1 || wrong < right;
}

export const peersIn = memoized((tree: JsonTree) => new Peers(tree));

/** Names count alike in any naming style. */
export class Peers {
  private readonly values = new Map<string, JsonNode[]>();
  private readonly texts = new Map<string, Map<string, JsonNode[]>>();

  constructor(private readonly tree: JsonTree) {
    for (let node = 0; node < tree.size; node++)
      if (tree.kind(node) === 'key') addToGroup(this.values, withoutStyle(tree.content(node)), node + 1);
  }

  /** The values of all the keys with this name. */
  under(key: string): readonly JsonNode[] {
    return this.values.get(withoutStyle(key)) ?? [];
  }

  saying(key: string, text: string): number {
    const { tree } = this;
    const byText = cached(this.texts, key, () =>
      groupBy(this.under(key), (value) => (tree.kind(value) === 'string' ? [withoutStyle(tree.content(value))] : [])),
    );
    return byText.get(withoutStyle(text))?.length ?? 0;
  }
}
