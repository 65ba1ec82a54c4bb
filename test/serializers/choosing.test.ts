// Each way in which a map can choose a subtype.
import { describe, test } from 'vitest';
import { checkResolution } from './markers';

describe('property', () => {
  const types = {
    Shape: {
      abstract: true,
      resolveBy: 'property',
      discriminator: 'kind',
      knownTypes: [
        { type: 'Circle', tag: 'circle' },
        { type: 'Polygon', tag: 2 },
      ],
    },
    Circle: { extends: 'Shape', members: { radius: 'double' }, aliases: ['disc'], formerNames: ['round'] },
    Polygon: {
      extends: 'Shape',
      abstract: true,
      resolveBy: 'property',
      discriminator: 'equal',
      knownTypes: [{ type: 'Square', tag: true }],
    },
    Square: { extends: 'Polygon', members: { side: 'int' } },
    Blob: { extends: 'Shape', open: true },
  };

  test('reads a tag anywhere in the object, level by level', () =>
    checkResolution(
      { types },
      'Shape[]',
      `
      [{ "radius": 1, "kind": "circle" },
    // ^ Circle by property
       { "equal": true, "side": 2, "kind": 2 }]
    // ^ Square by property`,
    ));

  test('tells a number from a string', () =>
    checkResolution(
      { types },
      'Shape',
      `
      { "kind": "2", "equal": true }
    //^ nothing
    //          ^^^ throws unknown-type`,
    ));

  test('needs the tag of every abstract level', () =>
    checkResolution(
      { types },
      'Shape',
      `
      { "kind": 2, "side": 2 }
    //^ throws missing-hint`,
    ));

  test('takes an alias, but not a former name', () =>
    checkResolution(
      { types },
      'Shape[]',
      `
      [{ "kind": "disc" },
    // ^ Circle by property
       { "kind": "round" }]
    //           ^^^^^^^ throws renamed-type`,
    ));

  test('refuses a subtype that is not listed', () =>
    checkResolution(
      { types },
      'Shape',
      `
      { "kind": "Blob" }
    //          ^^^^^^ throws unregistered-type`,
    ));

  test('builds the fallback for an unknown or missing tag', () =>
    checkResolution(
      { types: { ...types, Shape: { ...types.Shape, fallback: 'Blob' } } },
      'Shape[]',
      `
      [{ "kind": "star", "points": 5 },
    // ^ Blob by fallback
    //           ^^^^^^ harmless unknown-type
       { "points": 5 }]
    // ^ Blob by fallback`,
    ));

  test('counts the last of two tags', () =>
    checkResolution(
      { types },
      'Shape',
      `
      { "kind": 2, "kind": "circle" }
    //^ Circle by property
    //             ^^^^^^ loses duplicate-member`,
    ));
});

describe('sibling', () => {
  const types = {
    Step: { members: { args: 'Args', op: 'string' } },
    Packed: { members: { op: 'string', args: 'Json<Args>' } },
    Args: {
      abstract: true,
      resolveBy: 'sibling',
      discriminator: 'op',
      knownTypes: [
        { type: 'Move', tag: 'move' },
        { type: 'int', tag: 'wait' },
        { type: 'List<Move>', tag: 'path' },
      ],
    },
    Move: { members: { x: 'int' } },
  };

  test('types a payload before or after it', () =>
    checkResolution(
      { types },
      'Step[]',
      `
      [{ "op": "move", "args": { "x": 1 } },
    //                         ^ Move by sibling
       { "args": { "x": 1 }, "op": "move" }]
    //           ^ Move by sibling`,
    ));

  test('types scalars and lists', () =>
    checkResolution(
      { types },
      'Step[]',
      `
      [{ "op": "wait", "args": 5 },
    //                         ^ int by sibling
       { "op": "wait", "args": "soon" },
    //                         ^^^^^^ throws invalid-value
       { "op": "path", "args": [{ "y": 1 }] }]
    //                          ^ Move by declared
    //                            ^^^ loses unknown-member`,
    ));

  test('reports an unknown or missing sibling once', () =>
    checkResolution(
      { types },
      'Step[]',
      `
      [{ "op": "jump", "args": { "height": 1 } },
    //         ^^^^^^ throws unknown-type
    //                         ^ nothing
       { "args": { "x": 1 } }]
    //           ^ throws missing-hint`,
    ));

  test('reaches into a string that holds JSON', () =>
    checkResolution(
      { types },
      'Packed',
      String.raw`
      { "op": "move", "args": "{ \"x\": 1.5 }" }
    //                         ^ Move by sibling
    //                                  ^^^ throws invalid-value`,
    ));
});

describe('wrapper', () => {
  const types = {
    Job: { abstract: true, resolveBy: 'wrapper', knownTypes: ['Copy', 'Stop', { type: 'string', tag: 'echo' }] },
    Copy: { members: { to: { type: 'string', required: true } } },
    Stop: {},
  };

  test('reads the only key, or a bare name', () =>
    checkResolution(
      { types },
      'Job[]',
      `
      [{ "Copy": { "to": "a" } },
    // ^ Copy by wrapper
       { "echo": "hi" },
    // ^ string by wrapper
       "Stop"]
    // ^^^^^^ Stop by wrapper`,
    ));

  test('needs exactly one known key, and checks what is under it', () =>
    checkResolution(
      { types },
      'Job[]',
      `
      [{ "Copy": { "to": "a" }, "Stop": {} },
    // ^ throws missing-hint
       { "Paste": {} },
    //   ^^^^^^^ throws unknown-type
       { "Copy": {} }]
    //           ^ throws missing-member`,
    ));
});

