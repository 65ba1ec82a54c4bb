// What an expression can come to. `unknown` is a value like any other, and says why.
import type { JsonNode, Span } from '../../../json/tree';
import type { HandBack } from '../../../model/program';
import type { CompiledSymbol } from '../../symbols/compiledSymbols';
import type { TypeSymbol } from '../../symbols/symbols';
import type { NamePart, SourceFile } from '../../syntax/syntax';

export type Value =
  Scalar | TypeValue | Collection | Sequence | Instance | Tuple | Callable | Json | JsonReader | Pending | Unknown;

export interface CodePlace extends Span {
  readonly file: SourceFile;
}

/** The literal that a string is written as, the values that it was made from, or the format that was filled in. */
export type Spelling = CodePlace | readonly Value[] | { readonly format: Value };

export type IntegerType = 'sbyte' | 'byte' | 'short' | 'ushort' | 'char' | 'int' | 'uint' | 'long' | 'ulong';
export type RealType = 'float' | 'double' | 'decimal';

export type Scalar = {
  /** The JSON value or key that it was worked out from. */
  readonly from?: JsonNode;
  /** Where a constant is written. */
  readonly place?: CodePlace;
} & (
  | { readonly kind: 'null' }
  | { readonly kind: 'bool'; readonly value: boolean }
  | { readonly kind: 'string'; readonly value: string; readonly spelling?: Spelling }
  | { readonly kind: 'integer'; readonly value: bigint; readonly type: IntegerType }
  | { readonly kind: 'real'; readonly value: number; readonly type: RealType }
  | { readonly kind: 'enum'; readonly value: bigint; readonly type: TypeValue }
  /** A member of a library's enum, or several of its flags. */
  | { readonly kind: 'constant'; readonly names: readonly string[]; readonly type: string }
);

export type ValueOf<Kind extends Value['kind']> = Value & { readonly kind: Kind };

/** Made once each, so they compare by identity. */
export interface TypeValue {
  readonly kind: 'type';
  /** The simple name or keyword; `[]` for an array. */
  readonly name: string;
  readonly key: string;
  readonly args: readonly TypeValue[];
  /** Undefined for a library's type. */
  readonly symbol?: TypeSymbol;
  /** The compiled type that a library's type is. Asking may open assemblies. */
  compiled?(): CompiledSymbol | undefined;
  /** A library's type as the source spells it. */
  readonly written?: string;
  readonly elementNames?: readonly (string | undefined)[];
  /** Set when this type, or an argument of it, cannot be told. */
  readonly open?: Unknown;
}

export interface Item {
  readonly value: Value;
  /** `many` stands for any number of items. */
  readonly certainty: 'sure' | 'maybe' | 'many';
}

/** The first `length` items of a buffer. Later states share the buffer, so that adding an item copies nothing. */
export interface Items {
  readonly kind: 'items';
  readonly buffer: Item[];
  readonly length: number;
}

export interface Position {
  readonly kind: 'position';
  /** NO_NODE before the first token and after the last. */
  readonly node: JsonNode;
  readonly isEnd: boolean;
}

export type CellContent = Value | Items | Position;

/** Whoever made a cell. What shared cells hold outlasts one evaluation. */
export interface Owner {
  readonly isShared: boolean;
}

/** All that can change lies in a cell, so that a branch can be taken back. */
export interface Cell<Content extends CellContent = Value> {
  /** Static state that none of the code in sight has set. */
  isUnfilled?: boolean;
  value: Content;
  readonly owner: Owner;
  readonly birth: number;
}

/** A dictionary's items are tuples of Key and Value. */
export interface Collection {
  readonly kind: 'collection';
  readonly shape: 'list' | 'set' | 'dictionary';
  readonly type?: TypeValue;
  /** Undefined for a comparer that is not modelled. */
  readonly keys: 'exact' | 'any-case' | undefined;
  readonly items: Cell<Items>;
}

/** Worked out as it is iterated, like LINQ's. */
export interface Sequence {
  readonly kind: 'sequence';
  items(run: object): Iterable<Item>;
}

export interface Instance {
  readonly kind: 'instance';
  readonly type: TypeValue;
  readonly fields: Map<string, Cell>;
  readonly owner: Owner;
  readonly birth: number;
  readonly place?: CodePlace;
  /** What a library's constructor was given, be it the type's own or that of a base. */
  args: readonly Value[];
  readonly names?: readonly (string | undefined)[];
  /** It stands for any instance of its class. */
  readonly isOpaque?: boolean;
  /** A serializer has read it from this object, so its members are what the JSON says. */
  source?: { readonly node: JsonNode; readonly read: HandBack };
  /** Why code that was setting it up has been given up, so that what it holds is not known. */
  cutShort?: Unknown;
  /** That code was a constructor. */
  isHalfBuilt?: boolean;
  /** For a class that extends a collection. */
  collection?: Collection;
}

export interface Tuple {
  readonly kind: 'tuple';
  readonly values: readonly Value[];
  readonly names: readonly (string | undefined)[];
}

export interface Callable {
  readonly kind: 'callable';
  /** Tells one function from another, whatever it captures. */
  readonly id: string;
  readonly arity: number;
  /** The type arguments and variables that a lambda names. */
  captured?(): readonly Value[];
  call(run: object, args: readonly Operand[], typeArgs: readonly TypeValue[]): Value;
}

