// JSON pointers (RFC 6901). A pointer into embedded JSON goes on as if the string were its content.
import { NO_NODE, type JsonNode, type JsonTree } from './tree';

/** A key has the pointer of its value. In JSON Lines, each line's pointers start afresh. */
export function pointerTo(tree: JsonTree, node: JsonNode): string {
  let pointer = '';
  for (let at = node; at !== NO_NODE && tree.parent(at) !== NO_NODE; at = tree.parent(at)) {
    const key = tree.kind(at) === 'key' ? at : tree.keyOf(at);
    pointer = `/${key === NO_NODE ? tree.ordinal(at) : escapeStep(tree.content(key))}${pointer}`;
  }
  return tree.host ? pointerTo(tree.host.tree, tree.host.node) + pointer : pointer;
}

export function stepsOf(pointer: string): string[] {
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function followPointer(tree: JsonTree, root: JsonNode, pointer: string): JsonNode {
  return followPath(tree, root, stepsOf(pointer));
}

/** The value at a path of keys and indexes, or NO_NODE. */
export function followPath(tree: JsonTree, root: JsonNode, path: readonly (string | number)[]): JsonNode {
  let node = root;
  for (const step of path) {
    if (tree.kind(node) === 'object') {
      const key = tree.findKey(node, String(step));
      node = key === NO_NODE ? NO_NODE : tree.valueOf(key);
    } else {
      node =
        tree.kind(node) === 'array' && /^\d+$/.test(String(step))
          ? (tree.elements(node)[Number(step)] ?? NO_NODE)
          : NO_NODE;
    }
    if (node === NO_NODE) break;
  }
  return node;
}

function escapeStep(step: string): string {
  return step.replaceAll('~', '~0').replaceAll('/', '~1');
}
