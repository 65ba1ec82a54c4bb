// Finds the name that a slip of the fingers would explain: a letter added, left out, changed or moved.
import { distance } from 'fastest-levenshtein';
import { cached, groupBy, memoized } from './groups';
import { MOST_COMPARED } from './nameIndex';
import { detached, withoutStyle } from './names';
import type { ClassType, EnumType } from './types';

/** Shorter names are all a slip apart, and longer texts are no names. */
const LENGTH = { least: 3, short: 4, long: 8, most: 100 };
/** The files of a folder repeat their words, but an index lives through any number of edits. */
const MOST_ANSWERS = 2000;

export class SlipIndex {
  private byLength: ReadonlyMap<number, string[]> | undefined;
  /** By the length of the names, of which a question needs three. */
  private readonly byRemainder = new Map<number, ReadonlyMap<string, string[]>>();
  private readonly answers = new Map<string, readonly string[]>();
  private byEnds: ReadonlyMap<string, string[]> | undefined;

  /** Most are never asked, so the names are gone through at the first question. */
  constructor(private readonly names: Iterable<string>) {}

  /** None for a name that is here in another style. */
  meantBy(written: string): readonly string[] {
    if (this.answers.size > MOST_ANSWERS) this.answers.clear();
    return this.answers.get(written) ?? cached(this.answers, detached(written), () => this.search(written));
  }

  private leaving(rest: string, length: number): readonly string[] {
    const byLength = (this.byLength ??= groupBy(new Set(this.names), (name) => [withoutStyle(name).length]));
    const index = (): Map<string, string[]> =>
      groupBy(byLength.get(length) ?? [], (name) => remaindersOf(withoutStyle(name)));
    return cached(this.byRemainder, length, index).get(rest) ?? [];
  }

  private search(written: string): string[] {
    const plain = withoutStyle(written);
    if (this.leaving(plain, plain.length).length > 0) return [];
    const near = [
      ...new Set(
        remaindersOf(plain).flatMap((rest) =>
          this.leaving(rest, rest.length).concat(this.leaving(rest, rest.length + 1)),
        ),
      ),
    ];
    const isOneSlip = (name: string): boolean => distance(plain, name) === 1 || lettersOf(plain) === lettersOf(name);
    const slips = near.filter((name) => isOneSlip(withoutStyle(name)));
    return (slips.length > 0 ? slips : this.twoLettersFrom(plain)).filter((name) => !isOtherName(written, name));
  }

  /** Only in a long name, and not at its start or end, where two letters make another word: `unlocked`, `conditional`. */
  private twoLettersFrom(plain: string): string[] {
    const endsOf = (word: string): string[] => (word.length < LENGTH.long ? [] : [word.slice(0, 2) + word.slice(-1)]);
    const byEnds = (this.byEnds ??= groupBy(new Set(this.names), (name) => endsOf(withoutStyle(name))));
    const alike = endsOf(plain.slice(0, LENGTH.most)).flatMap((ends) => byEnds.get(ends) ?? []);
    return (alike.length > MOST_COMPARED ? [] : alike).filter((name) => distance(plain, withoutStyle(name)) === 2);
  }
}

/** Digits make a series, and punctuation a convention. A short word takes little to become another: `maxX`, `maxY`. */
function isOtherName(one: string, other: string): boolean {
  const [own, others] = [one, other].map((name) =>
    (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+/gu) ?? []).map(withoutStyle),
  );
  if (own.join('') === others.join('')) return true;
  const isOtherWord = (word: string, at: number): boolean => {
    const other = others[at];
    if (lettersOf(word) === lettersOf(other)) return false;
    const isShort = word.length <= LENGTH.short && word.length === other.length;
    return isShort || (word.length < LENGTH.long && distance(word, other) > 1);
  };
  return own.length === others.length && own.some(isOtherWord);
}

function lettersOf(word: string): string {
  return [...word].sort().join('');
}

export const memberSlipsOf = memoized((type: ClassType | EnumType): SlipIndex => {
  const skipped = type.kind === 'class' ? type.ignoredMembers.values() : [];
  return new SlipIndex([...type.members.values(), ...skipped].map(({ name }) => name));
});

/** The meant name in the naming style of the written one, as the program's naming policy may be unknown. */
export function respelt(written: string, meant: string): string {
  const remainders = remaindersOf(meant);
  // A separator that only the written name has is its style, and not the slip.
  const isSeparated = /[-_]/.test(written) && !/[-_]/.test(meant);
  if (!isSeparated && remaindersOf(written).some((rest) => remainders.includes(rest))) return meant;
  const [from, to] = [withoutStyle(written), withoutStyle(meant)];
  let [head, tail] = [0, 0];
  while (head < from.length && from[head] === to[head]) head++;
  while (head + tail < Math.min(from.length, to.length) && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  const letters = [...written.matchAll(/[^-_]/g)].map(({ index }) => index);
  const start = letters[head] ?? written.length;
  const end = head + tail < from.length ? letters[from.length - tail - 1] + 1 : start;
  const middle = to.slice(head, to.length - tail);
  return written.slice(0, start) + (/\p{Ll}/u.test(written) ? middle : middle.toUpperCase()) + written.slice(end);
}

/** The texts that a tag or hint was perhaps meant to be: as a whole, or in the class's name alone. */
export function tagsMeantBy(written: string, index: SlipIndex): string[] {
  const [, before = '', name = '', after = ''] = /^([^,:`[]*[.+])?([^,:`[]*)(.*)$/s.exec(written) ?? [];
  const byName = name === written ? [] : index.meantBy(name).map((each) => before + respelt(name, each) + after);
  return [...byName, ...index.meantBy(written).map((each) => respelt(written, each))];
}

/** Two words that are a slip apart are the same after each has lost at most one letter. */
function remaindersOf(word: string): string[] {
  if (word.length < LENGTH.least || word.length > LENGTH.most) return [];
  const remainders = [word];
  for (let at = 0; at < word.length; at++) remainders.push(word.slice(0, at) + word.slice(at + 1));
  return remainders;
}
