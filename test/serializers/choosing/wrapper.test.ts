import { describe, test } from 'vitest';
import { checkResolution } from '../markers';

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
