// Joins the parts of the parser.
import type { Span } from '../../../json/tree';
import { MOST } from '../limits';
import { maskOf } from '../mask';
import type { Grammar } from './grammar';
import { readExpression, readOperand } from './operators';
import { readPattern } from './patterns';
import { readStatement } from './statements';
import { Tokens } from './tokens';

/**
 * Undefined when the span does not parse. `code` is the whole of `text`, masked.
 * With `skips`, only declarations are read, and what stands in the braces that it picks is passed over.
 */
export function parse<Result>(
  text: string,
  code: string,
  span: Span,
  read: (grammar: Grammar) => Result,
  skips?: (brace: number) => boolean,
): Result | undefined {
  const grammar = grammarOver(new Tokens(text, code.slice(span.start, span.end), span.start, skips), 0);
  return grammar.tokens.attempt(() => read(grammar));
}

function grammarOver(tokens: Tokens, holes: number): Grammar {
  const grammar: Grammar = {
    tokens,
    expression: () => tokens.nested(() => readExpression(grammar)),
    operand: (operator) => tokens.nested(() => readOperand(grammar, operator)),
    pattern: () => tokens.nested(() => readPattern(grammar)),
    statement: () => tokens.nested(() => readStatement(grammar)),
    hole({ start, end }) {
      if (holes >= MOST.interpolations) return undefined;
      const inner = grammarOver(new Tokens(tokens.text, maskOf(tokens.text.slice(start, end)).code, start), holes + 1);
      const value = inner.tokens.attempt(() => inner.expression());
      return inner.tokens.peek() === '' ? value : undefined;
    },
  };
  return grammar;
}
