// Reads arguments, attributes, parameters and the bodies that follow them.
import type { TypeSyntax } from '../syntax';
import type { Grammar } from './grammar';
import type { Tokens } from './tokens';
import type { Annotation, Argument, Expr, Parameter, Routine } from './tree';
import { readType, unlessInferred } from './types';

const PARAMETER_MODIFIERS = new Set(['this', 'ref', 'out', 'in', 'params', 'scoped', 'readonly']);

/** The opening bracket has been taken. */
export function readArguments(grammar: Grammar, closer: string): Argument[] {
  const { tokens } = grammar;
  return tokens.list(closer, () => {
    const name = tokens.peek(1) === ':' && tokens.isName() ? tokens.name() : undefined;
    if (name !== undefined) tokens.next();
    tokens.take('in');
    const isOut = tokens.take('out');
    const isByReference = isOut || tokens.take('ref');
    return { name, isByReference, value: (isOut && readDeclaration(tokens)) || grammar.expression() };
  });
}

/** `T x` or `var (x, y)`, where a comma, a closing bracket or `in` follows. */
export function readDeclaration(tokens: Tokens): Expr | undefined {
  const { start } = tokens;
  return tokens.attempt((): Expr | undefined => {
    if (tokens.peek(1) === '(' && tokens.take('var')) return readDesignation(tokens);
    const type = unlessInferred(readType(tokens));
    if (!tokens.isName() || ![',', ')', 'in'].includes(tokens.peek(1))) return undefined;
    return { kind: 'declare', type, name: tokens.name(), ...tokens.from(start) };
  });
}

export function readDesignation(tokens: Tokens): Expr {
  const { start } = tokens;
  if (!tokens.take('(')) return { kind: 'declare', name: tokens.name(), ...tokens.from(start) };
  const args = tokens.nested(() => tokens.list(')', () => ({ value: readDesignation(tokens) })));
  return { kind: 'tuple', args, ...tokens.from(start) };
}

export function readAnnotations(grammar: Grammar): Annotation[] {
  const { tokens } = grammar;
  const annotations: Annotation[] = [];
  while (tokens.take('[')) {
    if (tokens.peek(1) === ':') tokens.position += 2;
    for (const each of tokens.list(']', () => readAnnotation(grammar))) annotations.push(each);
  }
  return annotations;
}

function readAnnotation(grammar: Grammar): Annotation {
  const type = readType(grammar.tokens);
  const name = type.kind === 'name' ? type.parts[type.parts.length - 1].name.replace(/Attribute$/, '') : '';
  return { name, type, args: grammar.tokens.take('(') ? readArguments(grammar, ')') : [] };
}

/** The opening bracket has been taken. */
export function readParameters(grammar: Grammar, closer: string): Parameter[] {
  const { tokens } = grammar;
  return tokens.list(closer, () => {
    const annotations = readAnnotations(grammar);
    const modifiers: string[] = [];
    const isLast = (): boolean => tokens.peek(1) === ',' || tokens.peek(1) === closer;
    while (PARAMETER_MODIFIERS.has(tokens.peek()) && !isLast()) modifiers.push(tokens.next());
    const type = isLast() ? undefined : readType(tokens);
    const name = tokens.name();
    return { name, type, modifiers, annotations, fallback: tokens.take('=') ? grammar.expression() : undefined };
  });
}

export function readTypeParameters(grammar: Grammar): string[] {
  const { tokens } = grammar;
  if (!tokens.take('<')) return [];
  return tokens.list('>', () => {
    readAnnotations(grammar);
    if (!tokens.take('in')) tokens.take('out');
    return tokens.name();
  });
}

/** From the type parameters on. */
export function readRoutine(grammar: Grammar, start: number, name: string, returns?: TypeSyntax): Routine {
  const { tokens } = grammar;
  const typeParameters = readTypeParameters(grammar);
  tokens.expect('(');
  const parameters = readParameters(grammar, ')');
  let chained: Routine['chained'];
  if (tokens.take(':')) {
    const to = tokens.next();
    tokens.expect('(');
    chained = { to, args: readArguments(grammar, ')') };
  }
  if (tokens.peek() === 'where') while (!['{', '=>', ';'].includes(tokens.peek())) tokens.next();
  return { name, typeParameters, parameters, returns, chained, ...readBody(grammar), ...tokens.from(start) };
}

/** A block, `=> value;` or a bare semicolon. */
export function readBody(grammar: Grammar): Pick<Routine, 'body' | 'isIterator'> {
  const { tokens } = grammar;
  if (tokens.take(';')) return {};
  const hasArrow = tokens.take('=>');
  const read = readBlockOrValue(grammar, !hasArrow);
  if (hasArrow) tokens.expect(';');
  return read;
}

export function readBlockOrValue(grammar: Grammar, isBlock: boolean): Pick<Routine, 'body' | 'isIterator'> {
  const { tokens } = grammar;
  const { start, hasYield } = tokens;
  if (!isBlock) return { body: { kind: 'return', value: grammar.expression(), ...tokens.from(start) } };
  if (tokens.peek() !== '{') tokens.fail();
  tokens.hasYield = false;
  const read = { body: grammar.statement(), isIterator: tokens.hasYield };
  tokens.hasYield = hasYield;
  return read;
}
