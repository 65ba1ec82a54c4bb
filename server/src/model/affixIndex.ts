// Finds, among thousands of patterns, the few that a text may match: those whose fixed start and end it has.
import { addToGroup } from './groups';

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export class AffixIndex<Item> {
  private readonly positions = new Map<string, number[]>();
  private readonly lengths = new Map<string, readonly [number, number]>();

  /** An item may have several patterns. */
  constructor(
    private readonly items: readonly Item[],
    affixesOf: (item: Item) => readonly Affixes[],
  ) {
    for (const [position, item] of items.entries()) {
      for (const { prefix, suffix } of affixesOf(item)) {
        addToGroup(this.positions, `${prefix}\0${suffix}`, position);
        this.lengths.set(`${prefix.length} ${suffix.length}`, [prefix.length, suffix.length]);
      }
    }
  }

  /** In their order. */
  candidatesFor(text: string): Item[] {
    const found = [...this.lengths.values()].flatMap(
      ([start, end]) => this.positions.get(`${text.slice(0, start)}\0${text.slice(text.length - end)}`) ?? [],
    );
    return [...new Set(found)].sort((a, b) => a - b).map((position) => this.items[position]);
  }
}
