// Tries loads on files.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import type { CodeReader, Load, TypeName } from '../../model/program';
import { named } from '../../model/typeExpression';
import type { ClassType } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { coverageOf, fitOf, qualityOf, type Fit } from '../../resolver/fit';
import type { Place } from '../../resolver/plan/place';
import { linkName } from '../../resolver/plan/programTypes';
import { memberNamesOf } from '../../resolver/plan/tagIndex';
import type { DocumentEntry } from '../../typemap/typeMap';
import type { LinkedProject } from '../maps/linkedProject';
import { decodedPath, resolveWith } from '../resolveFile';
import type { DataFile } from './dataFiles';

export interface Trial extends Fit {
  readonly binding: Binding;
  /** The load's own code could not be followed on the file. */
  readonly isLost?: boolean;
}

const NO_FIT: Fit = { read: 0, strange: 1, atTop: 0, chosen: 0, errors: 0 };
const MOST_KEYS = 40;
const MOST_SUBCLASSES = 300;
/** In steps of the evaluator. */
const MOST_WASTED = 30_000;
const MOST_WASTED_IN_ALL = 150_000;

export const BLANK_ENTRY: DocumentEntry = {
  index: -1,
  files: [],
  root: named('object'),
  at: '',
  knownTypes: [],
  serializer: 'generic',
  isSerializerStated: false,
  options: {},
};

export class Trials {
  private readonly made = new Map<DataFile, Map<Binding, Trial>>();
  private readonly wasted = new Map<Binding, number>();
  private wastedInAll = 0;
  private readonly outerKeys = new Map<DataFile, string[]>();
  private readonly familyMembers = new Map<ClassType, ReadonlySet<string>>();

  constructor(readonly project: LinkedProject) {}

  bindingOf(load: Load): Binding {
    return this.project.bind(BLANK_ENTRY, load, false, true);
  }

  of(file: DataFile, binding: Binding): Trial {
    return cached(
      cached(this.made, file, () => new Map<Binding, Trial>()),
      binding,
      () => {
        const script = binding.load?.script?.(decodedPath(file.uri));
        return script
          ? this.ofScript(file, binding, script)
          : { ...fitOf(resolveWith(binding, file.uri, file.tree)), binding };
      },
    );
  }

  /** Running a load's own code is costly, so it is no longer tried once it has long run in vain. */
  private ofScript(file: DataFile, binding: Binding, script: CodeReader): Trial {
    const wasted = this.wasted.get(binding);
    const limit = this.wastedInAll > MOST_WASTED_IN_ALL ? 0 : MOST_WASTED;
    if ((wasted ?? 0) > limit || (wasted === undefined && this.wastedInAll > 2 * MOST_WASTED_IN_ALL))
      return { ...NO_FIT, binding, isLost: true };
    const { steps = 0 } = script;
    const resolution = resolveWith(binding, file.uri, file.tree);
    // What is only presumed, where a script cannot be followed, does not speak for that script.
    const isUnfollowed = resolution.choices.first?.unchecked !== undefined && script.unchecked === undefined;
    const fit = isUnfollowed ? NO_FIT : fitOf(resolution);
    const isLost = fit.read + fit.chosen + fit.errors === 0;
    const spent = (script.steps ?? 0) - steps;
    this.wasted.set(binding, (wasted ?? 0) + (fitsWell(fit) ? -MOST_WASTED : spent));
    if (!fitsWell(fit)) this.wastedInAll += spent;
    return { ...fit, binding, isLost };
  }

  /** Asked only of a file with errors, as it costs an evaluation. */
  isSkipped(file: DataFile, load: Load | undefined): boolean {
    return (
      load?.skips !== undefined &&
      load.paths.length > 0 &&
      this.of(file, this.bindingOf(load)).errors > 0 &&
      load.skips(decodedPath(file.uri))
    );
  }

  /** A quick look at the outermost keys, which spares most trials. */
  mayFit(file: DataFile, binding: Binding): boolean {
    const { plan, root, load } = binding;
    if (load?.script) return this.promiseOf(file, binding) > 0;
    return mayStandIn(file.tree, 0, plan.rootScope.placeFor(root), 0);
  }

