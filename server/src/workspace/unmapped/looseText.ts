// Reads text that has no place in the workspace: as what fits it best, or as the type that the user names.
import type { JsonTree } from '../../json/tree';
import { nearest, simpleNameOf } from '../../model/names';
import type { Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import { byFit } from '../../resolver/fit';
import { bindingOf, bindingTo, entryFor } from '../discovery/entries';
import { bestRoot, byHintsAlone, rankLoose, trialOf, winnerOf, type Text } from '../discovery/trials';
import type { LinkedProject } from '../maps/linkedProject';
import { readingFor, type Reading } from './reading';

/** What the user says that a text is. */
export interface Pick {
  /** A type expression, as a map writes it, or the title of a framework's entry point. */
  readonly root: string;
  /** By default, that of the code or map entry that reads this type. */
  readonly serializer?: string;
}

export function inferReading(projects: readonly LinkedProject[], text: Text): Reading | undefined {
  const trials = projects
    .flatMap((linked) => rankLoose(linked, text).map((trial) => ({ ...trial, linked })))
    .sort(byFit);
  const winner = winnerOf(trials);
  for (const linked of winner ? [trials[0].linked] : projects) {
    const bound = bestRoot(linked, text, winner) ?? byHintsAlone(linked, text);
    if (bound) return readingFor(linked, bound);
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
  for (const linked of projects) {
    const bindings = bindingsAt(linked, root, serializer, { uri, tree });
    if (bindings.length > 0) return { linked, bindings, grounds: 'picked' };
  }
  let fault = 'There is no C# and no type map here.';
  for (const linked of projects) {
    const entry = entryFor(linked, root, serializer ?? linked.plan.serializer.id);
    if (!entry) return `"${root}" is not a type, such as Order or List<Order>.${entryPointLike(root, projects)}`;
    const type = linked.plan.model.link(entry.root);
    const missing = missingIn(type);
    if (!missing) return { linked, bindings: bindingsAs(linked, type, root, serializer, uri, tree), grounds: 'picked' };
    fault = whyMissing(missing.name, projects);
  }
  return fault;
}

/** `POST /stays` is short for its body. Of the shapes that an entry point may take, the one that fits best. */
function bindingsAt(linked: LinkedProject, title: string, serializer: string | undefined, text: Text): Binding[] {
  const titles = [title, `body of ${title}`].map((each) => each.toLowerCase());
  const trials = (title.includes(' ') ? (linked.program?.arrivals ?? []) : [])
    .filter(({ arrival }) => arrival && !arrival.misfit && titles.includes(arrival.title.toLowerCase()))
    .map((load) => trialOf(text, bindingOf(linked, load)))
    .sort(byFit);
  const own = trials.map(({ binding }) => binding).filter(({ root }) => root.name === trials[0].binding.root.name);
  const isOther =
    serializer !== undefined && own.length > 0 && own.every(({ plan }) => plan.serializer.id !== serializer);
  return isOther ? [bindingTo(linked, own[0].root.name, serializer, {})] : own;
}

function entryPointLike(written: string, projects: readonly LinkedProject[]): string {
  const titles = projects.flatMap(
    ({ program }) => program?.arrivals.flatMap(({ arrival }) => arrival?.title ?? []) ?? [],
  );
  const meant = nearest(written, titles, String) ?? nearest(`body of ${written}`, titles, String);
  return meant === undefined ? '' : ` Did you mean "${meant}"?`;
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
  // No code reads this type by itself, as it is a part of something.
  const guesses = bindings.flatMap(({ entry }) => linked.guesses(entry));
  const tried = guesses.map((binding) => trialOf({ uri, tree }, binding));
  // By the keys that they read, as settings that drop a faulty key would also hide its error.
  return [tried.sort((a, b) => b.read - a.read || a.faults - b.faults)[0].binding];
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
