// The forward readers of both JSON libraries: JsonReader and Utf8JsonReader.
import { NO_NODE, type JsonNode } from '../../../../json/tree';
import { typeOf } from '../../language/conversions';
import type { Question } from '../../probe';
import type { Run } from '../../run';
import { constant, FALSE, integer, NULL, TRUE, type JsonReader, type Position, type Value } from '../../values/values';
import { TOKEN_TYPES, VALUE_KINDS } from './kinds';
import { boxed, getTyped, GETTERS, textEquals, TRY_GETTERS } from './scalars';
import { probeOf, scalarAt, shapeAt, stringAt, unknownAt } from './values';
import { modelsOn, type Call, type Family } from '../model';

const READ_AS: Readonly<Record<string, string>> = {
  String: 'string',
  Int32: 'int',
  Double: 'double',
  Decimal: 'decimal',
  Boolean: 'bool',
};

/** Whether a comment stands between the members or items of a container. */
const HAS_COMMENT: Question['ask'] = (tree, container) => {
  let from = tree.start(container);
  for (
    let node = container + 1;
    node < tree.after(container);
    node = tree.kind(node) === 'key' ? node + 1 : tree.after(node)
  ) {
    if (tree.text.slice(from, tree.start(node)).includes('/')) return true;
    from = tree.end(node);
  }
  return tree.text.slice(from, tree.end(container)).includes('/');
};

function at(node: JsonNode, isEnd = false): Position {
  return { kind: 'position', node, isEnd };
}

/** A reader that is handed to a converter stands on the first token, and a new one before it. */
export function readerAt(run: Run, flavour: JsonReader['flavour'], root: JsonNode, hasStarted: boolean): JsonReader {
  return {
    kind: 'reader',
    flavour,
    root,
    position: run.state.cell(at(hasStarted ? root : NO_NODE)),
    isBorrowed: hasStarted,
  };
}

function positionOf(run: Run, { position: { value } }: JsonReader): Position {
  return value.kind === 'position' ? value : run.stopFor(value);
}

function isContainer(run: Run, node: JsonNode): boolean {
  return ['object', 'array'].includes(shapeAt(run, node));
}

function advance(run: Run, reader: JsonReader): boolean {
  const probe = probeOf(run);
  const { node, isEnd } = positionOf(run, reader);
  if (!isEnd && probe.changed.has(node)) run.stop('the code reads again what it has changed');
  let next: Position;
  if (node === NO_NODE) next = isEnd ? at(NO_NODE, true) : at(reader.root);
  else if (!isEnd && (isContainer(run, node) || shapeAt(run, node) === 'key'))
    next = probe.first(node) === NO_NODE ? at(node, true) : at(probe.first(node));
  else if (node === reader.root)
    next = reader.isBorrowed ? run.stop('the converter reads on past its own value') : at(NO_NODE, true);
  else next = probe.next(node) === NO_NODE ? at(probe.parent(node), true) : at(probe.next(node));
  if (probe.removedKeys.has(next.node)) run.stop('the code reads again what it has changed');
  run.state.write(reader.position, next);
  if (next.node !== NO_NODE) probe.latest = next.node;
  return next.node !== NO_NODE;
}

/** Takes the value that the reader stands at or before, and leaves the reader on its last token. */
export function takeValue(run: Run, reader: JsonReader): JsonNode {
  const standsBefore = ({ node }: Position): boolean => node === NO_NODE || shapeAt(run, node) === 'key';
  if (standsBefore(positionOf(run, reader))) advance(run, reader);
  const { node, isEnd } = positionOf(run, reader);
  if (isEnd || node === NO_NODE) run.stop('a value is read where none starts');
  run.state.write(reader.position, at(node, isContainer(run, node)));
  return node;
}

export function keyUnder(run: Run, reader: JsonReader): JsonNode | undefined {
  const { node } = positionOf(run, reader);
  return node !== NO_NODE && shapeAt(run, node) === 'key' ? node : undefined;
}

