// LINQ, and the methods of lists that take a lambda.
import {
  add,
  areAllSure,
  collection,
  doubtAbout,
  elementTypeOf,
  forItem,
  iterate,
  search,
  sure,
} from '../../values/collections';
import { defaultOf, failOnEmpty, isOfType } from '../../language/conversions';
import { not, truth } from '../../language/operators';
import { asRun, operands, type Run } from '../../run';
import { either } from '../../values/unknowns';
import {
  FALSE,
  integer,
  NULL,
  numberOf,
  pair,
  TRUE,
  truthOf,
  type Item,
  type Sequence,
  type Value,
} from '../../values/values';
import { elementAt, gathered } from './collections';
import { models, notModelled, onlyIf, type Call, type Family, type Model } from '../model';
import { withoutSkippedEffects } from './skipping';

export function lazy(items: (run: Run) => Iterable<Item>): Sequence {
  return { kind: 'sequence', items: (run) => items(asRun(run)) };
}

export function mapped(run: Run, item: Item, lambda: Value, index = 0): Value {
  const args =
    lambda.kind === 'callable' && lambda.arity === 2
      ? [item.value, item.certainty === 'sure' && index >= 0 ? integer(index) : run.unknown('an index is unknown')]
      : [item.value];
  return forItem(run, item, () => run.apply(lambda, ...args));
}

/** Each item with its index, which is -1 once an earlier item is in doubt. */
function* indexed(items: Iterable<Item>): Iterable<[Item, number]> {
  let index = 0;
  for (const item of items) {
    yield [item, index];
    index = index < 0 || item.certainty !== 'sure' ? -1 : index + 1;
  }
}

function* filtered(run: Run, source: Value, test: (item: Item, index: number) => Value): Iterable<Item> {
  for (const [item, index] of indexed(iterate(run, source))) {
    const verdict = truthOf(test(item, index));
    if (verdict) yield item;
    else if (verdict === undefined)
      yield { value: narrowedBy(item.value), certainty: item.certainty === 'many' ? 'many' : 'maybe' };
  }
}

/** Once code has filtered the names in a folder, not all of them are read. */
export function narrowedBy(value: Value): Value {
  if (value.kind !== 'unknown' || !value.parts) return value;
  return {
    ...value,
    parts: value.parts.map((part) =>
      typeof part === 'string' || part.listing !== 'names' ? part : { ...part, listing: undefined },
    ),
  };
}

function matching({ run, target, given: { predicate } }: Call): Iterable<Item> {
  return predicate ? filtered(run, target, (item, index) => mapped(run, item, predicate, index)) : iterate(run, target);
}

function pick(call: Call): Value {
  const { run, name, target, given } = call;
  const found: Item[] = [];
  let wanted = /^(?:First|Find$)/.test(name) ? 1 : name.startsWith('Single') ? 2 : Infinity;
  for (const item of matching(call)) if (found.push(item) > 0 && item.certainty === 'sure' && --wanted === 0) break;
  if (name.startsWith('Last')) found.reverse();
  const certain = found.findIndex(({ certainty }) => certainty === 'sure');
  if (name.startsWith('Single') && found.filter(({ certainty }) => certainty === 'sure').length > 1)
    run.fail('InvalidOperationException');
  const element =
    target.kind === 'collection' || target.kind === 'unknown' ? elementTypeOf(run, target.type) : undefined;
  const none = (): Value => {
    if (!/Default|^Find/.test(name)) return run.fail('InvalidOperationException');
    return given.defaultValue ?? (element ? defaultOf(run, element) : defaultLike(call));
  };
  if (found.length === 0) return none();
  const doubt = doubtAbout(run, found);
  if (name.startsWith('Single') && found.length > 1) run.state.risk(doubt);
  const value = either(
    found.slice(0, certain < 0 ? undefined : certain + 1).map((item) => item.value),
    doubt,
  );
  return certain >= 0 ? value : run.state.choose(doubt, [() => value, none]);
}

