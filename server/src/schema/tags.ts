// Which values are accepted as a tag or hint: the listed ones, and the other spellings that turn out to be read too.
import { escapeRegExp } from '../model/regExp';
import type { Tag } from '../model/declaration';
import { PADDED_INTEGER } from '../serializers/values/numbers';
import { beingOneOf } from './fork';
import { ANYTHING, either, ofKinds, offering, type Kinds, type Schema } from './jsonSchema';
import { ANY_CASE, leewayOf, oneOf, shortFormsOf, someOf, spelt, swapped, type Leeway } from './patterns';
import { INTEGER_TEXT } from './scalars';
import { DATE, quote, STRANGE } from './site';

export type TakesTag = (json: string) => boolean;

export interface TagList {
  /** For an editor to complete. */
  readonly offered: readonly { readonly value: Tag; readonly description?: string }[];
  /** Every value that is known to be read, but for the names of types. */
  readonly known: readonly Tag[];
  /** A pattern for the strings that name types. */
  readonly names?: string;
  /** False when other values than these may be read. */
  readonly isComplete: boolean;
}

/** What code commonly cuts off a tag before it compares it. */
const LEADS = ['', '.', '/', ':', '_', '-'].map((joint) => STRANGE + joint);
const TAILS = ['', ', ', '.', '/', ':', '_', '-', ' '].map((joint) => joint + STRANGE);

/** `others` says what holds for the kinds that are no tags. */
export function tagSchema({ offered, known, names, isComplete }: TagList, takes: TakesTag, others: Kinds = {}): Schema {
  const ifTaken = (...samples: string[]): Schema | undefined =>
    !isComplete || samples.some(takes) ? ANYTHING : undefined;
  const numbers = known.filter((tag) => typeof tag === 'number');
  const shown = new Set(offered.map(({ value }) => value));
  const unshown = numbers.filter((tag) => !shown.has(tag));
  const kinds: Kinds = {
    object: ifTaken('{}'),
    array: ifTaken('[]'),
    string: ifTaken(quote(STRANGE)) ?? stringsTaken(known, names, takes),
    number: isComplete ? numbersTaken(numbers, unshown, takes) : ANYTHING,
    boolean: ifTaken('true', 'false'),
    null: ifTaken('null'),
    ...others,
  };
  if (kinds.string?.pattern === exactly([...shown].filter((tag) => typeof tag === 'string'))) delete kinds.string;
  return ofKinds(kinds, offering(offered));
}

/** Code may treat the numbers that do not fit the type of its tags in another way than those that are no tag. */
const BANDS: readonly (readonly [band: Schema, ...samples: number[]])[] = [
  [{ minimum: 0, maximum: 127 }, 113, 109],
  [{ minimum: 128, maximum: 2 ** 31 - 1 }, 30103, 251],
  [{ minimum: 2 ** 31 }, 5e9],
  [{ maximum: -1 }, -113, -5e9],
];

/** `unshown` are accepted as ranges, which an editor does not complete. */
function numbersTaken(known: readonly number[], unshown: readonly number[], takes: TakesTag): Schema | undefined {
  const bands = BANDS.filter(([, ...samples]) => samples.some((each) => !known.includes(each) && takes(quote(each))));
  const takesFractions = takes(quote((known.at(0) ?? 0) + 0.25));
  if (bands.length === BANDS.length) return ANYTHING;
  const options = [
    ...bands.map(([band]) => band),
    ...unshown.map((tag) => ({ minimum: tag, maximum: tag })),
    ...(takesFractions ? [{ not: { type: 'number', multipleOf: 1 } } as const] : []),
  ];
  return options.length > 0 ? either(options) : undefined;
}

function exactly(words: readonly string[]): string {
  return `^${oneOf(words.map(escapeRegExp))}$`;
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

function stringsTaken(known: readonly Tag[], names: string | undefined, takes: TakesTag): Schema | undefined {
  const texts = known.filter((tag) => typeof tag === 'string');
  const takesAny = (words: readonly string[], respell: (word: string) => string[]): boolean =>
    someOf(words).some((word) => respell(word).some((written) => takes(quote(written))));
  const numerals = texts.filter((word) => PADDED_INTEGER.test(word));
  const isParsed = takesAny(numerals, (word) => [word.replace(/\d/, '0$&')]);
  const words = isParsed ? texts.filter((word) => !numerals.includes(word)) : texts;
  const listed = new Set(words.map((word) => word.toLowerCase()));
  const isCompleted = takesAny(words, (word) => shortFormsOf(word).filter((form) => !listed.has(form.toLowerCase())));
  if (isCompleted && names === undefined) return ANYTHING;
  const leeway = tagLeeway(words, takes);
  const edge = (
    open: (word: string) => string[],
    padded: (word: string) => string,
    pad: string,
    closed: string,
  ): string => (takesAny(words, open) ? '' : takesAny(words, (word) => [padded(word), ` ${word} `]) ? pad : closed);
  const start = edge(
    (word) => LEADS.map((lead) => lead + word),
    (word) => ` ${word}`,
    String.raw`^\s*`,
    '^',
  );
  const end = edge(
    (word) => [`, ${word}`, ...TAILS].map((tail) => word + tail),
    (word) => `${word} `,
    String.raw`\s*$`,
    '$',
  );
  const patterns = [
    ...(words.length > 0 ? [start + oneOf(words.map((word) => spelt(word, leeway))) + end] : []),
    ...(names === undefined ? [] : [names]),
    ...(isParsed ? [INTEGER_TEXT] : []),
    ...(takes(DATE) ? [String.raw`^(?:\d{4}-\d\d-\d\dT|/Date\()`] : []),
    ...(takes('""') || takes('" "') ? [String.raw`^\s*$`] : []),
  ];
  return patterns.length > 0 ? { pattern: patterns.join('|') } : undefined;
}

/** A tag may be converted to the type that the code compares it as. */
export function conversionsOf(tag: Tag): Tag[] {
  if (typeof tag !== 'string') return [tag, String(tag)];
  return PADDED_INTEGER.test(tag) ? [tag, Number(tag)] : [tag];
}
