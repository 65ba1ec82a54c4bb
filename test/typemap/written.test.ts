// Maps that init has written, today or in a release, must open without a problem.
import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import schema from '../../server/known-types.schema.json';
import { mapText } from '../../server/src/init/mapText';
import { SERIALIZERS } from '../../server/src/serializers';
import { readTypeMap } from '../../server/src/typemap/readTypeMap';
import { findingsFor, withMap } from '../programs/program';

const validate = new Ajv({ strict: false }).compile(schema);

const PARSED = {
  'Program.cs': `using System.Text.Json;
    public static class Program {
      public static object Read() => JsonDocument.Parse(File.ReadAllText("menu.json"),
        new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, MaxDepth = 200 }).RootElement; }`,
  'menu.json': `{ "soup": ${'['.repeat(80)}${']'.repeat(80)} /* daily */ }`,
};

const RELEASED = `{
  // The library that reads the files.
  "serializer": "system-text-json",
  // Classes, settings and converters are read from here as you type.
  "sources": ["**/*.cs"],
  // Which files hold which types.
  "documents": [
    // The code parses these files and builds no class, so only their syntax is checked.
    {
      "files": ["menu.json"],
      "root": "JsonElement",
      "options": { "comments": true, "trailingCommas": true, "maxDepth": null }
    }
  ]
}
`;

async function expectSound(files: Record<string, string>) {
  const found = await findingsFor(files, ['known-types.json', 'menu.json']);
  expect(found.flatMap(({ problems }) => problems.map(({ message }) => message))).toEqual([]);
  expect(validate(parse(files['known-types.json'])), JSON.stringify(validate.errors)).toBe(true);
}

it('opens a released map with no limit on depth', () => expectSound({ ...PARSED, 'known-types.json': RELEASED }));

it('opens what init writes for a file that is only parsed', async () => expectSound(await withMap(PARSED)));

it.each(SERIALIZERS)('reads every option of $id back as it was written', (serializer) => {
  const options = { ...serializer.defaults, ...serializer.webPreset, assemblyAliases: ['Old'], dateFormat: '*' };
  const group = { files: [], globs: ['a.json'], root: 'object', at: '', serializer, options, grounds: 'path' } as const;
  const text = mapText([group], [], {});
  const { problems, documents } = readTypeMap('file:///known-types.json', text, [serializer.id]);
  expect(problems).toEqual([]);
  expect(documents[0].options).toEqual(options);
  expect(validate(parse(text)), JSON.stringify(validate.errors)).toBe(true);
});
