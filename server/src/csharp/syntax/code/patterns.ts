// Reads patterns, and the labels of switches.
import type { Parser } from './parse';
import type { Label, Pattern } from './tree';
import { readType } from './types';

const COMBINERS = ['and', 'or', 'when', 'select', 'where', 'orderby', 'let'];

/** A pattern with its `when`, up to the colon or arrow. */
export function readLabel(parser: Parser): Label {
  const { start, armArrow } = parser;
  let ahead = 0;
  while (!['=>', ':', ';', ''].includes(parser.peek(ahead)))
    ahead = '([{'.includes(parser.peek(ahead)) ? parser.pastBrackets(ahead) : ahead + 1;
  parser.armArrow = parser.position + ahead;
  const whole = parser.attempt(() => {
    const pattern = parser.pattern();
    return ['when', ':', '=>'].includes(parser.peek()) ? pattern : undefined;
  });
  // `case A | B:` is one constant, though `x is A | b` is not.
  const label = {
    pattern: whole ?? ({ kind: 'constant', value: parser.operand('??') } as const),
    when: parser.take('when') ? parser.operand('??') : undefined,
  };
  parser.armArrow = armArrow;
  return { ...label, ...parser.from(start) };
}

export function readPattern(parser: Parser): Pattern {
  const joined = (kind: 'and' | 'or', part: () => Pattern): Pattern => {
    const left = part();
    return parser.take(kind) ? { kind, left, right: parser.nested(() => joined(kind, part)) } : left;
  };
  return joined('or', () => joined('and', () => readSimple(parser)));
}

function readSimple(parser: Parser): Pattern {
  if (parser.take('not')) return { kind: 'not', inner: parser.nested(() => readSimple(parser)) };
  if (parser.take('_')) return { kind: 'any' };
  if (parser.isName(1) && parser.take('var')) return { kind: 'any', name: parser.name() };
  if (parser.take('..')) return { kind: 'slice' };
  if (['<', '<=', '>'].includes(parser.peek())) {
    const operator = parser.next() + (parser.take('=') ? '=' : '');
    return { kind: 'relation', operator, value: parser.operand('<<') };
  }
  return parser.attempt(() => readShape(parser)) ?? { kind: 'constant', value: parser.operand('<<') };
}

function readShape(parser: Parser): Pattern | undefined {
  if (parser.peek() === 'nameof') return undefined;
  const isTupleArray = parser.peek() === '(' && parser.peek(parser.pastBrackets(0)) === '[';
  const type = parser.isName() || isTupleArray ? readType(parser, true) : undefined;
  const positions = parser.take('(') ? parser.list(')', () => readPart(parser).pattern) : undefined;
  const properties = parser.take('{') ? parser.list('}', () => readPart(parser)) : undefined;
  const elements = !type && parser.take('[') ? parser.list(']', () => parser.pattern()) : undefined;
  // Brackets around one pattern only group it, unless an operand shows them to be a cast.
  if (!type && !properties && positions?.length === 1)
    return isDesignation(parser) || /^[\d"(]/.test(parser.peek()) ? undefined : positions[0];
  const name = isDesignation(parser) && (type ?? positions ?? properties ?? elements) ? parser.name() : undefined;
  const isMereName = type === undefined || (type.kind === 'name' && type.parts.at(-1)?.args.length === 0);
  if (isMereName && !positions && !properties && !elements && name === undefined) return undefined;
  return { kind: 'shape', type, positions, properties, elements, name };
}

function isDesignation(parser: Parser): boolean {
  return parser.isName() && (!COMBINERS.includes(parser.peek()) || /^(?:[),;?]|&&|\|\|)$/.test(parser.peek(1)));
}

function readPart(parser: Parser): { path: string[]; pattern: Pattern } {
  const readPath = (): string[] | undefined => {
    const path = [parser.name()];
    while (parser.take('.')) path.push(parser.name());
    return parser.take(':') ? path : undefined;
  };
  return { path: parser.attempt(readPath) ?? [], pattern: parser.pattern() };
}
