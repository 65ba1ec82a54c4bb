// A converter that goes by one tag alone is asked once for each tag, and not for each object.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { memoized } from '../../model/groups';
import { detached } from '../../model/names';
import type { CodeReader, CodeStep } from '../../model/program';

export type HandedBack = CodeStep & { kind: 'handed-back' };

class Precedents {
  private key: string | undefined;
  /** By the tag as it is written. */
  private readonly steps = new Map<string, HandedBack>();

  /** What the code did with an earlier object that had the same tag, as it applies to this one. */
  stepFor(tree: JsonTree, node: JsonNode): HandedBack | undefined {
    const key = this.tagKeyIn(tree, node);
    const step = key === NO_NODE ? undefined : this.steps.get(tree.source(key + 1));
    if (!step?.test) return undefined;
    const { test, origin, read, checks, usedKeys, removedKeys } = step;
    const keys = [key];
    return {
      kind: 'handed-back',
      node,
      test: { node: key + 1, isMatch: test.isMatch, origin: test.origin },
      origin,
      read,
      checks,
      usedKeys: usedKeys.length > 0 ? keys : usedKeys,
      removedKeys: removedKeys.length > 0 ? keys : removedKeys,
    };
  }

  note(tree: JsonTree, node: JsonNode, steps: readonly CodeStep[]): void {
    const step = steps.at(0);
    if (step?.kind !== 'handed-back' || step.soleKey === undefined) return;
    this.key ??= step.soleKey;
    const key = this.key === step.soleKey ? this.tagKeyIn(tree, node) : NO_NODE;
    if (key !== NO_NODE && step.test?.node === key + 1) this.steps.set(detached(tree.source(key + 1)), step);
  }

  /** The last of the name, as for the code. NO_NODE unless the object is whole and the tag a string or number. */
  private tagKeyIn(tree: JsonTree, node: JsonNode): JsonNode {
    if (this.key === undefined || tree.kind(node) !== 'object' || !tree.isClosed(node)) return NO_NODE;
    let found = NO_NODE;
    for (let key = node + 1, end = tree.after(node); key < end; key = tree.after(key + 1))
      if (tree.says(key, this.key)) found = key;
    const kind = found === NO_NODE ? undefined : tree.kind(found + 1);
    return kind === 'string' || kind === 'number' ? found : NO_NODE;
  }
}

export const precedentsOf = memoized<CodeReader, Precedents>(() => new Precedents());
