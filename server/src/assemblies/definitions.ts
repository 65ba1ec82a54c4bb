// What an assembly says about a type, as plain data.

/** A type as the runtime names it. */
export interface TypeName {
  readonly kind: 'name';
  /** ``Ns.Outer`1+Inner``. */
  readonly key: string;
  /** Undefined for the assembly in which the name stands, and for a type that has a keyword. */
  readonly assembly?: string;
  readonly args: readonly TypeSignature[];
  /** Told only by a member's signature. */
  readonly isValueType?: boolean;
}

export type TypeSignature =
  | TypeName
  | { readonly kind: 'array'; readonly element: TypeSignature; readonly rank: number }
  | { readonly kind: 'parameter'; readonly index: number; readonly isOfMethod: boolean }
  | { readonly kind: 'reference' | 'pointer'; readonly element: TypeSignature };

export type Literal = string | bigint | number | boolean | null;

export type AttributeValue =
  | { readonly kind: 'literal'; readonly value: Literal; readonly isChar?: boolean }
  | { readonly kind: 'enum'; readonly type: TypeName; readonly value: bigint }
  | { readonly kind: 'type'; readonly type: TypeSignature }
  | { readonly kind: 'array'; readonly items: readonly AttributeValue[] };

export interface AttributeArguments {
  readonly positional: readonly AttributeValue[];
  readonly named: readonly (readonly [name: string, value: AttributeValue])[];
}

export interface Attribute {
  readonly type: TypeName;
  /** Read on demand, as an enum among them may lead into another assembly. */
  arguments(enums: EnumFinder): AttributeArguments;
}

export interface EnumDefinition {
  /** The key of an integer type. */
  readonly underlying: string;
  readonly members: readonly (readonly [name: string, value: bigint])[];
}

export type EnumFinder = (type: TypeName) => EnumDefinition | undefined;

/** In the order of the metadata's own numbers for members, from 1. */
export const ACCESS = [
  'private',
  'private protected',
  'internal',
  'protected',
  'protected internal',
  'public',
] as const;
export type Access = (typeof ACCESS)[number];

export interface Declared {
  readonly name: string;
  readonly attributes: readonly Attribute[];
}

export interface Field extends Declared {
  readonly access: Access;
  readonly type: TypeSignature;
  readonly isStatic: boolean;
  readonly isReadOnly: boolean;
  readonly isNotSerialized: boolean;
  readonly constant: Literal | undefined;
}

export interface Parameter extends Declared {
  readonly type: TypeSignature;
  readonly isOut: boolean;
  readonly isOptional: boolean;
  readonly constant: Literal | undefined;
}

export interface Method extends Declared {
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly dispatch: 'virtual' | 'override' | undefined;
  readonly typeParameters: readonly string[];
  readonly returns: Parameter;
  readonly parameters: readonly Parameter[];
  /** A setter that only an initializer may call. */
  readonly isInit: boolean;
  /** In bytes; 0 without a body. */
  codeSize(): number;
}

export interface Property extends Declared {
  readonly type: TypeSignature;
  readonly isIndexer: boolean;
  readonly getter: Method | undefined;
  readonly setter: Method | undefined;
}

export interface TypeDefinition extends Declared {
  readonly key: string;
  readonly kind: 'class' | 'struct' | 'interface' | 'enum' | 'delegate';
  readonly access: Access;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  readonly isSerializable: boolean;
  /** Those of the types around it come first. */
  readonly typeParameters: readonly string[];
  readonly base: TypeSignature | undefined;
  readonly interfaces: readonly TypeSignature[];
  readonly fields: readonly Field[];
  readonly properties: readonly Property[];
  /** With the constructors, and without the accessors of properties. */
  readonly methods: readonly Method[];
  readonly nested: readonly TypeDefinition[];
}

export function typeNamed(key: string, isValueType?: boolean): TypeName {
  return { kind: 'name', key, args: [], isValueType };
}

export function hasAttribute({ attributes }: Pick<Declared, 'attributes'>, key: string): boolean {
  return attributes.some(({ type }) => type.key === key);
}