function isObject({ kind }: Value): boolean {
  return kind === 'string' || kind === 'type' || kind === 'callable' || kind === 'instance';
}

/** Where the type of the items is not known, one of them shows whether the default is null. */
function defaultLike(call: Call): Value {
  const { run, target } = call;
  const [sample] = target.kind === 'collection' ? iterate(run, target) : [];
  const isClass = run.keepsAll || (sample ? isObject(sample.value) : run.probe !== undefined);
  return isClass || (target.kind === 'json' && target.flavour !== 'element') ? NULL : notModelled(call);
}

function exists(run: Run, items: Iterable<Item>): Value {
  const open: Item[] = [];
  for (const item of items) if (open.push(item) > 0 && item.certainty === 'sure') return TRUE;
  return open.length === 0 ? FALSE : truth(run, undefined, [doubtAbout(run, open)]);
}

function toDictionary(call: Call): Value {
  const { run, target } = call;
  const { keySelector: key, elementSelector: value } = call.given;
  const entries = [...iterate(run, target)].map((item) =>
    key ? { ...item, value: pair(mapped(run, item, key), value ? mapped(run, item, value) : item.value) } : item,
  );
  const [sample] = entries.map((item) => item.value);
  const isOfClasses = sample?.kind === 'tuple' && isObject(sample.values[1]);
  const object = run.types.library('object');
  return gathered(
    call,
    entries,
    'dictionary',
    run.types.library(
      call.name.includes('Immutable') ? 'ImmutableDictionary' : 'Dictionary',
      object,
      isOfClasses || run.keepsAll ? object : run.types.open(run.unknown('the type of the values is unknown')),
    ),
  );
}

function copied(call: Call, name: string): Value {
  const { run, target } = call;
  const element = target.kind === 'collection' ? elementTypeOf(run, target.type) : undefined;
  const isPlain = name === 'List' || name === 'HashSet';
  const type = element ? run.types.library(name, element) : isPlain ? undefined : run.types.library(name);
  return gathered(call, iterate(run, target), name.endsWith('Set') ? 'set' : 'list', type);
}

function distinct(call: Call): Sequence {
  return lazy(function* (run) {
    const seen = gathered({ ...call, run }, [], 'set');
    for (const source of call.given.second ? [call.target, call.given.second] : [call.target]) {
      for (const item of iterate(run, source)) {
        const { length } = seen.items.value;
        add(run, seen, item);
        yield* seen.items.value.buffer.slice(length, seen.items.value.length);
      }
    }
  });
}

/** For an unknown receiver, a name such as `Contains` may as well be a string's. */
export function onSequences(byName: Readonly<Record<string, Model>>): Family {
  const isApt = ({ target, name }: Call): boolean =>
    target.kind !== 'unknown' ||
    (!target.parts &&
      target.type?.name !== 'string' &&
      !/^(?:Count|Length|Contains|Find|Exists|Reverse|Append|Skip|this)$/.test(name));
  return onlyIf(isApt, models('sequence#', byName));
}

