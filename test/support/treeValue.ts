// A tree's content as plain values, for comparing with JSON.parse.
import type { JsonTree } from '../../server/src/json/tree';

export function valueOf(tree: JsonTree, node: number): unknown {
  switch (tree.kind(node)) {
    case 'object':
      return Object.fromEntries(tree.keys(node).map((key) => [tree.content(key), valueOf(tree, key + 1)]));
    case 'array':
      return tree.elements(node).map((item) => valueOf(tree, item));
    case 'string':
      return tree.content(node);
    case 'number':
      return Number(tree.source(node));
    case 'boolean':
    case 'null':
      return JSON.parse(tree.source(node));
    default:
      return undefined;
  }
}
