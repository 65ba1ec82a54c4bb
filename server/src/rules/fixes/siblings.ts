// Names a new class, or its tag, as its siblings and their tags are named.
import type { Tag } from '../../model/declaration';
import { groupBy } from '../../model/groups';
import { qualify, simpleNameOf } from '../../model/names';
import type { Type } from '../../model/types';
import { classNameFrom, namespaceOfType } from './declaring';

export interface Sibling {
  readonly type: Type;
  readonly tag?: Tag;
}

type Affixes = readonly [prefix: string, suffix: string];

const wordsOf = (name: string): string[] => name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}_]+/gu) ?? [];

/** From the telling part of a class's name to its tag. Of those that explain the siblings equally well, the first is taken. */
const TAG_STYLES: readonly ((stem: string) => string)[] = [
  (stem) => stem,
  (stem) => stem.charAt(0).toLowerCase() + stem.slice(1),
  ...['', '-', '_', '.'].map((joint) => (stem: string) => wordsOf(stem).join(joint).toLowerCase()),
  (stem) => wordsOf(stem).join('_').toUpperCase(),
];

/** The full name for the class of a tag: `Chat.ShoutStep` for "shout", beside `Chat.SayStep` for "say". */
export function classNameLike(siblings: readonly Sibling[], tag: string, base: Type): string {
  const isShouted = [{ tag }, ...siblings].every((each) => !/\p{Ll}/u.test(String(each.tag)));
  const word = classNameFrom(isShouted && siblings.length > 0 ? tag.toLowerCase() : tag);
  const [prefix, suffix] = affixesOf(siblings);
  const namespace = mostCommon(siblings.map(({ type }) => namespaceOfType(type)).filter((each) => each !== ''));
  const name = (word.startsWith(prefix) ? '' : prefix) + word + (word.endsWith(suffix) ? '' : suffix);
  return qualify(namespace ?? namespaceOfType(base), /^\p{L}/u.test(word) ? name : word);
}

/** Undefined when the siblings' tags are neither names nor numbers, or when one of them has that tag. */
export function tagLike(siblings: readonly Sibling[], type: Type): Tag | undefined {
  const tags = siblings.flatMap(({ tag }) => tag ?? []);
  if (tags.length > 0 && tags.every((tag) => typeof tag === 'number')) return tags.reduce((a, b) => Math.max(a, b)) + 1;
  if (tags.length === 0 || !tags.every((tag) => typeof tag === 'string')) return undefined;
  const [prefix, suffix] = affixesOf(siblings);
  const stemOf = (each: Type): string => {
    const name = nameOf(each);
    const rest = name.startsWith(prefix) ? name.slice(prefix.length) : name;
    return (rest.endsWith(suffix) ? rest.slice(0, rest.length - suffix.length) : rest) || name;
  };
  const scores = TAG_STYLES.map((style) => siblings.filter((each) => style(stemOf(each.type)) === each.tag).length);
  const best = Math.max(...scores);
  const tag = TAG_STYLES[best > 0 ? scores.indexOf(best) : Number(/^\p{Ll}/u.test(tags[0]))](stemOf(type));
  return tags.includes(tag) ? undefined : tag;
}

/** What most siblings have around their tag; or, where the tags are no part of their names, the word that they end in. */
function affixesOf(siblings: readonly Sibling[]): Affixes {
  const pairs = siblings.map(({ type, tag }): Affixes => {
    const name = nameOf(type);
    const word = typeof tag === 'string' ? classNameFrom(tag.split(/[:,]/)[0]).toLowerCase() : '';
    const at = word === '' ? -1 : name.toLowerCase().indexOf(word);
    const suffix = name.slice(at + word.length);
    if (at >= 0 && !/^\p{Ll}/u.test(suffix) && !/^\p{Ll}/u.test(name.slice(at))) return [name.slice(0, at), suffix];
    return ['', siblings.length > 1 ? (wordsOf(name).slice(1).at(-1) ?? '') : ''];
  });
  return [mostCommon(pairs.map(([prefix]) => prefix)) ?? '', mostCommon(pairs.map(([, suffix]) => suffix)) ?? ''];
}

/** That which more than half have. */
function mostCommon(items: readonly string[]): string | undefined {
  return [...groupBy(items, (item) => [item])].find(([, alike]) => alike.length * 2 > items.length)?.[0];
}

function nameOf({ declaration, name }: Type): string {
  return simpleNameOf(declaration?.name ?? name);
}