/** The node under a reader that stands on a key, a scalar or an opening bracket. */
function current(reader: JsonReader, { run }: Call): JsonNode {
  const { node, isEnd } = positionOf(run, reader);
  return node === NO_NODE || isEnd ? run.fail('InvalidOperationException') : node;
}

export const JSON_READERS: Family = [
  ...modelsOn('reader', {
    'Read ReadAsync(cancellationToken?)': (reader, { run }) => {
      const { node, isEnd } = positionOf(run, reader);
      // Json.NET's reader gives a comment as a token, unless it reads a tree that was loaded from the text.
      const mayReadText = reader.flavour === 'token' && (reader.isBorrowed || run.script);
      if (mayReadText && !isEnd && node !== NO_NODE && isContainer(run, node) && probeOf(run).ask(node, HAS_COMMENT))
        run.stop('the code reads token by token, and may meet a comment');
      return advance(run, reader) ? TRUE : FALSE;
    },
    'Skip TrySkip SkipAsync(cancellationToken?)': (reader, { run }) => (
      positionOf(run, reader).isEnd || takeValue(run, reader),
      TRUE
    ),
    TokenType: (reader, { run }) => {
      const { node, isEnd } = positionOf(run, reader);
      const shape = node === NO_NODE ? undefined : shapeAt(run, node);
      const name = !shape
        ? 'None'
        : shape === 'object' || shape === 'array'
          ? `${isEnd ? 'End' : 'Start'}${shape === 'object' ? 'Object' : 'Array'}`
          : shape === 'key'
            ? 'PropertyName'
            : (reader.flavour === 'token' ? TOKEN_TYPES : VALUE_KINDS)[shape];
      return name ? constant('JsonToken', name) : unknownAt(run, node);
    },
    Value: (reader, { run }) => {
      const { node } = positionOf(run, reader);
      return node === NO_NODE ? NULL : boxed(run, node);
    },
    ValueType: (reader, { run }) => {
      const value = run.language.get(run, reader, 'Value');
      return value.kind === 'null' ? NULL : typeOf(run, value);
    },
    'CurrentDepth Depth': (reader, { run }) => {
      const probe = probeOf(run);
      let depth = 0;
      for (
        let node = positionOf(run, reader).node;
        node !== NO_NODE && (node !== reader.root || reader.isBorrowed);
        depth++
      ) {
        node = probe.parent(node);
        if (node === NO_NODE) break;
      }
      return integer(depth);
    },
    [GETTERS]: (reader, call) => getTyped(call, current(reader, call)),
    [TRY_GETTERS]: (reader, call) => getTyped(call, current(reader, call)),
    'ValueTextEquals(text/utf8Text)': (reader, call) => textEquals(call, current(reader, call)),
    ValueSpan: (reader, call) =>
      isContainer(call.run, current(reader, call)) ? undefined : stringAt(call.run, current(reader, call)),
    HasValueSequence: () => FALSE,
    'ReadAsString ReadAsInt32 ReadAsDouble ReadAsDecimal ReadAsBoolean': (reader, { run, name }): Value => {
      advance(run, reader);
      const { node, isEnd } = positionOf(run, reader);
      if (isEnd || shapeAt(run, node) === 'null') return NULL;
      return scalarAt(run, node, run.types.library(READ_AS[name.slice(6)])) ?? run.risky('', [unknownAt(run, node)]);
    },
    'Close Dispose': () => NULL,
    HasLineInfo: (_, { run }) => run.unknown('it depends on the kind of reader', [], run.types.library('bool')),
  }),
  ...modelsOn('json', { CreateReader: ({ node }, { run }) => readerAt(run, 'token', node, false) }),
  ...modelsOn('string', {
    'SequenceEqual(other/second)': (own, { run, args }) => run.language.call(run, own, 'Equals', [{ value: args[0] }]),
  }),
];
