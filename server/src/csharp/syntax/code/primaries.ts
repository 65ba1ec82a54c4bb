// Reads names, calls, creations, lambdas and the other expressions that need no operator.
import { MOST } from '../limits';
import type { TypeSyntax } from '../syntax';
import type { Parser } from './parse';
import { readNumber, readText } from './literals';
import { isQuery, readQuery } from './queries';
import { readArguments, readBlockOrValue, readDeclaration, readDesignation, readParameters } from './signatures';
import { NONE } from './tokens';
import type { Argument, BareExpr, Expr, Parameter } from './tree';
import { readType, readTypeArguments } from './types';

/** After `a<b>`, these make the brackets those of type arguments. */
const AFTER_TYPE_ARGUMENTS = new Set('( ) ] } : ; , . ? == != | ^ && || & [ =>'.split(' '));

export function readPrimary(parser: Parser): Expr {
  const lambda = parser.peek(1) !== '.' && parser.peek(1) !== ',' && parser.peek(1) !== ';' && readLambda(parser);
  if (lambda) return lambda;
  if (isQuery(parser)) return readQuery(parser);
  const { start } = parser;
  const atom = readAtom(parser);
  // What stands in brackets keeps its own span.
  return readSuffixes(parser, 'start' in atom ? atom : parser.placed(start, atom));
}

function readSuffixes(parser: Parser, first: Expr): Expr {
  let target = first;
  for (let count = 0; count < MOST.chain; count++) {
    while (parser.take('!'));
    const suffixed = readSuffix(parser, target);
    if (!suffixed) return target;
    target = parser.placed(first.start, suffixed);
  }
  return parser.fail();
}

function readSuffix(parser: Parser, target: Expr): BareExpr | undefined {
  const word = parser.peek();
  if (parser.take('.') || parser.take('->'))
    return { kind: 'member', target, name: parser.name(), typeArgs: readOwnTypeArguments(parser) };
  if (parser.take('(')) return { kind: 'call', target, args: readArguments(parser, ')') };
  if (parser.take('[')) return { kind: 'index', target, args: readArguments(parser, ']') };
  if (parser.take('++') || parser.take('--'))
    return { kind: 'step', operator: word === '++' ? '+' : '-', operand: target, isPrefix: false };
  if (word !== '?' || !(parser.peek(1) === '.' || (parser.peek(1) === '[' && parser.touchesNext(0)))) return undefined;
  parser.next();
  const receiver: Expr = parser.placed(target.start, { kind: 'receiver' });
  return { kind: 'ifNotNull', target, rest: parser.nested(() => readSuffixes(parser, receiver)) };
}

function readOwnTypeArguments(parser: Parser): readonly TypeSyntax[] {
  const readIfFollowed = (): TypeSyntax[] | undefined => {
    const args = readTypeArguments(parser);
    return AFTER_TYPE_ARGUMENTS.has(parser.peek()) ? args : undefined;
  };
  return (parser.peek() === '<' && parser.attempt(readIfFollowed)) || NONE;
}

function readAtom(parser: Parser): BareExpr | Expr {
  const { start } = parser;
  if (parser.peek(1) === '::') parser.position += 2;
  if (
    parser.peek() === 'var' &&
    parser.peek(1) === '(' &&
    parser.peek(parser.pastBrackets(1)) === '=' &&
    parser.take('var')
  )
    return readDesignation(parser);
  if (parser.isName()) return { kind: 'name', name: parser.name(), typeArgs: readOwnTypeArguments(parser) };
  if (parser.peek() === '{') return { kind: 'braces', items: readItems(parser) };
  const word = parser.next();
  if (word.startsWith('"')) return readText(parser, parser.from(start));
  if (/^\.?\d/.test(word)) return readNumber(word, parser.from(start));
  switch (word) {
    case 'true':
    case 'false':
      return { kind: 'bool', value: word === 'true' };
    case 'null':
    case 'this':
    case 'base':
      return { kind: word };
    case 'default':
      return { kind: word, type: parser.peek() === '(' ? readEnclosedType(parser) : undefined };
    case 'typeof':
      return { kind: word, type: readEnclosedType(parser) };
    case 'unchecked':
      return parser.nested(() => readAtom(parser));
    case 'checked':
    case 'sizeof':
      parser.position += parser.pastBrackets(0);
      return { kind: 'unsupported', what: `\`${word}\`` };
    case 'new':
    case 'stackalloc':
      return readCreation(parser);
    case '[':
      return { kind: 'collection', items: parser.list(']', () => readElement(parser)) };
    case '(': {
      const args = parser.list(')', () => readTupleElement(parser));
      return args.length === 1 ? args[0].value : { kind: 'tuple', args };
    }
    default:
      return parser.fail();
  }
}

