// Does for a run of `if (tag == "…")` what a jump table does for a switch.
import { memoized } from '../../../model/groups';
import type { Expr, Statement, StatementOf } from '../../syntax/code/tree';
import type { Run } from '../run';
import { INDEXED_FROM } from '../limits';

type If = StatementOf<'if'>;

interface Comparison {
  readonly variable: string;
  readonly constant: string;
  readonly isExact: boolean;
}

interface Chain {
  readonly variable: string;
  readonly links: readonly If[];
  /** No link takes a StringComparison. */
  readonly isExact: boolean;
  /** The first link with each constant, which is in upper case unless the chain is exact. */
  readonly positions: ReadonlyMap<string, number>;
}

/** Beyond these, a culture may take other texts for equal. */
const PRINTABLE = /^[ -~]*$/;

/** The first of `if … else if …` that has to be tried. */
export function firstBranchFor(run: Run, first: If): If {
  const chain = first.otherwise?.kind === 'if' ? elseChainOf(first) : null;
  return chain ? chain.links[positionIn(run, chain)] : first;
}

/** How many statements from this one on are an `if` that cannot match. */
export function ifsToSkip(run: Run, body: readonly Statement[], at: number): number {
  const chain = body.length < INDEXED_FROM.cases ? undefined : runsIn(body).get(at);
  return chain ? positionIn(run, chain) : 0;
}

/** The last comparison is still made, as its note says that the value matched nothing. */
function positionIn(run: Run, { variable, links, positions, isExact }: Chain): number {
  const value = run.lookUp(variable)?.get(run);
  if (value?.kind !== 'string' || (!isExact && !PRINTABLE.test(value.value))) return 0;
  return (
    positions.get(isExact ? value.value : value.value.toUpperCase()) ?? (run.probe?.listsTags ? 0 : links.length - 1)
  );
}

const elseChainOf = memoized((first: If): Chain | null => {
  const links: Statement[] = [];
  for (let link: Statement | undefined = first; link?.kind === 'if'; link = link.otherwise) links.push(link);
  return chainAt(links, 0, () => true);
});

const runsIn = memoized((body: readonly Statement[]): ReadonlyMap<number, Chain> => {
  const chains = new Map<number, Chain>();
  for (let at = 0; at < body.length; at++) {
    const chain = chainAt(body, at, ({ otherwise }) => !otherwise);
    if (chain) chains.set(at, chain);
    at += chain ? chain.links.length - 1 : 0;
  }
  return chains;
});

function chainAt(statements: readonly Statement[], start: number, isLink: (link: If) => boolean): Chain | null {
  const links: If[] = [];
  const tests: Comparison[] = [];
  for (let at = start; at < statements.length; at++) {
    const link = statements[at];
    const test = link.kind === 'if' && isLink(link) ? comparisonIn(link.test) : undefined;
    if (link.kind !== 'if' || !test || test.variable !== (tests.at(0) ?? test).variable) break;
    links.push(link);
    tests.push(test);
  }
  if (links.length < INDEXED_FROM.cases) return null;
  const isExact = tests.every((test) => test.isExact);
  if (!isExact && !tests.every(({ constant }) => PRINTABLE.test(constant))) return null;
  const entries = tests.map(({ constant }, at) => [isExact ? constant : constant.toUpperCase(), at] as const);
  return { variable: tests[0].variable, links, isExact, positions: new Map(entries.reverse()) };
}

/** A variable and a literal, compared by `==`, `is`, `a.Equals(b)` or `string.Equals(a, b)`. */
function comparisonIn(test: Expr): Comparison | undefined {
  if (test.kind === 'binary' && test.operator === '==') return comparisonOf(test.left, test.right);
  if (test.kind === 'is' && test.pattern.kind === 'constant') return comparisonOf(test.operand, test.pattern.value);
  if (test.kind !== 'call' || test.target.kind !== 'member' || test.target.name !== 'Equals') return undefined;
  const { target } = test.target;
  const isStatic = target.kind === 'name' && /^[sS]tring$/.test(target.name);
  return comparisonOf(...(isStatic ? [] : [target]), ...test.args.map(({ value }) => value));
}

function comparisonOf(...operands: readonly Expr[]): Comparison | undefined {
  const [sides, way] = [operands.slice(0, 2), operands.at(2)];
  const [variable, constant] = [
    sides.find((each) => each.kind === 'name'),
    sides.find((each) => each.kind === 'string'),
  ];
  const isKnownWay =
    !way || (way.kind === 'member' && way.target.kind === 'name' && way.target.name === 'StringComparison');
  return variable?.kind === 'name' && constant?.kind === 'string' && isKnownWay && operands.length <= 3
    ? { variable: variable.name, constant: constant.value, isExact: !way }
    : undefined;
}
