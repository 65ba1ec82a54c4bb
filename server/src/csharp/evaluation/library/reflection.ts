// Types and assemblies, answered from the symbol table.
import { scannable } from '../scans';
import { cached } from '../../../model/groups';
import type { Project } from '../../projects/projects';
import { hasModifier, typeParametersOf, type TypeSymbol } from '../../symbols/symbols';
import { collection, listOf, sure, valuesOf } from '../collections';
import { mayBeDerived, isOfType, typeOf } from '../conversions';
import { truth } from '../operators';
import { operands, type Run } from '../run';
import { noteComparison, noteTest } from '../tests';
import { builtInOf, isAbstract, isInterface, isValueType, kindOf } from '../types';
import { either } from '../unknowns';
import {
  bool,
  NULL,
  optionsOf,
  sourceOf,
  stringOf,
  text,
  truthOf,
  type Instance,
  type TypeValue,
  type Value,
} from '../values';
import { models, modelsOn, notModelled, type Call, type Family } from './model';

const assemblies = new WeakMap<Project, Instance>();
const projects = new WeakMap<Instance, Project>();

function assemblyOf(run: Run, project: Project): Instance {
  return cached(assemblies, project, () => {
    const assembly: Instance = {
      kind: 'instance',
      type: run.types.library('Assembly'),
      args: [],
      fields: new Map(),
      owner: { isShared: true },
      birth: 0,
    };
    projects.set(assembly, project);
    return assembly;
  });
}

function ownAssembly({ run }: Call): Instance {
  return assemblyOf(run, run.codebase.binder.symbols.projects.of(run.frame.site.file.uri));
}

function allAssemblies({ run }: Call): Instance[] {
  return [...new Set(scannable(run).map(({ project }) => project))].map((project) => assemblyOf(run, project));
}

/** Of any project, for an assembly that cannot be told. */
function symbolsIn(run: Run, assembly: Value): TypeSymbol[] {
  const project = assembly.kind === 'instance' ? projects.get(assembly) : undefined;
  const { all } = run.codebase.binder.symbols;
  run.charge(all.length / 64);
  return project ? all.filter((symbol) => symbol.project === project) : [...scannable(run)];
}

function typesIn({ run, target, name }: Call): Value {
  const symbols = symbolsIn(run, target).filter(
    (symbol) => !name.includes('Exported') || hasModifier(symbol, 'public'),
  );
  const own = symbols.map((symbol) => sure(run.types.of(symbol)));
  run.allowForScan(symbols.length);
  const type = run.types.library('[]', run.types.library('Type'));
  if (target.kind === 'instance') return collection(run, own, type);
  const others = { value: run.unknown('', [target], run.types.library('Type')), certainty: 'many' } as const;
  // Each class lies in one assembly, so of several unknown ones the first stands for all.
  const isFirst = !run.hasScannedAll && run.purpose !== 'exploring';
  run.hasScannedAll = true;
  return collection(run, isFirst ? [...own, others] : [others], type);
}

/** `assembly` is undefined for `Type.GetType`, whose name may hold one. */
function typeCalled(call: Call, assembly: Value | undefined): Value {
  const { run, args } = call;
  const written = stringOf(args[0]);
  if (written === undefined || written.includes('[') || args.some(({ kind }) => kind === 'callable'))
    return notModelled(call, 'Type');
  const [name, assemblyName] = written.split(',').map((part) => part.trim());
  const fold = (key: string): string => (truthOf(args[2]) ? key.toLowerCase() : key);
  const symbols = symbolsIn(run, assembly ?? NULL);
  const namesakes = symbols.filter(({ key }) => key.length === name.length && fold(key) === fold(name));
  const symbol = namesakes.find(({ project }) => project.assembly === assemblyName) ?? namesakes.at(0);
  const isOwnAssembly = assembly
    ? assembly.kind === 'instance'
    : assemblyName === undefined
      ? !name.startsWith('System.')
      : symbols.some(({ project }) => project.assembly === assemblyName);
  const node = sourceOf(args[0]);
  if (node !== undefined && !symbol) noteNames(run, args[0], name, symbols);
  if (node !== undefined) noteTest(run, { node, isMatch: symbol ? true : isOwnAssembly ? false : undefined });
  if (symbol) return run.types.of(symbol);
  if (!isOwnAssembly) return run.risky(`\`${name.slice(0, 80)}\` is not in the sources`, [], run.types.library('Type'));
  return truthOf(args[1]) ? run.fail('TypeLoadException') : NULL;
}

