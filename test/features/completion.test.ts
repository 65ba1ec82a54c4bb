import { describe, expect, it } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { applyEdits } from '../../server/src/json/textEdit';
import { atCursor, mailMap, schoolMap } from './support';

async function completionsIn(map: string, json?: string) {
  const { analysis, offset } = await atCursor(
    json === undefined ? map : `${map}\n  === a.json\n  ${json.replaceAll('\n', '\n  ')}`,
  );
  const items = complete(analysis, offset);
  const find = (label: string) => items.find((item) => item.label === label)!;
  return {
    labels: items.map(({ label }) => label),
    find,
    accept: (label: string) =>
      applyEdits(analysis.tree.text, [...find(label).extraEdits, { ...find(label).span, text: find(label).text }]),
  };
}

describe('hints and tags', () => {
  it.each([
    ['datacontract', '__type', ['Student:#School', 'Teacher:#School', 'Person:#School']],
    [
      'newtonsoft',
      '$type',
      ['School.Student, School', 'School.Teacher, School', 'School.Person, School', 'School.Cook, School'],
    ],
    ['system-text-json', '$type', ['Student', 'Teacher']],
  ])('are those that %s allows there', async (serializer, key, expected) => {
    expect((await completionsIn(schoolMap(serializer), `[{ "${key}": "‸" }]`)).labels).toEqual(expected);
  });

  it.each([
    ['[{ "__type": ‸ }]', '[{ "__type": "Teacher:#School" }]'],
    ['[{ "__type": "Te‸ }]', '[{ "__type": "Teacher:#School" }]'],
    ['[{\n"__type": ‸\n"Name": "A" }]', '[{\n"__type": "Teacher:#School",\n"Name": "A" }]'],
  ])('complete %j', async (before, after) => {
    expect((await completionsIn(schoolMap(), before)).accept('Teacher:#School')).toBe(after);
  });

  it('are offered as a member only where the reader would see them', async () => {
    expect((await completionsIn(schoolMap(), '[{ ‸ "Name": "A" }]')).accept('__type: Teacher:#School')).toBe(
      '[{ "__type": "Teacher:#School", "Name": "A" }]',
    );
    expect((await completionsIn(schoolMap(), '[{ "Name": "A", ‸ }]')).labels).toEqual([]);
  });

  it('come from the payload for a sibling, and are keys for a wrapper', async () => {
    expect((await completionsIn(mailMap, '{ "topic": "‸" }')).labels).toEqual(['p']);
    expect((await completionsIn(mailMap, '{ "move": { "‸" } }')).accept('Ping')).toBe('{ "move": { "Ping": {} } }');
  });

  it('are escaped inside a string, and in the snippet', async () => {
    const json = String.raw`[{ "$type": "School.Teacher, School", "Notes": "{‸}" }]`;
    const item = (await completionsIn(schoolMap('newtonsoft'), json)).find('$type: School.Cook, School');
    expect(item.text).toBe(String.raw`\"$type\": \"School.Cook, School\"`);
    expect(item.snippet).toBe(String.raw`\\"\$type\\": \\"School.Cook, School\\"`);
  });
});

describe('members', () => {
  it('are the missing ones, required first', async () => {
    expect((await completionsIn(schoolMap(), '[{ "__type": "Student:#School", "Name": "A", "‸" }]')).labels).toEqual([
      'Id',
      'Level',
    ]);
  });

  it.each([
    ['[{ "__type": "Student:#School"\n  ‸ }]', '[{ "__type": "Student:#School",\n  "Id": 0 }]'],
    ['[{ "__type": "Student:#School", I‸ "Name": "A" }]', '[{ "__type": "Student:#School", "Id": 0, "Name": "A" }]'],
    ['[{ "__type": "Student:#School", "I‸x": 5 }]', '[{ "__type": "Student:#School", "Id": 5 }]'],
  ])('get commas and quotes right in %j', async (before, after) => {
    expect((await completionsIn(schoolMap(), before)).accept('Id')).toBe(after);
  });

  it('come from every shape that is still possible', async () => {
    expect((await completionsIn(mailMap, '{ "note": { "n": 1, ‸ } }')).labels).toEqual(['loud', 'late']);
  });

  it('are not offered in a comment', async () => {
    expect((await completionsIn(mailMap, '{ /* ‸ */ }')).labels).toEqual([]);
  });
});

it('writes an enum as the serializer reads it', async () => {
  expect((await completionsIn(schoolMap(), '[{ "__type": "Student:#School", "Level": ‸ }]')).find('High').text).toBe(
    '1',
  );
  expect((await completionsIn(schoolMap('generic'), '[{ "__type": "Student", "Level": ‸ }]')).find('High').text).toBe(
    '"High"',
  );
});

it('offers a whole object for each subtype, hint first', async () => {
  const { labels, find } = await completionsIn(schoolMap(), '[\n  ‸\n  {}\n]');
  expect(labels).toEqual(['Student', 'Teacher', 'Person']);
  expect(find('Student').snippet).toBe('{\n\t"__type": "Student:#School",\n\t"Id": ${1:0}\n\\},');
});

it('completes a type name inside an expression in the map', async () => {
  expect((await completionsIn(schoolMap().replace('Json<Person>', 'Json<Co‸>'))).accept('Cook')).toContain(
    '"Json<Cook>"',
  );
  expect((await completionsIn(schoolMap().replace('"*.json"', '"‸"'))).labels).toEqual([]);
});
