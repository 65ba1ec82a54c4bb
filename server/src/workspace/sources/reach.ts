// Whether data files could have anything to do with a C# file, told without trying any of them against a root.
import type { CodeFolder } from '../unmapped/codeFolder';
import type { Workspace } from '../workspace';

const DECLARED = /\b(?:class|struct|record)\s+(\w+)/g;

/** True when a load leads to the file, or some JSON names one of its classes, as a hint does. */
export async function mayConcernData(workspace: Workspace, folder: CodeFolder, source: string): Promise<boolean> {
  if ((await workspace.loads.whole(folder)).sources?.program.reaches(source)) return true;
  const read = (uri: string): Promise<string> => workspace.files.read(uri).catch(() => '');
  const names = Array.from((await read(source)).matchAll(DECLARED), ([, name]) => name);
  if (names.length === 0) return false;
  const hint = new RegExp(`[".+](?:${names.join('|')})(?:[,:\`]|"(?!\\s*:))`);
  for (const uri of await folder.jsonFiles()) if (hint.test(await read(uri))) return true;
  return false;
}
