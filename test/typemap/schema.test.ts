import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import schema from '../../server/known-types.schema.json';
import { RESOLVE_BY } from '../../server/src/model/declaration';
import { NAMING_POLICIES } from '../../server/src/model/options';
import { RULE_CODES } from '../../server/src/model/ruleCodes';
import { SERIALIZERS } from '../../server/src/serializers';
import { readTypeMap } from '../../server/src/typemap/readTypeMap';

const ids = SERIALIZERS.map(({ id }) => id);
const { definitions } = schema;
const validate = new Ajv({ strict: false }).compile(schema);
const manual = readFileSync('docs/type-map.md', 'utf8');

const levels = [
  { keys: schema.properties, wrap: (value: object) => value },
  { keys: definitions.options.properties, wrap: (options: object) => ({ options }) },
  { keys: definitions.document.properties, wrap: (entry: object) => ({ documents: [{ files: [], ...entry }] }) },
  { keys: definitions.declaration.properties, wrap: (A: object) => ({ types: { A } }) },
];

it.each(levels)('has the same keys as the reader and the manual: %#', ({ keys, wrap }) => {
  // The reader lists the keys that it takes when one is nothing like them.
  const map = wrap({ 'nothing like any key at all': 1 });
  const [problem] = readTypeMap('file:///known-types.json', JSON.stringify(map), ids).problems;
  expect(/Expected one of (.*)\.$/.exec(problem.message)?.[1].split(', ').sort()).toEqual(Object.keys(keys).sort());
  expect(validate(map)).toBe(false);
  expect(Object.keys(keys).filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
});

it('lists the same choices as the code', () => {
  expect(definitions.serializer.enum).toEqual(ids);
  expect(Object.keys(schema.properties.rules.properties)).toEqual(RULE_CODES);
  expect(definitions.declaration.properties.resolveBy.enum).toEqual(RESOLVE_BY);
  expect(definitions.options.properties.namingPolicy.enum).toEqual(NAMING_POLICIES);
});

it('accepts the maps in the manual, as the reader does', async () => {
  const { parse } = await import('jsonc-parser');
  const examples = [...manual.matchAll(/```jsonc\n([^]*?)```/g)].map(([, text]) =>
    text.startsWith('{') ? text : `{${text}}`,
  );
  expect(examples.length).toBeGreaterThan(3);
  for (const text of examples) {
    expect(validate(parse(text)), JSON.stringify(validate.errors)).toBe(true);
    expect(readTypeMap('file:///known-types.json', text, ids).problems).toEqual([]);
  }
});
