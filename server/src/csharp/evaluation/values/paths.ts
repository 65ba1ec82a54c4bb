// Turns a string with holes into a pattern for the end of a path, as the folder that it starts from is seldom known.
import type { PathPattern } from '../../../model/program';
import { LIMITS } from '../library/limits';
import { NULL, optionsOf, type Unknown, type Value } from './values';

const [HOLE, NAMES, FOLDERS] = ['\u0001', '\u0002', '\u0003'];

/** Empty when nothing is known of the path. */
export function patternsOf(path: Value | undefined, isResource = false): PathPattern[] {
  return path ? [...new Set(spellingsOf(path))].flatMap((spelling) => patternOf(spelling, isResource) ?? []) : [];
}

function spellingsOf(value: Value): string[] {
  return optionsOf(value).flatMap((option) => {
    if (option.kind === 'string') return [option.value];
    if (option.kind !== 'unknown') return option.kind === 'null' ? [] : [HOLE];
    if (!option.parts) return [markOf(option)];
    return option.parts.reduce<string[]>(
      (heads, part) => {
        const tails = typeof part === 'string' ? [part] : spellingsOf(part);
        return heads.length * tails.length > LIMITS.mostSpellings || tails.length === 0
          ? heads.map((head) => head + HOLE)
          : heads.flatMap((head) => tails.map((tail) => head + tail));
      },
      [''],
    );
  });
}

function markOf({ listing }: Unknown): string {
  return listing === 'names' ? NAMES : listing === 'folders' ? FOLDERS : HOLE;
}

function patternOf(spelling: string, isResource: boolean): PathPattern | undefined {
  if (spelling.length > LIMITS.longestPath || /^https?:/.test(spelling)) return undefined;
  const path = spelling
    .replaceAll('\\', '/')
    .replace(/^\w+:\/\/|^.*\.\.\//, '')
    .replace(/\/(?:\.?\/)+/g, '/')
    .replace(new RegExp(`${HOLE}+`, 'g'), HOLE)
    // A hole before a folder's name, or before a resource's dot, is the unknown start.
    .replace(new RegExp(`^(?:[.~]?/|${HOLE}/|${HOLE}(?=[^/]+/)${isResource ? `|${HOLE}\\.(?=.*\\.)` : ''})+`), '');
  if (!/[\p{L}\p{N}]/u.test(path)) return undefined;
  const kind = path.includes(HOLE) ? 'open' : path.includes(NAMES) ? 'listed' : 'exact';
  const text = path
    .replaceAll(FOLDERS, '**/')
    .replaceAll(HOLE, '*')
    .replaceAll(NAMES, '*')
    .replace(/\*{3,}/g, '*');
  const source = (part: string): string =>
    part
      .replace(/[.*+?^${}()|[\]]/g, '\\$&')
      .replaceAll(FOLDERS, '(?:.*/)?')
      .replaceAll(NAMES, '[^/]*')
      .replaceAll(HOLE, part.split(HOLE).length - 1 > LIMITS.mostWideHoles ? '[^/]*' : '.*');
  if (!isResource)
    return { pattern: new RegExp(`(?:^|/)${source(path)}$`, 'i'), text, kind, isBare: !path.includes('/') };
  // A resource's name starts with a namespace, and has dots for slashes. The longest end that matches counts.
  // MSBuild makes a folder's name an identifier, with an underscore for what cannot be in one, or before a digit.
  const words = path
    .split(/[./]/)
    .map((word) => source(word).replace(/_/g, (_, at: number) => `[^a-z\\d/]${at === 0 ? '?' : ''}`));
  const folders = words
    .slice(0, -2)
    .reduce((inner, word) => `(?:${inner}${word}[./])${kind === 'exact' || word !== words.at(-3) ? '?' : ''}`, '');
  return {
    pattern: new RegExp(`(?:^|/)${folders}${words.slice(-2).join('\\.')}$`, 'i'),
    text,
    kind,
    isBare: words.length <= 2,
  };
}

/** A FileInfo, DirectoryInfo or Uri stands for its path. */
export function pathOf(value: Value): Value {
  return value.kind === 'instance' && /^(?:File|Directory)Info$|^Uri$/.test(value.type.name)
    ? (value.args[0] ?? NULL)
    : value;
}
