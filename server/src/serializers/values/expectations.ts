// Says what a scalar type takes, in words that complete "Expected …".
import type { SerializerOptions } from '../../model/options';
import type { EnumType, PrimitiveName } from '../../model/types';
import { READING_LIMITS } from '../limits';
import { takesNames } from './enums';
import { INTEGER_RANGES } from './numbers';

export type Examples = Partial<Record<PrimitiveName, string>>;

const USUAL: Examples = {
  string: 'a string',
  char: 'a string of one character',
  bool: 'true or false',
  float: 'a number that a float can hold',
  double: 'a number',
  decimal: 'a number that a decimal can hold',
  DateTime: 'a date such as "2030-01-31T12:00:00Z"',
  DateTimeOffset: 'a date such as "2030-01-31T12:00:00+01:00"',
  DateOnly: 'a day such as "2030-01-31"',
  TimeOnly: 'a time such as "12:00:00"',
  TimeSpan: 'a duration such as "01:30:00"',
  Guid: 'a Guid such as "00000000-0000-0000-0000-000000000000"',
  Uri: 'a URI',
  Version: 'a version such as "1.2.3"',
  'byte[]': 'a base64 string',
};

export function expectedPrimitive(name: PrimitiveName, examples: Examples = {}): string {
  const range = INTEGER_RANGES.get(name);
  return range ? `a whole number from ${range.min} to ${range.max}` : (examples[name] ?? USUAL[name] ?? name);
}

export function expectedEnum(type: EnumType, options: SerializerOptions): string {
  const byName = takesNames(type, options);
  const listed = type.members
    .slice(0, READING_LIMITS.enumMembersListed)
    .map(({ name, value }) => (byName ? `"${name}"` : `${value} (${name})`));
  if (type.members.length > READING_LIMITS.enumMembersListed) listed.push('…');
  return `a ${byName ? 'name' : 'number'} of ${type.shortName}: ${listed.join(', ')}`;
}
