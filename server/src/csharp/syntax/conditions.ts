// Decides which `#if` branches to read. A build can define any symbol, so a branch is dropped only when it must be.
import type { Span } from '../../json/tree';
import { parse } from './code/parse';
import type { Expr } from './code/tree';
import { blank, maskOf } from './mask';

/** Undefined: the build decides. */
export type Truth = boolean | undefined;

interface Branch extends Span {
  readonly holds: Truth;
}

interface Group {
  readonly branches: Branch[];
  current: { readonly start: number; readonly holds: Truth };
}

/** The masked text without its dead branches, and the branches that may or may not be compiled. */
export function liveCodeOf(source: string): { code: string; conditional: Span[] } {
  const { code, directives } = maskOf(source);
  const [dead, conditional]: Span[][] = [[], []];
  const symbols = new Map<string, Truth>();
  const evaluate = (condition: string): Truth =>
    truthOf(
      parse(condition, condition, { start: 0, end: condition.length }, (parser) => parser.expression()),
      symbols,
    );
  const groups: Group[] = [];
  for (const { start, end } of directives) {
    const [, keyword, rest = ''] = /^#\s*(\w*)([^/]*)/.exec(source.slice(start, end)) ?? [];
    const group = groups.at(-1);
    if (keyword === 'define' || keyword === 'undef') {
      symbols.set(rest.trim(), group ? undefined : keyword === 'define');
    } else if (keyword === 'if') {
      groups.push({ branches: [], current: { start: end, holds: evaluate(rest) } });
    } else if (group && ['elif', 'else', 'endif'].includes(keyword)) {
      group.branches.push({ ...group.current, end: start });
      group.current = { start: end, holds: keyword === 'else' || evaluate(rest) };
      if (keyword !== 'endif') continue;
      groups.pop();
      const live = liveBranches(code, group.branches);
      dead.push(...group.branches.filter((branch) => !live.includes(branch)));
      if (live.at(0)?.holds === undefined) conditional.push(...live);
    }
  }
  return { code: blank(code, dead), conditional };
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

function truthOf(condition: Expr | undefined, symbols: ReadonlyMap<string, Truth>): Truth {
  if (condition?.kind === 'bool') return condition.value;
  if (condition?.kind === 'name') return symbols.get(condition.name);
  if (condition?.kind === 'unary') return not(truthOf(condition.operand, symbols));
  if (condition?.kind !== 'binary') return undefined;
  const [left, right] = [truthOf(condition.left, symbols), truthOf(condition.right, symbols)];
  if (condition.operator === '&&') return and(left, right);
  if (condition.operator === '||') return or(left, right);
  return left === undefined || right === undefined ? undefined : (left === right) === (condition.operator === '==');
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
