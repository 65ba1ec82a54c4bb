import { expect, it } from 'vitest';
import { getLanguageService, TextDocument } from 'vscode-json-languageservice';
import { withoutConstraints } from '../../scripts/editorSchema.mjs';
import schema from '../../server/known-types.schema.json';

function inEditor(source: string, given: object = withoutConstraints(schema)) {
  const service = getLanguageService({});
  service.configure({ schemas: [{ uri: 'schema:map', fileMatch: ['*'], schema: JSON.parse(JSON.stringify(given)) }] });
  const document = TextDocument.create('file:///known-types.json', 'jsonc', 1, source.replace('‸', ''));
  const [tree, position] = [service.parseJSONDocument(document), document.positionAt(source.indexOf('‸'))];
  return {
    faults: () => service.doValidation(document, tree),
    labels: async () => (await service.doComplete(document, position, tree))?.items.map(({ label }) => label),
    hover: async () => String((await service.doHover(document, position, tree))?.contents),
  };
}

it('leaves every fault to the language server', async () => {
  const map =
    '{ "serialiser": 1, "serializer": "x", "version": 0, "documents": [{}], "options": { "comments": 1 }, "types": { "A": { "members": 1 } } }';
  expect((await inEditor(map, schema).faults()).length).toBeGreaterThan(4);
  expect(await inEditor(map).faults()).toEqual([]);
});

it.each([
  ['{ ‸ }', 'documents'],
  ['{ "serializer": ‸ }', '"newtonsoft"'],
  ['{ "documents": [{ ‸ }] }', 'root'],
  ['{ "options": { "comments": ‸ } }', 'true'],
  ['{ "types": { "A": { "resolveBy": ‸ } } }', '"shape"'],
])('still completes %s', async (source, label) => {
  expect(await inEditor(source).labels()).toContain(label);
});

it('keeps the angle brackets of a description', async () => {
  expect(await inEditor('{ "types": { "A": { "members": { "b": "i‸nt" } } } }').hover()).toContain('Json\\<T\\>');
});
