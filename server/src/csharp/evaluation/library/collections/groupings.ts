// The LINQ methods that group or compare whole sequences. They are followed only where every item is known.
import {
  append,
  collection,
  contentsOf,
  iterate,
  listOf,
  put,
  search,
  sortedBy,
  sure,
  valuesOf,
} from '../../values/collections';
import { binary } from '../../language/operators';
import { integer, truthOf, type Collection, type Value } from '../../values/values';
import { gathered } from './collections';
import { models, modelsOf, type Call, type Family, type Model } from '../model';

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
    const set = gathered(call, iterate(call.run, call.args[0]), 'list');
    const shared = values.map((value) => truthOf(search(call.run, set, value).isFound));
    const kept = values.filter((_, index) => shared[index] === (call.name === 'Intersect'));
    return shared.includes(undefined)
      ? undefined
      : collection(call.run, contentsOf(gathered(call, kept.map(sure), 'set')));
  },
  'Max Min MaxBy MinBy(selector/keySelector?)': ({ run, name, args: [lambda] }, values) => {
    const keys = lambda ? values.map((value) => run.apply(lambda, value)) : values;
    if (!keys.every(({ kind }) => kind === 'integer')) return undefined;
    const items = (name.endsWith('By') ? values : keys).map(sure);
    return sortedBy(items, [{ keys, isDescending: name.startsWith('Max') }])?.at(0)?.value;
  },
  'Sum(selector?)': ({ run, args: [lambda] }, values) => {
    const terms = lambda ? values.map((value) => run.apply(lambda, value)) : values;
    const total = terms.reduce(
      (sum, term) => sum + (term.kind === 'integer' && term.type === 'int' ? Number(term.value) : NaN),
      0,
    );
    return Math.abs(total) < 2 ** 31 ? integer(total) : undefined;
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
  ...modelsOf('ILookup', {
    'this Contains(key)': ({ args: [groups] }, { run, name, args }) => {
      if (groups?.kind !== 'collection') return undefined;
      const { isFound, value } = search(run, groups, args[0]);
      if (name === 'Contains') return isFound;
      return isFound.kind !== 'bool' ? undefined : isFound.value ? value : listOf(run, []);
    },
  }),
];
