import { describe, expect, it } from 'vitest';
import { editInFile, offsetInContent, spanInFile } from '../../server/src/json/embedded';
import { parseJson } from '../../server/src/json/parse';
import { followPointer, pointerTo } from '../../server/src/json/pointer';
import { applyEdits } from '../../server/src/json/textEdit';
import { NO_NODE } from '../../server/src/json/tree';
import { valueOf } from '../support/treeValue';

describe('loose and half-typed text', () => {
  it.each([
    ['{"a":1 /* c */}', { a: 1 }, ['comment']],
    ['[1,]', [1], ['trailing-comma']],
    ["{'a':'it\\'s'}", { a: "it's" }, ['single-quotes', 'single-quotes']],
    ['{a:1}', { a: 1 }, ['bare-key']],
    ['[NaN,012,0x1F,.5]', [NaN, 12, 31, 0.5], ['non-finite-number', 'leading-zero', 'hex-number', 'loose-number']],
    ['{"a":"x\ny"}', { a: 'x\ny' }, ['control-character']],
    ['{"a":"x\n"b":1}', { a: 'x', b: 1 }, ['unclosed-string', 'missing-comma']],
    ['{"a":\n"b":1}', { a: undefined, b: 1 }, ['missing-value', 'missing-comma']],
    ['{"a", "b":1}', { a: undefined, b: 1 }, ['missing-colon']],
    ['[{"a":1]', [{ a: 1 }], ['unclosed-container']],
    ['{"a":[1}', { a: [1] }, ['unclosed-container']],
    ['{"a":1} x', { a: 1 }, ['trailing-content']],
    ['["\\q"]', ['q'], ['bad-escape']],
    ['\uFEFF{"a":1}', { a: 1 }, []],
  ])('%j', (text, value, flaws) => {
    const tree = parseJson(text);
    expect(valueOf(tree, tree.roots[0])).toEqual(value);
    expect(tree.flaws.map((flaw) => flaw.kind)).toEqual(flaws);
  });

  it('has no root in an empty file', () => {
    expect(parseJson(' \n')).toMatchObject({ roots: [], flaws: [{ kind: 'empty' }] });
  });

  it('reads a million levels without recursing', () => {
    expect(parseJson('['.repeat(1e6)).firstAtDepth).toHaveLength(1e6);
  });
});

it('keeps a broken line of JSON Lines from spoiling the next', () => {
  const tree = parseJson('{"a":[1\r\n\r\n{"b":2}\r\n', { lines: true });
  expect(tree.roots.map((root) => valueOf(tree, root))).toEqual([{ a: [1] }, { b: 2 }]);
});

it('keeps every digit of a number', () => {
  expect(parseJson('18446744073709551615').content(0)).toBe('18446744073709551615');
});

it('finds a key that is spelt with escapes', () => {
  expect(parseJson('{"\\u0061":1}').findKey(0, 'a')).toBe(1);
});

it('finds the node at an offset', () => {
  const text = '{ "a": [10, 20] }';
  const tree = parseJson(text);
  const at = (offset: number) => tree.source(tree.nodeAt(offset));
  expect([at(0), at(3), at(7), at(10), at(11), at(14), at(15)]).toEqual([
    text,
    '"a"',
    '[10, 20]',
    '10',
    '[10, 20]',
    '20',
    text,
  ]);
  expect(tree.nodeAt(text.length)).toBe(NO_NODE);
});

it('writes and follows pointers with escaped steps', () => {
  const tree = parseJson('{"a/b":[0,{"~":true}]}');
  const node = followPointer(tree, 0, '/a~1b/1/~0');
  expect(tree.source(node)).toBe('true');
  expect(pointerTo(tree, node)).toBe('/a~1b/1/~0');
  expect(followPointer(tree, 0, '/a~1b/2')).toBe(NO_NODE);
});

describe('JSON inside a string', () => {
  const text = '{"data":"{\\"n\\":\\"\\u00e9\\"}"}';
  const outer = parseJson(text);
  const inner = parseJson(outer.content(2), { host: { tree: outer, node: 2 } });

  it('maps spans, offsets and pointers to the file', () => {
    const { start, end } = spanInFile(inner, inner.span(2));
    expect(text.slice(start, end)).toBe('\\"\\u00e9\\"');
    expect(offsetInContent(outer, 2, start)).toBe(inner.start(2));
    expect(pointerTo(inner, 2)).toBe('/data/n');
  });

  it('escapes an edit', () => {
    const edited = applyEdits(text, [editInFile(inner, { ...inner.span(2), text: '"a\\"b"' })]);
    expect(JSON.parse(JSON.parse(edited).data)).toEqual({ n: 'a"b' });
  });
});
