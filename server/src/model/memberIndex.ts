// Finds a member of a class or enum without going through them all.
import type { EnumMember } from './declaration';
import { groupBy, memoized } from './groups';
import { NameIndex } from './nameIndex';
import { withoutStyle } from './names';
import type { ClassType, EnumType, Member } from './types';

const fold = (name: string): string => withoutStyle(name).replaceAll(' ', '');

const enumsByName = memoized((members: readonly EnumMember[]) =>
  groupBy(members, ({ name, codeName = name }) => [fold(name), fold(codeName)]),
);
const enumsByValue = memoized((members: readonly EnumMember[]) => groupBy(members, ({ value }) => [Number(value)]));
const byStyleless = memoized((members: ReadonlyMap<string, Member>) =>
  groupBy(members.values(), ({ name }) => [withoutStyle(name)]),
);
const nameIndexOf = memoized(
  (type: ClassType | EnumType) =>
    new NameIndex(
      [...type.members.values()].map(({ name }) => name),
      (name) => name,
    ),
);
const byForeignName = memoized((type: ClassType) =>
  groupBy(type.members.values(), ({ declaration: { foreignName } }) => (foreignName ? [foreignName.name] : [])),
);
const foreignNameIndexOf = memoized(
  (type: ClassType) => new NameIndex([...byForeignName(type).keys()], (name) => name),
);

/** Those whose name, on the wire or in code, differs from this at most in case and separators. In their order. */
export function enumMembersLike({ members }: EnumType, name: string): readonly EnumMember[] {
  return enumsByName(members).get(fold(name)) ?? [];
}

/** A `number` stands for every value that rounds to it. */
export function enumMemberWith({ members }: EnumType, value: bigint | number): EnumMember | undefined {
  const alike = enumsByValue(members).get(Number(value));
  return typeof value === 'number' ? alike?.[0] : alike?.find((member) => member.value === value);
}

/** Those whose name differs from this at most in case and separators. In their order. */
export function membersLike(members: ReadonlyMap<string, Member>, name: string): readonly Member[] {
  return byStyleless(members).get(withoutStyle(name)) ?? [];
}

/** The member to which another serializer's attribute gives this name. */
export function memberWithForeignName(type: ClassType, name: string): Member | undefined {
  return byForeignName(type).get(name)?.[0];
}

export function nearestMemberName(type: ClassType | EnumType, written: string): string | undefined {
  return nameIndexOf(type).nearest(written);
}

export function nearestForeignName(type: ClassType, written: string): string | undefined {
  return foreignNameIndexOf(type).nearest(written);
}
