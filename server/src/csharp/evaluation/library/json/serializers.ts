// The entry points of the serializers, and the objects that hold their settings.
import { append, collection, sure } from '../../values/collections';
import { libraryField, libraryList, typeOfMember } from '../../language/fields';
import { NULL, pair, stringOf, text, type Instance, type Value } from '../../values/values';
import { HTTP_CLIENT } from '../../../frameworks/rows/httpClient';
import { memberAt } from './values';
import { models, modelsOf, modelsOn, type Call, type Family } from '../model';
import { deserialize, parse } from './reading';
import {
  typeAmong,
  convertObject,
  copied,
  withDefaults,
  imports,
  withOptions,
  isType,
  onSerializer,
  toObject,
  typeNameOf,
  webOptions,
  DATA_CONTRACT,
  JAVA_SCRIPT,
  SERVICE_STACK,
  typeInfo,
} from './serializerCalls';

/** Json.NET's builders keep what they are told as pairs of a type and its tag. */
function register(target: Instance, { run, name, args, typeArgs }: Call): Value {
  const [type, tag = NULL] = [...typeArgs, ...args];
  const list = libraryList(run, target, 'Subtypes');
  if (name.startsWith('SetFallback')) run.state.write(libraryField(target, 'Fallback', NULL), type);
  else if (list.kind === 'collection') append(run, list, sure(pair(type, tag)));
  return target;
}

