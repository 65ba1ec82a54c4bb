// Fuzzes the parsers that we wrote.
import fc from 'fast-check';
import { expect } from 'vitest';
import { parseJson } from '../../server/src/json/parse';
import { NO_NODE } from '../../server/src/json/tree';
import { formatTypeExpression, parseTypeExpression } from '../../server/src/model/typeExpression';
import { SERIALIZERS } from '../../server/src/serializers';
import { parseTypeName } from '../../server/src/serializers/hints/typeNameParser';
import { readTypeMap } from '../../server/src/typemap/readTypeMap';
import { valueOf } from '../support/treeValue';
import { fuzz, soup } from './fuzz';

const jsonSoup = soup(
  ...'{}[],:"\'\\/*\n\r\t -+.eE01',
  '"a"',
  '"a":',
  '//',
  '/*',
  '*/',
  '\\u00e9',
  '\\u12',
  'true',
  'null',
  'NaN',
  '0x1',
  '\u00a0',
  '\ud83d',
);
const damagedJson = fc
  .tuple(
    fc.json(),
    fc.nat(),
    fc.nat(3),
    soup(...'{}[],:"\\ 0').map((text) => text.slice(0, 2)),
  )
  .map(
    ([text, at, cut, added]) =>
      text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut),
  );
const anyText = fc.oneof(jsonSoup, damagedJson, fc.json({ stringUnit: 'binary' }));

fuzz('the JSON tree has no flaw exactly when JSON.parse accepts the text, and then has its value', anyText, (text) => {
  fc.pre(!text.startsWith('\uFEFF'));
  const tree = parseJson(text);
  let expected;
  try {
    expected = JSON.parse(text);
  } catch {
    expect(tree.flaws).not.toEqual([]);
    return;
  }
  expect(tree.flaws).toEqual([]);
  expect(JSON.stringify(valueOf(tree, tree.roots[0]))).toBe(JSON.stringify(expected));
});

fuzz('the JSON tree is well formed for any text', fc.tuple(anyText, fc.boolean()), ([text, lines]) => {
  const tree = parseJson(text, { lines });
  const faults: string[] = [];
  for (let node = 0; node < tree.size; node++) {
    const parent = tree.parent(node);
    const outer = parent === NO_NODE ? { start: 0, end: text.length } : tree.span(parent);
    if (tree.start(node) > tree.end(node) || tree.start(node) < outer.start || tree.end(node) > outer.end)
      faults.push(`span of ${node}`);
    if (node > 0 && tree.start(node) < tree.start(node - 1)) faults.push(`order of ${node}`);
    if (tree.kind(node) === 'key' && (tree.parent(node + 1) !== parent || tree.kind(node + 1) === 'key'))
      faults.push(`value of ${node}`);
    if (tree.kind(node) === 'object' && tree.keys(node).some((key) => tree.kind(key) !== 'key'))
      faults.push(`keys of ${node}`);
  }
  for (const flaw of tree.flaws)
    if (flaw.start < 0 || flaw.end < flaw.start || flaw.end > text.length) faults.push(flaw.kind);
  expect(faults).toEqual([]);
});

fuzz(
  'a type expression formats to text that parses to the same',
  soup(...'<>,[]?|() .+', 'A', 'List<', 'int', '[]', ' | B'),
  (text) => {
    const parsed = parseTypeExpression(text);
    if (parsed.error !== undefined) {
      expect(parsed.span.end).toBeLessThanOrEqual(text.length);
      return;
    }
    const formatted = formatTypeExpression(parsed.expression);
    const again = parseTypeExpression(formatted);
    expect(again.error === undefined && formatTypeExpression(again.expression)).toBe(formatted);
  },
);

fuzz(
  'a .NET type name has its parts within the text',
  soup(...'[],`+\\ =*&', 'Ns.A', '`1', '[[', ']]', '[]', ', Asm', ', Version=1.0'),
  (text) => {
    const parsed = parseTypeName(text);
    for (const pending = parsed.typeName ? [parsed.typeName] : []; pending.length > 0;) {
      const { nameSpan, assembly, args } = pending.pop()!;
      expect(text.slice(nameSpan.start, nameSpan.end)).not.toBe('');
      if (assembly) expect(text.slice(assembly.start, assembly.end)).toBe(assembly.name);
      pending.push(...args);
    }
    if (!parsed.typeName) expect(parsed.error).not.toBe('');
  },
);

const mapKeys = fc.constantFrom(
  'version',
  'serializer',
  'options',
  'sources',
  'documents',
  'files',
  'root',
  'at',
  'types',
  'external',
  'rules',
  'extends',
  'members',
  'type',
  'enum',
  'knownTypes',
  'tag',
  'contract',
  'fallback',
  'A',
  'A<T>',
  '__proto__',
  'constructor',
);
const { value: mapLike } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom('A', 'A<', '', 1, 1.5, true, null),
    fc.array(tie('value'), { maxLength: 2 }),
    tie('object'),
    tie('object'),
  ),
  object: fc.dictionary(mapKeys, tie('value'), { maxKeys: 4 }),
}));

fuzz(
  'a map of any shape is read, with its problems within the text',
  fc.oneof(
    mapLike.map((value) => JSON.stringify(value)),
    anyText,
  ),
  (text) => {
    const map = readTypeMap(
      'file:///known-types.json',
      text,
      SERIALIZERS.map(({ id }) => id),
    );
    expect(
      [...map.problems, ...map.references].filter(
        ({ start, end }) => !(start >= 0 && start <= end && end <= text.length),
      ),
    ).toEqual([]);
  },
);
