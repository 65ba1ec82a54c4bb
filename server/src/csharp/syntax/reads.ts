// Records what results have read of the C#, so that an edit outdates them only if it changes something that was read.
//
// Text is reached only through here. `SourceFile.text` counts as a read of the whole file, and the functions in
// `search.ts` and `FileCode` as narrower ones. Code that takes the easy way is therefore slow to follow edits, never wrong.
import type { Span } from '../../json/tree';
import { memoized } from '../../model/groups';
import type { SourceFile } from './syntax';

/** All that a read can tell of a file, as plain data without offsets. It is asked again of the edited file. */
export type View<Seen = unknown> = (file: SourceFile, span: Span) => Seen;

export interface Read<Seen = unknown> {
  readonly view: View<Seen>;
  /** Undefined for the whole file. */
  readonly span: Span | undefined;
  seen?: { readonly value: Seen };
}

/** One file, or all the files of a program as `Symbols` lists them. */
export type Subject = SourceFile | readonly SourceFile[];

export class Reads {
  /** They hear of each new one: evaluation is lazy, so it may come to a member after that has been edited. */
  readonly listeners = new Set<(read: Read) => void>();
  readonly byKey = new Map<string, Read>();
}

export const readsOf = memoized<Subject, Reads>(() => new Reads());

/** `key` tells the view from the others that are taken of the same span. */
export function record<Seen>(subject: Subject, key: string, view: View<Seen>, span?: Span): Read<Seen> {
  const { byKey, listeners } = readsOf(subject);
  const full = span ? `${span.start} ${span.end} ${key}` : key;
  const known = byKey.get(full);
  if (known) return known as Read<Seen>;
  const read = { view, span };
  byKey.set(full, read);
  for (const listener of [...listeners]) listener(read);
  return read;
}

/** Takes a view of one file, once, and records it. */
export function ask<Seen>(file: SourceFile, key: string, view: View<Seen>, span?: Span): Seen {
  const read = record(file, key, view, span);
  return (read.seen ??= { value: view(file, span ?? wholeOf(file)) }).value;
}

export function wholeOf({ unrecorded }: SourceFile): Span {
  return { start: 0, end: unrecorded.text.length };
}

export function recordWhole(file: SourceFile): void {
  record(file, 'text', textOf);
}

/** For code that goes by the tokens of a span, and by nothing else in it. */
export function recordTokens(file: SourceFile, span: Span): void {
  record(file, 'tokens', tokensOf, span);
}

/** Without comments, and with one space or line break wherever there are any. */
export function tokensOf({ unrecorded: { text, masked } }: SourceFile, { start, end }: Span): string {
  return masked
    .slice(start, end)
    .replace(/"_*"|\s{2,}|[^\S ]/g, (found, at: number) =>
      found.startsWith('"') ? text.slice(start + at, start + at + found.length) : found.includes('\n') ? '\n' : ' ',
    )
    .trim();
}

function textOf({ unrecorded }: SourceFile): string {
  return unrecorded.text;
}
