// Methods that are called by reflection, which is how code passes a Type to a generic method; and a contract's creator.
import { pickOverload } from '../../calls/overloads';
import type { Found } from '../../codebase';
import { operands, type Run } from '../../run';
import { elementTypeOf, valuesOf } from '../../values/collections';
import { NULL, stringOf, type Instance, type TypeValue } from '../../values/values';
import { models, modelsOf, modelsOn, type Family } from '../model';
import { flagsIn, isSelected } from './members';

const methods = new WeakMap<Instance, { overloads: readonly Found[]; typeArgs: readonly TypeValue[] }>();

/** The overload is picked when it is called. */
function methodInfo(run: Run, overloads: readonly Found[], typeArgs: readonly TypeValue[]): Instance {
  const info = run.instance(run.types.library('MethodInfo'), []);
  methods.set(info, { overloads, typeArgs });
  return info;
}

export const METHODS: Family = [
  ...modelsOn('type', {
    'GetMethod GetDeclaredMethod(name, bindingAttr? | name, types)': (type, call) => {
      const named = (type.symbol && call.run.codebase.find(type, stringOf(call.args[0]) ?? '')) || [];
      if (named[0]?.member.kind !== 'method') return undefined;
      const overloads = named.filter((found) => call.name !== 'GetMethod' || isSelected(found, type, flagsIn(call)));
      return overloads.length > 0 ? methodInfo(call.run, overloads, []) : undefined;
    },
  }),
  ...modelsOf('MethodInfo', {
    'MakeGenericMethod(...typeArguments)': (info, { run, args }) => {
      const given = args[0]?.kind === 'collection' ? valuesOf(run, args[0]) : args;
      const types = given?.map((arg) =>
        arg.kind === 'type' ? arg : run.types.open(run.unknown('a type argument is unknown', [arg])),
      );
      return types && methodInfo(run, methods.get(info)?.overloads ?? [], types);
    },
    'Invoke(obj, parameters)': (info, { run, args: [holder, parameters] }) => {
      const { overloads = [], typeArgs = [] } = methods.get(info) ?? {};
      const list = run.language.convert(run, parameters ?? NULL, undefined);
      const values = list.kind === 'null' ? [] : list.kind === 'collection' ? valuesOf(run, list) : undefined;
      const found = values && pickOverload(run, overloads, operands(values), typeArgs.length);
      if (!values || !found) return undefined;
      return found.member.modifiers.includes('static')
        ? run.language.callMember(run, found, undefined, operands(values), typeArgs)
        : run.language.call(run, holder, found.member.name, operands(values), typeArgs);
    },
  }),
  ...models('unknown#', {
    'ResolveContract(type)': ({ run, args }) =>
      args[0].kind === 'type' && args[0].symbol && !elementTypeOf(run, args[0])
        ? run.instance(run.types.library('JsonObjectContract'), args)
        : undefined,
  }),
  ...modelsOf('JsonObjectContract', {
    DefaultCreator: ({ args: [type] }, { run }) =>
      type?.kind === 'type' ? run.language.construct(run, type, []) : undefined,
  }),
];
