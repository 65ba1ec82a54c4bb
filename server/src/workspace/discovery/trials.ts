// Tries roots on a text, and says which of them the text alone speaks for.
import { replaceScalar } from '../../json/edits';
import { parseJson } from '../../json/parse';
import { applyEdits } from '../../json/textEdit';
import type { JsonTree } from '../../json/tree';
import type { Load } from '../../model/program';
import type { Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { byFit, fitOf, isFirm, NO_FIT, scoreOf, type Fit } from '../../resolver/fit';
import type { Resolution } from '../../resolver/resolution';
import { decodedPath, readWith } from '../../resolver/resolveWith';
import { Slips } from '../../resolver/standing/slips';
import { SERIALIZERS } from '../../serializers';
import type { LinkedProject } from '../maps/linkedProject';
import { rankArrivals } from './arrivals';
import { rootsNear, setUpsOf } from './classRoots';
import { bindingOf, bindingTo } from './entries';
import { BINDER_LIMITS } from './limits';
import { shortlist } from './shortlist';

export interface Text {
  readonly uri: string;
  readonly tree: JsonTree;
}

export interface Trial extends Fit {
  readonly binding: Binding;
}

/**
 * `path`: a load names the file. `fit`: the root of a load or of a map's entry fits it. `classes`: no load does, but a
 * class with hints or tags. `hints`: only some objects name a class. `parsed`: code parses it, and builds no class.
 */
export interface Bound {
  readonly binding: Binding;
  readonly grounds: 'path' | 'fit' | 'classes' | 'hints' | 'parsed';
}

/** Of the file as it would be without its slips, since a misspelt key or tag hides all that lies under it. */
export function trialOf({ uri, tree }: Text, binding: Binding, isEnough?: (fit: Fit) => boolean): Trial {
  const focus = tree.text.length > BINDER_LIMITS.sampledText ? 0 : undefined;
  const resolution = readWith(binding, uri, tree, focus);
  if (saysNothingOfRoot(resolution, binding, uri)) return { ...NO_FIT, binding };
  const [slips, words] = [new Slips(resolution), binding.load?.words?.()];
  const asWritten = fitOf(resolution, words);
  if (isEnough?.(asWritten)) return { ...asWritten, binding };
  const mendable = resolution.problems.flatMap((problem) => (problem.tree === tree && slips.in(problem)) || []);
  const meant = new Map(mendable.flatMap(({ node, meant }) => (meant === undefined ? [] : [[node, meant]])));
  if (meant.size === 0) return { ...asWritten, binding };
  const edits = [...meant].map(([node, word]) => replaceScalar(tree, node, word));
  const mended = parseJson(applyEdits(tree.text, edits), { lines: tree.roots.length > 1 });
  const fit = fitOf(readWith(binding, uri, mended, focus), words);
  return { ...fit, faults: fit.faults + new Set(meant.values()).size, binding };
}

/** What is presumed from tags alone, where the code that reads the root cannot be followed, would be under any root. */
function saysNothingOfRoot({ unchecked, choices }: Resolution, { load, root }: Binding, uri: string): boolean {
  const script = load?.script?.(decodedPath(uri));
  if (script && script.unchecked === undefined && unchecked.has(0)) return true;
  if (root.kind === 'object' || unchecked.size === 0) return false;
  const outermost = [...choices].find(({ type }) => type !== null)?.code;
  return outermost?.isGuess === true && outermost.place === undefined;
}

/** Best first. Of a base and a subclass that fit alike the base is, as it takes more files. */
export function rank(text: Text, bindings: readonly Binding[]): Trial[] {
  return shortlist(text.tree, bindings)
    .map((binding) => trialOf(text, binding))
    .sort((a, b) => byFit(a, b) || depthOf(a.binding.root) - depthOf(b.binding.root));
}

function depthOf(type: Type): number {
  return type.kind === 'class' ? type.ancestors.length : Math.max(0, ...type.args.map(depthOf));
}

export function isBelieved(fit: Fit): boolean {
  const { read, strange, other } = fit.top;
  return scoreOf(fit) >= BINDER_LIMITS.believedScore && read >= (read + strange + other) * BINDER_LIMITS.shareAtTop;
}

export function isAtOdds({ top: { read, strange } }: Fit): boolean {
  return read < (read + strange) * BINDER_LIMITS.shareAtTop;
}

/** The best root, if it has a margin over the next. A few common keys fit many classes. */
export function winnerOf([best, ...others]: readonly Trial[]): Trial | undefined {
  if (!best || !isBelieved(best)) return undefined;
  const next = others.find(({ binding }) => binding.root.name !== best.binding.root.name);
  return isFirm(best) || !next || scoreOf(next) < scoreOf(best) ? best : undefined;
}

export function buildsClasses(project: LinkedProject, load: Load): boolean {
  return !load.isRaw && (load.script !== undefined || bindingOf(project, load).root.kind !== 'unchecked');
}

/** One for each way of reading. Of the callers that lead to one piece of reading code, the first stands for all. */
export function candidatesAmong(project: LinkedProject, loads: readonly Load[]): Binding[] {
  const seen = new Map<unknown, Set<unknown>>();
  return loads
    .filter((load) => buildsClasses(project, load) && !load.isExpectedToFail)
    .map((load) => bindingOf(project, load))
    .filter(({ plan, root, load }) => {
      const roots = seen.get(plan) ?? new Set();
      seen.set(plan, roots);
      const key = load?.script ? `${load.origin.uri} ${load.origin.start} ${root.name}` : root;
      return !roots.has(key) && roots.add(key);
    });
}

/** The root that a load has, unless its fit is slight and a class with hints or tags explains much more. */
export function bestRoot(project: LinkedProject, text: Text, fitting: Trial | undefined): Bound | undefined {
  const ofLoads = winnerOf(rankArrivals(project, text, fitting)) ?? fitting;
  const isAhead = (own: Fit, other: Fit): boolean => scoreOf(own) > BINDER_LIMITS.classOverLoad * scoreOf(other);
  // A tag can suit another family by chance, so a firm fit stands only where reading its strange keys would not outdo it.
  const isSafe = (fit: Fit): boolean =>
    isFirm(fit) && !isAhead({ ...fit, read: fit.read + fit.strange, strange: 0 }, fit);
  const isSettled = ofLoads && (isSafe(ofLoads) || ofLoads.strange + ofLoads.top.other === 0);
  const ranked = isSettled ? [] : (project.program?.serializers ?? []).flatMap((id) => rankClasses(project, text, id));
  const own = winnerOf(ranked.filter(({ chosen }) => chosen > 0).sort(byFit));
  if (own && (!ofLoads || isAhead(own, ofLoads))) return { binding: own.binding, grounds: 'classes' };
  // Under a root that none of several hints suits, code that we do not see may translate them.
  const mayBeTranslated = ofLoads?.chosen === 0 && ofLoads.faults > 0 && !ofLoads.binding.load?.arrival;
  const hinted = mayBeTranslated ? byHintsAlone(project, text, 2) : undefined;
  return hinted ?? (ofLoads && { binding: ofLoads.binding, grounds: 'fit' });
}

/** The most promising class shows which settings suit the text, and the others are tried with those. */
function rankClasses(project: LinkedProject, text: Text, serializer: string): Trial[] {
  const plain = (root: string): Binding => bindingTo(project, root, serializer, {});
  const roots = rootsNear(text.tree, plain('object').plan, project.program);
  const [first] = shortlist(text.tree, roots.map(plain));
  const root = roots.find((each) => plain(each) === first);
  if (root === undefined) return [];
  const tried = setUpsOf(project, serializer).map((setUp) => ({ setUp, ...trialOf(text, setUp(root)) }));
  return rank(text, roots.map(tried.sort(byFit)[0].setUp));
}

/** Where no root fits. */
export function byHintsAlone(project: LinkedProject, text: Text, fewest = 1): Bound | undefined {
  const binding = bindingTo(project, 'object', SERIALIZERS[0].id, { hintedOnly: true, caseInsensitive: true });
  const isEnough = ({ chosen }: Fit): boolean => chosen >= fewest;
  return isEnough(trialOf(text, binding, isEnough)) ? { binding, grounds: 'hints' } : undefined;
}

/** For text that has no place in a folder, and so may be read by any load or any entry of the map. */
export function rankLoose(project: LinkedProject, text: Text): Trial[] {
  const mapped = project.map.documents.filter(({ at }) => at === '').map((entry) => project.bindingFor(entry));
  return rank(text, [...mapped, ...candidatesAmong(project, project.program?.loads ?? [])]);
}

/** For the user to choose from, so any class counts, and all that explain something are given. */
export function suggestRoots(project: LinkedProject, text: Text): Trial[] {
  const { plan, map } = project;
  const classes = rootsNear(text.tree, plan, project.program).map((root) =>
    bindingTo(project, root, plan.serializer.id, map.options),
  );
  const names = new Set<string>();
  return [...rankLoose(project, text), ...rank(text, classes)]
    .sort(byFit)
    .filter(({ read, binding: { root } }) => read > 0 && !names.has(root.name) && names.add(root.name));
}
