import { expect, it } from 'vitest';
import type { MapDocument } from '../../server/src/resolver/analysis';
import { openFixture } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

/** Each marker holds a part of the message, and after an arrow the suggestion. */
async function checkMap(source: string) {
  const { workspace, markers } = openFixture(source);
  const { problems } = (await workspace.analyse(uriOf('known-types.json'))) as MapDocument;
  expect(problems.map(({ start, end, message, suggestion }) => ({ start, end, message, suggestion }))).toEqual(
    markers.map(({ start, end, note }) => {
      const [words, suggestion] = note.split(' -> ');
      return { start, end, message: expect.stringContaining(words), suggestion };
    }),
  );
  return workspace;
}

it('suggests the nearest key, value and type name', () =>
  checkMap(`
  === known-types.json
  { "serialiser": "generic",
  // ^^^^^^^^^^ is not a key of the map -> serializer
    "rules": { "unknown-member": "warn" },
  //                              ^^^^ is not a severity
    "types": { "Person": { "members": { "Friends": "List<Persn>", "Age": "integer<" } } } }
  //                                                     ^^^^^ No type is called Persn -> Person
  //                                                                     ^^^^^^^^^^ a type name is expected
`));

it('reports ambiguous names and wrong counts of arguments', () =>
  checkMap(`
  === known-types.json
  { "types": { "A.Cat": {}, "B.Cat": {}, "Home": { "members": {
    "pet": "Cat",
  //        ^^^ could be A.Cat or B.Cat -> A.Cat
    "toys": "List"
  //         ^^^^ takes 1 type argument, not 0
  } } } }
`));

it('reports cycles', () =>
  checkMap(`
  === known-types.json
  { "types": { "A": { "extends": "B" },
  //            ^ extends itself
               "B": { "extends": "A" },
  //            ^ extends itself
               "C": "C?" } }
  //            ^ is defined as itself
`));

it('reports two types with one hint or tag', () =>
  checkMap(`
  === known-types.json
  { "serializer": "datacontract", "types": {
    "Z.Pet": { "knownTypes": ["Dog", "Hound"] },
  //                                  ^^^^^ Z.Dog and Z.Hound both answer to "Dog:#Z"
    "Z.Dog": { "extends": "Pet" },
    "Z.Hound": { "extends": "Pet", "contract": { "name": "Dog" } },
    "Z.Toy": { "resolveBy": "wrapper", "knownTypes": [{ "type": "int", "tag": "n" }, { "type": "long", "tag": "n" }] }
  //                                                                                                           ^ int and long both answer to "n"
  } }
`));

it('reports a glob that matches nothing, and a missing discriminator', () =>
  checkMap(`
  === known-types.json
  { "documents": [{ "files": ["a.json", "dta/*.json", "!b.json"] }],
  //                                    ^^^^^^^^^^^^ No file matches
    "types": { "Item": { "resolveBy": "property" } } }
  //            ^^^^ needs a "discriminator"
  === a.json
  {}
`));

it('refuses a newer format, and binds nothing with it', async () => {
  const workspace = await checkMap(`
    === known-types.json
    { "version": 2, "documents": [{ "files": ["a.json"] }], "novelty": true }
    //           ^ format version 2
    === a.json
    {}
  `);
  expect((await workspace.analyse(uriOf('a.json'))).kind).toBe('unbound');
});

it('does not check files against a guess when the serializer is misspelt', async () => {
  const workspace = await checkMap(`
    === known-types.json
    { "serializer": "newtonsft",
    //               ^^^^^^^^^ is not a serializer -> newtonsoft
      "documents": [{ "files": ["a.json"] }, { "files": ["b.json"], "serializer": "generic" }] }
    === a.json
    {}
    === b.json
    {}
  `);
  expect((await workspace.analyse(uriOf('a.json'))).kind).toBe('unbound');
  expect((await workspace.analyse(uriOf('b.json'))).kind).toBe('bound');
});

it('takes comments, trailing commas and names such as __proto__', () =>
  checkMap(`
  === known-types.json
  { /* mine */ "types": { "__proto__": { "members": { "constructor": "__proto__", "toString": "int", }, }, }, }
`));

it('keeps an unclosed comment within the text', () =>
  checkMap(`
  === known-types.json
  { } /* a
  //  ^^^^ unexpected end of comment
`));
