// A call that names the type to read is a load even where the evaluation gave up before it got there.
import type { Entry } from '../evaluation/entries';
import type { Route } from '../evaluation/route';
import { nodesIn } from '../syntax/code/nodes';
import type { Expr } from '../syntax/code/tree';
import { maskedIn } from '../syntax/search';

const READS = /^(?:Deserialize\w*|(?:Read|Get)FromJsonAsync|ReadAsAsync)$/;

/** For each such call, the method with that call for its body. Its locals are then unknown. */
export function unreachedCalls(entry: Entry, reached: ReadonlySet<Expr>, route: Route): Entry[] {
  const { found } = entry;
  const { member, file } = found;
  const { code } = member;
  if (!code?.body || !/>\s*\(/.test(maskedIn(file, code.body))) return [];
  const nodes = [...nodesIn(member)];
  const lambdas = nodes.filter(({ kind }) => kind === 'lambda');
  return nodes.flatMap((call) => {
    if (call.kind !== 'call' || reached.has(call)) return [];
    const { target, start, end } = call;
    const isNamed = (target.kind === 'name' || target.kind === 'member') && target.typeArgs.length > 0;
    if (!isNamed || !(READS.test(target.name) || route.named.has(target.name))) return [];
    const body = { kind: 'expression', value: call, start, end } as const;
    const isInLambda = lambdas.some((lambda) => lambda.start <= start && end <= lambda.end);
    return [
      { ...entry, isInLambda, found: { ...found, member: { ...member, code: { ...code, body, isIterator: false } } } },
    ];
  });
}
