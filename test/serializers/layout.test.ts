// A serializer is one folder, and no code outside it asks for the serializer by name.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { SERIALIZERS } from '../../server/src/serializers';

const SOURCE = path.join(__dirname, '../../server/src');
const [GENERIC, ...LIBRARIES] = SERIALIZERS;

/** The files that may name a serializer anywhere. */
const MAY_NAME = [
  /^serializers\/index\.ts$/,
  // A framework reads with one, and names its own set-up methods after it.
  /^frameworks\//,
  // The documents of the manual's examples.
  /^rules\/examples\.ts$/,
  // JToken and JsonElement are types that a map may give to a member, whichever serializer reads it.
  /^model\/builtIns\.ts$/,
];

const plain = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
const FOLDERS = new Set(SERIALIZERS.map(({ id }) => plain(id)));
/** `DataContract` is also an attribute of .NET's that several serializers honour, so only the id itself counts. */
const NAMES = LIBRARIES.flatMap(({ id, title }) => (id === 'datacontract' ? [title] : [id, title])).map(plain);
const IDS = SERIALIZERS.map(({ id }) => id);

/** In identifiers, strings and patterns. Comments and the manual's text are for people. */
function namesIn(code: string, areIdsAlone = false): string[] {
  const isName = (text: string): boolean => !areIdsAlone && NAMES.some((name) => plain(text).includes(name));
  if (!isName(code) && !IDS.some((id) => code.toLowerCase().includes(id))) return [];
  const found: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name) && node.name.text === 'manual') return;
    if (ts.isIdentifier(node) || ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) {
      const isImport =
        ts.isImportDeclaration(node.parent) && FOLDERS.has(plain(/serializers\/(\w+)/.exec(node.text)?.[1] ?? ''));
      if (isName(node.text) || (isImport && !areIdsAlone) || (ts.isStringLiteral(node) && IDS.includes(node.text)))
        found.push(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest, true));
  return found;
}

it.each([
  [`if (serializer === '${GENERIC.id}') read();`, 1],
  ['const isJsonNet = /Newtonsoft\\.Json/.test(text);', 2],
  ['const table = { [`System.Text.Json.${name}`]: 1 };', 1],
  ["import { api } from '../serializers/dataContract/csharp';", 1],
  ["// As Json.NET does.\nattributes.has('DataContract');", 0],
])('finds the names in %j', (code, count) => expect(namesIn(code)).toHaveLength(count));

it('finds none outside the folders of the serializers', () => {
  const files = fs
    .readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !FOLDERS.has(plain(/^serializers\/(\w+)\//.exec(file)?.[1] ?? '')));
  const found = files.flatMap((file) => {
    const mayName = MAY_NAME.some((pattern) => pattern.test(file));
    // A framework refers to its serializer as a value, and never spells its id.
    const names =
      mayName && !file.startsWith('frameworks/')
        ? []
        : namesIn(fs.readFileSync(path.join(SOURCE, file), 'utf8'), mayName);
    return names.map((name) => `${file}: ${name}`);
  });
  expect(files.length).toBeGreaterThan(100);
  expect(found).toEqual([]);
});
