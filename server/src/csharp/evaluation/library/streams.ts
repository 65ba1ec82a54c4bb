// Text on its way through buffers, and readers that are moved before a serializer gets them.
import { contentsOf, replaceContents } from '../collections';
import { libraryField } from '../fields';
import { NULL, type Unknown, type Value } from '../values';
import { models, type Family } from './model';

/** The field in which a stream keeps what has been written to it. */
export const WRITTEN = '<written>';

function isText(value: Value | undefined): value is Unknown {
  return value?.kind === 'unknown' && (value.isWhole === true || value.isText === true);
}

/** The text that a buffer or stream has been filled with, or else the value itself. */
export function textIn(value: Value): Value {
  const inside =
    value.kind === 'collection'
      ? contentsOf(value).at(0)?.value
      : value.kind === 'instance'
        ? value.fields.get(WRITTEN)?.value
        : undefined;
  return isText(inside) ? inside : value;
}

export const STREAMS: Family = [
  ...models('unknown#', {
    'CopyTo CopyToAsync': ({ run, target, args: [sink] }) =>
      isText(target) && sink?.kind === 'instance'
        ? (run.state.write(libraryField(sink, WRITTEN, NULL), target), NULL)
        : undefined,
    'Read ReadAsync ReadExactly ReadExactlyAsync': ({ run, target, args: [buffer] }) => {
      if (!isText(target)) return undefined;
      if (buffer?.kind === 'collection') replaceContents(run, buffer, [{ value: target, certainty: 'many' }]);
      else if (!buffer && target.document && run.purpose === 'exploring')
        run.state.notes.push({ kind: 'moved', document: target.document });
      return run.risky('how much is read cannot be told', [target]);
    },
  }),
  ...models('MemoryStream#', { 'Seek Flush': () => NULL }),
];
