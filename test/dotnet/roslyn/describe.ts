// What we find in a C# file, in the words that Program.cs uses for Roslyn's findings.
import { codeOf } from '../../../server/src/csharp/syntax/code/fileCode';
import { asNamed, nodesIn, type CodeNode } from '../../../server/src/csharp/syntax/code/nodes';
import type { Expr } from '../../../server/src/csharp/syntax/code/tree';
import type * as Syntax from '../../../server/src/csharp/syntax/syntax';

const words = (...parts: (string | undefined | false)[]) => parts.filter(Boolean).join(' ');

export function describeFile({ top, types }: Syntax.SourceFile): string[] {
  const levels = new Set([top, ...types.map(({ namespace }) => namespace)]);
  for (const { parent } of levels) if (parent) levels.add(parent);
  const usings = [...levels].flatMap((level) => level.usings);
  return [
    ...types.flatMap(describeType),
    ...usings.map((each) =>
      words('using', each.isGlobal && 'global', each.isStatic && 'static', each.alias, typeOf(each.target)),
    ),
  ];
}

/** `unread` is the code that we knowingly pass over, such as a `fixed` block. */
export function describeCode(file: Syntax.SourceFile) {
  const pieces = [...file.statements.slice(0, 1), ...file.types.flatMap((part) => part.pieces)];
  const broken = pieces.filter(({ start }) => !codeOf(file).parsedAt(start));
  const nodes = [
    ...nodesIn([
      file.statements.slice(0, 1).flatMap(({ start }) =>
        codeOf(file)
          .at(start)
          .map(({ member }) => member),
      ),
      file.types.map((part) => [
        part.primary,
        codeOf(file)
          .all(part)
          .map(({ member }) => member),
      ]),
    ]),
  ];
  return {
    broken,
    lines: new Set(nodes.map(describeNode)),
    unread: nodes.filter(({ kind }) => kind === 'unsupported'),
  };
}

function describeNode(node: CodeNode) {
  const { kind, start, end } = node;
  if (kind === 'binary') return `${start} ${end} ${node.operator}`;
  if (kind === 'assign') return `${end} ${end} ${node.operator}=`;
  if (kind === 'string')
    return `${start} ${end} string ${node.value
      .split('')
      .map((char) => char.charCodeAt(0))
      .join()}`;
  return `${kind === 'call' ? end : start} ${end} ${kind}`;
}

function describeType(part: Syntax.TypePart) {
  const { members, constructors, isBroken } = part.body();
  const bases = part.bases.map(typeOf).join();
  return [
    words(commonOf(part), part.isRecord && 'record', part.kind, parametersOf(part.parameters), bases),
    ...(isBroken || part.isHeaderBroken ? ['does not parse'] : []),
    ...members.map((member) => describeMember(member, part)),
    ...constructors.map((each) => words(commonOf(each), 'constructor', parametersOf(each.parameters))),
  ].map((line) => `${part.key} ${line}`);
}

function describeMember(member: Syntax.MemberSyntax, part: Syntax.TypePart) {
  const { kind, name, getter, setter, isAuto, value } = member;
  if (part.kind === 'enum') return words(attributesOf(member), 'option', name, valueOf(value));
  const accessors = words(getter && words(...getter, 'get'), setter && words(...setter, 'set'), isAuto && 'auto');
  // To Roslyn, `ref readonly` is a part of the type.
  const common = commonOf(member).replace(/ ?\bref(?: readonly)?$/, '');
  return words(common, kind, typeOf(member.type), name.replace(/^.*\./s, ''), accessors, valueOf(value));
}

function commonOf(declared: Pick<Syntax.Named, 'attributes' | 'modifiers'>) {
  return words(attributesOf(declared), ...declared.modifiers);
}

function attributesOf({ attributes }: Pick<Syntax.Named, 'attributes'>) {
  const argumentsOf = ({ args }: Syntax.AttributeSyntax) =>
    args.map(asNamed).map(({ name = '', value }) => name + valueOf(value));
  return attributes.map((each) => `[${words(each.target, typeOf(each.type))}(${argumentsOf(each).join()})]`).join('');
}

function parametersOf(parameters: readonly Syntax.ParameterSyntax[] | undefined) {
  return parameters && `(${parameters.map((each) => words(attributesOf(each), typeOf(each.type), each.name)).join()})`;
}

function valueOf(expression: Expr | undefined) {
  if (!expression) return '';
  if (expression.kind === 'typeof') return `=typeof(${typeOf(expression.type)})`;
  const value = 'value' in expression ? expression.value : null;
  if (typeof value === 'string') return `="${value.replaceAll('\r\n', '\n')}"`;
  return typeof value === 'bigint' || typeof value === 'boolean' ? `=${value}` : '=…';
}

function typeOf(type: Syntax.TypeSyntax): string {
  if (type.kind === 'array') return `${typeOf(type.element)}[]`;
  if (type.kind === 'nullable') return `${typeOf(type.inner)}?`;
  if (type.kind === 'unknown') return 'unknown';
  return type.parts.map(({ name, args }) => (args.length > 0 ? `${name}<${args.map(typeOf).join()}>` : name)).join('.');
}
