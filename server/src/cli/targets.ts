// Works out which files a command is about, and takes them one at a time.
import { relative, resolve, sep } from 'node:path';
import { causeOf, diskFileSystem, pathOfUri, uriOfPath } from '../node/diskFileSystem';
import { diskWorkspace } from '../node/diskWorkspace';
import type { Analysis } from '../resolver/analysis';
import { UnreadableFileError } from '../workspace/files';
import { isMapUri } from '../workspace/project';
import { isInside, joinUri } from '../workspace/uris';
import type { Workspace } from '../workspace/workspace';
import { CommandError, complain } from './terminal';

export interface Targets {
  readonly workspace: Workspace;
  /** Maps first, then data files. */
  readonly uris: readonly string[];
}

/** Relative to the current folder, with forward slashes. */
export function displayPath(uri: string): string {
  return relative(process.cwd(), pathOfUri(uri)).replaceAll(sep, '/') || '.';
}

export async function findTargets(paths: readonly string[]): Promise<Targets> {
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
  const isHereInvolved = places.length === 0 || places.some(({ uri }) => isInside(uri, here));
  const workspace = diskWorkspace([
    ...(isHereInvolved ? [here] : []),
    ...folders.filter((folder) => !isInside(folder, here)),
  ]);
  const maps = new Set<string>();
  const files = new Set<string>();
  const add = (uris: readonly string[]): void => uris.forEach((uri) => (isMapUri(uri) ? maps : files).add(uri));

  if (places.length === 0) add(await everythingFrom(workspace, here));
  for (const { uri, isFolder } of places) {
    if (isFolder) add(await everythingIn(workspace, uri));
    else if (isMapUri(uri)) add([uri, ...(await workspace.boundFiles([uri]))]);
    else if (await workspace.binderOf(uri)) add([uri]);
    else complain(`No type map binds ${displayPath(uri)}, so it is skipped.`);
  }
  if (maps.size + files.size === 0 && (places.length === 0 || !(await hasAnyMap(workspace, places[0].uri)))) {
    throw new CommandError('There is no known-types.json here. Run "known-types init" to write one.');
  }
  return { workspace, uris: [...[...maps].sort(), ...[...files].sort()] };
}

/** All that the maps in and below a folder bind, wherever it lies, and what a map above binds inside it. */
async function everythingFrom(workspace: Workspace, folder: string): Promise<string[]> {
  return [...(await workspace.boundFiles()), ...(await everythingIn(workspace, folder))];
}

async function everythingIn(workspace: Workspace, folder: string): Promise<string[]> {
  const maps = await workspace.mapUris();
  const above = await workspace.mapsAbove(joinUri(folder, 'any'));
  return [...maps, ...(await workspace.boundFiles([...maps, ...above]))].filter((uri) => isInside(uri, folder));
}

async function hasAnyMap(workspace: Workspace, uri: string): Promise<boolean> {
  return (await workspace.mapsAbove(joinUri(uri, 'any'))).length + (await workspace.mapUris()).length > 0;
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
