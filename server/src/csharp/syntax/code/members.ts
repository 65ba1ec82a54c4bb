// Reads one member of a type with its code, and the header of a type.
import type { TypeSyntax } from '../syntax';
import type { Grammar } from './grammar';
import {
  readAnnotations,
  readArguments,
  readBody,
  readParameters,
  readRoutine,
  readTypeParameters,
} from './signatures';
import { readVariables } from './statements';
import type { Annotation, CodeMember, Parameter, Routine } from './tree';
import { readType } from './types';

const MODIFIERS: ReadonlySet<string> = new Set(
  (
    'public private protected internal static abstract sealed partial readonly ref unsafe new virtual override ' +
    'required const async extern volatile event'
  ).split(' '),
);

/** Several, for fields that are declared together. */
export function readMember(grammar: Grammar): CodeMember[] {
  const { tokens } = grammar;
  const { start } = tokens;
  const common = { annotations: readAnnotations(grammar), modifiers: readModifiers(grammar) };
  const method = (name: string, type?: TypeSyntax): CodeMember[] => [
    { kind: 'method', name, type, ...common, code: readRoutine(grammar, start, name, type), ...tokens.from(start) },
  ];
  if (tokens.isName() && tokens.peek(1) === '(' && tokens.next()) return method('.ctor');
  if (tokens.peek(1) === 'operator' && ['implicit', 'explicit'].includes(tokens.peek())) {
    const name = tokens.next();
    tokens.next();
    return method(name, readType(tokens));
  }
  const type = readType(tokens);
  if (tokens.take('operator')) {
    let sign = '';
    while (tokens.peek() !== '(') sign += tokens.next();
    return method(sign, type);
  }
  if (['=', ';', ','].includes(tokens.peek(1))) {
    const variables = readVariables(grammar);
    return variables.map(({ name, value }) => ({
      kind: 'field',
      name,
      type,
      ...common,
      initial: value,
      ...tokens.from(start),
    }));
  }
  // An explicit implementation goes by the name that it has in its interface.
  for (let ahead = 0; !['(', '{', '=>', '[', ''].includes(tokens.peek(ahead)); ahead++) {
    if (tokens.peek(ahead) === '.') [tokens.position, ahead] = [tokens.position + ahead + 1, 0];
  }
  const name = tokens.take('this') ? 'this' : tokens.name();
  if (tokens.peek() === '(' || tokens.peek() === '<') return method(name, type);
  const parameters = tokens.take('[') ? readParameters(grammar, ']') : [];
  return [
    {
      kind: 'property',
      name,
      type,
      ...common,
      ...readAccessors(grammar, name, type, parameters),
      ...tokens.from(start),
    },
  ];
}

/** Gives the members of C# 14's `extension(T receiver) { … }` as classic extension methods, a property as its getter. */
export function readExtensionBlock(grammar: Grammar): CodeMember[] {
  const { tokens } = grammar;
  tokens.expect('extension');
  const typeParameters = readTypeParameters(grammar);
  tokens.expect('(');
  const [receiver] = readParameters(grammar, ')');
  while (!tokens.take('{')) tokens.next();
  const members: CodeMember[] = [];
  while (!tokens.take('}')) members.push(...readMember(grammar));
  return members.map((member): CodeMember => {
    const { kind, modifiers, code } = member;
    if (!code || !receiver?.type || modifiers.includes('static')) return member;
    const first = { ...receiver, modifiers: ['this', ...receiver.modifiers] };
    return {
      ...member,
      kind: 'method',
      modifiers: [...modifiers, 'static', ...(kind === 'property' ? ['getter'] : [])],
      code: {
        ...code,
        typeParameters: [...typeParameters, ...code.typeParameters],
        parameters: [first, ...code.parameters],
      },
    };
  });
}

function readModifiers({ tokens }: Grammar): string[] {
  const modifiers: string[] = [];
  while (MODIFIERS.has(tokens.peek())) modifiers.push(tokens.next());
  return modifiers;
}

function readAccessors(
  grammar: Grammar,
  name: string,
  type: TypeSyntax,
  parameters: readonly Parameter[],
): Pick<CodeMember, 'code' | 'setter' | 'initial'> {
  const { tokens } = grammar;
  const accessor = (own: readonly Parameter[], returns?: TypeSyntax): Routine => {
    const { start } = tokens;
    return { name, typeParameters: [], parameters: own, returns, ...readBody(grammar), ...tokens.from(start) };
  };
  if (!tokens.take('{')) return { code: accessor(parameters, type) };
  let code: Routine | undefined;
  let setter: Routine | undefined;
  while (!tokens.take('}')) {
    readAnnotations(grammar);
    readModifiers(grammar);
    if (tokens.next() === 'get') code = accessor(parameters, type);
    else setter = accessor([...parameters, { name: 'value', type, modifiers: [], annotations: [] }]);
  }
  return { code, setter, initial: tokens.take('=') ? grammar.expression() : undefined };
}

export interface Header {
  readonly annotations: readonly Annotation[];
  readonly primary?: Routine;
}

export function readHeader(grammar: Grammar): Header {
  const { tokens } = grammar;
  const { start } = tokens;
  const annotations = readAnnotations(grammar);
  while (!['(', '<', ':', '{', ';', '', 'where'].includes(tokens.peek())) tokens.next();
  readTypeParameters(grammar);
  if (!tokens.take('(')) return { annotations };
  const parameters = readParameters(grammar, ')');
  const args = tokens.take(':') && readType(tokens) && tokens.take('(') ? readArguments(grammar, ')') : [];
  const primary = {
    name: '.ctor',
    typeParameters: [],
    parameters,
    chained: { to: 'base', args },
    ...tokens.from(start),
  };
  return { annotations, primary };
}
