// Reads one member of a type.
import type { Span } from '../../../json/tree';
import type { TypeSyntax } from '../syntax';
import type { Parser } from './parse';
import { readAttributes, readBody, readParameters, readRoutine, readTypeParameters } from './signatures';
import type { CodeMember, Parameter, Routine } from './tree';
import { readPart, readType } from './types';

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
export function readMember(parser: Parser): WrittenMember[] {
  const { start } = parser;
  const [attributes, modifiers] = [readAttributes(parser), readModifiers(parser)];
  const method = (nameSpan: Span, name: string, type?: TypeSyntax): WrittenMember[] => {
    const code = readRoutine(parser, start, name, type);
    return [{ kind: 'method', name, nameSpan, type, attributes, modifiers, code, start, end: code.end }];
  };
  const first = parser.span;
  if (parser.peek() === '~' || (parser.peek() === 'delegate' && parser.peek(1) !== '*')) return [];
  if (parser.isName() && parser.peek(1) === '(' && parser.next()) return method(first, '.ctor');
  if (['implicit', 'explicit'].includes(parser.peek())) {
    const name = parser.next();
    while (parser.next() !== 'operator');
    parser.take('checked');
    return method(first, name, readType(parser));
  }
  const [type, typeSpan] = [readType(parser), parser.from(first.start)];
  if (parser.peek() !== 'operator' && (['=', ';', ',', ''].includes(parser.peek(1)) || modifiers.includes('fixed'))) {
    const fields: Omit<WrittenMember, keyof Span>[] = [];
    do {
      const [nameSpan, name] = [parser.span, parser.name()];
      if (parser.peek() === '[') parser.position += parser.pastBrackets(0);
      const initial = parser.take('=') ? parser.expression() : undefined;
      fields.push({ kind: 'field', name, nameSpan, type, attributes, modifiers, initial });
    } while (parser.take(','));
    return fields.map((field) => parser.placed(start, field));
  }
  // An explicit implementation goes by the name that it has in its interface.
  const readQualifier = (): true | undefined =>
    (readPart(parser) && (parser.take('.') || parser.take('::'))) || undefined;
  while (['.', '::', '<'].includes(parser.peek(1)) && parser.attempt(readQualifier));
  const nameSpan = parser.span;
  if (parser.take('operator')) {
    let sign = '';
    while (parser.peek() !== '(') sign += parser.next();
    return method(nameSpan, sign, type);
  }
  const qualifier = parser.text.slice(typeSpan.end, parser.end).trim();
  const name = parser.take('this') ? 'this' : parser.name();
  if (parser.peek() === '(' || parser.peek() === '<') return method(nameSpan, name, type);
  const accessors = readAccessors(parser, name, type, parser.take('[') ? readParameters(parser, ']') : []);
  const property = { kind: 'property', name, nameSpan, qualifier, type, typeSpan, attributes, modifiers } as const;
  return [parser.placed(start, Object.assign(property, accessors))];
}

/** Gives the members of C# 14's `extension(T receiver) { … }` as classic extension methods, a property as its getter. */
export function readExtensionBlock(parser: Parser): CodeMember[] {
  parser.expect('extension');
  const typeParameters = readTypeParameters(parser);
  parser.expect('(');
  const [receiver] = readParameters(parser, ')');
  while (!parser.take('{')) parser.next();
  const members: CodeMember[] = [];
  while (!parser.take('}')) members.push(...readMember(parser));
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

export function readModifiers(parser: Parser): string[] {
  const modifiers: string[] = [];
  while (MODIFIERS.has(parser.peek())) modifiers.push(parser.next());
  return modifiers.slice();
}

function readAccessors(
  parser: Parser,
  name: string,
  type: TypeSyntax,
  parameters: readonly Parameter[],
): Pick<WrittenMember, 'code' | 'setter' | 'initial' | 'accessors'> {
  const accessor = (own: readonly Parameter[], returns?: TypeSyntax): Routine => {
    const { start } = parser;
    const { body, isIterator } = readBody(parser);
    return { name, typeParameters: [], parameters: own, returns, body, isIterator, start, end: parser.end };
  };
  if (!parser.take('{')) return { code: accessor(parameters, type), accessors: [['get']] };
  const accessors: string[][] = [];
  let code: Routine | undefined;
  let setter: Routine | undefined;
  while (!parser.take('}')) {
    readAttributes(parser);
    const words = [...readModifiers(parser), parser.name()];
    accessors.push(words);
    if (words.at(-1) === 'get') code = accessor(parameters, type);
    else setter = accessor([...parameters, { name: 'value', type, modifiers: [], attributes: [] }]);
  }
  return { code, setter, accessors, initial: parser.take('=') ? parser.expression() : undefined };
}
