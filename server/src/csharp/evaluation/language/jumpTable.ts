// Takes a switch, or a run of `if (tag == "…")`, straight to the case that can match, so that a converter with a
// thousand cases is no slower than one with ten.
import { cached, memoized } from '../../../model/groups';
import { SlipIndex } from '../../../model/slips';
import type { Expr, Label, Statement, StatementOf } from '../../syntax/code/tree';
import type { Codebase } from '../codebase';
import { INDEXED_FROM } from '../limits';
import type { Run } from '../run';
import { text, type Value } from '../values/values';
import { noteNearMisses } from './comparisons';
import { typeNamedBy } from './patterns';

type If = StatementOf<'if'>;

interface JumpTable {
  /** The first case with each constant, whatever its letter case. */
  readonly cases: Map<string, number>;
  readonly spellings: string[];
  /** How many cases at the start have nothing but constants. */
  plain: number;
}

const tablesOf = memoized<Codebase, WeakMap<object, JumpTable>>(() => new WeakMap());
const slipsIn = memoized(({ spellings }: JumpTable) => new SlipIndex(spellings));

/** The first of the arms or sections that has to be tried: those before it cannot match. */
export function firstCaseFor(run: Run, value: Value, cases: readonly (Label | { labels: readonly Label[] })[]): number {
  const constantOf = ({ pattern }: Label): Value | undefined =>
    pattern?.kind === 'constant' && !typeNamedBy(run, pattern.value) ? run.evaluate(pattern.value) : undefined;
  return firstAmong(run, value, cases, (each) => ('labels' in each ? each.labels : [each]).map(constantOf));
}

/** The same for `if … else if …`. */
export function firstBranchFor(run: Run, first: If): If {
  return first.otherwise?.kind === 'if' ? elseChainOf(first)[firstIfAmong(run, elseChainOf(first))] : first;
}

/** How many statements from this one on are an `if` that cannot match. */
export function ifsToSkip(run: Run, body: readonly Statement[], at: number): number {
  const links = body.length < INDEXED_FROM.cases ? undefined : runsIn(body).get(at);
  return links ? firstIfAmong(run, links) : 0;
}

function firstIfAmong(run: Run, links: readonly If[]): number {
  const [name] = (links.length >= INDEXED_FROM.cases && comparisonIn(links[0].test)) || [];
  const value = name === undefined ? undefined : run.lookUp(name)?.get(run);
  if (value?.kind !== 'string') return 0;
  return firstAmong(run, value, links, ({ test }) => {
    const [variable, constant = ''] = comparisonIn(test) ?? [];
    return [variable === name ? text(constant) : undefined];
  });
}

function firstAmong<Case>(
  run: Run,
  value: Value,
  all: readonly Case[],
  constantsOf: (each: Case) => (Value | undefined)[],
): number {
  const key = keyOf(value);
  if (key === undefined || all.length < INDEXED_FROM.cases) return 0;
  const table = cached(tablesOf(run.codebase), all, () => {
    const made: JumpTable = { cases: new Map(), spellings: [], plain: 0 };
    for (; made.plain < all.length; made.plain++)
      for (const own of constantsOf(all[made.plain]).map(keyOf)) {
        if (own === undefined) return made;
        cached(made.cases, own.toUpperCase(), () => made.plain);
        made.spellings.push(own);
      }
    return made;
  });
  const position = table.cases.get(key.toUpperCase());
  if (position !== undefined) return position;
  noteNearMisses(run, value, slipsIn(table));
  // The last comparison is still made, as its note says that the value matched nothing.
  return run.probe?.listsTags ? 0 : Math.max(0, table.plain - 1);
}

function keyOf(value: Value | undefined): string | undefined {
  return value?.kind === 'string' || value?.kind === 'integer' || value?.kind === 'enum'
    ? String(value.value)
    : undefined;
}

const elseChainOf = memoized((first: If): If[] => {
  const links: If[] = [];
  for (let link: Statement | undefined = first; link?.kind === 'if'; link = link.otherwise) links.push(link);
  return links;
});

/** By where each begins. */
const runsIn = memoized((body: readonly Statement[]): ReadonlyMap<number, If[]> => {
  const runs = new Map<number, If[]>();
  let start = 0;
  for (const [at, each] of body.entries())
    if (each.kind === 'if' && !each.otherwise && comparisonIn(each.test)) cached(runs, start, () => []).push(each);
    else start = at + 1;
  return runs;
});

/** A variable and a literal, compared by `==`, `is` or `Equals`. A culture may take other texts for equal. */
function comparisonIn(test: Expr): [variable: string, constant: string] | undefined {
  const sides: Expr[] = [];
  if (test.kind === 'binary' && test.operator === '==') sides.push(test.left, test.right);
  if (test.kind === 'is' && test.pattern.kind === 'constant') sides.push(test.operand, test.pattern.value);
  if (test.kind === 'call' && test.target.kind === 'member' && test.target.name === 'Equals')
    sides.push(test.target.target, ...test.args.map(({ value }) => value));
  const isMere = (side: Expr): boolean => 'name' in side && /^(?:[sS]tring|Ordinal(?:IgnoreCase)?)$/.test(side.name);
  const compared = sides.filter((side) => !isMere(side));
  const variable = compared.find((side) => side.kind === 'name');
  const constant = compared.find((side) => side.kind === 'string');
  return compared.length === 2 && variable && constant ? [variable.name, constant.value] : undefined;
}
