// Counts how often a file says the same thing. What most values have in common is no slip, but a sign of unseen code.
import type { JsonNode, JsonTree } from '../../json/tree';
import { addToGroup, cached, groupBy, memoized } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import { SlipIndex } from '../../model/slips';

export function isRare(wrong: number, right: number): boolean {
  return wrong <= 1 || wrong < right;
}

export const peersIn = memoized((tree: JsonTree) => new Peers(tree));

/** Names count alike in any naming style. */
export class Peers {
  private readonly values = new Map<string, JsonNode[]>();
  private readonly texts = new Map<string, Map<string, JsonNode[]>>();
  private readonly usual = new Map<string, SlipIndex>();

  constructor(private readonly tree: JsonTree) {
    for (let node = 0; node < tree.size; node++)
      if (tree.kind(node) === 'key') addToGroup(this.values, withoutStyle(tree.content(node)), node + 1);
  }

  /** The values of all the keys with this name. */
  under(key: string): readonly JsonNode[] {
    return this.values.get(withoutStyle(key)) ?? [];
  }

  saying(key: string, text: string): number {
    return this.textsUnder(key).get(withoutStyle(text))?.length ?? 0;
  }

  /** The strings that stand under a key more than once. */
  usualUnder(key: string): SlipIndex {
    return cached(this.usual, key, () => {
      const repeated = [...this.textsUnder(key).values()].filter((nodes) => nodes.length > 1);
      return new SlipIndex(repeated.map(([node]) => this.tree.content(node)));
    });
  }

  private textsUnder(key: string): ReadonlyMap<string, JsonNode[]> {
    const { tree } = this;
    return cached(this.texts, key, () =>
      groupBy(this.under(key), (value) => (tree.kind(value) === 'string' ? [withoutStyle(tree.content(value))] : [])),
    );
  }
}
