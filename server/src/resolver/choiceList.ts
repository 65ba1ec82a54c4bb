// A tree's choices in document order. Most are alike but for where they stand, so a large file shares their outcomes.
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import { cached } from '../model/groups';
import type { Type } from '../model/types';
import { Choice, type ChosenBy, type CodeEvidence } from './choice';
import type { Place } from './plan/place';

/** A choice that went well, in one step, without its position. */
interface Outcome {
  readonly place: Place;
  readonly type: Type;
  readonly by: ChosenBy;
  /** Of the first such choice, where a converter made it by one tag. */
  readonly code?: CodeEvidence;
}

const FIRST_CAPACITY = 16;

export class ChoiceList implements Iterable<Choice> {
  private readonly entries: (Choice | Outcome)[] = [];
  /** Beside each entry. They have room to spare, and take half the memory of plain arrays. */
  private nodes: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** For an outcome, the key of its evidence. */
  private keys: Int32Array = new Int32Array(FIRST_CAPACITY);
  private readonly outcomes = new Map<Place, Map<Type, Outcome>>();
  private readonly outcomesByCode = new Map<object, Outcome>();

  constructor(private readonly tree: JsonTree) {}

  get length(): number {
    return this.entries.length;
  }

  get first(): Choice | undefined {
    return this.length > 0 ? this.at(0) : undefined;
  }

  begin(node: JsonNode, place: Place): Choice {
    const choice = new Choice(this.tree, node, place);
    this.add(choice, node, NO_NODE);
    return choice;
  }

  /** To be called once nothing will change the choice any more. */
  settle(position: number): void {
    const choice = this.entries[position];
    if (!(choice instanceof Choice) || choice.type === null || !isPlain(choice)) return;
    const { place, type, by, evidence } = choice;
    const byType = cached(this.outcomes, place, newOutcomes);
    let outcome = byType.get(type);
    if (!outcome) byType.set(type, (outcome = { place, type, by, code: undefined }));
    if (outcome.by !== by) return;
    this.entries[position] = outcome;
    this.keys[position] = evidence?.key ?? NO_NODE;
  }

  /** The same for an object that a converter chose for, by this evidence, as it did for all with the same `precedent`. */
  settleByCode(position: number, code: CodeEvidence, precedent: object): void {
    const choice = this.entries[position];
    if (!(choice instanceof Choice) || choice.code !== code || choice.type === null) return;
    const { place, type, by, evidence, problem, unchecked, refusal } = choice;
    if (evidence || problem || refusal || unchecked !== undefined) return;
    let outcome = this.outcomesByCode.get(precedent);
    if (!outcome) this.outcomesByCode.set(precedent, (outcome = { place, type, by, code }));
    if (outcome.place !== place || outcome.type !== type || outcome.by !== by || outcome.code?.place !== code.place)
      return;
    this.entries[position] = outcome;
    this.keys[position] = code.tests[0].node - 1;
  }

  /** Code can read values in any order, and one value twice. Then the later reading stands. */
  sortFrom(first: number): void {
    const { entries, nodes, keys } = this;
    let isSorted = true;
    for (let at = first + 1; at < entries.length && isSorted; at++) isSorted = nodes[at - 1] < nodes[at];
    if (isSorted) return;
    const tail = new Map(
      entries.splice(first).map((entry, at) => [nodes[first + at], { entry, key: keys[first + at] }]),
    );
    for (const [node, { entry, key }] of [...tail].sort((a, b) => a[0] - b[0])) this.add(entry, node, key);
  }

  find(node: JsonNode): Choice | undefined {
    const position = this.positionOf(node);
    return position < this.length && this.nodes[position] === node ? this.at(position) : undefined;
  }

  /** Of the first choice at or after a node. */
  positionOf(node: JsonNode): number {
    const { nodes } = this;
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (nodes[middle] < node) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  *[Symbol.iterator](): Iterator<Choice> {
    for (let position = 0; position < this.length; position++) yield this.at(position);
  }

  /** All but those that went well in one step. */
  particular(): Choice[] {
    return this.entries.filter((entry) => entry instanceof Choice);
  }

  private add(entry: Choice | Outcome, node: JsonNode, key: JsonNode): void {
    const position = this.entries.push(entry) - 1;
    if (position === this.nodes.length) [this.nodes, this.keys] = [doubled(this.nodes), doubled(this.keys)];
    this.nodes[position] = node;
    this.keys[position] = key;
  }

  private at(position: number): Choice {
    const entry = this.entries[position];
    if (entry instanceof Choice) return entry;
    const { tree } = this;
    const { place, type, by, code } = entry;
    const key = this.keys[position];
    const choice = new Choice(tree, this.nodes[position], place);
    choice.type = type;
    choice.by = by;
    if (code) choice.code = { ...code, root: choice.node, tests: [{ ...code.tests[0], node: key + 1 }] };
    else if (key !== NO_NODE) choice.evidence = { by, tree, key, place, named: type, earlier: undefined };
    return choice;
  }
}

function doubled(column: Int32Array): Int32Array {
  const larger = new Int32Array(column.length * 2);
  larger.set(column);
  return larger;
}

function newOutcomes(): Map<Type, Outcome> {
  return new Map();
}

/** Whether an outcome and a key say all that there is to the choice. */
function isPlain({ tree, place, type, by, evidence, problem, unchecked, code }: Choice): boolean {
  if (problem || code || unchecked !== undefined) return false;
  if (!evidence) return true;
  return (
    !evidence.earlier &&
    evidence.named === type &&
    evidence.by === by &&
    evidence.tree === tree &&
    evidence.place === place
  );
}
