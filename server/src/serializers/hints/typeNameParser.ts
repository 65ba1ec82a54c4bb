// Parses .NET type names: Ns.Outer+Box`1[[Ns.Dog, Zoo]][], Zoo, Version=1.0.0.0
import type { Span } from '../../json/tree';
import { limits } from '../../model/limits';

export interface TypeName {
  /** Without the backtick counts: `Ns.Outer+Box`. */
  readonly name: string;
  readonly nameSpan: Span;
  /** The sum of the backtick counts. */
  readonly arity: number;
  readonly args: readonly TypeName[];
  /** How many levels of array wrap the type, as JSON nests them. */
  readonly arrayDepth: number;
  /** The simple name, without version, culture or key. */
  readonly assembly?: Span & { readonly name: string };
  /** Where the type ends and its assembly would begin. */
  readonly end: number;
  /** A generic argument without brackets of its own, which therefore cannot name an assembly. */
  readonly isBare: boolean;
}

export type ParsedTypeName =
  | { readonly typeName: TypeName }
  | { readonly typeName?: undefined; readonly error: string; readonly at: number; readonly isPastLimit: boolean };

export function parseTypeName(text: string): ParsedTypeName {
  const parser = new TypeNameParser(text);
  try {
    return { typeName: parser.whole() };
  } catch (error) {
    if (!(error instanceof TypeNameError)) throw error;
    return { error: error.message, at: parser.position, isPastLimit: error.isPastLimit };
  }
}

const NAME = /(?:[^\\[\],]|\\[^])+/y;
const RANK = /\[[\s,]*\]/y;
const ASSEMBLY_NAME = /[^\],]+/y;
const ASSEMBLY_DETAILS = /,[^\]]*/y;
const ARITY = /`(\d{1,4})(?=\+|$)/g;

class TypeNameError extends Error {
  constructor(
    message: string,
    readonly isPastLimit = false,
  ) {
    super(message);
  }
}

class TypeNameParser {
  position = 0;

  constructor(private readonly text: string) {}

  whole(): TypeName {
    const typeName = this.type(0, false);
    if (this.skipSpace() < this.text.length) throw new TypeNameError(`"${this.text[this.position]}" is not expected`);
    return typeName;
  }

  private type(depth: number, isBare: boolean): TypeName {
    this.checkDepth(depth);
    const written = this.match(NAME);
    if (!written) throw new TypeNameError('a type name is missing');
    let arity = 0;
    const name = written.name.replace(ARITY, (_, count: string) => {
      arity += Number(count);
      return '';
    });
    let end = written.end;
    let rank = this.match(RANK);
    const args = !rank && this.take('[') ? this.arguments(depth + 1) : [];
    if (args.length > 0) end = this.position;
    let arrayDepth = 0;
    for (rank ??= this.match(RANK); rank; rank = this.match(RANK)) {
      arrayDepth += rank.name.split(',').length;
      this.checkDepth(depth + arrayDepth);
      end = rank.end;
    }
    const assembly = !isBare && this.take(',') ? this.assembly() : undefined;
    const nameSpan = { start: written.start, end: written.end };
    return { name: name.replace(/\\([^])/g, '$1'), nameSpan, arity, args, arrayDepth, assembly, end, isBare };
  }

  private arguments(depth: number): TypeName[] {
    const args: TypeName[] = [];
    do {
      const isBracketed = this.take('[');
      args.push(this.type(depth, !isBracketed));
      if (isBracketed) this.expectClose();
    } while (this.take(','));
    this.expectClose();
    return args;
  }

  private assembly(): TypeName['assembly'] {
    const assembly = this.match(ASSEMBLY_NAME);
    if (!assembly) throw new TypeNameError('an assembly name is missing after the comma');
    this.match(ASSEMBLY_DETAILS);
    return assembly;
  }

  private checkDepth(depth: number): void {
    if (depth > limits.genericDepth) throw new TypeNameError(`it nests more than ${limits.genericDepth} deep`, true);
  }

  private skipSpace(): number {
    while (this.text[this.position] === ' ') this.position++;
    return this.position;
  }

  private match(pattern: RegExp): (Span & { name: string }) | undefined {
    const start = (pattern.lastIndex = this.skipSpace());
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.position += found.length;
    const name = found.trimEnd();
    return name === '' ? undefined : { name, start, end: start + name.length };
  }

  private take(symbol: string): boolean {
    const isNext = this.text[this.skipSpace()] === symbol;
    if (isNext) this.position++;
    return isNext;
  }

  private expectClose(): void {
    if (!this.take(']')) throw new TypeNameError('a "]" is missing');
  }
}
