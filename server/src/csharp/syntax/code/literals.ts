// Reads number, character and string literals, with the holes of interpolated ones.
import type { Span } from '../../../json/tree';
import { numberLiteral, textLiteral } from '../literals';
import type { Grammar } from './grammar';
import type { Expr, NumberType } from './tree';

const REAL_SUFFIXES: Readonly<Record<string, NumberType | undefined>> = { f: 'float', d: 'double', m: 'decimal' };

export function readNumber(word: string, span: Span): Expr {
  const literal = numberLiteral(word);
  const value = literal.kind === 'literal' ? literal.value : null;
  if (typeof value === 'number')
    return { kind: 'number', value, type: REAL_SUFFIXES[word.slice(-1).toLowerCase()] ?? 'double', ...span };
  if (typeof value !== 'bigint') return { kind: 'unsupported', what: 'this number', ...span };
  const [isUnsigned, isLong] = [/ul?$/i.test(word), /lu?$/i.test(word)];
  const short = value < 2n ** 31n && !isUnsigned ? 'int' : 'uint';
  const long = value < 2n ** 63n && !isUnsigned ? 'long' : 'ulong';
  return { kind: 'number', value, type: isLong || value >= 2n ** 32n ? long : short, ...span };
}

export function readText(grammar: Grammar, span: Span): Expr {
  const source = grammar.tokens.text.slice(span.start, span.end).replace(/u8$/i, '');
  const parts = /^@?\$/.test(source) ? interpolate(grammar, source, span.start) : undefined;
  if (parts) return { kind: 'interpolated', parts, ...span };
  const literal = textLiteral(source);
  const value = literal.kind === 'literal' ? literal.value : null;
  if (typeof value === 'string') return { kind: 'string', value, ...span };
  return typeof value === 'bigint'
    ? { kind: 'char', value: Number(value), ...span }
    : { kind: 'unsupported', what: 'this string', ...span };
}

/** Stands for a hole while the text around it is unescaped as a whole. */
const MARK = '\uf8ff';

function interpolate(grammar: Grammar, source: string, offset: number): (string | Expr)[] | undefined {
  const dollars = /^@?(\$+)/.exec(source)?.[1].length ?? 1;
  const isRaw = /^\$+"""/.test(source);
  const holes: Expr[] = [];
  let plain = '';
  for (let at = 0; at < source.length; at++) {
    const char = source[at];
    if (!isRaw && (char === '{' || char === '}') && source[at + 1] === char) plain += source[at++];
    else if (char !== '{' || !source.startsWith('{'.repeat(dollars), at) || source[at + dollars] === '{') plain += char;
    else {
      const start = at + dollars;
      const end = endOfHole(source, start);
      at = source.indexOf('}', end) + dollars - 1;
      if (at < end) return undefined;
      const span = { start: offset + start, end: offset + end };
      const hole = source[end] === '}' ? grammar.hole(span.start, span.end) : undefined;
      holes.push(hole ?? { kind: 'unsupported', what: 'a formatted value', ...span });
      plain += MARK;
    }
  }
  const literal = textLiteral(plain.replace(/^(@?)\$+/, '$1'));
  const texts = literal.kind === 'literal' && typeof literal.value === 'string' ? literal.value.split(MARK) : [];
  return texts.length === holes.length + 1
    ? texts.flatMap((text, index) => (index < holes.length ? [text, holes[index]] : [text]))
    : undefined;
}

/** Where the expression ends: at the closing brace, or at an alignment or format. */
function endOfHole(source: string, start: number): number {
  const landmark = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)'|::|[()[\]{}:,]/g;
  landmark.lastIndex = start;
  let open = 0;
  for (let found = landmark.exec(source); found; found = landmark.exec(source)) {
    const [token] = found;
    if (open === 0 && (token === '}' || token === ':' || token === ',')) return found.index;
    if ('([{'.includes(token)) open++;
    else if (')]}'.includes(token)) open--;
  }
  return source.length;
}
