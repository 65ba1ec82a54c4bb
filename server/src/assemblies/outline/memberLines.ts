// The members of a compiled type as lines of C#, as far as they bear on reading JSON or on extending the type.
import {
  ACCESS,
  hasAttribute,
  type Declared,
  type Field,
  type Method,
  type Parameter,
  type Property,
  type TypeDefinition,
  type TypeSignature,
} from '../definitions';
import type { Comments } from './comments';
import { contextOf, flagsOf, OBLIVIOUS } from './nullability';
import { identifier, isIdentifier, literal, withoutArity, type Generics, type Spelling } from './spelling';

const GENERATED = 'System.Runtime.CompilerServices.CompilerGeneratedAttribute';
const REQUIRED = 'System.Runtime.CompilerServices.RequiredMemberAttribute';
const UNREAD = '{ /* not read */ }';
/** The methods that a serializer calls by their names. */
const CALLED = /^(?:\.ctor|Add|op_(?:Im|Ex)plicit|Parse(?:Json|Jsv)?)$/;
/** In bytes: `this`, the call of the base's constructor and the return, with a debug build's `nop`s. */
const EMPTY_CONSTRUCTOR = 9;
/** In bytes: what a record needs to keep one of its parameters. From the fourth on it takes one more. */
const [STORE, SHORT_ARGUMENTS] = [7, 3];
const OF_RECORDS = '<Clone>$';

export interface Member {
  readonly lines: readonly string[];
  /** Whether it was compiled with `#nullable` on; undefined where that makes no difference. */
  readonly isAnnotated?: boolean;
}

/** Whether a constructor may put something into members beside its own arguments. */
export function runsCode({ name, parameters, codeSize }: Method, { key, methods, fields }: TypeDefinition): boolean {
  if (name !== '.ctor') return false;
  if (!methods.some((each) => each.name === OF_RECORDS)) return codeSize() > EMPTY_CONSTRUCTOR;
  // No serializer calls the one with which a record is copied.
  const type = parameters.length === 1 ? parameters[0].type : undefined;
  if (type?.kind === 'name' && type.key === key) return false;
  const isStored = (parameter: Parameter): boolean => fields.some((each) => each.name === backingOf(parameter.name));
  const stores = parameters.map((each, at) => (isStored(each) ? STORE + Number(at >= SHORT_ARGUMENTS) : 0));
  return codeSize() > stores.reduce((sum, each) => sum + each, EMPTY_CONSTRUCTOR);
}

function backingOf(property: string): string {
  return `<${property}>k__BackingField`;
}

export class MemberLines {
  /** A member that a serializer may read has a name that C# cannot spell. */
  isIncomplete = false;
  private readonly generics: Generics;
  private readonly fieldsByName: ReadonlyMap<string, Field>;

  constructor(
    private readonly owner: TypeDefinition,
    private readonly context: number,
    private readonly spelling: Spelling,
    private readonly comments: Comments,
  ) {
    this.generics = { ofType: owner.typeParameters };
    this.fieldsByName = new Map(owner.fields.map((field) => [field.name, field]));
  }

  all(): Member[] {
    const { kind, fields, properties, methods } = this.owner;
    if (kind === 'enum') return fields.flatMap((field) => (field.isStatic ? this.enumMember(field) : []));
    const isWanted = (method: Method): boolean =>
      CALLED.test(method.name) ||
      method.isAbstract ||
      method.attributes.some(({ type }) => /\.On(?:Error|Deserializ\w+)Attribute$/.test(type.key));
    return [
      ...fields.flatMap((field) => this.field(field)),
      ...properties.flatMap((property) => this.property(property)),
      ...methods.filter(isWanted).flatMap((method) => this.method(method)),
    ];
  }

  private enumMember(field: Field): Member[] {
    if (!this.canSpell(field, true)) return [];
    const value = literal(field.constant ?? null);
    return [{ lines: [...this.above(field, 'F'), `${identifier(field.name)} = ${value},`] }];
  }

  private field(field: Field): Member[] {
    const { name, access, type, isStatic, isReadOnly, constant } = field;
    const isPlain = this.spelling.attributes(field.attributes).length === 0;
    const isOfCompiler = name.startsWith('<') || hasAttribute(field, GENERATED);
    if (isOfCompiler || (isStatic && isPlain && (constant === undefined || access !== 'public'))) return [];
    if (!this.canSpell(field, access === 'public' || !isPlain || this.owner.isSerializable)) return [];
    const words = [
      access,
      constant === undefined ? isStatic && 'static' : 'const',
      isReadOnly && 'readonly',
      hasAttribute(field, REQUIRED) && 'required',
      this.typeOf(field, this.context),
      identifier(name),
      constant !== undefined && `= ${this.constant(type, constant)}`,
    ];
    const lines = [
      ...this.above(field, 'F'),
      ...(field.isNotSerialized ? ['[NonSerialized]'] : []),
      `${joined(words)};`,
    ];
    return [{ lines, isAnnotated: this.isAnnotated([field], this.context) }];
  }

