// The result of one pass over a tree: what each value becomes, and why.
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import type { Member } from '../model/types';
import type { Choice } from './choice';
import { ChoiceList } from './choiceList';
import type { Place } from './plan/place';
import type { Problem } from './problem';
import type { Plan } from './plan/plan';
import { refusedOffsets } from './walk/syntax';

export class Resolution {
  readonly choices: ChoiceList;
  /** By the string that holds them. */
  readonly embedded = new Map<JsonNode, Resolution>();
  /** From the value of each `$ref` to the value of its `$id`. */
  readonly references = new Map<JsonNode, JsonNode>();
  /** The values that code may read in a way that is unknown, each with the reason. */
  readonly unchecked = new Map<JsonNode, string>();
  /** When set, it answers only for this offset: of each list, only the first item and the one there have been read. */
  focus: number | undefined = undefined;
  private refused: ReadonlySet<number> | undefined;

  /** `problems` is one list for a file and the strings embedded in it. */
  constructor(
    readonly tree: JsonTree,
    readonly plan: Plan,
    readonly problems: Problem[],
    /** For each value, the id of its place; 0 where the value is not read. */
    readonly placeIds: Int32Array = new Int32Array(tree.size),
  ) {
    this.choices = new ChoiceList(tree);
  }

  /** Whether the value is a loose number or bare word that is reported as syntax. */
  isRefused(value: JsonNode): boolean {
    const { tree } = this;
    if (tree.flaws.length === 0 || (tree.kind(value) !== 'number' && tree.kind(value) !== 'word')) return false;
    return (this.refused ??= refusedOffsets(tree, this.plan)).has(tree.start(value));
  }

  placeAt(value: JsonNode): Place | undefined {
    return this.plan.places[this.placeIds[value]];
  }

  choiceAt(value: JsonNode): Choice | undefined {
    return this.choices.find(value);
  }

  /** The member that a key sets. */
  memberAt(key: JsonNode): Member | undefined {
    const choice = key === NO_NODE ? undefined : this.choiceAt(this.tree.parent(key));
    if (choice?.type?.kind !== 'class' || choice.by === 'wrapper') return undefined;
    return choice.place.plan.findMember(choice.type, this.tree.content(key));
  }

  /** This resolution and those embedded in it, at any depth. */
  withEmbedded(): Resolution[] {
    return [this, ...[...this.embedded.values()].flatMap((inner) => inner.withEmbedded())];
  }
}
