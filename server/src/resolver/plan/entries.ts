// The known types of a place, from several lists. A base can list thousands, and each of those has a place of its own,
// so each list is indexed once and none is copied for a look-up.
import type { Tag } from '../../model/declaration';
import { cached, groupBy, memoized } from '../../model/groups';
import type { KnownType, Type } from '../../model/types';

type List = readonly KnownType[];

const byType = memoized((list: List) => groupBy(list, ({ type }) => [type]));
const byTag = memoized((list: List) => groupBy(list, ({ tag }) => (tag === undefined ? [] : [tag])));
const byWhen = memoized((list: List) =>
  groupBy(list.keys(), (at) => {
    const { when } = list[at];
    return when === undefined ? [] : [when.toLowerCase()];
  }),
);
const hasOnlyNumbers = memoized((list: List) => list.every(({ tag }) => typeof tag === 'number'));
const joinedBefore = memoized<List, WeakMap<List, List>>(() => new WeakMap());

export class Entries {
  /** The nearest type's list comes first. None is empty. */
  readonly lists: readonly List[];

  constructor(...lists: List[]) {
    this.lists = lists.filter((list) => list.length > 0);
  }

  get isEmpty(): boolean {
    return this.lists.length === 0;
  }

  get hasTags(): boolean {
    return this.lists.some((list) => byTag(list).size > 0);
  }

  get hasOnlyNumberTags(): boolean {
    return !this.isEmpty && this.lists.every(hasOnlyNumbers);
  }

  get hasWhen(): boolean {
    return this.lists.some((list) => byWhen(list).size > 0);
  }

  /** The same lists always give the same array. */
  get all(): List {
    return this.lists.reduceRight(
      (rest, list) => (rest.length === 0 ? list : cached(joinedBefore(rest), list, () => [...list, ...rest])),
      [],
    );
  }

  of(type: Type): List {
    return this.lists.flatMap((list) => byType(list).get(type) ?? []);
  }

  /** Of two with one tag, the first counts. */
  tagged(tag: Tag): KnownType | undefined {
    return this.lists.flatMap((list) => byTag(list).get(tag) ?? []).at(0);
  }

  /** Those whose `when` member has one of these names, in any case. In their order. */
  present(names: readonly string[]): List {
    const distinct = [...new Set(names.map((name) => name.toLowerCase()))];
    return this.lists.flatMap((list) =>
      distinct
        .flatMap((name) => byWhen(list).get(name) ?? [])
        .sort((a, b) => a - b)
        .map((at) => list[at]),
    );
  }
}
