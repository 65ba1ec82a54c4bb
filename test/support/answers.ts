// All that a user is told about a file, to compare one workspace with another.
import { hover } from '../../server/src/features/hover';
import { diagnose } from '../../server/src/rules/diagnose';
import { withEdits } from '../../server/src/workspace/fixes/editedWorkspace';
import type { Workspace } from '../../server/src/workspace/workspace';

/** Every hover and diagnostic, with its places in the C# as the user gets them. */
export function answersFor(workspace: Workspace, uri: string) {
  return workspace.consistently(async () => {
    const analysis = await workspace.analyse(uri);
    const placed = (place: { uri: string; start: number; end: number }) => {
      const { start, end } = workspace.sources.driftOf(place.uri).span(place);
      return `${place.uri} ${start} ${end}`;
    };
    const found: unknown[] = [analysis.kind];
    for (const { index } of analysis.tree.text.matchAll(/"(?:[^"\\]|\\.)*"|[[{]|[\w.-]+/g))
      found.push((await hover(analysis, index, async (origin) => placed(origin)))?.markdown);
    for (const { code, severity, start, message, related } of diagnose(analysis))
      found.push(code, severity, start, message, related.map(placed));
    return found;
  });
}

/** The text of a C# file after each fix of a data file. */
export function fixedSources(workspace: Workspace, uri: string, source: string) {
  return workspace.consistently(async () => {
    const found: string[] = [];
    for (const { fixes } of diagnose(await workspace.analyse(uri)))
      for (const fix of fixes()) found.push(await (await withEdits(workspace, fix.edits())).files.read(source));
    return found;
  });
}
