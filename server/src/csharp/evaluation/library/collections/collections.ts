// Lists, arrays, sets and dictionaries; and the wrappers that only hold a value.
import {
  add,
  areAllSure,
  collection,
  contentsOf,
  doubtAbout,
  elementTypeOf,
  entryValue,
  iterate,
  inOrder,
  keyOf,
  listOf,
  put,
  replaceContents,
  scramble,
  search,
  shapeOf,
  sure,
  withdrawn,
} from '../../values/collections';
import { defaultOf } from '../../language/conversions';
import type { Run } from '../../run';
import { noteComparison } from '../../language/comparisons';
import { either } from '../../values/unknowns';
import {
  constant,
  integer,
  NULL,
  numberOf,
  pair,
  truthOf,
  type Collection,
  type Item,
  type TypeValue,
  type Value,
} from '../../values/values';
import { LIMITS } from '../limits';
import { giveOut, ignoresCase, models, modelsOn, notModelled, onlyIf, type Call, type Family } from '../model';
import { positionIn, rangeIn } from '../strings';

function keysUnder(comparer: Value = NULL): Collection['keys'] {
  if (comparer.kind === 'constant') return ignoresCase([comparer]) ? 'any-case' : 'exact';
  return comparer.kind === 'null' ? 'exact' : undefined;
}

/** A collection of the items, with the call's comparer. */
export function gathered(
  { run, given }: Call,
  items: Iterable<Item>,
  shape: Collection['shape'],
  type?: TypeValue,
): Collection {
  const result = { ...collection(run, [], type, shape), keys: keysUnder(given.comparer) };
  for (const item of items) add(run, result, item);
  return result;
}

function valueType({ type }: Collection): TypeValue | undefined {
  return type?.args.at(-1);
}

/** What a dictionary has under a key, or else `missing`. */
function lookUp(run: Run, target: Collection, key: Value, missing: () => Value): { isFound: Value; value: Value } {
  if (key.kind === 'null') run.fail('ArgumentNullException');
  const { isFound, value } = search(run, target, key);
  if (isFound.kind === 'bool') return { isFound, value: isFound.value ? value : missing() };
  return { isFound, value: run.state.choose(run.unknown('', [isFound]), [() => value, missing]) };
}

export function elementAt(call: Call, items: readonly Item[], index: Value, exception: string): Value {
  const { run, target } = call;
  const range = rangeIn(index, items.length);
  const at = positionIn(index, items.length);
  const isSure = areAllSure(run, at === undefined || index.kind === 'tuple' || at < 0 ? items : items.slice(0, at + 1));
  if (!isSure || (at === undefined && !range) || range?.includes(undefined)) {
    const why = run.risky('an index is unknown', [index, doubtAbout(run, items)].slice(0, isSure ? 1 : 2));
    return range || items.length === 0
      ? why
      : either(
          items.map(({ value }) => value),
          why,
        );
  }
  // A tag may be an index into a table.
  if (!range && run.probe && index.kind === 'integer' && index.from !== undefined)
    for (const each of items[at ?? -1] ? [at ?? 0] : items.keys())
      noteComparison(run, index, integer(each), each === at);
  if (!range) return items[at ?? -1]?.value ?? run.fail(exception);
  const [start = 0, end = 0] = range;
  if (start < 0 || end < start || end > items.length) run.fail('ArgumentOutOfRangeException');
  return collection(run, items.slice(start, end), target.kind === 'collection' ? target.type : undefined);
}

function outOfRange({ type }: Collection): string {
  return type?.name === '[]' ? 'IndexOutOfRangeException' : 'ArgumentOutOfRangeException';
}

/** Changes a list at a position, if the position and all the items are known. */
function splice(target: Collection, call: Call, removed: number, ...values: Value[]): Value {
  const { run, args } = call;
  const items = contentsOf(target);
  const at = positionIn(args[0], items.length);
  if (at === undefined || !areAllSure(run, items)) {
    replaceContents(run, target, [...items, ...values.map(sure)]);
    scramble(run, target, run.risky('an index is unknown', args));
  } else if (at < 0 || at + removed > items.length) run.fail(outOfRange(target));
  else replaceContents(run, target, items.toSpliced(at, removed, ...values.map(sure)));
  return NULL;
}

