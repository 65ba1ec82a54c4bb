// What the parts of the parser ask of one another.
import type { Span } from '../../../json/tree';
import type { Tokens } from './tokens';
import type { Expr, Pattern, Statement } from './tree';

export interface Grammar {
  readonly tokens: Tokens;
  expression(): Expr;
  /** An expression whose operators bind at least as tightly as `operator`. */
  operand(operator: string): Expr;
  pattern(): Pattern;
  statement(): Statement;
  /** An expression in a hole of an interpolated string. */
  hole(span: Span): Expr | undefined;
}
