// Which values are accepted as a tag or hint: the listed ones, and the other spellings that turn out to be read too.
import type { Tag } from '../model/declaration';
import { PADDED_INTEGER } from '../serializers/values/numbers';
import { beingOneOf } from './fork';
import { ANYTHING, either, ofKinds, offering, type Kinds, type Schema } from './jsonSchema';
import { ANY_CASE, escaped, leewayOf, oneOf, someOf, spelt, swapped, type Leeway } from './patterns';
import { INTEGER_TEXT } from './scalars';
import { quote, STRANGE, STRANGE_NUMBER } from './site';

export type TakesTag = (json: string) => boolean;

export interface TagList {
  /** For an editor to complete. */
  readonly offered: readonly { readonly value: Tag; readonly description?: string }[];
  /** Every value that is known to be read, but for the names of types. */
  readonly known: readonly Tag[];
  /** Patterns for the strings that name types. */
  readonly names?: readonly string[];
  /** False when other values than these may be read. */
  readonly isComplete: boolean;
}

/** What code commonly cuts off a tag before it compares it. */
const LEADS = [' ', ...['', '.', '/', ':', '_', '-'].map((joint) => STRANGE + joint)];
const TAILS = [' ', ...['', ', ', '.', '/', ':', '_', '-', ' '].map((joint) => joint + STRANGE)];

/** `others` says what holds for the kinds that are no tags. */
export function tagSchema(
  { offered, known, names = [], isComplete }: TagList,
  takes: TakesTag,
  others: Kinds = {},
): Schema {
  const ifTaken = (...samples: string[]): Schema | undefined =>
    !isComplete || samples.some(takes) ? ANYTHING : undefined;
  const numbers = known.filter((tag) => typeof tag === 'number');
  const kinds: Kinds = {
    object: ifTaken('{}'),
    array: ifTaken('[]'),
    string: ifTaken(quote(STRANGE)) ?? stringsTaken(known, names, takes),
    number: ifTaken(quote(STRANGE_NUMBER), quote((numbers.at(0) ?? STRANGE_NUMBER) + 0.25)),
    boolean: ifTaken('true', 'false'),
    null: ifTaken('null'),
    ...others,
  };
  const shown = new Set(offered.map(({ value }) => value));
  const unshown = kinds.number ? [] : numbers.filter((tag) => !shown.has(tag));
  // A range is not completed, as a constant would be.
  if (unshown.length > 0) kinds.number = { anyOf: unshown.map((tag) => ({ minimum: tag, maximum: tag })) };
  if (kinds.string?.pattern === exactly([...shown].filter((tag) => typeof tag === 'string'))) delete kinds.string;
  return ofKinds(kinds, offering(offered));
}

function exactly(words: readonly string[]): string {
  return `^${oneOf(words.map(escaped))}$`;
}

/** Makes the condition under which a value is surely read as one of some of the known tags. */
export function selecting(known: readonly Tag[], takes: TakesTag): (tags: readonly Tag[]) => Schema {
  const words = known.filter((tag) => typeof tag === 'string');
  const isUnique = new Set(words.map((word) => word.toLowerCase())).size === words.length;
  // Where every value is taken, that one in another case is says nothing.
  const anyCase = isUnique && !takes(quote(STRANGE)) && someOf(words).every((word) => takes(quote(swapped(word))));
  return (tags) => {
    const own = anyCase ? tags.filter((tag) => typeof tag === 'string' && swapped(tag) !== tag) : [];
    const rest = tags.filter((tag) => !own.includes(tag));
    const pattern = `^${oneOf(own.map((tag) => spelt(String(tag), ANY_CASE)))}$`;
    return either([
      ...(own.length > 0 ? [{ type: 'string', pattern } as const] : []),
      ...(rest.length > 0 ? [beingOneOf(rest)] : []),
    ]);
  };
}

/** A spelling that is itself on the list shows nothing. */
function tagLeeway(words: readonly string[], takes: TakesTag): Leeway {
  const listed = new Set(words);
  return leewayOf(words, (written) => !listed.has(written) && takes(quote(written)));
}

function stringsTaken(known: readonly Tag[], names: readonly string[], takes: TakesTag): Schema | undefined {
  const words = known.filter((tag) => typeof tag === 'string');
  const leeway = tagLeeway(words, takes);
  const takesAny = (around: (word: string) => string[]): boolean =>
    someOf(words).some((word) => around(word).some((written) => takes(quote(written))));
  const edge = (
    anchor: string,
    [space, ...others]: readonly string[],
    joined: (word: string, affix: string) => string,
  ): string => {
    if (takesAny((word) => others.map((affix) => joined(word, affix)))) return '';
    return takesAny((word) => [joined(word, space)]) ? joined('\\s*', anchor) : anchor;
  };
  const start = edge('^', LEADS, (word, lead) => lead + word);
  const end = takesAny((word) => [`${word}, ${word}`]) ? '' : edge('$', TAILS, (word, tail) => word + tail);
  const patterns = [
    ...(words.length > 0 ? [start + oneOf(words.map((word) => spelt(word, leeway))) + end] : []),
    ...names,
    ...(takesAny((word) => (PADDED_INTEGER.test(word) ? [` ${word}`, word.replace(/\d/, '0$&')] : []))
      ? [INTEGER_TEXT]
      : []),
    ...(takes('""') || takes('" "') ? [String.raw`^\s*$`] : []),
  ];
  return patterns.length > 0 ? { pattern: patterns.join('|') } : undefined;
}

/** A tag may be converted to the type that the code compares it as. */
export function conversionsOf(tag: Tag): Tag[] {
  if (typeof tag !== 'string') return [tag, String(tag)];
  return PADDED_INTEGER.test(tag) ? [tag, Number(tag)] : [tag];
}
