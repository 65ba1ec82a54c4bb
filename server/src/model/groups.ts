// Small collection helpers that Node 20 lacks.

export function addToGroup<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function cached<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  compute: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = compute()));
  return value;
}

/** Works a value out once for each object, and keeps it as long as that lives. */
export function memoized<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => values.get(key) ?? cached(values, key, () => compute(key));
}

/** Each item stands once under each of its keys, and the items keep their order. */
export function groupBy<Item, Key>(items: Iterable<Item>, keysOf: (item: Item) => Iterable<Key>): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const keys = keysOf(item);
    if (Array.isArray(keys) && keys.length === 1) addToGroup(groups, keys[0] as Key, item);
    else for (const key of new Set(keys)) addToGroup(groups, key, item);
  }
  return groups;
}

/** Everything that can be reached from the starts, them included, nearest first. Cycles do no harm. */
export function reachable<Item>(starts: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const seen = new Set(starts);
  for (const item of seen) for (const neighbour of next(item)) seen.add(neighbour);
  return seen;
}

/** How many items at the start of a list pass a test that none passes after the first that fails. */
export function countLeading<Item>(items: ArrayLike<Item>, isLeading: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isLeading(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
