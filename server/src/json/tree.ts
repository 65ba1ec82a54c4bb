// A parsed JSON text as flat arrays: a node is an index, so a large file costs no object per value.
import { unescapeString } from './strings';

export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null' | 'key' | 'word' | 'missing';

/** An index into a tree, in document order. A member is its key, followed at once by its value. */
export type JsonNode = number;
export const NO_NODE: JsonNode = -1;

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A departure from strict JSON. Each serializer decides which of them it refuses. */
export type FlawKind =
  | 'comment'
  | 'trailing-comma'
  | 'single-quotes'
  | 'bare-key'
  | 'bare-word'
  | 'non-finite-number'
  | 'leading-zero'
  | 'hex-number'
  | 'loose-number'
  | 'control-character'
  | 'bad-escape'
  | 'odd-whitespace'
  | 'unclosed-string'
  | 'unclosed-comment'
  | 'unclosed-container'
  | 'missing-comma'
  | 'missing-colon'
  | 'missing-value'
  | 'unexpected-character'
  | 'trailing-content'
  | 'empty';

export interface SyntaxFlaw extends Span {
  readonly kind: FlawKind;
}

const BROKEN: ReadonlySet<FlawKind> = new Set([
  'unclosed-string',
  'unclosed-comment',
  'unclosed-container',
  'missing-comma',
  'missing-colon',
  'missing-value',
  'unexpected-character',
]);

/** Whether the flaw leaves the structure in doubt, so that no setting would let it pass. */
export function isBroken(flaw: SyntaxFlaw | undefined): boolean {
  return flaw !== undefined && BROKEN.has(flaw.kind);
}

export const KINDS: readonly JsonKind[] = [
  'object',
  'array',
  'string',
  'number',
  'boolean',
  'null',
  'key',
  'word',
  'missing',
];
export const KIND_MASK = 0x0f;
export const ESCAPED = 0x10;
export const UNQUOTED = 0x20;
export const UNCLOSED = 0x40;

export interface NodeColumns {
  readonly count: number;
  /** An index into KINDS, with the flags above. */
  readonly tags: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The first node after each node's descendants. */
  readonly afters: Int32Array;
  readonly parents: Int32Array;
}

/** The string in another tree whose content is this tree's text. */
export interface Host {
  readonly tree: JsonTree;
  readonly node: JsonNode;
}

export class JsonTree {
  readonly size: number;
  private readonly tags: Uint8Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly afters: Int32Array;
  private readonly parents: Int32Array;
  private ordinals: Int32Array | undefined;

  constructor(
    readonly text: string,
    columns: NodeColumns,
    /** One root, or one for each line of a JSON Lines file. */
    readonly roots: readonly JsonNode[],
    readonly flaws: readonly SyntaxFlaw[],
    /** The first container at each depth; the length is the deepest nesting. */
    readonly firstAtDepth: readonly JsonNode[],
    readonly host?: Host,
  ) {
    this.size = columns.count;
    this.tags = columns.tags;
    this.starts = columns.starts;
    this.ends = columns.ends;
    this.afters = columns.afters;
    this.parents = columns.parents;
  }

  kind(node: JsonNode): JsonKind {
    return node >= 0 && node < this.size ? KINDS[this.tags[node] & KIND_MASK] : 'missing';
  }

  start(node: JsonNode): number {
    return this.starts[node];
  }

  end(node: JsonNode): number {
    return this.ends[node];
  }

  span(node: JsonNode): Span {
    return { start: this.starts[node], end: this.ends[node] };
  }

  /** Hot loops walk members with `for (key = object + 1; key < after(object); key = after(key + 1))`. */
  after(node: JsonNode): JsonNode {
    return this.afters[node];
  }

  /** The enclosing object or array, for keys and values alike. */
  parent(node: JsonNode): JsonNode {
    return this.parents[node];
  }

  hasEscapes(node: JsonNode): boolean {
    return (this.tags[node] & ESCAPED) !== 0;
  }

