// Takes a string value apart into the literals that it was put together from.
import { cached } from '../../../model/groups';
import type { CodePlace, Value } from '../../evaluation/values/values';
import { StringToken } from '../../syntax/stringToken';
import { MOST } from '../../evaluation/limits';
import { writtenAt } from '../../syntax/search';

export type Piece =
  | {
      readonly kind: 'literal';
      readonly place: CodePlace;
      readonly token: StringToken;
      /** The code replaces each `'` with `"`, so that the literal needs no escapes. */
      readonly swapsQuotes: boolean;
    }
  | { readonly kind: 'fixed'; readonly text: string }
  | { readonly kind: 'hole' };

const HOLE: Piece = { kind: 'hole' };
const NEW_LINE = /\bNewLine\b/;

export class Pieces {
  private readonly literals = new Map<string, Piece>();
  private budget = 0;

  /** Empty for a string that is put together from too many. */
  of(value: Value): Piece[] {
    this.budget = MOST.listed;
    const pieces = this.within(value, 0);
    return this.budget < 0 ? [] : pieces;
  }

  private within(value: Value, depth: number): Piece[] {
    if (depth > MOST.nestedStrings) this.budget = 0;
    if (--this.budget < 0) return [];
    if (value.kind === 'integer' && value.type === 'char')
      return [{ kind: 'fixed', text: String.fromCharCode(Number(value.value)) }];
    if (value.kind !== 'string' && value.kind !== 'unknown') return [HOLE];
    const { spelling, place } = value;
    if (spelling && 'file' in spelling) return [this.literalAt(spelling, false)];
    if (spelling && 'format' in spelling) {
      const written = spelling.format.kind === 'string' ? spelling.format.spelling : undefined;
      return [written && 'file' in written ? this.literalAt(written, true) : HOLE];
    }
    const pieces = spelling?.flatMap((each) => this.within(each, depth + 1));
    if (value.kind === 'string')
      return (
        (pieces && comingTo(value.value, pieces, spelling?.length === 1)) ?? [{ kind: 'fixed', text: value.value }]
      );
    return pieces ?? [place && isNewLine(writtenAt(place.file, place)) ? { kind: 'fixed', text: '\n' } : HOLE];
  }

  private literalAt(place: CodePlace, isFormat: boolean): Piece {
    const { file, start } = place;
    return cached(this.literals, `${file.uri} ${start} ${isFormat}`, (): Piece => {
      const token = StringToken.read(writtenAt(file, place), isFormat);
      return token ? { kind: 'literal', place, token, swapsQuotes: false } : HOLE;
    });
  }
}

/** Whether some code, or a hole with its braces, is only `Environment.NewLine`. */
export function isNewLine(code: string): boolean {
  return NEW_LINE.test(code) && /^[{\s]*[\w.]+[}\s]*$/.test(code);
}

/** A method has made the text from one other. The pieces still stand for it if it only trimmed, or swapped the quotes. */
function comingTo(text: string, pieces: Piece[], mayDiffer: boolean): Piece[] | undefined {
  if (!mayDiffer) return pieces;
  if (matches(text.trim(), pieces)) return pieces;
  const swapped = pieces.map((piece): Piece =>
    piece.kind === 'literal'
      ? { ...piece, swapsQuotes: true }
      : piece.kind === 'fixed'
        ? { ...piece, text: piece.text.replaceAll("'", '"') }
        : piece,
  );
  return matches(text.trim(), swapped) ? swapped : undefined;
}

/** With a hole there is no telling what the method has changed. */
function matches(text: string, pieces: readonly Piece[]): boolean {
  const chars = pieces.flatMap((piece) =>
    piece.kind === 'literal'
      ? piece.token.characters.map(({ char }) => (piece.swapsQuotes && char === "'" ? '"' : char))
      : [piece.kind === 'fixed' ? piece.text : undefined],
  );
  return !chars.includes(undefined) && withoutReturns(chars.join('').trim()) === withoutReturns(text);
}

/** The evaluator gives a raw string plain line feeds. */
function withoutReturns(text: string): string {
  return text.replaceAll('\r\n', '\n');
}
