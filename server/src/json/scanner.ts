// Reads the tokens of JSON and of its loose dialects, noting each departure from the standard.
import { ESCAPED, UNCLOSED, type FlawKind, type JsonKind, type SyntaxFlaw } from './tree';

export const END = -1;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
const SPACE = 0x20;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SLASH = 0x2f;
const STAR = 0x2a;
const BACKSLASH = 0x5c;
const ZERO = 0x30;
const NINE = 0x39;

const VALID_ESCAPE = /["\\/bfnrt]|u[0-9a-fA-F]{4}/y;
const AFTER_VALUE = /\s*(?:[,}\]]|$)/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const LOOSE_NUMBERS: readonly (readonly [RegExp, FlawKind])[] = [
  [/^-?0\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/, 'leading-zero'],
  [/^0[xX][0-9a-fA-F]+$/, 'hex-number'],
  [/^(?:NaN|-?Infinity)$/, 'non-finite-number'],
  [/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/, 'loose-number'],
];
/** Json.NET's `new Date(976623132000)`, which is one value. */
const CONSTRUCTOR = /new\s+\w+\s*\([^()]{0,200}\)/y;
const ENDS_WORD = new Uint8Array(128).map((_, code) =>
  code <= SPACE || '",:[]{}/'.includes(String.fromCharCode(code)) ? 1 : 0,
);

export class Scanner {
  position = 0;
  /** Where reading stops: the end of the text, or of one line of JSON Lines. */
  limit: number;
  readonly flaws: SyntaxFlaw[] = [];

  constructor(readonly text: string) {
    this.limit = text.length;
    // Some editors hand over the byte order mark with the text.
    if (text.startsWith('\uFEFF')) this.position = 1;
  }

  flaw(kind: FlawKind, start: number, end: number): void {
    const last = this.flaws.at(-1);
    // A run of junk is one flaw, so that a binary file does not yield millions.
    if (last?.kind === kind && last.end === start && kind !== 'comment')
      this.flaws[this.flaws.length - 1] = { ...last, end };
    else this.flaws.push({ kind, start, end });
  }

  /** Skips white space and comments, and returns the next character's code, or END. */
  peek(): number {
    const { text, limit } = this;
    let position = this.position;
    while (position < limit) {
      const code = text.charCodeAt(position);
      if (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB) {
        position++;
      } else if (code === SLASH && this.startsComment(position)) {
        position = this.skipComment(position);
      } else if ((code < SPACE || code > 0x7f) && /\s/.test(text[position])) {
        this.flaw('odd-whitespace', position, ++position);
      } else {
        this.position = position;
        return code;
      }
    }
    this.position = limit;
    return END;
  }

  /** Reads the string that starts here, and returns its node flags. */
  string(): number {
    const { text, limit } = this;
    const start = this.position;
    const quote = text.charCodeAt(start);
    let flags = 0;
    let spansLines = false;
    let position = start + 1;
    for (; position < limit; position++) {
      const code = text.charCodeAt(position);
      if (code === quote) {
        this.position = position + 1;
        if (quote === APOSTROPHE) this.flaw('single-quotes', start, this.position);
        return flags;
      }
      if (code === BACKSLASH) {
        flags |= ESCAPED;
        position = this.skipEscape(position, quote);
      } else if (code < SPACE) {
        if ((code === LINE_FEED || code === RETURN) && !(spansLines ||= this.closesLater(position, text[start]))) break;
        this.flaw('control-character', position, position + 1);
      }
    }
    this.position = Math.min(position, limit);
    this.flaw('unclosed-string', start, this.position);
    return flags | UNCLOSED;
  }

  /** Reads a run of unquoted text, and says whether it was all digits. It is empty at punctuation. */
  word(): boolean {
    const { text, limit } = this;
    let position = this.position;
    let allDigits = true;
    for (; position < limit; position++) {
      const code = text.charCodeAt(position);
      if (code >= ZERO && code <= NINE) continue;
      if (code < 128 ? ENDS_WORD[code] === 1 : /\s/.test(text[position])) break;
      allDigits = false;
    }
    this.position = position;
    return allDigits;
  }

  /** What the word just read is, as a value. */
  classifyWord(start: number, allDigits: boolean): JsonKind {
    if (allDigits && (this.position - start === 1 || this.text.charCodeAt(start) !== ZERO)) return 'number';
    const word = this.text.slice(start, this.position);
    if (word === 'true' || word === 'false') return 'boolean';
    if (word === 'null') return 'null';
    if (NUMBER.test(word)) return 'number';
    CONSTRUCTOR.lastIndex = start;
    if (word === 'new' && CONSTRUCTOR.test(this.text) && CONSTRUCTOR.lastIndex <= this.limit)
      this.position = CONSTRUCTOR.lastIndex;
    const loose = LOOSE_NUMBERS.find(([pattern]) => pattern.test(word));
    this.flaw(loose?.[1] ?? 'bare-word', start, this.position);
    return loose ? 'number' : 'word';
  }

  private startsComment(position: number): boolean {
    const next = this.text.charCodeAt(position + 1);
    return next === SLASH || next === STAR;
  }

  private skipComment(start: number): number {
    const { text, limit } = this;
    let end = start + 2;
    if (text.charCodeAt(start + 1) === SLASH) {
      while (end < limit && text.charCodeAt(end) !== LINE_FEED && text.charCodeAt(end) !== RETURN) end++;
      this.flaw('comment', start, end);
      return end;
    }
    while (end + 1 < limit && !(text.charCodeAt(end) === STAR && text.charCodeAt(end + 1) === SLASH)) end++;
    const isClosed = end + 1 < limit;
    this.flaw(isClosed ? 'comment' : 'unclosed-comment', start, isClosed ? end + 2 : limit);
    return isClosed ? end + 2 : limit;
  }

  /** Returns the position of the last character that the backslash protects. */
  private skipEscape(backslash: number, quote: number): number {
    VALID_ESCAPE.lastIndex = backslash + 1;
    const next = this.text.charCodeAt(backslash + 1);
    if (next !== quote && !VALID_ESCAPE.test(this.text))
      this.flaw('bad-escape', backslash, Math.min(backslash + 2, this.limit));
    return next === LINE_FEED || next === RETURN ? backslash : backslash + 1;
  }

  /** Tells a string that runs over several lines, which some readers take, from one that is still being typed. */
  private closesLater(position: number, quote: string): boolean {
    for (let at = position; at < this.limit; at++) {
      if (this.text[at] === '\\') {
        at++;
      } else if (this.text[at] === quote) {
        AFTER_VALUE.lastIndex = at + 1;
        return AFTER_VALUE.test(this.text);
      }
    }
    return false;
  }
}
