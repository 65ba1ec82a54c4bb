// Reads types where they stand in code.
import { nameSyntax, type NamePart, type TypeSyntax } from '../syntax';
import type { Tokens } from './tokens';

/** A tuple type keeps the names of its elements. */
export type TupleSyntax = TypeSyntax & { readonly elementNames?: readonly (string | undefined)[] };

const AFTER_NULLABLE = new Set([')', ',', ';', ']', '>', '}', '??', '=', '&&', '||', '==', '!=', '?', ':']);

/** In an expression, `T ?` may start a conditional. */
export function readType(tokens: Tokens, isInExpression = false): TypeSyntax {
  return tokens.nested(() => {
    let type = tokens.take('(') ? readTuple(tokens) : readName(tokens);
    for (let suffixes = 0; suffixes < 8; suffixes++) {
      if (tokens.peek() === '?' && (!isInExpression || AFTER_NULLABLE.has(tokens.peek(1)))) {
        tokens.next();
        type = { kind: 'nullable', inner: type };
      } else if (tokens.peek() === '[' && (tokens.peek(1) === ']' || tokens.peek(1) === ',')) {
        tokens.next();
        do type = { kind: 'array', element: type };
        while (tokens.take(','));
        tokens.expect(']');
      } else break;
    }
    return type;
  });
}

export function readTypeArguments(tokens: Tokens): TypeSyntax[] {
  tokens.expect('<');
  const args: TypeSyntax[] = [];
  do args.push(tokens.peek() === ',' || tokens.peek() === '>' ? { kind: 'unknown', text: '' } : readType(tokens));
  while (tokens.take(','));
  tokens.expect('>');
  return args;
}

/** Undefined for `var`. */
export function unlessInferred(type: TypeSyntax): TypeSyntax | undefined {
  const inner = type.kind === 'nullable' ? type.inner : type;
  return inner.kind === 'name' && inner.parts.length === 1 && inner.parts[0].name === 'var' ? undefined : type;
}

function readName(tokens: Tokens): TypeSyntax {
  const isGlobal = tokens.peek(1) === '::';
  if (isGlobal) tokens.position += 2;
  const parts: NamePart[] = [];
  do {
    const name = tokens.name();
    parts.push({ name, args: (tokens.peek() === '<' && tokens.attempt(() => readTypeArguments(tokens))) || [] });
  } while (tokens.isName(1) && tokens.take('.'));
  return { kind: 'name', parts, ...(isGlobal && { isGlobal }) };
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
