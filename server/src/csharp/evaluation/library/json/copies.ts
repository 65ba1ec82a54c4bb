// JSON that code copies, compares or reads in a roundabout way.
import { NO_NODE } from '../../../../json/tree';
import { defaultOf } from '../../language/conversions';
import { libraryField } from '../../language/fields';
import { truth } from '../../language/operators';
import type { Run } from '../../run';
import { testEqual } from '../../language/comparisons';
import { bool, isScalar, NULL, type Instance, type Value } from '../../values/values';
import { takeValue } from './readers';
import { probeOf, scalarAt, shapeAt, textAt } from './values';
import { giveOut, models, modelsOn, notModelled, outType, type Call, type Family } from '../model';
import { deserialize, parse } from './reading';
import { TEXT_JSON } from './serializerCalls';
import { WRITTEN } from '../streams';

const BUILT_IN_CONVERTER = '<converter>';

/** The stream, buffer or string builder under a writer. */
function sinkOf(writer: Value | undefined): Instance | undefined {
  const sink = writer?.kind === 'instance' && /Json\w*Writer$/.test(writer.type.name) ? writer.args[0] : undefined;
  return sink?.kind === 'instance' && !sink.type.symbol ? sink : undefined;
}

/** What a JValue holds. Undefined for a container, and for what is no token. */
function plainOf(run: Run, token: Value): Value | undefined {
  if (token.kind === 'instance') return token.type.name === 'JValue' ? token.args[0] : undefined;
  if (token.kind !== 'json') return isScalar(token) && token.kind !== 'null' ? token : undefined;
  return /^(?:string|int|long|true|false)$/.test(shapeAt(run, token.node))
    ? run.language.get(run, token, 'Value')
    : undefined;
}

function deepEquals({ run }: Call, tokens: readonly Value[]): Value | undefined {
  const [a, b] = tokens.map((token) => plainOf(run, token));
  return a && b && truth(run, testEqual(run, a, b), [a, b]);
}

function anonymous(call: Call): Value | undefined {
  const { run, args } = call;
  const [source, sample] = args;
  const tree = sample.kind === 'tuple' && run.probe ? parse(run, source, 'token') : undefined;
  if (tree?.kind !== 'json' || sample.kind !== 'tuple' || shapeAt(run, tree.node) !== 'object') return undefined;
  const values = sample.names.map((name = '', index) => {
    const key = probeOf(run).findKey(tree.node, name, true);
    const isText = sample.values[index].kind === 'string';
    if (key === NO_NODE) return isText ? NULL : notModelled(call);
    return (
      (isText ? scalarAt(run, probeOf(run).first(key), run.types.library('string')) : undefined) ?? notModelled(call)
    );
  });
  return { ...sample, values };
}

export const JSON_COPIES: Family = [
  ...modelsOn('json', {
    'WriteTo(writer, ...)': ({ node }, { run, args }) => {
      const sink = sinkOf(args[0]);
      const cell = sink && libraryField(sink, WRITTEN, NULL);
      if (cell)
        run.state.write(
          cell,
          cell.value.kind === 'null' ? textAt(run, node) : run.unknown('several values are written'),
        );
      else probeOf(run).escaped.add(node);
      return NULL;
    },
    'TryGetValue(value)': ({ node, flavour }, call) => {
      const { run, typeArgs } = call;
      const type = flavour === 'node' ? (typeArgs[0] ?? outType(call)) : undefined;
      if (!type || !/^(?:string|bool|int|long|double)$/.test(type.name) || shapeAt(run, node) === 'date')
        return undefined;
      const value = scalarAt(run, node, type);
      giveOut(call, value ?? defaultOf(run, type));
      return bool(value !== undefined);
    },
    'Equals(other)': (target, call) =>
      call.args[0].kind === 'instance' && target.flavour === 'token'
        ? deepEquals(call, [target, call.args[0]])
        : undefined,
  }),
  ...models('JToken.', { 'DeepEquals(t1, t2)': (call) => deepEquals(call, call.args) }),
  ...models('MemoryStream#,ArrayBufferWriter#,StringWriter#', {
    'ToArray GetBuffer WrittenSpan WrittenMemory ToString': ({ target }) => {
      const written = target.kind === 'instance' ? target.fields.get(WRITTEN)?.value : undefined;
      return written?.kind === 'null' ? undefined : written;
    },
  }),
  ...models('JsonConvert.', { 'DeserializeAnonymousType(value, anonymousTypeObject)': anonymous }),
  ...models('JRaw.', {
    'Create(reader)': ({ run, args: [reader] }) =>
      reader.kind === 'reader' ? textAt(run, takeValue(run, reader)) : undefined,
  }),
  ...models('JsonEncodedText.', {
    'Encode(value, encoder?)': ({ args }) => (args[0].kind === 'string' ? args[0] : undefined),
  }),
  ...models('string#', { 'EncodedUtf8Bytes Value': ({ target }) => target }),
  ...models('JsonSerializerOptions#', {
    'GetConverter(typeToConvert)': ({ run, target, args }) =>
      run.instance(run.types.library(BUILT_IN_CONVERTER), [args[0], target]),
  }),
  ...models(`${BUILT_IN_CONVERTER}#`, {
    'Read(reader, typeToConvert, options)': ({ run, target, args: [source] }) =>
      target.kind === 'instance'
        ? deserialize(run, { serializer: TEXT_JSON, source, type: target.args[0], settings: target.args[1] })
        : undefined,
  }),
];