describe('when', () => {
  const types = {
    Pay: {
      members: { sum: 'int' },
      knownTypes: [
        { type: 'Card', when: 'pan' },
        { type: 'Wire', when: 'iban' },
      ],
    },
    Card: { extends: 'Pay', members: { pan: 'string' } },
    Wire: { extends: 'Pay', members: { iban: 'string' } },
  };

  test('goes by presence, null included, and else builds the base', () =>
    checkResolution(
      { types },
      'Pay[]',
      `
      [{ "sum": 1, "iban": null },
    // ^ Wire by shape
       { "sum": 1 }]
    // ^ Pay by declared`,
    ));

  test('warns of two deciding members', () =>
    checkResolution(
      { types },
      'Pay',
      `
      { "pan": "1", "iban": "2" }
    //^ loses ambiguous-shape`,
    ));

  test('is an error for two where the converter throws', () =>
    checkResolution(
      { types, serializer: 'newtonsoft' },
      'Pay',
      `
      { "pan": "1", "iban": "2" }
    //^ throws ambiguous-shape`,
    ));
});

describe('shape', () => {
  const mark = { abstract: true, resolveBy: 'shape', knownTypes: ['Box', 'Dot', 'Label'] };
  const types = {
    Mark: mark,
    Box: { members: { x: 'int', width: 'int' } },
    Dot: { members: { x: 'int' } },
    Label: { members: { x: 'string', text: { type: 'string', required: true } } },
  };

  test('prefers the type that has all its members present', () =>
    checkResolution(
      { types },
      'Mark[]',
      `
      [{ "x": 1 },
    // ^ Dot by shape
       { "width": 1 },
    // ^ Box by shape
       { "x": "left", "text": "a" }]
    // ^ Label by shape`,
    ));

  test('says when several fit, or none', () =>
    checkResolution(
      { types },
      'Mark[]',
      `
      [{},
    // ^ loses ambiguous-shape
       { "x": "left" }]
    // ^ throws unmatched-shape`,
    ));

  test('takes the earliest under tieBreak first', () =>
    checkResolution(
      { types: { ...types, Mark: { ...mark, tieBreak: 'first' } } },
      'Mark',
      `
      { "x": 1 }
    //^ Box by shape
    //^ loses ambiguous-shape`,
    ));

  test('picks from A | B by kind and then by members', () =>
    checkResolution(
      { types },
      'List<int | string[] | Dot | Label>',
      `
      [1,
    // ^ int by shape
       ["a"],
    // ^ string[] by shape
       { "text": "a" },
    // ^ Label by shape
       true]
    // ^^^^ throws unmatched-shape`,
    ));
});

describe('hint', () => {
  const types = {
    'Kit.Part': { assembly: 'Kit', members: { Id: 'int' } },
    'Kit.Bolt': { assembly: 'Kit', extends: 'Part', aliases: ['screw'] },
  };
  const map = { types, serializer: 'newtonsoft', external: ['Vendor.*'] };

  test('is read in object places and dictionaries', () =>
    checkResolution(
      map,
      'Dictionary<string, object>',
      `
      { "a": { "$type": "Kit.Bolt, Kit" },
    //       ^ Bolt by hint
        "b": { "$type": "screw" },
    //       ^ Bolt by hint
        "c": [{ "$type": "Kit.Bolt, Kit" }] }
    //        ^ nothing
    //          ^^^^^^^ loses misplaced-hint`,
    ));

  test('accepts an external type unchecked, and cannot tell of an unread one', () =>
    checkResolution(
      map,
      'Part[]',
      `
      [{ "$type": "Vendor.Nut, Vendor", "Any": 1 },
    // ^ Nut by hint
       { "$type": "Plugin.Nut, Plugin" }]
    // ^ nothing
    //            ^^^^^^^^^^^^^^^^^^^^ unsure unknown-type`,
    ));

  test('takes an assembly name that the loader rewrites', () =>
    checkResolution(
      { ...map, options: { assemblyAliases: ['OldKit'] } },
      'Part[]',
      `
      [{ "$type": "Kit.Bolt, oldkit" },
    // ^ Bolt by hint
       { "$type": "Kit.Nail, OldKit" }]
    //            ^^^^^^^^^^^^^^^^^^ throws unknown-type`,
    ));

  test('tells a misspelt framework type from one that is not listed', () =>
    checkResolution(
      map,
      'object[]',
      `
      [{ "$type": "System.Strng, mscorlib", "$value": "a" },
    //            ^^^^^^^^^^^^^^^^^^^^^^^^ throws unknown-type
       { "$type": "System.Exception, mscorlib" }]
    //            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ unsure unknown-type`,
    ));
});

describe('property, with tags from source', () => {
  const code = `
    public abstract class Card { public abstract string Type { get; } }
    public class Text : Card { public override string Type => "Card.Text"; }
    public class Heading : Text { }
    public class Image : Card { public override string Type => Describe(); }`;
  const map = {
    serializer: 'newtonsoft',
    sources: ['*.cs'],
    types: { Card: { resolveBy: 'property', discriminator: 'type' } },
  };

  test('takes the constant that a class gives the member, and else its name', () =>
    checkResolution(
      map,
      'Card[]',
      `
      [{ "type": "Card.Text" },
    // ^ Text by property
       { "type": "Image" },
    // ^ Image by property
       { "type": "Text" }]
    //           ^^^^^^ throws unknown-type`,
      { 'Cards.cs': code },
    ));

  test('takes an inherited constant in the place of the class that inherits it', () =>
    checkResolution(
      map,
      'Heading',
      `
       { "type": "Card.Text" }
    // ^ Heading by property`,
      { 'Cards.cs': code },
    ));
});
