// Says which load reads which file: by its path where that is known, else by how well its root alone fits.
import { addToGroup, cached } from '../../model/groups';
import { filesMatching } from '../../model/pathIndex';
import type { Load, PathPattern } from '../../model/program';
import type { Binding } from '../../resolver/analysis';
import { coverageOf, qualityOf } from '../../resolver/fit';
import { decodedPath } from '../resolveFile';
import type { DataFile } from './dataFiles';
import { bestOf, fitsSomewhat, fitsWell, type Trial, type Trials } from './trials';

/** `path`: a load names the file. `fit`: a load's root fits it. `parsed`: code parses it, and builds no class. */
export type Grounds = 'path' | 'fit' | 'parsed';

export interface Assignment {
  readonly binding: Binding;
  readonly grounds: Grounds;
}

/** A root that reads nothing in this many files of a folder is not tried on the rest. */
const MOST_MISSES = 100;
const MOST_SCRIPTS = 3;
/** Up to this many roots with a converter are all tried. Generated clients have hundreds. */
const MANY_CONVERTED = 24;
const MOST_CONVERTED = 6;
/** A test's sample that is named for its fault. */
const MEANT_TO_FAIL = /test.*(?:invalid|malformed|corrupt)/i;

/** `pause` lets a front end show progress and cancel. */
export async function assignLoads(
  trials: Trials,
  loads: readonly Load[],
  files: readonly DataFile[],
  pause: () => Promise<void>,
): Promise<Map<DataFile, Assignment>> {
  const assigned = new Map<DataFile, Assignment>();
  const lost = new Map<DataFile, Assignment>();
  const typed = loads.filter(
    (load) => !load.isRaw && (load.script || trials.bindingOf(load).root.kind !== 'unchecked'),
  );
  for (const kind of ['exact', 'listed', 'open'] as const) {
    const claims = new Map<DataFile, { binding: Binding; matched: number }[]>();
    for (const load of typed) {
      for (const path of load.paths.filter((each) => each.kind === kind)) {
        const left = filesAt(path, load, files).filter((file) => !assigned.has(file));
        for (const file of believed(trials, load, path, left).filter(
          (each) => kind === 'exact' || !trials.isSkipped(each, load),
        ))
          addToGroup(claims, file, { binding: trials.bindingOf(load), matched: lengthOfMatch(path, file) });
      }
      await pause();
    }
    for (const [file, rivals] of claims) {
      // Of those that fit alike, the first is taken.
      const bindings = rivals.sort((a, b) => b.matched - a.matched).map(({ binding }) => binding);
      const binding =
        new Set(bindings).size === 1 ? bindings[0] : bestOf(bindings.map((each) => trials.of(file, each)))?.binding;
      const isLost = binding?.load?.script && trials.of(file, binding).isLost;
      if (binding) (isLost ? lost : assigned).set(file, { binding, grounds: 'path' });
    }
  }
  const placed = new Set([...assigned.values()].map(({ binding }) => binding.load));
  // A load whose own file is here reads no other.
  const loose = typed.filter(
    (load) => !load.isExpectedToFail && !(placed.has(load) && load.paths.every(({ kind }) => kind === 'exact')),
  );
  await assignByFit(trials, distinct(loose.map((load) => trials.bindingOf(load))), files, assigned, pause);
  for (const [file, claim] of lost)
    if (!assigned.has(file) && (claim.binding.root.kind !== 'object' || claim.binding.load?.wholeRoots?.length))
      assigned.set(file, claim);
  for (const load of loads.filter(({ isRaw, isExpectedToFail }) => isRaw && !isExpectedToFail)) {
    for (const file of load.paths.filter(({ kind }) => kind !== 'open').flatMap((path) => filesAt(path, load, files)))
      if (!assigned.has(file)) assigned.set(file, { binding: trials.bindingOf(load), grounds: 'parsed' });
  }
  return assigned;
}

function distinct(bindings: readonly Binding[]): Binding[] {
  const seen = new Map<unknown, Set<unknown>>();
  return bindings.filter(({ plan, root, load }) => {
    const roots = seen.get(plan) ?? new Set();
    seen.set(plan, roots);
    // Of the callers that lead to one piece of reading code, the first stands for all.
    const key = load?.script ? `${load.origin.uri} ${load.origin.start} ${root.name}` : root;
    return !roots.has(key) && roots.add(key);
  });
}

function lengthOfMatch({ pattern }: PathPattern, { path }: DataFile): number {
  return pattern.exec(`/${path}`)?.[0].length ?? 0;
}

/** Of several files with one name, those that match most of the path, then those nearest to the code, then the shallowest. */
function filesAt(path: PathPattern, load: Load, files: readonly DataFile[]): DataFile[] {
  const { kind } = path;
  const matching = filesMatching(path, files);
  if (kind !== 'exact' || matching.length < 2) return matching;
  const folders = decodedPath(load.caller.uri).split('/');
  const nearness = ({ uri }: DataFile): number =>
    decodedPath(uri)
      .split('/')
      .findIndex((name, index) => name !== folders[index]);
  const greatest = (among: readonly DataFile[], measure: (file: DataFile) => number): DataFile[] => {
    const most = Math.max(...among.map(measure));
    return among.filter((file) => measure(file) === most);
  };
  const longest = greatest(matching, (file) => lengthOfMatch(path, file));
  return greatest(greatest(longest, nearness), (file) => -file.path.split('/').length);
}

