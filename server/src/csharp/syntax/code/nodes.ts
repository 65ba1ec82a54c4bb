// Walks the statements and expressions of a piece of code.
import type { Expr, Statement } from './tree';

export type CodeNode = Expr | Statement;

/** Outer nodes first. The tree is plain data, so its shape need not be spelt out again here. */
export function* nodesIn(root: object): Iterable<CodeNode> {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== 'object' || next === null) continue;
    if ('kind' in next && 'start' in next && !('modifiers' in next)) yield next as CodeNode;
    pending.push(...Object.values(next).reverse());
  }
}
