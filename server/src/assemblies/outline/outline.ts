// A compiled type as C# without its method bodies. The rules for source read it, and Go to Definition shows it.
import { namespaceOf } from '../../model/names';
import { hasAttribute, type Attribute, type EnumFinder, type TypeDefinition, type TypeName } from '../definitions';
import type { Comments } from './comments';
import { joined, MemberLines, runsCode } from './memberLines';
import { contextOf, OBLIVIOUS } from './nullability';
import { identifier, isIdentifier, Spelling, withoutArity } from './spelling';

export interface Outline {
  readonly text: string;
  /** What each name in the text stands for, by its parts with .NET's arity marks: ``Outer`1.Inner``. */
  readonly meanings: ReadonlyMap<string, TypeName>;
  /** By key, for the type and those nested in it. */
  readonly gaps: ReadonlyMap<string, Gaps>;
}

/** What the text does not show of a type. */
export interface Gaps {
  /** A constructor or an initializer may put something into its members. */
  readonly runsCode: boolean;
  readonly lacksMembers: boolean;
}

const IMPLIED_BASE = /^System\.(?:Object|ValueType|Enum)$/;
/** The serializers read the records and unions of F# by rules of their own. */
const OF_F_SHARP = 'Microsoft.FSharp.Core.CompilationMappingAttribute';

/** What an outline needs of the assembly around its type. */
export interface Surroundings {
  /** Where it comes from, for the heading. */
  readonly origin: string;
  /** Those of the assembly that bear on its types. */
  readonly attributes: readonly Attribute[];
  /** It is only for compiling against, and lacks private members and code. */
  readonly isStripped: boolean;
  readonly comments: Comments;
  readonly enums: EnumFinder;
}

/** Undefined for a type that C# could not declare. */
export function outlineOf(type: TypeDefinition, around: Surroundings): Outline | undefined {
  const { origin, enums } = around;
  const namespace = namespaceOf(type.key);
  if (!canBeDeclared(type) || (namespace !== '' && !namespace.split('.').every(isIdentifier))) return undefined;
  const spelling = new Spelling(enums, new Set(typeParametersWithin(type)));
  const writer = new OutlineWriter(spelling, around);
  writer.write(type, '', 0, OBLIVIOUS);
  const ofAssembly = spelling.attributes(around.attributes, 'assembly: ');
  const escaped = (dotted: string): string => dotted.split('.').map(identifier).join('.');
  const usings = [...spelling.namespaces].filter((each) => each !== namespace).sort();
  const blocks = [
    [
      `// ${origin.replace(/\s/g, ' ')}`,
      '// Read from its metadata: the data members and constructors, without their code.',
    ],
    usings.map((each) => `using ${escaped(each)};`),
    ofAssembly,
    namespace === '' ? [] : [`namespace ${escaped(namespace)};`],
    writer.lines,
  ];
  const text = blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
  return { text, meanings: spelling.meanings, gaps: writer.gaps };
}

function canBeDeclared(type: TypeDefinition): boolean {
  const names = [withoutArity(type.name), ...type.typeParameters];
  return type.kind !== 'delegate' && names.every(isIdentifier) && !hasAttribute(type, OF_F_SHARP);
}

function typeParametersWithin({ typeParameters, methods, nested }: TypeDefinition): string[] {
  return [
    ...typeParameters,
    ...methods.flatMap((each) => each.typeParameters),
    ...nested.flatMap(typeParametersWithin),
  ];
}

class OutlineWriter {
  readonly lines: string[] = [];
  readonly gaps = new Map<string, Gaps>();
  private isAnnotating = false;

  constructor(
    private readonly spelling: Spelling,
    private readonly around: Surroundings,
  ) {}

  /** `inherited`: how many of its type parameters are those of the types around it. */
  write(type: TypeDefinition, indent: string, inherited: number, outerContext: number): void {
    const { comments, isStripped } = this.around;
    const context = contextOf(type, outerContext);
    const inner = `${indent}    `;
    this.add(indent, [
      ...comments.linesFor(`T:${type.key.replaceAll('+', '.')}`),
      ...(type.isSerializable && type.kind !== 'enum' ? ['[Serializable]'] : []),
      ...this.spelling.attributes(type.attributes),
      this.headerOf(type, inherited),
      '{',
    ]);
    const start = this.lines.length;
    const members = new MemberLines(type, context, this.spelling, comments);
    let wasLong = false;
    for (const { lines, isAnnotated = this.isAnnotating } of members.all()) {
      if (this.lines.length > start && (wasLong || lines.length > 1)) this.lines.push('');
      if (isAnnotated !== this.isAnnotating) this.lines.push(`#nullable ${isAnnotated ? 'enable' : 'disable'}`);
      [this.isAnnotating, wasLong] = [isAnnotated, lines.length > 1];
      this.add(inner, lines);
    }
    for (const nested of type.nested.filter(canBeDeclared)) {
      if (this.lines.length > start) this.lines.push('');
      this.write(nested, inner, type.typeParameters.length, context);
    }
    this.add(indent, ['}']);
    this.gaps.set(type.key, {
      runsCode: isStripped || type.methods.some((method) => runsCode(method, type)),
      lacksMembers: isStripped || members.isIncomplete,
    });
  }

  private headerOf(type: TypeDefinition, inherited: number): string {
    const { name, kind, access, isAbstract, isSealed, typeParameters, base, interfaces, fields } = type;
    const own = typeParameters.slice(inherited).map(identifier);
    const bases = (kind === 'enum' ? [fields.find(({ isStatic }) => !isStatic)?.type] : [base, ...interfaces])
      .filter((each) => each !== undefined)
      .filter((each) => each.kind === 'name' && !IMPLIED_BASE.test(each.key))
      .map((each) => this.spelling.type(each, { ofType: typeParameters }));
    return joined([
      access,
      kind === 'class' && (isAbstract ? (isSealed ? 'static' : 'abstract') : isSealed && 'sealed'),
      kind,
      identifier(withoutArity(name)) + (own.length > 0 ? `<${own.join(', ')}>` : ''),
      bases.length > 0 && bases[0] !== 'int' && `: ${bases.join(', ')}`,
    ]);
  }

  private add(indent: string, lines: readonly string[]): void {
    for (const line of lines) this.lines.push(indent + line);
  }
}