/** The less a path says, the better the files must fit. */
function believed(
  trials: Trials,
  load: Load,
  { kind, isBare, text }: PathPattern,
  files: readonly DataFile[],
): readonly DataFile[] {
  // What is made of a file's text need not have its shape.
  const isSure = kind === 'exact' && !load.handling?.isRewritten;
  if (files.length === 0 || (isSure && !isBare)) return files;
  const binding = trials.bindingOf(load);
  const trialOf = (file: DataFile): Trial | undefined =>
    kind === 'exact' || (!isBare && !load.script) || trials.mayFit(file, binding)
      ? trials.of(file, binding)
      : undefined;
  const such = (holds: (trial: Trial) => boolean): DataFile[] =>
    files.filter((file) => [trialOf(file)].some((trial) => trial && holds(trial)));
  // A bare name that the code spells out, beside the code or alone of its kind, is meant.
  if (kind === 'exact')
    return isSure && files.length === 1 && !/^(?:config|settings|manifest|package|project|data|index)\./i.test(text)
      ? files
      : such(fitsSomewhat);
  if (isBare || /^\*\*\/\*\.\w+$/.test(text)) return [];
  if (kind === 'listed')
    return such(fitsSomewhat).length * 2 >= files.length
      ? files.filter((file) =>
          [trialOf(file)].some((trial) => !trial || files.length < 8 || fitsSomewhat(trial) || trial.read === 0),
        )
      : such((trial) => fitsWell(trial) && trial.errors === 0);
  const good = such((trial) => (fitsWell(trial) || (trial.read > 0 && trial.strange === 0)) && trial.errors === 0);
  return good.length * 2 >= files.length ? such((trial) => fitsSomewhat(trial) && coverageOf(trial) >= 0.5) : [];
}

async function assignByFit(
  trials: Trials,
  bindings: readonly Binding[],
  files: readonly DataFile[],
  assigned: Map<DataFile, Assignment>,
  pause: () => Promise<void>,
): Promise<void> {
  const doubtful = new Map<DataFile, Trial[]>();
  const missesByKind = new Map<string, Map<Binding, number>>();
  const neighbours = new Map<string, DataFile[]>();
  const kindOf = ({ path }: DataFile): string => path.replace(/[^/]*?(\.[^./]*)?$/, '*$1');
  for (const file of files) {
    addToGroup(neighbours, kindOf(file), file);
    if (assigned.has(file)) continue;
    const misses = cached(missesByKind, kindOf(file), () => new Map<Binding, number>());
    const open = bindings.filter((binding) => (misses.get(binding) ?? 0) < MOST_MISSES);
    const tried = worthTrying(trials, file, open).map((binding) => trials.of(file, binding));
    for (const trial of tried) {
      const isHit = trial.binding.load?.script ? fitsWell(trial) : trial.read + trial.chosen > 0;
      misses.set(trial.binding, isHit ? -Infinity : (misses.get(trial.binding) ?? 0) + 1);
    }
    const best = bestOf(tried.filter((trial) => fitsWell(trial) && trial.errors === 0));
    const isOutdone = best && tried.some((trial) => qualityOf({ ...trial, errors: 0 }) > 2 * qualityOf(best) + 4);
    if (best && !isOutdone && isAlone(best, tried)) assigned.set(file, { binding: best.binding, grounds: 'fit' });
    else doubtful.set(file, tried);
    await pause();
  }
  // A file with faults goes with its neighbours, where they all agree and are the greater part.
  const agreed = new Map<string, string>();
  const byNeighbours = [...doubtful].flatMap(([file, tried]) => {
    if (MEANT_TO_FAIL.test(file.path)) return [];
    const root = cached(agreed, kindOf(file), () => {
      const all = neighbours.get(kindOf(file)) ?? [];
      const roots = all.flatMap((each) => assigned.get(each)?.binding.root.name ?? []);
      return new Set(roots).size === 1 && roots.length * 2 >= all.length ? roots[0] : '';
    });
    const best = bestOf(
      tried.filter(
        (trial) =>
          trial.binding.root.name === root &&
          trial.atTop >= 0.75 &&
          coverageOf(trial) >= 0.7 &&
          !trials.isSkipped(file, trial.binding.load),
      ),
    );
    return best ? [[file, best.binding] as const] : [];
  });
  for (const [file, binding] of byNeighbours) assigned.set(file, { binding, grounds: 'fit' });
}

/** Running code costs far more than a walk, so of the roots that code reads only the likeliest are tried. */
function worthTrying(trials: Trials, file: DataFile, bindings: readonly Binding[]): Binding[] {
  const likeliest = (among: readonly Binding[], promiseOf: (binding: Binding) => number, most: number): Binding[] =>
    among
      .map((binding) => ({ binding, promise: promiseOf(binding) }))
      .filter(({ promise }) => promise > 0)
      .sort((a, b) => b.promise - a.promise)
      .slice(0, most)
      .map(({ binding }) => binding);
  const scripts = bindings.filter(({ load }) => load?.script);
  const plain = bindings.filter((binding) => !binding.load?.script && trials.mayFit(file, binding));
  const converted = plain.filter((binding) => trials.membersIn(file, binding) !== undefined);
  const kept = new Set(
    converted.length <= MANY_CONVERTED
      ? converted
      : likeliest(converted, (each) => trials.membersIn(file, each) ?? 0, MOST_CONVERTED),
  );
  return [
    ...plain.filter((binding) => kept.has(binding) || trials.membersIn(file, binding) === undefined),
    ...likeliest(scripts, (binding) => trials.promiseOf(file, binding), MOST_SCRIPTS),
  ];
}

/** A few common keys fit many classes, and then none is more than a guess. */
function isAlone(best: Trial, tried: readonly Trial[]): boolean {
  return (
    best.chosen > 0 ||
    best.read >= 6 ||
    tried.every((trial) => trial.binding.root.name === best.binding.root.name || qualityOf(trial) < qualityOf(best))
  );
}