function converted(run: Run, target: Collection, value: Value): Value {
  return run.language.convert(run, value, valueType(target));
}

const CHANGES = modelsOn('collection', {
  'Add TryAdd(key, value)': (target, { run, name, args }) =>
    target.shape === 'dictionary'
      ? put(run, target, args[0], converted(run, target, args[1]), name === 'Add' ? 'throw' : 'keep')
      : undefined,
  'Add(item)': (target, { run, args }) => {
    if (target.shape === 'set') return put(run, target, args[0], NULL, 'keep');
    add(run, target, sure(target.shape === 'list' ? converted(run, target, args[0]) : args[0]));
    return NULL;
  },
  'AddRange UnionWith(collection/other)': (target, { run, args }) => {
    // A query may read the collection that it is added to.
    const items = iterate(run, args[0]);
    for (const item of args[0].kind === 'sequence' ? items : [...items])
      add(run, target, target.shape === 'list' ? { ...item, value: converted(run, target, item.value) } : item);
    return NULL;
  },
  'Insert(index, item)': (target, call) => splice(target, call, 0, converted(call.run, target, call.args[1])),
  'RemoveAt(index)': (target, call) => splice(target, call, 1),
  Clear: (target, { run }) =>
    target.type?.name === '[]' || /Span/.test(target.type?.name ?? '')
      ? undefined
      : (run.keepsAll || replaceContents(run, target, []), NULL),
  'Remove(item/key)': (target, { run, args }) => {
    const { isFound, position } = search(run, target, args[0]);
    if (position !== undefined && run.keepsAll) withdrawn.add(contentsOf(target)[position]);
    if (
      (position === undefined && truthOf(isFound) !== false) ||
      (position !== undefined && target.shape !== 'list' && !run.probe)
    )
      scramble(run, target, run.unknown('the order after a removal is not supported', [isFound]));
    else if (position !== undefined && !run.keepsAll)
      replaceContents(run, target, contentsOf(target).toSpliced(position, 1));
    return isFound;
  },
});

