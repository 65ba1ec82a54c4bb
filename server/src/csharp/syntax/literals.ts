// The values of C# literals.
import { nameSyntax, type Expression } from './syntax';

export const UNKNOWN: Expression = { kind: 'unknown' };

const ESCAPES: Readonly<Record<string, string>> = {
  '0': '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

export function numberLiteral(source: string): Expression {
  const digits = source.replaceAll('_', '');
  const whole = /^(0x[\da-f]+|0b[01]+|\d+)[ul]*$/i.exec(digits);
  return { kind: 'literal', value: whole ? BigInt(whole[1]) : Number.parseFloat(digits) };
}

/** Takes every kind of string, and characters. */
export function textLiteral(source: string): Expression {
  const [opening, prefix = '', quotes = ''] = /^([$@]*)("{3,}|["'])/.exec(source) ?? [''];
  const isVerbatim = prefix.includes('@');
  const fence = isVerbatim ? 1 : quotes.length;
  if (opening === '' || !source.endsWith(quotes.slice(0, fence))) return UNKNOWN;
  const content = source.slice(prefix.length + fence, -fence);
  const value = isVerbatim ? content.replaceAll('""', '"') : fence > 1 ? withoutMargin(content) : unescaped(content);
  if (quotes === "'") return { kind: 'literal', value: BigInt(value.codePointAt(0) ?? 0) };
  if (!prefix.includes('$')) return { kind: 'literal', value };
  return prefix.includes('$$')
    ? UNKNOWN
    : { kind: 'operation', operator: '+', operands: value.split(/(\{\{|\}\}|\{[^{}]*\})/).map(interpolated) };
}

function interpolated(part: string): Expression {
  if (part === '{{' || part === '}}') return { kind: 'literal', value: part[0] };
  if (!part.startsWith('{')) return { kind: 'literal', value: part };
  const hole = part.slice(1, -1).trim();
  const named = /^nameof\((?:\w+\.)*(\w+)\)$/.exec(hole);
  return named ? { kind: 'literal', value: named[1] } : /^[\w.]+$/.test(hole) ? nameSyntax(hole) : UNKNOWN;
}

function withoutMargin(content: string): string {
  const lines = content.split(/\r?\n/);
  const margin = lines[lines.length - 1].length;
  return lines.length === 1
    ? content
    : lines
        .slice(1, -1)
        .map((line) => line.slice(margin))
        .join('\n');
}

export function unescaped(content: string): string {
  return content.replace(
    /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{1,4}|.)/g,
    (_, escape: string) =>
      escape.length > 1 ? String.fromCodePoint(Number.parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}