export const SERIALIZERS: Family = [
  ...HTTP_CLIENT,
  ...models('JsonConvert.', {
    'DeserializeObject(value, type?, settings?, ...converters)': (call) => {
      const [type, rest] = typeAmong(call, call.args.slice(1));
      return type.kind === 'type' && /^J(?:Object|Token|Array)$/.test(type.name)
        ? parse(call.run, call.args[0], 'token')
        : convertObject(call, type, rest);
    },
    'PopulateObject(value, target, settings?)': (call) => convertObject(call, call.args[1], call.args.slice(2)),
    'DefaultSettings=(value)': ({ run, args }) => (
      run.keepsAll &&
        append(run, run.world.libraryState(run, 'DefaultSettings'), sure(pair(text(run.frame.site.file.uri), args[0]))),
      NULL
    ),
  }),
  ...models('JsonSerializer.', {
    'Create(settings?)': ({ run, args }) => copied(run, 'JsonSerializer', args[0]),
    'CreateDefault(settings?)': ({ run, args }) => withDefaults(run, args[0]),
    'Deserialize DeserializeAsync DeserializeAsyncEnumerable(json/utf8Json/reader, returnType?, topLevelValues?, options/jsonTypeInfo/context?)':
      (call) =>
        imports(call, /^(?:Utf8Json|SpanJson|Jil|LitJson|Odin|Sirenix)/) && !imports(call, /^System\.Text\.Json/)
          ? undefined
          : withOptions(call, call.args[0], call.args.slice(1)),
    'DeserializeFromString DeserializeFromStream DeserializeFromReader DeserializeFromSpan(...)': (call) => {
      const source = call.args.find((arg) => !isType(arg));
      return deserialize(call.run, {
        serializer: SERVICE_STACK,
        source,
        type: call.typeArgs[0] ?? call.args.find(isType),
      });
    },
  }),
  ...models('JsonSerializer#', { 'Deserialize Populate(reader, objectType/target?)': onSerializer }),
  ...models('JObject.,JToken.,JArray.,JContainer.,JValue.', {
    'Parse Load ReadFrom LoadAsync ReadFromAsync(json/reader, ...)': ({ run, args, name, target }) => {
      const tree = parse(run, args[0], 'token');
      return tree?.kind === 'json' && target.kind === 'type' && !name.startsWith('ReadFrom')
        ? run.language.convert(run, tree, target, true)
        : tree;
    },
  }),
  ...models('JsonDocument.,JsonElement.', {
    'Parse ParseAsync ParseValue(json/utf8Json/reader, options?, cancellationToken?)': ({ run, args }) =>
      parse(run, args[0], 'element', { options: args.slice(1) }),
    'TryParseValue(reader, document/element)': (call) => (
      call.operands[1]?.variable?.set(call.run, parse(call.run, call.args[0], 'element') ?? NULL),
      { kind: 'bool', value: true }
    ),
  }),
  ...models('JsonNode.,JsonObject.,JsonArray.', {
    'Parse ParseAsync Create(json/utf8Json/reader/element, nodeOptions/options?, documentOptions?, cancellationToken?)':
      ({ run, args, given }) => parse(run, args[0], 'node', { options: args.slice(1), nodeOptions: given.nodeOptions }),
  }),
  ...models('new ', {
    'JsonTextReader JTokenReader(reader/token)': ({ run, args }) => parse(run, args[0], 'token', { asReader: true }),
    'Utf8JsonReader(jsonData, ...)': ({ run, args }) =>
      parse(run, args[0], 'element', { asReader: true, options: args.slice(1) }),
    'JsonSerializerOptions JsonSerializerSettings(options/defaults/original?)': ({ run, target, args }) =>
      target.kind === 'type' ? copied(run, target.name, args[0]) : undefined,
  }),
  ...models('json#', {
    'ToObject(objectType?, jsonSerializer?)': (call) =>
      call.target.kind === 'json' && call.target.flavour === 'token' ? toObject(call) : undefined,
    'Deserialize(returnType?, options/jsonTypeInfo/context?)': (call) => withOptions(call, call.target, call.args),
  }),
  ...models('unknown#', {
    'ToObject(objectType?, jsonSerializer?)': (call) =>
      call.target.kind === 'unknown' &&
      (call.target.document || call.target.from !== undefined || /^J[A-Z]/.test(typeNameOf(call.target)))
        ? toObject(call)
        : undefined,
    CreateReader: ({ target }) => target,
    'Deserialize Populate(reader?, objectType/target/returnType?, options/jsonTypeInfo/context?)': (call) => {
      const { target } = call;
      if (typeNameOf(target) === 'JsonSerializer') return onSerializer(call);
      const isTree =
        (target.kind === 'unknown' && (target.document || target.from !== undefined)) ||
        /^Json(?:Element|Node|Object|Document)$/.test(typeNameOf(target));
      return isTree ? withOptions(call, target, call.args) : undefined;
    },
  }),
  ...models('unknown#,string#', {
    FromJson: (call) =>
      imports(call, /^ServiceStack/)
        ? deserialize(call.run, { serializer: SERVICE_STACK, source: call.target, type: call.typeArgs[0] })
        : undefined,
  }),
  ...modelsOf('DataContractJsonSerializer', {
    'ReadObject(stream/reader)': (settings, { run, args: [source] }) =>
      deserialize(run, { serializer: DATA_CONTRACT, source, type: settings.args[0], settings }),
  }),
  ...models('JavaScriptSerializer#', {
    'Deserialize DeserializeObject(input, targetType?)': (call) =>
      deserialize(call.run, {
        serializer: JAVA_SCRIPT,
        source: call.args[0],
        type: typeAmong(call, call.args.slice(1))[0],
        settings: call.target,
      }),
  }),
  ...models('JsonSerializerOptions.', {
    'Web Strict': ({ run, name }) => webOptions(run, name),
    Default: ({ run }) => copied(run, 'JsonSerializerOptions', undefined),
  }),
  ...models('JsonSerializerOptions#', {
    'GetTypeInfo(type)': ({ run, target, args }) => typeInfo(run, args[0], target),
    'MakeReadOnly(populateMissingResolver?)': () => NULL,
  }),
  ...modelsOn('instance', {
    'Converters Modifiers TypeInfoResolverChain': (target, { run, name }) => libraryList(run, target, name),
    DerivedTypes: (target, { run, name }) =>
      libraryList(run, target, name, run.types.library('List', run.types.library('JsonDerivedType'))),
    'WithAddedModifier(modifier)': (target, { run, args }) =>
      run.instance(run.types.library('DefaultJsonTypeInfoResolver'), [target], {
        Modifiers: collection(run, [sure(args[0])]),
      }),
  }),
  ...models('JsonTypeInfoResolver.', {
    'Combine(...resolvers)': ({ run, args }) => run.instance(run.types.library('DefaultJsonTypeInfoResolver'), args),
  }),
  ...modelsOf('JsonDerivedType', {
    DerivedType: ({ args }) => args[0],
    TypeDiscriminator: ({ args }) => args[1] ?? NULL,
  }),
  ...models('JsonSubtypesConverterBuilder.,JsonSubtypesWithPropertyConverterBuilder.', {
    'Of(baseType?, discriminatorProperty?)': ({ run, args, typeArgs }) =>
      run.instance(run.types.library('JsonSubtypes'), [...typeArgs, ...args]),
  }),
  ...modelsOf('JsonSubtypes', {
    'RegisterSubtype RegisterSubtypeWithProperty SetFallbackSubtype(subtype?, value/jsonPropertyName?)': register,
    'SerializeDiscriminatorProperty Build(...)': (target) => target,
  }),
  ...modelsOf('source', {
    'member(name)': (target, { run, args }) => {
      const name = stringOf(args[0]) ?? '';
      const [found] = run.codebase.find(target.type, name) ?? [];
      const isComputed = found?.member.code?.body !== undefined && !found.member.setter;
      if (!target.source || !found || isComputed || !run.probe) return undefined;
      const value = memberAt(run, target.source, name, typeOfMember(run, found));
      // A constructor that we have not run may have set what the JSON does not.
      const isUntold =
        !target.source.read.fillsInstance &&
        run.codebase.find(target.type, '.ctor')?.some(({ member }) => member.code?.body);
      return value ?? (isUntold ? run.unknown(`a constructor may set \`${name}\``) : undefined);
    },
  }),
];
