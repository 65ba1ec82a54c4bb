// The default comparers, which ask the values themselves.
import { operands } from '../../run';
import { testEqual } from '../../language/comparisons';
import { truth } from '../../language/operators';
import { models, type Family } from '../model';

const DEFAULT_COMPARER = '<comparer>';

export const COMPARERS: Family = [
  ...models('Comparer.,EqualityComparer.', { Default: ({ run }) => run.instance(run.types.library(DEFAULT_COMPARER)) }),
  ...models(`${DEFAULT_COMPARER}#`, {
    Compare: ({ run, args: [one, other] }) =>
      one?.kind === 'instance' && other?.kind === 'instance'
        ? run.language.call(run, one, 'CompareTo', operands([other]))
        : undefined,
    Equals: ({ run, args: [one, other] }) => {
      if (!one || !other) return undefined;
      return one.kind === 'instance' && other.kind !== 'null'
        ? run.language.call(run, one, 'Equals', operands([other]))
        : truth(run, testEqual(run, one, other), [one, other]);
    },
  }),
];
