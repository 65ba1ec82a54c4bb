// Lists, sets and dictionaries, of which some items may be unknown or in doubt.
import { cached } from '../../../model/groups';
import { SlipIndex } from '../../../model/slips';
import type { Run } from '../run';
import { areEqual, isNull, noteComparison, noteNearMisses, noteTest, partsOf } from '../language/comparisons';
import { builtInOf } from './types';
import { derived, either, itemsOf, withItem } from './unknowns';
import {
  bool,
  integer,
  NULL,
  pair,
  sourceOf,
  stringOf,
  type Collection,
  type Item,
  type TypeValue,
  type Unknown,
  type Value,
} from './values';

export function sure(value: Value): Item {
  return { value, certainty: 'sure' };
}

export function collection(run: Run, items: Item[], type?: TypeValue, shape = shapeOf(type) ?? 'list'): Collection {
  run.charge(items.length / 4);
  return { kind: 'collection', shape, type, keys: 'exact', items: run.state.cell(itemsOf(items)) };
}

export function listOf(run: Run, values: readonly Value[], type?: TypeValue): Collection {
  return collection(run, values.map(sure), type);
}

/** Undefined unless a library's type is a collection whose order we know. */
export function shapeOf(type: TypeValue | undefined): Collection['shape'] | undefined {
  if (!type || type.symbol || /Stack|Queue|Linked|Bag/.test(type.name)) return undefined;
  const role = builtInOf(type)?.role;
  if (role === 'dictionary' || /^(?:Frozen|Ordered)Dictionary$/.test(type.name)) return 'dictionary';
  if (/Set$/.test(type.name) && type.args.length === 1) return 'set';
  return role === 'list' || /^(?:\[\]|(?:ReadOnly)?Span)$/.test(type.name) ? 'list' : undefined;
}

export function elementTypeOf(run: Run, type: TypeValue | undefined): TypeValue | undefined {
  const base = type && run.types.ancestryOf(type).find((each) => shapeOf(each) && each.args.length > 0);
  return base && (shapeOf(base) === 'dictionary' ? run.types.library('KeyValuePair', ...base.args) : base.args[0]);
}

export function contentsOf({ items: { value } }: Collection): Item[] {
  return value.buffer.slice(0, value.length);
}

/** NaN where cultures and comparers may differ: only whole numbers, and plain texts that case does not tell apart. */
function compareKeys(a: Value, b: Value): number {
  if ((a.kind === 'integer' || a.kind === 'enum') && a.kind === b.kind) return Number(a.value - b.value);
  if (a.kind === 'bool' && b.kind === 'bool') return Number(a.value) - Number(b.value);
  if (a.kind !== 'string' || b.kind !== 'string') return NaN;
  let at = 0;
  while (at < a.value.length && a.value[at] === b.value[at]) at++;
  const [one, other] = [a.value.charAt(at), b.value.charAt(at)];
  return /^(?:[a-z\d]*|[A-Z\d]*)$/.test(one + other) ? Number(one > other) - Number(one < other) : NaN;
}

/** A stable sort by one column of keys after another. Undefined when the order cannot be told. */
export function sortedBy(
  items: readonly Item[],
  columns: readonly { keys: readonly Value[]; isDescending?: boolean }[],
): Item[] | undefined {
  const compare = (a: number, b: number): number =>
    columns
      .map(({ keys, isDescending }) => compareKeys(keys[a], keys[b]) * (isDescending ? -1 : 1))
      .find((each) => each !== 0) ?? 0;
  const order = [...items.keys()].sort(compare);
  return order.slice(1).every((at, index) => compare(order[index], at) <= 0) ? order.map((at) => items[at]) : undefined;
}

/** The items as they are iterated. */
export function inOrder(run: Run, source: Collection): Item[] {
  const items = contentsOf(source);
  if (!source.type?.name.includes('Sorted') || !run.isThorough) return items;
  const sorted = source.keys && sortedBy(items, [{ keys: items.map((item) => keyOf(source, item)) }]);
  return sorted ?? items.map(({ value }) => ({ value, certainty: 'many' }));
}

export function* iterate(run: Run, source: Value): Iterable<Item> {
  if (source.kind === 'null') run.fail('NullReferenceException');
  run.charge(source.kind === 'string' ? source.value.length / 4 : 0.5);
  if (source.kind === 'collection') {
    const before = source.items.value;
    for (const item of inOrder(run, source)) {
      run.charge(1);
      yield item;
      if (source.items.value !== before && run.purpose === 'reading' && !run.script && !source.items.owner.isShared)
        run.stop('a collection changes while it is iterated');
    }
  } else if (source.kind === 'sequence') yield* source.items(run);
  else if (source.kind === 'string')
    for (const char of source.value.split('')) yield sure(integer(char.charCodeAt(0), 'char'));
  else if (source.kind === 'unknown') {
    const known = source.options?.filter(({ kind }) => kind !== 'null');
    if (known?.length === 1) yield* iterate(run, known[0]);
    else if (known?.every(({ kind }) => kind !== 'unknown'))
      for (const option of known)
        for (const item of iterate(run, option)) yield run.keepsAll ? item : { ...item, certainty: 'many' };
    else yield { value: run.risky('', [source], elementTypeOf(run, source.type)), certainty: 'many' };
  } else {
    const inner =
      (source.kind === 'instance' && source.collection) || run.language.call(run, source, 'GetEnumerator', []);
    yield* iterate(run, inner.kind === 'instance' ? run.unknown('an enumerator is not followed') : inner);
  }
}

