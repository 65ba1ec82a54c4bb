import { expect, it } from 'vitest';
import { hover } from '../../server/src/features/hover';
import { atCursor, mailMap, schoolMap } from './support';

async function hoverLines(source: string) {
  const { analysis, offset } = await atCursor(source);
  return (await hover(analysis, offset, async () => 'url'))?.markdown.split('  \n');
}

it.each([
  '‸{ "__type": "Student:#School", "Id": 1 }',
  '{ "__type": "Stu‸dent:#School", "Id": 1 }',
  '{ "__ty‸pe": "Student:#School", "Id": ',
])('names the type, the reason, the members and the alternatives at %s', async (object) => {
  expect(await hoverLines(`${schoolMap()}\n  === a.json\n  [${object}`)).toEqual([
    '**Student** : Person · `School`',
    'Chosen by `"__type": "Student:#School"` (DataContractJsonSerializer)',
    '`Name: string` · `Level: Level` · `Id: int` (required)',
    'In C#, that is `[KnownType(typeof(Student))]` on Person',
    'Declared in [known-types.json](url) · also allowed here: Teacher, Person',
  ]);
});

it('tells why the base is built', async () => {
  expect(
    (await hoverLines(`${schoolMap()}\n  === a.json\n  [‸{ "Name": "A", "__type": "Student:#School" }]`))?.slice(0, 2),
  ).toEqual(['**Person** · `School`', 'The declared type, because `__type` is not first (DataContractJsonSerializer)']);
});

it('shows a member and who declares it, inside a string too', async () => {
  expect(
    await hoverLines(
      `${schoolMap()}\n  === a.json\n  [{ "__type": "Teacher:#School", "Notes": "{\\"Na‸me\\":\\"A\\"}" }]`,
    ),
  ).toEqual(['`Name: string`', 'Declared by Person, in [known-types.json](url)']);
});

it('shows the payload on the value of its sibling', async () => {
  expect((await hoverLines(`${mailMap}\n  === a.json\n  { "body": {}, "topic": "‸p" }`))?.slice(0, 2)).toEqual([
    '**Ping**',
    'Chosen by its sibling `"topic": "p"`',
  ]);
});

it('says why something is not checked', async () => {
  const lines = await hoverLines(`
    === known-types.json
    { "serializer": "newtonsoft", "sources": ["*.cs"], "documents": [{ "files": ["a.json"], "root": "Colour" }] }
    === A.cs
    [Newtonsoft.Json.JsonConverter(typeof(ColourConverter))] public class Colour { }
    === a.json
    ‸{ "hex": 1 }
  `);
  expect(lines?.[1]).toMatch(/^Not checked: .*ColourConverter/);
});

it('decodes a hint without a map', async () => {
  expect(await hoverLines('=== a.json\n{ "$type": "‸Zoo.Box`1[[System.Int32, mscorlib]], Zoo.Core" }')).toEqual([
    '**Box\\<int\\>** · namespace `Zoo` · assembly `Zoo.Core`',
    'A type hint as Json.NET writes it',
    'Not checked: no type map binds this file, and no C# is known to load it',
  ]);
});

it('shows the hierarchy and the hint of a type in the map', async () => {
  const lines = await hoverLines(schoolMap().replace('"School.Teacher"', '"School.Tea‸cher"'));
  expect(lines?.slice(0, 2)).toEqual(['**Teacher** : Person · `School`', 'Chosen by `"__type": "Teacher:#School"`']);
});

it('keeps links, images, HTML and commands from files as text', async () => {
  const lines = await hoverLines(`
    === known-types.json
    { "documents": [{ "files": ["a.json"], "root": "A" }], "types": { "A": {
      "description": "![x](http://a.test) <b>\\n# [go](command:quit) www.a.test", "members": { "\`[y](z)": "int" } } } }
    === a.json
    ‸{}
  `);
  expect(lines?.slice(2, 4)).toEqual([
    String.raw`\!\[x\](http\://a.test) \<b\> \# \[go\](command:quit) www\.a.test`,
    '`` `[y](z): int ``',
  ]);
});
