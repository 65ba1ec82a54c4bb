// Carries offsets from the text of a file that was analysed to the text that it has now.
import type { FileEdit } from '../../json/textEdit';
import type { Span } from '../../json/tree';
import type { Replacement } from '../../model/sources';

export class Drift {
  constructor(private readonly replacements: readonly Replacement[]) {}

  span({ start, end }: Span): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  edit(fileEdit: FileEdit): FileEdit {
    const isOverwritten = ({ start, end }: Span): boolean =>
      this.replacements.some((each) => start <= each.end && each.start <= end);
    if (fileEdit.edits.some(isOverwritten)) throw new Error(`An edit to ${fileEdit.uri} is for code that has changed.`);
    return { ...fileEdit, edits: fileEdit.edits.map((edit) => ({ ...edit, ...this.span(edit) })) };
  }

  /** One that lies inside a replacement goes to its start. */
  private offset(offset: number): number {
    let shift = 0;
    for (const { start, end, length } of this.replacements) {
      if (offset < end) return Math.min(offset, start) + shift;
      shift += length - (end - start);
    }
    return offset + shift;
  }
}

/** Whether a change inside a body may have moved something outside it to another line or column. */
export function movesCode(before: string, after: string): boolean {
  const [old, now] = [before.split('\n'), after.split('\n')];
  return old.length !== now.length || old.some((line, at) => line !== now[at] && /[};]\s*[^\s/]/.test(line));
}
