// Reads names, calls, creations, lambdas and the other expressions that need no operator.
import { MOST } from '../limits';
import type { TypeSyntax } from '../syntax';
import type { Grammar } from './grammar';
import { readNumber, readText } from './literals';
import { isQuery, readQuery } from './queries';
import { readArguments, readBlockOrValue, readDeclaration, readDesignation, readParameters } from './signatures';
import type { Tokens } from './tokens';
import type { Argument, Expr, Parameter } from './tree';
import { readType, readTypeArguments } from './types';

/** After `a<b>`, these make the brackets those of type arguments. */
const AFTER_TYPE_ARGUMENTS = new Set('( ) ] } : ; , . ? == != | ^ && || & [ =>'.split(' '));

export function readPrimary(grammar: Grammar): Expr {
  const lambda = readLambda(grammar);
  if (lambda) return lambda;
  return isQuery(grammar.tokens) ? readQuery(grammar) : readSuffixes(grammar, readAtom(grammar));
}

function readSuffixes(grammar: Grammar, first: Expr): Expr {
  const { tokens } = grammar;
  const { start } = first;
  let target = first;
  for (let count = 0; count < MOST.chain; count++) {
    const word = tokens.peek();
    if (tokens.take('.') || tokens.take('->'))
      target = { kind: 'member', target, ...readSimpleName(tokens), ...tokens.from(start) };
    else if (tokens.take('('))
      target = { kind: 'call', target, args: readArguments(grammar, ')'), ...tokens.from(start) };
    else if (tokens.take('['))
      target = { kind: 'index', target, args: readArguments(grammar, ']'), ...tokens.from(start) };
    else if (tokens.take('++') || tokens.take('--'))
      target = {
        kind: 'step',
        operator: word === '++' ? '+' : '-',
        operand: target,
        isPrefix: false,
        ...tokens.from(start),
      };
    else if (word === '?' && (tokens.peek(1) === '.' || (tokens.peek(1) === '[' && tokens.touchesNext(0)))) {
      tokens.next();
      const rest = tokens.nested(() => readSuffixes(grammar, { kind: 'receiver', ...tokens.from(start) }));
      return { kind: 'ifNotNull', target, rest, ...tokens.from(start) };
    } else if (!tokens.take('!')) return target;
  }
  return tokens.fail();
}

function readSimpleName(tokens: Tokens): { name: string; typeArgs: TypeSyntax[] } {
  const name = tokens.name();
  const readIfFollowed = (): TypeSyntax[] | undefined => {
    const args = readTypeArguments(tokens);
    return AFTER_TYPE_ARGUMENTS.has(tokens.peek()) ? args : undefined;
  };
  return { name, typeArgs: (tokens.peek() === '<' && tokens.attempt(readIfFollowed)) || [] };
}

function readAtom(grammar: Grammar): Expr {
  const { tokens } = grammar;
  const { start } = tokens;
  if (tokens.peek(1) === '::') tokens.position += 2;
  if (
    tokens.peek() === 'var' &&
    tokens.peek(1) === '(' &&
    tokens.peek(tokens.pastBrackets(1)) === '=' &&
    tokens.take('var')
  )
    return readDesignation(tokens);
  if (tokens.isName()) return { kind: 'name', ...readSimpleName(tokens), ...tokens.from(start) };
  if (tokens.peek() === '{') return { kind: 'braces', items: readItems(grammar), ...tokens.from(start) };
  const word = tokens.next();
  if (word.startsWith('"')) return readText(grammar, tokens.from(start));
  if (/^\.?\d/.test(word)) return readNumber(word, tokens.from(start));
  switch (word) {
    case 'true':
    case 'false':
      return { kind: 'bool', value: word === 'true', ...tokens.from(start) };
    case 'null':
    case 'this':
    case 'base':
      return { kind: word, ...tokens.from(start) };
    case 'default':
      return { kind: word, type: tokens.peek() === '(' ? readEnclosedType(tokens) : undefined, ...tokens.from(start) };
    case 'typeof':
      return { kind: word, type: readEnclosedType(tokens), ...tokens.from(start) };
    case 'unchecked':
      return tokens.nested(() => readAtom(grammar));
    case 'checked':
    case 'sizeof':
      tokens.position += tokens.pastBrackets(0);
      return { kind: 'unsupported', what: `\`${word}\``, ...tokens.from(start) };
    case 'new':
    case 'stackalloc':
      return readCreation(grammar, start);
    case '[':
      return { kind: 'collection', items: tokens.list(']', () => grammar.expression()), ...tokens.from(start) };
    case '(': {
      const args = tokens.list(')', () => readTupleElement(grammar));
      return args.length === 1 ? args[0].value : { kind: 'tuple', args, ...tokens.from(start) };
    }
    default:
      return tokens.fail();
  }
}

