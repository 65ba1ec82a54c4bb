// Source-generation contexts, whose members a generator writes from their attributes.
import { append, sure } from '../../values/collections';
import { libraryList } from '../../language/fields';
import type { Run } from '../../run';
import { iterate } from '../../values/collections';
import { builtInOf } from '../../values/types';
import { stringOf, truthOf, type TypeValue, type Value } from '../../values/values';
import { attributesOnType, instantiate } from '../reflection/attributes';
import { models, type Family } from '../model';
import { copied, OPTIONS, typeInfo } from './serializerCalls';

function attributesNamed(run: Run, context: TypeValue, name: string): (Value & { kind: 'instance' })[] {
  return attributesOnType(context)
    .filter(({ annotation }) => annotation.name === name)
    .map((written) => instantiate(run, written))
    .filter((made) => made.kind === 'instance');
}

/** The attribute's properties are named as the options' are. */
function optionsOf(run: Run, context: TypeValue): Value {
  const [stated] = attributesNamed(run, context, 'JsonSourceGenerationOptions');
  const options = copied(run, 'JsonSerializerOptions', stated);
  if (options.kind !== 'instance' || !stated) return options;
  options.fields.delete('Converters');
  const converters = libraryList(run, options, 'Converters');
  const listed = stated.fields.get('Converters')?.value;
  const types = [...(listed ? iterate(run, listed) : [])].map(({ value }) => value);
  if (truthOf(stated.fields.get('UseStringEnumConverter')?.value))
    types.push(run.types.library('JsonStringEnumConverter'));
  for (const type of types)
    if (converters.kind === 'collection')
      append(run, converters, sure(type.kind === 'type' ? run.language.construct(run, type, []) : type));
  return options;
}

/** `List<Step>` is `ListStep`, and `int[]` is `Int32Array`. */
function propertyNameOf(type: TypeValue): string {
  const own = builtInOf(type)?.name.replace(/.*\./, '') ?? type.name;
  return type.name === '[]' ? `${propertyNameOf(type.args[0])}Array` : own + type.args.map(propertyNameOf).join('');
}

function typeCalled(run: Run, context: TypeValue, name: string): TypeValue | undefined {
  for (const written of attributesOnType(context).filter(({ annotation }) => annotation.name === 'JsonSerializable')) {
    const attribute = instantiate(run, written);
    const [type] = attribute.kind === 'instance' ? attribute.args : [];
    if (attribute.kind !== 'instance' || type?.kind !== 'type') continue;
    if ((stringOf(attribute.fields.get('TypeInfoPropertyName')?.value) ?? propertyNameOf(type)) === name) return type;
  }
  // The types that those reach get a property too.
  const reached = run.codebase.binder.symbols.all.filter(({ parts }) => parts[0].name === name);
  return reached.length === 1 ? run.types.of(reached[0]) : undefined;
}

export const CONTEXTS: Family = [
  ...models('JsonSerializerContext.', {
    Default: ({ run, target }) => (target.kind === 'type' ? run.instance(target) : undefined),
  }),
  ...models('JsonSerializerContext#', {
    // One that is not seen being made may have been given options.
    [OPTIONS]: ({ run, target }) =>
      target.kind === 'instance' && !target.isOpaque ? (target.args[0] ?? optionsOf(run, target.type)) : undefined,
    GetTypeInfo: ({ run, target, args }) => typeInfo(run, args[0], run.language.get(run, target, OPTIONS)),
    '*': ({ run, target, name }) => {
      const type = target.kind === 'instance' ? typeCalled(run, target.type, name) : undefined;
      return type && typeInfo(run, type, run.language.get(run, target, OPTIONS));
    },
  }),
];
