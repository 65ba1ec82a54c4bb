// Carries offsets and edits between the content of a string and the file that it is written in.
import { escapeString, writtenOffsets } from './strings';
import type { TextEdit } from './textEdit';
import type { JsonNode, JsonTree, Span } from './tree';

// Many problems can lie in one long string, so the table for the latest string is kept.
const latestOffsets = new WeakMap<JsonTree, { node: JsonNode; offsets: Int32Array }>();

function offsetsIn(tree: JsonTree, node: JsonNode): Int32Array {
  let latest = latestOffsets.get(tree);
  if (latest?.node !== node) {
    const { start, end } = tree.contentSpan(node);
    latest = { node, offsets: writtenOffsets(tree.text.slice(start, end)) };
    latestOffsets.set(tree, latest);
  }
  return latest.offsets;
}

/** Where a part of a string's content is written in the string's own tree. */
export function spanOfContent(tree: JsonTree, node: JsonNode, part: Span): Span {
  const base = tree.contentSpan(node).start;
  if (!tree.hasEscapes(node)) return { start: base + part.start, end: base + part.end };
  const offsets = offsetsIn(tree, node);
  return { start: base + offsets[part.start], end: base + offsets[part.end] };
}

/** The offset into a string's content that is written at an offset of its tree. */
export function offsetInContent(tree: JsonTree, node: JsonNode, offset: number): number {
  const written = offset - tree.contentSpan(node).start;
  return Math.max(
    0,
    offsetsIn(tree, node).findLastIndex((each) => each <= written),
  );
}

/** A span of a tree, embedded or not, as a span of the file. */
export function spanInFile(tree: JsonTree, span: Span): Span {
  return tree.host ? spanInFile(tree.host.tree, spanOfContent(tree.host.tree, tree.host.node, span)) : span;
}

/** An edit to a tree's text as an edit to the file, escaped once for each string around it. */
export function editInFile(tree: JsonTree, edit: TextEdit): TextEdit {
  return tree.host ? editInFile(tree.host.tree, editContent(tree.host.tree, tree.host.node, edit)) : edit;
}

/** An edit to a string's content as an edit to the text of its tree. */
export function editContent(tree: JsonTree, node: JsonNode, edit: TextEdit): TextEdit {
  return { ...spanOfContent(tree, node, edit), text: escapeString(edit.text, tree.text[tree.start(node)]) };
}
