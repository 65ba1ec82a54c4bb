// The places in the program that a choice and a file's reading come from, and their lines in a hover.
import type { Span } from '../json/tree';
import { assemblyNameOf, isOutlineUri } from '../model/assemblyDisk';
import type { Origin } from '../model/declaration';
import { simpleNameOf } from '../model/names';
import type { Doubt, Load } from '../model/program';
import type { Type } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { Choice } from '../resolver/choice';
import type { Plan } from '../resolver/plan/plan';
import { decodedPath } from '../resolver/resolveWith';
import { declarationsIn } from './cursor';
import { groundsOf } from './grounds';
import { code, link, sentence } from './markdown';

/**
 * Gives the URL of a declaration. It needs the other file's lines, which the front end has. `narrow` finds a better
 * offset in that file's text.
 */
export type UrlOf = (origin: Origin, narrow?: (text: string, span: Span) => number) => Promise<string>;

const DOUBTED: readonly (readonly [Doubt, string])[] = [
  ['all', 'Only typos are checked'],
  ['values', 'Only typos are checked'],
  ['members', 'Keys are checked only for typos'],
  ['hints', 'Type hints are checked only for typos'],
  ['scalars', 'Numbers, dates and enums are checked only for typos'],
];

/** The converter's arm, or the attribute or call that registers the type. */
export function decidedAt({ code: evidence, by, type, place, evidence: read }: Choice): Origin | undefined {
  if (evidence && by === 'code') {
    const last = evidence.tests.at(-1);
    return last?.isMatch ? last.origin : (evidence.origin ?? evidence.reader.origin);
  }
  const entries = by === 'declared' || !type ? [] : (read?.place ?? place).selector.entries.of(type);
  const origin = entries.at(0)?.declaration.origin;
  return origin?.source === 'code' ? origin : undefined;
}

export async function linkTo(origin: Origin, urlOf: UrlOf): Promise<string> {
  return link(fileNameOf(origin), await urlOf(origin));
}

/** For a statement, which a file's name alone would not tell from its neighbours. */
export async function linkToLine(origin: Origin, urlOf: UrlOf, narrow?: Parameters<UrlOf>[1]): Promise<string> {
  const url = await urlOf(origin, narrow);
  const line = isOutlineUri(origin.uri) ? undefined : /#L(\d+)/.exec(url)?.[1];
  return link(fileNameOf(origin) + (line ? `:${line}` : ''), url);
}

/** Says how sure the file's root is, with a link to the line that loads it. */
export async function describeLoad(document: BoundDocument, urlOf: UrlOf): Promise<string | undefined> {
  const { load, isByPath, root, entry } = document.binding;
  const grounds = groundsOf(document) ?? (entry.isInferred && 'fit');
  const where = load && (await linksTo(load, document, urlOf));
  if (load?.arrival && where) {
    const how =
      grounds === 'fit' ? 'Inferred: this JSON fits' : grounds === 'picked' ? 'As you chose, this is' : 'Read as';
    return `${how} the ${code(load.arrival.title)}, at ${where}`;
  }
  switch (grounds) {
    case 'hints':
      return 'No code was found that loads this file, so only objects with a hint or tag are checked';
    case 'classes':
    case 'fit':
      return `Inferred: this JSON fits ${code(root.shortName)}${where ? `, which is loaded at ${where}` : ''}`;
    case 'picked':
      return `This JSON is read as ${code(root.shortName)}, as you chose${where ? `, with the settings at ${where}` : ''}`;
    default:
      return where && (isByPath || grounds === 'path' ? `Loaded at ${where}` : `Read with the settings at ${where}`);
  }
}

/** The widest doubt about the serializer's settings. Its reason names the line. */
export function describeDoubt({ settings }: Plan): string | undefined {
  const [limit, reason] =
    DOUBTED.map(([doubt, what]) => [what, settings?.doubts.get(doubt)]).find(([, why]) => why) ?? [];
  return reason && `${limit}: ${sentence(reason)}`;
}

/** The serializer's call; and where that is in a helper, the line that names the file, or else the class. */
async function linksTo(
  { origin, caller, paths }: Load,
  { uri, binding }: BoundDocument,
  urlOf: UrlOf,
): Promise<string> {
  const call = await linkToLine(origin, urlOf);
  if (caller.uri === origin.uri && caller.start <= origin.start && origin.start < caller.end) return call;
  const path = paths.find(({ pattern }) => pattern.test(decodedPath(uri)))?.text ?? '';
  const narrow = (text: string, span: Span): number =>
    offsetOfPath(path, text, span) ?? offsetOfRoot(binding.root, text, span) ?? span.start;
  return `${call}, from ${await linkToLine(caller, urlOf, narrow)}`;
}

/** Of the string that holds the most telling part of a path: in a member, or else in a constant of its file. */
function offsetOfPath(path: string, text: string, { start, end }: Span): number | undefined {
  const parts = path.split(/[/*]/).filter((part) => /^[^.]/.test(part));
  const words = parts.reverse().flatMap((part) => [part, part.replace(/\.\w+$/, '')]);
  const strings = [...text.matchAll(/"(?:[^"\\\n]|\\.)*"/g)];
  const inMember = strings.filter(({ index }) => start <= index && index < end);
  const found = [inMember, strings].flatMap((among) =>
    words.flatMap((word) => among.find((each) => each[0].includes(word))?.index ?? []),
  );
  return found.at(0);
}

/** Of the last time that a member names the root's class, as its header may have it as the return type. */
function offsetOfRoot(root: Type, text: string, { start, end }: Span): number | undefined {
  const names = declarationsIn(root).map(({ name }) => simpleNameOf(name));
  const found = [...text.slice(start, end).matchAll(/[\p{L}\p{N}_]+/gu)].findLast(([word]) => names.includes(word));
  return found && start + found.index;
}

function fileNameOf({ uri }: Origin): string {
  return isOutlineUri(uri) ? assemblyNameOf(uri) : decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}
