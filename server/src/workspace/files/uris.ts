// URIs in one spelling, so that they can be compared as strings. Editors differ on escapes and drive letters.
import { posix } from 'node:path';
import { URI } from 'vscode-uri';

const DRIVE = /^\/[a-z]:(?=\/|$)/i;
/** It needs no escapes, and does not go up. */
const PLAIN_PATH = /^[\w-][\w.-]*(?:\/[\w-][\w.-]*)*$/;
const SHARE = /^\/[^/]+/;

/** Most URIs are spelt as wanted already, and a burst of file events brings tens of thousands. */
const NORMAL = /^file:\/\/(?:\/[a-z]%3A)?(?:\/(?:[\w.~-]|%[24]0)+)+$/;

export function normalizeUri(uri: string): string {
  if (NORMAL.test(uri)) return uri;
  const parsed = URI.parse(uri);
  return parsed.with({ path: parsed.path.replace(/(?<=.)\/$/, '') }).toString();
}

/** `path` is plain text with forward slashes, and may go up. */
export function joinUri(folder: string, path: string): string {
  if (PLAIN_PATH.test(path) && !folder.endsWith('/')) return `${folder}/${path}`;
  const parsed = URI.parse(folder);
  // Nothing lies above a drive or a network share.
  const top = (parsed.scheme === 'file' && (parsed.authority ? SHARE : DRIVE).exec(parsed.path)?.[0]) || '';
  const below = parsed.path.slice(top.length);
  return normalizeUri(parsed.with({ path: top + posix.join(top ? `/${below}` : below, path) }).toString());
}

export function folderOf(uri: string): string {
  // Near the top of a disk there are drives and slashes to mind.
  const slash = uri.lastIndexOf('/');
  return slash > 'file:///c%3A'.length && NORMAL.test(uri) ? uri.slice(0, slash) : joinUri(uri, '..');
}

/** The folders above a file, nearest first. */
export function foldersAbove(uri: string): string[] {
  const folders: string[] = [];
  if (!URI.parse(uri).path.startsWith('/')) return folders;
  for (let folder = folderOf(uri); folder !== folders.at(-1); folder = folderOf(folder)) folders.push(folder);
  return folders;
}

export function isInside(uri: string, folder: string): boolean {
  return uri === folder || uri.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** Plain text with forward slashes; undefined across schemes or hosts. */
export function relativePath(folder: string, uri: string): string | undefined {
  if (uri.startsWith(`${folder}/`) && PLAIN_PATH.test(uri.slice(folder.length + 1)))
    return uri.slice(folder.length + 1);
  const [from, to] = [URI.parse(folder), URI.parse(uri)];
  const isComparable = from.scheme === to.scheme && from.authority === to.authority && to.path.startsWith('/');
  return isComparable ? posix.relative(from.path, to.path) : undefined;
}