  private property(property: Property): Member[] {
    const { name, type, getter, setter, isIndexer } = property;
    const accessors = [getter, setter].filter((each) => each !== undefined);
    const [main] = accessors.toSorted((a, b) => ACCESS.indexOf(b.access) - ACCESS.indexOf(a.access));
    if (!main || isIndexer || (name === 'EqualityContract' && main.access !== 'public')) return [];
    const isPlain = this.spelling.attributes(property.attributes).length === 0;
    // An explicit implementation has the name of its interface in front.
    const isExplicit = name.includes('.');
    if (isPlain && (main.isStatic || isExplicit)) return [];
    const dotted = name.split('.').every(isIdentifier) ? name.split('.').map(identifier).join('.') : undefined;
    this.isIncomplete ||= dotted === undefined && (main.access === 'public' || !isPlain);
    if (dotted === undefined) return [];
    const backing = this.fieldsByName.get(backingOf(name));
    const accessor = (method: Method): string => {
      const word = method === getter ? 'get' : method.isInit ? 'init' : 'set';
      const isAuto = method.isAbstract || (backing !== undefined && hasAttribute(method, GENERATED));
      // With `field`, an accessor that has code still keeps its value as an automatic one does.
      const body = isAuto ? ';' : backing ? ' { _ = field; /* not read */ }' : ` ${UNREAD}`;
      return joined([method.access !== main.access && method.access, word + body]);
    };
    const words = [
      ...this.modifiersOf(main, isExplicit),
      hasAttribute(property, REQUIRED) && 'required',
      type.kind === 'reference' && 'ref',
      this.typeOf(property, this.context),
      dotted,
      `{ ${accessors.map(accessor).join(' ')} }`,
    ];
    const lines = [
      ...this.above(property, 'P'),
      ...this.spelling.attributes(setter?.parameters.at(-1)?.attributes ?? []),
      ...this.spelling.attributes(backing?.attributes ?? [], 'field: '),
      ...(backing?.isNotSerialized ? ['[field: NonSerialized]'] : []),
      joined(words),
    ];
    return [{ lines, isAnnotated: this.isAnnotated([property], this.context) }];
  }

  private method(method: Method): Member[] {
    const { name, typeParameters, returns, parameters, isAbstract } = method;
    const isConstructor = name === '.ctor';
    if (!isConstructor && ![name, ...typeParameters].every(isIdentifier)) return [];
    const context = contextOf(method, this.context);
    const generics = { ...this.generics, ofMethod: typeParameters };
    const result = (): string => this.typeOf(returns, context, generics);
    const conversion = /^op_(Implicit|Explicit)$/.exec(name)?.[1].toLowerCase();
    const own = typeParameters.length > 0 ? `<${typeParameters.map(identifier).join(', ')}>` : '';
    const head = isConstructor
      ? identifier(withoutArity(this.owner.name))
      : conversion
        ? `${conversion} operator ${result()}`
        : `${result()} ${identifier(name)}${own}`;
    const list = parameters.map((parameter, index) => this.parameter(parameter, index, context, generics));
    const body = isAbstract ? ';' : isConstructor && method.codeSize() <= EMPTY_CONSTRUCTOR ? ' { }' : ` ${UNREAD}`;
    // The compiler marks a constructor as obsolete so that older compilers do not overlook `required`.
    const attributes = method.attributes.filter(
      ({ type }) => !isConstructor || type.key !== 'System.ObsoleteAttribute',
    );
    const header = joined([...this.modifiersOf(method, false), `${head}(${list.join(', ')})`]);
    return [
      {
        lines: [...this.spelling.attributes(attributes), header + body],
        isAnnotated: this.isAnnotated(parameters, context),
      },
    ];
  }

  private parameter(parameter: Parameter, index: number, context: number, generics: Generics): string {
    const { name, type, isOut, isOptional, constant } = parameter;
    const isIn = hasAttribute(parameter, 'System.Runtime.CompilerServices.IsReadOnlyAttribute');
    return joined([
      ...this.spelling.attributes(parameter.attributes),
      type.kind === 'reference' && (isOut ? 'out' : isIn ? 'in' : 'ref'),
      this.typeOf(parameter, context, generics),
      isIdentifier(name) ? identifier(name) : `__${index}`,
      isOptional && `= ${constant === undefined || constant === null ? 'default' : this.constant(type, constant)}`,
    ]);
  }

  private modifiersOf({ access, isStatic, isAbstract, dispatch }: Method, isExplicit: boolean): (string | false)[] {
    if (this.owner.kind === 'interface' || isExplicit)
      return [access !== 'public' && !isExplicit && access, isStatic && (isAbstract ? 'static abstract' : 'static')];
    const isPlain = dispatch === undefined || (isAbstract && dispatch === 'virtual');
    return [access, isStatic && 'static', isAbstract && 'abstract', !isPlain && dispatch];
  }

  private constant(type: TypeSignature, value: NonNullable<Field['constant']> | null): string {
    const isEnum = typeof value === 'bigint' && type.kind === 'name' && !type.key.startsWith('System.');
    return isEnum ? this.spelling.value({ kind: 'enum', type, value }) : literal(value);
  }

  private typeOf(
    typed: Declared & { readonly type: TypeSignature },
    context: number,
    generics = this.generics,
  ): string {
    return this.spelling.type(typed.type, generics, flagsOf(typed, context));
  }

  private isAnnotated(all: readonly (Declared & { type: TypeSignature })[], context: number): boolean | undefined {
    const references = all.filter(({ type }) => type.kind === 'array' || (type.kind === 'name' && !type.isValueType));
    return references.length === 0 ? undefined : references.every((each) => flagsOf(each, context)() !== OBLIVIOUS);
  }

  private canSpell({ name }: Declared, mayBeRead: boolean): boolean {
    this.isIncomplete ||= mayBeRead && !isIdentifier(name);
    return isIdentifier(name);
  }

  /** `kind` starts the member's documentation id. */
  private above({ name, attributes }: Declared, kind: 'F' | 'P'): string[] {
    const id = `${kind}:${this.owner.key.replaceAll('+', '.')}.${name}`;
    return [...this.comments.linesFor(id), ...this.spelling.attributes(attributes)];
  }
}

export function joined(words: readonly (string | false | undefined)[]): string {
  return words.filter(Boolean).join(' ');
}
