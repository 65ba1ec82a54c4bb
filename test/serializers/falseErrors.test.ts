// Documents that look as if they must throw, and do not.
import { test } from 'vitest';
import { checkResolution } from './markers';

test('Json.NET passes over a scalar for a get-only list', () =>
  checkResolution(
    { serializer: 'newtonsoft', sources: ['*.cs'] },
    'Bag',
    `
    { "Items": 7 }
    //         ^ loses invalid-value`,
    { 'Bag.cs': 'using System.Collections.Generic; public class Bag { public List<int> Items { get; } = new(); }' },
  ));

test('reading ahead, Json.NET never sees the first of two equal keys', () =>
  checkResolution(
    { serializer: 'newtonsoft', options: { hintAnywhere: true } },
    'Dictionary<string, int>',
    `
    { "a": [], "a": 1 }
    //         ^^^ loses duplicate-member`,
  ));

test('ServiceStack may never get to what follows a key in single quotes', () =>
  checkResolution(
    { serializer: 'servicestack', types: { 'Z.Pet': { abstract: true } } },
    'Dictionary<string, Pet>',
    `
    {  'a': { "__type": "Z.Pet, Z, Version=1.0.0.0" } }
    // ^^^ loses syntax`,
  ));

test('one slip in the syntax gives one problem', () =>
  checkResolution(
    {},
    'any',
    `
    [1, { oops }]
    //    ^^^^ throws syntax`,
  ));

test('a number too large for a double throws on .NET Framework alone', async () => {
  const map = (runtime: string) => ({ serializer: 'newtonsoft', options: { runtime } });
  await checkResolution(
    map('net'),
    'double[]',
    `
    [0, 1e999]
    //  ^^^^^ loses invalid-value`,
  );
  await checkResolution(
    map('netframework'),
    'double[]',
    `
    [0, 1e999]
    //  ^^^^^ throws invalid-value`,
  );
});
