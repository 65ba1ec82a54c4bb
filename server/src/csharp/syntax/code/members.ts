// Reads one member of a type.
import type { Span } from '../../../json/tree';
import type { TypeSyntax } from '../syntax';
import type { Grammar } from './grammar';
import { readAnnotations, readBody, readParameters, readRoutine, readTypeParameters } from './signatures';
import type { CodeMember, Parameter, Routine } from './tree';
import { readType } from './types';

export interface WrittenMember extends CodeMember {
  readonly nameSpan: Span;
  readonly typeSpan?: Span;
  /** `IThing.` of an explicit implementation. */
  readonly qualifier?: string;
  /** The words of each accessor, such as `private`, `set`. */
  readonly accessors?: readonly (readonly string[])[];
}

const MODIFIERS: ReadonlySet<string> = new Set(
  (
    'public private protected internal static abstract sealed partial readonly ref unsafe new virtual override ' +
    'required const async extern volatile event fixed file'
  ).split(' '),
);

/** Several, for fields that are declared together, and none for a delegate or a finalizer. */
export function readMember(grammar: Grammar): WrittenMember[] {
  const { tokens } = grammar;
  const { start } = tokens;
  const common = { annotations: readAnnotations(grammar), modifiers: readModifiers(grammar), start };
  const method = (nameSpan: Span, name: string, type?: TypeSyntax): WrittenMember[] => [
    { kind: 'method', name, nameSpan, type, ...common, code: readRoutine(grammar, start, name, type), end: tokens.end },
  ];
  const first = tokens.span;
  if (tokens.peek() === '~' || (tokens.peek() === 'delegate' && tokens.peek(1) !== '*')) return [];
  if (tokens.isName() && tokens.peek(1) === '(' && tokens.next()) return method(first, '.ctor');
  if (['implicit', 'explicit'].includes(tokens.peek())) {
    const name = tokens.next();
    while (tokens.next() !== 'operator');
    tokens.take('checked');
    return method(first, name, readType(tokens));
  }
  const [type, typeSpan] = [readType(tokens), tokens.from(first.start)];
  if (
    tokens.peek() !== 'operator' &&
    (['=', ';', ',', ''].includes(tokens.peek(1)) || common.modifiers.includes('fixed'))
  ) {
    const fields = [];
    do {
      const [nameSpan, name] = [tokens.span, tokens.name()];
      if (tokens.peek() === '[') tokens.position += tokens.pastBrackets(0);
      fields.push({ name, nameSpan, initial: tokens.take('=') ? grammar.expression() : undefined });
    } while (tokens.take(','));
    return fields.map((field) => ({ kind: 'field', ...field, type, ...common, end: tokens.end }));
  }
  // An explicit implementation goes by the name that it has in its interface.
  for (
    let ahead = 0;
    !['(', '{', '=>', '[', ''].includes(tokens.peek(ahead)) || tokens.peek(ahead + 1) === ']';
    ahead++
  ) {
    if (tokens.peek(ahead) === '.') [tokens.position, ahead] = [tokens.position + ahead + 1, -1];
  }
  const nameSpan = tokens.span;
  if (tokens.take('operator')) {
    let sign = '';
    while (tokens.peek() !== '(') sign += tokens.next();
    return method(nameSpan, sign, type);
  }
  const qualifier = tokens.text.slice(typeSpan.end, tokens.end).trim();
  const name = tokens.take('this') ? 'this' : tokens.name();
  if (tokens.peek() === '(' || tokens.peek() === '<') return method(nameSpan, name, type);
  const accessors = readAccessors(grammar, name, type, tokens.take('[') ? readParameters(grammar, ']') : []);
  return [{ kind: 'property', name, nameSpan, qualifier, type, typeSpan, ...common, ...accessors, end: tokens.end }];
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

export function readModifiers({ tokens }: Grammar): string[] {
  const modifiers: string[] = [];
  while (MODIFIERS.has(tokens.peek())) modifiers.push(tokens.next());
  return modifiers;
}

function readAccessors(
  grammar: Grammar,
  name: string,
  type: TypeSyntax,
  parameters: readonly Parameter[],
): Pick<WrittenMember, 'code' | 'setter' | 'initial' | 'accessors'> {
  const { tokens } = grammar;
  const accessor = (own: readonly Parameter[], returns?: TypeSyntax): Routine => {
    const { start } = tokens;
    return { name, typeParameters: [], parameters: own, returns, ...readBody(grammar), ...tokens.from(start) };
  };
  if (!tokens.take('{')) return { code: accessor(parameters, type), accessors: [['get']] };
  const accessors: string[][] = [];
  let code: Routine | undefined;
  let setter: Routine | undefined;
  while (!tokens.take('}')) {
    readAnnotations(grammar);
    const words = [...readModifiers(grammar), tokens.name()];
    accessors.push(words);
    if (words.at(-1) === 'get') code = accessor(parameters, type);
    else setter = accessor([...parameters, { name: 'value', type, modifiers: [], annotations: [] }]);
  }
  return { code, setter, accessors, initial: tokens.take('=') ? grammar.expression() : undefined };
}
