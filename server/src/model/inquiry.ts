// What the program's code wants to know of a made-up value. A schema finds its branches by it.
import type { JsonNode, JsonTree } from '../json/tree';
import type { Tag } from './declaration';
import type { CodeReader, Rehearsal } from './program';

export interface Inquiry {
  /** Of an object: the keys that the code looks for, in that order. */
  readonly keys: readonly string[];
  /** Of a scalar: what the code compares it with, each in all the ways to write it. */
  readonly constants: readonly (readonly Tag[])[];
  /** False when further values may mean something to the code, as those of a range do. */
  readonly isComplete: boolean;
  /** The code cuts or rewrites the value's text, or an object's keys, and so may take what looks like none of the constants. */
  readonly isReworked: boolean;
  /** The outcome of each comparison of the value, in their order. */
  readonly matches: readonly boolean[];
  /** The code comes to the value at all. */
  readonly isReached: boolean;
  /** The code asks for nothing but the value's JSON kind. */
  readonly isByKindAlone: boolean;
  /** The steps that finding this out took. */
  readonly cost: number;
}

export interface InquiringReader extends CodeReader {
  /** About one node of a text, all of which the code is given from `root` on. */
  inquire(tree: JsonTree, root: JsonNode, node: JsonNode, serializers: Rehearsal): Inquiry;
}

export function isInquiring(reader: CodeReader | undefined): reader is InquiringReader {
  return reader !== undefined && 'inquire' in reader;
}