export const COLLECTIONS: Family = [
  // An immutable collection gives a new one.
  ...onlyIf(({ target }) => target.kind === 'collection' && !target.type?.name.includes('Immutable'), CHANGES),
  ...models('new ', {
    'collection(comparer? | capacity, comparer? | collection/dictionary/list, comparer?)': (call) => {
      const { run, target, given } = call;
      const type = target as TypeValue;
      // A read-only wrapper shows what it wraps.
      if (type.name.startsWith('ReadOnly') && given.collection?.kind === 'collection') return given.collection;
      return gathered(call, given.collection ? iterate(run, given.collection) : [], shapeOf(type) ?? 'list', type);
    },
    'KeyValuePair(key, value)': ({ args }) => pair(args[0], args[1]),
    'Tuple ValueTuple(...items)': ({ args }) => ({ kind: 'tuple', values: args, names: [] }),
    'Func Action(method)': ({ args }) => args[0],
  }),
  ...models('KeyValuePair.', { 'Create(key, value)': ({ args }) => pair(args[0], args[1]) }),
  ...models('Tuple.,ValueTuple.', { 'Create(...items)': ({ args }) => ({ kind: 'tuple', values: args, names: [] }) }),
  ...modelsOn('collection', {
    'this(index/key)': (target, call) => {
      const { run, args } = call;
      if (target.shape === 'dictionary')
        return lookUp(run, target, args[0], () => run.fail('KeyNotFoundException')).value;
      const known = numberOf(args[0]);
      const { buffer, length } = target.items.value;
      if (run.keepsAll && known !== undefined && known >= 0 && known < length) return buffer[known].value;
      run.charge(length / 64);
      return elementAt(call, contentsOf(target), args[0], outOfRange(target));
    },
    'this=(index, value)': (target, call) => {
      const value = converted(call.run, target, call.args[1]);
      return target.shape === 'dictionary'
        ? put(call.run, target, call.args[0], value, 'replace')
        : splice(target, call, 1, value);
    },
    'Count Length': (target, { run }) => {
      const items = run.keepsAll ? [] : contentsOf(target);
      run.charge(items.length / 64);
      return areAllSure(run, items)
        ? integer(target.items.value.length)
        : { ...doubtAbout(run, items), type: run.types.library('int') };
    },
    'Contains ContainsKey(item/key/value, comparer?)': (target, { run, args: [key, comparer] }) =>
      search(run, comparer ? { ...target, keys: keysUnder(comparer) } : target, key).isFound,
    'TryGetValue(key, value)': (target, call) => {
      const { isFound, value } = lookUp(call.run, target, call.args[0], () =>
        defaultOf(call.run, valueType(target) ?? call.run.types.library('object')),
      );
      giveOut(call, value);
      return isFound;
    },
    'GetValueOrDefault(key, defaultValue?)': (target, { run, args }) =>
      lookUp(run, target, args[0], () => args[1] ?? defaultOf(run, valueType(target) ?? run.types.library('object')))
        .value,
    'GetOrAdd(key, value/valueFactory)': (target, { run, args: [key, made] }) =>
      lookUp(run, target, key, () => {
        const value = made.kind === 'callable' ? run.apply(made, key) : made;
        put(run, target, key, value, 'keep');
        return value;
      }).value,
    'Keys Values': (target, { run, name }) => {
      const items = inOrder(run, target).map((item) => ({
        ...item,
        value: name === 'Keys' ? keyOf(target, item) : entryValue(item),
      }));
      return { ...collection(run, items), keys: name === 'Keys' ? target.keys : 'exact' };
    },
    AsReadOnly: (target) => target,
    'AsSpan AsMemory': (target, { run }) => ({
      ...target,
      type: run.types.library('Span', ...(target.type?.args ?? [])),
    }),
  }),
  ...models('Array.,Enumerable.', {
    Empty: ({ run, typeArgs }) => listOf(run, [], run.types.library('[]', ...typeArgs)),
  }),
  ...models('Array.', {
    'Resize(array, newSize)': (call) => {
      const { run, args } = call;
      const [array, length = Infinity] = [args[0], numberOf(args[1])];
      if (array.kind !== 'collection' || length > LIMITS.longestRange || !areAllSure(run, contentsOf(array)))
        return undefined;
      const [items, blank] = [contentsOf(array), sure(defaultOf(run, elementTypeOf(run, array.type)))];
      giveOut(
        call,
        collection(
          run,
          Array.from({ length }, (_, at) => items[at] ?? blank),
          array.type,
        ),
      );
      return NULL;
    },
    'Find Exists FindAll IndexOf ForEach ConvertAll(array, value/match)': ({ run, name, args }) =>
      run.language.call(run, args[0], name, [{ value: args[1] }]),
  }),
  ...models('Enumerable.', {
    'Range(start, count)': (call) => {
      const [start, count] = call.args.map(numberOf);
      if (start === undefined || count === undefined || count < 0 || count > LIMITS.longestRange)
        return notModelled(call);
      return listOf(
        call.run,
        Array.from({ length: count }, (_, index) => integer(start + index)),
      );
    },
  }),
  ...models('EqualityComparer.', { Default: () => constant('EqualityComparer', 'Default') }),
  // A task is its result.
  ...models('*#', { 'ConfigureAwait GetAwaiter GetResult AsTask(continueOnCapturedContext?)': ({ target }) => target }),
  ...models('string#,instance#,json#,collection#', { Result: ({ target }) => target }),
  ...models('unknown#', { Result: ({ target }) => (target.kind === 'unknown' && target.isWhole ? target : undefined) }),
  ...models('Task.,ValueTask.', {
    'FromResult(result)': ({ args }) => args[0],
    'Run(function, cancellationToken?)': ({ run, args }) =>
      args[0].kind === 'callable' ? run.apply(args[0]) : undefined,
  }),
];
