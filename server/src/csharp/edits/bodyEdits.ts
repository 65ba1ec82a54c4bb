// Tells whether two texts of a file differ only inside the bodies of methods, and in which.
import type { Span } from '../../json/tree';
import { memoized } from '../../model/groups';
import { JSON_STRING } from '../../model/literals';
import type { Replacement } from '../../model/sources';
import { maskOf, outsideBrackets } from '../syntax/mask';
import { outlineOf, type Piece } from '../syntax/outline';
import type { SourceFile, TypePart } from '../syntax/syntax';

/** One version of a method. */
export interface Method {
  /** Where the member starts. */
  readonly start: number;
  /** Between its braces, or between its arrow and its semicolon. */
  readonly body: Span;
  /** From the start of the member to its end, as written and without comments and the insides of strings. */
  readonly text: string;
  readonly masked: string;
  readonly owner: TypePart;
}

export interface BodyEdit {
  readonly before: Method;
  readonly after: Method;
}

/** Directives reach past the end of a body. */
const DIRECTIVE = /^[^\S\r\n]*#/m;
const METHOD_HEADER = /\)\s*(?:where\s[^]*)?$/;

/** Undefined when anything else differs, or may mean something else. */
export function bodyEditsBetween(before: SourceFile, after: SourceFile): BodyEdit[] | undefined {
  const [old, now] = [methodsIn(before), methodsIn(after)];
  if (old.methods.length !== now.methods.length || old.rest !== now.rest) return undefined;
  // JSON in a string is checked where it stands, so its file is always read as it is.
  if (JSON_STRING.test(before.text) || JSON_STRING.test(after.text)) return undefined;
  const edits = old.methods.flatMap((method, at) =>
    method.text === now.methods[at].text ? [] : [{ before: method, after: now.methods[at] }],
  );
  const isContained = ({ before: { owner, text }, after: edited }: BodyEdit): boolean =>
    !DIRECTIVE.test(text) &&
    !DIRECTIVE.test(edited.text) &&
    !isConverter(owner) &&
    declarationsOf(owner) === declarationsOf(edited.owner);
  return edits.every(isContained) ? edits : undefined;
}

export function replacementOf({ before, after }: BodyEdit): Replacement {
  return { ...before.body, length: after.body.end - after.body.start };
}

/** `rest` is the file without their bodies. */
const methodsIn = memoized((file: SourceFile): { methods: Method[]; rest: string } => {
  const { text } = file;
  const { code } = maskOf(text);
  const owners = new Map(file.types.map((part) => [part.span.start, part]));
  const methodsOf = (piece: Piece, owner?: TypePart): Method[] => {
    if (piece.kind !== 'other') {
      const part = piece.kind === 'type' ? owners.get(piece.start) : undefined;
      return piece.children.flatMap((child) => methodsOf(child, part));
    }
    const { start, end } = piece;
    const body = owner && bodyOf(piece, code, owner);
    return body ? [{ start, body, text: text.slice(start, end), masked: code.slice(start, end), owner }] : [];
  };
  const methods = outlineOf(code, text).flatMap((piece) => methodsOf(piece));
  const between = (whole: string): string[] =>
    [0, ...methods.map(({ body }) => body.end)].map((from, at) => whole.slice(from, methods.at(at)?.body.start));
  return { methods, rest: JSON.stringify([between(text), between(code)]) };
});

/** Undefined for all but a whole method. A constructor's body is a part of its class's contract. */
function bodyOf({ headerStart, open, end, isBroken }: Piece, code: string, owner: TypePart): Span | undefined {
  const source = code.slice(headerStart, end);
  const arrow = open === undefined ? outsideBrackets(source, '=>', 0) : -1;
  const header = source.slice(0, open === undefined ? Math.max(0, arrow) : open - headerStart);
  const words = header.slice(0, header.indexOf('(')).split(/\s+/).filter(Boolean);
  const isMethod =
    METHOD_HEADER.test(header) && !/^[^(]*=/.test(header) && words.at(-1)?.replace('@', '') !== owner.name;
  if (isBroken || !isMethod || !source.endsWith(open === undefined ? ';' : '}')) return undefined;
  return { start: headerStart + header.length + (open === undefined ? 2 : 1), end: end - 1 };
}

/** Every word in a converter may name a type that it takes over. */
function isConverter({ bases, outer }: TypePart): boolean {
  const isNamedSo = bases.some((base) => base.kind === 'name' && base.parts.at(-1)?.name.includes('Converter'));
  return isNamedSo || (outer !== undefined && isConverter(outer));
}

/** Without their positions. They include what a constructor assigns through the methods that it calls. */
const declarationsOf = memoized((part: TypePart) =>
  JSON.stringify(part.body(), (key, value: unknown) => {
    if (key === 'start' || key === 'end') return undefined;
    return value instanceof Map ? [...value] : typeof value === 'bigint' ? `${value}n` : value;
  }),
);
