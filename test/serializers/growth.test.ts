// Ten times the known types may take about ten times the work. Work is counted as reads of the lists of known types.
import { afterEach, expect, it, vi } from 'vitest';
import { DeclaredType } from '../../server/src/model/declaredTypes';
import { cached } from '../../server/src/model/groups';
import type { KnownType } from '../../server/src/model/types';
import { resolveText } from '../support/fixture';

interface Shape {
  types: Record<string, object>;
  root: string;
  json: unknown;
}

const each = <Item>(count: number, make: (index: number) => Item) => Array.from({ length: count }, (_, at) => make(at));
const named = (prefix: string, count: number, make: (index: number) => object) =>
  Object.fromEntries(each(count, (at) => [`N.${prefix}${at}`, make(at)]));
const hinted = (at: number) => ({ __type: `T${at}:#N` });
const flat = (count: number) => ({
  'N.Base': { knownTypes: each(count, (at) => `T${at}`) },
  ...named('T', count, () => ({ extends: 'Base' })),
});
const membersOf = (count: number, typeOf: (index: number) => string) => ({
  members: Object.fromEntries(each(count, (at) => [`m${at}`, typeOf(at)])),
});
const valuesOf = (count: number, make: (index: number) => object) =>
  Object.fromEntries(each(count, (at) => [`m${at}`, make(at)]));

const SHAPES: Record<string, (count: number) => Shape> = {
  'one base that lists them all': (count) => ({ types: flat(count), root: 'Base[]', json: each(count, hinted) }),
  'each listed by the one before': (count) => ({
    types: {
      'N.Base': { knownTypes: ['T0'] },
      ...named('T', count, (at) => ({ extends: 'Base', knownTypes: at + 1 < count ? [`T${at + 1}`] : [] })),
    },
    root: 'Base[]',
    json: each(count, hinted),
  }),
  'each with a known type of its own': (count) => ({
    types: {
      ...flat(count),
      ...named('T', count, (at) => ({ extends: 'Base', knownTypes: [`U${at}`], members: { extra: 'object' } })),
      ...named('U', count, () => ({})),
    },
    root: 'Base[]',
    json: each(count, (at) => ({ ...hinted(at), extra: { __type: `U${at}:#N` } })),
  }),
  'a member declared as each': (count) => ({
    types: { ...flat(count), 'N.Root': membersOf(count, (at) => `T${at}`) },
    root: 'Root',
    json: valuesOf(count, hinted),
  }),
  'a holder for each, which lists it': (count) => ({
    types: {
      ...flat(count),
      ...named('Holder', count, (at) => ({ knownTypes: [`T${at}`], members: { item: 'Base' } })),
      'N.Root': membersOf(count, (at) => `Holder${at}`),
    },
    root: 'Root',
    json: valuesOf(count, (at) => ({ item: hinted(at) })),
  }),
};

afterEach(() => vi.restoreAllMocks());

async function workFor({ types, root, json }: Shape) {
  const original = Object.getOwnPropertyDescriptor(DeclaredType.prototype, 'knownTypes')!.get!;
  const watched = new WeakMap<readonly KnownType[], readonly KnownType[]>();
  let reads = 0;
  const spy = vi.spyOn(DeclaredType.prototype, 'knownTypes', 'get').mockImplementation(function (this: DeclaredType) {
    const list: readonly KnownType[] = original.call(this);
    const counting = <Target extends object>(target: Target) =>
      new Proxy(target, { get: (...access) => (reads++, Reflect.get(...access)) });
    return cached(watched, list, () => counting(list.map(counting)));
  });
  const { resolution } = await resolveText({ serializer: 'datacontract', types }, root, JSON.stringify(json));
  spy.mockRestore();
  expect(resolution.problems).toEqual([]);
  return reads;
}

it.each(Object.entries(SHAPES))('known types: %s', async (_, shapeOf) => {
  const [few, many] = [await workFor(shapeOf(40)), await workFor(shapeOf(400))];
  expect(few).toBeGreaterThan(40);
  expect(many).toBeLessThan(12 * few);
});
