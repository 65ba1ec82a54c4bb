// Has the real serializers confirm test/csharp/unusable.ts, before and after each repair.
import { UNUSABLE } from '../../csharp/unusable';
import { withFix } from '../../support/applyFixes';
import { diagnoseModel } from '../../support/sourceDiagnostics';
import { loadAll, report } from './load';

export async function confirmUnusable(): Promise<void> {
  const versions = [];
  for (const { name, serializer, root, files, documents, repair } of UNUSABLE) {
    versions.push({ name, serializer, root, source: files['Model.cs'], documents });
    if (repair === undefined) continue;
    const fix = (await diagnoseModel(files)).flatMap((each) => each.fixes()).find(({ title }) => title === repair);
    if (!fix) throw new Error(`${name}: there is no fix "${repair}".`);
    versions.push({
      name: `${name}, repaired`,
      serializer,
      root: `Repaired${root}`,
      source: (await withFix(files, fix))['Model.cs'].replace('namespace ', 'namespace Repaired'),
      documents: documents.map(({ json }) => ({ json, throws: false })),
    });
  }
  const documents = versions.flatMap((version) => version.documents.map((document) => ({ ...version, ...document })));
  const outcomes = loadAll(
    versions.map(({ source }) => ({ 'Model.cs': source })),
    documents,
  );
  const faults = documents.flatMap(({ name, json, throws }, index) =>
    throws === (outcomes[index].throws !== undefined) ? [] : [`${name}: ${json}: ${outcomes[index].throws ?? 'loads'}`],
  );
  report(faults, documents.length, 'documents for unusable and repaired classes load or throw as the tests say');
}
