// Walks the statements and expressions of a piece of code, and tells what they name.
import type { NameSyntax } from '../syntax';
import type { Argument, Expr, Statement } from './tree';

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

/** `A.B<C>.D`, which may as well be a type. */
export function nameIn(expression: Expr | undefined): NameSyntax | undefined {
  if (expression?.kind !== 'name' && expression?.kind !== 'member') return undefined;
  const before = expression.kind === 'name' ? [] : nameIn(expression.target)?.parts;
  return before && { kind: 'name', parts: [...before, { name: expression.name, args: expression.typeArgs }] };
}

export function isLiteral({ kind }: Expr): boolean {
  return ['string', 'char', 'number', 'bool', 'null', 'default'].includes(kind);
}

/** An attribute's argument, with `Name = value` read as `Name: value`. */
export function asNamed<Written extends Argument>(argument: Written): Written {
  const { value } = argument;
  return value.kind === 'assign' && value.left.kind === 'name'
    ? { ...argument, name: value.left.name, value: value.right }
    : argument;
}
