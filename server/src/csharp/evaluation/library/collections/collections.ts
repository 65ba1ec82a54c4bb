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
  keyOf,
  listOf,
  put,
  replaceContents,
  scramble,
  search,
  shapeOf,
  sure,
} from '../../values/collections';
import { defaultOf } from '../../language/conversions';
import type { Run } from '../../run';
import { noteComparison } from '../../language/comparisons';
import { either } from '../../values/unknowns';
import {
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
import { withArity } from '../arity';
import { giveOut, ignoresCase, models, modelsOn, notModelled, type Call, type Family } from '../model';
import { positionIn, rangeIn } from '../strings';

/** A collection of the items, with the comparer that is among the arguments. */
export function gathered(
  { run, args }: Call,
  items: Iterable<Item>,
  shape: Collection['shape'],
  type?: TypeValue,
): Collection {
  const isCustom = args.some(
    (arg) =>
      (arg.kind === 'instance' || arg.kind === 'unknown') &&
      /Comparer/.test(arg.type?.name ?? (arg.kind === 'unknown' ? arg.reason : '')),
  );
  const result = {
    ...collection(run, [], type, shape),
    keys: isCustom ? undefined : ignoresCase(args) ? 'any-case' : 'exact',
  } as const;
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
    const why = run.risky('an index cannot be told', [index, doubtAbout(run, items)].slice(0, isSure ? 1 : 2));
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
    scramble(run, target, run.risky('an index cannot be told', args));
  } else if (at < 0 || at + removed > items.length) run.fail(outOfRange(target));
  else replaceContents(run, target, items.toSpliced(at, removed, ...values.map(sure)));
  return NULL;
}

function converted(run: Run, target: Collection, value: Value): Value {
  return run.language.convert(run, value, valueType(target));
}