  isQuoted(node: JsonNode): boolean {
    const kind = this.kind(node);
    return (kind === 'string' || kind === 'key') && (this.tags[node] & UNQUOTED) === 0;
  }

  /** Whether a string or key says just what stands between its two quotes. */
  isVerbatim(node: JsonNode): boolean {
    return this.tags[node] <= KIND_MASK;
  }

  isClosed(node: JsonNode): boolean {
    return (this.tags[node] & UNCLOSED) === 0;
  }

  /** The node exactly as written. */
  source(node: JsonNode): string {
    return this.text.slice(this.starts[node], this.ends[node]);
  }

  /** The span between a string's quotes; any other node's whole span. */
  contentSpan(node: JsonNode): Span {
    if (!this.isQuoted(node)) return this.span(node);
    return { start: this.starts[node] + 1, end: this.ends[node] - (this.isClosed(node) ? 1 : 0) };
  }

  /** What a string or key says; any other node as written, so that numbers keep every digit. */
  content(node: JsonNode): string {
    if (!this.isQuoted(node)) return this.source(node);
    const written = this.text.slice(this.starts[node] + 1, this.ends[node] - (this.isClosed(node) ? 1 : 0));
    return this.hasEscapes(node) ? unescapeString(written) : written;
  }

  /** None, unless the node is an object. */
  keys(object: JsonNode): JsonNode[] {
    const keys: JsonNode[] = [];
    if (this.kind(object) !== 'object') return keys;
    for (let key = object + 1; key < this.afters[object]; key = this.afters[key + 1]) keys.push(key);
    return keys;
  }

  /** None, unless the node is an array. */
  elements(array: JsonNode): JsonNode[] {
    const elements: JsonNode[] = [];
    if (this.kind(array) !== 'array') return elements;
    for (let item = array + 1; item < this.afters[array]; item = this.afters[item]) elements.push(item);
    return elements;
  }

  valueOf(key: JsonNode): JsonNode {
    return key + 1;
  }

  /** The key of a member's value; NO_NODE for a root or an array element. */
  keyOf(value: JsonNode): JsonNode {
    return value > 0 && this.kind(value - 1) === 'key' ? value - 1 : NO_NODE;
  }

  /** The first key with this name. */
  findKey(object: JsonNode, name: string): JsonNode {
    if (this.kind(object) !== 'object') return NO_NODE;
    for (let key = object + 1; key < this.afters[object]; key = this.afters[key + 1]) {
      if (this.says(key, name)) return key;
    }
    return NO_NODE;
  }

  /** Compares a string or key with `text` without copying it. */
  says(node: JsonNode, text: string): boolean {
    if (!this.isVerbatim(node)) return this.content(node) === text;
    return this.ends[node] - this.starts[node] - 2 === text.length && this.text.startsWith(text, this.starts[node] + 1);
  }

  /** The position of an element in its array, or of a root among the roots. */
  ordinal(node: JsonNode): number {
    if (!this.ordinals) {
      const ordinals = (this.ordinals = new Int32Array(this.size));
      for (let each = 0; each < this.size; each++) {
        const next = this.afters[each];
        if (next < this.size && this.parents[next] === this.parents[each]) ordinals[next] = ordinals[each] + 1;
      }
    }
    return this.ordinals[node];
  }

  /** The last node that starts at or before an offset. */
  lastStartedBy(offset: number): JsonNode {
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The innermost node at an offset. A cursor just behind a key or scalar still counts as on it. */
  nodeAt(offset: number): JsonNode {
    let node = this.lastStartedBy(offset);
    if (node > 0 && this.kind(node) === 'missing' && this.ends[node - 1] === offset) node--;
    while (node !== NO_NODE && !this.reaches(node, offset)) node = this.parents[node];
    return node;
  }

  private reaches(node: JsonNode, offset: number): boolean {
    const isContainer = this.kind(node) === 'object' || this.kind(node) === 'array';
    return isContainer && this.isClosed(node) ? offset < this.ends[node] : offset <= this.ends[node];
  }
}
