// The lines of a hover that describe a type: its name and base, its comment, its members and its file.
import type { Origin } from '../model/declaration';
import { namespaceOf } from '../model/names';
import { isBuiltIn, type Member, type Type } from '../model/types';
import { code, few, LINE, PART_OF_LINE, sentence, text } from './markdown';
import { linkTo, type UrlOf } from './provenance';

/** Interfaces such as `IEquatable<T>` say nothing of what a class is in the data. */
export function isTelling(base: Type): boolean {
  return !isBuiltIn(base) || !/^I\p{Lu}/u.test(base.shortName);
}

export function heading(type: Type, bases: readonly Type[] = type.bases.filter(isTelling).slice(0, 1)): string {
  const isOwn = (type.declaration?.origins.length ?? 0) > 0;
  const namespace = isOwn && type.declaration ? namespaceOf(type.declaration.name) : '';
  const above = isOwn && bases.length > 0 ? ` : ${few(bases, shortNameOf, PART_OF_LINE, ', ')}` : '';
  return `**${text(type.shortName)}**${above}${namespace && ` · ${code(namespace)}`}`;
}

export function descriptionOf(type: Type): string | undefined {
  return type.declaration?.description && sentence(type.declaration.description);
}

/** `isFollowed`: we have read what its converter does. */
export function membersOf(type: Type, isFollowed = false): string | undefined {
  if (type.kind === 'enum') return few(type.members, ({ name }) => code(name), LINE, ' · ');
  if (type.kind !== 'class' || (type.converter && !isFollowed)) return undefined;
  const all = [...type.members.values()];
  const wordsOf = ({ name, type: { shortName }, required }: Member): string =>
    `${code(`${name}: ${shortName}`)}${required ? ' (required)' : ''}`;
  const inOrder = few(all, wordsOf, LINE, ' · ');
  if (!inOrder.endsWith(' more')) return inOrder;
  // When they do not all fit, the type's own and its required ones tell most.
  const telling = new Set([...type.requiredMembers, ...all.filter(({ owner }) => owner === type), ...all]);
  return few([...telling], wordsOf, LINE, ' · ');
}

export function shortNameOf({ shortName }: Type): string {
  return text(shortName);
}

export async function declaredIn(origin: Origin | undefined, urlOf: UrlOf): Promise<string | undefined> {
  return origin && `Declared in ${await linkTo(origin, urlOf)}`;
}
