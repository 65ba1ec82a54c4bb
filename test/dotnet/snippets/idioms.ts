// Has the real serializers confirm what test/csharp/idioms.ts says of each document.
import { IDIOM_DOCUMENTS } from '../../csharp/idioms';
import { loadAll, report } from './load';

const sources = [...new Set(IDIOM_DOCUMENTS.map(({ source }) => source))].map((source) => ({ 'Model.cs': source }));
const outcomes = loadAll(sources, IDIOM_DOCUMENTS);
const faults = IDIOM_DOCUMENTS.flatMap(({ name, json, throws }, index) =>
  throws === (outcomes[index].throws !== undefined) ? [] : [`${name}: ${json}: ${outcomes[index].throws ?? 'loads'}`],
);
report(faults, IDIOM_DOCUMENTS.length, 'documents for C# idioms load or throw as the tests say');
