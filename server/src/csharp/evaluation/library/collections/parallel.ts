// Parallel queries, which are followed as plain ones.
import { models, type Family } from '../model';

export const PARALLEL: Family = [
  ...models('Partitioner.', { Create: ({ args: [source] }) => (source?.kind === 'integer' ? undefined : source) }),
  ...models('sequence#', {
    'AsOrdered AsUnordered AsSequential WithMergeOptions WithExecutionMode WithDegreeOfParallelism WithCancellation': ({
      target,
    }) => target,
  }),
];
