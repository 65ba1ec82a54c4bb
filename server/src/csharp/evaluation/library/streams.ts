// Text on its way through buffers, and readers that are moved before a serializer gets them.
import { cached } from '../../../model/groups';
import { collection, contentsOf, replaceContents } from '../values/collections';
import { libraryField } from '../language/fields';
import { bool, integer, NULL, numberOf, stringOf, type Document, type Unknown, type Value } from '../values/values';
import { models, type Call, type Family } from './model';

/** The field in which a stream keeps what has been written to it. */
export const WRITTEN = '<written>';

const pieces = new WeakMap<Document, Document>();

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

/** Each line, or each value, of a text. */
export function piecemeal(whole: Value): Value {
  if (!isText(whole) || !whole.document) return whole;
  const { document } = whole;
  return { ...whole, isNotNull: false, document: cached(pieces, document, () => ({ ...document, isPiecemeal: true })) };
}

/** Of the text at hand, for a load's own code. */
function firstCharacterOf({ run: { script, probe }, target }: Call): string | undefined {
  const isOwn = target.kind === 'unknown' && (target.isWhole || target.isInput) && target.from === undefined;
  return script && probe && isOwn ? { array: '[', object: '{' }[String(probe.kindOf(probe.root))] : undefined;
}

export const STREAMS: Family = [
  ...models('unknown#', {
    // Code that tells JSON from XML, or a list from an object, by its first character.
    'StartsWith(value, ...)': (call) => {
      const [start] = call.args;
      const sought = start?.kind === 'integer' ? String.fromCharCode(Number(start.value)) : stringOf(start);
      const first = /^(?:<.*|[[{])$/.test(sought ?? '') ? firstCharacterOf(call) : undefined;
      return first === undefined ? undefined : bool(first === sought);
    },
    'this First FirstOrDefault(index?)': (call) => {
      const isFirst = call.name === 'this' ? numberOf(call.args[0]) === 0 : call.args.length === 0;
      const first =
        isFirst && call.target.kind === 'unknown' && call.target.isWhole ? firstCharacterOf(call) : undefined;
      return first === undefined ? undefined : integer(first.charCodeAt(0), 'char');
    },
    'ReadLine ReadLineAsync(...)': ({ target }) => (isText(target) ? piecemeal(target) : undefined),
    'Split(...)': ({ run, target }) =>
      isText(target) && target.document
        ? collection(run, [{ value: piecemeal(target), certainty: 'many' }])
        : undefined,
    'this= Add TryAdd AddFirst Insert Remove RemoveAt Replace ReplaceWith Merge(...)': ({ run, target }) => {
      const document = target.kind === 'unknown' ? target.document : undefined;
      if (document && run.documents.has(document) && run.purpose === 'exploring')
        run.state.notes.push({ kind: 'moved', document });
      return undefined;
    },
    'CopyTo CopyToAsync(destination, ...)': ({ run, target, args: [sink] }) =>
      isText(target) && sink?.kind === 'instance'
        ? (run.state.write(libraryField(sink, WRITTEN, NULL), target), NULL)
        : undefined,
    'Read ReadAsync ReadExactly ReadExactlyAsync(buffer?, ...)': ({ run, target, args: [buffer] }) => {
      if (!isText(target)) return undefined;
      if (buffer?.kind === 'collection') replaceContents(run, buffer, [{ value: target, certainty: 'many' }]);
      else if (!buffer && target.document && run.purpose === 'exploring')
        run.state.notes.push({ kind: 'moved', document: target.document });
      return run.risky('how much is read is unknown', [target]);
    },
  }),
  ...models('MemoryStream#', { 'Seek Flush(...)': () => NULL }),
];
