// The diagnostics that stand in a C# file: those of its classes, and those of the JSON in its strings.
import { ENTRY_POINT } from '../model/entryPoints';
import type { Diagnostic } from '../rules/diagnose';
import { unlistedSubclassesIn } from '../rules/unlistedSubclass';
import { folderForLiterals, literalsIn } from '../workspace/literals';
import { diagnoseLiterals } from '../workspace/literals/diagnoseLiterals';
import type { ResolvedLiteral } from '../workspace/literals/resolveLiteral';
import { bindingsIn, diagnosticsFor } from '../workspace/sources/sourceDiagnostics';
import type { Workspace } from '../workspace/workspace';

/** It never waits for a map's sources to be read: `onRead` is called when there is more to tell. */
export async function problemsInSource(workspace: Workspace, uri: string, onRead?: () => void): Promise<Diagnostic[]> {
  const ready: string[] = [];
  for (const mapUri of new Set([...(await workspace.mapUris()), ...(await workspace.mapsAbove(uri))])) {
    const pending = await workspace.pendingSources(mapUri);
    if (pending) void pending.done.then(onRead);
    else ready.push(mapUri);
  }
  // The classes that a framework reads are judged without any JSON, so nothing else may start the reading.
  const text = workspace.files.open.get(uri)?.text ?? '';
  const folder = onRead && ENTRY_POINT.test(text) ? await workspace.unmapped.folderOfSource(uri) : undefined;
  if (folder?.isIndexing) void folder.linked().then(onRead, () => undefined);
  const bindings = await bindingsIn(workspace, ready);
  return [
    ...((await diagnosticsFor(bindings, workspace)).get(uri) ?? []),
    ...(await unlistedSubclassesIn(uri, bindings, (other) => workspace.files.read(other))),
    ...diagnoseLiterals(await readyLiterals(workspace, uri, onRead)),
  ];
}

/** None while the C# is being read for the first time. Asking starts the reading. */
export async function readyLiterals(
  workspace: Workspace,
  uri: string,
  onRead?: () => void,
): Promise<ResolvedLiteral[]> {
  const folder = await folderForLiterals(workspace, uri);
  if (!folder?.isIndexing) return folder ? literalsIn(workspace, uri) : [];
  // A failure shows when they are asked for again.
  void folder.linked().then(onRead, onRead ?? (() => undefined));
  return [];
}
