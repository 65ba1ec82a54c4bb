// Types and assemblies, answered from the symbol table.
import { hasModifier, typeParametersOf, type TypeSymbol } from '../../../symbols/symbols';
import { collection, listOf, sure, valuesOf } from '../../values/collections';
import { mayBeDerived, isOfType, typeOf } from '../../language/conversions';
import { truth } from '../../language/operators';
import type { Run } from '../../run';
import { builtInOf, isAbstract, isInterface, isValueType, kindOf, symbolBehind } from '../../values/types';
import { either } from '../../values/unknowns';
import { bool, hasConstant, NULL, stringOf, text, type Item, type TypeValue, type Value } from '../../values/values';
import { models, modelsOn, type Call, type Family } from '../model';
import { nameValue } from './typeNames';
import { assemblyOf, projects, typeCalled, ownAssembly, allAssemblies, typesIn } from './assemblies';

/** Of the types that are read and of .NET's plain ones; any other could be anything. */
function fact(holds: (type: TypeValue) => boolean): (type: TypeValue, call: Call) => Value | undefined {
  return (type) => {
    const symbol = symbolBehind(type);
    return symbol || builtInOf(type) || type.name === '[]' ? bool(holds({ ...type, symbol })) : undefined;
  };
}

function isGeneric({ symbol, args, name }: TypeValue): boolean {
  return name !== '[]' && (args.length > 0 || symbol?.key.includes('`') === true);
}

const ON_OBJECT = /^(?:string|List|Dictionary|HashSet)$/;

function baseOf(run: Run, type: TypeValue): Value | undefined {
  if (!type.symbol && !builtInOf(type) && type.name !== '[]') return undefined;
  if (isInterface(type) || type.name === 'object') return NULL;
  const plain = run.types.library(isValueType(type) ? 'ValueType' : 'object');
  if (type.symbol) return run.types.baseClassOf(type) ?? plain;
  if (type.name === '[]') return run.types.library('Array');
  return isValueType(type) || ON_OBJECT.test(type.name) ? plain : undefined;
}

function assignable(call: Call, type: Value | undefined, to: Value | undefined): Value {
  const verdict =
    type?.kind === 'null'
      ? false
      : type?.kind === 'type' && to?.kind === 'type'
        ? call.run.types.isAssignable(type, to)
        : undefined;
  return truth(call.run, verdict, [call.target, ...call.args]);
}

