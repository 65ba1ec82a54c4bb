// The code of a file, member by member. Each is parsed when it is first asked for.
import type { Span } from '../../../json/tree';
import { addToGroup, cached, countLeading } from '../../../model/groups';
import { blank } from '../mask';
import type { Piece } from '../outline';
import { record, recordTokens, recordWhole, tokensOf } from '../reads';
import type { SourceFile, SourceText, TypePart } from '../syntax';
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

export interface Matches {
  readonly members: readonly PlacedMember[];
  readonly offsets: readonly number[];
  /** The offset of a match in a member that does not parse. */
  readonly unparsed: number | undefined;
}

const byFile = new WeakMap<SourceFile, FileCode>();

export function codeOf(file: SourceFile): FileCode {
  return cached(byFile, file, () => new FileCode(file));
}

export class FileCode {
  private readonly names = new Map<TypePart, Map<string, Piece[]>>();
  private readonly members = new Map<Piece, readonly PlacedMember[] | null>();
  /** By pattern. Generated code has hundreds of members of one name, which all search alike. */
  private readonly matches = new Map<string, Matches>();
  private knownMain: readonly PlacedMember[] | undefined;

  constructor(readonly file: SourceFile) {}

  /** The text without comments, dead branches and the insides of strings. Reading it is a read of the whole file. */
  get masked(): string {
    recordWhole(this.file);
    return this.file.unrecorded.masked;
  }

  /** Undefined when a member that may have the name does not parse. */
  named(part: TypePart, name: string): PlacedMember[] | undefined {
    const word = name === '.ctor' ? part.name : /^\W+$/.test(name) ? 'operator' : name;
    const count = (file: SourceFile, span: Span): number => codeOf(file).piecesWith(partAt(file, span), word).length;
    record(this.file, `named ${word}`, count, part.span);
    const parsed = this.piecesWith(part, word).map((piece) => this.parsed(piece, part));
    return parsed.includes(null)
      ? undefined
      : parsed.flatMap((each) => each ?? []).filter(({ member }) => member.name === name);
  }

  /** Those that parse, in the order of declaration. `isWanted` sees a member's masked text, to spare parsing it. */
  all(part: TypePart, isWanted?: (masked: string) => boolean): PlacedMember[] {
    record(this.file, 'headers', headersAt, part.span);
    return part.pieces
      .filter(isMember)
      .filter(
        (piece) => !isWanted || isWanted(this.file.unrecorded.masked.slice(piece.headerStart, piece.open ?? piece.end)),
      )
      .flatMap((piece) => this.parsed(piece, part) ?? []);
  }

  /** Where a global pattern matches outside comments and strings. The members there count as read. */
  matching(pattern: RegExp): Matches {
    return cached(this.matches, String(pattern), () => {
      record(this.file, `matching ${pattern}`, (file) => offsetsOf(file, pattern).length);
      const offsets = offsetsOf(this.file, pattern);
      return {
        members: [...new Set(offsets.flatMap((at) => this.at(at)))],
        offsets,
        unparsed: offsets.find((at) => !this.parsedAt(at)),
      };
    });
  }

  /** The members in whose strings a global pattern matches. */
  spelling(pattern: RegExp): PlacedMember[] {
    return this.found(`spelling ${pattern}`, ({ text, masked }) =>
      Array.from(text.matchAll(pattern), ({ index }) => index).filter((at) => masked[at] !== ' '),
    );
  }

  /** The members that hold a string at whose start a sticky pattern matches. */
  opening(pattern: RegExp): PlacedMember[] {
    return this.found(`opening ${pattern}`, ({ text, masked }) =>
      Array.from(masked.matchAll(/"_*"/g), ({ index }) => index).filter((at) => {
        pattern.lastIndex = at;
        return pattern.test(text);
      }),
    );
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
    const { statements: pieces, types, unrecorded } = this.file;
    if (pieces.length === 0) return (this.knownMain = []);
    const span = { start: pieces[0].start, end: pieces[pieces.length - 1].end };
    const masked = blank(
      unrecorded.masked,
      types.map((part) => part.span),
    );
    const body = parse(unrecorded.text, masked, span, (parser): Statement => {
      const statements: Statement[] = [];
      while (parser.peek() !== '') statements.push(parser.statement());
      return { kind: 'block', body: statements, ...span };
    });
    const code = { name: 'Main', typeParameters: [], parameters: [], body, ...span };
    const member: CodeMember = { kind: 'method', name: 'Main', modifiers: ['static'], attributes: [], code, ...span };
    return (this.knownMain = body ? [{ member, part: undefined, file: this.file }] : []);
  }

  /** The members are recorded as they are parsed, so a match elsewhere shows in the count. */
  private found(key: string, offsetsIn: (source: SourceText) => number[]): PlacedMember[] {
    record(this.file, key, ({ unrecorded }) => offsetsIn(unrecorded).length);
    return offsetsIn(this.file.unrecorded).flatMap((at) => this.at(at));
  }

  private piecesWith(part: TypePart | undefined, word: string): readonly Piece[] {
    if (!part) return [];
    // Most classes are asked only for names that they lack, and need no index.
    const { start, end } = part.span;
    const isLacking = !this.names.has(part) && !this.file.unrecorded.masked.slice(start, end).includes(word);
    return isLacking ? [] : (this.namesIn(part).get(word) ?? []);
  }

  private namesIn(part: TypePart): ReadonlyMap<string, Piece[]> {
    return cached(this.names, part, () => {
      const names = new Map<string, Piece[]>();
      for (const piece of part.pieces.filter(isMember)) {
        const whole = this.file.unrecorded.masked.slice(piece.headerStart, (piece.open ?? piece.end) + 1);
        const header = piece.kind === 'extension' ? whole : (/^[^]*?(?:=>|[{;]|$)/.exec(whole)?.[0] ?? whole);
        const words = new Set(Array.from(header.matchAll(NAME), ([, word]) => word));
        if (/\boperator\b/.test(header)) words.add('operator');
        for (const word of words) addToGroup(names, word, piece);
      }
      return names;
    });
  }

  private parsed(piece: Piece, part: TypePart): readonly PlacedMember[] | null {
    const { file } = this;
    const { text, masked } = file.unrecorded;
    return cached(this.members, piece, () => {
      recordTokens(file, piece);
      const read = piece.kind === 'extension' ? readExtensionBlock : readMember;
      return parse(text, masked, piece, read)?.map((member) => ({ member, part, file })) ?? null;
    });
  }
}

export function isMember({ kind, start, end }: Piece): boolean {
  return (kind === 'other' || kind === 'extension') && end - start > 1;
}

export function partAt({ types }: SourceFile, { start }: Span): TypePart | undefined {
  const part = types.at(countLeading(types, ({ span }) => span.start < start));
  return part?.span.start === start ? part : undefined;
}

function offsetsOf({ unrecorded: { masked } }: SourceFile, pattern: RegExp): number[] {
  return masked.search(pattern) < 0 ? [] : Array.from(masked.matchAll(pattern), ({ index }) => index);
}

function headersAt(file: SourceFile, span: Span): string[] | undefined {
  return partAt(file, span)
    ?.pieces.filter(isMember)
    .map(({ headerStart, open, end }) => tokensOf(file, { start: headerStart, end: open ?? end }));
}
