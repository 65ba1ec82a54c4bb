// Looks at the text of C# that is not parsed. Comments are never seen, and each look is recorded.
import type { Span } from '../../json/tree';
import { cached, memoized } from '../../model/groups';
import { docCommentAbove } from './docComment';
import { ask, record, recordTokens, wholeOf, type View } from './reads';
import type { SourceFile } from './syntax';

const globalOf = memoized((pattern: RegExp) => new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`));
/** Kept for as long as the pattern and the file, so that an edit costs a search of the edited file alone. */
const verdictsFor = memoized<RegExp, WeakMap<SourceFile, boolean>>(() => new WeakMap());

/** A member, or a part of one, with its comments blanked. */
export function codeIn(file: SourceFile, span: Span): string {
  const { text } = file.unrecorded;
  return maskedIn(file, span).replace(/"_*"/g, ({ length }, at: number) =>
    text.slice(span.start + at, span.start + at + length),
  );
}

/** The same without the insides of strings. */
export function maskedIn(file: SourceFile, span: Span): string {
  recordTokens(file, span);
  return file.unrecorded.masked.slice(span.start, span.end);
}

/** A string, or a part of one, character for character. */
export function writtenAt(file: SourceFile, span: Span): string {
  return ask(file, 'written', ({ unrecorded }, { start, end }) => unrecorded.text.slice(start, end), span);
}

/** Whether code or a string matches. An edit counts only where it changes the answer, so this suits a whole class. */
export function says(file: SourceFile, pattern: RegExp, span?: Span): boolean {
  return ask(file, `says ${pattern}`, (each, part) => hasMatch(each, pattern, part), span);
}

/** Of each match in code or a string, the first group, or all of it. */
export function matchesOf(file: SourceFile, pattern: RegExp, span?: Span): readonly string[] {
  const view = (each: SourceFile, part: Span): string[] => [
    ...new Set(Array.from(matchesIn(each, pattern, part), ([whole, group]) => group ?? whole)),
  ];
  return ask(file, `matches ${pattern}`, view, span);
}

/** `files` are all those of a program. Pass a constant pattern where you can. */
export function filesSaying(files: readonly SourceFile[], pattern: RegExp): SourceFile[] {
  const verdicts = verdictsFor(pattern);
  const view = (file: SourceFile): boolean => cached(verdicts, file, () => hasMatch(file, pattern, wholeOf(file)));
  record(files, `says ${pattern}`, view);
  return files.filter(view);
}

/** The summary above a declaration, or what its comment says of one parameter. */
export function summaryOf(file: SourceFile, span: Span, parameter?: string): string | undefined {
  const view: View<string | undefined> = ({ unrecorded }, { start }) =>
    docCommentAbove(unrecorded.text, start, parameter);
  return ask(file, `summary ${parameter}`, view, span);
}

/** Counted from 1. */
export function lineAt(file: SourceFile, offset: number): number {
  const view = ({ unrecorded: { text } }: SourceFile, { start }: Span): number => {
    let line = 1;
    for (let at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) line++;
    return line;
  };
  return ask(file, 'line', view, { start: offset, end: offset + 1 });
}

/** Unrecorded, for use in a view. */
export function hasMatch(file: SourceFile, pattern: RegExp, span: Span): boolean {
  const { text, masked } = file.unrecorded;
  const [part, global] = [text.slice(span.start, span.end), globalOf(pattern)];
  global.lastIndex = 0;
  for (let found = global.exec(part); found; found = global.exec(part)) {
    if (masked[span.start + found.index] !== ' ') return true;
    global.lastIndex = found.index;
    while (masked[span.start + global.lastIndex] === ' ') global.lastIndex++;
  }
  return false;
}

function matchesIn({ unrecorded }: SourceFile, pattern: RegExp, { start, end }: Span): RegExpMatchArray[] {
  const { text, masked } = unrecorded;
  const global = globalOf(pattern);
  global.lastIndex = 0;
  return [...text.slice(start, end).matchAll(global)].filter(({ index }) => masked[start + index] !== ' ');
}
