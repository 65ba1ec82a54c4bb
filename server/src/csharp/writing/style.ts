// How a C# file is laid out, and how text from a JSON file is spelt in it.
import { lineEndIn, lineStartOf } from '../../json/lines';
import { memoized } from '../../model/groups';
import { indentAt } from '../syntax/outline';
import type { SourceFile, TypePart } from '../syntax/syntax';

export interface Style {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly step: string;
  readonly bracesOnOwnLine: boolean;
  /** A member's attributes stand on its own line, before it. */
  readonly inlineAttributes: boolean;
}

export function styleOf({ file }: TypePart): Style {
  return styleOfFile(file);
}

const styleOfFile = memoized(({ text, types }: SourceFile): Style => {
  const [sample] = types
    .filter((part) => part.kind !== 'enum')
    .flatMap((part) => part.body().members.map((member) => ({ part, member })))
    .filter(({ member }) => startsLine(text, member.span.start));
  const inner = sample
    ? indentAt(text, sample.member.span.start).slice(indentAt(text, sample.part.headerStart).length)
    : '';
  const opened = types.filter((part) => part.open !== undefined && /[\r\n]/.test(text.slice(part.open, part.span.end)));
  return {
    lineEnd: lineEndIn(text),
    step: inner || (/^(?:\t| {2,})(?=[\w[])/m.exec(text)?.[0] ?? '    '),
    bracesOnOwnLine: opened.length === 0 || opened.some((part) => startsLine(text, part.open ?? 0)),
    inlineAttributes:
      /\] +(?:public|private|protected|internal) (?!(?:\w+ )*(?:class|record|struct|enum|interface) )/.test(text),
  };
});

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStartOf(text, offset), offset).trim() === '';
}

export function endOfLine(text: string, offset: number): number {
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = offset;
  return lineEnd.exec(text)?.index ?? text.length;
}

export function block(style: Style, header: string, lines: readonly string[]): string[] {
  return [...(style.bracesOnOwnLine ? [header, '{'] : [`${header} {`]), ...indented(lines, style.step), '}'];
}

export function indented(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => (line === '' ? line : indent + line));
}

export function stringLiteral(value: string): string {
  const escaped = value.replace(/["\\]/g, '\\$&').replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (char) =>
    char
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
  return `"${escaped}"`;
}

const KEYWORDS = new Set(
  (
    'abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else ' +
    'enum event explicit extern false file finally fixed float for foreach goto if implicit in int interface internal is lock ' +
    'long namespace new null object operator out override params private protected public readonly record ref required return ' +
    'sbyte scoped sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked ' +
    'unsafe ushort using virtual void volatile while'
  ).split(' '),
);

/** The compiler takes no letter beyond the basic plane. */
export function isIdentifier(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name) && !/[\ud800-\udfff]/.test(name);
}

/** Takes a dotted name too. */
export function escapeKeywords(name: string): string {
  return name
    .split('.')
    .map((part) => (KEYWORDS.has(part) ? `@${part}` : part))
    .join('.');
}

export function pascalCase(text: string): string {
  const words = text.replace(/[\ud800-\udfff]/g, ' ').match(/[\p{L}\p{Nd}]+/gu) ?? ['Value'];
  const joined = words
    .map(
      (word) =>
        word[0].toUpperCase() +
        (/\p{Ll}/u.test(word) || words.length === 1 ? word.slice(1) : word.slice(1).toLowerCase()),
    )
    .join('');
  return isIdentifier(joined) ? joined : `_${joined.replace(/[^\p{L}\p{Nd}]/gu, '')}`;
}
