// The diagnostics that stand in a C# file.
import type { Diagnostic } from '../rules/diagnose';
import { sourceDiagnostics } from '../workspace/sourceDiagnostics';
import type { Workspace } from '../workspace/workspace';

/** It never waits for a map's sources to be read: `onRead` is called when there is more to tell. */
export async function problemsInSource(workspace: Workspace, uri: string, onRead?: () => void): Promise<Diagnostic[]> {
  const ready: string[] = [];
  for (const mapUri of new Set([...(await workspace.mapUris()), ...(await workspace.mapsAbove(uri))])) {
    const pending = await workspace.pendingSources(mapUri);
    if (pending) void pending.done.then(onRead);
    else ready.push(mapUri);
  }
  return (await sourceDiagnostics(workspace, ready)).get(uri) ?? [];
}
