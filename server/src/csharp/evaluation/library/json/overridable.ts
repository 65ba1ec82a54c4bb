// What the base classes of converters, binders and resolvers do where the program's class does not override them.
import { collection } from '../../values/collections';
import { libraryField } from '../../language/fields';
import { concatenate, truth } from '../../language/operators';
import { operands } from '../../run';
import { bool, FALSE, NULL, text, TRUE, type Value } from '../../values/values';
import { takeValue } from './readers';
import { jsonAt, probeOf, shapeAt, unknownAt } from './values';
import { models, modelsOf, type Call, type Family } from '../model';
import { typeCalled } from '../reflection/assemblies';
import { deserialize } from './reading';
import { JSON_NET, typeInfo } from './serializerCalls';

/** Stands for the result of the serializer's own look-up of a hint, which is its one argument. */
export const DEFAULT_BINDING = '<bound>';
/** Stands for the converter that a type's attribute names. */
export const ATTRIBUTE_CONVERTER = '<attribute>';

function bound({ run }: Call, hint: Value): Value {
  return run.instance(run.types.library(DEFAULT_BINDING), [hint]);
}

export const OVERRIDABLE: Family = [
  ...modelsOf('JsonConverter', {
    // Json.NET's takes derived types too.
    'CanConvert(objectType/typeToConvert)': (target, { run, args }) => {
      const bases = run.types.ancestryOf(target.type);
      const own = bases.find((base) => !base.symbol && /Converter$/.test(base.name) && base.args.length === 1)?.args[0];
      if (!own || args[0].kind !== 'type') return undefined;
      return run.codebase.find(target.type, 'Read')?.length
        ? bool(own === args[0])
        : truth(run, run.types.isAssignable(args[0], own), [own]);
    },
    'CanRead CanWrite': () => TRUE,
    HandleNull: () => FALSE,
  }),
  ...models('CustomCreationConverter#', {
    'ReadJson(reader, objectType, existingValue, serializer)': ({ run, target, args: [reader, type, ...rest] }) => {
      if (reader.kind !== 'reader') return undefined;
      const node = takeValue(run, reader);
      if (shapeAt(run, node) === 'null') return NULL;
      const made = run.language.call(run, target, 'Create', operands([type]));
      return deserialize(run, {
        serializer: JSON_NET,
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
  ...models('SimpleTypeResolver#', { 'ResolveType(id)': (call) => bound(call, call.args[0]) }),
  ...models('DefaultContractResolver#', {
    'ResolveContractConverter(objectType)': ({ run }) => run.instance(run.types.library(ATTRIBUTE_CONVERTER)),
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
