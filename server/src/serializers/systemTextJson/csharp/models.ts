// What the evaluator makes of System.Text.Json's members, and of those that its base classes give the program's classes.
import { libraryList, libraryField } from '../../../csharp/evaluation/language/fields';
import { parse, deserialize } from '../../../csharp/evaluation/library/json/reading';
import { imports, copied, isOfText, typeNameOf } from '../../../csharp/evaluation/library/json/serializerCalls';
import { writeJson } from '../../../csharp/evaluation/library/json/writing';
import { models, modelsOn, modelsOf, type Family } from '../../../csharp/evaluation/library/model';
import { collection, sure } from '../../../csharp/evaluation/values/collections';
import { NULL } from '../../../csharp/evaluation/values/values';
import { systemTextJson } from '..';
import { withOptions, webOptions, typeInfo } from './calls';

const BUILT_IN_CONVERTER = '<converter>';

export const TEXT_JSON_MODELS: Family = [
  ...models('JsonSerializer.', {
    'Deserialize DeserializeAsync DeserializeAsyncEnumerable(json/utf8Json/reader, returnType?, topLevelValues?, options/jsonTypeInfo/context?)':
      (call) =>
        imports(call, /^(?:Utf8Json|SpanJson|Jil|LitJson|Odin|Sirenix)/) && !imports(call, /^System\.Text\.Json/)
          ? undefined
          : withOptions(call, call.args[0], call.args.slice(1)),
    'Serialize SerializeAsync SerializeToUtf8Bytes SerializeToNode SerializeToElement SerializeToDocument(...)':
      writeJson,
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
    'Utf8JsonReader(jsonData, ...)': ({ run, args }) =>
      parse(run, args[0], 'element', { asReader: true, options: args.slice(1) }),
    'JsonSerializerOptions(options/defaults?)': ({ run, target, args }) =>
      target.kind === 'type' ? copied(run, target.name, args[0]) : undefined,
  }),
  ...models('json#,unknown#', {
    'Deserialize(returnType?, options/jsonTypeInfo/context?)': (call) => {
      const { target } = call;
      const isTree =
        target.kind === 'json' || isOfText(target) || /^Json(?:Element|Node|Object|Document)$/.test(typeNameOf(target));
      return isTree ? withOptions(call, target, call.args) : undefined;
    },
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
    'Modifiers TypeInfoResolverChain': (target, { run, name }) => libraryList(run, target, name),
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
  ...modelsOf('JsonSerializerOptions', {
    'GetConverter(typeToConvert)': (options, { run, args }) =>
      run.instance(run.types.library(BUILT_IN_CONVERTER), [args[0], options]),
  }),
  ...modelsOf(BUILT_IN_CONVERTER, {
    'Read(reader, typeToConvert, options)': ({ args: [type, settings] }, { run, args: [source] }) =>
      deserialize(run, { serializer: systemTextJson.id, source, type, settings }),
  }),
  ...models('DefaultJsonTypeInfoResolver#', {
    'GetTypeInfo(type, options)': ({ run, args }) => typeInfo(run, args[0], args[1]),
  }),
  ...models('JsonTypeInfo#', {
    PolymorphismOptions: ({ run }) => run.polymorphism ?? NULL,
    // One object stands for all the properties, and shows what a modifier sets on any of them.
    Properties: ({ run, target }) => {
      const any = collection(run, [{ value: run.instance(run.types.library('JsonPropertyInfo')), certainty: 'many' }]);
      return target.kind === 'instance' ? libraryField(target, 'Properties', any).value : undefined;
    },
  }),
];
