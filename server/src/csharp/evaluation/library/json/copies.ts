// JSON that code copies, or reads in a roundabout way.
import { NO_NODE } from '../../../../json/tree';
import { defaultOf } from '../../language/conversions';
import { libraryField } from '../../language/fields';
import { bool, NULL, type Instance, type Value } from '../../values/values';
import { giveOut, models, modelsOf, modelsOn, notModelled, outType, type Call, type Family } from '../model';
import { WRITTEN } from '../streams';
import { probeOf, scalarAt, shapeAt, textAt } from './values';
import { takeValue } from './readers';
import { parse } from './reading';

/** The stream, buffer or string builder under a writer. */
function sinkOf(writer: Value | undefined): Instance | undefined {
  const sink = writer?.kind === 'instance' && /Json\w*Writer$/.test(writer.type.name) ? writer.args[0] : undefined;
  return sink?.kind === 'instance' && !sink.type.symbol ? sink : undefined;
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
  }),
  ...modelsOf('MemoryStream ArrayBufferWriter StringWriter', {
    'ToArray GetBuffer WrittenSpan WrittenMemory ToString': ({ fields }) => {
      const written = fields.get(WRITTEN)?.value;
      return written?.kind === 'null' ? undefined : written;
    },
  }),
  ...models('JsonConvert.', { 'DeserializeAnonymousType(value, anonymousTypeObject)': anonymous }),
  ...models('JsonEncodedText.', { 'Encode(value)': ({ args }) => (args[0].kind === 'string' ? args[0] : undefined) }),
  ...models('string#', { EncodedUtf8Bytes: ({ target }) => target }),
  ...models('JRaw.', {
    'Create(reader)': ({ run, args: [reader] }) =>
      reader.kind === 'reader' ? textAt(run, takeValue(run, reader)) : undefined,
  }),
];
