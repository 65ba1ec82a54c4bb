// What the contracts need of code: the values that members start with, and what a constructor assigns.
import { cached, reachable } from '../../../model/groups';
import { readMember } from './members';
import { isLiteral, nameIn, nodesIn, type CodeNode } from './nodes';
import { parse } from './parse';
import { lastNameIn } from './primaries';
import { Tokens } from './tokens';
import type { CodeMember, Expr, Routine } from './tree';

interface Effects {
  readonly assigns: [name: string, value: Expr][];
  readonly calls: Set<string>;
}

const UNKNOWN: Expr = { kind: 'unsupported', what: 'this value', start: 0, end: 0 };

/** As much of a member's value as a contract asks about: a constant, a name, or the type that is created. */
export function gistOf(value: Expr): Expr {
  const { kind, start, end } = value;
  if (kind === 'new' || kind === 'collection')
    return { kind: 'new', type: kind === 'new' ? value.type : undefined, args: [], start, end };
  if (kind === 'cast' && (isLiteral(value.operand) || value.operand.kind === 'new')) return gistOf(value.operand);
  const isCalled = (node: CodeNode): boolean => node.kind === 'call' && lastNameIn(node.target) !== 'nameof';
  return [...nodesIn(value)].some((node) => isCalled(node) || 'items' in node || 'code' in node) ? UNKNOWN : value;
}

/** Tells what a constructor assigns, itself or through those of `callables` that it calls. */
export function assignmentsAmong(
  text: string,
  code: string,
  callables: readonly CodeMember[],
): (constructor: CodeMember) => Map<string, Expr> {
  const known = new Map<CodeMember, Effects>();
  const effectsOf = (callable: CodeMember): Effects =>
    cached(known, callable, () => {
      const routine = parse(text, code, callable, readMember)?.[0].code;
      return routine
        ? effectsIn(routine)
        : possibleEffects(new Tokens(text, code.slice(callable.start, callable.end), 0));
    });
  const calledBy = (caller: CodeMember): CodeMember[] =>
    callables.filter(({ name }) => effectsOf(caller).calls.has(name));
  return (constructor) => {
    const assignments = new Map<string, Expr>();
    for (const callable of reachable([constructor], calledBy)) {
      for (const [name, value] of effectsOf(callable).assigns) {
        // A name in other code may be one of its parameters, so its value is not told.
        const isTold = callable === constructor || !nameIn(value);
        assignments.set(name, isTold && !assignments.has(name) ? value : UNKNOWN);
      }
    }
    return assignments;
  };
}

function effectsIn({ body, chained }: Routine): Effects {
  const effects: Effects = { assigns: [], calls: new Set(chained?.to === 'this' ? ['.ctor'] : []) };
  const note = (target: Expr, value: Expr | undefined): void => {
    const name = ownNameIn(target);
    if (target.kind === 'tuple')
      for (const [index, each] of target.args.entries())
        note(each.value, value?.kind === 'tuple' ? value.args[index]?.value : undefined);
    else if (name !== undefined && value?.kind !== 'null' && value?.kind !== 'default')
      effects.assigns.push([name, value ? gistOf(value) : UNKNOWN]);
  };
  // These set the members of another object.
  const initializers = new Set<object>();
  for (const node of body ? nodesIn(body) : []) {
    if ('items' in node) node.items?.forEach((item) => initializers.add(item));
    const called = node.kind === 'call' ? ownNameIn(node.target) : undefined;
    if (called !== undefined) effects.calls.add(called);
    if (node.kind === 'assign' && ['', '??'].includes(node.operator) && !initializers.has(node))
      note(node.left, node.right);
  }
  return effects;
}

/** Half-typed code may assign any name before a `=`, and call any before a bracket. */
function possibleEffects(tokens: Tokens): Effects {
  const effects: Effects = { assigns: [], calls: new Set() };
  while (tokens.peek() !== '') {
    const word = tokens.next();
    if (tokens.peek() === '(') effects.calls.add(word === 'this' ? '.ctor' : word);
    else if (tokens.peek() === '=' || tokens.peek() === '??=') effects.assigns.push([word, UNKNOWN]);
  }
  return effects;
}

function ownNameIn(expression: Expr): string | undefined {
  const isOwn = expression.kind !== 'member' || expression.target.kind === 'this' || expression.target.kind === 'base';
  return isOwn ? lastNameIn(expression) : undefined;
}
