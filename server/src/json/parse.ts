// Builds a tree from any text, however broken. It never recurses, so depth cannot overflow the stack.
import { lineEndFrom } from './lines';
import {
  APOSTROPHE,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  END,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  Scanner,
} from './scanner';
import {
  JsonTree,
  KIND_MASK,
  KINDS,
  NO_NODE,
  UNCLOSED,
  UNQUOTED,
  type Host,
  type JsonNode,
  type NodeColumns,
} from './tree';

export interface ParseOptions {
  /** JSON Lines: each line holds a root of its own. */
  readonly lines?: boolean;
  readonly host?: Host;
}

export function parseJson(text: string, options: ParseOptions = {}): JsonTree {
  const parser = new Parser(text);
  if (options.lines) parser.readLines();
  else parser.readDocument();
  return new JsonTree(text, parser, parser.roots, parser.scanner.flaws, parser.firstAtDepth, options.host);
}

const OBJECT = KINDS.indexOf('object');
const ARRAY = KINDS.indexOf('array');
const STRING = KINDS.indexOf('string');
const KEY = KINDS.indexOf('key');
const MISSING = KINDS.indexOf('missing');
const CHARACTERS_PER_NODE = 8;

class Parser implements NodeColumns {
  count = 0;
  tags: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  afters: Int32Array;
  parents: Int32Array;
  readonly roots: JsonNode[] = [];
  readonly firstAtDepth: JsonNode[] = [];
  readonly scanner: Scanner;
  private container: JsonNode = NO_NODE;
  private depth = 0;
  private openArrays = 0;

  constructor(text: string) {
    this.scanner = new Scanner(text);
    const capacity = Math.ceil(text.length / CHARACTERS_PER_NODE) + 8;
    this.tags = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.afters = new Int32Array(capacity);
    this.parents = new Int32Array(capacity);
  }

  readDocument(): void {
    if (this.scanner.peek() === END) this.scanner.flaw('empty', 0, 0);
    else this.readRoot();
  }

  readLines(): void {
    const { scanner } = this;
    while (scanner.position < scanner.text.length) {
      const lineEnd = lineEndFrom(scanner.text, scanner.position);
      scanner.limit = lineEnd < 0 ? scanner.text.length : lineEnd;
      if (scanner.peek() !== END) this.readRoot();
      scanner.position = scanner.limit + 1;
    }
  }

  private readRoot(): void {
    const { scanner } = this;
    const root = this.count;
    while (!this.readValue() && scanner.peek() !== END) this.skipCharacter();
    if (this.count > root) this.roots.push(root);
    while (this.container !== NO_NODE) this.readEntry();
    if (scanner.peek() !== END) scanner.flaw('trailing-content', scanner.position, scanner.position + 1);
  }

  /** Reads the next member or element of the open container, or its end. */
  private readEntry(): void {
    const { scanner, container } = this;
    const isFirst = this.count === container + 1;
    const previousEnd = scanner.position;
    let code = scanner.peek();
    const comma = code === COMMA && !isFirst ? scanner.position++ : -1;
    if (comma >= 0) code = scanner.peek();
    if (code === CLOSE_BRACE || code === CLOSE_BRACKET || code === END) {
      if (comma >= 0) scanner.flaw('trailing-comma', comma, comma + 1);
      this.close(code);
      return;
    }
    const found = (this.tags[container] & KIND_MASK) === OBJECT ? this.readMember(code) : this.readValue();
    if (!found) this.skipCharacter();
    else if (comma < 0 && !isFirst) scanner.flaw('missing-comma', previousEnd - 1, previousEnd);
  }

