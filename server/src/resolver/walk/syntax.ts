// Which of a text's departures from strict JSON matter to the serializer.
import type { FlawKind, JsonTree, SyntaxFlaw } from '../../json/tree';
import { limits } from '../../model/limits';
import type { Type } from '../../model/types';
import type { Effect } from '../../serializers/values/valueRules';
import { READING_LIMITS } from '../../serializers/limits';
import type { Plan } from '../plan/plan';
import type { Resolution } from '../resolution';

const DERAILING: readonly (FlawKind | undefined)[] = ['comment', 'bare-key', 'single-quotes', 'trailing-comma'];

/** False when the tree is too deep to walk. `nesting` is the depth that surrounds an embedded tree. */
export function checkSyntax({ tree, plan, problems }: Resolution, nesting: number): boolean {
  const pastLimit = tree.firstAtDepth.at(Math.max(0, limits.nesting - nesting));
  const pastMaxDepth = tree.firstAtDepth.at(plan.options.maxDepth);
  if (pastMaxDepth !== undefined)
    problems.push({ code: 'syntax', tree, node: pastMaxDepth, effect: 'throws', flaw: undefined });
  if (pastLimit !== undefined) {
    problems.push({ code: 'limit-exceeded', tree, node: pastLimit, effect: 'unsure', limit: 'nesting' });
    return false;
  }
  let reported = 0;
  let fatal: SyntaxFlaw | undefined;
  for (const flaw of tree.flaws) {
    const effect = effectOf(flaw, tree, plan);
    if (effect === 'harmless' || (fatal && followsFrom(fatal, flaw, tree))) continue;
    if (effect === 'throws') fatal = flaw;
    problems.push({ code: 'syntax', tree, node: tree.nodeAt(flaw.start), effect, flaw });
    if (++reported === READING_LIMITS.flaws) break;
  }
  return true;
}

/** One slip often shows as several kinds of flaw on its line. */
function followsFrom(first: SyntaxFlaw, flaw: SyntaxFlaw, tree: JsonTree): boolean {
  const [from, to] = [Math.min(first.start, flaw.start), Math.max(first.start, flaw.start)];
  const isNear = to - from <= READING_LIMITS.nearFlaws && !tree.text.slice(from, to).includes('\n');
  return isNear && flaw.kind !== first.kind && first.kind !== 'comment' && first.kind !== 'trailing-comma';
}

/** Whether the first flaw keeps the serializer from the root. */
export function isRootHidden({ tree, plan, problems }: Resolution, root: Type): boolean {
  const first = problems.at(0);
  const effect = first?.code === 'syntax' && first.flaw && plan.serializer.quirks.hidesRoot?.(first.flaw, tree, root);
  if (first && effect) first.effect = effect;
  return Boolean(effect);
}

/** Where the flaws start that the serializer refuses, or may. A value there needs no second diagnostic. */
export function refusedOffsets(tree: JsonTree, plan: Plan): Set<number> {
  return new Set(
    tree.flaws.filter((flaw) => ['throws', 'unsure'].includes(effectOf(flaw, tree, plan))).map((flaw) => flaw.start),
  );
}

function effectOf(flaw: SyntaxFlaw, tree: JsonTree, { serializer, options }: Plan): Effect {
  if (flaw.kind === 'comment' && options.comments) return 'harmless';
  if (flaw.kind === 'trailing-comma' && !options.trailingCommas) return 'throws';
  if (flaw.kind === 'trailing-content' && options.trailingText) return 'loses';
  const rule = serializer.syntax[flaw.kind] ?? (flaw.kind === 'trailing-comma' ? 'harmless' : 'throws');
  return typeof rule === 'string' ? rule : rule(tree.text.slice(flaw.start, flaw.end), tree, flaw);
}

/** After a flaw that makes it lose its place, the serializer may never get to what would otherwise throw. */
export function dropDoubtfulErrors({ tree, problems }: Resolution): void {
  const slip = problems.find(
    (problem) =>
      problem.code === 'syntax' &&
      problem.effect === 'loses' &&
      problem.tree === tree &&
      DERAILING.includes(problem.flaw?.kind),
  );
  if (slip?.code !== 'syntax' || !slip.flaw || tree.roots.length > 1) return;
  const { start } = slip.flaw;
  const kept = problems.filter(
    (each) => each.effect !== 'throws' || each.code === 'syntax' || each.tree !== tree || tree.start(each.node) < start,
  );
  problems.length = 0;
  for (const problem of kept) problems.push(problem);
}
