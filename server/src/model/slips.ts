// Finds the name that a slip of the fingers would explain: a letter added, left out, changed or moved.
import { groupBy, memoized } from './groups';
import { withoutStyle } from './names';
import type { ClassType, EnumType } from './types';

/** Shorter names are all a slip apart, and longer texts are no names. */
const LENGTH = { least: 3, most: 100 };

export class SlipIndex {
  private readonly byRemainder: ReadonlyMap<string, string[]>;

  constructor(names: Iterable<string>) {
    this.byRemainder = groupBy(new Set(names), (name) => remaindersOf(withoutStyle(name)));
  }

  /** None for a name that is here in another style. Names that differ only by digits are a series, and no slip. */
  meantBy(written: string): string[] {
    const plain = withoutStyle(written);
    const near = [...new Set(remaindersOf(plain).flatMap((rest) => this.byRemainder.get(rest) ?? []))];
    if (near.some((name) => withoutStyle(name) === plain)) return [];
    return near.filter((name) => withoutStyle(name).replace(/\d/g, '') !== plain.replace(/\d/g, ''));
  }
}

export const memberSlipsOf = memoized((type: ClassType | EnumType): SlipIndex => {
  const skipped = type.kind === 'class' ? type.ignoredMembers.values() : [];
  return new SlipIndex([...type.members.values(), ...skipped].map(({ name }) => name));
});

/** Two words are a slip apart when they are the same after each has lost at most one letter. */
function remaindersOf(word: string): string[] {
  if (word.length < LENGTH.least || word.length > LENGTH.most) return [];
  return [word, ...Array.from(word, (_, at) => word.slice(0, at) + word.slice(at + 1))];
}
