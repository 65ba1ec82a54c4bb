// Lists of known types, joined and indexed once: a base can list thousands, and each of those has a place of its own.
import type { Tag } from '../../model/declaration';
import { addToGroup, cached } from '../../model/groups';
import type { KnownType, Type } from '../../model/types';

type Entries = readonly KnownType[];

export interface EntryIndex {
  readonly byType: ReadonlyMap<Type, Entries>;
  /** Of two entries with one tag, the first counts. */
  readonly byTag: ReadonlyMap<Tag | undefined, KnownType>;
  readonly hasWhen: boolean;
}

const indexes = new WeakMap<Entries, EntryIndex>();
const joined = new WeakMap<Entries, WeakMap<Entries, Entries>>();

export function indexOf(entries: Entries): EntryIndex {
  return cached(indexes, entries, () => {
    const byType = new Map<Type, KnownType[]>();
    for (const entry of entries) addToGroup(byType, entry.type, entry);
    const tagged = entries.filter((entry) => entry.tag !== undefined);
    return {
      byType,
      byTag: new Map(tagged.toReversed().map((entry) => [entry.tag, entry])),
      hasWhen: entries.some((entry) => entry.when !== undefined),
    };
  });
}

export function entriesFor(entries: Entries, type: Type): Entries {
  return indexOf(entries).byType.get(type) ?? [];
}

/** The same lists always give the same array, and so share an index. */
export function joinEntries(lists: readonly Entries[]): Entries {
  return lists.reduceRight((rest, list) => {
    if (list.length === 0 || rest.length === 0) return list.length === 0 ? rest : list;
    const before = cached(joined, rest, () => new WeakMap<Entries, Entries>());
    return cached(before, list, () => [...list, ...rest]);
  }, []);
}
