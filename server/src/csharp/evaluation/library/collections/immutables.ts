// Immutable collections, which are built up by a builder or by a chain of copies.
import type { Run } from '../../run';
import { append, collection, contentsOf, put, sure } from '../../values/collections';
import { NULL, type Collection, type TypeValue } from '../../values/values';
import { models, modelsOn, type Family } from '../model';
import { gathered } from './collections';

const MUTABLE = { dictionary: 'Dictionary', set: 'HashSet', list: 'List' } as const;

function copyOf(run: Run, original: Collection, type: TypeValue | undefined): Collection {
  return { ...collection(run, contentsOf(original), type, original.shape), keys: original.keys };
}

export const IMMUTABLES: Family = [
  ...models('ImmutableDictionary.,ImmutableList.,ImmutableArray.,ImmutableHashSet.', {
    'CreateBuilder Empty(comparer/keyComparer?)': (call) => {
      const { run, target, typeArgs, name } = call;
      const own = target.kind === 'type' ? target : undefined;
      const shape = /Dictionary/.test(own?.name ?? '') ? 'dictionary' : /Set/.test(own?.name ?? '') ? 'set' : 'list';
      return gathered(call, [], shape, name === 'Empty' ? own : run.types.library(MUTABLE[shape], ...typeArgs));
    },
  }),
  ...modelsOn('collection', {
    ToImmutable: (target, { run }) =>
      copyOf(run, target, run.types.library(`Immutable${target.type?.name}`, ...(target.type?.args ?? []))),
    'Add SetItem(key/item, value?)': (target, { run, name, args }) => {
      if (!target.type?.name.includes('Immutable') || (target.shape === 'list' && name !== 'Add')) return undefined;
      const copy = copyOf(run, target, target.type);
      if (target.shape === 'list') append(run, copy, sure(args[0]));
      else put(run, copy, args[0], args[1] ?? NULL, name === 'SetItem' ? 'replace' : 'keep');
      return copy;
    },
  }),
];
