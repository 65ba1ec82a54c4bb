// Reads arguments, attributes, parameters and the bodies that follow them.
import type { Span } from '../../../json/tree';
import type { ParameterSyntax, TypeSyntax } from '../syntax';
import type { Grammar } from './grammar';
import type { Tokens } from './tokens';
import type { Annotation, Argument, Expr, Parameter, Routine } from './tree';
import { readName, readType, unlessInferred } from './types';

const PARAMETER_MODIFIERS = new Set(['this', 'ref', 'out', 'in', 'params', 'scoped', 'readonly']);

/** The opening bracket has been taken. */
export function readArguments(grammar: Grammar, closer: string): (Argument & Span)[] {
  const { tokens } = grammar;
  return tokens.list(closer, () => {
    const { start } = tokens;
    const name = tokens.peek(1) === ':' && tokens.isName() ? tokens.name() : undefined;
    if (name !== undefined) tokens.next();
    tokens.take('in');
    const isOut = tokens.take('out');
    const isByReference = isOut || tokens.take('ref');
    const value = (isOut && readDeclaration(tokens)) || grammar.expression();
    return { name, isByReference, value, start, end: tokens.end };
  });
}

/** `T x` or `var (x, y)`, where a comma, a closing bracket or `in` follows. */
export function readDeclaration(tokens: Tokens): Expr | undefined {
  const { start } = tokens;
  return tokens.attempt((): Expr | undefined => {
    if (tokens.peek(1) === '(' && tokens.take('var')) return readDesignation(tokens);
    const type = unlessInferred(readType(tokens));
    // `a * b` is a product here.
    if (type?.kind === 'unknown' || !tokens.isName() || ![',', ')', 'in'].includes(tokens.peek(1))) return undefined;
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
  const annotations: Annotation[] = [];
  while (grammar.tokens.peek() === '[') for (const each of readAnnotationList(grammar)) annotations.push(each);
  return annotations;
}

export function readAnnotationList(grammar: Grammar): Annotation[] {
  const { tokens } = grammar;
  tokens.expect('[');
  const target = tokens.peek(1) === ':' ? tokens.next() : undefined;
  if (target) tokens.next();
  return tokens.list(']', () => {
    const { start } = tokens;
    const type = readName(tokens);
    const name = type.parts[type.parts.length - 1].name.replace(/Attribute$/, '');
    return { name, type, target, args: tokens.take('(') ? readArguments(grammar, ')') : [], span: tokens.from(start) };
  });
}

/** The opening bracket has been taken. Only those of a lambda may lack a type. */
export function readParameters(grammar: Grammar, closer: string): Parameter[] {
  const { tokens } = grammar;
  return tokens.list(closer, () => {
    const { start } = tokens;
    const annotations = readAnnotations(grammar);
    const modifiers: string[] = [];
    const isLast = (): boolean => tokens.peek(1) === ',' || tokens.peek(1) === closer;
    while (PARAMETER_MODIFIERS.has(tokens.peek()) && !isLast()) modifiers.push(tokens.next());
    if (isLast()) return { name: tokens.name(), modifiers, annotations };
    const typeStart = tokens.start;
    const written = {
      type: readType(tokens),
      typeSpan: tokens.from(typeStart),
      nameSpan: tokens.span,
      name: tokens.name(),
    };
    const fallback = tokens.take('=') ? grammar.expression() : undefined;
    return { ...written, modifiers, annotations, attributes: annotations, fallback, span: tokens.from(start) };
  });
}

export function typedParameters(routine: Routine | undefined): ParameterSyntax[] {
  return (routine?.parameters ?? []).filter((each): each is Parameter & ParameterSyntax => each.type !== undefined);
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
  skipConstraints(tokens);
  return { name, typeParameters, parameters, returns, chained, ...readBody(grammar), ...tokens.from(start) };
}

export function skipConstraints(tokens: Tokens): void {
  if (tokens.peek() === 'where') while (!['{', '=>', ';', ''].includes(tokens.peek())) tokens.next();
}

/** A block, `=> value;` or a bare semicolon. */
export function readBody(grammar: Grammar): Pick<Routine, 'body' | 'isIterator'> {
  const { tokens } = grammar;
  if (tokens.take(';')) return {};
  const hasArrow = tokens.take('=>');
  if (hasArrow && tokens.skips) {
    while (tokens.next() !== ';');
    return { body: { kind: 'block', body: [], ...tokens.span } };
  }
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
