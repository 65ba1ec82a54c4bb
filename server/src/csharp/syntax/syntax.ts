// What is kept of a C# file: plain data that depends on no other file and no serializer.
import type { Span } from '../../json/tree';
import type { Argument, Expr, Routine } from './code/tree';
import type { Piece } from './outline';

export type TypeSyntax =
  | NameSyntax
  /** `int[,]` is an array of arrays, the outer of which has `rank` 2. */
  | { readonly kind: 'array'; readonly element: TypeSyntax; readonly rank?: number }
  | { readonly kind: 'nullable'; readonly inner: TypeSyntax }
  | { readonly kind: 'unknown'; readonly text: string };

export interface NameSyntax {
  readonly kind: 'name';
  readonly parts: readonly NamePart[];
  /** Written after `global::`. */
  readonly isGlobal?: boolean;
}

export interface NamePart {
  readonly name: string;
  readonly args: readonly TypeSyntax[];
}

export type Constant = string | bigint | number | boolean | null;

export interface AttributeSyntax {
  /** Without its namespace and the `Attribute` suffix. */
  readonly name: string;
  readonly type: NameSyntax;
  /** `property` of `[property: X]`. */
  readonly target?: string;
  /** Properties are set by arguments that are assignments. */
  readonly args: readonly (Argument & Span)[];
  readonly span: Span;
}

export interface UsingSyntax {
  readonly target: TypeSyntax;
  readonly alias?: string;
  readonly isStatic: boolean;
  readonly isGlobal: boolean;
}

/** A file's top level, or one namespace declaration in it. */
export interface NamespaceSyntax {
  /** The full name; empty at the top level. */
  readonly name: string;
  readonly parent?: NamespaceSyntax;
  readonly usings: (UsingSyntax & { readonly span: Span })[];
  readonly isFileScoped: boolean;
}

export interface Named {
  readonly name: string;
  readonly nameSpan: Span;
  /** From the first attribute to the last brace or semicolon. */
  readonly span: Span;
  readonly attributes: readonly AttributeSyntax[];
  readonly modifiers: readonly string[];
}

export interface ParameterSyntax extends Named {
  readonly type: TypeSyntax;
  readonly typeSpan?: Span;
  /** Its default value. */
  readonly fallback?: Expr;
}

export interface MemberSyntax extends Named {
  readonly kind: 'field' | 'property';
  readonly type: TypeSyntax;
  readonly typeSpan?: Span;
  /** The modifiers of each accessor; undefined when the property lacks it. */
  readonly getter?: readonly string[];
  readonly setter?: readonly string[];
  /** The compiler gives the property a field. */
  readonly isAuto?: boolean;
  readonly value?: Expr;
  /** What its getter starts by returning. */
  readonly returns?: Expr;
  /** It stands under an `#if` that may or may not hold. */
  readonly isConditional?: boolean;
}

export interface ConstructorSyntax {
  /** A primary constructor has neither span. */
  readonly span?: Span;
  readonly nameSpan?: Span;
  readonly attributes: readonly AttributeSyntax[];
  readonly modifiers: readonly string[];
  readonly parameters: readonly ParameterSyntax[];
  /** What its body assigns, by the name assigned to. */
  readonly assignments: ReadonlyMap<string, Expr>;
}

/** A method, property or event that is abstract, or that may implement one which is. */
export interface Signature {
  readonly name: string;
  /** From the modifiers to the body or semicolon. */
  readonly header: Span;
  /** A property's accessors; undefined for a method or event. */
  readonly accessors?: readonly string[];
  readonly isAbstract: boolean;
}

export interface BodySyntax {
  /** An enum's members are constant fields. */
  readonly members: readonly MemberSyntax[];
  readonly constructors: readonly ConstructorSyntax[];
  readonly signatures: readonly Signature[];
  /** What the type's conversion operators convert from. */
  readonly convertsFrom: readonly TypeSyntax[];
  /** It has a static `Parse` or `ParseJson` method. */
  readonly hasParse: boolean;
  /** It has a method with Json.NET's [OnError]. */
  readonly handlesErrors: boolean;
  readonly isBroken: boolean;
}

/** One declaration of a type; a partial type has several. */
export interface TypePart extends Named {
  readonly kind: 'class' | 'struct' | 'interface' | 'enum';
  readonly isRecord: boolean;
  readonly file: SourceFile;
  readonly namespace: NamespaceSyntax;
  readonly outer?: TypePart;
  readonly typeParameters: readonly string[];
  /** The full name with .NET's arity marks: ``Ns.Outer`1+Inner``. */
  readonly key: string;
  readonly bases: readonly TypeSyntax[];
  readonly primary?: Routine;
  /** Those of the primary constructor. */
  readonly parameters?: readonly ParameterSyntax[];
  /** Where the modifiers start, after the attributes. */
  readonly headerStart: number;
  /** The opening brace; undefined for `record R;`. */
  readonly open?: number;
  /** Its members and nested types, unparsed. */
  readonly pieces: readonly Piece[];
  /** The attributes or bases did not parse, so anything may be among them. */
  readonly isHeaderBroken: boolean;
  /** Parsed on first use. */
  body(): BodySyntax;
}

export interface SourceText {
  readonly text: string;
  /** The text without comments, dead branches and the insides of strings. */
  readonly masked: string;
  /** Branches of `#if` that may or may not be compiled. */
  readonly conditional: readonly Span[];
}

export interface SourceFile {
  readonly uri: string;
  /** Reading it makes every edit to the file outdate all results. `search.ts` has narrower ways. */
  readonly text: string;
  /** For the parser, and for the views in `reads.ts`. */
  readonly unrecorded: SourceText;
  readonly top: NamespaceSyntax;
  /** Outer types come before those nested in them. */
  readonly types: TypePart[];
  readonly assemblyAttributes: AttributeSyntax[];
  /** Top-level statements, unparsed. */
  readonly statements: Piece[];
}

export function nameSyntax(dotted: string, args: readonly TypeSyntax[] = []): NameSyntax {
  const names = dotted.split('.');
  return { kind: 'name', parts: names.map((name, index) => ({ name, args: index === names.length - 1 ? args : [] })) };
}

export function dottedName({ parts }: NameSyntax): string {
  return parts.map((part) => part.name).join('.');
}
