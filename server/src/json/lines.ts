// Lines and columns for offsets. Both count from 0, and columns count UTF-16 code units, as editors do.

export interface Position {
  readonly line: number;
  readonly character: number;
}

const LINE_END = /[\r\n]/g;

export class Lines {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const lineEnd of text.matchAll(/\r\n?|\n/g)) this.starts.push(lineEnd.index + lineEnd[0].length);
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low, character: offset - this.starts[low] };
  }

  /** Without its line end. */
  lineText(line: number): string {
    let end = this.starts[line + 1] ?? this.text.length;
    while (end > this.starts[line] && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end--;
    return this.text.slice(this.starts[line], end);
  }
}

/** The first CR or LF at or after an offset, or -1. */
export function lineEndFrom(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : -1;
}

/** Where the line that holds an offset starts. */
export function lineStartOf(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

export function lineEndIn(text: string): string {
  return text.includes('\r\n') ? '\r\n' : text.includes('\r') && !text.includes('\n') ? '\r' : '\n';
}
