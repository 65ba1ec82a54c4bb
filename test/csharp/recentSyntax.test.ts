// C# of the last few versions, and the corners of the language that a pre-pass can trip over.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { parseFile } from '../../server/src/csharp/syntax/parseFile';
import { declarations, membersOf, problems, USINGS } from './support';

const TEXT_JSON = USINGS['system-text-json'];

it('reads to the end of every type in the sample of rare syntax', () => {
  const { types } = parseFile('file:///rare.cs', fs.readFileSync('test/csharp/rareSyntax.cs', 'utf8'));
  expect(types.filter((part) => part.isHeaderBroken || part.body().isBroken).map(({ name }) => name)).toEqual([]);
  expect(types.filter((part) => part.body().members.at(-1)?.name === 'After').map(({ name }) => name)).toEqual([
    'Braces',
    'Bodies',
    'Texts',
    'Native',
    'Extensions',
  ]);
});

it('takes the halves of a partial property as one, whichever has the attribute', async () => {
  const { A } = await declarations(
    {
      'a.cs': 'partial class A { public required partial int X { get => field; set => field = value; } }',
      'b.cs': `${TEXT_JSON} partial class A { [JsonPropertyName("x")] public required partial int X { get; set; } }`,
    },
    'system-text-json',
  );
  expect(membersOf(A)).toEqual(['x!: int']);
});

it('takes the halves of a partial constructor as one', async () => {
  const code = 'partial class A { public int X { get; } public partial A(int x); public partial A(int x) { X = x; } }';
  expect(await problems(code, 'system-text-json', 'A', '{ "X": "one" }')).toEqual(['throws invalid-value "one"']);
});

it.each([
  ['get => field; set => field = value;', '', true],
  ['get { return field; } set { field = value; }', '', true],
  ['get => field; set => field = value;', '[NonSerialized] int field;', false],
  ['get { var field = 1; return field; } set { }', '', false],
])('knows whether `%s` beside `%s` has a backing field', async (accessors, other, expected) => {
  const { A } = await declarations(
    `[System.Serializable] class A { ${other} public int X { ${accessors} } }`,
    'datacontract',
  );
  expect(membersOf(A).includes('<X>k__BackingField!: int')).toBe(expected);
});

it('keeps a file-local type to its file', async () => {
  const code = {
    'a.cs': 'file class Part { public int Local; } class Near { public Part P; }',
    'b.cs': 'class Part { public int Shared; } class Far { public Part P; }',
  };
  expect(await problems(code, 'newtonsoft', 'Near', '{ "P": { "Local": 1 } }')).toEqual([]);
  expect(await problems(code, 'newtonsoft', 'Far', '{ "P": { "Shared": 1, "Local": 1 } }')).toEqual([
    'loses unknown-member "Local"',
  ]);
});
