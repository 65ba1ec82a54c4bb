// Classes that cannot be read at all: where that is reported, how it is mended, and when it must not be said.
import { describe, expect, test } from 'vitest';
import { diagnoseAll, withFix, type Files } from '../support/applyFixes';
import { diagnoseModel } from '../support/sourceDiagnostics';
import { projectFor, UNUSABLE } from './unusable';

const errorsIn = async (files: Files) => (await diagnoseAll(files)).filter(({ severity }) => severity === 'error');

describe.each(UNUSABLE)('$serializer: $name', ({ files, documents, guilty, says = '', repair }) => {
  test.each(documents)('$json', async ({ json, throws }) => {
    const errors = await errorsIn({ ...files, 'data.json': json });
    expect(errors.map(({ code }) => code)).toEqual(throws ? ['unusable-type'] : []);
  });

  test('in the C#', async () => {
    const found = await diagnoseModel(files);
    expect(found.map(({ severity, start, end }) => [severity, files['Model.cs'].slice(start, end)])).toEqual(
      guilty ? [guilty] : [],
    );
    for (const { message } of found) expect(message).toContain(says);
  });

  if (repair === undefined) return;
  test('is repaired from either file', async () => {
    for (const [diagnostic] of [await diagnoseModel(files), await errorsIn(files)]) {
      const fixed = await withFix(
        files,
        diagnostic.fixes().find(({ title }) => title === repair)!,
      );
      expect([...(await diagnoseModel(fixed)), ...(await errorsIn(fixed))]).toEqual([]);
    }
  });
});

const filesOf = (name: string) => UNUSABLE.find((each) => each.name === name)!.files;

test('a class is reported once in a file, at its first object', async () => {
  const files = filesOf('a clash of names in a class that the document does not hold');
  const errors = await errorsIn({ ...files, 'data.json': '{ "Held": [{ "A": 1 }, { "A": 2 }] }' });
  expect(errors.map(({ pointer }) => pointer)).toEqual(['/Held/0']);
});

test('a field that only a parameter names leads to no contract', async () => {
  const files = filesOf('a clash of names in a class that the document does not hold');
  const code = files['Model.cs'].replace('List<Part>', 'Holder');
  const holder = 'public class Holder { public Holder(Part part) { Part = part; } public readonly Part Part; }';
  expect(await errorsIn({ ...files, 'Model.cs': code + holder, 'data.json': '{}' })).toEqual([]);
});

test.each([
  ['a discriminator that is also a member', 'net10.0', 1],
  ['a discriminator that is also a member', 'net9.0', 0],
  ['a discriminator that is also a member', 'netstandard2.0', 0],
  ['a discriminator that is also a member', '$(Elsewhere)', 0],
  ['a clash of names in a class that the document does not hold', 'net8.0', 1],
  ['a clash of names in a class that the document does not hold', 'net7.0', 0],
  ['a collection that cannot be filled', 'net8.0', 1],
  ['a collection that cannot be filled', 'net11.0', 0],
  ['a collection that cannot be filled', 'netstandard2.0', 0],
  ['one class listed twice', 'netstandard2.0', 1],
  ['a base with a converter and discriminators', 'net8.0', 1],
  ['a base with a converter and discriminators', 'net7.0', 0],
])('%s, on %s', async (name, framework, count) => {
  expect(await errorsIn({ ...filesOf(name), 'App.csproj': projectFor(framework) })).toHaveLength(count);
});

// The verdicts for version 7 are those of the System.Text.Json 7.0.3 package.
test.each([
  ['net7.0', '', []],
  ['net7.0', 'public required int B { get; set; }', ['missing-member']],
  ['net8.0', '', ['missing-member']],
])('an inherited required member, on %s, in a class with { %s }', async (framework, own, codes) => {
  const files = filesOf('two constructors');
  const [header] = files['Model.cs'].split('public class');
  const model = `${header} public class Base { public required int A { get; set; } } public class Root : Base { ${own} }`;
  const changed = { 'Model.cs': model, 'App.csproj': projectFor(framework), 'data.json': own ? '{ "B": 1 }' : '{}' };
  expect((await errorsIn({ ...files, ...changed })).map(({ code }) => code)).toEqual(codes);
});

describe('nothing is said of a class that may be other than it looks', () => {
  const files = filesOf('a constructor that is not public');
  const changed = (from: string, to: string) => ({ 'Model.cs': files['Model.cs'].replace(from, to) });
  const map = JSON.parse(files['known-types.json']);

  test.each<[string, Files]>([
    ['a base from a package', changed('class Root', 'class Root : Engine.Entity')],
    ['a part from a generator', changed('public class', '[Generated] public partial class')],
    ['a conditional constructor', changed('internal Root() { }', '\n#if TESTS\ninternal Root() { }\n#endif\n')],
    [
      'a converter in the settings',
      { 'More.cs': 'class Maker : JsonConverterFactory { bool Makes(Type type) => type.Name == nameof(Root); }' },
    ],
    [
      'a resolver modifier',
      { 'More.cs': 'class Setup { void Change(JsonTypeInfo info) => info.CreateObject = Make; }' },
    ],
    [
      'a map that says how it is read',
      { 'known-types.json': JSON.stringify({ ...map, types: { Root: { members: { A: 'int' } } } }) },
    ],
    [
      'a map that turns the rule off',
      { 'known-types.json': JSON.stringify({ ...map, rules: { 'unusable-type': 'off' } }) },
    ],
  ])('%s', async (_, others) => {
    const all = { ...files, ...others };
    expect([...(await diagnoseModel(all)), ...(await errorsIn(all))]).toEqual([]);
  });
});
