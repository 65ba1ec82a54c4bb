// Whatever the text and the serializer, resolving ends without throwing.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../server/src/json/parse';
import { resolve } from '../../server/src/resolver/resolve';
import { SERIALIZERS } from '../../server/src/serializers';
import { resolveText } from '../support/fixture';

const types = {
  Forest: { extends: 'List<Forest>' },
  Grade: { enum: ['Low'] },
  Tagged: { abstract: true, resolveBy: 'property', discriminator: 'kind', knownTypes: [{ type: 'Leaf', tag: 1 }] },
  Leaf: { extends: 'Tagged', members: { a: 'Root' } },
  Root: {
    members: {
      a: 'Root',
      forest: 'Forest',
      tagged: 'Tagged',
      any: 'object',
      map: 'Dictionary<Grade, Root>',
      at: 'DateTimeOffset',
      span: 'TimeSpan?',
      bytes: 'byte[]',
      size: 'ulong',
      either: 'int | Root[] | Tagged',
    },
  },
};
const keys = [
  ...Object.keys(types.Root.members),
  'kind',
  '$type',
  '__type',
  '$id',
  '$ref',
  '$values',
  '$value',
  'Key',
  'Value',
  'Low',
];
const scalars = [
  '1',
  '"1"',
  '012',
  '0x1F',
  '1e999999999',
  '-',
  'NaN',
  'undefined',
  'null',
  'true',
  '""',
  '"Root"',
  '"System.Int32"',
  '"P1D"',
  '"2020-02-30"',
  '"/Date(9)/"',
];
const pieces = [
  ...keys.map((key) => `"${key}":`),
  ...keys.map((key) => `{"${key}":`),
  ...scalars,
  ...'{}[],,,',
  '/* c */',
];
const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''));

test.each(SERIALIZERS.map(({ id }) => id))('%s takes any run of tokens', async (serializer) => {
  for (const options of [{}, { hintAnywhere: true, preserveReferences: true, unknownMembers: 'error' }]) {
    const { binding } = await resolveText({ serializer, options, types }, 'Root', '{}');
    const isInDocumentOrder = (text: string) => {
      const nodes = [...resolve(parseJson(text), binding.plan, binding.root).choices].map((choice) => choice.node);
      expect(nodes).toEqual(nodes.toSorted((a, b) => a - b));
    };
    fc.assert(fc.property(texts, isInDocumentOrder), { seed: 1, numRuns: 3000 });
  }
});
