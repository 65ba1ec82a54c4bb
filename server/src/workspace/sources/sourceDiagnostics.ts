// The diagnostics that stand in C# files, for the classes that maps, frameworks and the loads of files reach.
import { addToGroup, groupBy } from '../../model/groups';
import type { Binding } from '../../resolver/analysis';
import type { Diagnostic } from '../../rules/diagnose';
import { diagnoseSources } from '../../rules/diagnoseSources';
import type { CodeFolder } from '../unmapped/codeFolder';
import type { Workspace } from '../workspace';
import { arrivalDiagnostics } from './arrivalDiagnostics';

/** By the URI of each file that has any. It waits for the maps' sources. `folders` are by default all that are read. */
export async function sourceDiagnostics(
  workspace: Workspace,
  mapUris: readonly string[],
  folders?: readonly CodeFolder[],
): Promise<Map<string, Diagnostic[]>> {
  return diagnosticsFor(await bindingsIn(workspace, mapUris, folders), workspace, folders);
}

/** Those of the maps, and those that files without one have got so far. */
export async function bindingsIn(
  workspace: Workspace,
  mapUris: readonly string[],
  folders?: readonly CodeFolder[],
): Promise<Binding[]> {
  const bindings: Binding[] = folders
    ? (await Promise.all(folders.map((folder) => folder.bindingsSoFar()))).flat()
    : await workspace.unmapped.bindings();
  for (const uri of mapUris) {
    const analysis = await workspace.analyse(uri);
    if (analysis.kind === 'map') bindings.push(...analysis.bindings);
  }
  return bindings;
}

export async function diagnosticsFor(
  bindings: readonly Binding[],
  workspace: Workspace,
  folders?: readonly CodeFolder[],
): Promise<Map<string, Diagnostic[]>> {
  const byFile = new Map<string, Diagnostic[]>();
  const found = diagnoseSources(bindings);
  for (const folder of folders ?? (await workspace.unmapped.folders()).filter(({ isIndexing }) => !isIndexing))
    found.push(...(await arrivalDiagnostics(workspace, folder)));
  // What a file has shown of a line comes first, and stands.
  const distinct = groupBy(found, ({ uri, start }) => [`${uri} ${start}`]);
  for (const [diagnostic] of distinct.values()) addToGroup(byFile, diagnostic.uri, diagnostic);
  for (const own of byFile.values()) own.sort((a, b) => a.start - b.start);
  return byFile;
}
