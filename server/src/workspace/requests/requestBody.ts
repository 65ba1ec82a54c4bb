// The JSON of a request's body, with the way from each of its characters to the file and back.
import { standInsBetween, UNTOLD } from '../../json/standIns';
import { applyEdits, differenceOf, type TextEdit } from '../../json/textEdit';
import type { Span } from '../../json/tree';
import type { Hole, LiteralText } from '../../model/literals';
import { COMMENT, VARIABLE } from './requestFile';

export class RequestBody implements LiteralText {
  readonly text: string;
  readonly holes: Hole[] = [];
  readonly isInOnePlace = true;
  /** The variables and comments, which no edit may touch: their spans in `text`, and how long each is as written. */
  private readonly fixed: (Span & { readonly length: number })[] = [];

  /** `written` is the body as it stands after some edits. */
  constructor(
    readonly source: string,
    private readonly span: Span,
    private readonly written = source.slice(span.start, span.end),
  ) {
    // The tools drop the lines that are comments before they send a body.
    const plain = written.replace(COMMENT, (comment) => ' '.repeat(comment.length));
    const stretches = plain.split(VARIABLE);
    const [variables, standIns] = [plain.match(VARIABLE) ?? [], standInsBetween(stretches)];
    let text = '';
    for (const [index, variable] of variables.entries()) {
      const [start, standIn] = [text.length + stretches[index].length, standIns[index]];
      text += stretches[index] + (standIn?.text ?? '');
      this.fixed.push({ start, end: text.length, length: variable.length });
      if (standIn) this.holes.push({ start, end: text.length, kind: standIn.kind });
    }
    this.text = text + stretches[variables.length];
    for (const { 0: comment, index } of written.matchAll(COMMENT)) {
      const start = this.offsetInText(span.start + index) ?? 0;
      this.fixed.push({ start, end: start + comment.length, length: comment.length });
    }
    this.fixed.sort((a, b) => a.start - b.start);
  }

  get changes(): TextEdit[] {
    const { start, end } = this.span;
    return differenceOf(this.source.slice(start, end), this.written).map((edit) => ({
      ...edit,
      start: start + edit.start,
      end: start + edit.end,
    }));
  }

  spanInSource({ start, end }: Span): Span {
    return { start: this.span.start + this.writtenAt(start, false), end: this.span.start + this.writtenAt(end, true) };
  }

  offsetInText(sourceOffset: number): number | undefined {
    let offset = sourceOffset - this.span.start;
    if (offset < 0 || offset > this.written.length) return undefined;
    for (const { start, end, length } of this.fixed) {
      if (offset <= start) break;
      if (offset < start + length) return undefined;
      offset -= length - (end - start);
    }
    return offset;
  }

  edited(edits: readonly TextEdit[]): RequestBody | undefined {
    const touches = ({ start, end, text }: TextEdit): boolean =>
      text.includes(UNTOLD) || this.fixed.some((each) => start < each.end && each.start < end);
    if (edits.some(touches)) return undefined;
    const own = edits.map((edit) => ({
      ...edit,
      start: this.writtenAt(edit.start, false),
      end: this.writtenAt(edit.end, true),
    }));
    return new RequestBody(this.source, this.span, applyEdits(this.written, own));
  }

  /** An offset inside a stand-in goes to the start or the end of its variable. */
  private writtenAt(offset: number, isEnd: boolean): number {
    let shift = 0;
    for (const { start, end, length } of this.fixed) {
      if (offset <= start) break;
      if (offset < end) return start + shift + (isEnd ? length : 0);
      shift += length - (end - start);
    }
    return offset + shift;
  }
}
