import { expect, it } from 'vitest';
import { applyEdits } from '../../server/src/json/textEdit';
import { keepNameFix } from '../../server/src/rules/fixes/keepName';

function fixed(member: string) {
  const source = `class A {\r\n${member}\r\n}`;
  const start = source.indexOf('Years');
  const [fix] = keepNameFix('system-text-json', { uri: 'a', source: 'code', start, end: start + 5 }, source, 'age');
  return fix && applyEdits(source, fix.edits()[0].edits);
}

it('writes the attribute in full where its namespace is not imported', () => {
  expect(fixed('\tpublic Dictionary<int, int> Years;')).toBe(
    'class A {\r\n\t[System.Text.Json.Serialization.JsonPropertyName("age")]\r\n\tpublic Dictionary<int, int> Years;\r\n}',
  );
});

it.each([
  'public int Months, Years;',
  'public int Years = 1, Months;',
  'public record B(int Years);',
  'public int Months { get; set; } public int Years { get; set; }',
  '[JsonPropertyName("years")]\r\npublic int Years { get; set; }',
  '[JsonPropertyName("years")] public int Years { get; set; }',
])('leaves alone %s', (member) => {
  expect(fixed(member)).toBeUndefined();
});
