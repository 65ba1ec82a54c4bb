// Small changes to a JSON text that leave its comments, layout and numbers as they are.
import { indentAround, indentBefore, layoutOf } from './layout';
import { escapeString } from './strings';
import type { TextEdit } from './textEdit';
import type { JsonNode, JsonTree, Span } from './tree';

/** The text of a member or element, given the indentation of its line if it gets one of its own. */
export type Entry = string | ((indent: string | undefined) => string);

const COMMENT = String.raw`\/\/[^\r\n]*(?![^\r\n])|\/\*(?:(?!\*\/)[^])*\*\/`;
const TRIVIA = new RegExp(String.raw`\s+|${COMMENT}`, 'y');
const REST_OF_LINE = new RegExp(String.raw`(?:[ \t]|${COMMENT})*(?=[\r\n])`, 'y');
const SPACES = /[ \t]*(?:\r\n?|\n)?/y;
const LINE_END = /[\r\n]/;

export function insert(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function replaceNode(tree: JsonTree, node: JsonNode, text: string): TextEdit {
  return { ...tree.span(node), text };
}

/** Puts a scalar in a node's place. A string keeps the quotes that were there. */
export function replaceScalar(tree: JsonTree, node: JsonNode, value: string | number | boolean): TextEdit {
  const quote = tree.text[tree.start(node)] === "'" ? "'" : '"';
  return replaceNode(
    tree,
    node,
    typeof value === 'string' ? quote + escapeString(value, quote) + quote : String(value),
  );
}

export function memberText(tree: JsonTree, name: string, value: string): string {
  return `${JSON.stringify(name)}:${layoutOf(tree).gap}${value}`;
}

export function prepend(tree: JsonTree, container: JsonNode, entries: readonly Entry[]): TextEdit[] {
  if (isEmpty(tree, container)) return fill(tree, container, entries);
  const { lineEnd, gap } = layoutOf(tree);
  const opening = tree.start(container) + 1;
  const indent = indentBefore(tree.text, tree.start(container + 1));
  const texts = entries.map((entry) => textOf(entry, indent));
  // Right after the bracket, and so before any comment: a comment can hide a hint.
  if (indent !== undefined) return [insert(opening, texts.map((text) => `${lineEnd}${indent}${text},`).join(''))];
  const padding = tree.text[opening] === ' ' ? 1 : 0;
  return [insert(opening + padding, texts.map((text) => `${text},${gap}`).join(''))];
}

export function append(tree: JsonTree, container: JsonNode, entries: readonly Entry[]): TextEdit[] {
  if (isEmpty(tree, container)) return fill(tree, container, entries);
  const { lineEnd, gap } = layoutOf(tree);
  const last = entriesOf(tree, container).at(-1) ?? container;
  const { start, end } = entrySpan(tree, last);
  const indent = indentBefore(tree.text, start);
  const texts = entries.map((entry) => textOf(entry, indent));
  if (indent === undefined) return [insert(end, texts.map((text) => `,${gap}${text}`).join(''))];
  const comma = commaAfter(tree, end);
  const afterEntry = comma === undefined ? end : comma + 1;
  const lines = texts.map((text) => lineEnd + indent + text).join(',') + (comma === undefined ? '' : ',');
  const afterComment = afterEntry + (matchAt(REST_OF_LINE, tree.text, afterEntry)?.length ?? 0);
  return [...(comma === undefined ? [insert(end, ',')] : []), insert(afterComment, lines)];
}

/** Removes a member, given its key, or an element, with its comma and its line if it has one to itself. */
export function remove(tree: JsonTree, entry: JsonNode): TextEdit[] {
  const { text } = tree;
  const { start, end } = entrySpan(tree, entry);
  const comma = commaAfter(tree, end);
  const isCommaNear = comma !== undefined && text.slice(end, comma).trim() === '';
  const reach = isCommaNear ? comma + 1 : end;
  const indent = indentBefore(text, start);
  const after = matchAt(SPACES, text, reach) ?? '';
  const cut =
    LINE_END.test(after) && indent !== undefined
      ? { start: start - indent.length, end: reach + after.length }
      : comma !== undefined && !LINE_END.test(after)
        ? { start, end: reach + after.length }
        : { start: start - (indent === undefined && text[start - 1] === ' ' ? 1 : 0), end: reach };
  const siblings = comma === undefined ? entriesOf(tree, tree.parent(entry)) : [];
  const previous = siblings.at(siblings.indexOf(entry) - 1);
  const spare =
    comma === undefined
      ? previous !== undefined && previous < entry
        ? commaAfter(tree, entrySpan(tree, previous).end)
        : undefined
      : isCommaNear
        ? undefined
        : comma;
  return [{ ...cut, text: '' }, ...(spare === undefined ? [] : [{ start: spare, end: spare + 1, text: '' }])];
}

/** Moves a member to the front of its object, under the given key text. */
export function moveFirst(tree: JsonTree, key: JsonNode, keyText = tree.source(key)): TextEdit[] {
  const object = tree.parent(key);
  const text = `${keyText}:${layoutOf(tree).gap}${tree.source(key + 1)}`;
  if (key !== object + 1) return [...prepend(tree, object, [text]), ...remove(tree, key)];
  // Only comments can come before it, and they change places with it.
  const opening = tree.start(object) + 1;
  const before = tree.text.slice(opening, tree.start(key));
  const { end } = entrySpan(tree, key);
  if (before.trim() === '') return [{ start: tree.start(key), end, text }];
  const comma = commaAfter(tree, end);
  const isCommaNear = comma !== undefined && tree.text.slice(end, comma).trim() === '';
  const comments = before.replace(/(?<=\*\/)\s+$|[ \t]+$/, '');
  const lead = /^\s*/.exec(before)?.[0] ?? '';
  const after = isCommaNear ? comma + 1 : end;
  const lineEnd = /[\r\n]$/.test(comments) ? (/^(?:\r\n?|\n)/.exec(tree.text.slice(after, after + 2))?.[0] ?? '') : '';
  return [{ start: opening, end: after + lineEnd.length, text: lead + text + (isCommaNear ? ',' : '') + comments }];
}

export function moveLast(tree: JsonTree, key: JsonNode): TextEdit[] {
  const { start, end } = entrySpan(tree, key);
  return [...remove(tree, key), ...append(tree, tree.parent(key), [tree.text.slice(start, end)])];
}

function entriesOf(tree: JsonTree, container: JsonNode): JsonNode[] {
  return tree.kind(container) === 'object' ? tree.keys(container) : tree.elements(container);
}

function entrySpan(tree: JsonTree, entry: JsonNode): Span {
  return { start: tree.start(entry), end: tree.end(tree.kind(entry) === 'key' ? entry + 1 : entry) };
}

function isEmpty(tree: JsonTree, container: JsonNode): boolean {
  return tree.after(container) === container + 1;
}

function fill(tree: JsonTree, container: JsonNode, entries: readonly Entry[]): TextEdit[] {
  const { lineEnd, step, gap } = layoutOf(tree);
  const opening = tree.start(container) + 1;
  const inside = tree.text.slice(opening, tree.end(container) - (tree.isClosed(container) ? 1 : 0));
  const outer = indentAround(tree, container);
  const standsAlone =
    indentBefore(tree.text, tree.start(Math.max(tree.keyOf(container), 0))) !== undefined && tree.keyOf(container) > 0;
  const wantsLines =
    standsAlone && tree.kind(container) === 'object' && entries.some((entry) => typeof entry !== 'string');
  if (LINE_END.test(inside) || wantsLines) {
    const lines = entries.map((entry) => lineEnd + outer + step + textOf(entry, outer + step)).join(',');
    return [insert(opening, lines + (LINE_END.test(inside) ? '' : lineEnd + outer))];
  }
  const padding = tree.kind(container) === 'object' ? gap : '';
  return [
    insert(
      opening,
      padding + entries.map((entry) => textOf(entry, undefined)).join(`,${gap}`) + (inside === '' ? padding : ''),
    ),
  ];
}

function textOf(entry: Entry, indent: string | undefined): string {
  return typeof entry === 'string' ? entry : entry(indent);
}

/** The offset of the next character that is neither white space nor part of a comment. */
export function skipTrivia(text: string, offset: number): number {
  let position = offset;
  for (let found; (found = matchAt(TRIVIA, text, position)) !== undefined;) position += found.length;
  return position;
}

function commaAfter({ text }: JsonTree, offset: number): number | undefined {
  const position = skipTrivia(text, offset);
  return text[position] === ',' ? position : undefined;
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}
