// Tells the text, the type and the settings apart among the arguments of a deserializer call.
import { collection, contentsOf } from '../../values/collections';
import type { Run } from '../../run';
import { type Value, constant, text, truthOf, NULL, type Instance } from '../../values/values';
import type { Call } from '../model';
import { deserialize, parse } from './reading';
import { piecemeal } from '../streams';

/** The field of a Json.NET serializer that says whether JsonConvert.DefaultSettings lie under its own. */
export const USES_DEFAULTS = '<defaults>';
/** The field of a JsonTypeInfo, or of a source-generation context, that holds its options. */
export const OPTIONS = 'Options';
export const [JSON_NET, TEXT_JSON] = ['newtonsoft', 'system-text-json'];
export const [DATA_CONTRACT, JAVA_SCRIPT, SERVICE_STACK] = ['datacontract', 'javascriptserializer', 'servicestack'];
export function typeNameOf(value: Value | undefined): string {
  return (value?.kind === 'instance' || value?.kind === 'unknown' ? value.type?.name : undefined) ?? '';
}
export function isType(value: Value): boolean {
  return (
    value.kind === 'type' ||
    (value.kind === 'unknown' && (typeNameOf(value) === 'Type' || value.options?.some(isType) === true))
  );
}
/** The type is an argument of either kind. Gives the other arguments too. */
export function typeAmong({ run, typeArgs }: Call, args: readonly Value[]): [Value, Value[]] {
  const rest = args.filter((arg) => !/CancellationToken/.test(typeNameOf(arg)));
  if (typeArgs[0]) return [typeArgs[0], rest];
  const isUntold =
    rest[0]?.kind === 'null' ||
    (rest[0]?.kind === 'unknown' && !/Json|Serializer/.test(typeNameOf(rest[0])) && !rest[0].options);
  return rest[0] && (isType(rest[0]) || isUntold) ? [rest[0], rest.slice(1)] : [run.types.library('object'), rest];
}

/** A copy that can be changed without changing the original. */
export function copied(run: Run, type: string, original: Value | undefined, fields: Record<string, Value> = {}): Value {
  if (original?.kind === 'unknown') {
    const options = original.options?.map((option) => copied(run, type, option, fields));
    return { ...original, options, type: run.types.library(type) };
  }
  const copy = run.instance(
    run.types.library(type),
    original?.kind === 'instance' ? original.args : original?.kind === 'constant' ? [original] : [],
    fields,
  );
  for (const [name, { value }] of original?.kind === 'instance' ? original.fields : [])
    copy.fields.set(
      name,
      run.state.cell(value.kind === 'collection' ? collection(run, contentsOf(value), value.type) : value),
    );
  return copy;
}
export function withDefaults(run: Run, settings: Value | undefined): Value {
  return copied(run, 'JsonSerializer', settings, { [USES_DEFAULTS]: text(run.frame.site.file.uri) });
}
export function convertObject(call: Call, type: Value, rest: readonly Value[]): Value {
  const { run, args } = call;
  const isConverter = (value: Value): boolean =>
    value.kind === 'collection' ||
    (value.kind === 'instance' &&
      !/Settings|inferred/.test(
        run.types
          .ancestryOf(value.type)
          .map(({ name }) => name)
          .join(),
      )) ||
    /Converter|\[\]/.test(typeNameOf(value));
  return deserialize(run, {
    serializer: JSON_NET,
    source: args[0],
    type,
    settings: withDefaults(
      run,
      rest.find((arg) => !isConverter(arg)),
    ),
    converters: rest.filter(isConverter),
  });
}
/** System.Text.Json takes options, a JsonTypeInfo, or a type with a context. */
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
      serializer: TEXT_JSON,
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
  return deserialize(run, { serializer: TEXT_JSON, source, type: root, settings });
}
/** Other libraries have a JsonSerializer too. */
export function imports({ run }: Pick<Call, 'run'>, namespace: RegExp): boolean {
  return run.codebase.binder.symbols
    .usingsAround(run.frame.site)
    .some(({ target }) => target.kind === 'name' && namespace.test(target.parts.map(({ name }) => name).join('.')));
}
export function onSerializer(call: Call): Value {
  const { run, name, target, args } = call;
  const type = name === 'Populate' ? args[1] : typeAmong(call, args.slice(1))[0];
  return deserialize(run, { serializer: JSON_NET, source: args[0], type, settings: target });
}
export function toObject(call: Call): Value {
  const [type, [serializer]] = typeAmong(call, call.args);
  return deserialize(call.run, {
    serializer: JSON_NET,
    source: call.target,
    type,
    settings: serializer ?? withDefaults(call.run, undefined),
  });
}

export function webOptions(run: Run, preset = 'Web'): Value {
  return run.instance(run.types.library('JsonSerializerOptions'), [constant('JsonSerializerDefaults', preset)]);
}

export function typeInfo(run: Run, type: Value, options: Value): Instance {
  return run.instance(run.types.library('JsonTypeInfo'), [], { Type: type, [OPTIONS]: options });
}
