// A converter that goes by one tag alone is asked once for each tag, and not for each object.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import type { Origin } from '../../model/declaration';
import { memoized } from '../../model/groups';
import { detached } from '../../model/names';
import type { CodeReader, CodeStep, HandBack, Test } from '../../model/program';

export type HandedBack = CodeStep & { kind: 'handed-back' };

/** What the code did with an object, apart from where that stood. Flat, as it is read for every later one. */
export interface Precedent {
  readonly isMatch: Test['isMatch'];
  readonly testOrigin: Origin;
  readonly origin: HandedBack['origin'];
  readonly read: HandBack;
  readonly usesTag: boolean;
  readonly removesTag: boolean;
}

class Precedents {
  private key: string | undefined;
  /** By the tag as it is written. */
  private readonly byTag = new Map<string, Precedent>();

  find(tree: JsonTree, tagKey: JsonNode): Precedent | undefined {
    return tagKey === NO_NODE ? undefined : this.byTag.get(tree.source(tagKey + 1));
  }

  note(tree: JsonTree, node: JsonNode, steps: readonly CodeStep[]): void {
    const step = steps.at(0);
    if (step?.kind !== 'handed-back' || step.soleKey === undefined || step.checks !== 'all') return;
    this.key ??= step.soleKey;
    const { test, origin, read, usedKeys, removedKeys } = step;
    const key = this.key === step.soleKey ? this.tagKeyIn(tree, node) : NO_NODE;
    if (key === NO_NODE || test?.node !== key + 1) return;
    this.byTag.set(detached(tree.source(key + 1)), {
      isMatch: test.isMatch,
      testOrigin: test.origin,
      origin,
      read,
      usesTag: usedKeys.length > 0,
      removesTag: removedKeys.length > 0,
    });
  }

  /** The last of the name, as for the code. NO_NODE unless the object is whole and the tag a string or number. */
  tagKeyIn(tree: JsonTree, node: JsonNode): JsonNode {
    if (this.key === undefined || tree.kind(node) !== 'object' || !tree.isClosed(node)) return NO_NODE;
    let found = NO_NODE;
    for (let key = node + 1, end = tree.after(node); key < end; key = tree.after(key + 1))
      if (tree.says(key, this.key)) found = key;
    const kind = found === NO_NODE ? undefined : tree.kind(found + 1);
    return kind === 'string' || kind === 'number' ? found : NO_NODE;
  }
}

export const precedentsOf = memoized<CodeReader, Precedents>(() => new Precedents());

const NO_KEYS: readonly JsonNode[] = [];

/** The step that the code would take with this object. */
export function stepAfter(precedent: Precedent, node: JsonNode, tagKey: JsonNode): HandedBack & { test: Test } {
  const { isMatch, testOrigin, origin, read, usesTag, removesTag } = precedent;
  return {
    kind: 'handed-back',
    node,
    test: { node: tagKey + 1, isMatch, origin: testOrigin },
    origin,
    read,
    checks: 'all',
    usedKeys: usesTag ? [tagKey] : NO_KEYS,
    removedKeys: removesTag ? [tagKey] : NO_KEYS,
  };
}
