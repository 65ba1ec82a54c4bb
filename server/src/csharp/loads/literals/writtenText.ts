// The text of some pieces, with the way from each of its characters to the C# and back.
import { standInsBetween, UNTOLD } from '../../../json/standIns';
import { applyEdits, differenceOf, type TextEdit } from '../../../json/textEdit';
import type { Span } from '../../../json/tree';
import { addToGroup } from '../../../model/groups';
import type { Hole, LiteralText } from '../../../model/literals';
import { maskedIn, writtenAt } from '../../syntax/search';
import { StringToken } from '../../syntax/stringToken';
import type { SourceFile } from '../../syntax/syntax';
import { isNewLine, type Piece } from './pieces';

type Literal = Piece & { readonly kind: 'literal' };

/** Where a character of the text is written. The span is within the literal. */
interface Written extends Span {
  readonly literal: Literal;
  /** It stands in for a hole of an interpolated string. */
  readonly isHole: boolean;
}

/** The text between two holes. */
interface Stretch {
  text: string;
  readonly written: (Written | undefined)[];
  /** Of the hole after it. */
  hole?: Written;
}

export class WrittenText implements LiteralText {
  readonly text: string;
  readonly holes: Hole[] = [];
  readonly startsWithHole: boolean;
  /** For each character; undefined where the file does not show it. */
  private readonly written: (Written | undefined)[] = [];

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly file: SourceFile,
  ) {
    const stretches = stretchesOf(pieces, file);
    const standIns = standInsBetween(stretches.map(({ text }) => text));
    this.startsWithHole = stretches.length > 1 && stretches[0].text.trim() === '';
    let text = '';
    for (const [index, stretch] of stretches.entries()) {
      const standIn = standIns.at(index);
      text += stretch.text;
      for (const each of stretch.written) this.written.push(each);
      if (!standIn) continue;
      this.holes.push({ start: text.length, end: text.length + standIn.text.length, kind: standIn.kind });
      text += standIn.text;
      while (this.written.length < text.length) this.written.push(stretch.hole);
    }
    this.text = text;
  }

  get source(): string {
    return this.file.text;
  }

  /** The literals that lie in the file. */
  get literals(): Literal[] {
    return this.pieces.filter((piece): piece is Literal => piece.kind === 'literal' && piece.place.file === this.file);
  }

  get isInOnePlace(): boolean {
    const { literals, pieces } = this;
    const follows = ({ place }: Literal, index: number): boolean => {
      const { end } = literals[index].place;
      return end <= place.start && /^[^;={}]*\+\s*$/.test(maskedIn(this.file, { start: end, end: place.start }));
    };
    return (
      literals.length === pieces.filter(({ kind }) => kind === 'literal').length && literals.slice(1).every(follows)
    );
  }

  get changes(): TextEdit[] {
    return [...new Map(this.literals.map((literal) => [literal.place.start, literal])).values()].flatMap(
      ({ place: { start, end }, token }) =>
        differenceOf(writtenAt(this.file, { start, end }), token.source).map((edit) => ({
          ...edit,
          start: start + edit.start,
          end: start + edit.end,
        })),
    );
  }

  spanInSource({ start, end }: Span): Span | undefined {
    const from = Math.min(start, this.text.length - 1);
    const written = this.written.slice(from, Math.max(end, from + 1)).filter((each) => each !== undefined);
    const [first] = written;
    if (!first) return undefined;
    // Literals that are declared apart may lie in any order, with other code between them.
    const last =
      (this.isInOnePlace ? written : written.filter(({ literal }) => literal === first.literal)).at(-1) ?? first;
    return { start: first.literal.place.start + first.start, end: last.literal.place.start + last.end };
  }

  offsetInText(sourceOffset: number): number | undefined {
    const offset = this.written.findIndex((each) => {
      const within = each && !each.isHole ? sourceOffset - each.literal.place.start : -1;
      return each !== undefined && each.start <= within && within < each.end;
    });
    return offset < 0 ? undefined : offset;
  }

  edited(edits: readonly TextEdit[]): WrittenText | undefined {
    const byLiteral = new Map<Literal, TextEdit[]>();
    for (const edit of edits) {
      const parts = edit.text.includes(UNTOLD) && this.holes.length > 0 ? undefined : this.inLiterals(edit);
      if (!parts) return undefined;
      for (const [literal, part] of parts) addToGroup(byLiteral, literal, part);
    }
    // By place, as one constant may stand in a text twice.
    const tokens = new Map<number, StringToken>();
    for (const [{ place, token }, own] of byLiteral) {
      const changed = isDisjoint(own) ? StringToken.read(applyEdits(token.source, own), token.isFormat) : undefined;
      if (!changed) return undefined;
      tokens.set(place.start, changed);
    }
    const pieces = this.pieces.map((piece) =>
      piece.kind === 'literal' && piece.place.file === this.file
        ? { ...piece, token: tokens.get(piece.place.start) ?? piece.token }
        : piece,
    );
    // Reading the new source back is the proof that the escapes are right.
    const result = new WrittenText(pieces, this.file);
    return result.text === applyEdits(this.text, edits) ? result : undefined;
  }

  /** What an edit takes out of each literal that it spans. Its text goes into the first. */
  private inLiterals({ start, end, text }: TextEdit): [Literal, TextEdit][] | undefined {
    const isOwn = (each: Written | undefined): each is Written => each !== undefined && !each.isHole;
    const spelt = ({ token, swapsQuotes }: Literal): string =>
      token.escaped(swapsQuotes ? text.replaceAll('"', "'") : text);
    if (start === end) {
      const [before, after] = [this.written[start - 1], this.written[start]];
      const [beside, at] = isOwn(before) ? [before, before.end] : [after, after?.start ?? 0];
      return isOwn(beside) ? [[beside.literal, { start: at, end: at, text: spelt(beside.literal) }]] : undefined;
    }
    const parts = new Map<Literal, TextEdit>();
    for (const each of this.written.slice(start, end)) {
      if (!isOwn(each)) return undefined;
      const part = parts.get(each.literal) ?? { start: each.start, text: parts.size > 0 ? '' : spelt(each.literal) };
      parts.set(each.literal, { ...part, end: each.end });
    }
    return [...parts];
  }
}

function stretchesOf(pieces: readonly Piece[], file: SourceFile): Stretch[] {
  const stretches: Stretch[] = [{ text: '', written: [] }];
  const add = (char: string | undefined, written?: Written): void => {
    const last = stretches[stretches.length - 1];
    if (char === undefined) {
      last.hole = written;
      stretches.push({ text: '', written: [] });
    } else {
      last.text += char;
      last.written.push(written);
    }
  };
  for (const piece of pieces) {
    if (piece.kind === 'hole') add(undefined);
    else if (piece.kind === 'fixed') for (const char of piece.text.split('')) add(char);
    else
      for (const { char, start, end } of piece.token.characters) {
        const written =
          piece.place.file === file ? { literal: piece, start, end, isHole: char === undefined } : undefined;
        if (char === undefined) add(isNewLine(piece.token.source.slice(start, end)) ? '\n' : undefined, written);
        else add(piece.swapsQuotes && char === "'" ? '"' : char, written);
      }
  }
  return stretches;
}

/** Two edits can meet in one escape that stands for two characters. */
function isDisjoint(edits: readonly TextEdit[]): boolean {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.slice(1).every(({ start }, index) => sorted[index].end <= start);
}
