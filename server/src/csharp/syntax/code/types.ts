// Reads types where they stand in code.
import { limits } from '../../../model/limits';
import { MOST } from '../limits';
import { nameSyntax, type NamePart, type NameSyntax, type TypeSyntax } from '../syntax';
import { NONE, type Tokens } from './tokens';

/** A tuple type keeps the names of its elements. */
export type TupleSyntax = TypeSyntax & { readonly elementNames?: readonly (string | undefined)[] };

const AFTER_NULLABLE = new Set([')', ',', ';', ']', '>', '}', '??', '=', '&&', '||', '==', '!=', '?', ':']);

/** In an expression, `T ?` may start a conditional. */
export function readType(tokens: Tokens, isInExpression = false, depth = 0): TypeSyntax {
  return tokens.nested(() => {
    const { start } = tokens;
    const pointer = (): TypeSyntax => ({ kind: 'unknown', text: tokens.text.slice(start, tokens.end) });
    if (tokens.peek(1) === '*' && tokens.take('delegate')) {
      skipTypeArguments(tokens);
      return pointer();
    }
    let type = tokens.take('(') ? readTuple(tokens) : readName(tokens, depth);
    for (let suffixes = 0; suffixes < MOST.chain; suffixes++) {
      if (
        tokens.peek() === '?' &&
        (!isInExpression || AFTER_NULLABLE.has(tokens.peek(1)) || (tokens.peek(2) === ']' && tokens.peek(1) === '['))
      ) {
        tokens.next();
        type = { kind: 'nullable', inner: type };
      } else if (tokens.peek() === '[' && (tokens.peek(1) === ']' || tokens.peek(1) === ',')) {
        tokens.next();
        type = { kind: 'array', element: type };
        for (let rank = 2; tokens.take(',') && ++suffixes < MOST.chain; rank++)
          type = { kind: 'array', element: type, rank };
        tokens.expect(']');
      } else if (!isInExpression && tokens.take('*')) type = pointer();
      else break;
    }
    return type;
  });
}

export function readTypeArguments(tokens: Tokens, depth = 0): TypeSyntax[] {
  if (depth >= limits.genericDepth) return skipTypeArguments(tokens);
  tokens.expect('<');
  const args: TypeSyntax[] = [];
  do
    args.push(
      tokens.peek() === ',' || tokens.peek() === '>'
        ? { kind: 'unknown', text: '' }
        : readType(tokens, false, depth + 1),
    );
  while (tokens.take(','));
  tokens.expect('>');
  return args;
}

function skipTypeArguments(tokens: Tokens): TypeSyntax[] {
  while (tokens.next() !== '<');
  for (let open = 1; open > 0; tokens.next()) open += Number(tokens.peek() === '<') - Number(tokens.peek() === '>');
  return [{ kind: 'unknown', text: '…' }];
}

/** Undefined for `var`. */
export function unlessInferred(type: TypeSyntax): TypeSyntax | undefined {
  const inner = type.kind === 'nullable' ? type.inner : type;
  return inner.kind === 'name' && inner.parts.length === 1 && inner.parts[0].name === 'var' ? undefined : type;
}

export function readName(tokens: Tokens, depth = 0): NameSyntax {
  const isGlobal = tokens.peek(1) === '::';
  if (isGlobal) tokens.position += 2;
  const parts = [readPart(tokens, depth)];
  while (tokens.isName(1) && tokens.take('.')) parts.push(readPart(tokens, depth));
  return isGlobal ? { kind: 'name', parts, isGlobal } : { kind: 'name', parts };
}

export function readPart(tokens: Tokens, depth = 0): NamePart {
  const name = tokens.name();
  return { name, args: (tokens.peek() === '<' && tokens.attempt(() => readTypeArguments(tokens, depth))) || NONE };
}

function readTuple(tokens: Tokens): TupleSyntax {
  const elements = tokens.list(')', () => ({
    type: readType(tokens),
    name: tokens.isName() ? tokens.name() : undefined,
  }));
  if (elements.length < 2) tokens.fail();
  return {
    ...nameSyntax(
      'System.ValueTuple',
      elements.map(({ type }) => type),
    ),
    elementNames: elements.map(({ name }) => name),
  };
}
