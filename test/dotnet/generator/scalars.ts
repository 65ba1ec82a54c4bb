// Valid scalars, as each serializer writes them. None is its type's default, so a value that is dropped shows.
import type { SerializerName } from '../oracle';
import { literal, type Place } from './document';
import type { Random } from './random';

const EPOCH_DATE = String.raw`"\/Date(1700000000000)\/"`;
const ISO_DATES = ['"2024-02-29T10:20:30Z"', '"1999-12-31T23:59:59.25Z"'];

const USUAL: Record<string, readonly string[]> = {
  string: ['"red"', '"two words"', '"naïve ☂"', String.raw`"say \"hi\"\n"`, '"{a: [1]}"', '"42"'],
  char: ['"x"', '"é"'],
  bool: ['true'],
  byte: ['3', '255'],
  sbyte: ['-128', '9'],
  short: ['-300', '32767'],
  ushort: ['8', '65535'],
  int: ['5', '-40', '2147483647'],
  uint: ['6', '4294967295'],
  long: ['77', '9007199254740993', '-9223372036854775808'],
  ulong: ['11', '18446744073709551615'],
  float: ['1.25', '-3'],
  double: ['0.5', '14', '6.02e23'],
  decimal: ['19.99', '-7'],
  DateTime: ISO_DATES,
  DateTimeOffset: ['"2024-02-29T10:20:30+02:00"', ...ISO_DATES],
  DateOnly: ['"2024-02-29"'],
  TimeOnly: ['"10:20:30"'],
  TimeSpan: ['"01:30:00"', '"3.00:00:05"'],
  Guid: ['"3f2504e0-4f89-41d3-9a0c-0305e82c3301"', '"c56a4180-65aa-42ec-a945-5fd21dec0538"'],
  Uri: ['"https://example.org/x"'],
  Version: ['"2.1.7"'],
  'byte[]': ['"BQYH"'],
};

const OWN: Partial<Record<SerializerName, typeof USUAL>> = {
  datacontract: {
    DateTime: [EPOCH_DATE],
    DateTimeOffset: [`{"DateTime":${EPOCH_DATE},"OffsetMinutes":60}`],
    TimeSpan: ['"PT1H30M"', '"P3DT5S"'],
    Version: ['{"_Build":7,"_Major":2,"_Minor":1,"_Revision":4}'],
    'byte[]': ['[5,6,7]'],
  },
  servicestack: { DateTime: [EPOCH_DATE, ...ISO_DATES], TimeSpan: ['"PT1H30M"', '"01:30:00"'] },
};

export function validScalar(type: string, serializer: SerializerName, random: Random): Place {
  return literal(random.pick(OWN[serializer]?.[type] ?? USUAL[type]));
}
