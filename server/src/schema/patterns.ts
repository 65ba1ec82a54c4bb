// Regular expressions for names and tags, in the syntax that JavaScript, .NET and Java share. None has a flag.
import { capitalized } from '../model/names';
import { escapeRegExp } from '../model/regExp';
import { SCHEMA_LIMITS } from './limits';

/** How else a word may be written. */
export interface Leeway {
  readonly anyCase: boolean;
  /** `-`, `_` and spaces count for nothing. */
  readonly anySeparators: boolean;
}

export const EXACT: Leeway = { anyCase: false, anySeparators: false };
export const ANY_CASE: Leeway = { anyCase: true, anySeparators: false };

const SEPARATORS = ['_', '-', ' '];

export function oneOf(patterns: readonly string[]): string {
  const distinct = [...new Set(patterns)];
  return distinct.length === 1 ? distinct[0] : `(?:${distinct.join('|')})`;
}

export function spelt(word: string, { anyCase, anySeparators }: Leeway): string {
  const letters = [...word].filter((letter) => !anySeparators || !SEPARATORS.includes(letter));
  const patterns = letters.map((letter) => (anyCase ? inAnyCase(letter) : escapeRegExp(letter)));
  return anySeparators ? ['', ...patterns, ''].join('[-_ ]*') : patterns.join('');
}

function inAnyCase(letter: string): string {
  const cases = new Set(
    [letter, letter.toUpperCase(), letter.toLowerCase()].filter((each) => each.length === letter.length),
  );
  return cases.size > 1 ? `[${[...cases].sort().join('')}]` : escapeRegExp(letter);
}

/** Finds out by trying. What holds for one of the words is granted to all. */
export function leewayOf(words: readonly string[], isTakenFor: (written: string, word: string) => boolean): Leeway {
  const takesAny = (respell: (word: string) => string[]): boolean =>
    someOf(words).some((word) => respell(word).some((written) => written !== word && isTakenFor(written, word)));
  if (takesAny(otherStylesOf)) return { anyCase: true, anySeparators: true };
  return {
    anyCase: takesAny(otherCasesOf),
    anySeparators: takesAny((word) => [
      word.replace(/[-_ ]/g, ''),
      ...SEPARATORS.map((separator) => word.slice(0, 1) + separator + word.slice(1)),
    ]),
  };
}

function wordsOf(name: string): string[] {
  return name.split(/[-_ ]|(?<=[\p{Ll}\d])(?=\p{Lu})/u).filter((word) => word !== '');
}

/** As naming policies would write it, where that changes both the case and the separators. */
export function otherStylesOf(name: string): string[] {
  const words = wordsOf(name).map((word) => word.toLowerCase());
  if (words.length < 2) return [];
  const pascal = words.map(capitalized).join('');
  const styles = [
    ...SEPARATORS.map((each) => words.join(each)),
    words.join('_').toUpperCase(),
    pascal,
    words[0] + pascal.slice(words[0].length),
  ];
  const isSeparated = (text: string): boolean => /[-_ ]/.test(text);
  return styles.filter((style) => isSeparated(style) !== isSeparated(name));
}

/** Without its first or last word or letter, which code may supply. */
export function shortFormsOf(name: string): string[] {
  const words = wordsOf(name);
  const [first = '', last = ''] = [words.at(0), words.at(-1)];
  const forms = [name.slice(1), name.slice(0, -1), name.slice(first.length), name.slice(0, name.length - last.length)];
  return forms.map((form) => form.replace(/^[-_ ]|[-_ ]$/, '')).filter((form) => form.length > 1 && form !== name);
}

export function otherCasesOf(word: string): string[] {
  const cases = [word.toLowerCase(), word.toUpperCase(), swapped(word.slice(0, 1)) + word.slice(1)];
  return [...new Set(cases)].filter((each) => each !== word);
}

export function swapped(text: string): string {
  return text.replace(/./gu, (letter) =>
    letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase(),
  );
}

/** Evenly spread over a long list. */
export function someOf<Item>(items: readonly Item[]): Item[] {
  const step = Math.ceil(items.length / SCHEMA_LIMITS.wordsRespelt);
  return items.filter((_, index) => index % step === 0);
}

/** The name in any case, and with one letter added, dropped or changed, or two swapped. The first is in either case. */
export function slipsOf(name: string): string[] {
  const [first, ...rest] = name;
  const { shortestSlipped, longestSlipped } = SCHEMA_LIMITS;
  if (name.length < shortestSlipped || name.length > longestSlipped) return [spelt(name, ANY_CASE)];
  const letters = [inAnyCase(first), ...rest.map(escapeRegExp)];
  return [spelt(name, ANY_CASE), withOneSlip(letters), `${letters.join('')}.`];
}

/** The slip lies in one half or the other, which keeps the pattern from growing with the square of the name. */
function withOneSlip(letters: readonly string[]): string {
  if (letters.length === 1) return `.?${letters[0]}?`;
  const [left, right] = [letters.slice(0, letters.length >> 1), letters.slice(letters.length >> 1)];
  const crossed = [...left.slice(0, -1), right[0], ...left.slice(-1), ...right.slice(1)];
  return oneOf([withOneSlip(left) + right.join(''), left.join('') + withOneSlip(right), crossed.join('')]);
}

/** A pattern for whole keys that leaves the declared ones to `properties`, as strict validators demand. */
export function keysMatching(pattern: string, declared: readonly string[]): string {
  const expression = new RegExp(`^${pattern}`, 'u');
  const matched = declared.filter((name) => expression.test(name));
  return matched.length > 0 ? `^(?!${oneOf(matched.map(escapeRegExp))}$)${pattern}` : `^${pattern}`;
}