  /** Where a converter reads the root: how many of a file's outer keys are members of it or of its subclasses. */
  membersIn(file: DataFile, { plan, root }: Binding): number | undefined {
    const place = plan.rootScope.placeFor(root);
    const { type, converter } = root.kind === 'list' && !place.converter ? place.itemPlace(root.element) : place;
    if (!converter || type.kind !== 'class') return undefined;
    const names = cached(this.familyMembers, type, () => {
      const family = [type, ...plan.model.subtypesOf(type).slice(0, MOST_SUBCLASSES)];
      return new Set(family.flatMap((each) => (each.kind === 'class' ? [...memberNamesOf(each)] : [])));
    });
    return cached(this.outerKeys, file, () => outerKeysOf(file.tree)).filter((key) => names.has(key)).length;
  }

  /** How many of a file's outer keys a script names or has a class for. */
  promiseOf(file: DataFile, { plan, load }: Binding): number {
    const keys = cached(this.outerKeys, file, () => outerKeysOf(file.tree));
    const words = load?.words?.();
    const fits = (name: TypeName): boolean =>
      mayStandIn(file.tree, 0, plan.rootScope.placeFor(linkName(plan.model, name)), 0);
    return load?.wholeRoots?.some(fits) ? keys.length + 1 : keys.filter((key) => words?.has(key)).length;
  }
}

/** Those of the root; where it is a list, or a table by id, those of its first item too. */
function outerKeysOf(tree: JsonTree): string[] {
  const own = tree.kind(0) === 'object' ? tree.keys(0) : [];
  const items = tree.kind(0) === 'array' ? tree.elements(0) : own.map((key) => key + 1);
  const inner = items.length > 0 && items.every((item) => tree.kind(item) === 'object') ? tree.keys(items[0]) : [];
  return [...own.slice(0, MOST_KEYS), ...inner.slice(0, MOST_KEYS)].map((key) => withoutStyle(tree.content(key)));
}

function mayStandIn(tree: JsonTree, node: JsonNode, place: Place, depth: number): boolean {
  const { type, plan } = place;
  const kind = tree.kind(node);
  if (depth > 3 || (kind !== 'object' && kind !== 'array') || tree.after(node) === node + 1) return false;
  if (place.converter) return place.code !== undefined && place.code.unchecked === undefined;
  const hasHint =
    kind === 'object' && place.readsHints && place.selector.keys.some((key) => tree.findKey(node, key) !== NO_NODE);
  if (type.kind === 'list')
    return kind === 'array'
      ? mayStandIn(tree, node + 1, place.itemPlace(type.element), depth + 1)
      : tree.findKey(node, '$values') !== NO_NODE;
  if (type.kind === 'dictionary')
    return kind === 'array'
      ? !plan.options.simpleDictionaries
      : mayStandIn(tree, (tree.keys(node).at(-1) ?? node) + 1, place.itemPlace(type.value), depth + 1);
  if (type.kind !== 'class' || kind !== 'object' || hasHint) return hasHint;
  const keys = tree
    .keys(node)
    .slice(0, MOST_KEYS)
    .map((key) => tree.content(key))
    .filter((name) => !name.startsWith('$'));
  return place.selector.by !== 'hint' || keys.filter((name) => plan.findMember(type, name)).length * 2 >= keys.length;
}

/** Enough to believe a root that nothing but the fit speaks for. */
export function fitsWell(fit: Fit): boolean {
  const isTelling = fit.read >= 4 || (fit.chosen > 0 && fit.read >= 1) || (fit.read >= 2 && fit.strange === 0);
  return isTelling && fit.atTop >= 0.6 && coverageOf(fit) >= (fit.chosen > 0 ? 0.6 : 0.75);
}

/** Enough not to doubt a root that the path speaks for. */
export function fitsSomewhat(fit: Fit): boolean {
  return fit.read + fit.strange === 0 ? fit.errors === 0 : fit.atTop >= 0.4 && fit.read > 0;
}

export function bestOf(trials: readonly Trial[]): Trial | undefined {
  return trials.toSorted((a, b) => qualityOf(b) - qualityOf(a)).at(0);
}
