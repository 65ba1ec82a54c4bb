// The workspace as it would be after some edits. Nothing is written.
import { applyEdits, type FileEdit } from '../../json/textEdit';
import type { FileSystem } from '../files/fileSystem';
import { folderOf, relativePath } from '../files/uris';
import type { Workspace } from '../workspace';

export async function withEdits(workspace: Workspace, fileEdits: readonly FileEdit[]): Promise<Workspace> {
  const { folders, files, sources } = workspace;
  const disk = folders.fileSystem;
  const created = fileEdits.filter(({ create }) => create).map(({ uri }) => uri);
  const fileSystem: FileSystem = {
    ignoresCase: disk.ignoresCase,
    assemblies: disk.assemblies,
    stat: (uri) => disk.stat(uri),
    readFile: (uri) => disk.readFile(uri),
    realPath: (uri) => disk.realPath(uri),
    readDirectory: async (folder) => [
      ...(await folders.list(folder)),
      ...created
        .filter((uri) => folderOf(uri) === folder)
        .map((uri) => ({ name: relativePath(folder, uri) ?? '', kind: 'file' as const, isLink: false })),
    ],
  };
  const copy = workspace.copyOn(fileSystem);
  for (const { uri, edits, create } of fileEdits.map((each) => sources.driftOf(each.uri).edit(each)))
    copy.setDocument(uri, applyEdits(create ? '' : await files.read(uri), edits));
  return copy;
}
