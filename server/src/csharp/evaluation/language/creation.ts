// Makes objects and collections, and applies their initializers.
import { NO_NODE, type JsonNode } from '../../../json/tree';
import { cached } from '../../../model/groups';
import type { Argument, Expr } from '../../syntax/code/tree';
import type { Found } from '../codebase';
import { add, collection, elementTypeOf, iterate, shapeOf, sure } from '../values/collections';
import { defaultOf } from './conversions';
import { escape } from '../calls/escapes';
import { typeOfMember } from './fields';
import type { Frame } from '../state/frame';
import { pickOverload } from '../calls/overloads';
import { patternsOf } from '../values/paths';
import { callMember } from '../calls/routines';
import { operands, type Run } from '../run';
import { lazyTypeOf } from './staticTypes';
import { kindOf } from '../values/types';
import {
  NULL,
  numberOf,
  UNASSIGNED,
  type Instance,
  type Item,
  type Operand,
  type TypeValue,
  type Value,
} from '../values/values';
import { MOST } from '../limits';

const constructors = new WeakMap<TypeValue, readonly Found[]>();

export function operandsOf(
  run: Run,
  args: readonly Argument[],
  variableOf: (expression: Expr) => Operand['variable'],
): Operand[] {
  return args.map(({ name, value, isByReference }) => {
    const variable = isByReference ? variableOf(value) : undefined;
    if (variable)
      return { name, value: value.kind === 'declare' ? UNASSIGNED : variable.get(run), declared: undefined, variable };
    const isUntyped =
      ((value.kind === 'new' || value.kind === 'default') && !value.type) || value.kind === 'collection';
    if (!isUntyped) return { name, value: run.evaluate(value), declared: lazyTypeOf(run, value), variable };
    const { frame } = run;
    const { scope } = frame;
    return {
      name,
      value: { kind: 'pending', as: (type) => run.inFrame({ ...frame, scope }, () => run.evaluate(value, type)) },
    };
  });
}

/** `about` is the state of the frame before the arguments were worked out. */
export function construct(
  run: Run,
  type: TypeValue,
  args: readonly Operand[],
  about: Pick<Frame, 'subject' | 'test'> = run.frame,
): Value {
  if (type.name === '?' && type.open) return { ...escape(run, type.open, args), isNotNull: true };
  if (kindOf(type) === 'enum') return defaultOf(run, type);
  if (!type.symbol) {
    const modelled = run.language.model(
      run,
      [`new ${type.name}`, ...(shapeOf(type) ? ['new collection'] : [])],
      type,
      args,
      type.args,
    );
    if (modelled) return modelled;
    const values = args.map(({ value }) => run.language.convert(run, value, undefined));
    // A wrapper around a stream or reader may do anything with it.
    const wraps = values.some(
      (value) => value.kind === 'reader' || (value.kind === 'unknown' && (value.isText || value.isWhole)),
    );
    if (wraps && !type.name.endsWith('Exception'))
      return escape(run, run.unknown(`\`${type.name}\` is from a library`), operands(values), type);
    for (const value of values) if (value.kind === 'json') run.probe?.escaped.add(value.node);
    return Object.assign(run.instance(type, values), { names: args.map(({ name }) => name) });
  }
  const instance = run.instance(type);
  noteBuilt(run, instance, about, args);
  const namesFile =
    run.purpose === 'exploring' && run.asides === 0 && args.some(({ value }) => patternsOf(value).length > 0);
  if (namesFile && run.route?.methodsOf(type.symbol.parts).length) run.leftovers.add(instance);
  initialize(run, instance, type, args);
  return instance;
}

function noteBuilt(
  run: Run,
  instance: Instance,
  { subject, test }: Pick<Frame, 'subject' | 'test'>,
  args: readonly Operand[],
): void {
  if (run.types.ancestryOf(instance.type).some(({ name }) => name.endsWith('Exception'))) return;
  const node = subject ?? objectAtReader(run) ?? run.probe?.root;
  if (node !== undefined) run.state.notes.push({ kind: 'built', node, isSettled: false, instance, test });
  const sources = [...run.state.conditions, ...args.map(({ value }) => value)];
  if (!run.probe) for (const source of sources) if (noteUse(run, source)) return;
}

/** While looking for loads: an object is built from a part of a text that the code has parsed. */
function noteUse(run: Run, source: Value): boolean {
  const document = source.kind === 'unknown' && !source.isWhole ? source.document : undefined;
  if (document)
    run.state.notes.push({
      kind: 'load',
      document,
      use: 'built',
      serializer: '',
      isInput: false,
      place: run.place,
      isInLambda: false,
      returns: [],
    });
  return document !== undefined;
}

function objectAtReader({ probe }: Run): JsonNode | undefined {
  const node = probe?.latest;
  if (!probe || node === undefined || node === NO_NODE) return undefined;
  return probe.shape(node) === 'object' || node === probe.root ? node : probe.parent(node);
}

