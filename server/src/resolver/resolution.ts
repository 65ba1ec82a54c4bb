// The result of one pass over a tree: what each value becomes, and why.
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import type { ResolveBy } from '../model/declaration';
import type { Member, Type } from '../model/types';
import type { Place } from './place';
import type { ChoiceProblem, Problem } from './problem';
import type { Reader } from './reader';
import { refusedOffsets } from './syntax';

export type ChosenBy = ResolveBy | 'declared' | 'fallback' | 'reference';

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

/** Made for each object in a class's place, each hinted value, and each value picked from several types. */
export class Choice {
  /** What is built. Null: nothing is, or we cannot tell. */
  type: Type | null = null;
  by: ChosenBy = 'declared';
  /** The key alone, where the rest of the evidence is the choice's own: a large file has a great many of these. */
  private lastRead: Evidence | JsonNode | undefined = undefined;
  problem: ChoiceProblem | undefined = undefined;
  /** Why the value or its members are not checked. */
  unchecked: string | undefined = undefined;

  constructor(
    readonly tree: JsonTree,
    readonly node: JsonNode,
    readonly place: Place,
  ) {}

  get declared(): Type {
    return this.place.declared;
  }

  /** The last that was read. */
  get evidence(): Evidence | undefined {
    const { lastRead: key, by, tree, place, type } = this;
    return typeof key === 'number' ? { by, tree, key, place, named: type ?? undefined, earlier: undefined } : key;
  }

  set evidence(evidence: Evidence | undefined) {
    this.lastRead = evidence;
  }

  /** To be called once the choice is made. */
  compact(): void {
    const { lastRead: read } = this;
    if (typeof read !== 'object' || read.earlier || read.named !== this.type || read.by !== this.by) return;
    if (read.tree === this.tree && read.place === this.place) this.lastRead = read.key;
  }

  /** All the evidence, first level first. */
  get steps(): Evidence[] {
    const steps: Evidence[] = [];
    for (let step = this.evidence; step; step = step.earlier) steps.unshift(step);
    return steps;
  }
}

export class Resolution {
  /** In document order. */
  readonly choices: Choice[] = [];
  /** By the string that holds them. */
  readonly embedded = new Map<JsonNode, Resolution>();
  /** From the value of each `$ref` to the value of its `$id`. */
  readonly references = new Map<JsonNode, JsonNode>();
  /** For each value, the id of its place; 0 where the value is not read. */
  readonly placeIds: Int32Array;
  private refused: ReadonlySet<number> | undefined;

  /** `problems` is one list for a file and the strings embedded in it. */
  constructor(
    readonly tree: JsonTree,
    readonly reader: Reader,
    readonly problems: Problem[],
  ) {
    this.placeIds = new Int32Array(tree.size);
  }

  /** Whether the value is a loose number or bare word that is reported as syntax. */
  isRefused(value: JsonNode): boolean {
    const { tree } = this;
    if (tree.flaws.length === 0 || (tree.kind(value) !== 'number' && tree.kind(value) !== 'word')) return false;
    return (this.refused ??= refusedOffsets(tree, this.reader)).has(tree.start(value));
  }

  placeAt(value: JsonNode): Place | undefined {
    return this.reader.places[this.placeIds[value]];
  }

  choiceAt(value: JsonNode): Choice | undefined {
    const { choices } = this;
    let low = 0;
    let high = choices.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (choices[middle].node < value) low = middle + 1;
      else high = middle;
    }
    return choices[low]?.node === value ? choices[low] : undefined;
  }

  /** The member that a key sets. */
  memberAt(key: JsonNode): Member | undefined {
    const choice = key === NO_NODE ? undefined : this.choiceAt(this.tree.parent(key));
    if (choice?.type?.kind !== 'class' || choice.by === 'wrapper') return undefined;
    return this.reader.findMember(choice.type, this.tree.content(key));
  }

  /** This resolution and those embedded in it, at any depth. */
  withEmbedded(): Resolution[] {
    return [this, ...[...this.embedded.values()].flatMap((inner) => inner.withEmbedded())];
  }
}
