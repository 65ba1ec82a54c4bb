// The evaluator's only way to look at JSON. It records each question, so that an outcome serves every value that answers alike.
import { NO_NODE, type JsonKind, type JsonNode, type JsonTree } from '../../json/tree';
import { cached } from '../../model/groups';
import type { Rehearsal } from '../../model/program';

export type Answer = string | boolean | bigint | undefined;

export interface Question {
  /** The position, among the nodes met so far, of the one that is asked about. */
  readonly about: number;
  /** Tells one question from another. */
  readonly topic: unknown;
  readonly ask: (tree: JsonTree, node: JsonNode, serializers: Rehearsal) => Answer | JsonNode;
}

/** Numbers are told apart by the types that they fit, which is all that reading one needs to know of it. */
export type Shape =
  'object' | 'array' | 'key' | 'string' | 'date' | 'int' | 'long' | 'real' | 'true' | 'false' | 'null' | 'broken';

const SHAPE: Question['ask'] = (tree, node): Shape => {
  const kind = tree.kind(node);
  if (kind === 'word' || kind === 'missing' || !tree.isClosed(node)) return 'broken';
  if (kind === 'boolean') return tree.source(node) === 'true' ? 'true' : 'false';
  if (kind === 'string' && /^(?:\d{4}-\d\d-\d\dT|\/Date\()/.test(tree.content(node))) return 'date';
  if (kind !== 'number') return kind;
  const source = tree.source(node);
  if (/^-?(?:0|[1-9]\d{0,17})$/.test(source)) return Math.abs(Number(source)) < 2 ** 31 ? 'int' : 'long';
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(source) ? 'real' : 'broken';
};
const CONTENT: Question['ask'] = (tree, node) => tree.content(node);
const FIRST: Question['ask'] = (tree, node) =>
  tree.kind(node) === 'key' || tree.after(node) > node + 1 ? node + 1 : NO_NODE;
const PARENT: Question['ask'] = (tree, node) => tree.parent(node);
const KEY: Question['ask'] = (tree, node) => tree.keyOf(node);
const NEXT: Question['ask'] = (tree, node) => {
  const next = tree.after(tree.kind(node) === 'key' ? node + 1 : node);
  return tree.parent(node) !== NO_NODE && next < tree.after(tree.parent(node)) ? next : NO_NODE;
};

/** Whether the answer lies in the node itself or, for one that is not the root, in the member that it is a part of. */
export function isLocal({ topic }: Question, isRoot: boolean): boolean {
  return topic === SHAPE || (!isRoot && [CONTENT, FIRST, PARENT, KEY].some((each) => each === topic));
}

export class Probe {
  readonly nodes: JsonNode[];
  readonly log: { readonly question: Question; readonly answer: Answer | number }[] = [];
  /** Values that the code has made use of. */
  readonly used = new Set<JsonNode>();
  /** Values that have gone, whole, where we cannot follow. */
  readonly escaped = new Set<JsonNode>();
  readonly removedKeys = new Set<JsonNode>();
  /** Containers that the code has changed otherwise. */
  readonly changed = new Set<JsonNode>();
  /** Of the changed objects in which no more than some keys have been set or added, those keys. */
  readonly changedKeys = new Map<JsonNode, Set<string>>();
  /** The JSON is made up, to see which class the code picks for a tag. */
  isSample = false;
  /** What the code looked at last. */
  latest: JsonNode | undefined;
  /** The run is to show every constant that a tag is compared with, so no switch may skip its labels. */
  listsTags = false;
  private readonly shapes = new Map<JsonNode, Shape>();
  private readonly positions: Map<JsonNode, number>;

  constructor(
    private readonly tree: JsonTree,
    readonly root: JsonNode,
    private readonly serializers: Rehearsal,
  ) {
    this.nodes = [root];
    this.positions = new Map([[root, 0]]);
  }

  positionOf(node: JsonNode): number {
    return this.positions.get(node) ?? NO_NODE;
  }

  /** A node answers by its position, which is the same wherever the code finds the same. */
  answer({ about, ask }: Question): Answer | number {
    const answer = ask(this.tree, this.nodes[about], this.serializers);
    if (typeof answer !== 'number' || answer === NO_NODE) return answer;
    if (!this.positions.has(answer)) this.positions.set(answer, this.nodes.push(answer) - 1);
    return this.positions.get(answer);
  }

  ask(node: JsonNode, ask: Question['ask'], topic: unknown = ask): Answer | JsonNode {
    const question = { about: this.positionOf(node), ask, topic };
    const answer = this.answer(question);
    this.log.push({ question, answer });
    return typeof answer === 'number' && answer !== NO_NODE ? this.nodes[answer] : answer;
  }

  shape(node: JsonNode): Shape {
    return cached(this.shapes, node, () => this.ask(node, SHAPE) as Shape);
  }

  /** This and the next two ask nothing new of nodes that the code has reached. */
  kindOf(node: JsonNode): JsonKind | undefined {
    if (this.positions.has(node)) this.shape(node);
    return node === NO_NODE ? undefined : this.tree.kind(node);
  }

  parentOf(node: JsonNode): JsonNode {
    return node === this.root ? NO_NODE : this.tree.parent(node);
  }

  holds(outer: JsonNode, node: JsonNode): boolean {
    return outer <= node && node < this.tree.after(outer);
  }

  /** The code has been through all the members of the root. */
  get isUsedUp(): boolean {
    const { tree, root, positions } = this;
    return tree.keys(root).every((key) => positions.has(key + 1));
  }

  content(node: JsonNode): string {
    return this.ask(node, CONTENT) as string;
  }

  /** An object's first key, an array's first element, or a key's value. */
  first(node: JsonNode): JsonNode {
    return this.ask(node, FIRST) as JsonNode;
  }

  /** After a member's value comes the next key. */
  next(node: JsonNode): JsonNode {
    return this.ask(node, NEXT) as JsonNode;
  }

  parent(node: JsonNode): JsonNode {
    return this.ask(node, PARENT) as JsonNode;
  }

  keyOf(value: JsonNode): JsonNode {
    return this.ask(value, KEY) as JsonNode;
  }

  /** Keys or elements. */
  *children(container: JsonNode): Iterable<JsonNode> {
    for (let child = this.first(container); child !== NO_NODE; child = this.next(child))
      if (!this.removedKeys.has(child)) yield child;
  }

  /** The last key of the name, as the trees of both libraries keep that one. */
  findKey(object: JsonNode, name: string, ignoresCase: boolean): JsonNode {
    const key = this.ask(
      object,
      (tree, node) => {
        const keys = tree.keys(node);
        const isAlike = (each: JsonNode): boolean =>
          ignoresCase && tree.content(each).toLowerCase() === name.toLowerCase();
        return keys.findLast((each) => tree.says(each, name)) ?? keys.find(isAlike) ?? NO_NODE;
      },
      `key ${name}`,
    ) as JsonNode;
    return this.removedKeys.has(key) ? NO_NODE : key;
  }
}
