// Reads patterns, and the labels of switches.
import type { Grammar } from './grammar';
import type { Tokens } from './tokens';
import type { Label, Pattern } from './tree';
import { readType } from './types';

const COMBINERS = ['and', 'or', 'when', 'select', 'where', 'orderby', 'let'];

/** A pattern with its `when`, up to the colon or arrow. */
export function readLabel(grammar: Grammar): Label {
  const { tokens } = grammar;
  const { start, armArrow } = tokens;
  let ahead = 0;
  while (!['=>', ':', ';', ''].includes(tokens.peek(ahead)))
    ahead = '([{'.includes(tokens.peek(ahead)) ? tokens.pastBrackets(ahead) : ahead + 1;
  tokens.armArrow = tokens.position + ahead;
  const whole = tokens.attempt(() => {
    const pattern = grammar.pattern();
    return ['when', ':', '=>'].includes(tokens.peek()) ? pattern : undefined;
  });
  // `case A | B:` is one constant, though `x is A | b` is not.
  const label = { pattern: whole ?? { kind: 'constant', value: grammar.operand('??') } as const, when: tokens.take('when') ? grammar.operand('??') : undefined };
  tokens.armArrow = armArrow;
  return { ...label, ...tokens.from(start) };
}

export function readPattern(grammar: Grammar): Pattern {
  const joined = (kind: 'and' | 'or', part: () => Pattern): Pattern => {
    const left = part();
    return grammar.tokens.take(kind) ? { kind, left, right: grammar.tokens.nested(() => joined(kind, part)) } : left;
  };
  return joined('or', () => joined('and', () => readSimple(grammar)));
}

function readSimple(grammar: Grammar): Pattern {
  const { tokens } = grammar;
  if (tokens.take('not')) return { kind: 'not', inner: tokens.nested(() => readSimple(grammar)) };
  if (tokens.take('_')) return { kind: 'any' };
  if (tokens.isName(1) && tokens.take('var')) return { kind: 'any', name: tokens.name() };
  if (tokens.take('..')) return { kind: 'slice' };
  if (['<', '<=', '>'].includes(tokens.peek())) {
    const operator = tokens.next() + (tokens.take('=') ? '=' : '');
    return { kind: 'relation', operator, value: grammar.operand('<<') };
  }
  return tokens.attempt(() => readShape(grammar)) ?? { kind: 'constant', value: grammar.operand('<<') };
}

function readShape(grammar: Grammar): Pattern | undefined {
  const { tokens } = grammar;
  if (tokens.peek() === 'nameof') return undefined;
  const type = tokens.isName() ? readType(tokens, true) : undefined;
  const positions = tokens.take('(') ? tokens.list(')', () => readPart(grammar).pattern) : undefined;
  const properties = tokens.take('{') ? tokens.list('}', () => readPart(grammar)) : undefined;
  const elements = !type && tokens.take('[') ? tokens.list(']', () => grammar.pattern()) : undefined;
  // Brackets around one pattern only group it, unless an operand shows them to be a cast.
  if (!type && !properties && positions?.length === 1)
    return isDesignation(tokens) || /^[\d"(]/.test(tokens.peek()) ? undefined : positions[0];
  const name = isDesignation(tokens) && (type ?? positions ?? properties ?? elements) ? tokens.name() : undefined;
  const isMereName = type === undefined || (type.kind === 'name' && type.parts.at(-1)?.args.length === 0);
  if (isMereName && !positions && !properties && !elements && name === undefined) return undefined;
  return { kind: 'shape', type, positions, properties, elements, name };
}

function isDesignation(tokens: Tokens): boolean {
  return tokens.isName() && !COMBINERS.includes(tokens.peek());
}

function readPart(grammar: Grammar): { path: string[]; pattern: Pattern } {
  const { tokens } = grammar;
  const readPath = (): string[] | undefined => {
    const path = [tokens.name()];
    while (tokens.take('.')) path.push(tokens.name());
    return tokens.take(':') ? path : undefined;
  };
  return { path: tokens.attempt(readPath) ?? [], pattern: grammar.pattern() };
}
