// Faults in a class itself: it compiles, and the serializer throws on it whatever the JSON says.
import type { FileEdit } from '../json/textEdit';
import type { Origin } from './declaration';
import type { TypeExpression } from './typeExpression';

/**
 * When the serializer throws. `setup`: as it works out the type's contract. `creation`: as it builds a value of the
 * type. `entry`: at a dictionary's first key. `key`: at one key of an object. `items`: at the first item under one key.
 * `choice`: at the hint for one subtype.
 */
export type FaultMoment = 'setup' | 'creation' | 'entry' | 'key' | 'items' | 'choice';

export interface TypeFault {
  readonly moment: FaultMoment;
  /** A sentence without its full stop. */
  readonly cause: string;
  /** The guilty text. A fault of one of .NET's own types has none: the member that has the type is to blame. */
  readonly origin?: Origin;
  /** For `key` and `items`. */
  readonly key?: string;
  /** For `choice`. */
  readonly subtype?: TypeExpression;
  /** It lies in the list of subtypes, and so explains whatever goes wrong in choosing one. */
  readonly isInList?: true;
  /** It strikes although a converter reads the type. */
  readonly isDespiteConverter?: true;
  /** Best first. */
  repairs?(): Repair[];
}

/** One edit to source that removes a fault. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly FileEdit[];
}

/** What the sources as a whole say, as far as faults depend on it. */
export interface ProgramFacts {
  /** The oldest and newest major version of the serializer that it may run on: 0 and Infinity when unknown. */
  readonly oldestVersion: number;
  readonly newestVersion: number;
  /** It may read a document into an object that it has made itself. */
  readonly populates: boolean;
  /** Whether a converter or resolver of the program's may have a hand in reading the type with this simple name. */
  mayTakeOver(name: string): boolean;
}

/** What a serializer makes of a class, besides its members. */
export interface ContractFacts {
  readonly faults: readonly TypeFault[];
  /** Types besides its known types whose contracts are worked out with its own. */
  readonly alsoPrepared: readonly TypeExpression[];
  /** Its values are read first and then passed to a constructor, so it does not exist while they are read. */
  readonly takesArguments: boolean;
  strays(): readonly StrayAttribute[];
}

/** Another library's attribute, without which the serializer reads the class otherwise than it says. */
export interface StrayAttribute {
  readonly attribute: string;
  /** What the serializer does instead. It completes a sentence that starts with the serializer's name. */
  readonly effect: string;
  readonly origin: Origin;
  readonly repairs?: () => Repair[];
}
