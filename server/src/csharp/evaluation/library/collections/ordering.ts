// Sorting, reversing, and taking a part of a sequence.
import type { Run } from '../../run';
import { contentsOf, iterate, replaceContents, sortedBy } from '../../values/collections';
import { NULL, numberOf, type Item, type Value } from '../../values/values';
import { models, type Call, type Family, type Model } from '../model';
import { lazy, mapped, narrowedBy, onSequences } from './linq';
import { withoutSkippedEffects } from './skipping';

/** The calls that have made a sorted query, the one that counts most first. */
const sorts = new WeakMap<Value, readonly Call[]>();

function isSure(items: readonly Item[]): boolean {
  return items.every(({ certainty }) => certainty === 'sure');
}

function inAnyOrder(items: readonly Item[]): Item[] {
  return items.map(({ value }) => ({ value, certainty: 'many' }));
}

function sorted(run: Run, items: Item[], calls: readonly Call[]): Item[] {
  if (items.length < 2) return items;
  const columns = calls.map(({ name, given: { keySelector } }) => ({
    keys: items.map((item) => (keySelector ? mapped(run, item, keySelector) : item.value)),
    isDescending: name.includes('Descending'),
  }));
  const isPlain = calls.every(({ given: { comparer } }) => !comparer || comparer.kind === 'constant');
  // A load reads its files in whatever order, and a registry is sorted by name only to come out the same each time.
  const isByName = run.keepsAll && columns[0].keys.every(({ kind }) => kind === 'string');
  const isAnyGood = !run.isThorough || run.script || isByName;
  return (isPlain && isSure(items) ? sortedBy(items, columns) : undefined) ?? (isAnyGood ? items : inAnyOrder(items));
}

const orderBy: Model = (call) => {
  const calls = call.name.startsWith('Then') ? sorts.get(call.target)?.concat(call) : [call];
  const query = calls && lazy((run) => sorted(run, [...iterate(run, calls[0].target)], calls));
  if (query) sorts.set(query, calls);
  return query;
};

/** Changes a list or an array in place. */
function rearrange(call: Call, list: Value, isPlain: boolean): Value | undefined {
  if (list.kind !== 'collection' || list.shape !== 'list' || list.type?.name.includes('Immutable')) return undefined;
  const items = contentsOf(list);
  const plainly = (): Item[] => (call.name === 'Sort' ? sorted(call.run, items, [call]) : items.toReversed());
  replaceContents(call.run, list, isPlain ? plainly() : call.run.isThorough ? inAnyOrder(items) : items);
  return call.target === list ? list : NULL;
}

export const ORDERING: Family = withoutSkippedEffects([
  ...models('Array.', {
    'Sort Reverse(array, ...)': (call) => call.args.map((arg) => rearrange(call, arg, call.args.length === 1))[0],
  }),
  ...models('collection#', {
    'Sort(...)': (call) => rearrange(call, call.target, call.args.length === 0),
    // A list's own method changes it, and LINQ's does not. Which is meant depends on the static type.
    Reverse: (call) =>
      call.target.kind === 'collection' && call.target.type?.name !== '[]'
        ? rearrange(call, call.target, false)
        : undefined,
  }),
  ...onSequences({
    'Order OrderDescending(comparer?)': orderBy,
    'OrderBy OrderByDescending ThenBy ThenByDescending(keySelector, comparer?)': orderBy,
    Reverse: ({ target }) => lazy((run) => [...iterate(run, target)].reverse()),
    'Skip Take(count)': ({ name, target, args }) =>
      lazy((run) => {
        const [items, count] = [[...iterate(run, target)], numberOf(args[0])];
        if (count === undefined || !isSure(items))
          return items.map(({ value }) => ({ value: narrowedBy(value), certainty: 'many' }));
        return name === 'Skip' ? items.slice(Math.max(0, count)) : items.slice(0, Math.max(0, count));
      }),
  }),
]);
