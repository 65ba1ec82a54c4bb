// Says whether one item of a graph leads to another, without a set of all that each one leads to.
//
// Items that lead to one another form a component. Components are numbered as a depth-first search finishes them, so
// what one leads to is mostly a single range of numbers.
import { countLeading } from './groups';

type Range = readonly [first: number, last: number];

interface Component {
  readonly number: number;
  /** In order, and apart. */
  readonly ranges: readonly Range[];
}

interface Visit<Item> {
  readonly item: Item;
  readonly successors: readonly Item[];
  /** Its position among the visits that have no component yet, and the lowest that it leads back to. */
  readonly position: number;
  lowest: number;
  done: number;
}

export class Reachability<Item> {
  private readonly components = new Map<Item, Component>();
  private count = 0;

  constructor(private readonly next: (item: Item) => readonly Item[]) {}

  /** Every item leads to itself. */
  leadsTo(from: Item, to: Item): boolean {
    if (!this.components.has(from)) this.explore(from);
    const { ranges = [] } = this.components.get(from) ?? {};
    const number = this.components.get(to)?.number ?? -1;
    const range = ranges.at(countLeading(ranges, ([, last]) => last < number));
    return range !== undefined && range[0] <= number;
  }

  /** Tarjan's algorithm, with a stack of its own, as a chain can be longer than JavaScript's is deep. */
  private explore(start: Item): void {
    const [path, open]: Visit<Item>[][] = [[], []];
    const visits = new Map<Item, Visit<Item>>();
    const enter = (item: Item): void => {
      const visit = { item, successors: this.next(item), position: open.length, lowest: open.length, done: 0 };
      visits.set(item, visit);
      path.push(visit);
      open.push(visit);
    };
    enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.done === visit.successors.length) {
        path.pop();
        if (visit.lowest === visit.position) this.finish(open.splice(visit.position));
        continue;
      }
      const successor = visit.successors[visit.done];
      const earlier = visits.get(successor);
      if (this.components.has(successor)) visit.done++;
      else if (earlier) [visit.lowest, visit.done] = [Math.min(visit.lowest, earlier.lowest), visit.done + 1];
      else enter(successor);
    }
  }

  private finish(members: readonly Visit<Item>[]): void {
    const number = this.count++;
    const below = new Set(members.flatMap(({ successors }) => successors.map((each) => this.components.get(each))));
    const ranges: [number, number][] = [];
    const all: Range[] = [...[...below].flatMap((each) => each?.ranges ?? []), [number, number]];
    for (const [first, last] of all.sort((a, b) => a[0] - b[0])) {
      const before = ranges.at(-1);
      if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
      else ranges.push([first, last]);
    }
    const component = { number, ranges };
    for (const { item } of members) this.components.set(item, component);
  }
}
