// Reads expressions by the precedence of their operators.
import { MOST } from '../limits';
import type { TypeSyntax } from '../syntax';
import type { Grammar } from './grammar';
import { readLabel } from './patterns';
import { readItems, readPrimary } from './primaries';
import type { Tokens } from './tokens';
import type { Expr } from './tree';
import { readType } from './types';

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
const ASSIGNMENT = /^(?:[-+*/%&|^]|\?\?|<<|>>>?)?=$/;
const KEYWORD_TYPE = /^(?:s?byte|u?short|u?int|u?long|char|float|double|decimal|bool|string|object)$/;
const STARTS_OPERAND = /^(?:[@\p{L}\p{N}_"(~]|!$|\.\d)/u;
const NEVER_OPERANDS = new Set([
  'is',
  'as',
  'switch',
  'with',
  'and',
  'or',
  'when',
  'in',
  'where',
  'select',
  'orderby',
  'let',
]);

export function readExpression(grammar: Grammar): Expr {
  const { tokens } = grammar;
  const { start } = tokens;
  const left = readOperand(grammar, '??');
  if (tokens.take('?')) {
    const then = grammar.expression();
    tokens.expect(':');
    return { kind: 'conditional', test: left, then, otherwise: grammar.expression(), ...tokens.from(start) };
  }
  const [operator, length] = operatorAt(tokens);
  if (!ASSIGNMENT.test(operator)) return left;
  tokens.position += length;
  return { kind: 'assign', operator: operator.slice(0, -1), left, right: grammar.expression(), ...tokens.from(start) };
}

export function readOperand(grammar: Grammar, loosest: string): Expr {
  return readFrom(grammar, PRECEDENCE.get(loosest) ?? 0);
}

function readFrom(grammar: Grammar, lowest: number): Expr {
  const { tokens } = grammar;
  const { start } = tokens;
  let left = readUnary(grammar);
  for (let count = 0; count < MOST.chain; count++) {
    const [operator, length] = operatorAt(tokens);
    const level = PRECEDENCE.get(operator);
    if (level === undefined || level < lowest || (operator === 'with' && tokens.peek(1) !== '{')) return left;
    tokens.position += length;
    if (operator === 'is') left = { kind: 'is', operand: left, pattern: grammar.pattern(), ...tokens.from(start) };
    else if (operator === 'as')
      left = { kind: 'as', operand: left, type: readType(tokens, true), ...tokens.from(start) };
    else if (operator === 'with')
      left = { kind: 'with', target: left, items: readItems(grammar), ...tokens.from(start) };
    else if (operator === 'switch') left = readSwitch(grammar, left);
    else if (operator === '..') left = { kind: 'range', from: left, to: readRangeEnd(grammar), ...tokens.from(start) };
    else {
      const right = tokens.nested(() => readFrom(grammar, operator === '??' ? level : level + 1));
      left = { kind: 'binary', operator, left, right, ...tokens.from(start) };
    }
  }
  return tokens.fail();
}

/** The operator, and the number of tokens that spell it. */
function operatorAt(tokens: Tokens): [string, number] {
  let [operator, length] = [tokens.peek(), 1];
  while (
    operator.endsWith('>') &&
    operator !== '=>' &&
    tokens.touchesNext(length - 1) &&
    /^[>=]$/.test(tokens.peek(length))
  )
    operator += tokens.peek(length++);
  return [operator, length];
}

function readRangeEnd(grammar: Grammar): Expr | undefined {
  return [']', ')', ',', ';'].includes(grammar.tokens.peek()) ? undefined : readUnary(grammar);
}

function readSwitch(grammar: Grammar, subject: Expr): Expr {
  const { tokens } = grammar;
  tokens.expect('{');
  const arms = tokens.list('}', () => {
    const label = readLabel(grammar);
    tokens.expect('=>');
    return { ...label, value: grammar.expression(), end: tokens.end };
  });
  return { kind: 'switch', subject, arms, ...tokens.from(subject.start) };
}

function readUnary(grammar: Grammar): Expr {
  const { tokens } = grammar;
  const { start } = tokens;
  const word = tokens.peek();
  const operand = (): Expr => tokens.nested(() => readUnary(grammar));
  if (tokens.take('..')) return { kind: 'range', to: readRangeEnd(grammar), ...tokens.from(start) };
  if (tokens.take('throw')) return { kind: 'throw', operand: grammar.expression(), ...tokens.from(start) };
  if (tokens.take('++') || tokens.take('--'))
    return {
      kind: 'step',
      operator: word === '++' ? '+' : '-',
      operand: operand(),
      isPrefix: true,
      ...tokens.from(start),
    };
  if (/^(?:[-+!~^&*]|ref)$/.test(word))
    return { kind: 'unary', operator: tokens.next(), operand: operand(), ...tokens.from(start) };
  // A task is its result.
  if (word === 'await' && STARTS_OPERAND.test(tokens.peek(1)) && tokens.take(word)) return operand();
  const type = word === '(' ? tokens.attempt(() => readCast(tokens)) : undefined;
  return type ? { kind: 'cast', type, operand: operand(), ...tokens.from(start) } : readPrimary(grammar);
}

function readCast(tokens: Tokens): TypeSyntax | undefined {
  tokens.next();
  const type = readType(tokens);
  if (!tokens.take(')')) return undefined;
  const next = tokens.peek();
  const isSurelyType = type.kind !== 'name' || KEYWORD_TYPE.test(type.parts[0].name);
  const isOperand =
    STARTS_OPERAND.test(next) && !NEVER_OPERANDS.has(next) && !(next === '!' && /^[.;,)]$/.test(tokens.peek(1)));
  return isOperand || (isSurelyType && /^[-+[&*]/.test(next)) ? type : undefined;
}
