// The diagnostics that stand in the C# of files in memory.
import { sourceDiagnostics } from '../../server/src/workspace/sources/sourceDiagnostics';
import type { Files } from './applyFixes';
import { openWorkspace } from './fixture';
import { uriOf } from './memoryFileSystem';

export async function diagnoseModel(files: Files) {
  const found = await sourceDiagnostics(openWorkspace(files).workspace, [uriOf('known-types.json')]);
  return found.get(uriOf('Model.cs')) ?? [];
}
