// Cuts masked code into declarations. Each is parsed alone and only when needed, so a half-typed one harms no other.
import { lineStartOf } from '../../json/lines';
import type { Span } from '../../json/tree';
import { NAME_START } from './code/words';
import { MOST } from './limits';
import { endOfBlock } from './mask';

export interface Piece extends Span {
  readonly kind: 'namespace' | 'type' | 'attributes' | 'extension' | 'other';
  /** Where the modifiers start, after the attributes. */
  readonly headerStart: number;
  /** The brace that opens its body. */
  readonly open?: number;
  /** What a namespace or type holds. An enum's body is not cut. */
  readonly children: Piece[];
  end: number;
  /** It is cut short, or its braces do not match. */
  isBroken: boolean;
}

const ACCESS = 'public|private|protected|internal';
const MODIFIERS = `(?:(?:${ACCESS}|static|abstract|sealed|partial|readonly|ref|unsafe|new|file|virtual|override|required|const|async|extern|volatile)\\s+)*`;
const CONTAINER = new RegExp(`${MODIFIERS}(namespace|class|struct|interface|enum|record)\\s+@?${NAME_START}`, 'y');
const LEADING_MODIFIERS = new RegExp(MODIFIERS, 'y');
/** The members in it belong to another type, and hold no data. */
const EXTENSION_BLOCK = /extension\s*[<(][^{};]*\{/y;
const ASSEMBLY_TARGET = /\[\s*(?:assembly|module)\s*:/y;
/** No body holds these words, apart from an accessor's, so they show where the next declaration starts. */
const NEXT_DECLARATION = `(?<![@\\w])(?:(?:${ACCESS})\\s(?!\\s*(?:(?:${ACCESS}|readonly)\\s+)?(?:get|set|init)\\b)|(?<![:,]\\s{0,9})(?:class|interface|enum|namespace)\\s+[A-Za-z_@])`;
const LANDMARK = new RegExp(`[{}()[\\];]|operator\\s*(?:checked\\s+)?[-+*/%&|^<>=!]{1,3}=|=|${NEXT_DECLARATION}`, 'g');
/** Between braces, the others change nothing. */
const INNER_LANDMARK = new RegExp(`[{}]|${NEXT_DECLARATION}`, 'g');
const NOT_SPACE = /\S/g;

/** `text` is the file as written: its indentation says what was meant where the braces do not match. */
export function outlineOf(code: string, text: string): Piece[] {
  const strict = cut(code, undefined);
  return strict.isBalanced ? strict.pieces : cut(code, (offset) => indentAt(text, offset).length).pieces;
}

export function indentAt(text: string, offset: number): string {
  return matchAt(/[ \t]*/y, text, lineStartOf(text, offset))?.[0] ?? '';
}

function cut(code: string, indent: ((offset: number) => number) | undefined): { pieces: Piece[]; isBalanced: boolean } {
  const pieces: Piece[] = [];
  const open: Piece[] = [];
  let isBalanced = true;
  const abandonWhile = (end: number, isOver: (container: Piece) => boolean): void => {
    for (let last = open.at(-1); last && isOver(last); last = open.at(-1)) {
      Object.assign(last, { end, isBroken: true });
      open.pop();
      // It may have taken members that were meant for the type around it.
      Object.assign(open.at(-1) ?? last, { isBroken: true });
      isBalanced = false;
    }
  };
  for (let at = skipSpace(code, 0); at < code.length; at = skipSpace(code, at)) {
    const here = indent?.(at);
    if (code[at] === '}') {
      if (indent)
        abandonWhile(at, (container) => container.kind === 'type' && indent(container.headerStart) > indent(at));
      const closed = open.at(-1);
      at++;
      if (!closed) isBalanced = false;
      else if (indent && indent(at - 1) > indent(closed.headerStart)) closed.isBroken = true;
      else Object.assign(open.pop() ?? closed, { end: at });
      continue;
    }
    const piece = pieceAt(code, at, open.length < MOST.containers);
    if (indent && here !== undefined && piece.kind !== 'other') {
      abandonWhile(at, (container) => container.kind === 'type' && indent(container.headerStart) >= here);
    }
    (open.at(-1)?.children ?? pieces).push(piece);
    if (piece.isBroken && piece.kind !== 'attributes') isBalanced = false;
    if (piece.open === piece.end - 1 && !piece.isBroken) open.push(piece);
    at = piece.end;
  }
  abandonWhile(code.length, () => true);
  return { pieces, isBalanced };
}

/** A namespace or type ends at its opening brace for now. */
function pieceAt(code: string, start: number, mayNest: boolean): Piece {
  let headerStart = start;
  let isHeaderBroken = false;
  while (code[headerStart] === '[') {
    const { end, isClosed } = endOfAttributes(code, headerStart);
    if (matchAt(ASSEMBLY_TARGET, code, headerStart))
      return { kind: 'attributes', start, headerStart, end, children: [], isBroken: !isClosed };
    isHeaderBroken ||= !isClosed;
    headerStart = skipSpace(code, end);
  }
  const blockEnd = matchAt(EXTENSION_BLOCK, code, headerStart) && endOfBlock(code, EXTENSION_BLOCK.lastIndex);
  if (blockEnd) return { kind: 'extension', start, headerStart, end: blockEnd, children: [], isBroken: false };
  const container = mayNest ? matchAt(CONTAINER, code, headerStart) : null;
  const kind = container ? (container[1] === 'namespace' ? 'namespace' : 'type') : 'other';
  const from = headerStart + ((container ?? matchAt(LEADING_MODIFIERS, code, headerStart))?.[0].length ?? 0);
  const { end, open, isBroken } = scanToEnd(code, from, container !== null && container[1] !== 'enum');
  return {
    kind,
    start,
    headerStart,
    open,
    end: Math.max(end, start + 1),
    children: [],
    isBroken: isBroken || (isHeaderBroken && !container),
  };
}

function endOfAttributes(code: string, start: number): { end: number; isClosed: boolean } {
  let depth = 0;
  for (let found = matchAt(LANDMARK, code, start); found; found = LANDMARK.exec(code)) {
    const [token] = found;
    if (token === '[') depth++;
    else if (token === ']' && --depth === 0) return { end: found.index + 1, isClosed: true };
    else if (token.length > 1 || token === ';') return { end: found.index, isClosed: false };
  }
  return { end: code.length, isClosed: false };
}

function scanToEnd(
  code: string,
  from: number,
  stopsAtBody: boolean,
): { end: number; open?: number; isBroken: boolean } {
  let braces = 0;
  let brackets = 0;
  let hasValue = false;
  let open: number | undefined;
  const next = (after: number): RegExpExecArray | null => matchAt(braces > 0 ? INNER_LANDMARK : LANDMARK, code, after);
  for (let found = next(from); found; found = next(found.index + found[0].length)) {
    const { 0: token, index: at } = found;
    if (token === '{') {
      // Between brackets, it belongs to an argument of the base's constructor.
      if (stopsAtBody && braces === 0 && !(brackets > 0 && isArgumentList(code, at)))
        return { end: at + 1, open: at, isBroken: false };
      if (braces++ === 0 && brackets === 0 && !hasValue) open = at;
    } else if (token === '}') {
      if (braces-- === 0) return { end: at, open, isBroken: true };
      if (braces > 0 || hasValue || open === undefined) continue;
      if (code[skipSpace(code, at + 1)] !== '=') return { end: at + 1, open, isBroken: false };
    } else if (token.length > 1) {
      if (!token.startsWith('operator')) return { end: beforeAttributes(code, from, at), open, isBroken: true };
    } else {
      if (token === ';') return { end: at + 1, open, isBroken: false };
      if (token === '=') hasValue ||= brackets === 0;
      else brackets += token === '(' || token === '[' ? 1 : -1;
    }
  }
  return { end: code.length, open, isBroken: true };
}

/** Whether the brackets around a brace close, as they do unless the header is still being typed. */
function isArgumentList(code: string, brace: number): boolean {
  let depth = 0;
  for (const [token] of code.slice(brace, brace + MOST.baseArguments).matchAll(new RegExp(LANDMARK))) {
    if (token.length > 1 || (token === ';' && depth === 0)) return false;
    if ('{(['.includes(token)) depth++;
    else if ('})]'.includes(token) && --depth < 0) return token !== '}';
  }
  return false;
}

/** Gives the attributes on the lines above a declaration back to it. */
function beforeAttributes(code: string, from: number, declaration: number): number {
  let start = declaration;
  for (let end = declaration; end > from;) {
    const lineStart = lineStartOf(code, end);
    const line = code.slice(Math.max(from, lineStart), end).trim();
    if (lineStart <= from || !/^(?:\[.*\])?\s*(?:(?:abstract|sealed|static|partial)\s*)*$/.test(line)) break;
    start = lineStart;
    end = lineStart - 1;
  }
  return start;
}

function skipSpace(code: string, from: number): number {
  NOT_SPACE.lastIndex = from;
  return NOT_SPACE.test(code) ? NOT_SPACE.lastIndex - 1 : code.length;
}

function matchAt(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