/** The tags that would have named a class: what lies around the tag in the name is taken for a template. */
function noteNames(run: Run, source: Value, name: string, symbols: readonly TypeSymbol[]): void {
  const node = sourceOf(source);
  const tag = node === undefined ? '' : (run.probe?.content(node) ?? '');
  const at = tag === '' ? -1 : name.toLowerCase().lastIndexOf(tag.toLowerCase());
  if (at < 0) return;
  const [before, after] = [name.slice(0, at), name.slice(at + tag.length)];
  for (const { key } of symbols
    .filter((symbol) => symbol.key.startsWith(before) && symbol.key.endsWith(after))
    .slice(0, 500))
    noteComparison(run, source, text(key.slice(before.length, key.length - after.length)), false);
}

function nameOf(type: TypeValue, isFull: boolean): string | undefined {
  const { symbol } = type;
  if (isFull && type.args.length > 0) return undefined;
  const full = symbol?.key ?? (type.args.length === 0 ? builtInOf(type)?.name : undefined);
  return isFull
    ? full
    : (full?.replace(/.*[.+]/, '') ?? (type.args.length === 0 && type.name !== '[]' ? type.name : undefined));
}

/** Of the program's types and of .NET's plain ones; a package's could be anything. */
function fact(holds: (type: TypeValue) => boolean): (type: TypeValue, call: Call) => Value | undefined {
  return (type) => (type.symbol || builtInOf(type) || type.name === '[]' ? bool(holds(type)) : undefined);
}

function isGeneric({ symbol, args, name }: TypeValue): boolean {
  return name !== '[]' && (args.length > 0 || symbol?.key.includes('`') === true);
}