export const REFLECTION: Family = [
  ...modelsOn('type', {
    'Name FullName': (type, { run, name }) => nameValue(run, type, name === 'FullName'),
    AssemblyQualifiedName: ({ symbol, args }) =>
      symbol?.project.assembly !== undefined && args.length === 0
        ? text(`${symbol.key}, ${symbol.project.assembly}`)
        : undefined,
    Namespace: ({ symbol }) =>
      symbol && (symbol.parts[0].namespace.name === '' ? NULL : text(symbol.parts[0].namespace.name)),
    Assembly: ({ symbol }, { run }) =>
      symbol
        ? assemblyOf(run, symbol.project)
        : run.unknown('an assembly is from a library', [], run.types.library('Assembly')),
    'GetTypeInfo AsType UnderlyingSystemType': (type) => type,
    IsAbstract: fact(isAbstract),
    IsInterface: fact(isInterface),
    IsClass: fact((type) => !isInterface(type) && !isValueType(type) && type.name !== 'Nullable'),
    IsValueType: fact((type) => isValueType(type) || type.name === 'Nullable'),
    IsEnum: fact((type) => kindOf(type) === 'enum'),
    IsPrimitive: fact(
      (type) => !type.symbol && /^(?:bool|char|s?byte|u?short|u?int|u?long|float|double)$/.test(type.name),
    ),
    IsArray: (type) => bool(type.name === '[]'),
    IsGenericType: (type) => bool(isGeneric(type)),
    IsConstructedGenericType: (type) => bool(isGeneric(type) && type.args.length > 0),
    'IsGenericTypeDefinition ContainsGenericParameters': (type) => bool(isGeneric(type) && type.args.length === 0),
    IsSealed: ({ symbol }) =>
      symbol &&
      bool(
        hasModifier(symbol, 'sealed') || hasModifier(symbol, 'static') || !/class|interface/.test(symbol.parts[0].kind),
      ),
    'IsPublic IsNested': ({ symbol }, { name }) =>
      symbol &&
      bool(name === 'IsNested' ? symbol.key.includes('+') : hasModifier(symbol, 'public') && !symbol.key.includes('+')),
    BaseType: (type, { run }) => baseOf(run, type),
    'GetInterfaces ImplementedInterfaces': (type, { run }) => {
      const bases = run.types.ancestryOf(type).slice(1);
      const isWhole = [type, ...bases].every((each) => each.symbol ?? (each !== type && isInterface(each)));
      const other = {
        ...run.unknown('the interfaces of a library type are unknown'),
        isNotNull: true,
        isForeign: true,
      };
      const others: Item[] = isWhole ? [] : [{ value: other, certainty: 'many' }];
      return type.name === '?' ? undefined : collection(run, [...bases.filter(isInterface).map(sure), ...others]);
    },
    'GetNestedTypes(bindingAttr?)': (type, { run, args: [flags] }) => {
      const { symbol } = type;
      const isListed = (each: TypeSymbol): boolean => {
        const isPublic = hasModifier(each, 'public') || isInterface(type);
        return flags ? hasConstant(flags, isPublic ? 'Public' : 'NonPublic') : isPublic;
      };
      const nested = run.codebase.binder.symbols.all.filter(
        ({ parts }) => parts[0].outer && symbol?.parts.includes(parts[0].outer),
      );
      return (
        symbol &&
        listOf(
          run,
          nested.filter(isListed).map((each) => run.types.of(each)),
        )
      );
    },
    'IsAssignableFrom(c)': (type, call) => assignable(call, call.args[0], type),
    'IsAssignableTo(targetType)': (type, call) => assignable(call, type, call.args[0]),
    'IsSubclassOf(c)': (type, call) =>
      type === call.args[0] || (call.args[0].kind === 'type' && isInterface(call.args[0]))
        ? bool(false)
        : assignable(call, type, call.args[0]),
    'IsInstanceOfType(o)': (type, { run, args }) => truth(run, isOfType(run, args[0], type), args),
    GetGenericTypeDefinition: (type, { run }) =>
      !isGeneric(type)
        ? run.fail('InvalidOperationException')
        : type.symbol
          ? run.types.of(type.symbol)
          : run.types.library(type.written ?? type.name),
    'GetGenericArguments GenericTypeArguments': (type, { run }) =>
      isGeneric(type) && type.args.length === 0
        ? undefined
        : listOf(run, type.name === '[]' ? [] : type.args, run.types.library('[]', run.types.library('Type'))),
    GetElementType: (type) => (type.name === '[]' ? type.args[0] : NULL),
    MakeArrayType: (type, { run }) => run.types.library('[]', type),
    'MakeGenericType(...typeArguments)': (type, { run, args }) => {
      const given = args[0]?.kind === 'collection' ? valuesOf(run, args[0]) : args;
      if (!given || (type.symbol && typeParametersOf(type.symbol.parts[0]).length !== given.length)) return undefined;
      const types = given.map((arg) =>
        arg.kind === 'type' ? arg : run.types.open(run.unknown('a type argument is unknown', [arg])),
      );
      return type.symbol ? run.types.of(type.symbol, types) : run.types.library(type.written ?? type.name, ...types);
    },
  }),
  ...models('*#', {
    GetType: ({ run, target }) => {
      const type = typeOf(run, target);
      // Code that is looked at for its loads runs once for each class that inherits it.
      return type &&
        (!mayBeDerived(run, target) ||
          (target.kind === 'instance' && target.isOpaque && !isAbstract(type) && run.purpose !== 'reading'))
        ? type
        : run.unknown('the class of a value is unknown', [target], run.types.library('Type'));
    },
  }),
  ...models('Type.', {
    'GetType(name/typeName, throwOnError?, ignoreCase?)': (call) => typeCalled(call, undefined),
    EmptyTypes: ({ run }) => listOf(run, []),
  }),
  ...models('Nullable.', {
    'GetUnderlyingType(nullableType)': ({ args: [type] }) =>
      type.kind === 'type' ? (type.name === 'Nullable' ? type.args[0] : NULL) : undefined,
  }),
  ...models('Assembly.', {
    GetExecutingAssembly: ownAssembly,
    'GetCallingAssembly GetEntryAssembly': (call) =>
      either(allAssemblies(call), call.run.unknown('which assembly calls is unknown')),
    'GetAssembly(type)': ({ run, args }) => run.language.get(run, args[0], 'Assembly'),
    'Load(assemblyString)': (call) =>
      allAssemblies(call).find(
        (each) => projects.get(each)?.assembly === stringOf(call.args[0]) && call.args[0].kind === 'string',
      ),
    'LoadFrom LoadFile(...)': ({ run }) => run.risky('code is loaded from disk', [], run.types.library('Assembly')),
  }),
  ...models('Assembly#,unknown#', {
    'GetTypes GetExportedTypes DefinedTypes ExportedTypes': typesIn,
    'GetType(name, throwOnError?, ignoreCase?)': (call) => typeCalled(call, call.target),
  }),
  ...models('Assembly#', {
    IsDynamic: () => bool(false),
    GetName: ({ run, target }) => {
      const name = target.kind === 'instance' ? projects.get(target)?.assembly : undefined;
      return name === undefined ? undefined : run.instance(run.types.library('AssemblyName'), [], { Name: text(name) });
    },
  }),
  ...models('unknown#', {
    GetGenericTypeDefinition: ({ target }) => (target.kind === 'unknown' && target.isForeign ? target : undefined),
    GetAssemblies: (call) => {
      const { run } = call;
      const loadsCode = ['Assembly.LoadFrom', 'Assembly.LoadFile', 'LoadFromAssemblyPath'].some(
        (word) => run.codebase.filesWith(word).length > 0,
      );
      const others = loadsCode
        ? [
            {
              value: run.unknown('code is loaded from disk', [], run.types.library('Assembly')),
              certainty: 'many',
            } as const,
          ]
        : [];
      run.hasScannedAll = true;
      return collection(run, [...allAssemblies(call).map(sure), ...others]);
    },
  }),
];
