// Runs `init` on a folder and writes its map, for both front ends.
import { promises as fs } from 'node:fs';
import { proposeMap } from '../init';
import { MAP_FILE_NAME } from '../typemap/typeMap';
import { joinUri } from '../workspace/files/uris';
import type { Workspace } from '../workspace/workspace';
import { causeOf, pathOfUri } from './diskFileSystem';

export interface InitResult {
  readonly isWritten: boolean;
  /** The new map, or the one that was in the way. */
  readonly uri?: string;
  readonly message: string;
  readonly doubts: readonly string[];
}

export async function writeFirstMap(
  workspace: Workspace,
  folder: string,
  options?: Parameters<typeof proposeMap>[2],
): Promise<InitResult> {
  const uri = joinUri(folder, MAP_FILE_NAME);
  if (await workspace.files.exists(uri))
    return {
      isWritten: false,
      uri,
      message: `There is a ${MAP_FILE_NAME} here already, and it is left as it is.`,
      doubts: [],
    };
  const { text, summary, doubts } = await proposeMap(workspace, folder, options);
  if (text === undefined) return { isWritten: false, message: summary, doubts };
  try {
    await fs.writeFile(pathOfUri(uri), text, { flag: 'wx' });
  } catch (error) {
    return { isWritten: false, message: `${MAP_FILE_NAME} cannot be written: ${causeOf(error)}.`, doubts: [] };
  }
  workspace.fileChanged(uri, 'created');
  return { isWritten: true, uri, message: `Wrote ${MAP_FILE_NAME}. ${summary}`, doubts };
}
