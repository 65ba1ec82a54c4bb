import { expect, it } from 'vitest';
import { rename } from '../../server/src/features/rename';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { diagnoseAll, withEdits } from '../support/applyFixes';
import { expectChanges } from '../support/diagnostics';
import { atCursor, schoolMap } from './support';

/** The title of the `after:` sections is the new name. */
async function checkRename(source: string, newName?: string) {
  const { analysis, offset, documents, files, afters } = await atCursor(source);
  const name = newName ?? afters[0].title;
  const renamed = withEdits(files, await rename(analysis as BoundDocument, offset, name, documents));
  if (afters.length > 0) expectChanges(files, renamed, afters, name);
  expect(await diagnoseAll(renamed)).toEqual([]);
  return renamed;
}

it('renames in the map and in every hint, generic arguments and nested types too', () =>
  checkRename(`
  === known-types.json
  { "serializer": "newtonsoft", "documents": [{ "files": ["a.json"], "root": "object[]" }],
    "types": { "Z.Do‸g": {}, "Z.Dog+Toy": {}, "Z.Box<T>": { "members": { "a": "List<Z.Dog>", "b": "Dog+Toy", "c": "Toy" } } } }
  === a.json
  [{ "$type": "Z.Box\`1[[Z.Dog, Z, Version=1.0.0.0]], Z" }, { "$type": "Z.Dog+Toy, Z" }]
  === known-types.json after: Hound
  { "serializer": "newtonsoft", "documents": [{ "files": ["a.json"], "root": "object[]" }],
    "types": { "Z.Hound": {}, "Z.Hound+Toy": {}, "Z.Box<T>": { "members": { "a": "List<Z.Hound>", "b": "Hound+Toy", "c": "Toy" } } } }
  === a.json after: Hound
  [{ "$type": "Z.Box\`1[[Z.Hound, Z, Version=1.0.0.0]], Z" }, { "$type": "Z.Hound+Toy, Z" }]
`));

it('renames from a hint, inside generic contract names and strings', async () => {
  const renamed = await checkRename(
    String.raw`
    === known-types.json
    { "serializer": "datacontract", "documents": [{ "files": ["a.json"], "root": "object[]", "knownTypes": ["Dog", "Box<Dog>"] }],
      "types": { "Z.Dog": { "members": { "pup": "Json<Dog>" } }, "Z.Box<T>": {} } }
    === a.json
    [{ "__type": "D‸og:#Z", "pup": "{\"__type\":\"Dog:#Z\"}" }, { "__type": "BoxOfDogKhgAIn4P:#Z" }]
  `,
    'Hound',
  );
  expect(renamed['a.json']).toBe(
    String.raw`[{ "__type": "Hound:#Z", "pup": "{\"__type\":\"Hound:#Z\"}" }, { "__type": "BoxOfHoundKhgAIn4P:#Z" }]`,
  );
});

it('leaves a stated tag alone, and follows a name that serves as one', async () => {
  const renamed = await checkRename(
    `
    === known-types.json
    { "documents": [{ "files": ["a.json"], "root": "Tuple<A, B>" }], "types": { "D‸og": {},
      "A": { "resolveBy": "property", "discriminator": "k", "knownTypes": [{ "type": "Dog", "tag": "Dog" }] },
      "B": { "resolveBy": "wrapper", "knownTypes": ["Dog"] } } }
    === a.json
    { "Item1": { "k": "Dog" }, "Item2": { "Dog": {} } }
  `,
    'Hound',
  );
  expect(renamed['a.json']).toBe('{ "Item1": { "k": "Dog" }, "Item2": { "Hound": {} } }');
});

it.each([
  ['Teacher', 'already a type called School.Teacher'],
  ['a b', 'not a class name'],
  ['int', 'already a type'],
])('refuses %s', (name, reason) =>
  expect(checkRename(schoolMap().replace('School.Cook', 'School.C‸ook'), name)).rejects.toThrow(reason),
);

it('refuses a type from C#', () =>
  expect(
    checkRename(
      `
  === known-types.json
  { "sources": ["*.cs"], "documents": [{ "files": ["a.json"] }] }
  === A.cs
  class Dog { }
  === a.json
  { "__type": "D‸og" }
`,
      'Hound',
    ),
  ).rejects.toThrow('declared in C#'));
