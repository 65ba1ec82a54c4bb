// What an evaluation saw on its way that bears on JSON.
import type { JsonNode } from '../../json/tree';
import type { HandBack } from '../../model/program';
import type { CodePlace, Document, Instance, Unknown, Value } from './values/values';

/** A JSON value was compared with a constant, or a key was looked for. */
export interface TestNote {
  readonly kind: 'test';
  readonly node: JsonNode;
  readonly constant?: Value;
  readonly soughtKey?: string;
  /** The constant is one of the many in a table. */
  readonly isInTable?: boolean;
  /** It was compared by size. */
  readonly isRange?: boolean;
  /** Undefined when the table that was asked may hold more than source shows. */
  readonly isMatch: boolean | undefined;
  readonly place: CodePlace;
}

/** A serializer reads a value that is at hand. */
export interface ReadNote {
  readonly kind: 'read';
  readonly node: JsonNode;
  readonly read: HandBack | Unknown;
  readonly result: Value;
  readonly test?: TestNote;
  readonly place: CodePlace;
  readonly hasFailed: boolean;
}

export interface BuiltNote {
  readonly kind: 'built';
  node: JsonNode;
  /** A method that was given the node has returned the instance, which settles where it belongs. */
  isSettled: boolean;
  readonly instance: Instance;
  readonly test?: TestNote;
}

/** A text that is not at hand is parsed, or read as a type, or has something built from a part of it. */
export interface LoadNote {
  readonly kind: 'load';
  readonly document: Document;
  readonly use: 'parsed' | 'whole' | 'part' | 'built';
  readonly serializer: string;
  readonly root?: Value;
  readonly read?: HandBack;
  readonly isInput: boolean;
  readonly place: CodePlace;
  readonly isInLambda: boolean;
  /** A reader is made for the text, which goes only as far as it is asked to. */
  readonly isStreamed?: boolean;
  /** The parser is given options, which may allow comments and more. */
  readonly isLenient?: boolean;
  /** What the methods around it return, innermost first. */
  readonly returns: readonly Value[];
}

export interface ThrowNote {
  readonly kind: 'caught' | 'may-throw';
  readonly thrown: Thrown;
}

export interface ConfigurationNote {
  readonly kind: 'configuration';
  readonly path: Value;
}

/** Code advances a reader over a text that is not at hand, or changes a tree that is parsed from one. */
export interface MoveNote {
  readonly kind: 'moved';
  readonly document: Document;
}

export type Note = (TestNote | ReadNote | BuiltNote | LoadNote | ThrowNote | ConfigurationNote | MoveNote) & {
  /** The unknown condition on which it depends. */
  doubt?: Unknown;
  /** It lies on a way that ends in a throw, while another goes on. */
  isOnFailure?: boolean;
};

/** A C# exception on its way. It is no Error, as a stack trace would cost more than the evaluation. */
export class Thrown {
  constructor(
    readonly exception: Value,
    readonly place: CodePlace,
    /** The JSON that the code looked at last. */
    readonly node: JsonNode | undefined,
    readonly test: TestNote | undefined,
    /** Set when the serializer threw it. */
    readonly read?: ReadNote,
  ) {}
}

/** The evaluator cannot go on. */
export class Stopped {
  constructor(readonly why: Unknown) {}
}
