import { describe, test } from 'vitest';
import { checkResolution } from '../markers';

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
