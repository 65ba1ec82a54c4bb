// What the evaluator makes of Json.NET's members, and of those that its base classes give the program's classes.
import { libraryList, libraryField } from '../../../csharp/evaluation/language/fields';
import { concatenate } from '../../../csharp/evaluation/language/operators';
import { bound, ATTRIBUTE_CONVERTER } from '../../../csharp/evaluation/library/json/overridable';
import { takeValue } from '../../../csharp/evaluation/library/json/readers';
import { parse, deserialize } from '../../../csharp/evaluation/library/json/reading';
import { typeAmong, copied, isOfText, typeNameOf } from '../../../csharp/evaluation/library/json/serializerCalls';
import { shapeAt, jsonAt, probeOf, unknownAt } from '../../../csharp/evaluation/library/json/values';
import { writeJson } from '../../../csharp/evaluation/library/json/writing';
import { models, modelsOf, type Call, type Family } from '../../../csharp/evaluation/library/model';
import { typeCalled } from '../../../csharp/evaluation/library/reflection/assemblies';
import { operands } from '../../../csharp/evaluation/run';
import { append, sure } from '../../../csharp/evaluation/values/collections';
import { NULL, pair, text, type Instance, type Value } from '../../../csharp/evaluation/values/values';
import { newtonsoft } from '..';
import { convertObject, withDefaults, onSerializer, toObject } from './calls';

/** JsonSubTypes' builders keep what they are told as pairs of a type and its tag. */
function register(target: Instance, { run, name, args, typeArgs }: Call): Value {
  const [type, tag = NULL] = [...typeArgs, ...args];
  const list = libraryList(run, target, 'Subtypes');
  if (name.startsWith('SetFallback')) run.state.write(libraryField(target, 'Fallback', NULL), type);
  else if (list.kind === 'collection') append(run, list, sure(pair(type, tag)));
  return target;
}

export const JSON_NET_MODELS: Family = [
  ...models('JsonConvert.', {
    'DeserializeObject(value, type?, settings?, ...converters)': (call) => {
      const [type, rest] = typeAmong(call, call.args.slice(1));
      return type.kind === 'type' && /^J(?:Object|Token|Array)$/.test(type.name)
        ? parse(call.run, call.args[0], 'token')
        : convertObject(call, type, rest);
    },
    'PopulateObject(value, target, settings?)': (call) => convertObject(call, call.args[1], call.args.slice(2)),
    'SerializeObject(value, ...)': writeJson,
    'DefaultSettings=(value)': ({ run, args }) => (
      run.keepsAll &&
        append(run, run.world.libraryState(run, 'DefaultSettings'), sure(pair(text(run.frame.site.file.uri), args[0]))),
      NULL
    ),
  }),
  ...models('JsonSerializer.', {
    'Create(settings?)': ({ run, args }) => copied(run, 'JsonSerializer', args[0]),
    'CreateDefault(settings?)': ({ run, args }) => withDefaults(run, args[0]),
  }),
  ...models('JsonSerializer#', {
    'Deserialize Populate(reader, objectType/target?)': onSerializer,
    'Serialize(...)': writeJson,
  }),
  ...models('JObject.,JToken.,JArray.,JContainer.,JValue.', {
    'Parse Load ReadFrom LoadAsync ReadFromAsync(json/reader, ...)': ({ run, args, name, target }) => {
      const tree = parse(run, args[0], 'token');
      return tree?.kind === 'json' && target.kind === 'type' && !name.startsWith('ReadFrom')
        ? run.language.convert(run, tree, target, true)
        : tree;
    },
  }),
  ...models('JObject.,JToken.,JArray.', { 'FromObject(o, ...)': writeJson }),
  ...models('new ', {
    'JsonTextReader JTokenReader(reader/token)': ({ run, args }) => parse(run, args[0], 'token', { asReader: true }),
    'JsonSerializerSettings(original?)': ({ run, target, args }) =>
      target.kind === 'type' ? copied(run, target.name, args[0]) : undefined,
  }),
  ...models('json#', {
    'ToObject(objectType?, jsonSerializer?)': (call) =>
      call.target.kind === 'json' && call.target.flavour === 'token' ? toObject(call) : undefined,
  }),
  ...models('unknown#', {
    'ToObject(objectType?, jsonSerializer?)': (call) =>
      isOfText(call.target) || /^J[A-Z]/.test(typeNameOf(call.target)) ? toObject(call) : undefined,
    CreateReader: ({ target }) => target,
    'Deserialize Populate(reader, objectType/target?)': (call) =>
      typeNameOf(call.target) === 'JsonSerializer' ? onSerializer(call) : undefined,
  }),
  ...models('JsonSubtypesConverterBuilder.,JsonSubtypesWithPropertyConverterBuilder.', {
    'Of(baseType?, discriminatorProperty?)': ({ run, args, typeArgs }) =>
      run.instance(run.types.library('JsonSubtypes'), [...typeArgs, ...args]),
  }),
  ...modelsOf('JsonSubtypes', {
    'RegisterSubtype RegisterSubtypeWithProperty SetFallbackSubtype(subtype?, value/jsonPropertyName?)': register,
    'SerializeDiscriminatorProperty Build(...)': (target) => target,
  }),
  ...models('CustomCreationConverter#', {
    'ReadJson(reader, objectType, existingValue, serializer)': ({ run, target, args: [reader, type, ...rest] }) => {
      if (reader.kind !== 'reader') return undefined;
      const node = takeValue(run, reader);
      if (shapeAt(run, node) === 'null') return NULL;
      const made = run.language.call(run, target, 'Create', operands([type]));
      return deserialize(run, {
        serializer: newtonsoft.id,
        source: jsonAt('token', node),
        type: made,
        settings: rest.at(-1),
      });
    },
  }),
  ...models('StringEnumConverter#,IsoDateTimeConverter#,DateTimeConverterBase#', {
    'ReadJson(reader, objectType, existingValue, serializer)': ({ run, args: [reader] }) => {
      if (reader.kind !== 'reader') return undefined;
      const node = takeValue(run, reader);
      probeOf(run).escaped.add(node);
      return run.risky('', [unknownAt(run, node)]);
    },
  }),
  ...modelsOf('DefaultSerializationBinder', {
    'BindToType(assemblyName, name/typeName)': (target, call) => {
      const { run, args } = call;
      const [assembly, name] = args;
      const hint = concatenate(run, assembly.kind === 'null' ? [name] : [name, text(', '), assembly]);
      if (target.type.symbol) return bound(call, hint);
      const type = typeCalled({ ...call, args: [hint] }, undefined);
      return type.kind === 'null' && assembly.kind !== 'null' ? run.fail('JsonSerializationException') : type;
    },
  }),
  ...models('DefaultContractResolver#', {
    'ResolveContractConverter(objectType)': ({ run }) => run.instance(run.types.library(ATTRIBUTE_CONVERTER)),
  }),
];
