import { describe, test } from 'vitest';
import { checkResolution } from '../markers';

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
