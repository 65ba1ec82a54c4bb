// Does what `known-types check` does, short of printing, and counts what it finds.
import { diagnose } from '../../server/src/rules/diagnose';
import { sourceDiagnostics } from '../../server/src/workspace/sources/sourceDiagnostics';
import type { Workspace } from '../../server/src/workspace/workspace';
import type { Input, Tally } from './making';

export async function checkAll(workspace: Workspace): Promise<Tally> {
  const tally = { objects: 0, problems: 0, changes: 0 };
  const maps = await workspace.mapUris();
  for (const uri of [...maps, ...(await workspace.boundFiles())]) {
    const analysis = await workspace.analyse(uri);
    for (const { type } of analysis.kind === 'bound' ? analysis.resolution.choices : []) if (type) tally.objects++;
    for (const diagnostic of diagnose(analysis)) {
      tally.problems++;
      if (diagnostic.fixes().some(({ title }) => title.startsWith('Change'))) tally.changes++;
    }
  }
  tally.problems += (await sourceDiagnostics(workspace, maps)).size;
  return tally;
}

export function expectedOf({ objects = 0, problems = 0, changes = 0 }: Input): Tally {
  return { objects, problems, changes };
}
