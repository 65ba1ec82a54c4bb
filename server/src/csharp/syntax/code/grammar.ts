// What the parts of the parser ask of one another. It is our own because tree-sitter's C# grammar, which reads the
// declarations, groups `a ?? b?.c` and `a is null || b` wrongly, and an evaluator cannot live with that.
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
  hole(start: number, end: number): Expr | undefined;
}
