// A setting that cannot be told raises nothing that depends on it, and a handler that swallows errors leaves only losses.
import { withoutStyle } from '../../model/names';
import type { Handling } from '../../model/program';
import type { Plan } from '../plan/plan';
import type { Problem } from '../problem';

const ABOUT_MEMBERS: ReadonlySet<Problem['code']> = new Set([
  'unknown-member',
  'missing-member',
  'mismatched-hint',
  'duplicate-member',
  'unusable-type',
  'unmatched-shape',
  'ambiguous-shape',
]);
const PLACEHOLDER = /[$%{<#@]|__/;
const ABOUT_THE_TEXT: ReadonlySet<Problem['code']> = new Set(['syntax', 'limit-exceeded', 'invalid-type-map']);

/** False for a problem that may be none. It may soften the problem's effect. */
export function withinDoubts(problem: Problem, { settings, options }: Plan): boolean {
  if (ABOUT_THE_TEXT.has(problem.code)) return true;
  if (problem.code === 'unknown-member' && restatesConstant(problem)) return false;
  if (options.skipErrors && problem.effect === 'throws') problem.effect = 'loses';
  // Of an unknown reader we know only that a list or an object is no number.
  if (options.hintedOnly)
    return (
      problem.code === 'invalid-value' &&
      problem.type.kind === 'primitive' &&
      /^(?:bool|int|long|float|double)$/.test(problem.type.name) &&
      problem.tree.kind(problem.node) === 'array'
    );
  if (!settings || settings.doubts.size === 0) return true;
  if (settings.doubts.has('all') || settings.doubts.has('values')) return false;
  if (settings.doubts.has('scalars') && problem.code === 'invalid-value') return false;
  if (settings.doubts.has('hints') && 'choice' in problem) return false;
  if (!settings.doubts.has('members')) return true;
  return !ABOUT_MEMBERS.has(problem.code) && !(problem.code === 'missing-hint' && problem.effect !== 'throws');
}

/** False for a problem that the code may remove before the serializer meets it. */
export function survivesHandling(
  problem: Problem,
  { isPiecemeal, isRewritten, replaced = [], fillsInstance }: Handling,
): boolean {
  const { tree, node } = problem;
  if (problem.code === 'missing-hint' && fillsInstance && tree.parent(node) === 0) return false;
  const flaw = problem.code === 'syntax' ? problem.flaw : undefined;
  if (flaw)
    return (
      !isRewritten &&
      !(isPiecemeal && flaw.kind === 'trailing-content') &&
      !replaced.some((old) => tree.text.startsWith(old, flaw.start))
    );
  const isScalar = tree.kind(node) !== 'object' && tree.kind(node) !== 'array';
  const written = isScalar && (isRewritten || replaced.length > 0) ? tree.source(node) : '';
  // A hint whose assembly is replaced is still checked, under its alias.
  if (problem.code !== 'invalid-value' && problem.code !== 'by-code' && !PLACEHOLDER.test(written)) return true;
  return !(isRewritten && PLACEHOLDER.test(written)) && !replaced.some((old) => written.includes(old));
}

/** A member that always has the value which the file gives it loses nothing by being skipped. */
function restatesConstant({ tree, node, ignored, effect }: Problem & { code: 'unknown-member' }): boolean {
  const constant = ignored?.declaration.constant;
  return (
    effect !== 'throws' &&
    constant !== undefined &&
    withoutStyle(String(constant)) === withoutStyle(tree.content(node + 1))
  );
}

/** Filters in place, from a position on. */
export function keepProblems(problems: Problem[], first: number, isKept: (problem: Problem) => boolean): void {
  for (const problem of problems.splice(first)) if (isKept(problem)) problems.push(problem);
}
