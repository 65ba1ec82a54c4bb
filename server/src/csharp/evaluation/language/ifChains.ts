// Does for a run of `if (tag == "…")` what a jump table does for a switch.
import { memoized } from '../../../model/groups';
import type { Statement, StatementOf } from '../../syntax/code/tree';
import type { Run } from '../run';

type If = StatementOf<'if'>;

interface Chain {
  readonly variable: string;
  readonly links: readonly If[];
  /** The first link with each constant. */
  readonly positions: ReadonlyMap<string, number>;
}

/** A shorter chain is gone through. */
const FEWEST_LINKS = 8;

/** The first of `if … else if …` that has to be tried. */
export function firstBranchFor(run: Run, first: If): If {
  const chain = first.otherwise?.kind === 'if' ? elseChainOf(first) : null;
  return chain ? chain.links[positionIn(run, chain)] : first;
}

/** How many statements from this one on are an `if` that cannot match. */
export function ifsToSkip(run: Run, body: readonly Statement[], at: number): number {
  const chain = body.length < FEWEST_LINKS ? undefined : runsIn(body).get(at);
  return chain ? positionIn(run, chain) : 0;
}

/** The last comparison is still made, as its note says that the value matched nothing. */
function positionIn(run: Run, { variable, links, positions }: Chain): number {
  const value = run.lookUp(variable)?.get(run);
  if (value?.kind !== 'string') return 0;
  return positions.get(value.value) ?? (run.probe?.listsTags ? 0 : links.length - 1);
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
  const positions = new Map<string, number>();
  let variable: string | undefined;
  for (let at = start; at < statements.length; at++) {
    const link = statements[at];
    if (link.kind !== 'if' || !isLink(link) || link.test.kind !== 'binary' || link.test.operator !== '==') break;
    const { left, right } = link.test;
    if (left.kind !== 'name' || right.kind !== 'string' || left.name !== (variable ??= left.name)) break;
    if (!positions.has(right.value)) positions.set(right.value, links.length);
    links.push(link);
  }
  return variable === undefined || links.length < FEWEST_LINKS ? null : { variable, links, positions };
}
