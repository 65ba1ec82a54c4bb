// Source-generation contexts, whose members a generator writes from their attributes.
import { cached, groupBy, memoized } from '../../../model/groups';
import { append, iterate, sure } from '../../../csharp/evaluation/values/collections';
import { libraryList } from '../../../csharp/evaluation/language/fields';
import type { Run } from '../../../csharp/evaluation/run';
import { builtInOf } from '../../../csharp/evaluation/values/types';
import { stringOf, truthOf, type TypeValue, type Value, type Instance } from '../../../csharp/evaluation/values/values';
import { attributesOnType, inFrameOf, instantiate } from '../../../csharp/evaluation/library/reflection/attributes';
import { models, modelsOf, type Family } from '../../../csharp/evaluation/library/model';
import { copied } from '../../../csharp/evaluation/library/json/serializerCalls';
import { OPTIONS, typeInfo } from './calls';

const attributesByName = memoized((context: TypeValue) =>
  groupBy(attributesOnType(context), ({ attribute }) => [attribute.name]),
);
const listedTypes = new WeakMap<TypeValue, ReadonlyMap<string, TypeValue>>();

function generationOptionsOf(run: Run, context: TypeValue): Instance | undefined {
  const written = attributesByName(context).get('JsonSourceGenerationOptions')?.at(0);
  const made = written && instantiate(run, written);
  return made?.kind === 'instance' ? made : undefined;
}

export function usesEnumNames(run: Run, context: TypeValue): boolean {
  return truthOf(generationOptionsOf(run, context)?.fields.get('UseStringEnumConverter')?.value) === true;
}

/** The attribute's properties are named as the options' are. */
function optionsOf(run: Run, context: TypeValue): Value {
  const stated = generationOptionsOf(run, context);
  const options = copied(run, 'JsonSerializerOptions', stated);
  if (options.kind !== 'instance' || !stated) return options;
  options.fields.delete('Converters');
  const converters = libraryList(run, options, 'Converters');
  const listed = stated.fields.get('Converters')?.value;
  const types = [...(listed ? iterate(run, listed) : [])].map(({ value }) => value);
  if (usesEnumNames(run, context)) types.push(run.types.library('JsonStringEnumConverter'));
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

/** By the name of the property for each. A context may list hundreds, so the attributes are read and not made. */
function typesListedOn(run: Run, context: TypeValue): ReadonlyMap<string, TypeValue> {
  const listed = (attributesByName(context).get('JsonSerializable') ?? []).flatMap((written) =>
    inFrameOf(run, written, () => {
      const values = written.attribute.args.map(({ value }) => value);
      const type = values[0]?.kind === 'typeof' ? run.resolve(values[0].type) : undefined;
      const [stated] = values.flatMap((each) =>
        each.kind === 'assign' && each.left.kind === 'name' && each.left.name === 'TypeInfoPropertyName'
          ? each.right
          : [],
      );
      return type ? [[stringOf(stated && run.evaluate(stated)) ?? propertyNameOf(type), type] as const] : [];
    }),
  );
  return new Map(listed.reverse());
}

function typeCalled(run: Run, context: TypeValue, name: string): TypeValue | undefined {
  const listed = cached(listedTypes, context, () => typesListedOn(run, context)).get(name);
  if (listed) return listed;
  // The types that those reach get a property too.
  const reached = run.codebase.binder.symbols.all.filter(({ parts }) => parts[0].name === name);
  return reached.length === 1 ? run.types.of(reached[0]) : undefined;
}

export const CONTEXTS: Family = [
  ...models('JsonSerializerContext.', {
    Default: ({ run, target }) => (target.kind === 'type' ? run.instance(target) : undefined),
  }),
  ...modelsOf('JsonSerializerContext', {
    // One that is not seen being made may have been given options.
    [OPTIONS]: ({ isOpaque, args, type }, { run }) => (isOpaque ? undefined : (args[0] ?? optionsOf(run, type))),
    'GetTypeInfo(type)': (target, { run, args }) => typeInfo(run, args[0], run.language.get(run, target, OPTIONS)),
    '*': (target, { run, name }) => {
      const type = typeCalled(run, target.type, name);
      return type && typeInfo(run, type, run.language.get(run, target, OPTIONS));
    },
  }),
];
