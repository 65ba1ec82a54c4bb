// The classes in which tests keep their rows of arguments.
import { append, collection, listOf, sure } from '../values/collections';
import { NULL } from '../values/values';
import { models, type Family } from './model';

export const TEST_ROWS: Family = [
  ...models('new ', {
    'TheoryData(...)': ({ run, args }) => args[0] ?? collection(run, [], run.types.library('TheoryData'), 'list'),
  }),
  ...models('TestCaseData#', {
    'SetName SetDescription SetCategory SetArgDisplayNames Returns(...)': ({ target }) => target,
  }),
  ...models('collection#', {
    'Add(...row)': ({ run, target, args }) =>
      target.kind === 'collection' && target.type?.name === 'TheoryData'
        ? (append(run, target, sure(listOf(run, args))), NULL)
        : undefined,
  }),
];
