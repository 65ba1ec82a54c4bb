// Linked types. A model makes each one once, so they compare by identity.
import type {
  BlindSpot,
  EnumDeclaration,
  KnownTypeDeclaration,
  MemberDeclaration,
  Tag,
  TypeDeclaration,
} from './declaration';
import { reachable } from './groups';

export type Type =
  | ClassType
  | EnumType
  | PrimitiveType
  | ListType
  | DictionaryType
  | ObjectType
  | NullableType
  | UnionType
  | EmbeddedJsonType
  | AliasType
  | UncheckedType;

interface TypeBase {
  /** `Ns.Box<Ns.Dog>`; built-in types are spelt as in C#: `List<int>`. */
  readonly name: string;
  /** `Box<Dog>`. */
  readonly shortName: string;
  /** Built-in types have one too, under their .NET name. Arrays, unions and the like have none. */
  readonly declaration?: TypeDeclaration;
  readonly args: readonly Type[];
  /** Direct base class and interfaces. */
  readonly bases: readonly Type[];
  /** Its own entries, where it is declared. A collection class can have some too. */
  readonly knownTypes?: readonly KnownType[];
}

export interface ClassType extends TypeBase {
  readonly kind: 'class';
  readonly declaration: TypeDeclaration;
  /** All bases, nearest first. */
  readonly ancestors: readonly Type[];
  /** Inherited ones first, by wire name. */
  readonly members: ReadonlyMap<string, Member>;
  /** Members that the class has but the serializer skips. */
  readonly ignoredMembers: ReadonlyMap<string, Member>;
  readonly requiredMembers: readonly Member[];
  /** Its own entries only: whether they are inherited is the serializer's affair. */
  readonly knownTypes: readonly KnownType[];
  readonly fallback: Type | undefined;
  /** Extra members are kept. */
  readonly isOpen: boolean;
  /** Set when a base class cannot be seen, so that it may have any further member. */
  readonly unseenMembers: BlindSpot | undefined;
  readonly converter: BlindSpot | undefined;
  readonly fromScalar: BlindSpot | undefined;
  findMember(name: string, ignoreCase: boolean): Member | undefined;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly required: boolean;
  readonly owner: ClassType;
  readonly declaration: MemberDeclaration;
}

export interface KnownType {
  readonly type: Type;
  readonly tag?: Tag;
  readonly when?: string;
  readonly declaration: KnownTypeDeclaration;
}

export interface EnumType extends TypeBase, EnumDeclaration {
  readonly kind: 'enum';
  readonly declaration: TypeDeclaration;
}

export type PrimitiveName =
  | 'string'
  | 'char'
  | 'bool'
  | 'byte'
  | 'sbyte'
  | 'short'
  | 'ushort'
  | 'int'
  | 'uint'
  | 'long'
  | 'ulong'
  | 'float'
  | 'double'
  | 'decimal'
  | 'DateTime'
  | 'DateTimeOffset'
  | 'DateOnly'
  | 'TimeOnly'
  | 'TimeSpan'
  | 'Guid'
  | 'Uri'
  | 'Version'
  | 'byte[]';

export interface PrimitiveType extends TypeBase {
  readonly kind: 'primitive';
  readonly name: PrimitiveName;
}

/** An array (no declaration), a built-in collection, or a class that extends one. */
export interface ListType extends TypeBase {
  readonly kind: 'list';
  readonly element: Type;
}

export interface DictionaryType extends TypeBase {
  readonly kind: 'dictionary';
  readonly key: Type;
  readonly value: Type;
}

/** `object`: what is built depends on the hint. */
export interface ObjectType extends TypeBase {
  readonly kind: 'object';
}

export interface NullableType extends TypeBase {
  readonly kind: 'nullable';
  readonly inner: Type;
}

export interface UnionType extends TypeBase {
  readonly kind: 'union';
  readonly options: readonly Type[];
}

/** `Json<T>`. */
export interface EmbeddedJsonType extends TypeBase {
  readonly kind: 'json';
  readonly inner: Type;
}

/** A named type that is written in JSON as another. Following `target` always ends. */
export interface AliasType extends TypeBase {
  readonly kind: 'alias';
  readonly declaration: TypeDeclaration;
  readonly target: Type;
}

export interface UncheckedType extends TypeBase {
  readonly kind: 'unchecked';
  /** `any`: the map says so. `external`: a named type that lives elsewhere. `opaque`: source cannot tell. */
  readonly cause: 'any' | 'external' | 'opaque';
  /** Completes "Not checked: …". */
  readonly reason: string;
}

/** The type under any `?` and aliases. */
export function underlying(type: Type): Exclude<Type, NullableType | AliasType> {
  let inner = type;
  while (inner.kind === 'nullable' || inner.kind === 'alias')
    inner = inner.kind === 'alias' ? inner.target : inner.inner;
  return inner;
}

export function isAbstract(type: Type): boolean {
  return type.declaration?.abstract === true;
}

export function isBuiltIn(type: Type): boolean {
  return (type.declaration?.origins.length ?? 0) === 0;
}

export function acceptsNull(type: Type): boolean {
  if (type.kind === 'alias') return acceptsNull(type.target);
  if (type.kind === 'union') return type.options.some(acceptsNull);
  return type.kind !== 'enum' && type.declaration?.isValueType !== true;
}

/** A type and all its bases, nearest first. */
export function lineageOf(type: Type): Type[] {
  return [...reachable([type], (each) => each.bases)];
}
