// Diagnoses files in memory, and applies fixes to them.
import { applyEdits, type FileEdit } from '../../server/src/json/textEdit';
import { diagnose } from '../../server/src/rules/diagnose';
import { editsOf, type Fix } from '../../server/src/rules/rule';
import { FixReview } from '../../server/src/workspace/fixes/fixReview';
import { openWorkspace } from './fixture';
import { uriOf } from './memoryFileSystem';

export type Files = Record<string, string>;

export async function diagnoseAll(files: Files) {
  const { workspace } = openWorkspace(files);
  const paths = Object.keys(files).filter((path) => !/\.cs(proj)?$/.test(path));
  const found = await Promise.all(
    paths.map(async (path) => diagnose(await workspace.analyse(uriOf(path))).map((each) => ({ path, ...each }))),
  );
  return found.flat();
}

export function withEdits(files: Files, fileEdits: readonly FileEdit[]) {
  const changed = { ...files };
  for (const { uri, edits } of fileEdits) {
    const path = decodeURIComponent(uri.slice(uriOf('.').length + 1));
    changed[path] = applyEdits(changed[path] ?? '', edits);
  }
  return changed;
}

export async function withFix(files: Files, fix: Fix) {
  return withEdits(
    files,
    await editsOf(fix, () => openWorkspace(files).workspace.documentsOf(uriOf('known-types.json'))),
  );
}

/** The fixes that an editor would list for the problems of one file. */
export async function offeredFixes(files: Files, path: string) {
  const { workspace } = openWorkspace(files);
  const analysis = await workspace.analyse(uriOf(path));
  const review = new FixReview(workspace);
  return (await Promise.all(diagnose(analysis).map((each) => review.offered(each, analysis)))).flat();
}
