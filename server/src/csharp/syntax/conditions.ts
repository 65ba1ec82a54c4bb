// Decides which `#if` branches to read. A build can define any symbol, so a branch is dropped only when it must be.
import type { Span } from '../../json/tree';
import { MOST } from './limits';

export interface Directive extends Span {
  readonly text: string;
}

/** Undefined: the build decides. */
export type Truth = boolean | undefined;

interface Branch extends Span {
  readonly holds: Truth;
}

interface Group {
  readonly branches: Branch[];
  current: { readonly start: number; readonly holds: Truth };
}

export function chooseBranches(code: string, directives: readonly Directive[]): { dead: Span[]; conditional: Span[] } {
  const chosen = { dead: [] as Span[], conditional: [] as Span[] };
  const symbols = new Map<string, Truth>([
    ['true', true],
    ['false', false],
  ]);
  const groups: Group[] = [];
  for (const { text, start, end } of directives) {
    const [, keyword, rest = ''] = /^#\s*(\w*)([^/]*)/.exec(text) ?? [];
    const group = groups.at(-1);
    if (keyword === 'define' || keyword === 'undef') {
      symbols.set(rest.trim(), group ? undefined : keyword === 'define');
    } else if (keyword === 'if') {
      groups.push({ branches: [], current: { start: end, holds: evaluate(rest, symbols) } });
    } else if (group && ['elif', 'else', 'endif'].includes(keyword)) {
      group.branches.push({ ...group.current, end: start });
      group.current = { start: end, holds: keyword === 'else' || evaluate(rest, symbols) };
      if (keyword !== 'endif') continue;
      groups.pop();
      const live = liveBranches(code, group.branches);
      chosen.dead.push(...group.branches.filter((branch) => !live.includes(branch)));
      if (live.at(0)?.holds === undefined) chosen.conditional.push(...live);
    }
  }
  return chosen;
}

/** Rival branches are all read when each is whole; halves of one declaration cannot stand side by side. */
function liveBranches(code: string, branches: readonly Branch[]): Branch[] {
  const certain = branches.findIndex((branch) => branch.holds === true);
  const possible = branches.slice(0, certain < 0 ? undefined : certain + 1).filter((branch) => branch.holds !== false);
  const areWhole = possible.length < 2 || possible.every(({ start, end }) => isWhole(code.slice(start, end).trim()));
  return areWhole ? possible : possible.slice(0, 1);
}

function isWhole(code: string): boolean {
  const isBalanced = code.split(/[{([]/).length === code.split(/[})\]]/).length;
  return (
    code === '' ||
    (isBalanced && /^[\p{L}_@[]/u.test(code) && /[;}\],]$/.test(code) && !/^(?:get|set|init)\b/.test(code))
  );
}

function evaluate(condition: string, symbols: ReadonlyMap<string, Truth>): Truth {
  const tokens = condition.match(/\w+|&&|\|\||[=!]=|[!()]/g) ?? [];
  let position = 0;
  const take = (token: string): boolean => tokens[position] === token && ++position > 0;
  const unary = (): Truth => {
    if (take('!')) return not(unary());
    if (!take('(')) return symbols.get(tokens[position++]);
    const inner = either();
    take(')');
    return inner;
  };
  const equality = (): Truth => {
    const left = unary();
    const wantsEqual = take('==');
    if (!wantsEqual && !take('!=')) return left;
    const right = unary();
    return left === undefined || right === undefined ? undefined : (left === right) === wantsEqual;
  };
  const both = (): Truth => {
    let result = equality();
    while (take('&&')) result = and(result, equality());
    return result;
  };
  const either = (): Truth => {
    let result = both();
    while (take('||')) result = or(result, both());
    return result;
  };
  return tokens.length > MOST.conditionTokens ? undefined : either();
}

export function not(value: Truth): Truth {
  return value === undefined ? undefined : !value;
}

export function and(left: Truth, right: Truth): Truth {
  return left === false || right === false ? false : left && right;
}

export function or(left: Truth, right: Truth): Truth {
  return not(and(not(left), not(right)));
}
