// How a serializer writes a type in a hint, and reads it back.
import type { Span } from '../../json/tree';
import type { Type } from '../../model/types';

export interface HintSpelling {
  /**
   * Undefined when the serializer has no name of its own for the type. `assembly` stands in for one that is needed and
   * unknown; without it, that is guessed.
   */
  spell(type: Type, assembly?: string): string | undefined;
  read(hint: string): HintReading;
  /** For a spelling that cannot always be read back: whether the hint is one way to write this type. */
  denotes?(hint: string, type: Type): boolean;
}

/** Several types can share a hint; the place then decides between them. */
export type HintReading = { readonly types: readonly Type[] } | UnknownHint;

export interface UnknownHint {
  readonly types?: undefined;
  readonly cause: 'no-such-type' | 'unread-assembly' | 'wrong-assembly' | 'missing-assembly' | 'malformed' | 'too-deep';
  /** The guilty part of the hint's text, such as one generic argument. */
  readonly part: Span;
  /** The type that was asked for, when the text can be read as a name. */
  readonly wanted?: DecodedHint;
  /** The part lies in a generic argument, so the place says nothing of what belongs there. */
  readonly isArgument?: boolean;
  /** The whole hint, put right, when the cause leaves no doubt about the type. */
  readonly corrected?: string;
  /** Nothing that `corrected` rests on is assumed. */
  readonly isProven?: boolean;
  /** The assembly that does have the type. */
  readonly actualAssembly?: string;
  /** It throws even in a serializer that passes over other faults. */
  readonly isFatal?: boolean;
  /** What is wrong with a malformed hint. */
  readonly detail?: string;
}

export interface DecodedHint {
  /** The name that a C# class would have: `Ns.Outer+Inner`. */
  readonly fullName: string;
  /** The same as C# writes it, with generic arguments: `Box<Dog>`. */
  readonly shortName: string;
  readonly arity: number;
  /** The C# namespace, or a contract namespace that stands for none. */
  readonly namespace: string;
  readonly assembly?: string;
  /** The contract that the hint names, with its namespace in full. */
  readonly contract?: { readonly name: string; readonly namespace: string };
}

export function wholeOf(hint: string): Span {
  return { start: 0, end: hint.length };
}
