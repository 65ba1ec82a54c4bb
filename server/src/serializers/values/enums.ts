// Reads enum values by number and by name.
import type { EnumMember } from '../../model/declaration';
import { memoized } from '../../model/groups';
import { enumMembersLike, enumMemberWith } from '../../model/memberIndex';
import type { SerializerOptions } from '../../model/options';
import type { EnumType } from '../../model/types';
import { fits, INTEGER_RANGES, integerIn, PADDED_INTEGER } from './numbers';
import { becomes, THROWS, type Outcome } from './outcome';

/** Whether a written name stands for a member. It is asked only where the two differ at most in case and separators. */
export type NameMatcher = (member: EnumMember, name: string) => boolean;

export function takesNames(type: EnumType, { enumNames, namedEnums }: SerializerOptions): boolean {
  return enumNames || type.readsNames === true || namedEnums?.includes(type.name) === true;
}

/** Without `enumNumbers`. An attribute may name a converter that comes first, or make a number a name. */
export function refusesNumber(type: EnumType, text: string, options: SerializerOptions): boolean {
  return (
    !type.readsNames &&
    takesNames(type, options) &&
    PADDED_INTEGER.test(text) &&
    enumMembersLike(type, text).length === 0
  );
}

export function equalsIgnoringCase(left: string, right: string): boolean {
  return left === right || (left.length === right.length && left.toLowerCase() === right.toLowerCase());
}

export const anyCase: NameMatcher = (member, name) => equalsIgnoringCase(member.name, name);

export function anyCaseWithout(separator: string): NameMatcher {
  return (member, name) => anyCase(member, name.replaceAll(separator, ''));
}

/** A naming policy may be given to the enum converter too, which no option tells, so both spellings pass. */
export function orByPolicy(matches: NameMatcher, { namingPolicy = '' }: { namingPolicy?: string }): NameMatcher {
  const separator = /[-_]/.exec(namingPolicy)?.[0];
  if (separator === undefined) return matches;
  const byPolicy = anyCaseWithout(separator);
  return (member, name) => matches(member, name) || byPolicy(member, name);
}

/** A number that no member has is stored all the same. */
export function readEnumNumber(type: EnumType, value: bigint | undefined): Outcome {
  if (value === undefined || !fits(type.underlying ?? 'int', value)) return THROWS;
  if (enumMemberWith(type, value)) return undefined;
  const unnamed = becomes(`${value}, which has no name`);
  if (!type.flags && !isBitMask(type)) return unnamed;
  const covered = type.members.reduce(
    (bits, member) => ((member.value & value) === member.value ? bits | member.value : bits),
    0n,
  );
  return covered === value ? undefined : unnamed;
}

/** Without [Flags], a mask shows in members that are mostly single bits, with a gap that counting would not leave. */
const isBitMask = memoized(({ members }: EnumType): boolean => {
  const values = [...new Set(members.map(({ value }) => value))].filter((value) => value > 0n);
  const bits = values.filter((value) => (value & (value - 1n)) === 0n);
  return bits.length > values.length - bits.length && bits.some((bit) => bit > 2n && !values.includes(bit - 1n));
});

/** `Enum.ToObject` keeps the low bits of any 64-bit number. */
export function readTruncatedEnumNumber(type: EnumType, value: bigint | undefined): Outcome {
  const name = type.underlying ?? 'int';
  const range = INTEGER_RANGES.get(name);
  if (value === undefined || !range || fits(name, value) || !fits('long', value)) return readEnumNumber(type, value);
  return becomes(((value - range.min) & (range.max - range.min)) + range.min);
}

/** `Enum.Parse`: a name, names joined by commas, or a number. */
export function parseEnum(type: EnumType, text: string, matches: NameMatcher = anyCase): Outcome {
  const memberCalled = (name: string): EnumMember | undefined =>
    enumMembersLike(type, name).find((member) => matches(member, name));
  if (memberCalled(text)) return undefined;
  if (PADDED_INTEGER.test(text)) return readEnumNumber(type, integerIn(PADDED_INTEGER, text));
  let value = 0n;
  for (const name of text.split(',')) {
    const member = memberCalled(name.trim());
    if (!member) return THROWS;
    value |= member.value;
  }
  return readEnumNumber(type, value);
}
