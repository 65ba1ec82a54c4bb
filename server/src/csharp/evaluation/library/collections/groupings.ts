// The LINQ methods that group, fold or compare whole sequences. They are followed only where every item is known.
import { collection, contentsOf, listOf, put, search, sure, valuesOf } from '../../values/collections';
import { binary } from '../../language/operators';
import type { Run } from '../../run';
import { bool, integer, NULL, numberOf, truthOf, type Collection, type Value } from '../../values/values';
import { gathered } from './collections';
import { models, modelsOn, type Call, type Family, type Model } from '../model';

type Work = (call: Call, values: readonly Value[], lambdas: readonly Value[]) => Value | undefined;

function onValues(work: Work): Model {
  return (call) => {
    const values = call.target.kind === 'unknown' ? undefined : valuesOf(call.run, call.target);
    return (
      values &&
      work(
        call,
        values,
        call.args.filter(({ kind }) => kind === 'callable'),
      )
    );
  };
}

/** A dictionary from each key to its group. */
function groupsOf(call: Call, values: readonly Value[], [keyOf, elementOf]: readonly Value[]): Collection | undefined {
  const { run } = call;
  if (!keyOf || (elementOf?.kind === 'callable' && elementOf.arity !== 1)) return undefined;
  const groups = gathered(call, [], 'dictionary', run.types.library('Dictionary'));
  for (const value of values) {
    const key = run.apply(keyOf, value);
    const known = key.kind === 'null' || key.kind === 'unknown' ? undefined : search(run, groups, key);
    if (known?.isFound.kind !== 'bool') return undefined;
    const group = known.isFound.value
      ? known.value
      : Object.assign(run.instance(run.types.library('IGrouping'), [], { Key: key }), { collection: listOf(run, []) });
    if (!known.isFound.value) put(run, groups, key, group, 'keep');
    run.language.call(run, group, 'Add', [{ value: elementOf ? run.apply(elementOf, value) : value }]);
  }
  return groups;
}

/** For each value, whether the other sequence has it. */
function sharedWith(call: Call, values: readonly Value[], other: Value | undefined): boolean[] | undefined {
  const { run } = call;
  const others = other && other.kind !== 'unknown' ? valuesOf(run, other) : undefined;
  if (!others) return undefined;
  const set = gathered(call, others.map(sure), 'list');
  const keys = call.target.kind === 'collection' && call.target.shape === 'set' ? call.target.keys : set.keys;
  const verdicts = values.map((value) => truthOf(search(run, { ...set, keys }, value).isFound));
  return verdicts.every((verdict) => verdict !== undefined) ? verdicts : undefined;
}

function numbersOf(run: Run, values: readonly Value[], lambda: Value | undefined): Value[] | undefined {
  const numbers = lambda ? values.map((value) => run.apply(lambda, value)) : [...values];
  return numbers.every((each) => each.kind === 'integer' && each.type === 'int') ? numbers : undefined;
}

