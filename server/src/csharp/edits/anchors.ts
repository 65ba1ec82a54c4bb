// Finds a place of one version of a file in another, by its member and the tokens before it there.
import type { Span } from '../../json/tree';
import { cached, countLeading, memoized } from '../../model/groups';
import type { Drift } from '../../model/sources';
import { isMember } from '../syntax/code/fileCode';
import { tokensOf, wholeOf } from '../syntax/reads';
import type { SourceFile } from '../syntax/syntax';

/** The same place in both versions. */
interface Anchor {
  readonly before: number;
  readonly after: number;
}

interface Layout {
  /** Members, and the headers and ends of types, in order. Each key is unique, and no edit to a body changes it. */
  readonly marks: ReadonlyMap<string, Span>;
  /** The tokens outside the members. */
  readonly frame: string;
}

export function anchorsBetween(before: SourceFile, after: SourceFile): Anchors {
  const known = latest.get(after);
  if (known?.before === before) return known;
  const anchors = new Anchors(before, after);
  latest.set(after, anchors);
  return anchors;
}

const latest = new WeakMap<SourceFile, Anchors>();

class Anchors implements Drift {
  /** Whether only members and comments differ, and the members that remain are in the same order. */
  readonly isFrameKept: boolean;
  private readonly anchors: Anchor[] = [{ before: 0, after: 0 }];

  constructor(
    readonly before: SourceFile,
    private readonly after: SourceFile,
  ) {
    const [old, now] = [layoutOf(before), layoutOf(after)];
    this.isFrameKept = old.frame === now.frame;
    for (const [key, { start, end }] of old.marks) {
      const same = now.marks.get(key);
      if (!same) continue;
      if (same.start < this.anchors[this.anchors.length - 1].after) this.isFrameKept = false;
      else this.anchors.push({ before: start, after: same.start }, { before: end, after: same.end });
    }
    this.anchors.push({ before: wholeOf(before).end, after: wholeOf(after).end });
  }

  get analysedText(): string {
    return this.before.unrecorded.text;
  }

  /** Where the tokens before it in its member have changed, this is only near the mark. */
  spanOf({ start, end }: Span): Span {
    const from = this.offsetOf(start, true);
    return { start: from, end: start === end ? from : Math.max(from, this.offsetOf(end, false)) };
  }

  /** Where members have been put in between two, a start goes behind them and an end stays before them. */
  private offsetOf(offset: number, isStart: boolean): number {
    const { anchors } = this;
    const passed = countLeading(anchors, ({ before }) => (isStart ? before <= offset : before < offset));
    const [last, next] = [anchors[Math.max(0, passed - 1)], anchors.at(passed)];
    if (!next || next.before === offset) return (next ?? last).after;
    const [old, now] = [this.before.unrecorded.masked, this.after.unrecorded.masked];
    let at = last.after;
    const skipSpace = (): void => {
      while (at < next.after && now[at] <= ' ') at++;
    };
    for (let from = last.before; from < offset; from++) {
      if (old[from] <= ' ') continue;
      skipSpace();
      at++;
    }
    if (isStart && old[offset] > ' ') skipSpace();
    return Math.min(at, next.after);
  }
}

const layoutOf = memoized((file: SourceFile): Layout => {
  const { masked } = file.unrecorded;
  const found = file.types.flatMap(({ key, span: { start, end }, open = start, pieces }) => [
    { name: key, start, end: open, isMember: false },
    { name: `${key} end`, start: end - 1, end, isMember: false },
    ...pieces.filter(isMember).map((piece) => {
      const header = tokensOf(file, {
        start: piece.headerStart,
        end: endOfHeader(masked, piece.headerStart, piece.end),
      });
      return { name: `${key} ${header}`, start: piece.start, end: piece.end, isMember: true };
    }),
  ]);
  const marks = new Map<string, Span>();
  const namesakes = new Map<string, { count: number }>();
  const frame: string[] = [];
  let from = 0;
  for (const mark of found.sort((a, b) => a.start - b.start)) {
    marks.set(`${mark.name} ${cached(namesakes, mark.name, () => ({ count: 0 })).count++}`, mark);
    if (!mark.isMember) continue;
    frame.push(tokensOf(file, { start: from, end: mark.start }));
    from = mark.end;
  }
  frame.push(tokensOf(file, { start: from, end: masked.length }));
  return { marks, frame: frame.filter(Boolean).join('\n') };
});

function endOfHeader(masked: string, start: number, end: number): number {
  const found = masked.slice(start, end).search(/[{=;]/);
  return found < 0 ? end : start + found;
}
