// A cursor over the tokens of a stretch of masked code.
import type { Span } from '../../../json/tree';
import { MOST } from '../limits';
import { endOfBlock } from '../mask';
import { unescaped } from '../stringToken';
import { NAME_PART, NAME_START, wordOf } from './words';

class ParseFailure extends Error {}

/** One instance serves, as the parser backs out of many guesses and a stack trace costs. */
const FAILURE = new ParseFailure('The code does not parse.');
/** `>` always stands alone, because it also closes type arguments. */
const TOKEN = new RegExp(
  [
    '"_*"(?:[uU]8)?',
    `@?${NAME_START}${NAME_PART}*`,
    '0[xXbB][\\da-fA-F_]+[ulUL]*',
    '(?:\\d[\\d_]*(?:\\.\\d[\\d_]*)?|\\.\\d[\\d_]*)(?:[eE][+-]?\\d+)?[ulfdmULFDM]*',
    '\\?\\?=?|<<=?|[=-]>|\\.\\.|::|\\+\\+|--|&&|\\|\\||[-+*/%&|^!=<]=|\\S',
  ].join('|'),
  'g',
);

/** Most names have no type arguments, and an empty list for each would take much of a tree's memory. */
export const NONE: readonly never[] = [];

export class Tokens {
  position = 0;
  /** Set on meeting `yield`, for the routine being read. */
  hasYield = false;
  /** The position of the `=>` that ends the label being read, and so starts no lambda. */
  armArrow = -1;
  private readonly words: string[] = [];
  private readonly areNames: boolean[] = [];
  private readonly starts: number[] = [];
  private depth = 0;
  private work = 0;

  /** `code` is the masked form of `text` from the offset `shift` on. */
  constructor(
    readonly text: string,
    code: string,
    shift: number,
    readonly skips?: (brace: number) => boolean,
  ) {
    for (let found = TOKEN.exec(code); found; found = TOKEN.exec(code)) {
      const word = wordOf(found[0]);
      this.words.push(word.text);
      this.areNames.push(word.isName);
      this.starts.push(found.index + shift);
      if (word.text === '{' && skips?.(found.index + shift))
        TOKEN.lastIndex = (endOfBlock(code, TOKEN.lastIndex) ?? code.length + 1) - 1;
    }
  }

  get start(): number {
    return this.starts[this.position] ?? this.end;
  }

  /** Of the last token taken. */
  get end(): number {
    const last = Math.min(this.position, this.words.length) - 1;
    return last < 0 ? 0 : this.starts[last] + this.words[last].length;
  }

  from(start: number): Span {
    return { start, end: this.end };
  }

  /** Gives a node that has just been read its span. */
  placed<const Node extends object>(start: number, node: Node): Node & Span {
    const placed = node as Node & { start: number; end: number };
    placed.start = start;
    placed.end = this.end;
    return placed;
  }

  /** Empty past the end. */
  peek(ahead = 0): string {
    const at = this.position + ahead;
    return at < this.words.length ? this.words[at] : '';
  }

  touchesNext(ahead: number): boolean {
    const at = this.position + ahead;
    return this.starts[at] + this.peek(ahead).length === this.starts[at + 1];
  }

  next(): string {
    return this.position < this.words.length ? this.words[this.position++] : this.fail();
  }

  take(word: string): boolean {
    return this.words[this.position] === word && ++this.position > 0;
  }

  expect(word: string): void {
    if (!this.take(word)) this.fail();
  }

  isName(ahead = 0): boolean {
    return this.areNames[this.position + ahead] === true;
  }

  /** Backing out of a guess by a throw is slow, so the common guesses look first. */
  mayStartType(ahead = 0): boolean {
    return this.isName(ahead) || this.peek(ahead) === '(' || this.peek(ahead) === 'delegate';
  }

  name(): string {
    const word = this.isName() ? this.next() : this.fail();
    const name = word[0] === '@' ? word.slice(1) : word;
    return name.includes('\\') ? unescaped(name) : name;
  }

  /** The span of the next token. */
  get span(): Span {
    return { start: this.start, end: this.start + this.peek().length };
  }

  /** Items up to a closing token, with commas between them and perhaps after the last. */
  list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(closer)) {
      items.push(item());
      if (this.peek() !== closer) this.expect(',');
    }
    // A list that has grown keeps room for more, and its copy does not.
    return items.slice();
  }

  /** How far ahead the token after the bracket that opens at `ahead` lies. */
  pastBrackets(ahead: number): number {
    let at = ahead;
    let open = 0;
    do {
      const word = this.peek(at++);
      if (word === '') break;
      if (word === '(' || word === '[' || word === '{') open++;
      else if (word === ')' || word === ']' || word === '}') open--;
    } while (open > 0);
    return at;
  }

  /** Takes nothing when `read` fails or gives undefined. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const { position, depth } = this;
    try {
      const result = read();
      if (result !== undefined) return result;
    } catch (error) {
      if (error !== FAILURE) throw error;
    }
    this.position = position;
    this.depth = depth;
    return undefined;
  }

  /** Keeps nesting from overflowing the stack. */
  nested<Result>(read: () => Result): Result {
    if (++this.depth > MOST.nesting || ++this.work > MOST.workPerToken * (this.words.length + 1)) this.fail();
    const result = read();
    this.depth--;
    return result;
  }

  fail(): never {
    throw FAILURE;
  }
}
