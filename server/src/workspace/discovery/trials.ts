// Tries loads on files.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached } from '../../model/groups';
import type { Load } from '../../model/program';
import { named } from '../../model/typeExpression';
import type { Binding } from '../../resolver/analysis';
import { coverageOf, fitOf, qualityOf, type Fit } from '../../resolver/fit';
import type { Place } from '../../resolver/plan/place';
import type { DocumentEntry } from '../../typemap/typeMap';
import type { LinkedProject } from '../linkedProject';
import { resolveWith } from '../resolveFile';
import type { DataFile } from './dataFiles';

export interface Trial extends Fit {
  readonly binding: Binding;
}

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

  constructor(readonly project: LinkedProject) {}

  bindingOf(load: Load): Binding {
    return this.project.bind(BLANK_ENTRY, load, false, true);
  }

  of(file: DataFile, binding: Binding): Trial {
    return cached(
      cached(this.made, file, () => new Map<Binding, Trial>()),
      binding,
      () => ({ ...fitOf(resolveWith(binding, file.uri, file.tree)), binding }),
    );
  }

  /** A quick look at the outermost keys, which spares most trials. */
  mayFit({ tree }: DataFile, { plan, root, load }: Binding): boolean {
    return load?.script !== undefined || mayStandIn(tree, 0, plan.rootScope.placeFor(root), 0);
  }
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
    .slice(0, 40)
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
