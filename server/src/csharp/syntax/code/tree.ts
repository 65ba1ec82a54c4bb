// Statements and expressions as plain data. Offsets are into the file.
import type { Span } from '../../../json/tree';
import type { AttributeSyntax, TypeSyntax } from '../syntax';

export type NumberType = 'int' | 'uint' | 'long' | 'ulong' | 'float' | 'double' | 'decimal';

export type Expr = Span & BareExpr;

export type BareExpr =
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'char'; readonly value: number }
  | { readonly kind: 'number'; readonly value: bigint | number; readonly type: NumberType }
  | { readonly kind: 'bool'; readonly value: boolean }
  | { readonly kind: 'null' | 'this' | 'base' }
  | { readonly kind: 'interpolated'; readonly parts: readonly (string | Expr)[] }
  | { readonly kind: 'name'; readonly name: string; readonly typeArgs: readonly TypeSyntax[] }
  | {
      readonly kind: 'member';
      readonly target: Expr;
      readonly name: string;
      readonly typeArgs: readonly TypeSyntax[];
    }
  | { readonly kind: 'call' | 'index'; readonly target: Expr; readonly args: readonly Argument[] }
  /** `target?.rest`, where a `receiver` stands for the target inside `rest`. */
  | { readonly kind: 'ifNotNull'; readonly target: Expr; readonly rest: Expr }
  | { readonly kind: 'receiver' }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expr }
  | { readonly kind: 'step'; readonly operator: '+' | '-'; readonly operand: Expr; readonly isPrefix: boolean }
  /** In an assignment the operator is that of a compound one, else empty. */
  | { readonly kind: 'binary' | 'assign'; readonly operator: string; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'range'; readonly from?: Expr; readonly to?: Expr }
  | { readonly kind: 'conditional'; readonly test: Expr; readonly then: Expr; readonly otherwise: Expr }
  | { readonly kind: 'cast' | 'as'; readonly type: TypeSyntax; readonly operand: Expr }
  | { readonly kind: 'is'; readonly operand: Expr; readonly pattern: Pattern }
  | { readonly kind: 'switch'; readonly subject: Expr; readonly arms: readonly Arm[] }
  | { readonly kind: 'typeof'; readonly type: TypeSyntax }
  | { readonly kind: 'default'; readonly type?: TypeSyntax }
  | { readonly kind: 'throw'; readonly operand?: Expr }
  | { readonly kind: 'lambda'; readonly code: Routine }
  | { readonly kind: 'tuple' | 'anonymous'; readonly args: readonly Argument[] }
  /** `var x` or `T x`, as an `out` argument or in a deconstruction. */
  | { readonly kind: 'declare'; readonly name: string; readonly type?: TypeSyntax }
  | {
      readonly kind: 'new';
      readonly type?: TypeSyntax;
      readonly args: readonly Argument[];
      readonly items?: readonly Expr[];
    }
  | { readonly kind: 'array'; readonly element?: TypeSyntax; readonly size?: Expr; readonly items?: readonly Expr[] }
  /** `{ … }` inside an initializer or after `=`, and `[ … ]`, whose spreads are `..` ranges. */
  | { readonly kind: 'braces' | 'collection'; readonly items: readonly Expr[] }
  | { readonly kind: 'with'; readonly target: Expr; readonly items: readonly Expr[] }
  | { readonly kind: 'unsupported'; readonly what: string };

export type ExprOf<Kind extends Expr['kind']> = Expr & { readonly kind: Kind };

export interface Argument {
  readonly name?: string;
  readonly isByReference?: boolean;
  readonly value: Expr;
}

export interface Label extends Span {
  /** Undefined for `default`. */
  readonly pattern?: Pattern;
  readonly when?: Expr;
}

export interface Arm extends Label {
  readonly value: Expr;
}

export type Pattern =
  /** A name here may turn out to be a type. */
  | { readonly kind: 'constant'; readonly value: Expr }
  | { readonly kind: 'relation'; readonly operator: string; readonly value: Expr }
  | { readonly kind: 'not'; readonly inner: Pattern }
  | { readonly kind: 'and' | 'or'; readonly left: Pattern; readonly right: Pattern }
  /** `_` and `var x`. */
  | { readonly kind: 'any'; readonly name?: string }
  | { readonly kind: 'slice' }
  | {
      readonly kind: 'shape';
      readonly type?: TypeSyntax;
      readonly positions?: readonly Pattern[];
      readonly properties?: readonly { readonly path: readonly string[]; readonly pattern: Pattern }[];
      readonly elements?: readonly Pattern[];
      readonly name?: string;
    };

export interface Section extends Span {
  readonly labels: readonly Label[];
  readonly body: readonly Statement[];
}

export interface Catch {
  readonly type?: TypeSyntax;
  readonly name?: string;
  readonly when?: Expr;
  readonly body: Statement;
}

export interface Variable {
  readonly name: string;
  readonly value?: Expr;
}

export type Statement = Span & BareStatement;

export type BareStatement =
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | { readonly kind: 'expression' | 'yield'; readonly value: Expr }
  | { readonly kind: 'variables'; readonly type?: TypeSyntax; readonly variables: readonly Variable[] }
  | { readonly kind: 'function'; readonly code: Routine }
  | { readonly kind: 'if'; readonly test: Expr; readonly then: Statement; readonly otherwise?: Statement }
  | {
      readonly kind: 'loop';
      readonly test?: Expr;
      readonly steps: readonly Expr[];
      readonly body: Statement;
      readonly testsLast?: boolean;
    }
  | { readonly kind: 'foreach'; readonly variable: Expr; readonly source: Expr; readonly body: Statement }
  | { readonly kind: 'switch'; readonly subject: Expr; readonly sections: readonly Section[] }
  | {
      readonly kind: 'try';
      readonly body: Statement;
      readonly catches: readonly Catch[];
      readonly cleanUp?: Statement;
    }
  | { readonly kind: 'return'; readonly value?: Expr }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'unsupported'; readonly what: string };

export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

export interface Parameter {
  readonly name: string;
  readonly type?: TypeSyntax;
  readonly modifiers: readonly string[];
  readonly attributes: readonly AttributeSyntax[];
  readonly fallback?: Expr;
}

/** A method, constructor, accessor, local function or lambda. */
export interface Routine extends Span {
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly returns?: TypeSyntax;
  /** An expression body is a `return`. */
  readonly body?: Statement;
  readonly isIterator?: boolean;
  /** A constructor's `: base(…)` or `: this(…)`. */
  readonly chained?: { readonly to: string; readonly args: readonly Argument[] };
}

/** A constructor is called `.ctor`, an indexer `this`, and an operator by its sign or by `implicit`. */
export interface CodeMember extends Span {
  readonly kind: 'method' | 'field' | 'property';
  readonly name: string;
  readonly modifiers: readonly string[];
  readonly attributes: readonly AttributeSyntax[];
  readonly type?: TypeSyntax;
  /** A method's code, or a property's getter. */
  readonly code?: Routine;
  readonly setter?: Routine;
  readonly initial?: Expr;
}
