// Hovers and fixes at their places in each kind of C# string.
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../server/src/json/textEdit';
import { explainLiteral, hoverInLiterals } from '../../server/src/workspace/literals/describeLiterals';
import { safeLiteralFixes } from '../../server/src/workspace/literals/diagnoseLiterals';
import { withEdits } from '../support/applyFixes';
import { analyse, MODEL, program, reading } from './support';

const fixedAll = async (source: string) => applyEdits(source, safeLiteralFixes((await analyse(source)).literals).edits);

it.each([
  [String.raw`"{\"Name\":\"\u00e9\\n\",\"$type\":\"dog\"}"`, String.raw`"{\"$type\":\"dog\",\"Name\":\"\u00e9\\n\"}"`],
  ['@"{""Name"":""a"",""$type"":""dog""}"', '@"{""$type"":""dog"",""Name"":""a""}"'],
  ['"""{"Name":"a","$type":"dog"}"""', '"""{"$type":"dog","Name":"a"}"""'],
  [
    '"""\r\n    {\r\n      "Name": "a",\r\n      "$type": "dog",\r\n      "Age":\r\n\r\n      1\r\n    }\r\n    """',
    '"""\r\n    {\r\n      "$type": "dog",\r\n      "Name": "a",\r\n      "Age":\r\n\r\n      1\r\n    }\r\n    """',
  ],
  [
    String.raw`"{\n \"Name\": \"a\",\n \"$type\": \"dog\"\n}"`,
    String.raw`"{\n \"$type\": \"dog\",\n \"Name\": \"a\"\n}"`,
  ],
  [String.raw`$"{{\"Name\":\"{name}\",\"$type\":\"dog\"}}"`, String.raw`$"{{\"$type\":\"dog\",\"Name\":\"{name}\"}}"`],
  ['$$"""{"Name":"{{name}}","$type":"dog"}"""', '$$"""{"$type":"dog","Name":"{{name}}"}"""'],
  ['@"{""Name"":""" + name + @""",""$type"":""dog""}"', '@"{""$type"":""dog"",""Name"":""" + name + @"""}"'],
  [
    'string.Format(@"{{""Name"":""{0}"",""$type"":""dog""}}", name)',
    'string.Format(@"{{""$type"":""dog"",""Name"":""{0}""}}", name)',
  ],
  [`"{'Name':'a','$type':'dog'}".Replace("'", "\\"")`, `"{'$type':'dog','Name':'a'}".Replace("'", "\\"")`],
])('moves the hint in %s', async (before, after) => {
  const { diagnostics } = await analyse(reading(before));
  expect(diagnostics.map(({ code }) => code)).toEqual(['misplaced-hint']);
  const [{ edits }] = diagnostics[0].fixes()[0].edits();
  expect(applyEdits(reading(before), edits)).toBe(reading(after));
  expect(await fixedAll(reading(before))).toBe(reading(after));
  expect((await analyse(reading(after))).summary).toEqual([]);
});

describe('applies no fix unseen', () => {
  const late = '"""{"Name":"a","$type":"dog"}"""';
  it.each([
    [
      'to a literal that is meant to fail',
      `void M() => Assert.Throws<X>(() => JsonSerializer.Deserialize<Pet>(${late}));`,
    ],
    [
      'to a constant that is a part of other texts',
      'const string Head = @"{""Name"":""a"","; object M() => JsonSerializer.Deserialize<Pet>(Head + @"""$type"":""dog""}");',
    ],
  ])('%s', async (_, members) => {
    const { diagnostics } = await analyse(program(members));
    expect(diagnostics.flatMap((each) => each.fixes()).map(({ isSafe }) => isSafe)).toEqual([false]);
    expect(await fixedAll(program(members))).toBe(program(members));
  });
});

it('offers no fix that would end a raw string in a quote', async () => {
  const { diagnostics } = await analyse(reading('"""{"Name":"a",""" + @"""$type"":""dog""}"'));
  expect(diagnostics.map((each) => each.fixes())).toEqual([[]]);
});

it('writes a class for a hint in a literal', async () => {
  const source = reading('"""{ "$type": "fish", "Name": "a", "Fins": 2 }"""');
  const fix = (await analyse(source)).diagnostics[0].fixes().find(({ title }) => title.startsWith('Write class'))!;
  const files = withEdits({ 'Model.cs': MODEL, 'Program.cs': source }, fix.edits());
  expect([files['Program.cs'], (await analyse(source, files)).summary]).toEqual([source, []]);
});

describe('a hover', () => {
  const source = reading('$@"{{ ""$type"": ""dog"", ""Name"": ""{name}"" }}"');
  const hoverAt = async (text: string, code = source) => {
    const found = await hoverInLiterals((await analyse(code)).literals, code.lastIndexOf(text), async () => 'url');
    return found && [code.slice(found.span.start, found.span.end), found.markdown];
  };

  it('names the class and the load', async () => {
    expect(await hoverAt('dog')).toEqual(['""dog""', expect.stringMatching(/^\*\*Dog\*\*[^]*Loaded at \[Program/)]);
    expect(await hoverAt('Name')).toEqual(['""Name""', expect.stringContaining('`Name: string`')]);
  });

  it.each(['Deserialize', '$@"', 'name}', '");'])('leaves %s to the C# extension', async (text) => {
    expect(await hoverAt(text)).toBeUndefined();
  });

  it('claims nothing where a hole decides', async () => {
    const open = reading('$$"""{ "$type": "{{name}}" }"""');
    expect((await hoverAt('$type', open))?.[1]).toMatch(/^Not checked/);
    expect(explainLiteral((await analyse(open)).literals[0])).toMatchObject([{ type: null }]);
  });
});
