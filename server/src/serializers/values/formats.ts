// The text forms of Guid, Version, Uri and bytes, as .NET parses them.
import type { JsonNode, JsonTree } from '../../json/tree';
import { fits, integerIn, PADDED_INTEGER } from './numbers';

const DASHED = '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}';
const HEX_LIST = String.raw`\{(?:0x[0-9a-f]+,){3}\{(?:0x[0-9a-f]+,){7}0x[0-9a-f]+\}\}`;
export const DASHED_GUID = new RegExp(`^${DASHED}$`, 'i');
export const ANY_GUID = new RegExp(
  String.raw`^\s*(?:${DASHED}|[0-9a-f]{32}|\{${DASHED}\}|\(${DASHED}\)|${HEX_LIST})\s*$`,
  'i',
);
export const BOOLEAN_WORD = /^\s*(?:true|false)\s*$/i;

export function isVersion(text: string): boolean {
  const parts = text.split('.');
  return (
    parts.length >= 2 &&
    parts.length <= 4 &&
    !text.includes('-') &&
    parts.every((part) => fits('int', integerIn(PADDED_INTEGER, part)))
  );
}

export function isBase64(text: string): boolean {
  const packed = text.replace(/[ \t\r\n]/g, '');
  return packed.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(packed);
}

/** Nearly any text is a relative address, so only a web address without a sound host is refused. */
export function isUri(text: string): boolean {
  return !/^\s*(?:https?|ftp):\/\/(?:$|[/?#:]|[^/?#@]* [^/?#@ ][^/?#@]*(?:$|[/?#]))/i.test(text);
}

export function isAbsoluteUri(text: string): boolean {
  return /^\s*(?:[a-z][a-z0-9+.-]*:|\/|\\\\)/i.test(text) && isUri(text);
}

export function isScalar(tree: JsonTree, node: JsonNode): boolean {
  return tree.kind(node) !== 'object' && tree.kind(node) !== 'array';
}

export function isEmptyString(tree: JsonTree, node: JsonNode): boolean {
  return tree.kind(node) === 'string' && tree.says(node, '');
}

export function isEmptyContainer(tree: JsonTree, node: JsonNode): boolean {
  return !isScalar(tree, node) && tree.after(node) === node + 1;
}
