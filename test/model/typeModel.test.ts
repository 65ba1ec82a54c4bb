import { describe, expect, it } from 'vitest';
import { parseTypeExpression } from '../../server/src/model/typeExpression';
import { TypeModel } from '../../server/src/model/typeModel';
import type { ClassType, ListType } from '../../server/src/model/types';
import { readTypeMap } from '../../server/src/typemap/readTypeMap';

function modelOf(types: object, external: string[] = []) {
  const model = new TypeModel(
    readTypeMap('file:///known-types.json', JSON.stringify({ types }), ['generic']).declarations,
    external,
  );
  const type = (text: string) => {
    const parsed = parseTypeExpression(text);
    if (parsed.error !== undefined) throw new Error(parsed.error);
    return model.link(parsed.expression);
  };
  const members = (text: string) =>
    [...(type(text) as ClassType).members.values()].map((each) => `${each.name}: ${each.type.name}`);
  return { model, type, members };
}

const zoo = modelOf(
  {
    'Zoo.Animal': { members: { Name: 'string' } },
    'Zoo.Dog': { extends: 'Animal', members: { Name: 'char', Tricks: 'int' } },
    'Zoo.Cage<T>': { members: { Holds: 'T[]' } },
    'Zoo.Kennel': { extends: 'Cage<Dog>' },
    'Zoo.Pack': { extends: 'List<Dog>' },
    'Zoo.Park+Gate': {},
    'Zoo.Version': {},
    'Farm.Dog2': { members: { Friend: 'Cat' } },
    'Farm.Cat': {},
    'Zoo.Cat': {},
  },
  ['Engine.*'],
);

describe('names', () => {
  it.each([
    ['Dog', 'class', 'Zoo.Dog'],
    ['Park.Gate', 'class', 'Zoo.Park+Gate'],
    ['Version', 'class', 'Zoo.Version'],
    ['System.Version', 'primitive', 'Version'],
    ['Int32?', 'nullable', 'int?'],
    ['Nullable<int>', 'nullable', 'int?'],
    ['byte[]', 'primitive', 'byte[]'],
    ['int[,]', 'list', 'int[][]'],
    ['IDictionary<string,Cage<Dog>>', 'dictionary', 'IDictionary<string, Zoo.Cage<Zoo.Dog>>'],
    ['(int|string)[]', 'list', '(int | string)[]'],
    ['Json<Dog>', 'json', 'Json<Zoo.Dog>'],
    ['Engine.Mesh', 'unchecked', 'Engine.Mesh'],
    ['Cat', 'unchecked', 'Cat'],
  ])('%s', (written, kind, name) => {
    expect([zoo.type(written).kind, zoo.type(written).name]).toEqual([kind, name]);
  });

  it('settles an ambiguous short name by the namespace that it is written in', () => {
    expect(zoo.members('Dog2')).toEqual(['Friend: Farm.Cat']);
  });

  it('makes each type once', () => {
    expect(zoo.type('List<Zoo.Dog>')).toBe(zoo.type('System.Collections.Generic.List<Dog>'));
  });
});

it('inherits members through generic bases, and lets a subclass replace one', () => {
  expect(zoo.members('Kennel')).toEqual(['Holds: Zoo.Dog[]']);
  expect(zoo.members('Dog')).toEqual(['Name: char', 'Tricks: int']);
});

it('makes a subclass of a collection a collection', () => {
  expect((zoo.type('Pack') as ListType).element).toBe(zoo.type('Dog'));
});

it.each([
  ['Dog', 'Animal', true],
  ['Animal', 'Dog', false],
  ['Pack', 'IList<Dog>', true],
  ['List<Dog>', 'IEnumerable<Animal>', true],
  ['List<Dog>', 'List<Animal>', false],
  ['Dog[]', 'Animal[]', true],
  ['Dog[]', 'List<Dog>', false],
  ['Kennel', 'Cage<Animal>', false],
  ['Dog', 'Engine.Mesh', undefined],
])('%s in the place of %s: %s', (type, place, expected) => {
  expect(zoo.model.isAssignable(zoo.type(type), zoo.type(place))).toBe(expected);
});

describe('types that lead back to themselves', () => {
  const { type, members } = modelOf({
    A: { extends: 'B', members: { a: 'int' } },
    B: { extends: 'A' },
    'Grow<T>': { members: { next: 'Grow<KeyValuePair<T, T>>' } },
    Loop: 'Loop? | string',
    Tree: 'string | List<Tree>',
  });

  it('cuts an inheritance cycle', () => {
    expect(members('A')).toEqual(['a: int']);
  });

  it('leaves a circular alias unchecked, but not a recursive one', () => {
    expect(type('Loop')).toHaveProperty('target.kind', 'unchecked');
    expect(type('Tree')).toHaveProperty('target.kind', 'union');
  });

  it('stops a generic type that doubles at each step', () => {
    let current = type('Grow<int>');
    for (let step = 0; step < 100 && current.kind === 'class'; step++) current = current.members.get('next')!.type;
    expect(current.name.length).toBeLessThan(20_000);
  });
});