const MODELS: Family = onSequences({
  'Where(predicate)': (call) => lazy((run) => matching({ ...call, run })),
  'FindAll ConvertAll(match/converter)': ({ run, name, target, args }) =>
    collection(run, [
      ...iterate(run, run.language.call(run, target, name === 'FindAll' ? 'Where' : 'Select', operands(args))),
    ]),
  'Select(selector)': ({ target, args }) =>
    lazy(function* (run) {
      for (const [item, index] of indexed(iterate(run, target)))
        yield { ...item, value: mapped(run, item, args[0], index) };
    }),
  'SelectMany(selector | collectionSelector, resultSelector)': ({ target, args }) =>
    lazy(function* (run) {
      for (const item of iterate(run, target)) {
        for (const inner of iterate(run, mapped(run, item, args[0]))) {
          const certainty = item.certainty === 'sure' || inner.certainty === 'many' ? inner.certainty : item.certainty;
          yield {
            value: args[1]
              ? forItem(run, { ...inner, certainty }, () => run.apply(args[1], item.value, inner.value))
              : inner.value,
            certainty,
          };
        }
      }
    }),
  'OfType<>': ({ target, typeArgs }) =>
    lazy((run) => filtered(run, target, ({ value }) => truth(run, isOfType(run, value, typeArgs[0]), [value]))),
  'Cast AsEnumerable AsParallel': ({ target }) => lazy((run) => iterate(run, target)),
  'Concat Append Prepend(second/element)': ({ target, name, args }) =>
    lazy(function* (run) {
      if (name === 'Prepend') yield sure(args[0]);
      yield* iterate(run, target);
      if (name !== 'Prepend') yield* name === 'Append' ? [sure(args[0])] : iterate(run, args[0]);
    }),
  'Distinct(comparer?)': distinct,
  'Union(second, comparer?)': distinct,
  'First FirstOrDefault Last LastOrDefault Single SingleOrDefault Find(predicate/match?, defaultValue? | defaultValue)':
    pick,
  'Any Exists(predicate/match?)': (call) => exists(call.run, matching(call)),
  'All TrueForAll(predicate/match)': ({ run, target, args }) =>
    not(
      run,
      exists(
        run,
        filtered(run, target, (item) => not(run, mapped(run, item, args[0]))),
      ),
    ),
  'Contains(value, comparer?)': (call) =>
    search(call.run, gathered(call, iterate(call.run, call.target), 'list'), call.args[0]).isFound,
  'Count Length(predicate?)': (call) => {
    const items = [...matching(call)];
    return areAllSure(call.run, items)
      ? integer(items.length)
      : { ...doubtAbout(call.run, items), type: call.run.types.library('int') };
  },
  'this ElementAt(index)': (call) => {
    const wanted = numberOf(call.args[0]) ?? Infinity;
    const items: Item[] = [];
    for (const item of iterate(call.run, call.target)) if (items.push(item) > wanted) break;
    return elementAt(call, items, call.args[0], 'ArgumentOutOfRangeException');
  },
  'ForEach(action)': ({ run, target, args }) => {
    for (const item of iterate(run, target)) mapped(run, item, args[0]);
    return NULL;
  },
  'ToList AsReadOnly': (call) => copied(call, 'List'),
  'ToImmutableList ToImmutableArray ToImmutableHashSet(comparer/equalityComparer?)': (call) =>
    copied(call, call.name.slice(2)),
  'ToArray ToCharArray': (call) =>
    call.target.kind === 'unknown' && (call.target.isWhole || call.target.isText) ? call.target : copied(call, '[]'),
  'ToHashSet ToFrozenSet(comparer?)': (call) => copied(call, 'HashSet'),
  'ToDictionary ToFrozenDictionary ToImmutableDictionary(comparer? | keySelector, comparer? | keySelector, elementSelector, comparer?)':
    toDictionary,
}).concat(
  // These may be extension methods, which check their receiver themselves.
  models('null#', {
    'Where Select SelectMany OfType Cast Any All Distinct OrderBy Skip Take ToList ToDictionary ToHashSet(...)': ({
      run,
    }) => run.fail('ArgumentNullException'),
    'First FirstOrDefault Last LastOrDefault Single SingleOrDefault Count Contains ToArray(...)': ({ run }) =>
      failOnEmpty(run, 'ArgumentNullException'),
  }),
  models('Parallel.', {
    'ForEach(source, action/body | source, parallelOptions, action/body)': ({ run, args }) =>
      run.language.call(run, collection(run, [...iterate(run, args[0])]), 'ForEach', [
        { value: args[args.length - 1] },
      ]),
  }),
);

export const LINQ = withoutSkippedEffects(MODELS);
