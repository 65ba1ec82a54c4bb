// What the base classes of converters, binders and resolvers do where the program's class does not override them.
import { truth } from '../../language/operators';
import { bool, FALSE, TRUE, type Value } from '../../values/values';
import { modelsOf, type Call, type Family } from '../model';

/** Stands for the result of the serializer's own look-up of a hint, which is its one argument. */
export const DEFAULT_BINDING = '<bound>';
/** Stands for the converter that a type's attribute names. */
export const ATTRIBUTE_CONVERTER = '<attribute>';

export function bound({ run }: Call, hint: Value): Value {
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
];
