// The files beside a new one, which show how its keys and its layout are to be written.
import { parseJson } from '../json/parse';
import type { Analysis } from '../resolver/analysis';
import type { DocumentAmongOthers } from '../rules/fixes/keySpelling';
import { folderOf, joinUri } from './files/uris';
import { isMapUri } from './maps/project';
import type { Workspace } from './workspace';

/** A file with more nodes shows its own style. A few neighbours, by their first characters, show that of a folder. */
const MOST = { nodes: 100, files: 5, bytes: 2 ** 20, characters: 4000 };

export async function amongNeighbours(
  workspace: Workspace,
  analysis: Analysis,
): Promise<Analysis | DocumentAmongOthers> {
  const { uri, tree } = analysis;
  if (analysis.kind !== 'bound' || tree.size > MOST.nodes || !uri.startsWith('file:')) return analysis;
  const { folders, files } = workspace;
  const extension = /\.\w*$/.exec(uri)?.[0] ?? '';
  const uris = (await folders.list(folderOf(uri)))
    .filter(({ kind, name }) => kind === 'file' && name.endsWith(extension))
    .slice(0, MOST.files + 1)
    .map(({ name }) => workspace.keyOf(joinUri(folderOf(uri), name)))
    .filter((each) => each !== uri && !isMapUri(each));
  const startOf = async (each: string): Promise<string> =>
    ((await folders.fileSystem.stat(each))?.size ?? 0) > MOST.bytes
      ? ''
      : (await files.read(each)).slice(0, MOST.characters);
  const starts = await Promise.all(uris.map((each) => startOf(each).catch(() => '')));
  return { ...analysis, beside: starts.map((text) => parseJson(text)) };
}
