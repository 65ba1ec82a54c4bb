import { describe, test } from 'vitest';
import { checkResolution } from '../markers';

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
