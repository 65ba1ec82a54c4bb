// "Export JSON Schema": the schema for the root of one document. Nothing is written.
import { schemaText, whyUnchecked } from '../schema';
import { rootOf } from '../workspace/schemaRoots';
import type { Outcome } from './protocol';
import type { Session } from './session';

export function exportSchema({ workspace }: Session, given: unknown): Promise<Outcome> {
  return workspace.consistently(async () => {
    const uri = typeof given === 'string' ? workspace.keyOf(given) : undefined;
    const analysis = uri !== undefined && (await workspace.isBound(uri)) ? await workspace.analyse(uri) : undefined;
    if (analysis?.kind !== 'bound')
      return { message: 'Open a data file that the program loads first, or name its type with Read As.' };
    const root = await rootOf(workspace, analysis);
    const [name, reason] = [analysis.binding.root.shortName, whyUnchecked(root)];
    return {
      text: schemaText(root, workspace.unmapped.isPicked(analysis.uri)),
      message:
        reason === undefined
          ? `This is the schema for ${name}. Save it outside the folders that the program loads.`
          : `The schema for ${name} describes it and refuses nothing, as ${reason}.`,
    };
  });
}
