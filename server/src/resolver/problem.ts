// What the resolver found wrong, as plain facts. The rules put them into words and offer the fixes.
import type { JsonNode, JsonTree, SyntaxFlaw } from '../json/tree';
import type { TypeFault } from '../model/faults';
import type { limits } from '../model/limits';
import type { ClassType, Member, Type } from '../model/types';
import type { UnknownHint } from '../serializers/hints/hintSpelling';
import type { Effect, ValueFault } from '../serializers/values/valueRules';
import type { Place } from './plan/place';
import type { CodeStep, Misfit } from '../model/program';
import type { Choice, CodeEvidence } from './choice';

interface Located {
  /** The file's tree, or that of a `Json<T>` string in it. */
  readonly tree: JsonTree;
  readonly node: JsonNode;
  /** Raised to the worst consequence once the members that this one cause affects are known. */
  effect: Effect;
  /** A test loads the file to see it fail. */
  isExpected?: boolean;
  /** The unknown that it depends on, in words. Without one it is proven. */
  unknown?: string;
  /** Set when it looks like a slip of the fingers, with the word that was meant if there is one. */
  slip?: { readonly meant?: string };
  /** Later problems with the same cause, which share its diagnostic. */
  repeats?: Problem[];
}

interface AboutChoice extends Located {
  readonly choice: Choice;
  /** Where the choice failed: the choice's own place, or a later level of it. */
  readonly place: Place;
  /** The keys, in the choice's tree, that are lost because of this problem. */
  readonly dropped: JsonNode[];
}

/** In these four, `node` is the hint's or tag's value, or a wrapper's key. */
export interface UnknownType extends AboutChoice {
  readonly code: 'unknown-type';
  readonly hint: UnknownHint;
}

export interface UnregisteredType extends AboutChoice {
  readonly code: 'unregistered-type';
  readonly named: Type;
}

export interface IncompatibleType extends AboutChoice {
  readonly code: 'incompatible-type';
  readonly named: Type;
  readonly reason: 'not-a-subtype' | 'abstract';
}

export interface RenamedType extends AboutChoice {
  readonly code: 'renamed-type';
  readonly named: Type;
}

/** `node` is the value that lacks a hint, tag, sibling or single wrapper key. */
export interface MissingHint extends AboutChoice {
  readonly code: 'missing-hint';
  /** The types that the members suit, best first. */
  readonly fitting: readonly Type[];
  /** A key that was meant as the hint: in the wrong case, or another serializer's. Else NO_NODE. */
  readonly mistakenKey: JsonNode;
}

/** `node` is the hint's key. */
export interface MisplacedHint extends AboutChoice {
  readonly code: 'misplaced-hint';
  readonly named: Type | undefined;
  /** `untyped`: it lies in an `object` place where the serializer builds no classes. */
  readonly reason: 'late' | 'after-comment' | 'escaped-key' | 'space-before-colon' | 'untyped';
}

/** `node` is the hint's or tag's value; the choice has the type that it names. */
export interface MismatchedHint extends AboutChoice {
  readonly code: 'mismatched-hint';
  readonly fitting: readonly Type[];
}

export interface AmbiguousShape extends AboutChoice {
  readonly code: 'ambiguous-shape';
  readonly fitting: readonly Type[];
  /** The `when` members that are present together; empty when the members as a whole do not decide. */
  readonly conflicting: readonly JsonNode[];
}

/** The place's `shapes.closest` tells what is in the way. */
export interface UnmatchedShape extends AboutChoice {
  readonly code: 'unmatched-shape';
}

/** `node` is the key. */
export interface UnknownMember extends Located {
  readonly code: 'unknown-member';
  readonly owner: ClassType;
  /** The class has the member, but the serializer skips it. */
  readonly ignored: Member | undefined;
}

/** `node` is the object. */
export interface MissingMember extends Located {
  readonly code: 'missing-member';
  readonly owner: ClassType;
  readonly members: readonly Member[];
}

