// The little that is read from statements: what a getter returns, and what a constructor assigns.
import { reachable } from '../../model/groups';
import { numberLiteral, textLiteral, UNKNOWN } from './literals';
import type { Piece } from './outline';
import { nameSyntax, type Expression } from './syntax';

const SIMPLE = String.raw`("_*"|nameof\([\w.]+\)|[\w.]+)\s*;`;
const RETURNED = new RegExp(String.raw`(?:^[^{=]*=>|\bget\s*(?:=>|\{\s*return\b))\s*${SIMPLE}`);

export function returnedBy(source: string, text: string, { start, headerStart }: Piece): Expression | undefined {
  const found = RETURNED.exec(source.slice(headerStart - start));
  return found ? simpleExpression(found, found[1], text, headerStart) : undefined;
}

/** `masked` is the last part of a match in code that starts at `offset` in the file. */
function simpleExpression(found: RegExpExecArray, masked: string, text: string, offset: number): Expression {
  const start = offset + found.index + found[0].lastIndexOf(masked);
  if (masked.startsWith('"')) return textLiteral(text.slice(start, start + masked.length));
  if (masked.startsWith('nameof(')) return { kind: 'literal', value: masked.slice(0, -1).replace(/.*[.(]/, '') };
  return /^\d/.test(masked) ? numberLiteral(masked) : nameSyntax(masked);
}

const CALL = /(?:[{;})]|=>|:)\s*(?:this\.)?(\w+)\s*\(/g;
const ASSIGNMENT = new RegExp(
  String.raw`(?:[{;})]|=>|\belse)\s*(?:this\.|base\.)?(\w+)\s*(?:\?\?)?=(?![=>])\s*(?:(null|default)\b|new\s*(?:\(|([\w.]+)\s*[({])|${SIMPLE})?`,
  'g',
);

/** A constructor or method, masked, and where it starts in the file. */
export interface Callable {
  /** `this` for a constructor, as that is how another calls it. */
  readonly name: string;
  readonly source: string;
  readonly offset: number;
}

/** What a constructor assigns, itself or through the methods and constructors of its class that it calls. */
export function assignmentsOf(
  constructor: Callable,
  others: readonly Callable[],
  text: string,
): Map<string, Expression> {
  const calledBy = ({ source }: Callable): Callable[] => {
    const names = new Set(Array.from(source.matchAll(CALL), ([, name]) => name));
    return others.filter(({ name }) => names.has(name));
  };
  const assignments = new Map<string, Expression>();
  for (const callable of reachable([constructor], calledBy)) {
    for (const [name, value] of assignmentsIn(callable, text)) {
      // A name in other code may be one of its parameters, so its value is not told.
      const isTold = callable === constructor || value.kind !== 'name';
      assignments.set(name, isTold && !assignments.has(name) ? value : UNKNOWN);
    }
  }
  return assignments;
}

function assignmentsIn({ source, offset }: Callable, text: string): [string, Expression][] {
  const assignments: [string, Expression][] = [];
  ASSIGNMENT.lastIndex = 0;
  for (let found = ASSIGNMENT.exec(source); found; found = ASSIGNMENT.exec(source)) {
    const [whole, name, nothing, type, simple] = found;
    // The semicolon also opens the next statement.
    if (simple) ASSIGNMENT.lastIndex--;
    if (nothing) continue;
    const created: Expression = { kind: 'new', type: type ? nameSyntax(type) : undefined };
    const value = /[({]$/.test(whole) ? created : simple ? simpleExpression(found, simple, text, offset) : UNKNOWN;
    assignments.push([name, value]);
  }
  return assignments;
}
