// Finds the nearest of many names without comparing each: a file can misspell thousands, among thousands.
import { groupBy } from './groups';
import { nearest } from './names';

/** Up to this many candidates are all compared. Of more, those that share the rarest pieces with the word are. */
export const MOST_COMPARED = 100;

export class NameIndex<Candidate> {
  private byPiece: Map<string, number[]> | undefined;

  constructor(
    private readonly candidates: readonly Candidate[],
    private readonly nameOf: (candidate: Candidate) => string,
  ) {}

  nearest(written: string): Candidate | undefined {
    const { candidates } = this;
    return nearest(written, candidates.length > MOST_COMPARED ? this.likeliest(written) : candidates, this.nameOf);
  }

  private likeliest(written: string): Candidate[] {
    const { candidates, nameOf } = this;
    const byPiece = (this.byPiece ??= groupBy(candidates.keys(), (at) => piecesOf(nameOf(candidates[at]))));
    const rarestFirst = piecesOf(written)
      .map((piece) => byPiece.get(piece) ?? [])
      .sort((a, b) => a.length - b.length);
    const found = new Set<number>();
    for (const group of rarestFirst)
      for (let at = 0; at < group.length && found.size < MOST_COMPARED; at++) found.add(group[at]);
    return [...found].sort((a, b) => a - b).map((at) => candidates[at]);
  }
}

const LONGEST_INDEXED = 200;

/** Trigrams, and every start and end of the name, as names that are made of a few common words have no rare trigram. */
function piecesOf(name: string): string[] {
  const padded = `^^${name.slice(0, LONGEST_INDEXED).toLowerCase()}$$`;
  const pieces: string[] = [];
  for (let at = 3; at <= padded.length; at++) {
    pieces.push(padded.slice(at - 3, at));
    if (at > 3) pieces.push(padded.slice(0, at), padded.slice(-at));
  }
  return pieces;
}
