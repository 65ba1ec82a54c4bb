// The words of C#, each kept once. Equal words then compare by address, and none holds on to the text that it was cut from.
import { MOST } from '../limits';

export interface Word {
  readonly text: string;
  readonly isName: boolean;
}

/** Outside strings and comments, all beyond ASCII is a space or belongs to a name. Unicode's own classes compile slowly. */
export const NAME_START = '[^\\s\\0-@[\\]^`{-\\x7f]';
export const NAME_PART = '[^\\s\\0-/:-@[\\]^`{-\\x7f]';

const IDENTIFIER = new RegExp(`^@?${NAME_START}`);
const RESERVED: ReadonlySet<string> = new Set(
  (
    'as base break case catch checked class const continue default delegate do else false finally fixed for foreach ' +
    'goto if in is lock new null operator out params ref return sizeof stackalloc static switch this throw true try ' +
    'typeof unchecked unsafe using while'
  ).split(' '),
);

const known = new Map<string, Word>();

export function wordOf(written: string): Word {
  const earlier = known.get(written);
  if (earlier) return earlier;
  if (!IDENTIFIER.test(written) && written.length > 3) return { text: written, isName: false };
  if (known.size >= MOST.words) known.clear();
  // The engine keeps one copy of each key, which is also that of the same literal in our code.
  const holder = Object.create(null) as Record<string, true>;
  holder[written] = true;
  const text = Object.keys(holder)[0];
  const word = { text, isName: IDENTIFIER.test(text) && !RESERVED.has(text) };
  known.set(text, word);
  return word;
}
