import { expect, it } from 'vitest';
import { parseFile } from '../../server/src/csharp/syntax/parseFile';

it.each([
  ['a tuple', 'C() { (A, this.B) = ("a", new()); }', { A: 'string', B: 'new' }],
  ['a chain', 'C() => A = B = 1;', { A: 'assign', B: 'number' }],
  ['no initializer and no other object', 'C(D d) { d.A = 1; B = new D { A = 2 }; }', { B: 'new' }],
  ['a call', 'C() { Fill(); } void Fill() { A ??= new List<int>(); B = null; }', { A: 'new' }],
  ['half-typed code', 'C() { A = "a"; B = ; }', { A: 'unsupported', B: 'unsupported' }],
])('reads what a constructor assigns through %s', (_, members, expected) => {
  const [{ assignments }] = parseFile('C.cs', `class C { ${members} }`).types[0].body().constructors;
  expect(Object.fromEntries([...assignments].map(([name, { kind }]) => [name, kind]))).toEqual(expected);
});
