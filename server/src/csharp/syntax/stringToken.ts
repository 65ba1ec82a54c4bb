// A string literal character by character: what each is written as, and how new text must be written in it.
import type { Span } from '../../json/tree';
import { endOfHole, maskOf } from './mask';

/** One UTF-16 code unit, or a hole of an interpolated string. The span is within the literal's source. */
export interface Character extends Span {
  /** Undefined for a hole. */
  readonly char: string | undefined;
}

const ESCAPE = /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{1,4}|.)/y;
const ESCAPES = new RegExp(ESCAPE, 'g');
/** The letters of escapes, and in the same order what they stand for. */
const ESCAPE_LETTERS = '0abefnrtv';
const ESCAPED = '\0\x07\b\x1b\f\n\r\t\v';
const LINE_BREAK = /[\r\n\u0085\u2028\u2029]/;
const SHORT_ESCAPES: Readonly<Record<string, string | undefined>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export class StringToken {
  readonly characters: Character[] = [];

  private constructor(
    readonly source: string,
    private readonly kind: 'regular' | 'verbatim' | 'raw',
    readonly dollars: number,
    /** What a raw string of several lines takes off each. */
    private readonly margin: string | undefined,
    /** It is given to `string.Format`, and so has holes and doubled braces without a dollar sign. */
    readonly isFormat: boolean,
  ) {}

  /** Undefined unless the source is exactly one literal that would compile. */
  static read(source: string, isFormat = false): StringToken | undefined {
    const body = source.replace(/u8$/i, '');
    const [, prefix, quotes] = /^([$@]*)("+)/.exec(body) ?? [];
    if (prefix === undefined || body.length < 2 || maskOf(`${body};`).code !== `"${'_'.repeat(body.length - 2)}";`)
      return undefined;
    const kind = prefix.includes('@') ? 'verbatim' : quotes.length >= 3 ? 'raw' : 'regular';
    const fence = kind === 'raw' ? quotes : '"';
    let [start, end] = [prefix.length + fence.length, body.length - fence.length];
    if (isFormat && (kind === 'raw' || prefix.includes('$'))) return undefined;
    if (end < start || !body.endsWith(fence)) return undefined;
    let margin: string | undefined;
    if (kind === 'raw' && LINE_BREAK.test(body)) {
      const first = /^[ \t]*\r?\n/.exec(body.slice(start));
      const last = /^\r?\n([ \t]*)$/.exec(body.slice(body.lastIndexOf('\n') - Number(/\r\n[ \t]*"+$/.test(body)), end));
      if (!first || !last) return undefined;
      margin = last[1];
      [start, end] = [start + first[0].length, end - last[0].length];
      const indent = marginAt(body, start, margin);
      if (indent === undefined || start + indent > end) return undefined;
      start += indent;
    }
    const token = new StringToken(source, kind, prefix.replace('@', '').length + Number(isFormat), margin, isFormat);
    return token.readCharacters(start, end) ? token : undefined;
  }

  /** The text as it is written inside this literal. Whether it can stand there shows when the result is read again. */
  escaped(text: string): string {
    if (this.kind === 'raw') return text.replace(/\n(?!\r?\n)/g, `\n${this.margin ?? ''}`);
    const braced = this.dollars > 0 ? text.replace(/[{}]/g, '$&$&') : text;
    if (this.kind === 'verbatim') return braced.replaceAll('"', '""');
    return braced.replace(
      /["\\\p{Cc}\u2028\u2029]/gu,
      (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  }

  private readCharacters(from: number, to: number): boolean {
    for (let start = from; start < to;) {
      const next = this.charactersAt(start);
      if (!next || next.end > to) return false;
      const { end, text } = next;
      for (const char of text?.split('') ?? [undefined]) this.characters.push({ start, end, char });
      start = end;
    }
    return true;
  }

  /** Without `text` for a hole. */
  private charactersAt(start: number): { readonly end: number; readonly text?: string } | undefined {
    const { source, kind, dollars, margin } = this;
    const char = source[start];
    const taking = (length: number, text = char): { end: number; text: string } => ({ end: start + length, text });
    if (dollars > 0 && (char === '{' || char === '}')) {
      let run = 1;
      while (source[start + run] === char) run++;
      if (kind === 'raw' ? run < dollars : run > 1) return taking(kind === 'raw' ? 1 : 2);
      if (char === '}' || run >= 2 * dollars) return undefined;
      // Of a longer run, the last braces open the hole.
      return run > dollars ? taking(1) : { end: endOfHole(source, start + dollars - 1, 1) + dollars };
    }
    if (kind === 'verbatim') return taking(char === '"' ? 2 : 1);
    if (kind === 'regular' && char === '\\') {
      ESCAPE.lastIndex = start;
      const [written] = ESCAPE.exec(source) ?? [];
      return written === undefined ? undefined : taking(written.length, unescaped(written));
    }
    if (margin === undefined) return LINE_BREAK.test(char) ? undefined : taking(1);
    if (char !== '\n') return LINE_BREAK.test(char) && !source.startsWith('\r\n', start) ? undefined : taking(1);
    const indent = marginAt(source, start + 1, margin);
    return indent === undefined ? undefined : taking(1 + indent);
  }
}

export function unescaped(content: string): string {
  return content.replace(ESCAPES, (_, escape: string) =>
    escape.length > 1
      ? String.fromCodePoint(Number.parseInt(escape.slice(1), 16))
      : (ESCAPED[ESCAPE_LETTERS.indexOf(escape)] ?? escape),
  );
}

/** How much of a line is the margin. A blank line may have only the start of it. */
function marginAt(source: string, lineStart: number, margin: string): number | undefined {
  let length = 0;
  while (length < margin.length && source[lineStart + length] === margin[length]) length++;
  return length === margin.length || LINE_BREAK.test(source.charAt(lineStart + length)) ? length : undefined;
}
