import { expect, it } from 'vitest';
import { IDIOM_DOCUMENTS } from './idioms';
import { problems } from './support';

const documents = (throws: boolean) => IDIOM_DOCUMENTS.filter((each) => each.throws === throws);

it.each(documents(false))('$name: $json loads', async ({ source, serializer, root, json }) => {
  expect((await problems(source, serializer, root, json)).filter((each) => /^(throws|loses)/.test(each))).toEqual([]);
});

it.each(documents(true))('$name: $json throws', async ({ source, serializer, root, json }) => {
  expect(await problems(source, serializer, root, json)).toEqual([expect.stringMatching(/^throws/)]);
});

it('lets enum names follow the naming policy', async () => {
  const code = 'enum Mode { FullSpeed }';
  const read = (options: object) =>
    problems(code, 'system-text-json', 'Mode[]', '["full_speed", "FullSpeed"]', { enumNames: true, ...options });
  expect(await read({ namingPolicy: 'snake_case' })).toEqual([]);
  expect(await read({})).toEqual(['throws invalid-value "full_speed"']);
});

it.each(['{ get; private set; } = new();', '= new();'])('Json.NET passes over a text for a list %s', async (rest) => {
  const code = `class Root { public ${rest.startsWith('=') ? 'readonly' : ''} System.Collections.Generic.List<int> All ${rest} }`;
  expect(await problems(code, 'newtonsoft', 'Root', '{ "All": "x" }')).toEqual(['loses invalid-value "x"']);
});
