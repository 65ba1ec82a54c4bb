// The diagnostics that stand in C# files, for the classes that some maps reach.
import { addToGroup } from '../model/groups';
import type { Binding } from '../resolver/analysis';
import type { Diagnostic } from '../rules/diagnose';
import { diagnoseSources } from '../rules/diagnoseSources';
import type { Workspace } from './workspace';

/** By the URI of each file that has any. It waits for the maps' sources. */
export async function sourceDiagnostics(
  workspace: Workspace,
  mapUris: readonly string[],
): Promise<Map<string, Diagnostic[]>> {
  const bindings: Binding[] = [];
  for (const uri of mapUris) {
    const analysis = await workspace.analyse(uri);
    if (analysis.kind === 'map') bindings.push(...analysis.bindings);
  }
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnoseSources(bindings)) addToGroup(byFile, diagnostic.uri, diagnostic);
  return byFile;
}