/** Undefined unless all are known to be there. */
export function valuesOf(run: Run, source: Value): Value[] | undefined {
  const items = [...iterate(run, source)];
  return areAllSure(run, items) ? items.map(({ value }) => value) : undefined;
}

export function areAllSure(run: Run, items: readonly Item[]): boolean {
  return run.keepsAll || items.every(({ certainty }) => certainty === 'sure');
}

/** Why it cannot be told whether an item is there. */
export function doubtAbout(run: Run, items: readonly Item[]): Unknown {
  const open = items.filter(({ certainty }) => certainty !== 'sure').slice(0, 8);
  return run.unknown(
    'what a collection holds depends on how the program runs',
    open.map(({ value }) => value),
  );
}

export function append(run: Run, target: Collection, item: Item): void {
  run.charge(target.items.value.length === target.items.value.buffer.length ? 1 : target.items.value.length / 16);
  run.state.write(target.items, withItem(target.items.value, item));
}

export function replaceContents(run: Run, target: Collection, items: Item[]): void {
  run.charge(items.length / 16);
  run.state.write(target.items, itemsOf(items));
}

/** After a change that is not modelled, any of the items may be gone, and others may have come. */
export function scramble(run: Run, target: Collection, why: Unknown): void {
  const items = contentsOf(target).map((item): Item => (run.keepsAll ? item : { ...item, certainty: 'many' }));
  replaceContents(run, target, [...items, { value: why, certainty: 'many' }]);
}

export function keyOf(target: Collection, { value }: Item): Value {
  return target.shape === 'dictionary' && value.kind === 'tuple' ? value.values[0] : value;
}

export function entryValue({ value }: Item): Value {
  return value.kind === 'tuple' ? value.values[1] : value;
}

interface Index {
  readonly positions: Map<string, number[]>;
  /** Of the keys that have no hash. */
  readonly others: number[];
  length: number;
}

const indexes = new WeakMap<readonly Item[], Index>();

function hashOf(key: Value): string | undefined {
  if (key.kind === 'string') return key.value.toUpperCase();
  if (key.kind === 'integer' || key.kind === 'enum') return String(key.value);
  return key.kind === 'type' && !key.open ? key.key : undefined;
}

/** The positions at which a key may be, in order. */
function candidatesFor(run: Run, target: Collection, key: Value): number[] {
  const { buffer, length } = target.items.value;
  const hash = target.keys && hashOf(key);
  if (hash === undefined) return Array.from({ length }, (_, position) => position);
  const index = cached(indexes, buffer, (): Index => ({ positions: new Map(), others: [], length: 0 }));
  // A run's own collection is copied where branches part, and then indexed anew.
  if (!target.items.owner.isShared) run.charge(Math.max(0, length - index.length));
  for (; index.length < length; index.length++) {
    const own = hashOf(keyOf(target, buffer[index.length]));
    (own === undefined ? index.others : cached(index.positions, own, (): number[] => [])).push(index.length);
  }
  return [...(index.positions.get(hash) ?? []), ...index.others]
    .filter((position) => position < length)
    .sort((a, b) => a - b);
}

export interface Search {
  /** True, false or unknown. */
  readonly isFound: Value;
  /** Of the item that surely has the key. */
  readonly position?: number;
  /** What a dictionary has under the key, if anything. */
  readonly value: Value;
}

export function search(run: Run, target: Collection, key: Value): Search {
  if (target.shape === 'dictionary' && !run.keepsAll) {
    if (key.kind === 'null') run.fail('ArgumentNullException');
    if (key.kind === 'unknown' && isNull(key) === undefined) run.state.risk(key);
  }
  const { buffer } = target.items.value;
  const possible: Item[] = [];
  let position: number | undefined;
  for (const at of candidatesFor(run, target, key)) {
    run.charge(1);
    const verdict = areEqual(keyOf(target, buffer[at]), key, target.keys === 'any-case');
    const isEqual = target.keys || verdict ? verdict : undefined;
    if (isEqual && (buffer[at].certainty === 'sure' || run.keepsAll)) position ??= at;
    // A registry is taken to keep what it is seen to hold.
    else if (isEqual || (isEqual === undefined && (position === undefined || !target.items.owner.isShared)))
      possible.push(buffer[at]);
  }
  const isKnown = position !== undefined || possible.length === 0;
  noteSearch(run, target, key, position, isKnown);
  if (position !== undefined && (possible.length === 0 || target.items.owner.isShared))
    return { isFound: bool(true), position, value: entryValue(buffer[position]) };
  if (possible.length === 0) return { isFound: bool(false), value: NULL };
  const doubt = derived(
    [key, ...possible.slice(0, 8).map((item) => keyOf(target, item))],
    'what a table holds depends on how the program runs',
    run.place,
  );
  const values = [...(position === undefined ? [] : [buffer[position]]), ...possible].map(entryValue);
  return { isFound: isKnown ? bool(true) : doubt, value: either(values, doubt) };
}

