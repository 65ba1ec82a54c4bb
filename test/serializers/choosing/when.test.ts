import { describe, test } from 'vitest';
import { checkResolution } from '../markers';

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
