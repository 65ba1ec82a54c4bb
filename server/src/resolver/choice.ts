// What one value becomes, with the evidence for it.
import type { JsonNode, JsonTree } from '../json/tree';
import type { Origin, ResolveBy } from '../model/declaration';
import type { CodeReader, Test } from '../model/program';
import type { Type } from '../model/types';
import type { Place } from './plan/place';
import type { ChoiceProblem, CodeProblem } from './problem';

export type ChosenBy = ResolveBy | 'declared' | 'fallback' | 'reference' | 'code';

/** A hint, tag, sibling, wrapper key, `when` member or `$ref` that was read to choose a type. */
export interface Evidence {
  readonly by: ChosenBy;
  /** For a sibling of a `Json<T>` string, not the choice's own tree. */
  readonly tree: JsonTree;
  readonly key: JsonNode;
  /** The place that read it, and whose candidates could stand there. */
  readonly place: Place;
  /** What it names, even where that is not what is built. */
  readonly named: Type | undefined;
  /** The evidence of the level above, when types are chosen in several steps. */
  readonly earlier: Evidence | undefined;
}

/** How the program's own code came to a value's type. */
export interface CodeEvidence {
  readonly reader: CodeReader;
  /** The value that the code was given, which may lie around this one. */
  readonly root: JsonNode;
  /** Where the value stands, if it is that root. */
  readonly place: Place | undefined;
  readonly tests: readonly Test[];
  /** The code that builds the value, hands it back, or gives up on it. */
  readonly origin: Origin | undefined;
  /** The keys that it has read to build the object by hand. */
  readonly usedKeys?: readonly JsonNode[];
  /** The code cannot be followed, and the class is presumed from the object's tag or members. */
  readonly isGuess?: boolean;
}

/** Made for each object in a class's place, each hinted value, and each value picked from several types. */
export class Choice {
  /** What is built. Null: nothing is, or we cannot tell. */
  type: Type | null = null;
  by: ChosenBy = 'declared';
  /** The last that was read. */
  evidence: Evidence | undefined = undefined;
  problem: ChoiceProblem | undefined = undefined;
  code: CodeEvidence | undefined = undefined;
  /** Why the code makes nothing of the value, or not what was meant. */
  refusal: CodeProblem | undefined = undefined;
  /** Why the value or its members are not checked. */
  unchecked: string | undefined = undefined;

  constructor(
    readonly tree: JsonTree,
    readonly node: JsonNode,
    readonly place: Place,
  ) {}

  get declared(): Type {
    return (this.code?.place ?? this.place).declared;
  }

  /** Whether a hint, a tag or code has picked the class from several. */
  get isChosen(): boolean {
    const isPicked = this.evidence !== undefined || this.code?.tests.some(({ isMatch }) => isMatch) === true;
    return isPicked && this.type !== null && !this.problem && !this.refusal;
  }

  /** All the evidence, first level first. */
  get steps(): Evidence[] {
    const steps: Evidence[] = [];
    for (let step = this.evidence; step; step = step.earlier) steps.unshift(step);
    return steps;
  }
}
