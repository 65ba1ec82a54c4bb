// Reads number, character and string literals, with the holes of interpolated ones.
import type { Span } from '../../../json/tree';
import { StringToken, unescaped } from '../stringToken';
import type { Parser } from './parse';
import type { Expr, NumberType } from './tree';

const REAL_SUFFIXES: Readonly<Record<string, NumberType | undefined>> = { f: 'float', d: 'double', m: 'decimal' };

export function readNumber(word: string, span: Span): Expr {
  const digits = word.replaceAll('_', '').toLowerCase();
  const whole = /^(0x[\da-f]+|0b[01]+|\d+)([ul]*)$/.exec(digits);
  if (!whole)
    return {
      kind: 'number',
      value: Number.parseFloat(digits),
      type: REAL_SUFFIXES[digits.slice(-1)] ?? 'double',
      ...span,
    };
  const [value, isUnsigned, isLong] = [BigInt(whole[1]), whole[2].includes('u'), whole[2].includes('l')];
  const short = value < 2n ** 31n && !isUnsigned ? 'int' : 'uint';
  const long = value < 2n ** 63n && !isUnsigned ? 'long' : 'ulong';
  return { kind: 'number', value, type: isLong || value >= 2n ** 32n ? long : short, ...span };
}

export function readText(parser: Parser, span: Span): Expr {
  const source = parser.text.slice(span.start, span.end);
  if (source[0] === "'") return { kind: 'char', value: unescaped(source.slice(1, -1)).charCodeAt(0), ...span };
  if (/^"[^"\\]*"$/.test(source)) return { kind: 'string', value: source.slice(1, -1), ...span };
  const token = StringToken.read(source);
  if (!token) return { kind: 'unsupported', what: 'this string', ...span };
  const parts: (string | Expr)[] = [];
  let chars: string[] = [];
  for (const { char, start, end } of token.characters) {
    if (char !== undefined) chars.push(char);
    else {
      const hole = { start: span.start + start + token.dollars, end: span.start + end - token.dollars };
      parts.push(chars.join(''), parser.hole(hole) ?? { kind: 'unsupported', what: 'a formatted value', ...hole });
      chars = [];
    }
  }
  const value = chars.join('');
  return token.dollars > 0
    ? { kind: 'interpolated', parts: [...parts, value], ...span }
    : { kind: 'string', value, ...span };
}