/** A spread takes a whole expression, unlike a range. */
function readElement(parser: Parser): Expr {
  const { start } = parser;
  return parser.take('..') ? parser.placed(start, { kind: 'range', to: parser.expression() }) : parser.expression();
}

function readTupleElement(parser: Parser): Argument {
  const name = parser.peek(1) === ':' ? parser.name() : undefined;
  if (name !== undefined) parser.next();
  return {
    name,
    value: (parser.peek() !== 'await' && !isQuery(parser) && readDeclaration(parser)) || parser.expression(),
  };
}

function readEnclosedType(parser: Parser): TypeSyntax {
  parser.expect('(');
  const type = readType(parser);
  parser.expect(')');
  return type;
}

/** What stands between the braces of an initializer. `[key] = value` assigns to a collection of the keys. */
export function readItems(parser: Parser): Expr[] {
  parser.expect('{');
  return parser.list('}', () => parser.expression());
}

function readCreation(parser: Parser): BareExpr {
  const items = (): Expr[] | undefined => (parser.peek() === '{' ? readItems(parser) : undefined);
  if (parser.peek() === '{') {
    const args = readItems(parser).map((item) =>
      item.kind === 'assign'
        ? { name: lastNameIn(item.left), value: item.right }
        : { name: lastNameIn(item), value: item },
    );
    return { kind: 'anonymous', args };
  }
  const isUntyped = parser.peek() === '[' || (parser.peek() === '(' && parser.peek(parser.pastBrackets(0)) !== '[');
  const type = isUntyped ? undefined : readType(parser);
  if (type?.kind === 'array') return { kind: 'array', element: type.element, items: items() };
  if (parser.take('[')) {
    const sizes = parser.list(']', () => (parser.peek() === ',' ? undefined : parser.expression()));
    let element: TypeSyntax | undefined = type;
    for (; element && parser.peek(1) === ']' && parser.take('['); parser.next()) element = { kind: 'array', element };
    const array: BareExpr = { kind: 'array', element, size: sizes.at(0), items: items() };
    return sizes.length > 1 || sizes.includes(undefined) ? { kind: 'unsupported', what: 'a rectangular array' } : array;
  }
  const args = parser.take('(') ? readArguments(parser, ')') : [];
  return { kind: 'new', type, args, items: items() };
}

export function lastNameIn(expression: Expr): string | undefined {
  return expression.kind === 'name' || expression.kind === 'member' ? expression.name : undefined;
}

function readLambda(parser: Parser): Expr | undefined {
  const { start } = parser;
  const isArrow = (ahead: number): boolean =>
    parser.peek(ahead) === '=>' && ahead + parser.position !== parser.armArrow;
  const opens = (): true | undefined => {
    while (parser.peek() === '[') parser.position += parser.pastBrackets(0);
    while ((parser.peek() === 'async' || parser.peek() === 'static') && !isArrow(1)) parser.next();
    if (parser.peek() === 'delegate' || (parser.isName() && isArrow(1))) return true;
    // The type that it returns.
    if (parser.isName() && (parser.peek(1) === '(' || parser.peek(1) === '<')) readType(parser, true);
    return (parser.peek() === '(' && isArrow(parser.pastBrackets(0))) || undefined;
  };
  if (!parser.attempt(opens)) return undefined;
  const isDelegate = parser.take('delegate');
  let parameters: Parameter[] = [];
  if (parser.take('(')) parameters = readParameters(parser, ')');
  else if (!isDelegate) parameters = [{ name: parser.name(), modifiers: [], attributes: [] }];
  if (!isDelegate) parser.next();
  const body = readBlockOrValue(parser, parser.peek() === '{');
  const span = parser.from(start);
  return { kind: 'lambda', code: { name: '', typeParameters: [], parameters, ...body, ...span }, ...span };
}