/** `node` is the later key, or the later pair's Key value in a dictionary written as pairs. */
export interface DuplicateMember extends Located {
  readonly code: 'duplicate-member';
  readonly earlier: JsonNode;
  readonly winner: 'first' | 'last';
}

/** `node` is the key. */
export interface AppendedList extends Located {
  readonly code: 'appended-list';
  readonly owner: ClassType;
  readonly member: Member;
}

/** `node` is the value, or a dictionary's key. */
export interface InvalidValue extends Located {
  readonly code: 'invalid-value';
  readonly type: Type;
  readonly fault: ValueFault;
  /** The same data would load in this other form. */
  readonly reshape?: 'to-pairs' | 'to-object' | 'to-array';
  /** The value is sound, but for the envelope around it. */
  readonly misfit?: Misfit;
}

/** `node` is the value of `$ref` or `$id`; for `not-alone` and `not-preserved`, its key. */
export interface InvalidReference extends Located {
  readonly code: 'invalid-reference';
  readonly reason:
    | 'unknown'
    | 'forward'
    | 'not-alone'
    | 'repeated-id'
    | 'wrong-type'
    | 'not-preserved'
    | 'not-built-yet'
    | 'in-argument';
  /** The value of the other `$id` concerned, or NO_NODE. */
  readonly target: JsonNode;
}

/** `node` is the `$` key. */
export interface InvalidMetadata extends Located {
  readonly code: 'invalid-metadata';
  readonly reason:
    | 'stray'
    | 'late'
    | 'not-a-string'
    | 'not-an-array'
    | 'values-not-last'
    | 'values-alone'
    | 'id-on-array'
    | 'beside-comment'
    | 'hides-member';
}

/** `node` is the first value or key that runs into the fault. */
export interface UnusableType extends Located {
  readonly code: 'unusable-type';
  readonly type: Type;
  readonly fault: TypeFault;
  /** False when the document has no value of the type, and only needs its contract. */
  readonly isAtValue: boolean;
  /** Every document with this root throws. */
  readonly spoilsAll: boolean;
}

/** `node` is the nearest node to the flaw, or NO_NODE. Without a flaw, `node` is deeper than `maxDepth`. */
export interface SyntaxProblem extends Located {
  readonly code: 'syntax';
  readonly flaw: SyntaxFlaw | undefined;
}

/** `node` is NO_NODE for the size of the file. */
export interface LimitExceeded extends Located {
  readonly code: 'limit-exceeded';
  readonly limit: keyof typeof limits;
}

/** `node` is a root in which the entry's `at` pointer leads nowhere. */
export interface MissingRoot extends Located {
  readonly code: 'invalid-type-map';
  readonly at: string;
}

/** The program's code throws on a value, or loses it. The rules say which of them that falls under. */
export interface CodeProblem extends Located {
  readonly code: 'by-code';
  readonly step: CodeStep;
  readonly evidence: CodeEvidence;
  /** Of the value that the code was given. */
  readonly place: Place;
  readonly built: Type | undefined;
  /** `node` is a key that the code never reads. */
  readonly isKey?: boolean;
}

export type ChoiceProblem =
  | UnknownType
  | UnregisteredType
  | IncompatibleType
  | RenamedType
  | MissingHint
  | MisplacedHint
  | MismatchedHint
  | AmbiguousShape
  | UnmatchedShape;

export type Problem =
  | ChoiceProblem
  | CodeProblem
  | UnknownMember
  | MissingMember
  | DuplicateMember
  | AppendedList
  | InvalidValue
  | InvalidReference
  | InvalidMetadata
  | UnusableType
  | SyntaxProblem
  | LimitExceeded
  | MissingRoot;

const GRAVITY: readonly Effect[] = ['harmless', 'unsure', 'loses', 'throws'];

export function worse(one: Effect, other: Effect): Effect {
  return GRAVITY.indexOf(one) >= GRAVITY.indexOf(other) ? one : other;
}