const slips = new WeakMap<readonly Item[], SlipIndex>();

/** A miss is a comparison with every key, which is where completion finds them. Otherwise the last stands for all. */
function noteSearch(run: Run, target: Collection, key: Value, position: number | undefined, isKnown: boolean): void {
  const node = (partsOf(key) ?? [key]).map(sourceOf).find((each) => each !== undefined);
  if (!run.probe || node === undefined || key.kind === 'unknown') return;
  const { buffer, length } = target.items.value;
  const keys = (): string[] => buffer.flatMap((item) => stringOf(keyOf(target, item)) ?? []);
  const index =
    position === undefined && target.items.owner.isShared && cached(slips, buffer, () => new SlipIndex(keys()));
  if (index) noteNearMisses(run, key, index);
  const firstMissed = run.probe.listsTags ? 0 : Math.max(0, length - 1);
  const items = position === undefined ? buffer.slice(firstMissed, length) : [buffer[position]];
  for (const item of items) noteComparison(run, key, keyOf(target, item), position !== undefined);
  if (position === undefined) noteTest(run, { node, isMatch: isKnown ? false : undefined });
}

/** A registry keeps an entry that code removes, as that code may never run, but only until its key is added again. */
export const withdrawn = new WeakSet<Item>();

/** `onTaken` says what comes of a key that is there already. Gives whether the key was new. */
export function put(
  run: Run,
  target: Collection,
  key: Value,
  value: Value,
  onTaken: 'replace' | 'keep' | 'throw',
): Value {
  const item = sure(target.shape === 'dictionary' ? pair(key, value) : key);
  const { probe } = run;
  run.probe = undefined;
  const { isFound, position } = search(run, target, key);
  run.probe = probe;
  if (position !== undefined) {
    if (onTaken === 'throw' && !run.keepsAll) run.fail('ArgumentException');
    const old = target.items.value.buffer[position];
    const kept = sure(pair(keyOf(target, old), value));
    if (onTaken === 'replace' || (target.shape === 'dictionary' && withdrawn.has(old)))
      replaceContents(run, target, contentsOf(target).with(position, kept));
    return bool(false);
  }
  const isNew = isFound.kind === 'bool' && !isFound.value;
  if (!isNew && onTaken === 'throw') run.risky('', [isFound]);
  if (!isNew && onTaken === 'replace' && !run.keepsAll) {
    const doubt = run.unknown('a key may be there already', [isFound]);
    const overwritten = (old: Item): Item =>
      old.value.kind !== 'tuple' || (target.keys === 'exact' && areEqual(keyOf(target, old), key) === false)
        ? old
        : { ...old, value: pair(keyOf(target, old), either([entryValue(old), value], doubt)) };
    replaceContents(run, target, contentsOf(target).map(overwritten));
  }
  append(run, target, isNew || run.keepsAll ? item : { ...item, certainty: 'maybe' });
  return isNew ? bool(true) : run.unknown('a key may be there already', [isFound]);
}

export function add(run: Run, target: Collection, item: Item): void {
  if (target.shape === 'dictionary' && item.value.kind === 'json') {
    const [key, value] = ['Key', 'Value'].map((name) => run.language.get(run, item.value, name));
    return add(run, target, { ...item, value: pair(key, value) });
  }
  const { value, certainty } = item;
  if (target.shape === 'dictionary' && certainty !== 'sure' && !run.keepsAll) run.state.risk(doubtAbout(run, [item]));
  if (
    target.shape === 'list' ||
    (certainty !== 'sure' && !run.keepsAll) ||
    (target.shape === 'dictionary' && value.kind !== 'tuple')
  )
    append(run, target, item);
  else put(run, target, keyOf(target, item), entryValue(item), target.shape === 'set' ? 'keep' : 'throw');
}

/** Runs `body` for an item as often as it may be there. */
export function forItem(run: Run, item: Item, body: () => Value): Value {
  if (item.certainty === 'sure') return body();
  const condition = doubtAbout(run, [item]);
  const results: Value[] = [];
  const once = (): undefined => void results.push(body());
  if (item.certainty === 'maybe') run.state.fork(condition, [once, () => undefined]);
  else run.state.repeat(condition, once, run.purpose === 'reading');
  return results.length > 0 ? either(results, condition) : condition;
}
