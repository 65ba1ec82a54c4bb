// What the parser keeps of half-typed declarations, and how it groups what is easily grouped wrongly.
import { expect, it } from 'vitest';
import { codeOf } from '../../server/src/csharp/syntax/code/fileCode';
import { nodesIn } from '../../server/src/csharp/syntax/code/nodes';
import { parseFile } from '../../server/src/csharp/syntax/parseFile';

const typeIn = (text: string) => parseFile('file:///a.cs', text).types[0];

it.each([
  'int X; void M() { Use(a.); }',
  'int X; int M() => a.;',
  'int X; A() { X = ; }',
  'int X { get { return a.; } set => b = ; }',
  'Func<int> X = () => { return a.; };',
  'List<int> X = new() { 1,, };',
])('knows all the members of a class whose code is half typed: %s', (members) => {
  const body = typeIn(`class A { ${members} int Y; }`).body();
  expect([body.isBroken, ...body.members.map(({ name }) => name)]).toEqual([false, 'X', 'Y']);
});

it.each(['int X = 1 int Y;', 'int X int Y;', 'int X { get; se }', '[Named(] int X;'])(
  'knows that it may have missed a member in %s',
  (members) => expect(typeIn(`class A { ${members} }`).body().isBroken).toBe(true),
);

it('keeps the attributes and bases beside a half-typed one', () => {
  const { isHeaderBroken, attributes, bases } = typeIn('[First] [Second(1 2)] [Third] class A : B, { }');
  expect([isHeaderBroken, attributes.map(({ name }) => name), bases.length]).toEqual([true, ['First', 'Third'], 1]);
});

it.each([
  ['a ?? b?.c', 'binary', 'a ?? b?.c'],
  ['a is null || b', 'is', 'a is null'],
  ['a?.b = c', 'ifNotNull', 'a?.b = c'],
  ['[.. a ?? b]', 'binary', 'a ?? b'],
  ['(a * b, c)', 'binary', 'a * b'],
  ['(string)when[0]', 'cast', '(string)when[0]'],
  ['async Task<int> (int a) => a', 'lambda', 'async Task<int> (int a) => a'],
])('finds in `%s` the %s `%s`', (code, kind, expected) => {
  const part = typeIn(`class A { object M() => ${code}; }`);
  const [{ member }] = codeOf(part.file).all(part);
  const found = [...nodesIn(member)].filter((node) => node.kind === kind);
  expect(found.map(({ start, end }) => part.file.text.slice(start, end))).toEqual([expected]);
});

it.each([
  ['ON && !OFF', ['X']],
  ['OFF || (ON == false)', ['Y']],
  ['ON != OFF // OFF', ['X']],
  ['OFF && ANY', ['Y']],
  ['ON && ANY', ['X', 'Y']],
  ['ON &&', ['X', 'Y']],
])('reads the branches that `#if %s` may take', (condition, expected) => {
  const part = typeIn(`#define ON\n#undef OFF\nclass A {\n#if ${condition}\nint X;\n#else\nint Y;\n#endif\n}`);
  expect(part.body().members.map(({ name }) => name)).toEqual(expected);
});
