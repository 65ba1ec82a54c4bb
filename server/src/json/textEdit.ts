// Changes to text, as offsets in UTF-16 code units.
import type { Span } from './tree';

export interface TextEdit extends Span {
  readonly text: string;
}

/** Edits to one file that do not overlap. With `create`, the file is new and starts empty. */
export interface FileEdit {
  readonly uri: string;
  readonly edits: readonly TextEdit[];
  readonly create?: boolean;
}

/** Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const parts: string[] = [];
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < position) throw new Error(`Edits overlap at offset ${edit.start}.`);
    parts.push(text.slice(position, edit.start), edit.text);
    position = edit.end;
  }
  return parts.join('') + text.slice(position);
}

/** One edit that covers all that differs between two texts, or none. */
export function differenceOf(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  // An edit must not begin or end between the two halves of a line end or of an emoji.
  const splitsPair = (offset: number): boolean =>
    /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(before.slice(Math.max(0, offset - 1), offset + 1));
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  if (splitsPair(start)) start--;
  let kept = 0;
  while (kept < Math.min(before.length, after.length) - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  if (kept > 0 && splitsPair(before.length - kept)) kept--;
  return [{ start, end: before.length - kept, text: after.slice(start, after.length - kept) }];
}
