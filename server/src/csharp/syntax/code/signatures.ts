// Reads arguments, attributes, parameters and the bodies that follow them.
import type { Span } from '../../../json/tree';
import type { AttributeSyntax, ParameterSyntax, TypeSyntax } from '../syntax';
import type { Parser } from './parse';
import { NONE } from './tokens';
import type { Argument, Expr, Parameter, Routine } from './tree';
import { readName, readType, unlessInferred } from './types';

const PARAMETER_MODIFIERS = new Set(['this', 'ref', 'out', 'in', 'params', 'scoped', 'readonly']);

/** The opening bracket has been taken. */
export function readArguments(parser: Parser, closer: string): (Argument & Span)[] {
  return parser.list(closer, () => {
    const { start } = parser;
    const name = parser.peek(1) === ':' && parser.isName() ? parser.name() : undefined;
    if (name !== undefined) parser.next();
    parser.take('in');
    const isOut = parser.take('out');
    const isByReference = isOut || parser.take('ref');
    const value = (isOut && readDeclaration(parser)) || parser.expression();
    return { name, isByReference, value, start, end: parser.end };
  });
}

/** `T x` or `var (x, y)`, where a comma, a closing bracket or `in` follows. */
export function readDeclaration(parser: Parser): Expr | undefined {
  if (!parser.mayStartType()) return undefined;
  const { start } = parser;
  return parser.attempt((): Expr | undefined => {
    if (parser.peek(1) === '(' && parser.take('var')) return readDesignation(parser);
    const type = unlessInferred(readType(parser));
    // `a * b` is a product here.
    if (type?.kind === 'unknown' || !parser.isName() || ![',', ')', 'in'].includes(parser.peek(1))) return undefined;
    return { kind: 'declare', type, name: parser.name(), ...parser.from(start) };
  });
}

export function readDesignation(parser: Parser): Expr {
  const { start } = parser;
  if (!parser.take('(')) return { kind: 'declare', name: parser.name(), ...parser.from(start) };
  const args = parser.nested(() => parser.list(')', () => ({ value: readDesignation(parser) })));
  return { kind: 'tuple', args, ...parser.from(start) };
}

export function readAttributes(parser: Parser): AttributeSyntax[] {
  const attributes: AttributeSyntax[] = [];
  while (parser.peek() === '[') for (const each of readAttributeList(parser)) attributes.push(each);
  return attributes;
}

export function readAttributeList(parser: Parser): AttributeSyntax[] {
  parser.expect('[');
  const target = parser.peek(1) === ':' ? parser.next() : undefined;
  if (target) parser.next();
  return parser.list(']', () => {
    const { start } = parser;
    const type = readName(parser);
    const name = type.parts[type.parts.length - 1].name.replace(/Attribute$/, '');
    return { name, type, target, args: parser.take('(') ? readArguments(parser, ')') : [], span: parser.from(start) };
  });
}

/** The opening bracket has been taken. Only those of a lambda may lack a type. */
export function readParameters(parser: Parser, closer: string): Parameter[] {
  return parser.list(closer, () => {
    const { start } = parser;
    const attributes = readAttributes(parser);
    const modifiers: string[] = [];
    const isLast = (): boolean => parser.peek(1) === ',' || parser.peek(1) === closer;
    while (PARAMETER_MODIFIERS.has(parser.peek()) && !isLast()) modifiers.push(parser.next());
    if (isLast()) return { name: parser.name(), modifiers, attributes };
    const typeStart = parser.start;
    const [type, typeSpan, nameSpan, name] = [readType(parser), parser.from(typeStart), parser.span, parser.name()];
    const fallback = parser.take('=') ? parser.expression() : undefined;
    return { name, type, modifiers, attributes, fallback, typeSpan, nameSpan, span: parser.from(start) };
  });
}

export function typedParameters(routine: Routine | undefined): ParameterSyntax[] {
  return (routine?.parameters ?? []).filter((each): each is Parameter & ParameterSyntax => each.type !== undefined);
}

export function readTypeParameters(parser: Parser): readonly string[] {
  if (!parser.take('<')) return NONE;
  return parser.list('>', () => {
    readAttributes(parser);
    if (!parser.take('in')) parser.take('out');
    return parser.name();
  });
}

/** From the type parameters on. */
export function readRoutine(parser: Parser, start: number, name: string, returns?: TypeSyntax): Routine {
  const typeParameters = readTypeParameters(parser);
  parser.expect('(');
  const parameters = readParameters(parser, ')');
  let chained: Routine['chained'];
  if (parser.take(':')) {
    const to = parser.next();
    parser.expect('(');
    chained = { to, args: readArguments(parser, ')') };
  }
  skipConstraints(parser);
  const { body, isIterator } = readBody(parser);
  return { name, typeParameters, parameters, returns, chained, body, isIterator, start, end: parser.end };
}

export function skipConstraints(parser: Parser): void {
  if (parser.peek() === 'where') while (!['{', '=>', ';', ''].includes(parser.peek())) parser.next();
}

/** A block, `=> value;` or a bare semicolon. */
export function readBody(parser: Parser): Pick<Routine, 'body' | 'isIterator'> {
  if (parser.take(';')) return {};
  const hasArrow = parser.take('=>');
  if (hasArrow && parser.skips) {
    // As with braces, the span takes one character on each side of the code.
    const start = parser.end - 1;
    while (parser.next() !== ';');
    return { body: parser.placed(start, { kind: 'block', body: [] }) };
  }
  const read = readBlockOrValue(parser, !hasArrow);
  if (hasArrow) parser.expect(';');
  return read;
}

export function readBlockOrValue(parser: Parser, isBlock: boolean): Pick<Routine, 'body' | 'isIterator'> {
  const { start, hasYield } = parser;
  if (!isBlock) return { body: parser.placed(start, { kind: 'return', value: parser.expression() }) };
  if (parser.peek() !== '{') parser.fail();
  parser.hasYield = false;
  const read = { body: parser.statement(), isIterator: parser.hasYield };
  parser.hasYield = hasYield;
  return read;
}
