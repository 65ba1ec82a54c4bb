// Makes an object of a class that is given as a value.
import { asRun, operands, type Run } from '../../run';
import { valuesOf } from '../../values/collections';
import { isAbstract, kindOf } from '../../values/types';
import { hasConstant, NULL, optionsOf, truthOf, type TypeValue, type Value } from '../../values/values';
import { LIMITS } from '../limits';
import { models, notModelled, type Call, type Family } from '../model';
import { serviceOfClass } from '../services';
import { typeCalled } from './assemblies';

/** An object whose constructor is not run. */
function blank(run: Run, type: TypeValue): Value {
  const instance = Object.assign(run.instance(type), { cutShort: run.unknown('its constructor is not followed') });
  run.state.notes.push({
    kind: 'built',
    node: run.frame.subject ?? 0,
    isSettled: false,
    instance,
    test: run.frame.test,
  });
  return instance;
}

/** Reflection fills in no optional parameter, unless it is told to. */
function lacksConstructor({ run, given }: Call, type: TypeValue, count: number): boolean {
  const all = type.symbol && run.codebase.declared(type.symbol, '.ctor');
  const own = all?.map(({ member }) => member).filter(({ modifiers }) => !modifiers.includes('static'));
  // A partial class may get one from a generator.
  if (
    !own ||
    type.symbol?.parts[0].modifiers.includes('partial') ||
    hasConstant(given.bindingAttr, 'OptionalParamBinding')
  )
    return false;
  if (count === 0 && (own.length === 0 || kindOf(type) === 'struct')) return false;
  const seesAll = truthOf(given.nonPublic) ?? hasConstant(given.bindingAttr, 'NonPublic');
  return !own.some(
    ({ modifiers, code }) =>
      (seesAll || modifiers.includes('public')) &&
      (!code || code.parameters.length === count || code.parameters.at(-1)?.modifiers.includes('params')),
  );
}

/** `list` is a params list: the arguments, or one array of them. */
function create(call: Call, type: Value, list: readonly Value[] = []): Value | undefined {
  const { run } = call;
  if (type.kind === 'null') return run.fail('ArgumentNullException');
  const [only] = list.length === 1 ? list : [];
  const isArray =
    (only?.kind === 'collection' || only?.kind === 'unknown') &&
    (only.type?.name ?? (only.kind === 'collection' && '[]')) === '[]';
  const args = only?.kind === 'null' ? [] : isArray ? valuesOf(run, only) : list;
  const make = (each: Value): Value => {
    if (each.kind !== 'type' || !args) return notModelled(call);
    const isCounted = only?.kind !== 'unknown' || only.type !== undefined;
    if (isAbstract(each) || (isCounted && lacksConstructor(call, each, args.length)))
      run.fail('MissingMethodException');
    // A made-up tag may name any class, and only its name is wanted.
    const isOnlyNamed = run.probe?.isSample && run.frame.test && each.symbol && each.args.length === 0;
    return isOnlyNamed && !run.types.extending(each, 'JsonConverter')
      ? blank(run, each)
      : run.language.construct(run, each, operands(args));
  };
  if (type.kind !== 'unknown') return make(type);
  const ways = optionsOf(type).flatMap((each) => (each.kind === 'null' ? [] : () => make(each)));
  return ways.length <= LIMITS.mostClassesBuilt ? run.state.choose(type, ways) : undefined;
}

export const ACTIVATION: Family = [
  ...models('Activator.', {
    'CreateInstance<>': (call) => create(call, call.typeArgs[0]),
    'CreateInstance(type, nonPublic)': (call) => create(call, call.args[0]),
    'CreateInstance(type, bindingAttr, binder, args, culture)': (call) => create(call, call.args[0], [call.args[3]]),
    'CreateInstance(type, ...args)': (call) => create(call, call.args[0], call.args.slice(1)),
  }),
  ...models('FormatterServices.,RuntimeHelpers.', {
    'GetUninitializedObject(type)': ({ run, args: [type] }) =>
      type.kind === 'type' && type.symbol && !isAbstract(type) ? blank(run, type) : undefined,
  }),
  // An expression tree that only makes an object is the function that it compiles to.
  ...models('Expression.', {
    'New(type/constructor)': (call) => {
      const [given] = call.args;
      const type = given.kind === 'instance' && given.type.name === 'ConstructorInfo' ? given.args[0] : given;
      if (type?.kind !== 'type') return undefined;
      const make = (run: object): Value => create({ ...call, run: asRun(run) }, type) ?? NULL;
      return { kind: 'callable', id: `new ${type.key}`, arity: 0, call: make };
    },
    'Lambda Convert(body/expression, type?)': ({ args: [body] }) =>
      body.kind === 'callable' && body.id.startsWith('new ') ? body : undefined,
  }),
  ...models('callable#', { Compile: ({ target }) => target }),
  ...models('Assembly#', {
    'CreateInstance(name/typeName, ignoreCase?)': (call) => {
      const type = typeCalled(call, call.target);
      return type.kind === 'null' ? NULL : create(call, type);
    },
  }),
  ...models('ActivatorUtilities.', {
    'CreateInstance GetServiceOrCreateInstance(services, type?, ...)': ({ run, args, typeArgs }) =>
      serviceOfClass(run, typeArgs[0] ?? args[1]),
  }),
];
