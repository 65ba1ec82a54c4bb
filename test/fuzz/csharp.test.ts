// Fuzzes what we wrote for reading C# and project files: the mask, the outline, the parser, and MSBuild's little languages.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { Projects } from '../../server/src/csharp/projects/projects';
import { codeOf } from '../../server/src/csharp/syntax/code/fileCode';
import { nodesIn } from '../../server/src/csharp/syntax/code/nodes';
import { liveCodeOf } from '../../server/src/csharp/syntax/conditions';
import { outlineOf, type Piece } from '../../server/src/csharp/syntax/outline';
import { parseFile } from '../../server/src/csharp/syntax/parseFile';
import { unescaped } from '../../server/src/csharp/syntax/stringToken';
import type { Span } from '../../server/src/json/tree';
import { decodeSource } from '../../server/src/workspace/files/encoding';
import { fuzz, soup } from './fuzz';

const SAMPLE = fs.readFileSync('test/csharp/rareSyntax.cs', 'utf8');

const codeSoup = soup(
  ...'{}()[]<>;,:=."\'\\$@#\n\r ',
  ...'class A|record B(|enum E|namespace N|public |partial |int X|get;|=>|field|using |extension(|operator |where '.split(
    '|',
  ),
  ...'$"|@"|"""|$$"""|{{|//|/*|*/|\n#if A\n|\n#else\n|\n#endif\n|[assembly: A]|\\u0041|List<'.split('|'),
);
const damagedSample = fc
  .tuple(fc.nat(SAMPLE.length), fc.nat(60), codeSoup)
  .map(([at, cut, added]) => SAMPLE.slice(0, at) + added.slice(0, 12) + SAMPLE.slice(at + cut));
const isWithin = ({ start, end }: Span, outer: Span) => outer.start <= start && start <= end && end <= outer.end;

fuzz('the mask keeps every offset, and only ever hides', fc.oneof(codeSoup, damagedSample), (text) => {
  const { code, conditional } = liveCodeOf(text);
  expect(code).toHaveLength(text.length);
  expect(code.split('').filter((char, index) => char !== text[index] && !' "_'.includes(char))).toEqual([]);
  expect(conditional.filter((span) => !isWithin(span, { start: 0, end: text.length }))).toEqual([]);
});

fuzz('the pieces of an outline are in order, and inside one another', fc.oneof(codeSoup, damagedSample), (text) => {
  const strays = (pieces: readonly Piece[], outer: Span): Piece[] =>
    pieces.flatMap((piece, index) => [
      ...(isWithin(piece, { start: index > 0 ? pieces[index - 1].end : outer.start, end: outer.end }) ? [] : [piece]),
      ...strays(piece.children, piece),
    ]);
  expect(strays(outlineOf(liveCodeOf(text).code, text), { start: 0, end: text.length })).toEqual([]);
});

fuzz(
  'any text is read, with each name where it is said to be',
  fc.oneof(
    codeSoup,
    codeSoup.map((text) => `class A { ${text} }`),
    damagedSample,
  ),
  (text) => {
    for (const part of parseFile('file:///a.cs', text).types) {
      expect(unescaped(text.slice(part.nameSpan.start, part.nameSpan.end))).toBe(part.name);
      const { members, isBroken } = part.body();
      expect(members.filter(({ nameSpan }) => !isBroken && !isWithin(nameSpan, part.span))).toEqual([]);
    }
  },
  600,
);

const bodySoup = soup(
  ...'{}()[]<>;,:=.?!*&|-"\' ',
  ...'a |1|"s"|$"{|\'c\'|=>|?.|..|??|new |is |as |not |var |int |switch |case |when |from a in |select |await '.split(
    '|',
  ),
  ...'if (|for (|fixed (|using |return |delegate|static |typeof(|out |yield |try |catch '.split('|'),
);

fuzz(
  'any code parses or is refused, with each node inside its member',
  fc.oneof(
    bodySoup.map((text) => `class A { void M() { ${text}; } }`),
    bodySoup.map((text) => `class A { object X = ${text}; }`),
    damagedSample,
  ),
  (text) => {
    const file = parseFile('file:///a.cs', text);
    for (const { member } of file.types.flatMap((part) => codeOf(file).all(part)))
      expect([...nodesIn(member)].filter((node) => !isWithin(node, member))).toEqual([]);
  },
  600,
);

const inert = fc.oneof(
  codeSoup.map((text) => `// ${text.replace(/[\r\n\u0085\u2028\u2029]/g, ' ')}\n`),
  codeSoup.map((text) => `/* ${text.replaceAll('*', '')} */`),
  codeSoup.map((text) => `string S = @" ${text.replaceAll('"', '""')}";`),
  codeSoup.map((text) => `string S = $"{(1 > 0 ? ${JSON.stringify(text)} : "")}";`),
  codeSoup.map((text) => `string S = """\n${text.replace(/"{3,}/g, '"')}\n""";`),
);

fuzz(
  'nothing in a comment or a string changes what is declared',
  inert,
  (filler) => {
    const { types } = parseFile('file:///a.cs', `class A { int X; ${filler} int Y; } class B { }`);
    expect(
      types.map((part) => [
        part.name,
        part.body().isBroken,
        ...part
          .body()
          .members.map(({ name }) => name)
          .filter((name) => name !== 'S'),
      ]),
    ).toEqual([
      ['A', false, 'X', 'Y'],
      ['B', false],
    ]);
  },
  600,
);

fuzz('source in any code page keeps its code', fc.uint8Array({ min: 0x20, maxLength: 30 }), (comment) => {
  const text = decodeSource(Buffer.concat([Buffer.from('class A { } // '), comment, Buffer.from(' \nclass B { }')]));
  expect(text).toMatch(/^class A \{ \} \/\/ [^\n]*\nclass B \{ \}$/);
});

const valueSoup = soup(
  ..."'()!,;.*?/\\% ",
  '$(',
  '$(A)',
  '@(',
  '==',
  ' and ',
  ' or ',
  'Exists(',
  '$(A.Replace(',
  '$([MSBuild]::GetPathOfFileAbove(',
  '..',
  '**',
  'a.props',
  '%41',
)
  // XML cannot hold the rest.
  .map((text) => text.replace(/[^ -~]|[<&"]/g, ''));

fuzz(
  'a project with any values and conditions places its file, and asks for none on another host',
  fc.array(valueSoup, { minLength: 5, maxLength: 5 }),
  (values) => {
    const [value, condition, imported, include, remove] = values;
    const text = `<Project Sdk="x"><PropertyGroup><A>${value}</A><AssemblyName Condition="${condition}">$(A)$(A)</AssemblyName></PropertyGroup>
    <Import Project="${imported}" /><ItemGroup><Compile Include="${include}" /><Compile Remove="${remove}" /></ItemGroup></Project>`;
    const projects = new Projects(
      new Map([
        ['file:///p/App.csproj', text],
        ['file:///p/a.props', text],
      ]),
    );
    expect(projects.of('file:///p/A.cs').assembly ?? '').not.toContain('\0');
    expect(projects.filesLookedFor([]).filter((uri) => !/^file:\/\/\/[^/]/.test(uri))).toEqual([]);
  },
);
