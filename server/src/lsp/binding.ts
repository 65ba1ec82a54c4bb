// Tells what binds a file, and binds one that nothing does.
import { CodeActionKind } from 'vscode-languageserver';
import { groundsOf, isInferred } from '../features/grounds';
import { coverageOf, percentOf } from '../resolver/coverage';
import { ignoreUnreadable } from '../workspace/files/files';
import { rootTextOf } from '../init/rootText';
import { suggestRoots, type Text } from '../workspace/discovery/trials';
import { learnMapFor } from '../init';
import { insert } from '../json/edits';
import type { PlainObject } from '../json/layout';
import { NO_NODE } from '../json/tree';
import type { FileEdit } from '../json/textEdit';
import type { Analysis, MapDocument, UnboundDocument } from '../resolver/analysis';
import { MAP_FILE_NAME } from '../typemap/typeMap';
import { asGlob, editMap } from '../workspace/fixes/editMap';
import type { LinkedProject } from '../workspace/maps/linkedProject';
import { isMapUri } from '../workspace/maps/project';
import { folderOf, isInside, joinUri, relativePath } from '../workspace/files/uris';
import { bindingTo } from '../workspace/discovery/entries';
import { pickedReading } from '../workspace/unmapped/looseText';
import type { Workspace } from '../workspace/workspace';
import { currentEdit } from './edits';
import type { Offer } from './offers';
import {
  BIND_REQUEST,
  STATUS_REQUEST,
  SUGGEST_ROOTS_REQUEST,
  type BindParams,
  type FileParams,
  type RootSuggestions,
  type Status,
  type StatusCoverage,
} from './protocol';
import type { Session } from './session';

const MOST_ROOTS = 8;
const NAMING_OPTIONS = ['caseInsensitive', 'namingPolicy'] as const;

export function registerBinding(session: Session): void {
  const { connection, workspace } = session;
  connection.onRequest(
    STATUS_REQUEST,
    session.guarded('Status', null, ({ uri }: FileParams) => statusOf(session, workspace.keyOf(uri))),
  );

  connection.onRequest(SUGGEST_ROOTS_REQUEST, async ({ uri }: FileParams): Promise<RootSuggestions> => {
    const analysis = await workspace.analyse(uri);
    // A map elsewhere in the workspace has no say in a folder whose C# is read without one.
    const folder = await workspace.unmapped.folderOf(analysis.uri);
    const hasCode = folder && (await folder.sourceFiles()).length > 0;
    const mapUri = hasCode ? folder.map.uri : (await mapFor(session, analysis))?.uri;
    const linked = mapUri === undefined ? undefined : await linkedFor(workspace, mapUri);
    return { map: mapUri, roots: rootsFor(linked, analysis).slice(0, MOST_ROOTS) };
  });

  connection.onRequest(BIND_REQUEST, ({ uri, map, root }: BindParams) =>
    currentEdit(session, () => bind(session, workspace.keyOf(map), workspace.keyOf(uri), root)),
  );
}

/** For a hint in a file that nothing binds: add the file to a map that has its types, else write a map for it. */
export async function bindingOffers(session: Session, document: UnboundDocument): Promise<Offer[]> {
  const { uri, tree } = document;
  const { workspace, folders } = session;
  const offer = (title: string, edits: () => FileEdit[] | Promise<FileEdit[]>): Offer => ({
    action: { title, kind: CodeActionKind.QuickFix },
    edits: async () => edits(),
  });
  const nearest = (await workspace.mapsAbove(uri)).at(0);
  const map =
    nearest === undefined || (await workspace.pendingSources(nearest)) ? undefined : await mapFor(session, document);
  const binds = map
    ? rootsFor(await linkedFor(workspace, map.uri), document)
        .slice(0, 2)
        .map(({ root }) => offer(`Bind this file as ${root}`, () => bind(session, map.uri, uri, root)))
    : [];

  const home =
    nearest === undefined ? (folders.find((folder) => isInside(uri, folder)) ?? folderOf(uri)) : folderOf(uri);
  const newMap = joinUri(home, MAP_FILE_NAME);
  const path = relativePath(home, uri);
  const text =
    binds.length > 0 ||
    path === undefined ||
    !uri.startsWith('file:') ||
    (await workspace.files.exists(newMap)) ||
    (await hasLoads(session, uri))
      ? undefined
      : learnMapFor(tree, path);
  return text === undefined
    ? binds
    : [
        offer(`Create ${MAP_FILE_NAME} with the types in this file`, () => [
          { uri: newMap, create: true, edits: [insert(0, text)] },
        ]),
      ];
}