export const COLLECTIONS: Family = withArity([
  ...models('new ', {
    collection: (call) => {
      const type = call.target as TypeValue;
      const source = call.args.find(
        (arg) =>
          ['collection', 'sequence', 'json'].includes(arg.kind) ||
          (arg.kind === 'unknown' &&
            !/Comparer/.test(arg.reason) &&
            arg.type?.name !== 'int' &&
            !/`(?:Count|Length)`/.test(arg.reason)),
      );
      return gathered(call, source ? iterate(call.run, source) : [], shapeOf(type) ?? 'list', type);
    },
    KeyValuePair: ({ args }) => pair(args[0] ?? NULL, args[1] ?? NULL),
    'Tuple ValueTuple': ({ args }) => ({ kind: 'tuple', values: args, names: [] }),
    'Func Action': ({ args }) => args[0],
  }),
  ...models('KeyValuePair.', { Create: ({ args }) => pair(args[0], args[1] ?? NULL) }),
  ...models('Tuple.,ValueTuple.', { Create: ({ args }) => ({ kind: 'tuple', values: args, names: [] }) }),
  ...modelsOn('collection', {
    'Add TryAdd': (target, { run, name, args }) => {
      if (target.type?.name.includes('Immutable')) return undefined;
      if (target.shape === 'dictionary' && args.length === 2)
        return put(run, target, args[0], converted(run, target, args[1]), name === 'Add' ? 'throw' : 'keep');
      if (target.shape === 'set') return put(run, target, args[0], NULL, 'keep');
      add(run, target, sure(target.shape === 'list' ? converted(run, target, args[0]) : args[0]));
      return NULL;
    },
    'AddRange UnionWith': (target, { run, args }) => {
      // A query may read the collection that it is added to.
      const items = iterate(run, args[0]);
      for (const item of args[0].kind === 'sequence' ? items : [...items])
        add(run, target, target.shape === 'list' ? { ...item, value: converted(run, target, item.value) } : item);
      return NULL;
    },
    Insert: (target, call) => splice(target, call, 0, converted(call.run, target, call.args[1])),
    RemoveAt: (target, call) => splice(target, call, 1),
    Clear: (target, { run }) =>
      target.type?.name === '[]' || /Span/.test(target.type?.name ?? '')
        ? undefined
        : (run.keepsAll || replaceContents(run, target, []), NULL),
    Remove: (target, { run, args }) => {
      const { isFound, position } = search(run, target, args[0]);
      if (
        (position === undefined && truthOf(isFound) !== false) ||
        args.length > 1 ||
        (position !== undefined && target.shape !== 'list' && !run.probe)
      )
        scramble(run, target, run.unknown('the order after a removal is not modelled', [isFound]));
      else if (position !== undefined && !run.keepsAll)
        replaceContents(run, target, contentsOf(target).toSpliced(position, 1));
      return isFound;
    },
    this: (target, call) => {
      const { run, args } = call;
      if (target.shape === 'dictionary')
        return lookUp(run, target, args[0], () => run.fail('KeyNotFoundException')).value;
      const known = numberOf(args[0]);
      const { buffer, length } = target.items.value;
      if (run.keepsAll && known !== undefined && known >= 0 && known < length) return buffer[known].value;
      run.charge(length / 64);
      return args.length === 1 ? elementAt(call, contentsOf(target), args[0], outOfRange(target)) : undefined;
    },
    'this=': (target, call) => {
      const value = converted(call.run, target, call.args[1]);
      return target.shape === 'dictionary'
        ? put(call.run, target, call.args[0], value, 'replace')
        : splice(target, call, 1, value);
    },
    'Count Length': (target, { run, args }) => {
      if (args.length > 0) return undefined;
      const items = run.keepsAll ? [] : contentsOf(target);
      run.charge(items.length / 64);
      return areAllSure(run, items)
        ? integer(target.items.value.length)
        : { ...doubtAbout(run, items), type: run.types.library('int') };
    },
    'Contains ContainsKey': (target, { run, args }) =>
      search(run, args.length > 1 ? { ...target, keys: ignoresCase(args) ? 'any-case' : undefined } : target, args[0])
        .isFound,
    TryGetValue: (target, call) => {
      const { isFound, value } = lookUp(call.run, target, call.args[0], () =>
        defaultOf(call.run, valueType(target) ?? call.run.types.library('object')),
      );
      giveOut(call, value);
      return isFound;
    },
    GetValueOrDefault: (target, { run, args }) =>
      lookUp(run, target, args[0], () => args[1] ?? defaultOf(run, valueType(target) ?? run.types.library('object')))
        .value,
    GetOrAdd: (target, { run, args: [key, made] }) =>
      lookUp(run, target, key, () => {
        const value = made.kind === 'callable' ? run.apply(made, key) : made;
        put(run, target, key, value, 'keep');
        return value;
      }).value,
    'Keys Values': (target, { run, name }) =>
      collection(
        run,
        contentsOf(target).map((item) => ({
          ...item,
          value: name === 'Keys' ? keyOf(target, item) : entryValue(item),
        })),
      ),
    'AsReadOnly AsSpan AsMemory ToImmutable': (target, { args }) => (args.length === 0 ? target : undefined),
  }),
  ...models('Array.,Enumerable.', {
    Empty: ({ run, typeArgs }) => listOf(run, [], run.types.library('[]', ...typeArgs)),
  }),
  ...models('Array.', {
    Resize: (call) => {
      const { run, args } = call;
      const [array, length] = [args[0], numberOf(args[1])];
      if (array.kind !== 'collection' || length === undefined || length > 20_000 || !areAllSure(run, contentsOf(array)))
        return undefined;
      const items = contentsOf(array);
      giveOut(
        call,
        collection(
          run,
          Array.from({ length }, (_, index) => items[index] ?? sure(defaultOf(run, elementTypeOf(run, array.type)))),
          array.type,
        ),
      );
      return NULL;
    },
    'Find Exists FindAll IndexOf ForEach ConvertAll': ({ run, name, args: [array, ...rest] }) =>
      run.language.call(
        run,
        array,
        name,
        rest.map((value) => ({ value })),
      ),
  }),
  ...models('Enumerable.', {
    Range: (call) => {
      const [start, count] = call.args.map(numberOf);
      if (start === undefined || count === undefined || count < 0 || count > 20_000) return notModelled(call);
      return listOf(
        call.run,
        Array.from({ length: count }, (_, index) => integer(start + index)),
      );
    },
  }),
  // A task is its result.
  ...models('*#', { 'ConfigureAwait GetAwaiter GetResult AsTask': ({ target }) => target }),
  ...models('string#,instance#,json#,collection#', { Result: ({ target }) => target }),
  ...models('unknown#', { Result: ({ target }) => (target.kind === 'unknown' && target.isWhole ? target : undefined) }),
  ...models('Task.,ValueTask.', {
    FromResult: ({ args }) => args[0],
    Run: ({ run, args }) => (args[0].kind === 'callable' ? run.apply(args[0]) : undefined),
  }),
]);