/** Runs a constructor of `type`, which is the instance's own class or one of its bases. */
export function initialize(
  run: Run,
  instance: Instance,
  type: TypeValue,
  args: readonly Operand[],
  only?: Found,
): void {
  const { symbol } = type;
  if (!symbol) {
    instance.args = args.map(({ value }) => run.language.convert(run, value, undefined));
    const inner = shapeOf(type) ? construct(run, type, operands(instance.args)) : undefined;
    if (inner?.kind === 'collection') instance.collection = inner;
    return;
  }
  const base = run.types.baseClassOf(type);
  const declared = run.codebase.declared(symbol, '.ctor');
  const all = cached(constructors, type, () =>
    (declared ?? [])
      .filter(({ member }) => !member.modifiers.includes('static'))
      .map(({ member, part, file }): Found => ({ member, part, file, owner: type })),
  );
  const found = only ?? pickOverload(run, all, args, 0);
  if (!found) {
    if (!declared)
      Object.assign(instance, {
        cutShort: escape(run, run.unknown('a constructor does not parse'), args),
        isHalfBuilt: true,
      });
    // A context's constructors are generated, and hand their options on.
    const isGenerated = run.types.extending(type, 'JsonSerializerContext') !== undefined;
    if (!isGenerated && (!declared || args.length > 0) && run.purpose === 'reading' && !run.script)
      run.stop(`the constructor of ${type.name} is unknown`);
    return base && run.types.ancestryOf(base).every((each) => each.symbol !== symbol)
      ? initialize(run, instance, base, isGenerated ? args : [])
      : undefined;
  }
  const { code, modifiers } = found.member;
  callMember(run, found, instance, args, [], code, () => {
    const { chained, parameters = [] } = code ?? {};
    for (const { name } of modifiers.includes('primary') ? parameters : []) {
      const value = run.lookUp(name)?.get(run) ?? NULL;
      if (instance.isOpaque) run.language.set(run, instance, name, value);
      // A member of the same name is initialized from it, or takes its place.
      else if (!instance.fields.has(name)) instance.fields.set(name, run.state.cell(value));
    }
    const next = chained?.to === 'this' ? type : base;
    if (next)
      initialize(
        run,
        instance,
        next,
        operandsOf(run, chained?.args ?? [], () => undefined),
      );
  });
}

export function applyInitializer(run: Run, target: Value, items: readonly Expr[]): void {
  const { language } = run;
  const type = target.kind === 'collection' || target.kind === 'instance' ? target.type : undefined;
  const element = elementTypeOf(run, type);
  const valueType = element?.name === 'KeyValuePair' ? element.args[1] : element;
  const settled = (expression: Expr, expected: TypeValue | undefined): Value =>
    language.convert(run, run.evaluate(expression, expected), expected);
  for (const item of items) {
    if (item.kind === 'assign' && item.left.kind === 'name') {
      const { name } = item.left;
      const [found] = (type?.symbol && run.codebase.find(type, name)) || [];
      if (item.right.kind === 'braces') applyInitializer(run, language.get(run, target, name), item.right.items);
      else {
        const value = run.evaluate(item.right, found ? typeOfMember(run, found) : libraryMemberType(run, name));
        if (type?.symbol && !run.probe) noteUse(run, value);
        language.set(run, target, name, value);
      }
    } else if (item.kind === 'assign' && item.left.kind === 'collection') {
      const keys = item.left.items.map((key) =>
        run.evaluate(key, element?.name === 'KeyValuePair' ? element.args[0] : undefined),
      );
      if (item.right.kind === 'braces')
        applyInitializer(run, language.call(run, target, 'this', operands(keys)), item.right.items);
      else language.call(run, target, 'this=', operands([...keys, settled(item.right, valueType)]));
    } else {
      const values =
        item.kind === 'braces'
          ? item.items.map((each, index) => settled(each, index === 1 ? valueType : undefined))
          : [settled(item, element)];
      language.call(run, target, 'Add', operands(values));
    }
  }
}

/** The settings' members that `new()` is written for. */
export function libraryMemberType(run: Run, name: string): TypeValue | undefined {
  return name === 'PolymorphismOptions' ? run.types.library('JsonPolymorphismOptions') : undefined;
}

/** An array or a collection expression. */
export function collectionOf(run: Run, expressions: readonly Expr[], type: TypeValue | undefined): Value {
  const element = elementTypeOf(run, type);
  const items = expressions.flatMap((each): Item[] =>
    each.kind === 'range' && !each.from && each.to
      ? [...iterate(run, run.evaluate(each.to))]
      : [sure(run.language.convert(run, run.evaluate(each, element), element))],
  );
  if (type?.symbol) {
    const instance = construct(run, type, []);
    for (const { value } of items) run.language.call(run, instance, 'Add', operands([value]));
    return instance;
  }
  if (type && type.name !== '?' && !shapeOf(type)) return run.unknown(`\`${type.name}\` is not supported`, [], type);
  const result = collection(run, [], shapeOf(type) && type);
  for (const item of items) add(run, result, item);
  return result;
}

export function arrayOfSize(run: Run, size: Value, element: TypeValue | undefined): Value {
  const type = element && run.types.library('[]', element);
  const length = numberOf(size);
  if (length !== undefined && length < 0) run.fail('OverflowException');
  if (length === undefined || length > MOST.arrayLength)
    return collection(
      run,
      [{ value: run.risky('an array is too large to follow', [size], element), certainty: 'many' }],
      type,
    );
  return collection(
    run,
    Array.from({ length }, () => sure(defaultOf(run, element))),
    type,
  );
}
