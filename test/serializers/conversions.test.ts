// The other spelling that is offered for a value that the reader does not take.
import { expect, test } from 'vitest';
import { resolveText } from '../support/fixture';

const types = { Grade: { enum: { Low: 1, VeryHigh: 5 } } };

test.each([
  ['system-text-json', 'int', '"12"', '12'],
  ['system-text-json', 'ulong', '"18446744073709551615"', '18446744073709551615'],
  ['system-text-json', 'int', '1.2e1', '12'],
  ['system-text-json', 'int', '1.5', undefined],
  ['system-text-json', 'byte', '"300"', undefined],
  ['system-text-json', 'double', '"+.50"', '0.50'],
  ['system-text-json', 'string', '1.10', '"1.10"'],
  ['system-text-json', 'bool', '"True"', 'true'],
  ['system-text-json', 'Grade', '"VeryHigh"', '5'],
  ['system-text-json', 'Guid', '"{0f8fad5b-d9cb-469f-a165-70867728950e}"', '"0f8fad5b-d9cb-469f-a165-70867728950e"'],
  ['system-text-json', 'DateTime', String.raw`"\/Date(86400000)\/"`, '"1970-01-02T00:00:00Z"'],
  ['system-text-json', 'DateTime', '"2020-01-02 03:04:05"', '"2020-01-02T03:04:05"'],
  ['system-text-json', 'TimeSpan', '"P1DT90M"', '"1.01:30:00"'],
  ['system-text-json', 'byte[]', '[1, 2, 3]', '"AQID"'],
  ['system-text-json', 'DateTimeOffset', String.raw`"\/Date(86400000+0200)\/"`, '"1970-01-02T02:00:00+02:00"'],
  [
    'datacontract',
    'DateTimeOffset',
    String.raw`"\/Date(86400000+0200)\/"`,
    String.raw`{ "DateTime": "\/Date(86400000)\/", "OffsetMinutes": 120 }`,
  ],
  ['datacontract', 'DateTime', '"1970-01-02T00:00:00.1234567Z"', undefined],
  ['newtonsoft', 'int', '012', '12'],
  ['newtonsoft', 'Grade', '"very_high"', '"VeryHigh"'],
  ['newtonsoft', 'TimeSpan', '"25:00:00"', '"1.01:00:00"'],
  ['datacontract', 'DateTime', '"1970-01-02T00:00:00Z"', String.raw`"\/Date(86400000)\/"`],
  [
    'datacontract',
    'DateTimeOffset',
    '"1970-01-02T02:00:00+02:00"',
    String.raw`{ "DateTime": "\/Date(86400000)\/", "OffsetMinutes": 120 }`,
  ],
  ['datacontract', 'TimeSpan', '"1.01:30:00"', '"P1DT1H30M"'],
  ['datacontract', 'byte[]', '"AQID"', '[1, 2, 3]'],
])('%s: for %s, %s becomes %s', async (serializer, root, json, replacement) => {
  const { resolution } = await resolveText({ serializer, types }, root, json);
  expect(resolution.problems.map((problem) => problem.code === 'invalid-value' && problem.fault.replacement)).toEqual([
    replacement,
  ]);
});
