import fs from 'node:fs';
import path from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { describe, expect, test } from 'vitest';
import { manifest, root } from '../../scripts/project.mjs';

const hosts = { 'source.json': 'json', 'source.json.comments': 'jsonc', 'source.json.lines': 'jsonl' };
const injections = manifest.contributes.grammars;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(path.join(root, 'node_modules/vscode-oniguruma/release/onig.wasm')))
    .then(() => oniguruma),
  getInjections: (host) => injections.filter((one) => one.injectTo.includes(host)).map((one) => one.scopeName),
  async loadGrammar(scope) {
    const file =
      injections.find((one) => one.scopeName === scope)?.path ??
      `node_modules/tm-grammars/grammars/${hosts[scope]}.json`;
    return textmate.parseRawGrammar(fs.readFileSync(path.join(root, file), 'utf8'), file);
  },
});

async function tokenize(text: string, host: string) {
  const grammar = (await registry.loadGrammar(host))!;
  let state = textmate.INITIAL;
  const tokens = text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes,
    }));
  });
  return { tokens, isClosed: state.depth === 1 };
}

/** The words that our grammars colour, each with its kind. The JSON around them must come through unharmed. */
async function coloured(text: string, host = 'source.json.comments') {
  const { tokens, isClosed } = await tokenize(text, host);
  expect(tokens.filter((token) => token.scopes.some((scope) => scope.startsWith('invalid')))).toEqual([]);
  expect(isClosed).toBe(true);
  return tokens.flatMap((token) => {
    const kind = /^(?:entity|variable|storage|constant|keyword\.control).*\.(\w+)\.known-types$/.exec(
      token.scopes.at(-1)!,
    )?.[1];
    return kind ? `${kind} ${token.text}` : [];
  });
}

describe.each(Object.keys(hosts))('a hint in %s', (host) => {
  test.each([
    ['Student:#Campus.People', ['type Student', 'namespace Campus.People']],
    ['Student:http:\\/\\/example.com\\/ns', ['type Student', 'namespace http:\\/\\/example.com\\/ns']],
    ['Élève', ['type Élève']],
    ['Zoo.Pen+Gate, Zoo.Core', ['namespace Zoo.', 'type Pen', 'type Gate', 'assembly Zoo.Core']],
    ['Cat, Zoo, Version=1.0.0.0', ['type Cat', 'assembly Zoo', 'version , Version=1.0.0.0']],
    [
      'Pair`2[[Cat, Zoo],[Dog[], Zoo]], Core',
      ['type Pair', 'arity `2', 'type Cat', 'assembly Zoo', 'type Dog', 'assembly Zoo', 'assembly Core'],
    ],
  ])('%s', async (hint, expected) => {
    for (const key of ['__type', '$type']) {
      expect(await coloured(`[{ "a": { "${key}": "${hint}", "b": "C.D" } }]`, host)).toEqual(expected);
    }
  });

  test('may end its object, or have its comma on the next line', async () => {
    expect(await coloured('[{"$type":"A"},{ "$type": "B" /* b */\n, "c": 1 }]', host)).toEqual(['type A', 'type B']);
  });

  test('is not seen in other keys, strings or comments', async () => {
    const text = '{ "type": "A", "$type": 1, "s": "\\"$type\\": \\"A\\"" /* "$type": "A" */ }';
    expect(await coloured(text, host)).toEqual([]);
  });

  test('that is half typed does not swallow the next line', async () => {
    const { tokens } = await tokenize('{ "$type": "Ca\n  "Name": 1 }', host);
    expect(tokens.find((token) => token.text === 'Name')!.scopes.join()).toContain('support.type.property-name');
  });
});

describe('a type map', () => {
  test('has its type expressions coloured, and its prose left alone', async () => {
    const map = `{
      "serializer": "generic", // note
      "documents": [{ "files": ["a.json"], "root": "List<Zoo.Cat>", "options": { "hintProperty": "kind" } },],
      "types": {
        "Point": "string",
        "Cat": {
          /* note */ "extends": ["Pet"], "description": "A cat",
          "knownTypes": ["Lion", { "type": "Lynx", "tag": "lynx" }],
          "members": { "description": "int? | integer[]", "b": { "type": "any", "description": "Any" } }
        }
      },
      "external": ["Engine.*"]
    }`;
    expect(await coloured(map)).toEqual([
      'type List',
      'namespace Zoo.',
      'type Cat',
      'primitive string',
      'type Pet',
      'type Lion',
      'type Lynx',
      'primitive int',
      'type integer',
      'primitive any',
    ]);
  });

  test('is not confused with other configuration', async () => {
    const text = '{ "extends": "base", "types": ["node"], "nested": { "types": { "a": "b" } } }';
    expect(await coloured(text)).toEqual([]);
  });
});