const SEQUENCES: Readonly<Record<string, Work>> = {
  GroupBy: (call, values, lambdas) => {
    const groups = groupsOf(call, values, lambdas);
    return groups && call.run.language.get(call.run, groups, 'Values');
  },
  ToLookup: (call, values, lambdas) => {
    const groups = groupsOf(call, values, lambdas);
    return groups && call.run.instance(call.run.types.library('ILookup'), [groups]);
  },
  'Intersect Except': (call, values) => {
    const shared = sharedWith(call, values, call.args[0]);
    const kept = shared && values.filter((_, index) => shared[index] === (call.name === 'Intersect'));
    return kept && collection(call.run, contentsOf(gathered(call, kept.map(sure), 'set')));
  },
  'IsSubsetOf Overlaps': (call, values) => {
    const shared = sharedWith(call, values, call.args[0]);
    return shared && bool(call.name === 'Overlaps' ? shared.includes(true) : !shared.includes(false));
  },
  IsSupersetOf: (call) => {
    const others = call.args[0] && call.args[0].kind !== 'unknown' ? valuesOf(call.run, call.args[0]) : undefined;
    const shared = others && sharedWith(call, others, call.target);
    return shared && bool(!shared.includes(false));
  },
  'Max Min MaxBy MinBy': ({ run, name }, values, [lambda]) => {
    const numbers = values.length > 0 ? numbersOf(run, values, lambda) : undefined;
    const plain = numbers?.map((each) => numberOf(each) ?? 0);
    const at = plain?.indexOf(plain.reduce((a, b) => (name.startsWith('Max') ? Math.max(a, b) : Math.min(a, b))));
    return at === undefined ? undefined : (name.endsWith('By') ? values : numbers)?.[at];
  },
  Aggregate: ({ run, args }, values) => {
    const [seed, fold, finish] = args[0]?.kind === 'callable' ? [values.at(0), args[0]] : args;
    if (!seed || fold?.kind !== 'callable') return undefined;
    const rest = seed === args[0] ? values : values.slice(1);
    const total = rest.reduce((sofar, value) => run.apply(fold, sofar, value), seed);
    return finish ? run.apply(finish, total) : total;
  },
  Zip: ({ run, args: [second, third] }, values, [join]) => {
    const others = second && second.kind !== 'unknown' && third === join ? valuesOf(run, second) : undefined;
    const paired = (value: Value, other: Value): Value =>
      join ? run.apply(join, value, other) : { kind: 'tuple', values: [value, other], names: ['First', 'Second'] };
    return (
      others &&
      listOf(
        run,
        values.slice(0, others.length).map((value, at) => paired(value, others[at])),
      )
    );
  },
  Sum: ({ run }, values, [lambda]) => {
    const total = numbersOf(run, values, lambda)?.reduce((sum, each) => sum + (numberOf(each) ?? 0), 0);
    return total !== undefined && values.length < 1000 && Math.abs(total) < 2 ** 20 ? integer(total) : undefined;
  },
  'FindIndex IndexOf': ({ run, args, target }, values, [lambda]) => {
    if (args.length !== 1 || target.kind !== 'collection') return undefined;
    for (const [index, value] of values.entries()) {
      const verdict = truthOf(lambda ? run.apply(lambda, value) : binary(run, '==', value, args[0]));
      if (verdict !== false) return verdict && integer(index);
    }
    return integer(-1);
  },
};

export const GROUPINGS: Family = [
  ...models('sequence#', Object.fromEntries(Object.entries(SEQUENCES).map(([names, work]) => [names, onValues(work)]))),
  ...models('ILookup#', {
    'this Contains': ({ run, name, target, args }) => {
      const [groups] = target.kind === 'instance' ? target.args : [];
      if (groups?.kind !== 'collection' || !args[0]) return undefined;
      const { isFound, value } = search(run, groups, args[0]);
      if (name === 'Contains') return isFound;
      return isFound.kind !== 'bool' ? undefined : isFound.value ? value : listOf(run, []);
    },
  }),
  ...models('ImmutableDictionary.,ImmutableList.,ImmutableArray.,ImmutableHashSet.', {
    'CreateBuilder Empty': (call) => {
      const { run, target, typeArgs, name } = call;
      const own = target.kind === 'type' ? target : undefined;
      const shape = /Dictionary/.test(own?.name ?? '') ? 'dictionary' : /Set/.test(own?.name ?? '') ? 'set' : 'list';
      const mutable = { dictionary: 'Dictionary', set: 'HashSet', list: 'List' }[shape];
      return gathered(call, [], shape, name === 'Empty' ? own : run.types.library(mutable, ...typeArgs));
    },
  }),
  ...modelsOn('collection', {
    // An immutable collection gives a new one.
    'Add SetItem': (target, { run, name, args }) => {
      if (!target.type?.name.includes('Immutable') || args.length === 0) return undefined;
      const copy = collection(run, contentsOf(target), target.type, target.shape, target.keys);
      if (target.shape === 'list')
        return name === 'Add' ? collection(run, [...contentsOf(target), sure(args[0])], target.type) : undefined;
      put(run, copy, args[0], args[1] ?? NULL, name === 'SetItem' ? 'replace' : 'keep');
      return copy;
    },
  }),
];
