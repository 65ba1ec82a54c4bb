// The places in the program that a choice and a file's reading come from, and their lines in a hover.
import type { Origin } from '../model/declaration';
import type { Doubt, Load } from '../model/program';
import type { BoundDocument } from '../resolver/analysis';
import type { Choice } from '../resolver/choice';
import type { Plan } from '../resolver/plan/plan';
import { groundsOf } from './grounds';
import { code, link, sentence } from './markdown';

/** Gives the URL of a declaration. It needs the other file's lines, which the front end has. */
export type UrlOf = (origin: Origin) => Promise<string>;

/** In characters. */
const LONG_MEMBER = 1500;

const DOUBTED: readonly (readonly [Doubt, string])[] = [
  ['all', 'This is'],
  ['values', 'This is'],
  ['members', 'Keys are'],
  ['hints', 'Type hints are'],
  ['scalars', 'Numbers, dates and enums are'],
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
export async function linkToLine(origin: Origin, urlOf: UrlOf): Promise<string> {
  const url = await urlOf(origin);
  const line = /#L(\d+)/.exec(url)?.[1];
  return link(fileNameOf(origin) + (line ? `:${line}` : ''), url);
}

/** Says how sure the file's root is, with a link to the line that loads it. */
export async function describeLoad(document: BoundDocument, urlOf: UrlOf): Promise<string | undefined> {
  const { load, isByPath, root, entry } = document.binding;
  const grounds = groundsOf(document) ?? (entry.isInferred && 'fit');
  const caller = load && isInHelper(load) ? `, from ${await linkToLine(load.caller, urlOf)}` : '';
  const where = load && (await linkToLine(load.origin, urlOf)) + caller;
  switch (grounds) {
    case 'hints':
      return 'No code in sight loads this, so only objects with a hint or tag are read';
    case 'classes':
    case 'fit':
      return `Inferred: the whole fits ${code(root.shortName)}${where ? `, which is loaded at ${where}` : ''}`;
    case 'picked':
      return `The whole is read as ${code(root.shortName)}, as you chose${where ? `, with the settings at ${where}` : ''}`;
    default:
      return where && (isByPath || grounds === 'path' ? `Loaded at ${where}` : `Read with the settings at ${where}`);
  }
}

/** The widest doubt about the serializer's settings. Its reason names the line. */
export function describeDoubt({ settings }: Plan): string | undefined {
  const [kind, reason] =
    DOUBTED.map(([doubt, what]) => [what, settings?.doubts.get(doubt)]).find(([, why]) => why) ?? [];
  return reason && `${kind} checked only for slips, because ${sentence(reason)}`;
}

/** Whether the call lies outside the member from which it was followed, as far as their places tell. */
function isInHelper({ origin, caller }: Load): boolean {
  return caller.uri !== origin.uri || origin.start < caller.start || origin.start - caller.start > LONG_MEMBER;
}

function fileNameOf({ uri }: Origin): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}
