// Whether data files could have anything to do with a C# file, told without trying any of them against a root.
import type { CodeFolder } from '../unmapped/codeFolder';
import type { Workspace } from '../workspace';

const DECLARED = /\b(?:class|struct|record)\s+(\w+)/g;

/** True when a load leads to one of the files, or some JSON names one of their classes, as a hint does. */
export async function mayConcernData(
  workspace: Workspace,
  folder: CodeFolder,
  sources: readonly string[],
): Promise<boolean> {
  const { program } = (await workspace.loads.whole(folder)).sources ?? {};
  if (sources.some((uri) => program?.reaches(uri))) return true;
  const read = (uri: string): Promise<string> => workspace.files.read(uri).catch(() => '');
  const texts = await Promise.all(sources.map(read));
  const names = texts.flatMap((text) => Array.from(text.matchAll(DECLARED), ([, name]) => name));
  if (names.length === 0) return false;
  const hint = new RegExp(`[".+](?:${names.join('|')})[",:\`]`);
  for (const uri of await folder.jsonFiles()) if (hint.test((await read(uri)).replace(/"\w+"\s*:/g, ''))) return true;
  return false;
}
