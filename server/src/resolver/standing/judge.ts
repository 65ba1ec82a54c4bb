// Says how sure each problem is: proven, likely, or open and so not shown.
import { isBroken } from '../../json/tree';
import { cached } from '../../model/groups';
import { nearestForeignName, nearestMemberName } from '../../model/memberIndex';
import type { Severity } from '../../model/ruleCodes';
import type { Effect } from '../../serializers/values/valueRules';
import { fitOf, isFirm } from '../fit';
import type { Problem } from '../problem';
import type { Resolution } from '../resolution';
import { keepProblems } from './doubts';
import { odditiesIn } from './oddities';
import { isRare } from './peers';
import { Slips, type Slot } from './slips';

export type Standing = 'proven' | 'likely';

/** Nothing but the file's fit speaks for its root. */
export interface Inference {
  readonly reason: string;
  /** A load or the user's map says which serializer reads that root, and how. */
  readonly knowsSettings: boolean;
  /** What the load reads never lies in a file, so no code that we cannot see is needed to explain this one. */
  readonly isSample?: boolean;
}

const PROVEN: Readonly<Record<Effect, Severity>> = {
  throws: 'error',
  loses: 'warning',
  harmless: 'information',
  unsure: 'information',
};

export function severityOf(effect: Effect, standing: Standing): Severity {
  return standing === 'likely' && effect !== 'harmless' ? 'warning' : PROVEN[effect];
}

/** Of a problem that `judge` has kept. */
export function standingOf({ unknown }: Problem): Standing {
  return unknown === undefined ? 'proven' : 'likely';
}

/** Leaves the problems that are proven or likely. A likely one keeps its `unknown`. */
export function judge(resolution: Resolution, inference?: Inference): void {
  const { problems } = resolution;
  const slips = new Slips(resolution);
  // What code has looked for in vain tells what a key that it drops was meant to be.
  const missed = new Map(problems.flatMap((each) => (each.slip ? [[placeOf(each), each.slip]] : [])));
  for (const problem of missed.size > 0 ? problems : []) problem.slip ??= missed.get(placeOf(problem));
  if (inference) weighInference(resolution, slips, inference);
  for (const oddity of odditiesIn(resolution)) problems.push(oddity);
  const proven = problems.filter(isProvenFault);
  const marked = new Set(proven.map(placeOf));
  // A key that is missing may be there, misspelt.
  for (const problem of proven.length < problems.length ? proven : [])
    if (problem.tree.kind(problem.node) === 'object') marked.add(placeOf({ ...problem, ...slips.in(problem) }));
  keepProblems(problems, 0, (problem) => {
    // A fallback loses nothing that we know of, unless it is there by a slip.
    if (problem.code === 'unknown-type' && problem.effect === 'harmless' && slips.in(problem)) {
      problem.effect = 'loses';
      problem.unknown ??= `the program may be meant to read it as its fallback, ${problem.choice.type?.shortName}`;
    }
    const isUnsure = problem.effect === 'unsure';
    if (problem.unknown === undefined && !isUnsure) return true;
    const slip = problem.effect === 'harmless' ? undefined : slips.in(problem);
    const isLikely = slip !== undefined || (inference?.knowsSettings === true && problem.unknown === inference.reason);
    if (!isLikely) {
      // That a name leads out of sight is itself a fact.
      const isFact = isUnsure && (problem.code === 'by-code' || problem.unknown === undefined);
      if (isFact) problem.unknown = undefined;
      return isFact;
    }
    problem.unknown ??= ('choice' in problem && problem.choice.unchecked) || 'code may add more known types';
    if (slip) Object.assign(problem, { slip, node: slip.node });
    return !marked.has(placeOf(problem)) && Boolean(marked.add(placeOf(problem)));
  });
  keepProblems(
    problems,
    0,
    (each) => each.effect !== 'unsure' || each.slip !== undefined || !marked.has(placeOf(each)),
  );
}

function isProvenFault({ unknown, effect }: Problem): boolean {
  return unknown === undefined && (effect === 'throws' || effect === 'loses');
}

function placeOf({ tree, node }: Problem): string {
  return `${tree.host?.node} ${node}`;
}

/** A firm fit proves what stands out. Of the rest, what is rare in its place is likely. */
function weighInference(resolution: Resolution, slips: Slips, { reason, knowsSettings, isSample }: Inference): void {
  const { problems } = resolution;
  demoteSpareKeys(resolution);
  const faults = problems.filter((each) => isProvenFault(each) && !(each.code === 'syntax' && isBroken(each.flaw)));
  if (faults.length === 0) return;
  const fit = fitOf(resolution);
  const isSure = isFirm(fit);
  const counts = new Map<Slot, { wrong: number }>();
  const countOf = ({ tree, node }: Problem): { wrong: number } =>
    cached(counts, slips.slotOf(tree, node), () => ({ wrong: 0 }));
  for (const problem of faults) countOf(problem).wrong++;
  const open = new Set<Problem>();
  for (const problem of faults) {
    const slip = slips.in(problem);
    const isMisspeltTag = slip?.meant !== undefined && (problem.code === 'unknown-type' || problem.code === 'by-code');
    if (slip && knowsSettings && (isSure || isMisspeltTag)) continue;
    problem.unknown = reason;
    const { wrong } = countOf(problem);
    const right = slips.slotOf(problem.tree, problem.node).size - wrong;
    const isAboutTag = 'choice' in problem || (problem.code === 'by-code' && !problem.isKey && problem.step.test);
    const isOdd = isAboutTag ? isRare(wrong, Math.min(right, fit.chosen)) : isSure && isRare(wrong, right);
    // Objects that say that they are of another class speak against the root.
    const isMeant = isSample === true && problem.code !== 'incompatible-type';
    if (!slip && !isOdd && !isMeant) open.add(problem);
  }
  keepProblems(problems, 0, (problem) => !open.has(problem));
}

/** Where nobody has asked for a file to be checked, a key that resembles no member is no fault: programs often read only a part. */
export function demoteSpareKeys({ problems }: Resolution): void {
  for (const problem of problems) {
    const isKey = problem.code === 'unknown-member' ? !problem.ignored : problem.code === 'by-code' && problem.isKey;
    const owner = problem.code === 'unknown-member' ? problem.owner : problem.code === 'by-code' && problem.built;
    if (!isKey || !owner || owner.kind !== 'class' || problem.effect !== 'loses' || problem.slip) continue;
    const key = problem.tree.content(problem.node);
    if ((nearestMemberName(owner, key) ?? nearestForeignName(owner, key)) === undefined) problem.effect = 'harmless';
  }
}
