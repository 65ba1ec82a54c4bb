// What the contracts need of code: what a getter returns, and what a constructor assigns.
import type { Span } from '../../../json/tree';
import { cached, reachable } from '../../../model/groups';
import { UNKNOWN } from '../literals';
import { nameSyntax, type Expression } from '../syntax';
import { readMember } from './members';
import { nodesIn } from './nodes';
import { parse } from './parse';
import { lastNameIn } from './primaries';
import { Tokens } from './tokens';
import type { Expr, Routine } from './tree';

/** A constructor or method. */
export interface Callable extends Span {
  /** `this` for a constructor, as that is how another calls it. */
  readonly name: string;
}

interface Effects {
  readonly assigns: [name: string, value: Expression][];
  readonly calls: Set<string>;
}

/** Undefined unless the getter starts by returning one literal or name. `code` is `text`, masked. */
export function returnedBy(text: string, code: string, property: Span): Expression | undefined {
  // Most properties have no code, and need not be parsed again.
  const source = code.slice(property.start, property.end);
  if (!source.includes('=>') && !source.includes('return')) return undefined;
  const body = parse(text, code, property, readMember)?.[0].code?.body;
  const first = body?.kind === 'block' ? body.body.at(0) : body;
  return first?.kind === 'return' && first.value ? simple(first.value) : undefined;
}

/** Tells what a constructor assigns, itself or through those of `callables` that it calls. */
export function assignmentsAmong(
  text: string,
  code: string,
  callables: readonly Callable[],
): (constructor: Callable) => Map<string, Expression> {
  const known = new Map<Callable, Effects>();
  const effectsOf = (callable: Callable): Effects =>
    cached(known, callable, () => {
      const routine = parse(text, code, callable, readMember)?.[0].code;
      return routine
        ? effectsIn(routine)
        : possibleEffects(new Tokens(text, code.slice(callable.start, callable.end), 0));
    });
  const calledBy = (caller: Callable): Callable[] => callables.filter(({ name }) => effectsOf(caller).calls.has(name));
  return (constructor) => {
    const assignments = new Map<string, Expression>();
    for (const callable of reachable([constructor], calledBy)) {
      for (const [name, value] of effectsOf(callable).assigns) {
        // A name in other code may be one of its parameters, so its value is not told.
        const isTold = callable === constructor || value.kind !== 'name';
        assignments.set(name, isTold && !assignments.has(name) ? value : UNKNOWN);
      }
    }
    return assignments;
  };
}

function effectsIn({ body, chained }: Routine): Effects {
  const effects: Effects = { assigns: [], calls: new Set(chained?.to === 'this' ? ['this'] : []) };
  const note = (target: Expr, value: Expr | undefined): void => {
    const name = ownNameIn(target);
    if (target.kind === 'tuple')
      for (const [index, each] of target.args.entries())
        note(each.value, value?.kind === 'tuple' ? value.args[index]?.value : undefined);
    else if (name === undefined || value?.kind === 'null' || value?.kind === 'default') return;
    else if (value?.kind === 'new') effects.assigns.push([name, { kind: 'new', type: value.type }]);
    else effects.assigns.push([name, (value && simple(value)) ?? UNKNOWN]);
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
    if (tokens.peek() === '(') effects.calls.add(word);
    else if (tokens.peek() === '=' || tokens.peek() === '??=') effects.assigns.push([word, UNKNOWN]);
  }
  return effects;
}

function ownNameIn(expression: Expr): string | undefined {
  const isOwn = expression.kind !== 'member' || expression.target.kind === 'this' || expression.target.kind === 'base';
  return isOwn ? lastNameIn(expression) : undefined;
}

function simple(expression: Expr): Expression | undefined {
  if (expression.kind === 'string' || expression.kind === 'number') return { kind: 'literal', value: expression.value };
  if (expression.kind === 'char') return { kind: 'literal', value: BigInt(expression.value) };
  if (expression.kind === 'interpolated') {
    // Its holes may be constants.
    const parts = expression.parts.map((part): Expression =>
      typeof part === 'string' ? { kind: 'literal', value: part } : (simple(part) ?? UNKNOWN),
    );
    return { kind: 'operation', operator: '+', operands: parts };
  }
  if (expression.kind === 'call') {
    const named = dotted(expression.target) === 'nameof' && expression.args[0] && lastNameIn(expression.args[0].value);
    return named ? { kind: 'literal', value: named } : undefined;
  }
  const name = dotted(expression);
  return name === undefined ? undefined : nameSyntax(name);
}

/** Keywords count as names. */
function dotted(expression: Expr): string | undefined {
  switch (expression.kind) {
    case 'name':
      return expression.name;
    case 'bool':
      return String(expression.value);
    case 'null':
    case 'default':
    case 'this':
    case 'base':
      return expression.kind;
    case 'member': {
      const target = dotted(expression.target);
      return target && `${target}.${expression.name}`;
    }
    default:
      return undefined;
  }
}
