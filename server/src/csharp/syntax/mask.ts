// Blanks what is not code, keeping every offset: comments, directives and the insides of strings.
import { lineEndFrom } from '../../json/lines';
import type { Span } from '../../json/tree';
import { MOST } from './limits';

const NOT_CODE = /\/\/[^\r\n]*|\/\*|#[^\r\n]*|'(?:[^'\\\r\n]|\\[^\r\n][^'\r\n]{0,8})'|(?:\${1,9}@?|@\$?)?"/g;

/** Every string and character literal reads `"___"`. */
export function maskOf(text: string): { code: string; directives: Span[] } {
  const parts: string[] = [];
  const directives: Span[] = [];
  let position = 0;
  for (let found = find(text, 0); found; found = find(text, position)) {
    const { 0: token, index: start } = found;
    const end = endOf(text, token, start, 0);
    if (token.startsWith('#')) directives.push({ start, end });
    const isLiteral = !token.startsWith('/') && !token.startsWith('#') && end - start > 1;
    parts.push(text.slice(position, start), isLiteral ? `"${'_'.repeat(end - start - 2)}"` : ' '.repeat(end - start));
    position = end;
  }
  parts.push(text.slice(position));
  return { code: parts.join(''), directives };
}

/** The spans may overlap. */
export function blank(code: string, spans: readonly Span[]): string {
  let [result, position] = ['', 0];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (end <= position) continue;
    result += code.slice(position, start) + ' '.repeat(end - Math.max(start, position));
    position = end;
  }
  return result + code.slice(position);
}

/** The end of the brace in masked code that closes the block around an offset. */
export function endOfBlock(code: string, inside: number): number | undefined {
  const brace = /[{}]/g;
  brace.lastIndex = inside;
  for (let depth = 1; brace.test(code);)
    if ((depth += code[brace.lastIndex - 1] === '{' ? 1 : -1) === 0) return brace.lastIndex;
  return undefined;
}

function find(text: string, from: number): RegExpExecArray | null {
  NOT_CODE.lastIndex = from;
  return NOT_CODE.exec(text);
}

function endOf(text: string, token: string, start: number, depth: number): number {
  const after = start + token.length;
  if (token === '/*') return closedBy(text, '*/', after);
  if (token[0] === '/' || token[0] === '#' || token[0] === "'") return after;
  const isVerbatim = token.includes('@');
  if (!isVerbatim && text.startsWith('""', after)) {
    let content = after;
    while (text[content] === '"') content++;
    return endOfRaw(text, text.slice(after - 1, content), token.length - 1, content, depth);
  }
  for (let at = after; at < text.length; at++) {
    const char = text[at];
    if (char === '"') {
      if (!isVerbatim || text[++at] !== '"') return isVerbatim ? at : at + 1;
    } else if (!isVerbatim && (char === '\n' || char === '\r')) {
      return at;
    } else if (char === '\\' && !isVerbatim) {
      at++;
    } else if (char === '{' && token.includes('$') && depth < MOST.interpolations) {
      at = text[at + 1] === '{' ? at + 1 : endOfHole(text, at, depth + 1);
    }
  }
  return lineEnd(text, after);
}

/** A hole opens with as many braces as the string has dollar signs, and may hold the fence itself. */
function endOfRaw(text: string, fence: string, dollars: number, content: number, depth: number): number {
  let [from, close] = [content, text.indexOf(fence, content)];
  while (close >= 0 && dollars > 0 && depth < MOST.interpolations) {
    let hole = text.slice(from, close).indexOf('{'.repeat(dollars));
    if (hole < 0) break;
    for (hole += from; text[hole + 1] === '{';) hole++;
    from = endOfHole(text, hole, depth + 1) + 1;
    if (from > close) close = text.indexOf(fence, from);
  }
  return close < 0 ? closedBy(text, fence, content) : close + fence.length;
}

/** A comment or string that is still being typed takes its line only, so that the classes below it stay. */
function closedBy(text: string, closer: string, from: number): number {
  const found = text.indexOf(closer, from);
  return found < 0 ? lineEnd(text, from) : found + closer.length;
}

function lineEnd(text: string, from: number): number {
  const found = lineEndFrom(text, from);
  return found < 0 ? text.length : found;
}

/** The brace that closes a hole in an interpolated string. No expression has a semicolon, so one means it is unclosed. */
export function endOfHole(text: string, open: number, depth: number): number {
  const inHole = /[{}()[\]]|::?|;[\r\n]|\/\*|\/\/[^\r\n]*|'(?:[^'\\]|\\.)'|(?:\${1,9}@?|@\$?)?"/g;
  inHole.lastIndex = open;
  let [braces, brackets] = [0, 0];
  for (let found = inHole.exec(text); found; found = inHole.exec(text)) {
    const [token] = found;
    if (token === '{') braces++;
    else if (token === '}' && --braces === 0) return found.index;
    else if (token.startsWith(';') && braces === 1) return found.index;
    else if (token === '(' || token === '[') brackets++;
    else if (token === ')' || token === ']') brackets--;
    else if (token === ':' && braces === 1 && brackets <= 0) return endOfFormat(text, found.index);
    else if (token === '/*' || /^[$@]*"$/.test(token)) inHole.lastIndex = endOf(text, token, found.index, depth);
  }
  return text.length;
}

/** What follows the colon in a hole is plain text. */
function endOfFormat(text: string, colon: number): number {
  const end = /[}\r\n]|$/g;
  end.lastIndex = colon;
  return end.exec(text)?.index ?? text.length;
}
