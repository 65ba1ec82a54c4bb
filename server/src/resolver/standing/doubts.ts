// Which unknown a problem depends on. A doubt reaches no further than its cause.
import { withoutStyle } from '../../model/names';
import type { Handling } from '../../model/program';
import { underlying, type Type } from '../../model/types';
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
const ABOUT_THE_TEXT: ReadonlySet<Problem['code']> = new Set(['syntax', 'limit-exceeded', 'invalid-type-map']);

export const NO_LOAD = 'no code was found that loads the file';
export const REWRITTEN = 'the program changes the text before it reads it';

/** Notes the unknown setting that a problem depends on. False for one that is none. It may soften the effect. */
export function weighSettings(problem: Problem, plan: Plan): boolean {
  if (ABOUT_THE_TEXT.has(problem.code)) return true;
  if (problem.code === 'unknown-member' && restatesConstant(problem)) return false;
  if (plan.options.skipErrors && problem.effect === 'throws') problem.effect = 'loses';
  problem.unknown ??= doubtAboutValues(plan) ?? narrowDoubt(problem, plan);
  return true;
}

/** Why no value that is read with this plan is checked. */
export function doubtAboutValues({ settings, options }: Plan): string | undefined {
  return options.hintedOnly ? NO_LOAD : (settings?.doubts.get('all') ?? settings?.doubts.get('values'));
}

function narrowDoubt(problem: Problem, { settings }: Plan): string | undefined {
  if (!settings?.doubts.size) return undefined;
  const isAboutKeys =
    ABOUT_MEMBERS.has(problem.code) || (problem.code === 'missing-hint' && problem.effect !== 'throws');
  return (
    (isAboutKeys ? settings.doubts.get('members') : undefined) ??
    ('choice' in problem ? settings.doubts.get('hints') : undefined) ??
    (problem.code === 'invalid-value' && isScalarType(problem.type) ? settings.doubts.get('scalars') : undefined)
  );
}

export function isScalarType(type: Type): boolean {
  return underlying(type).kind === 'primitive' || underlying(type).kind === 'enum';
}

/** The same for what the code does around the serializer. False for a problem that it may remove. */
export function weighHandling(
  problem: Problem,
  { isPiecemeal, isRewritten, replaced = [], fillsInstance }: Handling,
): boolean {
  const { tree, node } = problem;
  if (isRewritten && problem.code !== 'limit-exceeded') problem.unknown ??= REWRITTEN;
  if (problem.code === 'missing-hint' && fillsInstance && tree.parent(node) === 0) return false;
  const flaw = problem.code === 'syntax' ? problem.flaw : undefined;
  if (flaw)
    return (
      !(isPiecemeal && flaw.kind === 'trailing-content') &&
      !replaced.some((old) => tree.text.startsWith(old, flaw.start))
    );
  if (replaced.length === 0 || tree.kind(node) === 'object' || tree.kind(node) === 'array') return true;
  // A hint whose assembly is replaced is still checked, under its alias.
  const isRespelt = problem.code === 'unknown-type' && problem.hint.wanted?.assembly !== undefined;
  const written = isRespelt ? tree.source(node).replace(/,.*/, '') : tree.source(node);
  return !replaced.some((old) => written.includes(old));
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
