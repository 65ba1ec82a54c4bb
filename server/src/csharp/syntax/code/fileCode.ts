// The code of a file, member by member. Each is parsed when it is first asked for.
import type { Span } from '../../../json/tree';
import { addToGroup, cached, countLeading } from '../../../model/groups';
import { liveCodeOf } from '../conditions';
import { noteMember } from '../dependence';
import { blank } from '../mask';
import type { Piece } from '../outline';
import type { SourceFile, TypePart } from '../syntax';
import { readExtensionBlock, readMember } from './members';
import { parse } from './parse';
import type { CodeMember, Statement } from './tree';

/** Words that may name a member. A masked string is one long word, so a search must not start again inside one. */
const NAME = /(?<![\p{L}\p{N}\p{M}_])@?([\p{L}_][\p{L}\p{N}\p{M}_]*)\s*(?=[(<{=;,[]|operator\b)/gu;

export interface PlacedMember {
  readonly member: CodeMember;
  /** Undefined for top-level statements. */
  readonly part: TypePart | undefined;
  readonly file: SourceFile;
}

const byFile = new WeakMap<SourceFile, FileCode>();

export function codeOf(file: SourceFile): FileCode {
  return cached(byFile, file, () => new FileCode(file));
}

export class FileCode {
  /** The text without comments, dead branches and the insides of strings. */
  readonly masked: string;
  /** Branches of `#if` that may or may not be compiled. */
  readonly conditional: readonly Span[];
  private readonly names = new Map<TypePart, Map<string, Piece[]>>();
  private readonly members = new Map<Piece, readonly PlacedMember[] | null>();
  private knownMain: readonly PlacedMember[] | undefined;

  constructor(readonly file: SourceFile) {
    ({ code: this.masked, conditional: this.conditional } = liveCodeOf(file.text));
  }

  /** Undefined when a member that may have the name does not parse. */
  named(part: TypePart, name: string): PlacedMember[] | undefined {
    const word = name === '.ctor' ? part.name : /^\W+$/.test(name) ? 'operator' : name;
    const parsed = (this.namesIn(part).get(word) ?? []).map((piece) => this.parsed(piece, part));
    return parsed.includes(null)
      ? undefined
      : parsed.flatMap((each) => each ?? []).filter(({ member }) => member.name === name);
  }

  /** Those that parse, in the order of declaration. `isWanted` sees a member's masked text, to spare parsing it. */
  all(part: TypePart, isWanted?: (masked: string) => boolean): PlacedMember[] {
    return part.pieces
      .filter(isMember)
      .filter((piece) => !isWanted || isWanted(this.masked.slice(piece.headerStart, piece.open ?? piece.end)))
      .flatMap((piece) => this.parsed(piece, part) ?? []);
  }

  /** What is declared around an offset. */
  at(offset: number): readonly PlacedMember[] {
    return this.parsedAt(offset) ?? [];
  }

  /** Null inside a member that does not parse. */
  parsedAt(offset: number): readonly PlacedMember[] | null {
    const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
    const { types } = this.file;
    let part: TypePart | undefined = types[countLeading(types, ({ span }) => span.start <= offset) - 1];
    while (part && !holds(part.span)) part = part.outer;
    if (!part) return this.main.filter(({ member }) => holds(member));
    const piece = part.pieces.at(countLeading(part.pieces, ({ end }) => end <= offset));
    const members = piece && holds(piece) && isMember(piece) ? this.parsed(piece, part) : [];
    return members && piece?.kind === 'extension' ? members.filter(({ member }) => holds(member)) : members;
  }

  /** The top-level statements as one method, if there are any. */
  private get main(): readonly PlacedMember[] {
    if (this.knownMain) return this.knownMain;
    const { statements: pieces, types } = this.file;
    if (pieces.length === 0) return (this.knownMain = []);
    const span = { start: pieces[0].start, end: pieces[pieces.length - 1].end };
    const masked = blank(
      this.masked,
      types.map((part) => part.span),
    );
    const body = parse(this.file.text, masked, span, (parser): Statement => {
      const statements: Statement[] = [];
      while (parser.peek() !== '') statements.push(parser.statement());
      return { kind: 'block', body: statements, ...span };
    });
    const code = { name: 'Main', typeParameters: [], parameters: [], body, ...span };
    const member: CodeMember = { kind: 'method', name: 'Main', modifiers: ['static'], attributes: [], code, ...span };
    return (this.knownMain = body ? [{ member, part: undefined, file: this.file }] : []);
  }

  private namesIn(part: TypePart): ReadonlyMap<string, Piece[]> {
    return cached(this.names, part, () => {
      const names = new Map<string, Piece[]>();
      for (const piece of part.pieces.filter(isMember)) {
        const whole = this.masked.slice(piece.headerStart, (piece.open ?? piece.end) + 1);
        const header = piece.kind === 'extension' ? whole : (/^[^]*?(?:=>|[{;]|$)/.exec(whole)?.[0] ?? whole);
        const words = new Set(Array.from(header.matchAll(NAME), ([, word]) => word));
        if (/\boperator\b/.test(header)) words.add('operator');
        for (const word of words) addToGroup(names, word, piece);
      }
      return names;
    });
  }

  private parsed(piece: Piece, part: TypePart): readonly PlacedMember[] | null {
    const { file, masked } = this;
    noteMember(file, piece.start);
    const read = piece.kind === 'extension' ? readExtensionBlock : readMember;
    return cached(
      this.members,
      piece,
      () => parse(file.text, masked, piece, read)?.map((member) => ({ member, part, file })) ?? null,
    );
  }
}

function isMember({ kind, start, end }: Piece): boolean {
  return (kind === 'other' || kind === 'extension') && end - start > 1;
}
