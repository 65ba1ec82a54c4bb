// Works out which files a command is about, and takes them one at a time.
import { relative, resolve, sep } from 'node:path';
import { OUTLINE_SCHEME } from '../model/assemblyDisk';
import { causeOf, diskFileSystem, pathOfUri, uriOfPath } from '../node/diskFileSystem';
import { diskWorkspace } from '../node/diskWorkspace';
import type { Analysis } from '../resolver/analysis';
import { UnreadableFileError } from '../workspace/files/files';
import { filesWithLiterals, literalsIn } from '../workspace/literals';
import type { ResolvedLiteral } from '../workspace/literals/resolveLiteral';
import { isMapUri, isSourceFile } from '../workspace/maps/project';
import { isRequestFile } from '../workspace/requests/requestFile';
import type { CodeFolder } from '../workspace/unmapped/codeFolder';
import { isInside, joinUri } from '../workspace/files/uris';
import type { Workspace } from '../workspace/workspace';
import { readInput, readFilesAs, STANDARD_INPUT, type ReadAs } from './readAs';
import { terminalProgress } from './progress';
import { CommandError, complain } from './terminal';

export interface Targets {
  readonly workspace: Workspace;
  /** Maps first, then data files. */
  readonly uris: readonly string[];
  /** The C# files in which a deserializer is given JSON in a string, and the files of requests. */
  readonly literals: ReadonlyMap<string, readonly ResolvedLiteral[]>;
  /** The folders without a map that are checked as a whole. */
  readonly codeFolders: readonly CodeFolder[];
  /** The folders that were asked for, and the files that were named in vain. */
  readonly folders: readonly string[];
  readonly skipped: readonly string[];
}

/** Relative to the current folder, with forward slashes. */
export function displayPath(uri: string): string {
  if (uri === STANDARD_INPUT) return '<stdin>';
  // An outline lies inside its assembly.
  return relative(process.cwd(), pathOfUri(uri.replace(`${OUTLINE_SCHEME}:`, 'file://'))).replaceAll(sep, '/') || '.';
}