function createInstance(call: Call): Value | undefined {
  const { run, args, typeArgs } = call;
  const [type, ...rest] = typeArgs.length > 0 ? typeArgs : args;
  if (type.kind === 'null') return run.fail('ArgumentNullException');
  const list = rest.find(({ kind }) => kind === 'collection');
  const isFlag = rest.length === 1 && rest[0].kind === 'bool';
  const given = list
    ? valuesOf(run, list)
    : isFlag || rest[0]?.kind === 'constant' || (rest.length === 1 && rest[0].kind === 'null')
      ? []
      : rest;
  const make = (each: Value): Value =>
    each.kind === 'type' && given
      ? isAbstract(each)
        ? run.fail('MissingMethodException')
        : run.language.construct(run, each, operands(given))
      : notModelled(call);
  const options = optionsOf(type).filter(({ kind }) => kind !== 'null');
  return type.kind === 'unknown'
    ? options.length <= 24
      ? run.state.choose(
          type,
          options.map((each) => () => make(each)),
        )
      : undefined
    : make(type);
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
    'Name FullName': (type, { name }) => {
      const shown = nameOf(type, name === 'FullName');
      return shown === undefined ? undefined : text(shown);
    },
    Namespace: ({ symbol }) =>
      symbol && (symbol.parts[0].namespace.name === '' ? NULL : text(symbol.parts[0].namespace.name)),
    Assembly: ({ symbol }, { run }) =>
      symbol
        ? assemblyOf(run, symbol.project)
        : run.unknown('an assembly is from a package', [], run.types.library('Assembly')),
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
    BaseType: (type, { run }) =>
      type.symbol &&
      (isInterface(type)
        ? NULL
        : (run.types.baseClassOf(type) ?? run.types.library(isValueType(type) ? 'ValueType' : 'object'))),
    'GetInterfaces ImplementedInterfaces': (type, { run }) =>
      type.symbol && listOf(run, run.types.ancestryOf(type).slice(1).filter(isInterface)),
    GetInterface: (type, { run, args }) =>
      type.symbol && args[0].kind === 'string'
        ? (run.types
            .ancestryOf(type)
            .slice(1)
            .find(
              (each) => isInterface(each) && [nameOf(each, false), nameOf(each, true)].includes(stringOf(args[0])),
            ) ?? NULL)
        : undefined,
    GetNestedTypes: ({ symbol }, { run }) =>
      symbol &&
      listOf(
        run,
        run.codebase.binder.symbols.all
          .filter(({ parts }) => parts[0].outer && symbol.parts.includes(parts[0].outer))
          .map((each) => run.types.of(each)),
      ),
    IsAssignableFrom: (type, call) => assignable(call, call.args[0], type),
    IsAssignableTo: (type, call) => assignable(call, type, call.args[0]),
    IsSubclassOf: (type, call) =>
      type === call.args[0] || (call.args[0].kind === 'type' && isInterface(call.args[0]))
        ? bool(false)
        : assignable(call, type, call.args[0]),
    IsInstanceOfType: (type, { run, args }) => truth(run, isOfType(run, args[0], type), args),
    GetGenericTypeDefinition: (type, { run }) =>
      type.symbol ? run.types.of(type.symbol) : run.types.library(type.written ?? type.name),
    'GetGenericArguments GenericTypeArguments': (type, { run }) =>
      isGeneric(type) && type.args.length === 0
        ? undefined
        : listOf(run, type.name === '[]' ? [] : type.args, run.types.library('[]', run.types.library('Type'))),
    GetElementType: (type) => (type.name === '[]' ? type.args[0] : NULL),
    MakeArrayType: (type, { run }) => run.types.library('[]', type),
    MakeGenericType: (type, { run, args }) => {
      const given = args[0]?.kind === 'collection' ? valuesOf(run, args[0]) : args;
      if (!given || (type.symbol && typeParametersOf(type.symbol.parts[0]).length !== given.length)) return undefined;
      const types = given.map((arg) =>
        arg.kind === 'type' ? arg : run.types.open(run.unknown('a type argument cannot be told', [arg])),
      );
      return type.symbol ? run.types.of(type.symbol, types) : run.types.library(type.written ?? type.name, ...types);
    },
  }),
  ...models('*#', {
    GetType: (call) => {
      const { run, target, args } = call;
      if (args.length > 0)
        return target.kind === 'unknown' || (target.kind === 'instance' && projects.has(target))
          ? typeCalled(call, target)
          : undefined;
      const type = typeOf(run, target);
      // Code that is looked at for its loads runs once for each class that inherits it.
      return type &&
        (!mayBeDerived(run, target) ||
          (target.kind === 'instance' && target.isOpaque && !isAbstract(type) && run.purpose !== 'reading'))
        ? type
        : run.unknown('the class of a value cannot be told', [target], run.types.library('Type'));
    },
  }),
  ...models('Type.', { GetType: (call) => typeCalled(call, undefined), EmptyTypes: ({ run }) => listOf(run, []) }),
  ...models('Nullable.', {
    GetUnderlyingType: ({ args: [type] }) =>
      type.kind === 'type' ? (type.name === 'Nullable' ? type.args[0] : NULL) : undefined,
  }),
  ...models('Activator.', { CreateInstance: createInstance }),
  ...models('FormatterServices.,RuntimeHelpers.', { GetUninitializedObject: (call) => createInstance(call) }),
  ...models('Assembly.', {
    GetExecutingAssembly: ownAssembly,
    'GetCallingAssembly GetEntryAssembly': (call) =>
      either(allAssemblies(call), call.run.unknown('which assembly calls cannot be told')),
    GetAssembly: ({ run, args }) => run.language.get(run, args[0], 'Assembly'),
    Load: (call) =>
      allAssemblies(call).find(
        (each) => projects.get(each)?.assembly === stringOf(call.args[0]) && call.args[0].kind === 'string',
      ),
    'LoadFrom LoadFile': ({ run }) => run.risky('code is loaded from disk', [], run.types.library('Assembly')),
  }),
  ...models('Assembly#,unknown#', {
    'GetTypes GetExportedTypes DefinedTypes ExportedTypes': (call) =>
      call.args.length === 0 ? typesIn(call) : undefined,
  }),
  ...models('Assembly#', {
    CreateInstance: (call) => {
      const type = typeCalled({ ...call, args: call.args.slice(0, 1) }, call.target);
      return type.kind === 'null' ? type : createInstance({ ...call, args: [type] });
    },
    IsDynamic: () => bool(false),
    GetName: ({ run, target }) => {
      const name = target.kind === 'instance' ? projects.get(target)?.assembly : undefined;
      return name === undefined ? undefined : run.instance(run.types.library('AssemblyName'), [], { Name: text(name) });
    },
  }),
  ...models('unknown#', {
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