/** `token` is Json.NET's JToken; `element` and `node` are System.Text.Json's JsonElement and JsonNode. */
export interface Json {
  readonly kind: 'json';
  readonly flavour: 'token' | 'element' | 'node';
  /** A key stands for its property. */
  readonly node: JsonNode;
  /** A serializer has read it as a dictionary of trees, or of objects, in which a scalar is no tree. */
  readonly isDictionary?: 'of-trees' | 'of-objects';
}

export interface JsonReader {
  readonly kind: 'reader';
  readonly flavour: 'token' | 'element';
  readonly root: JsonNode;
  /** It is the serializer's own, and goes on past `root`. */
  readonly isBorrowed: boolean;
  readonly position: Cell<Position | Unknown>;
}

/** An expression that takes its type from where it goes: `new()`, `[]`, `default`. */
export interface Pending {
  readonly kind: 'pending';
  as(type: TypeValue | undefined): Value;
}

/** A JSON text whose content is not at hand. */
export interface Document {
  readonly path?: Value;
  readonly isResource?: boolean;
  readonly isInput?: boolean;
  /** Code that we cannot follow has made it from the text at `path`. */
  readonly isRewritten?: boolean;
  /** It is read one line, or one value, at a time. */
  readonly isPiecemeal?: boolean;
  /** Pairs of what the code replaces in the text before it is read, and with what. */
  readonly replacements?: readonly (readonly [Value, Value])[];
}

export interface Unknown {
  readonly kind: 'unknown';
  /** Completes "Not checked: …". */
  readonly reason: string;
  readonly place?: CodePlace;
  readonly type?: TypeValue;
  readonly isNotNull?: boolean;
  readonly isNotZero?: boolean;
  /** For a Type: it is not one of the program's. */
  readonly isForeign?: boolean;
  /** It is a package's class or member, and so none of the program's objects. */
  readonly isOfPackage?: boolean;
  /** All that it can be. */
  readonly options?: readonly Value[];
  /** For a string: what it is put together from. */
  readonly parts?: readonly (string | Unknown)[];
  readonly spelling?: Spelling;
  /** For a string: a text that it is sure to hold. */
  readonly holds?: string;
  /** For a part of a path: it is each name in a folder, or each folder below one. */
  readonly listing?: 'names' | 'folders';
  /** It depends on a parameter of the method in which the evaluation began, so a caller may know more. */
  readonly isInput?: boolean;
  readonly from?: JsonNode;
  /** It is the JSON text of `from`, in a string, stream or buffer. */
  readonly isText?: boolean;
  readonly document?: Document;
  /** It is all of `document`, as text or as a tree, and not something worked out from it. */
  readonly isWhole?: boolean;
  /** A path that the unknown code was given, and may have read. */
  readonly clue?: Value;
  /** The value that this one is a retyped copy of. */
  readonly original?: Unknown;
}

/** A name that is no value: a namespace, a type, or something in a package. */
export interface Name {
  readonly kind: 'name';
  readonly parts: readonly NamePart[];
  readonly type?: TypeValue;
}

export interface Variable {
  readonly type?: TypeValue;
  get(run: object): Value;
  set(run: object, value: Value): void;
}

export interface Operand {
  readonly value: Value;
  readonly name?: string;
  /** For `ref` and `out`. */
  readonly variable?: Variable;
  /** For an argument that is written in the code: its static type, by which the compiler binds the call. */
  readonly declared?: () => TypeValue | undefined;
}

export const NULL: Scalar = { kind: 'null' };
export const TRUE: Scalar = { kind: 'bool', value: true };
export const FALSE: Scalar = { kind: 'bool', value: false };
/** C# never reads a variable in this state, so it gives way to whatever another branch has assigned. */
export const UNASSIGNED: Unknown = { kind: 'unknown', reason: 'a variable has no value yet' };

export function bool(value: boolean): Scalar {
  return value ? TRUE : FALSE;
}

export function text(value: string): Scalar {
  return { kind: 'string', value };
}

export function integer(value: number | bigint, type: IntegerType = 'int'): Scalar {
  return { kind: 'integer', value: BigInt(value), type };
}

export function constant(type: string, name: string): Scalar {
  return { kind: 'constant', type, names: [name] };
}

export function pair(key: Value, value: Value): Tuple {
  return { kind: 'tuple', values: [key, value], names: ['Key', 'Value'] };
}

export function stringOf(value: Value | undefined): string | undefined {
  return value?.kind === 'string' ? value.value : undefined;
}

export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === 'integer' ? Number(value.value) : undefined;
}

export function truthOf(value: Value | undefined): boolean | undefined {
  return value?.kind === 'bool' ? value.value : undefined;
}

export function hasConstant(value: Value | undefined, name: string): boolean {
  return value?.kind === 'constant' && value.names.includes(name);
}

const SCALAR_KINDS: ReadonlySet<string> = new Set(['null', 'bool', 'string', 'integer', 'real', 'enum', 'constant']);

export function isScalar(value: CellContent): value is Scalar {
  return SCALAR_KINDS.has(value.kind);
}

/** The JSON node that a value rests on. */
export function sourceOf(value: Value | undefined): JsonNode | undefined {
  return value && (isScalar(value) || value.kind === 'unknown') ? value.from : undefined;
}

export function optionsOf(value: Value): readonly Value[] {
  return (value.kind === 'unknown' && value.options) || [value];
}
