// Tags that classes give themselves in source: `public override string Type => "circle"`.
import type { Tag } from '../../model/declaration';
import { addToGroup } from '../../model/groups';
import { named } from '../../model/typeExpression';
import type { TypeModel } from '../../model/typeModel';
import { isAbstract, type ClassType, type KnownType, type Member, type Type } from '../../model/types';
import { equalsIgnoringCase } from '../../serializers/values/enums';

const cache = new WeakMap<ClassType, readonly KnownType[]>();

/** The known types of a class whose map entry names a `property`, and the subtypes that tag themselves. */
export function withConstantTags(owner: ClassType, key: string, model: TypeModel): readonly KnownType[] {
  const { origins } = owner.declaration;
  if (!origins.some(({ source }) => source === 'map') || !origins.some(({ source }) => source === 'code'))
    return owner.knownTypes;
  const entries = cache.get(owner) ?? listEntries(owner, key, model);
  cache.set(owner, entries);
  return entries;
}

/** The entry by which a class answers to its own constant, inherited or not. */
export function constantEntry(type: ClassType, key: string): KnownType[] {
  const tag = tagMemberOf(type, key)?.declaration.constant;
  return tag === undefined || isAbstract(type) ? [] : [entry(type, tag)];
}

function listEntries(owner: ClassType, key: string, model: TypeModel): readonly KnownType[] {
  const listed = owner.knownTypes;
  const tagged = new Set(listed.filter(({ tag }) => tag !== undefined).map(({ type }) => type));
  const classes = [owner, ...model.subtypesOf(owner)]
    .filter((type) => type.kind === 'class')
    .filter((type) => !tagged.has(type));
  const byTag = new Map<Tag | undefined, KnownType[]>();
  for (const each of classes.flatMap((type) => constantEntry(type, key))) addToGroup(byTag, each.tag, each);
  // A constant that several classes inherit belongs to the one that declares it, or else says nothing.
  const declares = ({ type }: KnownType): boolean => type.kind === 'class' && tagMemberOf(type, key)?.owner === type;
  const implied = [...byTag.values()].flatMap((sharing) => (sharing.length === 1 ? sharing : sharing.filter(declares)));
  if (implied.length === 0) return listed;
  // With no list, every subtype may be named, and that stays so for those without a constant.
  const covered = new Set(implied.map(({ type }) => type));
  const others =
    listed.length > 0 ? [] : classes.filter((type) => type !== owner && !isAbstract(type) && !covered.has(type));
  return [...listed.filter(({ type }) => !covered.has(type)), ...implied, ...others.map((type) => entry(type))];
}

function tagMemberOf(type: ClassType, key: string): Member | undefined {
  return (
    type.findMember(key, true) ?? [...type.ignoredMembers.values()].find(({ name }) => equalsIgnoringCase(name, key))
  );
}

function entry(type: Type, tag?: Tag): KnownType {
  return { type, tag, declaration: { type: named(type.name), tag } };
}
