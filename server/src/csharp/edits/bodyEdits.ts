// Tells whether two texts of a file differ only inside the bodies of methods, and in which.
import type { Span } from '../../json/tree';
import { memoized } from '../../model/groups';
import { JSON_STRING } from '../../model/literals';
import type { Replacement } from '../../model/sources';
import { liveCodeOf } from '../syntax/conditions';
import type { Piece } from '../syntax/outline';
import { declaredIn } from '../syntax/parseBody';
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
  const { code } = liveCodeOf(text);
  const methodOf = (piece: Piece, owner: TypePart): Method[] => {
    const { start, end } = piece;
    const member = piece.kind === 'other' && !piece.isBroken ? declaredIn(file, code, piece)?.at(0) : undefined;
    // A constructor's body is a part of its class's contract.
    const whole = member?.kind === 'method' && member.name !== '.ctor' ? member.code?.body : undefined;
    const body = whole && { start: whole.start + 1, end: whole.end - 1 };
    return body ? [{ start, body, text: text.slice(start, end), masked: code.slice(start, end), owner }] : [];
  };
  const methods = file.types.flatMap((part) => part.pieces.flatMap((piece) => methodOf(piece, part)));
  methods.sort((a, b) => a.start - b.start);
  const between = (whole: string): string[] =>
    [0, ...methods.map(({ body }) => body.end)].map((from, at) => whole.slice(from, methods.at(at)?.body.start));
  return { methods, rest: JSON.stringify([between(text), between(code)]) };
});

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
