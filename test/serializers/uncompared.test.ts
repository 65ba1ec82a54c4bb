// The two readers that no run of .NET 10 can check.
import { describe, test } from 'vitest';
import { checkResolution } from './markers';

describe('generic', () => {
  const types = {
    'Kit.Part': {
      assembly: 'Kit',
      members: { Id: { type: 'int', required: true }, Size: 'byte', Made: 'DateTime', Grade: 'Grade' },
    },
    'Kit.Bolt': { assembly: 'Kit', extends: 'Part', members: { Pitch: 'double' } },
    'Kit.Tool': { assembly: 'Kit', abstract: true },
    'Kit.Grade': { enum: ['Low', 'High'] },
  };

  test('takes either key, anywhere, in any spelling', () =>
    checkResolution(
      { types },
      'Part[]',
      `
      [{ "Id": 1, "__type": "Bolt:#Kit" },
    // ^ Bolt by hint
       { "Id": 1, "$type": "Kit.Bolt, Kit" },
    // ^ Bolt by hint
       { "Id": 1, "$type": "Bolt" }]
    // ^ Bolt by hint`,
    ));

  test('is an error when an object is left without a type', () =>
    checkResolution(
      { types },
      'Tool[]',
      `
      [{},
    // ^ throws missing-hint
       { "$type": "Saw" },
    //            ^^^^^ throws unknown-type
       { "$type": "Bolt" }]
    //            ^^^^^^ throws incompatible-type`,
    ));

  test('wants required members, the right kinds and integers in range', () =>
    checkResolution(
      { types },
      'Part[]',
      `
      [{ "Made": 1700000000, "Grade": "High" },
    // ^ throws missing-member
       { "Id": "1", "Size": 256, "Grade": "high" },
    //         ^^^ throws invalid-value
    //                      ^^^ throws invalid-value
    //                                    ^^^^^^ throws invalid-value
       { "Id": null, "Made": [], "id": 1 }]
    //         ^^^^ throws invalid-value
    //                       ^ throws invalid-value
    //                           ^^^^ loses unknown-member`,
    ));

  test('follows its options', () =>
    checkResolution(
      {
        types,
        options: { hintProperty: '@class', caseInsensitive: true, numbersFromStrings: true, unknownMembers: 'error' },
      },
      'Part',
      `
      { "@class": "Bolt", "id": "1", "grade": "high", "Colour": 1 }
    //^ Bolt by hint
    //                                                ^^^^^^^^ throws unknown-member`,
    ));

  test('reads references when asked to', () =>
    checkResolution(
      { types, options: { preserveReferences: true } },
      'Part[]',
      `
      [{ "$id": "1", "$type": "Bolt", "Id": 1 },
       { "$ref": "1" }]
    // ^ Bolt by reference`,
    ));

  test('can be strict about position, syntax and depth', () =>
    checkResolution(
      { types, options: { hintAnywhere: false, trailingCommas: false, maxDepth: 2 } },
      'Part[]',
      `
      [{ "Id": 1, "$type": "Bolt", "Made": [] },]
    // ^ Part by declared
    //            ^^^^^^^ loses misplaced-hint
    //                                     ^ throws syntax
    //                                     ^ throws invalid-value
    //                                         ^ throws syntax`,
    ));
});

describe('javascriptserializer', () => {
  const types = {
    'Kit.Part': {
      assembly: 'Kit',
      members: { Id: { type: 'int', required: true }, Size: 'byte', Made: 'DateTime', Grade: 'Grade' },
    },
    'Kit.Bolt': { assembly: 'Kit', extends: 'Part', members: { Pitch: 'double' } },
    'Kit.Tool': { assembly: 'Kit', abstract: true },
    'Kit.Grade': { enum: ['Low', 'High'] },
  };
  const map = { types, serializer: 'javascriptserializer' };

  test('reads the last hint, anywhere, and takes null for none', () =>
    checkResolution(
      map,
      'Part[]',
      `
      [{ "__type": "Kit.Part, Kit", "pitch": 1, "__type": "Kit.Bolt, Kit" },
    // ^ Bolt by hint
    //                                          ^^^^^^^^ harmless duplicate-member
       { "__type": null }]
    // ^ Part by declared`,
    ));

  test('needs the assembly, unless the resolver takes short names', () =>
    checkResolution(
      map,
      'Part',
      `
      { "__type": "Bolt" }
    //            ^^^^^^ throws unknown-type`,
    ));

  test('keeps a missing hint silent in a concrete place only', () =>
    checkResolution(
      map,
      'Tuple<Part, Tool>',
      `
      { "Item1": { "Pitch": 1 },
    //           ^ loses missing-hint
        "Item2": {} }
    //           ^ throws missing-hint`,
    ));

  test('finds hints inside plain data', () =>
    checkResolution(
      map,
      'object',
      `
      { "parts": [{ "__type": "Kit.Bolt, Kit" }] }
    //            ^ Bolt by hint`,
    ));

  test('converts values through their text', () =>
    checkResolution(
      map,
      'Part[]',
      String.raw`
      [{ "Id": "0x1F", "Size": 1e2, "Made": "\/Date(0)\/", "Grade": "high" },
       { "Id": 1.0, "Size": null, "Made": "/Date(0)/" },
    //         ^^^ throws invalid-value
    //                      ^^^^ throws invalid-value
    //                                    ^^^^^^^^^^^ throws invalid-value
       { "Id": { "value": 1 } }]
    //         ^ loses invalid-value`,
    ));

  test('takes only string keys in a dictionary', () =>
    checkResolution(
      map,
      'Dictionary<int, bool>',
      `
      { "1": true }
    //  ^^^ throws invalid-value`,
    ));

  test('takes loose keys, but no trailing comma', () =>
    checkResolution(
      map,
      'Part',
      `
      { Id: 1, 'Size': 2, }
    //                  ^ throws syntax`,
    ));
});
