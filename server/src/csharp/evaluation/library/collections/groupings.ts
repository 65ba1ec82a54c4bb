// The LINQ methods that group, fold or compare whole sequences. They are followed only where every item is known.
import { append, collection, contentsOf, listOf, put, search, sure, valuesOf } from '../../values/collections';
import { binary } from '../../language/operators';
import type { Run } from '../../run';
import { integer, NULL, numberOf, truthOf, type Collection, type TypeValue, type Value } from '../../values/values';
import { gathered, isImmutable } from './collections';
import { models, modelsOn, type Call, type Family, type Model } from '../model';

type Work = (call: Call, values: readonly Value[]) => Value | undefined;

function onValues(work: Work): Model {
  return (call) => {
    const values = call.target.kind === 'unknown' ? undefined : valuesOf(call.run, call.target);
    return values && work(call, values);
  };
}

/** A dictionary from each key to its group. */
function groupsOf(call: Call, values: readonly Value[]): Collection | undefined {
  const { run } = call;
  const { keySelector: keyOf, elementSelector: elementOf } = call.given;
  if (!keyOf || (elementOf?.kind === 'callable' && elementOf.arity !== 1)) return undefined;
  const groups = gathered(call, [], 'dictionary', run.types.library('Dictionary'));
  const lists: Collection[] = [groups];
  let stray: Value | undefined;
  for (const value of values) {
    const key = run.apply(keyOf, value);
    if (key.kind === 'unknown' && run.keepsAll) {
      stray = run.unknown('', [key]);
      continue;
    }
    const known = key.kind === 'null' || key.kind === 'unknown' ? undefined : search(run, groups, key);
    if (known?.isFound.kind !== 'bool') return undefined;
    const group = known.isFound.value
      ? known.value
      : Object.assign(run.instance(run.types.library('IGrouping'), [], { Key: key }), { collection: listOf(run, []) });
    if (!known.isFound.value && group.kind === 'instance' && group.collection) {
      put(run, groups, key, group, 'keep');
      lists.push(group.collection);
    }
    run.language.call(run, group, 'Add', [{ value: elementOf ? run.apply(elementOf, value) : value }]);
  }
  // A registry keeps what it is seen to hold, and an item with an unknown key may be in any group, or in a new one.
  if (stray) for (const list of lists) append(run, list, { value: stray, certainty: 'many' });
  return groups;
}

/** For each value, whether the other sequence has it. */
function sharedWith(call: Call, values: readonly Value[], other: Value): boolean[] | undefined {
  const { run } = call;
  const others = other.kind === 'unknown' ? undefined : valuesOf(run, other);
  if (!others) return undefined;
  const set = gathered(call, others.map(sure), 'list');
  const verdicts = values.map((value) => truthOf(search(run, set, value).isFound));
  return verdicts.every((verdict) => verdict !== undefined) ? verdicts : undefined;
}

function numbersOf(run: Run, values: readonly Value[], lambda: Value | undefined): Value[] | undefined {
  const numbers = lambda ? values.map((value) => run.apply(lambda, value)) : [...values];
  return numbers.every((each) => each.kind === 'integer' && each.type === 'int') ? numbers : undefined;
}

function copyOf(run: Run, original: Collection, type: TypeValue | undefined): Collection {
  return { ...collection(run, contentsOf(original), type, original.shape), keys: original.keys };
}

const SEQUENCES: Readonly<Record<string, Work>> = {
  'GroupBy(keySelector, comparer? | keySelector, elementSelector, comparer?)': (call, values) => {
    const groups = groupsOf(call, values);
    return groups && call.run.language.get(call.run, groups, 'Values');
  },
  'ToLookup(keySelector, comparer? | keySelector, elementSelector, comparer?)': (call, values) => {
    const groups = groupsOf(call, values);
    return groups && call.run.instance(call.run.types.library('ILookup'), [groups]);
  },
  'Intersect Except(second, comparer?)': (call, values) => {
    const shared = sharedWith(call, values, call.args[0]);
    const kept = shared && values.filter((_, index) => shared[index] === (call.name === 'Intersect'));
    return kept && collection(call.run, contentsOf(gathered(call, kept.map(sure), 'set')));
  },
  'Max Min MaxBy MinBy(selector/keySelector?)': ({ run, name, args: [lambda] }, values) => {
    const numbers = values.length > 0 ? numbersOf(run, values, lambda) : undefined;
    const plain = numbers?.map((each) => numberOf(each) ?? 0);
    const at = plain?.indexOf(plain.reduce((a, b) => (name.startsWith('Max') ? Math.max(a, b) : Math.min(a, b))));
    return at === undefined ? undefined : (name.endsWith('By') ? values : numbers)?.[at];
  },
  'Sum(selector?)': ({ run, args: [lambda] }, values) => {
    const total = numbersOf(run, values, lambda)?.reduce((sum, each) => sum + (numberOf(each) ?? 0), 0);
    return total !== undefined && Math.abs(total) < 2 ** 31 ? integer(total) : undefined;
  },
  'FindIndex IndexOf(match/item)': ({ run, name, args, target }, values) => {
    if (target.kind !== 'collection') return undefined;
    for (const [index, value] of values.entries()) {
      const verdict = truthOf(name === 'FindIndex' ? run.apply(args[0], value) : binary(run, '==', value, args[0]));
      if (verdict !== false) return verdict && integer(index);
    }
    return integer(-1);
  },
};

export const GROUPINGS: Family = [
  ...models('sequence#', Object.fromEntries(Object.entries(SEQUENCES).map(([names, work]) => [names, onValues(work)]))),
  ...models('ILookup#', {
    'this Contains(key)': ({ run, name, target, args }) => {
      const [groups] = target.kind === 'instance' ? target.args : [];
      if (groups?.kind !== 'collection') return undefined;
      const { isFound, value } = search(run, groups, args[0]);
      if (name === 'Contains') return isFound;
      return isFound.kind !== 'bool' ? undefined : isFound.value ? value : listOf(run, []);
    },
  }),
  ...models('ImmutableDictionary.,ImmutableList.,ImmutableArray.,ImmutableHashSet.', {
    'CreateBuilder Empty(comparer/keyComparer?)': (call) => {
      const { run, target, typeArgs, name } = call;
      const own = target.kind === 'type' ? target : undefined;
      const shape = /Dictionary/.test(own?.name ?? '') ? 'dictionary' : /Set/.test(own?.name ?? '') ? 'set' : 'list';
      const mutable = { dictionary: 'Dictionary', set: 'HashSet', list: 'List' }[shape];
      return gathered(call, [], shape, name === 'Empty' ? own : run.types.library(mutable, ...typeArgs));
    },
  }),
  ...modelsOn('collection', {
    ToImmutable: (target, { run }) =>
      copyOf(run, target, run.types.library(`Immutable${target.type?.name}`, ...(target.type?.args ?? []))),
    // An immutable collection gives a new one.
    'Add SetItem(key/item, value?)': (target, call) => {
      const { run, name, args } = call;
      if (!isImmutable(call) || (target.shape === 'list' && name !== 'Add')) return undefined;
      const copy = copyOf(run, target, target.type);
      if (target.shape === 'list') append(run, copy, sure(args[0]));
      else put(run, copy, args[0], args[1] ?? NULL, name === 'SetItem' ? 'replace' : 'keep');
      return copy;
    },
  }),
];
