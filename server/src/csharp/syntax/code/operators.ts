// Reads expressions by the precedence of their operators.
import { MOST } from '../limits';
import type { TypeSyntax } from '../syntax';
import type { Parser } from './parse';
import { readLabel } from './patterns';
import { readItems, readPrimary } from './primaries';
import type { Arm, BareExpr, Expr } from './tree';
import { readType } from './types';
import { NAME_PART } from './words';

const PRECEDENCE = new Map(
  [
    '??',
    '||',
    '&&',
    '|',
    '^',
    '&',
    '== !=',
    '< > <= >= is as',
    '<< >> >>>',
    '+ -',
    '* / %',
    'switch with',
    '..',
  ].flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);
const ASSIGNMENTS: ReadonlySet<string> = new Set('= -= += *= /= %= &= |= ^= ??= <<= >>= >>>='.split(' '));
const KEYWORD_TYPE = /^(?:s?byte|u?short|u?int|u?long|char|float|double|decimal|bool|string|object)$/;
const STARTS_OPERAND = new RegExp(`^(?:${NAME_PART}|[@"(~]|!$|\\.\\d)`);
const PREFIXES: ReadonlySet<string> = new Set('.. throw ++ -- - + ! ~ ^ & * ref ('.split(' '));
/** These go on with an expression, though most may also be names. */
const CONTINUES = /^(?:is|as|switch|with|and|or|when|in|where|select|orderby|let)$/;

export function readExpression(parser: Parser): Expr {
  const { start } = parser;
  const left = readOperand(parser, '??');
  if (parser.take('?')) {
    const then = parser.expression();
    parser.expect(':');
    return parser.placed(start, { kind: 'conditional', test: left, then, otherwise: parser.expression() });
  }
  const operator = operatorAt(parser);
  if (!ASSIGNMENTS.has(operator)) return left;
  parser.position += tokensIn(operator);
  const right = parser.expression();
  // `a?.b = c` assigns only if `a` is not null.
  const assigning = (target: Expr): Expr =>
    parser.placed(
      start,
      target.kind === 'ifNotNull'
        ? { ...target, rest: assigning(target.rest) }
        : { kind: 'assign', operator: operator.slice(0, -1), left: target, right },
    );
  return assigning(left);
}

export function readOperand(parser: Parser, loosest: string): Expr {
  return readFrom(parser, PRECEDENCE.get(loosest) ?? 0);
}

function readFrom(parser: Parser, lowest: number): Expr {
  const { start } = parser;
  let left = readUnary(parser);
  for (let count = 0; count < MOST.chain; count++) {
    const operator = operatorAt(parser);
    const level = PRECEDENCE.get(operator);
    if (level === undefined || level < lowest || (operator === 'with' && parser.peek(1) !== '{')) return left;
    parser.position += tokensIn(operator);
    left = parser.placed(start, readOperation(parser, left, operator, level));
  }
  return parser.fail();
}

function readOperation(parser: Parser, left: Expr, operator: string, level: number): BareExpr {
  if (operator === 'is') return { kind: 'is', operand: left, pattern: parser.pattern() };
  if (operator === 'as') return { kind: 'as', operand: left, type: readType(parser, true) };
  if (operator === 'with') return { kind: 'with', target: left, items: readItems(parser) };
  if (operator === 'switch') return { kind: 'switch', subject: left, arms: readArms(parser) };
  if (operator === '..') return { kind: 'range', from: left, to: readRangeEnd(parser) };
  const right = parser.nested(() => readFrom(parser, operator === '??' ? level : level + 1));
  return { kind: 'binary', operator, left, right };
}

function operatorAt(parser: Parser): string {
  let operator = parser.peek();
  while (operator[0] === '>' && operator.endsWith('>') && parser.touchesNext(operator.length - 1)) {
    const next = parser.peek(operator.length);
    if (next !== '>' && next !== '=') break;
    operator += next;
  }
  return operator;
}

function tokensIn(operator: string): number {
  return operator[0] === '>' ? operator.length : 1;
}

function readRangeEnd(parser: Parser): Expr | undefined {
  return [']', ')', ',', ';'].includes(parser.peek()) ? undefined : readUnary(parser);
}

function readArms(parser: Parser): Arm[] {
  parser.expect('{');
  return parser.list('}', () => {
    const label = readLabel(parser);
    parser.expect('=>');
    return { ...label, value: parser.expression(), end: parser.end };
  });
}

function readUnary(parser: Parser): Expr {
  // A task is its result.
  while (parser.peek() === 'await' && STARTS_OPERAND.test(parser.peek(1))) parser.next();
  const { start } = parser;
  const prefixed = PREFIXES.has(parser.peek()) && readPrefixed(parser);
  return prefixed ? parser.placed(start, prefixed) : readPrimary(parser);
}

function readPrefixed(parser: Parser): BareExpr | undefined {
  const word = parser.peek();
  const operand = (): Expr => parser.nested(() => readUnary(parser));
  if (parser.take('..')) return { kind: 'range', to: readRangeEnd(parser) };
  if (parser.take('throw')) return { kind: 'throw', operand: parser.expression() };
  if (parser.take('++') || parser.take('--'))
    return { kind: 'step', operator: word === '++' ? '+' : '-', operand: operand(), isPrefix: true };
  if (word !== '(') return { kind: 'unary', operator: parser.next(), operand: operand() };
  const type = parser.mayStartType(1) ? parser.attempt(() => readCast(parser)) : undefined;
  return type && { kind: 'cast', type, operand: operand() };
}

function readCast(parser: Parser): TypeSyntax | undefined {
  parser.next();
  const type = readType(parser);
  if (!parser.take(')')) return undefined;
  const next = parser.peek();
  const isSurelyType = type.kind !== 'name' || KEYWORD_TYPE.test(type.parts[0].name);
  const isOperand =
    STARTS_OPERAND.test(next) &&
    (isSurelyType || !CONTINUES.test(next)) &&
    !(next === '!' && /^[.;,)]$/.test(parser.peek(1)));
  return isOperand || (isSurelyType && /^[-+[&*]/.test(next)) ? type : undefined;
}
