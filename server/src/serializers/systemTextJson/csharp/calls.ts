// Tells the text, the type and the options apart among the arguments of System.Text.Json's calls.
import { deserialize, parse } from '../../../csharp/evaluation/library/json/reading';
import { typeNameOf, typeAmong } from '../../../csharp/evaluation/library/json/serializerCalls';
import type { Call } from '../../../csharp/evaluation/library/model';
import { piecemeal } from '../../../csharp/evaluation/library/streams';
import { Run } from '../../../csharp/evaluation/run';
import { NULL, truthOf, constant, type Value, type Instance } from '../../../csharp/evaluation/values/values';
import { systemTextJson } from '..';

/** The field of a JsonTypeInfo, or of a source-generation context, that holds its options. */
export const OPTIONS = 'Options';

/** It takes options, a JsonTypeInfo, or a type with a context. */
export function withOptions(call: Call, whole: Value | undefined, all: readonly Value[], usual: Value = NULL): Value {
  const { run } = call;
  const isSeries = call.name === 'DeserializeAsyncEnumerable' && all.some((arg) => truthOf(arg));
  const source = isSeries && whole ? piecemeal(whole) : whole;
  const args = all.filter(({ kind }) => kind !== 'bool');
  const isInfo = (value: Value): boolean =>
    typeNameOf(value) === 'JsonTypeInfo' || (value.kind === 'unknown' && value.options?.some(isInfo) === true);
  const info = args.find(isInfo);
  if (info) {
    const type = run.language.get(run, info, 'Type');
    const declared = call.typeArgs[0] ?? (info.kind === 'unknown' ? info.type?.args[0] : undefined);
    return deserialize(run, {
      serializer: systemTextJson.id,
      source,
      type: type.kind === 'type' ? type : (declared ?? type),
      settings: run.language.get(run, info, OPTIONS),
    });
  }
  const [type, [given = NULL]] = typeAmong(call, args);
  const isContext = given.kind === 'instance' && run.types.extending(given.type, 'JsonSerializerContext');
  const settings = isContext ? run.language.get(run, given, OPTIONS) : given.kind === 'null' ? usual : given;
  const root =
    call.name === 'DeserializeAsyncEnumerable' && !isSeries && type.kind === 'type'
      ? run.types.library('List', type)
      : type;
  if (root.kind === 'type' && /^Json(?:Element|Document|Node|Object|Array)$/.test(root.name) && !root.symbol)
    return (
      parse(run, source, /Element|Document/.test(root.name) ? 'element' : 'node', { nodeOptions: settings }) ?? NULL
    );
  return deserialize(run, { serializer: systemTextJson.id, source, type: root, settings });
}

export function webOptions(run: Run, preset = 'Web'): Value {
  return run.instance(run.types.library('JsonSerializerOptions'), [constant('JsonSerializerDefaults', preset)]);
}

export function typeInfo(run: Run, type: Value, options: Value): Instance {
  return run.instance(run.types.library('JsonTypeInfo'), [], { Type: type, [OPTIONS]: options });
}
