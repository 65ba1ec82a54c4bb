// The diagnostics that stand in C# files, for the classes that some maps, and the loads of discovered files, reach.
import { addToGroup } from '../../model/groups';
import type { Binding } from '../../resolver/analysis';
import type { Diagnostic } from '../../rules/diagnose';
import { diagnoseSources } from '../../rules/diagnoseSources';
import type { Workspace } from '../workspace';

/** By the URI of each file that has any. It waits for the maps' sources. `discovered` is by default all so far. */
export async function sourceDiagnostics(
  workspace: Workspace,
  mapUris: readonly string[],
  discovered?: readonly Binding[],
): Promise<Map<string, Diagnostic[]>> {
  const bindings: Binding[] = [...(discovered ?? (await workspace.unmapped.bindings()))];
  for (const uri of mapUris) {
    const analysis = await workspace.analyse(uri);
    if (analysis.kind === 'map') bindings.push(...analysis.bindings);
  }
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnoseSources(bindings)) addToGroup(byFile, diagnostic.uri, diagnostic);
  return byFile;
}
