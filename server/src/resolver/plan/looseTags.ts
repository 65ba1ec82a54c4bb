// Tags that are not written as they are listed: an enum member by number or in another case, a number in quotes.
import type { EnumMember, Tag } from '../../model/declaration';
import { cached, groupBy, memoized } from '../../model/groups';
import { enumMembersLike, enumMemberWith } from '../../model/memberIndex';
import type { EnumType, KnownType } from '../../model/types';
import { takesNames } from '../../serializers/values/enums';
import { PADDED_INTEGER } from '../../serializers/values/numbers';
import type { Place } from './place';

/** For each enum that the tags of a list are read as: the positions of the entries, by each way to write their tag. */
const indexesOf = memoized<readonly KnownType[], Map<EnumType | undefined, Map<string, number[]>>>(() => new Map());

export function looselyTagged(place: Place, tag: Tag): KnownType | undefined {
  const enumType = tagEnumOf(place);
  const alike = place.selector.entries.lists.flatMap((list) => {
    const index = cached(indexesOf(list), enumType, () =>
      groupBy(list.keys(), (at) => spellingsOf(list[at], enumType).map(fold)),
    );
    return [tag, asNumber(tag)]
      .flatMap((each) => index.get(fold(each)) ?? [])
      .sort((a, b) => a - b)
      .map((at) => list[at]);
  });
  return alike.find((entry) => isLooselyTagged(place, entry, tag));
}

function spellingsOf({ tag }: KnownType, enumType: EnumType | undefined): Tag[] {
  if (tag === undefined) return [];
  const member = enumType && memberNamedBy(enumType, tag);
  return member ? [tag, member.name, member.codeName ?? member.name, Number(member.value)] : [tag];
}

function fold(tag: Tag): string {
  return String(tag).toLowerCase();
}

function isLooselyTagged(place: Place, entry: KnownType, tag: Tag): boolean {
  if (entry.tag === undefined) return false;
  const { serializer, options } = place.plan;
  const enumType = tagEnumOf(place);
  if (enumType) {
    const readsName = typeof tag !== 'string' || takesNames(enumType, options);
    const member = memberNamedBy(enumType, entry.tag);
    if (member && readsName && (tag === member.name || tag === Number(member.value))) return true;
    const names = member && serializer.tags.isLoose ? [member.name, member.codeName ?? member.name] : [];
    if (member && names.some((name) => isEnumMember(asNumber(tag), name, member.value))) return true;
  }
  return (
    serializer.tags.isLoose === true &&
    (typeof entry.tag === 'number' ? entry.tag === asNumber(tag) : String(entry.tag) === String(tag))
  );
}

function memberNamedBy(type: EnumType, tag: Tag): EnumMember | undefined {
  if (typeof tag === 'number') return enumMemberWith(type, tag);
  return enumMembersLike(type, String(tag)).find(
    ({ name, codeName, value }) => tag === codeName || isEnumMember(tag, name, value),
  );
}

function isEnumMember(tag: Tag, name: string, value: bigint): boolean {
  return typeof tag === 'number' ? tag === Number(value) : String(tag).toLowerCase() === name.toLowerCase();
}

function asNumber(tag: Tag): Tag {
  return typeof tag === 'boolean' || PADDED_INTEGER.test(String(tag)) ? Number(tag) : tag;
}

/** A tag that is an enum member can be written by name or by number. */
export function tagEnumOf({ selector, plan }: Place): EnumType | undefined {
  const listed = selector.entries.lists.at(-1)?.at(-1)?.declaration.tagEnum;
  const type = listed ? plan.model.link(listed) : selector.owner?.findMember(selector.keys[0] ?? '', true)?.type;
  return type?.kind === 'enum' ? plan.renamed(type) : undefined;
}
