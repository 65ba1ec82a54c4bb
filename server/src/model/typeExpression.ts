// Type expressions as written: `List<Person>`, `int?[]`, `A | B`.
import type { Span } from '../json/tree';
import type { CompiledName } from './compiledTypes';
import { limits } from './limits';

export type TypeExpression =
  | NameExpression
  | { readonly kind: 'array'; readonly element: TypeExpression }
  | { readonly kind: 'nullable'; readonly inner: TypeExpression }
  | { readonly kind: 'union'; readonly options: readonly TypeExpression[] }
  /** A place that cannot be checked. The reason completes "Not checked: …". */
  | { readonly kind: 'unchecked'; readonly name: string; readonly reason: string };

export interface NameExpression {
  readonly kind: 'name';
  /** A type parameter, a full name (`Ns.Outer+Inner`) or a short one. */
  readonly name: string;
  readonly args: readonly TypeExpression[];
  /**
   * Set by a source reader on a name that its sources do not declare. Only a built-in type or one that the map
   * declares can match it, so that a package's type is never taken for a namesake in the sources.
   */
  readonly foreign?: boolean;
  /** Beside `foreign`: completes "Name is …", where more can be said than that it is not in the source. */
  readonly elsewhere?: string;
  /** Set by a source reader on the name of a compiled type. */
  readonly compiled?: CompiledName;
  /** A converter on the member reads enum names, whatever the options say. */
  readonly readsNames?: true;
  /** Where the name stands in the parsed text. */
  readonly span?: Span;
}

export type ParsedExpression =
  | { readonly expression: TypeExpression; readonly error?: undefined }
  | { readonly error: string; readonly span: Span; readonly isPastLimit: boolean };

export function named(name: string, ...args: TypeExpression[]): NameExpression {
  return { kind: 'name', name, args };
}

export function parseTypeExpression(text: string): ParsedExpression {
  const parser = new ExpressionParser(text);
  try {
    return { expression: parser.whole() };
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const span = { start: Math.min(parser.position, text.length), end: Math.min(parser.position + 1, text.length) };
    return { error: error.message, span, isPastLimit: error.isPastLimit };
  }
}

export function formatTypeExpression(expression: TypeExpression): string {
  switch (expression.kind) {
    case 'name':
      return withArguments(expression.name, expression.args.map(formatTypeExpression));
    case 'array':
      return `${formatOperand(expression.element)}[]`;
    case 'nullable':
      return `${formatOperand(expression.inner)}?`;
    case 'union':
      return expression.options.map(formatTypeExpression).join(' | ');
    case 'unchecked':
      return expression.name;
  }
}

export function withArguments(name: string, args: readonly string[]): string {
  return args.length === 0 ? name : `${name}<${args.join(', ')}>`;
}

/** Every name in an expression, outermost first. */
export function namesIn(expression: TypeExpression): NameExpression[] {
  switch (expression.kind) {
    case 'name':
      return [expression, ...expression.args.flatMap(namesIn)];
    case 'array':
      return namesIn(expression.element);
    case 'nullable':
      return namesIn(expression.inner);
    case 'union':
      return expression.options.flatMap(namesIn);
    case 'unchecked':
      return [];
  }
}

function formatOperand(expression: TypeExpression): string {
  return expression.kind === 'union' ? `(${formatTypeExpression(expression)})` : formatTypeExpression(expression);
}

const NAME = /[\p{L}_$@][\p{L}\p{N}\p{M}_$@.+-]*/uy;
const RANK = /\[[\s,]*\]/y;

class ExpressionError extends Error {
  constructor(
    message: string,
    readonly isPastLimit = false,
  ) {
    super(message);
  }
}

class ExpressionParser {
  position = 0;

  constructor(private readonly text: string) {}

  whole(): TypeExpression {
    const expression = this.union(0);
    if (this.skipSpace() < this.text.length)
      throw new ExpressionError(`"${this.text[this.position]}" is not expected here`);
    return expression;
  }

  private union(depth: number): TypeExpression {
    const options = [this.suffixed(depth)];
    while (this.take('|')) options.push(this.suffixed(depth));
    return options.length === 1 ? options[0] : { kind: 'union', options };
  }

  private suffixed(depth: number): TypeExpression {
    let expression = this.primary(depth);
    for (let level = depth; ;) {
      if (this.take('?')) {
        if (expression.kind !== 'nullable') expression = { kind: 'nullable', inner: expression };
        continue;
      }
      const rank = this.match(RANK);
      if (rank === undefined) return expression;
      // A rectangular array is written in JSON as arrays within arrays.
      for (let dimensions = rank.split(',').length; dimensions > 0; dimensions--) {
        this.checkDepth(++level);
        expression = { kind: 'array', element: expression };
      }
    }
  }

  private primary(depth: number): TypeExpression {
    this.checkDepth(depth);
    if (this.take('(')) {
      const inner = this.union(depth + 1);
      this.expect(')');
      return inner;
    }
    const name = this.match(NAME);
    if (name === undefined) throw new ExpressionError('a type name is expected');
    const span = { start: this.position - name.length, end: this.position };
    const args: TypeExpression[] = [];
    if (this.take('<')) {
      do args.push(this.union(depth + 1));
      while (this.take(','));
      this.expect('>');
    }
    return { kind: 'name', name, args, span };
  }

  private checkDepth(depth: number): void {
    if (depth > limits.genericDepth) throw new ExpressionError(`it nests more than ${limits.genericDepth} deep`, true);
  }

  private skipSpace(): number {
    while (/\s/.test(this.text.charAt(this.position))) this.position++;
    return this.position;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.skipSpace();
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  private take(symbol: string): boolean {
    const isNext = this.text[this.skipSpace()] === symbol;
    if (isNext) this.position++;
    return isNext;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) throw new ExpressionError(`"${symbol}" is expected`);
  }
}