  private readMember(code: number): boolean {
    const { scanner } = this;
    const start = scanner.position;
    if (code === QUOTE || code === APOSTROPHE) {
      this.add(KEY | scanner.string(), start);
    } else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      // A container where a key belongs gets an empty key, so that its brackets still pair up.
      this.add(KEY | UNQUOTED, start);
    } else {
      scanner.word();
      if (scanner.position === start) return false;
      scanner.flaw('bare-key', start, scanner.position);
      this.add(KEY | UNQUOTED, start);
    }
    this.readMemberValue();
    return true;
  }

  private readMemberValue(): void {
    const { scanner } = this;
    const key = this.count - 1;
    const hasColon = scanner.peek() === COLON;
    if (hasColon) scanner.position++;
    else scanner.flaw('missing-colon', this.starts[key], this.ends[key]);
    const valueFrom = hasColon ? scanner.position : this.ends[key];
    scanner.peek();
    const flawCount = scanner.flaws.length;
    if (this.readValue()) {
      const isNextKey =
        (this.tags[key + 1] & KIND_MASK) === STRING && scanner.text.charCodeAt(scanner.position) === COLON;
      if (!isNextKey) return;
      scanner.position = this.starts[--this.count];
      scanner.flaws.length = flawCount;
    }
    if (hasColon) scanner.flaw('missing-value', valueFrom - 1, valueFrom);
    this.add(MISSING, valueFrom);
    this.ends[key + 1] = valueFrom;
  }

  /** Reads a scalar or opens a container; false when no value starts here. */
  private readValue(): boolean {
    const { scanner } = this;
    const start = scanner.position;
    const code = start < scanner.limit ? scanner.text.charCodeAt(start) : END;
    if (code === QUOTE || code === APOSTROPHE) {
      this.add(STRING | scanner.string(), start);
    } else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      scanner.position++;
      this.container = this.add(code === OPEN_BRACE ? OBJECT : ARRAY, start);
      if (code === OPEN_BRACKET) this.openArrays++;
      if (++this.depth > this.firstAtDepth.length) this.firstAtDepth.push(this.container);
    } else {
      const allDigits = scanner.word();
      if (scanner.position === start) return false;
      this.add(KINDS.indexOf(scanner.classifyWord(start, allDigits)), start);
    }
    return true;
  }

  private close(code: number): void {
    const { scanner, container } = this;
    const isArray = (this.tags[container] & KIND_MASK) === ARRAY;
    if (code === (isArray ? CLOSE_BRACKET : CLOSE_BRACE)) {
      scanner.position++;
    } else if (code === END || (isArray ? this.depth > this.openArrays : this.openArrays > 0)) {
      // The bracket belongs to a container further out, so this one was never closed.
      this.tags[container] |= UNCLOSED;
      scanner.flaw('unclosed-container', this.starts[container], this.starts[container] + 1);
    } else {
      this.skipCharacter();
      return;
    }
    this.ends[container] = scanner.position;
    this.afters[container] = this.count;
    this.container = this.parents[container];
    this.depth--;
    if (isArray) this.openArrays--;
  }

  private skipCharacter(): void {
    this.scanner.flaw('unexpected-character', this.scanner.position, ++this.scanner.position);
  }

  /** Adds a node that ends where the scanner stands. */
  private add(tag: number, start: number): JsonNode {
    if (this.count === this.tags.length) this.grow();
    const node = this.count++;
    this.tags[node] = tag;
    this.starts[node] = start;
    this.ends[node] = this.scanner.position;
    this.afters[node] = node + 1;
    this.parents[node] = this.container;
    return node;
  }

  private grow(): void {
    const capacity = this.count * 2;
    this.tags = copyInto(new Uint8Array(capacity), this.tags);
    this.starts = copyInto(new Int32Array(capacity), this.starts);
    this.ends = copyInto(new Int32Array(capacity), this.ends);
    this.afters = copyInto(new Int32Array(capacity), this.afters);
    this.parents = copyInto(new Int32Array(capacity), this.parents);
  }
}

function copyInto<Column extends Uint8Array | Int32Array>(larger: Column, column: Column): Column {
  larger.set(column);
  return larger;
}
