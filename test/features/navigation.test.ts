import { describe, expect, it } from 'vitest';
import { definition, typeDefinition } from '../../server/src/features/definition';
import { inlayHints, type InlayHintMode } from '../../server/src/features/inlayHints';
import { suggestRoots } from '../../server/src/workspace/discovery/trials';
import { LinkedProject } from '../../server/src/workspace/maps/linkedProject';
import { references } from '../../server/src/features/references';
import { applyEdits } from '../../server/src/json/textEdit';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { atCursor, mailMap, schoolMap } from './support';

const game = (json: string) => `
  === known-types.json
  { "serializer": "newtonsoft", "sources": ["*.cs"], "documents": [{ "files": ["*.json"], "root": "Item[]" }] }
  === Items.cs
  namespace Game;
  public class Item { public Coin Tip; }
  //                              ^^^ Tip
  public class Coin : Item { public int Worth; }
  //           ^^^^ Coin
  public class Bag<T> : Item { }
  //           ^^^ Bag
  === a.json
  ${json}`;

describe.each([
  [definition, '[{ "$type": "Game.B‸ag`1[[Game.Coin, Game]], Game" }]', 'Bag'],
  [definition, '[{ "$type": "Game.Bag`1[[Game.Co‸in, Game]], Game" }]', 'Coin'],
  [definition, '[{ "Ti‸p": null }]', 'Tip'],
  [definition, '[{ "$id": "7" },\n  //        ^^^ id\n  { "$ref": "‸7" }]', 'id'],
  [typeDefinition, '[{ "Ti‸p": null }]', 'Coin'],
  [typeDefinition, '[{ "Tip": { "Worth": 1‸0 } }]', 'Coin'],
])('%o', (feature, json, target) => {
  it(`goes from ${json} to ${target}`, async () => {
    const { analysis, offset, marked } = await atCursor(game(json));
    expect(feature(analysis, offset)).toMatchObject(marked(target));
  });
});

it('finds every use of a type, in the map and in closed files', async () => {
  const { analysis, offset, marked, documents } = await atCursor(`
    === known-types.json
    { "documents": [{ "files": ["*.json"], "root": "Pet[]" }], "types": { "Pet": { "members": { "pal": "Dog" } },
    //                                                                                                  ^^^ use
      "D‸og": { "extends": "Pet" } } }
    === a.json
    [{ "__type": "Dog" }, { "__type": "Pet" }]
    //           ^^^^^ use
    === b.json
    [{ "pal": {} }]
    //        ^ use
  `);
  expect(await references(analysis as BoundDocument, offset, documents, false)).toEqual(marked('use'));
});

describe('inlay hints', () => {
  async function inlaid(source: string, mode: InlayHintMode) {
    const { analysis } = await atCursor(source);
    const { text } = analysis.tree;
    const hints = inlayHints(analysis as BoundDocument, { start: 0, end: text.length }, mode);
    return applyEdits(
      text,
      hints.map(({ offset, label }) => ({ start: offset, end: offset, text: `«${label}»` })),
    );
  }

  it.each([
    ['all', '{«Letter» "topic": "p", "body": {«Ping»}, "move": { "Ping": {«Ping»} }, "note": {«Pong» "late": true } }'],
    ['polymorphic', '{ "topic": "p", "body": {«Ping»}, "move": { "Ping": {} }, "note": {«Pong» "late": true } }'],
    ['none', '{ "topic": "p", "body": {}, "move": { "Ping": {} }, "note": { "late": true } }'],
  ] as const)('%s', async (mode, expected) => {
    expect(await inlaid(`${mailMap}\n  === a.json\n  ‸${expected.replace(/«\w+»/g, '')}`, mode)).toBe(expected);
  });

  it('shorten a long .NET name, and leave a plain one alone', async () => {
    expect(
      await inlaid(
        game('‸[{ "$type": "Game.Bag`1[[Game.Coin, Game]], Game" }, { "$type": "Game.Coin, Game" }]'),
        'all',
      ),
    ).toBe('[{«Bag<Coin>» "$type": "Game.Bag`1[[Game.Coin, Game]], Game" }, { "$type": "Game.Coin, Game" }]');
  });
});

it.each([
  ['[{ "__type": "Student:#School", "Id": 1 }, { "__type": "Teacher:#School" }]', 'List<Person>'],
  ['{ "Name": "A", "Notes": null }', 'Teacher'],
])('suggests the best root for %s', async (json, root) => {
  const { analysis } = await atCursor(`${schoolMap()}\n  === a.json\n  ‸${json}`);
  const project = new LinkedProject({ ...(analysis as BoundDocument).binding.map, documents: [] }, undefined);
  expect(suggestRoots(project, analysis)[0].binding.root.shortName).toBe(root);
});
