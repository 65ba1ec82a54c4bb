// Joins the parts of the parser.
import type { Span } from '../../../json/tree';
import { MOST } from '../limits';
import { maskOf } from '../mask';
import { readExpression, readOperand } from './operators';
import { readPattern } from './patterns';
import { readStatement } from './statements';
import { Tokens } from './tokens';
import type { Expr, Pattern, Statement } from './tree';

/**
 * Undefined when the span does not parse. `code` is the whole of `text`, masked.
 * With `skips`, only declarations are read, and what stands in the braces that it picks is passed over.
 */
export function parse<Result>(
  text: string,
  code: string,
  span: Span,
  read: (parser: Parser) => Result,
  skips?: (brace: number) => boolean,
): Result | undefined {
  const parser = new Parser(text, code.slice(span.start, span.end), span.start, skips);
  return parser.attempt(() => read(parser));
}

/** Its parts call one another through it, and so need not import one another. */
export class Parser extends Tokens {
  private holesAround = 0;

  expression(): Expr {
    return this.nested(() => readExpression(this));
  }

  /** An expression whose operators bind at least as tightly as `operator`. */
  operand(operator: string): Expr {
    return this.nested(() => readOperand(this, operator));
  }

  pattern(): Pattern {
    return this.nested(() => readPattern(this));
  }

  statement(): Statement {
    return this.nested(() => readStatement(this));
  }

  /** The expression in a hole of an interpolated string. */
  hole({ start, end }: Span): Expr | undefined {
    if (this.holesAround >= MOST.interpolations) return undefined;
    const inner = new Parser(this.text, maskOf(this.text.slice(start, end)).code, start);
    inner.holesAround = this.holesAround + 1;
    const value = inner.attempt(() => inner.expression());
    return inner.peek() === '' ? value : undefined;
  }
}