export async function findTargets(given: readonly string[], readAs?: ReadAs): Promise<Targets> {
  const paths = given.filter((path) => path !== '-');
  const hasInput = paths.length < given.length;
  const here = uriOfPath(process.cwd());
  const places = await Promise.all(
    paths.map(async (path) => {
      const uri = uriOfPath(resolve(path));
      const stat = await diskFileSystem.stat(uri);
      if (!stat) throw new CommandError(`There is no file or folder ${path}.`);
      return { uri, isFolder: stat.kind === 'directory' };
    }),
  );
  const folders = places.filter(({ isFolder }) => isFolder).map(({ uri }) => uri);
  // A path outside the current folder brings its own maps, and does not start a search of where we happen to be.
  const isHereInvolved =
    places.length === 0 || hasInput || readAs !== undefined || places.some(({ uri }) => isInside(uri, here));
  const workspace = diskWorkspace([
    ...(isHereInvolved ? [here] : []),
    ...folders.filter((folder) => !isInside(folder, here)),
  ]);
  workspace.activity.listener = terminalProgress();
  if (hasInput) await readInput(workspace);
  const input = hasInput ? [STANDARD_INPUT] : [];
  if (readAs) {
    if (given.length === 0 || folders.length > 0 || places.some(({ uri }) => isMapUri(uri)))
      throw new CommandError('--as and --serializer need data files, or - for standard input.');
    const uris = [...new Set([...input, ...places.map(({ uri }) => workspace.keyOf(uri))])];
    await readFilesAs(workspace, uris, readAs);
    return { workspace, uris, literals: new Map(), codeFolders: [], folders, skipped: [] };
  }
  if (hasInput && !(await workspace.isBound(STANDARD_INPUT)))
    throw new CommandError('No type here fits standard input. Name one with --as.');

  const [maps, files, codeFolders] = [new Set<string>(), new Set(input), new Set<CodeFolder>()];
  const [sources, skipped] = [new Set<string>(), new Set<string>()];
  const add = (uris: readonly string[]): void => uris.forEach((uri) => (isMapUri(uri) ? maps : files).add(uri));
  const addSources = async (folder: CodeFolder, within?: string): Promise<void> => {
    for (const uri of await filesWithLiterals(workspace, folder))
      if (within === undefined || isInside(uri, within)) sources.add(uri);
  };
  const addFolder = async (uri: string, mapped: readonly string[]): Promise<void> => {
    // Where there is a map, it alone says what a folder stands for.
    const folder = mapped.length > 0 ? undefined : await workspace.unmapped.folderOf(joinUri(uri, 'any'));
    add(folder ? (await folder.files()).filter((each) => isInside(each, uri)) : mapped);
    if (folder?.uri === workspace.keyOf(uri)) codeFolders.add(folder);
    for (const each of await workspace.unmapped.folders()) {
      const isWhole = each.project !== undefined && mapped.includes(each.map.uri);
      if (isWhole) codeFolders.add(each);
      if (each.project || each === folder) await addSources(each, isWhole ? undefined : uri);
    }
  };
  const addMap = async (uri: string): Promise<void> => {
    add([uri, ...(await workspace.boundFiles([uri]))]);
    const folder = (await workspace.unmapped.folders()).find(({ map }) => map.uri === workspace.keyOf(uri));
    if (!folder) return;
    codeFolders.add(folder);
    await addSources(folder);
  };

  if (given.length === 0) await addFolder(here, await everythingFrom(workspace, here));
  for (const { uri, isFolder } of places) {
    if (isFolder) await addFolder(uri, await everythingIn(workspace, uri));
    else if (isMapUri(uri)) await addMap(uri);
    else if (isSourceFile(uri) && (await workspace.unmapped.folderOfSource(workspace.keyOf(uri))))
      sources.add(workspace.keyOf(uri));
    else if (isRequestFile(uri) && !(await workspace.binderOf(uri))) sources.add(workspace.keyOf(uri));
    else if ((await workspace.binderOf(uri)) || (await isDiscovered(workspace, uri))) add([uri]);
    else skipped.add(uri);
  }
  for (const uri of skipped) complain(`No type map binds ${displayPath(uri)}, so it is skipped.`);
  const literals = new Map<string, ResolvedLiteral[]>();
  for (const uri of [...sources].sort()) {
    const found = await literalsIn(workspace, uri);
    if (found.length > 0) literals.set(uri, found);
    else if (places.some((place) => workspace.keyOf(place.uri) === uri))
      complain(
        isRequestFile(uri)
          ? `No request in ${displayPath(uri)} has a JSON body and a route of the C#, so it is skipped.`
          : `No JSON string in ${displayPath(uri)} is seen to reach a deserializer, so it is skipped.`,
      );
  }
  if (
    maps.size + files.size + literals.size === 0 &&
    !(await Promise.all([...codeFolders].map((folder) => folder.linked()))).some(
      ({ program }) => program?.arrivals.length,
    ) &&
    (places.length === 0 || !(await hasAnyTypes(workspace, places[0].uri)))
  ) {
    throw new CommandError(
      'There is no known-types.json here, and no C# that is seen to load a JSON file. Run "known-types init" to write a map.',
    );
  }
  return {
    workspace,
    uris: [...[...maps].sort(), ...[...files].sort()],
    literals,
    codeFolders: [...codeFolders],
    folders: given.length === 0 ? [here] : folders,
    skipped: [...skipped],
  };
}

/** A file that is named is worth reading the C# for, whatever it looks like. */
async function isDiscovered(workspace: Workspace, uri: string): Promise<boolean> {
  await (await workspace.unmapped.folderOf(uri))?.bind(workspace.keyOf(uri));
  return workspace.isBound(uri);
}

/** All that the maps in and below a folder bind, wherever it lies, and what a map above binds inside it. */
async function everythingFrom(workspace: Workspace, folder: string): Promise<string[]> {
  return [...(await workspace.boundFiles(await workspace.mapUris())), ...(await everythingIn(workspace, folder))];
}

async function everythingIn(workspace: Workspace, folder: string): Promise<string[]> {
  const maps = await workspace.mapUris();
  const above = await workspace.mapsAbove(joinUri(folder, 'any'));
  return [...maps, ...(await workspace.boundFiles([...maps, ...above]))].filter((uri) => isInside(uri, folder));
}

async function hasAnyTypes(workspace: Workspace, uri: string): Promise<boolean> {
  const maps = [...(await workspace.mapsAbove(joinUri(uri, 'any'))), ...(await workspace.mapUris())];
  const folder = maps.length > 0 ? undefined : await workspace.unmapped.folderOf(joinUri(uri, 'any'));
  return maps.length > 0 || (await folder?.files())?.at(0) !== undefined;
}

/** A file that cannot be read, or that trips a bug, costs a message and no more. Returns how many did. */
export async function forEachTarget(
  { workspace, uris }: Targets,
  handle: (analysis: Analysis) => Promise<void>,
): Promise<number> {
  let failures = 0;
  for (const uri of uris) {
    try {
      await handle(await workspace.analyse(uri));
    } catch (error) {
      failures++;
      const isUnreadable = error instanceof UnreadableFileError;
      complain(
        isUnreadable
          ? `Cannot read ${displayPath(error.uri)}: ${error.reason}.`
          : `Failed on ${displayPath(uri)}: ${causeOf(error)}`,
      );
    }
  }
  return failures;
}
