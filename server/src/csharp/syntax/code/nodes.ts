// Walks the statements and expressions of a piece of code.
import type { Expr, Statement } from './tree';

export type CodeNode = Expr | Statement;

/** Outer nodes first. The tree is plain data, so its shape need not be spelt out again here. */
export function* nodesIn(root: object): Iterable<CodeNode> {
  const pending: object[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('kind' in next && 'start' in next && !('modifiers' in next)) yield next as CodeNode;
    const parts: unknown[] = Object.values(next);
    for (let at = parts.length - 1; at >= 0; at--) {
      const part = parts[at];
      if (typeof part === 'object' && part !== null) pending.push(part);
    }
  }
}
