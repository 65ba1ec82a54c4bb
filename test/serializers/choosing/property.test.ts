import { describe, test } from 'vitest';
import { checkResolution } from '../markers';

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
