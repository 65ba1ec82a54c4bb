// Finds the files that say how sources are built: projects, what they import and reference, and Unity's definitions.
import { Projects } from '../../csharp/projects/projects';
import type { Files } from '../files/files';
import type { Folders } from '../files/folders';
import { folderOf, joinUri } from '../files/uris';
import { WORKSPACE_LIMITS } from '../limits';

const PROJECT_FILE = /\.(?:csproj|asmdef|asmref)$|(?:^|\/)Directory\.Build\.props$/i;
const PROJECT = /\.(?:csproj|asmdef|asmref)$/i;

export function isProjectFile(uri: string): boolean {
  return PROJECT_FILE.test(uri);
}

/** Those above the sources or anywhere in `folder`, and all that they lead to. */
export async function findProjectFiles(
  files: Files,
  folders: Folders,
  sources: readonly string[],
  folder: string | undefined,
): Promise<string[]> {
  const inFolder = folder === undefined ? [] : await folders.find(folder, { wantsFile: (name) => PROJECT.test(name) });
  const texts = new Map<string, string>();
  const asked = new Set<string>();
  let wanted = [...new Set([...(await projectsAbove(folders, sources)), ...inFolder])];
  // A Unity project need have none of those, and is then told by a file that is looked for.
  for (let round = 0; round < WORKSPACE_LIMITS.importDepth && (round === 0 || wanted.length > 0); round++) {
    const known = texts.size;
    for (const uri of wanted) {
      asked.add(uri);
      const key = folders.spellings.of(uri);
      const text = await files.read(key).catch(() => undefined);
      if (text !== undefined) texts.set(key, text);
    }
    if (round > 0 && texts.size === known) break;
    wanted = new Projects(texts).filesLookedFor(sources).filter((uri) => !asked.has(uri));
  }
  return [...texts.keys()];
}

async function projectsAbove(folders: Folders, sources: readonly string[]): Promise<string[]> {
  const above = new Set(
    [...new Set(sources.map((uri) => uri.slice(0, uri.lastIndexOf('/') + 1)))].map((folder) => joinUri(folder, '.')),
  );
  for (const folder of above) above.add(folderOf(folder));
  const listings = await Promise.all(
    [...above].map(async (folder) =>
      (await folders.list(folder))
        .filter(({ kind, name }) => kind === 'file' && PROJECT.test(name))
        .map(({ name }) => joinUri(folder, name)),
    ),
  );
  return listings.flat();
}