function rootsFor(linked: LinkedProject | undefined, text: Text): RootSuggestions['roots'] {
  return (linked ? suggestRoots(linked, text) : []).map(({ binding: { root, plan }, read, strange }) => ({
    root: rootTextOf(root, plan.model),
    score: read / (read + strange),
  }));
}

async function statusOf(session: Session, uri: string): Promise<Status | null> {
  const { workspace } = session;
  const binder = workspace.unmapped.isPicked(uri) ? undefined : await workspace.binderOf(uri);
  if (!binder) return !isMapUri(uri) && (await session.isRelevant(uri)) ? statusWithoutMap(session, uri) : null;
  const { project, entry } = binder;
  const map = project.map.uri;
  if (await workspace.pendingSources(uri)) return { kind: 'indexing', map };
  const { plan, root } = (await workspace.loads.whole(project)).bindingFor(entry);
  const analysis = await workspace.analyse(map);
  const mapErrors =
    analysis.kind === 'map' ? analysis.problems.filter(({ severity }) => severity === 'error').length : 0;
  const coverage = coverageIn(await workspace.analyse(uri).catch(ignoreUnreadable));
  return { kind: 'bound', map, serializer: plan.serializer.id, root: root.shortName, mapErrors, coverage };
}

async function statusWithoutMap({ workspace }: Session, uri: string): Promise<Status> {
  if (await workspace.pendingSources(uri)) return { kind: 'indexing' };
  const analysis = (await workspace.isBound(uri)) ? await workspace.analyse(uri) : undefined;
  if (analysis?.kind !== 'bound') return { kind: 'unbound' };
  const { plan, root } = analysis.binding;
  const certainty = isInferred(analysis) ? 'inferred' : groundsOf(analysis) === 'picked' ? 'picked' : 'loaded';
  const coverage = coverageIn(analysis);
  return { kind: 'unmapped', serializer: plan.serializer.id, root: root.shortName, certainty, coverage };
}

function coverageIn(analysis: Analysis | undefined): StatusCoverage | undefined {
  if (analysis?.kind !== 'bound') return undefined;
  const { values, checked } = coverageOf(analysis.resolution);
  return { values, checked, percent: percentOf({ values, checked }) };
}

/** A map of invented types would stand in the way of the real ones, there and in every other file. */
async function hasLoads({ workspace }: Session, uri: string): Promise<boolean> {
  const folder = await workspace.unmapped.folderOf(uri);
  return ((await folder?.linked())?.program?.loads.length ?? 0) > 0;
}

async function mapFor({ workspace }: Session, { uri }: Analysis): Promise<MapDocument | undefined> {
  const mapUri = (await workspace.mapsAbove(uri)).at(0) ?? (await workspace.mapUris()).at(0);
  const analysis = mapUri === undefined ? undefined : await workspace.analyse(mapUri);
  return analysis?.kind === 'map' ? analysis : undefined;
}

async function bind({ workspace }: Session, mapUri: string, uri: string, root: string): Promise<FileEdit[]> {
  const path = relativePath(folderOf(mapUri), uri);
  if (path === undefined) return [];
  const linked = await linkedFor(workspace, mapUri);
  const entry = {
    files: [asGlob(path)],
    root,
    ...(linked && settingsFor(linked, { uri, tree: await workspace.treeOf(uri) }, root)),
  };
  return editMap(workspace, mapUri, (editor) => editor.add(['documents'], [entry]));
}

/** The types of a map, or of the folder for which it is yet to be written. */
async function linkedFor(workspace: Workspace, mapUri: string): Promise<LinkedProject | undefined> {
  const folders = await workspace.unmapped.folders();
  return ((await workspace.projectAt(mapUri)) ?? folders.find(({ map }) => map.uri === mapUri))?.linked();
}

/** Where neither the map nor a load of that root says how it is read, the entry states the program's way that suits the text. */
function settingsFor(linked: LinkedProject, { uri, tree }: Text, root: string): PlainObject {
  const isOpen = linked.program !== undefined && linked.map.tree.findKey(0, 'serializer') === NO_NODE;
  const reading = isOpen ? pickedReading([linked], { root }, uri, tree) : undefined;
  const binding = typeof reading === 'object' ? reading.bindings[0] : undefined;
  if (!binding || binding.load) return {};
  const { serializer, options } = binding.plan;
  const usual = bindingTo(linked, root, serializer.id, linked.map.options).plan.options;
  const stated = NAMING_OPTIONS.filter((name) => options[name] !== usual[name]).map((name) => [name, options[name]]);
  return { serializer: serializer.id, options: stated.length > 0 ? Object.fromEntries(stated) : undefined };
}