function readTupleElement(grammar: Grammar): Argument {
  const { tokens } = grammar;
  const name = tokens.peek(1) === ':' ? tokens.name() : undefined;
  if (name !== undefined) tokens.next();
  return {
    name,
    value: (tokens.peek() !== 'await' && !isQuery(tokens) && readDeclaration(tokens)) || grammar.expression(),
  };
}

function readEnclosedType(tokens: Tokens): TypeSyntax {
  tokens.expect('(');
  const type = readType(tokens);
  tokens.expect(')');
  return type;
}

/** What stands between the braces of an initializer. `[key] = value` assigns to a collection of the keys. */
export function readItems(grammar: Grammar): Expr[] {
  grammar.tokens.expect('{');
  return grammar.tokens.list('}', () => grammar.expression());
}

function readCreation(grammar: Grammar, start: number): Expr {
  const { tokens } = grammar;
  const items = (): Expr[] | undefined => (tokens.peek() === '{' ? readItems(grammar) : undefined);
  if (tokens.peek() === '{') {
    const args = readItems(grammar).map((item) =>
      item.kind === 'assign'
        ? { name: lastNameIn(item.left), value: item.right }
        : { name: lastNameIn(item), value: item },
    );
    return { kind: 'anonymous', args, ...tokens.from(start) };
  }
  const isUntyped = tokens.peek() === '[' || (tokens.peek() === '(' && tokens.peek(tokens.pastBrackets(0)) !== '[');
  const type = isUntyped ? undefined : readType(tokens);
  if (type?.kind === 'array') return { kind: 'array', element: type.element, items: items(), ...tokens.from(start) };
  if (tokens.take('[')) {
    const sizes = tokens.list(']', () => grammar.expression());
    let element: TypeSyntax | undefined = type;
    for (; element && tokens.peek(1) === ']' && tokens.take('['); tokens.next()) element = { kind: 'array', element };
    const array: Expr = { kind: 'array', element, size: sizes.at(0), items: items(), ...tokens.from(start) };
    return sizes.length > 1 ? { kind: 'unsupported', what: 'a rectangular array', ...tokens.from(start) } : array;
  }
  const args = tokens.take('(') ? readArguments(grammar, ')') : [];
  return { kind: 'new', type, args, items: items(), ...tokens.from(start) };
}

export function lastNameIn(expression: Expr): string | undefined {
  return expression.kind === 'name' || expression.kind === 'member' ? expression.name : undefined;
}

function readLambda(grammar: Grammar): Expr | undefined {
  const { tokens } = grammar;
  const { start } = tokens;
  const isArrow = (ahead: number): boolean =>
    tokens.peek(ahead) === '=>' && ahead + tokens.position !== tokens.armArrow;
  const opens = (): true | undefined => {
    while (tokens.peek() === '[') tokens.position += tokens.pastBrackets(0);
    while (['async', 'static'].includes(tokens.peek()) && !isArrow(1)) tokens.next();
    if (tokens.peek() === 'delegate' || (tokens.isName() && isArrow(1))) return true;
    // The type that it returns.
    if (tokens.isName() && (tokens.peek(1) === '(' || tokens.peek(1) === '<')) readType(tokens, true);
    return (tokens.peek() === '(' && isArrow(tokens.pastBrackets(0))) || undefined;
  };
  if (!tokens.attempt(opens)) return undefined;
  const isDelegate = tokens.take('delegate');
  let parameters: Parameter[] = [];
  if (tokens.take('(')) parameters = readParameters(grammar, ')');
  else if (!isDelegate) parameters = [{ name: tokens.name(), modifiers: [], annotations: [] }];
  if (!isDelegate) tokens.next();
  const body = readBlockOrValue(grammar, tokens.peek() === '{');
  const span = tokens.from(start);
  return { kind: 'lambda', code: { name: '', typeParameters: [], parameters, ...body, ...span }, ...span };
}
