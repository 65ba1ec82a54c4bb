// Reads text that has no place in the workspace: as what fits it best, or as the type that the user names.
import type { JsonTree } from '../../json/tree';
import { nearest, simpleNameOf } from '../../model/names';
import type { Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { coverageOf, qualityOf } from '../../resolver/fit';
import { fitsWell, Trials, type Trial } from '../discovery/trials';
import { Unloaded } from '../discovery/unloaded';
import type { LinkedProject } from '../maps/linkedProject';
import { entryFor, readingFor, type Reading } from './reading';

/** What the user says that a text is. */
export interface Pick {
  /** A type expression, as a map writes it. */
  readonly root: string;
  /** By default, that of the code or map entry that reads this type. */
  readonly serializer?: string;
}

/** Best first, with one reading for each root. */
export function tryRoots(linked: LinkedProject, uri: string, tree: JsonTree): Trial[] {
  const trials = new Trials(linked);
  const file = { uri, path: '', tree };
  const loads = (linked.program?.loads ?? []).filter(({ isRaw, isExpectedToFail }) => !isRaw && !isExpectedToFail);
  const bindings = [
    ...linked.map.documents.filter(({ at }) => at === '').map((entry) => linked.bindingFor(entry)),
    ...loads.map((load) => trials.bindingOf(load)),
  ];
  const tried = distinct(bindings, ({ plan, root }, other) => plan === other.plan && root === other.root)
    .filter((binding) => binding.root.kind !== 'unchecked' && tree.size > 0 && trials.mayFit(file, binding))
    .map((binding) => trials.of(file, binding))
    .sort((a, b) => qualityOf(b) - qualityOf(a));
  return distinct(tried, (a, b) => a.binding.root.name === b.binding.root.name);
}

export function inferReading(projects: readonly LinkedProject[], uri: string, tree: JsonTree): Reading | undefined {
  if (tree.size === 0) return undefined;
  const [best, second] = projects
    .flatMap((linked) => tryRoots(linked, uri, tree).map((trial) => ({ ...trial, linked })))
    .sort((a, b) => qualityOf(b) - qualityOf(a));
  const isAlone = best && (!second || qualityOf(second) < qualityOf(best) || (best.chosen > 0 && best.errors === 0));
  if (isAlone && isConvincing(best)) return readingFor(best.linked, best.binding, 'fit');
  const file = { uri, path: '', tree };
  for (const grounds of ['classes', 'hints'] as const) {
    for (const linked of projects) {
      const unloaded = new Unloaded(new Trials(linked));
      const binding = grounds === 'classes' ? unloaded.rootFor(file) : unloaded.hintedFor(file);
      if (binding) return readingFor(linked, binding, grounds);
    }
  }
  return undefined;
}

/** In the first project that has the type. A string says why none has. */
export function pickedReading(
  projects: readonly LinkedProject[],
  { root, serializer }: Pick,
  uri: string,
  tree: JsonTree,
): Reading | string {
  let fault = 'There is no C# and no type map here.';
  for (const linked of projects) {
    const entry = entryFor(linked, root, serializer ?? linked.plan.serializer.id);
    if (!entry) return `"${root}" is not a type, such as Order or List<Order>.`;
    const type = linked.plan.model.link(entry.root);
    const missing = missingIn(type);
    if (!missing) return { linked, bindings: bindingsAs(linked, type, root, serializer, uri, tree), grounds: 'picked' };
    fault = whyMissing(missing.name, projects);
  }
  return fault;
}

function bindingsAs(
  linked: LinkedProject,
  type: Type,
  root: string,
  serializer: string | undefined,
  uri: string,
  tree: JsonTree,
): Binding[] {
  const { map, program, plan } = linked;
  const mapped = map.documents.find(
    (entry) =>
      entry.at === '' &&
      plan.model.link(entry.root) === type &&
      (serializer === undefined || linked.bindingFor(entry).plan.serializer.id === serializer),
  );
  if (mapped) return linked.bindingsFor(mapped);
  const used = [
    ...map.documents.map((entry) => linked.bindingFor(entry).plan.serializer.id),
    ...(program?.serializers ?? []),
  ];
  const ids = serializer !== undefined ? [serializer] : used.length > 0 ? [...new Set(used)] : [plan.serializer.id];
  const bindings = ids.flatMap((id) =>
    [entryFor(linked, root, id)].flatMap((entry) => (entry ? linked.bindingsFor(entry) : [])),
  );
  const loaded = bindings.filter(({ load }) => load);
  if (loaded.length > 0) return loaded;
  // No code reads this type by itself, as it is a part of something. The program's other settings are the best guess.
  const trials = new Trials(linked);
  const borrowed = distinct(program?.loads ?? [], (a, b) => a.settings === b.settings).flatMap((load) => {
    const entry =
      !load.isRaw && ids.includes(load.settings.serializer) && entryFor(linked, root, load.settings.serializer);
    return entry ? [linked.bind(entry, load, false, false)] : [];
  });
  const tried = [...borrowed, ...bindings].map((binding) => trials.of({ uri, path: '', tree }, binding));
  // By the keys that they read, as settings that drop a faulty key would also hide its error.
  return [tried.sort((a, b) => b.read - a.read || a.errors - b.errors)[0].binding];
}

/** There are no neighbours to speak for text with errors, so all the more of it must fit. */
function isConvincing(trial: Trial): boolean {
  const { errors, atTop, read, chosen } = trial;
  return fitsWell(trial) && (errors === 0 || (atTop >= 0.9 && read >= 4 && (chosen > 0 || coverageOf(trial) >= 0.85)));
}

function missingIn(type: Type): Type | undefined {
  return type.kind === 'unchecked' && type.cause === 'opaque' && !type.declaration
    ? type
    : type.args.map(missingIn).find((each) => each);
}

function whyMissing(name: string, projects: readonly LinkedProject[]): string {
  const names = [...new Set(projects.flatMap(({ plan }) => plan.model.declarations.map((each) => each.name)))];
  const namesakes = names.filter((each) => simpleNameOf(each) === name);
  if (namesakes.length > 1) return `Several types are called ${name}: ${namesakes.join(', ')}.`;
  const meant = nearest(simpleNameOf(name), names, simpleNameOf);
  return `There is no type ${name}.${meant === undefined ? '' : ` Did you mean ${meant}?`}`;
}

function distinct<Item>(items: readonly Item[], areSame: (a: Item, b: Item) => boolean): Item[] {
  const kept: Item[] = [];
  for (const item of items) if (!kept.some((other) => areSame(item, other))) kept.push(item);
  return kept;
}
