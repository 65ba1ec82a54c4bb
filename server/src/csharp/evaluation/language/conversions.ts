// Casts, the conversions that happen without one, and tests of a value's type.
import { underlyingTypeOf } from '../values/enums';
import { isIntegerType, isNumberType, isRealType } from '../values/numberTypes';
import { wrapped } from './operators';
import { asRun, operands, type Run } from '../run';
import { boxed, isBoxed, isNull } from './comparisons';
import { builtInOf, isValueType, kindOf, withoutNullable } from '../values/types';
import { either, retyped } from '../values/unknowns';
import { FALSE, integer, isScalar, NULL, type Callable, type TypeValue, type Value } from '../values/values';

export function defaultOf(run: Run, type: TypeValue | undefined): Value {
  if (!type || type.name === '?') return run.unknown('the default of a type is unknown', type ? [type] : [], type);
  if (kindOf(type) === 'enum') return { kind: 'enum', type, value: 0n };
  if (kindOf(type) === 'struct') return run.instance(type);
  if (type.symbol) return NULL;
  const { name } = type;
  if (isIntegerType(name)) return integer(0, name);
  if (isRealType(name)) return { kind: 'real', type: name, value: 0 };
  if (name === 'bool') return FALSE;
  // A package's type may be a struct.
  const isClass =
    /^(?:Nullable|\[\]|Type|Func|Action|Assembly|J[A-Z]\w+|Json(?!Element)\w+|I[A-Z]\w+)$/.test(name) ||
    (builtInOf(type) && !isValueType(type) && name !== 'JsonElement');
  return isClass ? NULL : run.unknown(`${name} is from a library`, [], type);
}

/** The type that `GetType` gives. */
export function typeOf(run: Run, value: Value): TypeValue | undefined {
  switch (value.kind) {
    case 'string':
    case 'bool':
      return run.types.library(value.kind);
    case 'integer':
    case 'real':
    case 'constant':
      return run.types.library(value.type);
    case 'type':
      return run.types.library('Type');
    case 'enum':
    case 'collection':
      return value.type;
    case 'instance':
      return value.type.name === '?' ? undefined : value.type;
    case 'json': {
      const shape = run.probe?.shape(value.node);
      const own = shape === 'object' ? 'Object' : shape === 'array' ? 'Array' : shape === 'key' ? 'Property' : 'Value';
      return run.types.library(
        value.flavour === 'element' ? 'JsonElement' : `${value.flavour === 'token' ? 'J' : 'Json'}${own}`,
      );
    }
    default:
      return undefined;
  }
}

/** Whether the instance may be of a class derived from the one that we know. */
export function mayBeDerived(run: Run, value: Value): boolean {
  if (value.kind !== 'instance' || !(value.isOpaque || value.source?.read.fillsInstance === false)) return false;
  return !value.type.symbol || run.types.descendantsOf(value.type.symbol).length > 0;
}

export function isOfType(run: Run, value: Value, type: TypeValue): boolean | undefined {
  if (value.kind === 'null') return false;
  if (value.kind === 'unknown')
    return value.type && isNull(value) === false && run.types.isAssignable(value.type, type) ? true : undefined;
  const own = typeOf(run, value);
  const verdict = type.name === 'object' || (own && run.types.isAssignable(own, type));
  // The table of the library's bases leaves this one out.
  const isUnlisted = type.name === 'SystemException' && own && run.types.extending(own, 'Exception');
  return verdict === false && (isUnlisted || mayBeDerived(run, value)) ? undefined : verdict;
}

export function convert(run: Run, value: Value, declared: TypeValue | undefined, isCast = false): Value {
  if (value.kind === 'pending') return convert(run, value.as(declared), declared);
  // These are structs, so each variable has its own.
  if (value.kind === 'reader' && value.flavour === 'element')
    return { ...value, position: run.state.cell(value.position.value) };
  if (
    value.kind === 'instance' &&
    kindOf(value.type) === 'struct' &&
    !value.isOpaque &&
    declared?.symbol === value.type.symbol
  )
    return copyOf(run, value);
  if (!declared || declared.name === '?') return value;
  const type = withoutNullable(declared);
  if (value.kind === 'unknown') {
    if (isCast && type.name !== 'object' && !(value.type && isNumberType(value.type) && isNumberType(type)))
      run.state.risk(value);
    if (type.name === 'object' && value.options?.some((option) => boxed(option) !== option))
      return { ...value, options: value.options.map((option) => boxed(option)) };
    // A conversion between numbers changes each value that it may have.
    const isNumber = isNumberType(type) || kindOf(type) === 'enum';
    if (isNumber && value.options?.some((option) => option.kind !== 'null' && typeOf(run, option) !== type))
      return run.unknown('', [value], declared);
    return retyped(value, declared);
  }
  if (value.kind === 'null') return isCast && isValueType(declared) && declared === type ? failOnEmpty(run) : value;
  if (type.name === 'object') return boxed(value);
  if (value.kind === 'callable') return returning(value, type);
  if (isBoxed(value) && (isNumberType(type) || kindOf(type) === 'enum'))
    return typeOf(run, value) === type
      ? boxed(value, false)
      : run.risky('a number is unboxed as another type', [value], declared);
  // Only `dynamic` lets a token become a primitive without a cast.
  if (value.kind === 'json' && (isCast || builtInOf(type)?.role === 'primitive'))
    return run.language.model(run, ['json#cast'], value, [], [declared]) ?? value;
  if (value.kind === 'tuple' && type.name === 'ValueTuple' && type.args.length === value.values.length)
    return {
      kind: 'tuple',
      names: type.elementNames ?? value.names,
      values: value.values.map((each, index) => convert(run, each, type.args[index])),
    };
  const converted = toNumber(run, value, type) ?? byOperator(run, value, type, isCast);
  if (converted || !isCast) return converted ?? value;
  return isOfType(run, value, type) === false &&
    (value.kind === 'instance' || isScalar(value)) &&
    (type.symbol || builtInOf(type)?.role === 'primitive')
    ? run.fail('InvalidCastException')
    : value;
}

/** A null stands both for a null reference and for a nullable without a value, which throw differently. */
export function failOnEmpty(run: Run, other = 'InvalidOperationException'): never {
  const exceptions = [other, 'NullReferenceException'].map((name) => run.instance(run.types.library(name)));
  return run.raise(either(exceptions, run.unknown('which exception is thrown is unknown')));
}

/** A lambda's number takes the type that its delegate returns. */
function returning(lambda: Callable, { name, args }: TypeValue): Callable {
  const result = name === 'Func' ? args.at(-1) : undefined;
  if (!result || !(isNumberType(withoutNullable(result)) || kindOf(result) === 'enum')) return lambda;
  return { ...lambda, call: (run, ...rest) => convert(asRun(run), lambda.call(run, ...rest), result) };
}

export function copyOf(run: Run, original: Value & { kind: 'instance' }): Value & { kind: 'instance' } {
  const fields = new Map([...original.fields].map(([name, cell]) => [name, run.state.cell(cell.value)]));
  const copy = { ...original, fields, owner: run.state, birth: run.state.nextBirth() };
  for (const note of run.probe ? run.state.notes.slice(-8) : [])
    if (note.kind === 'built' && note.instance === original) run.state.notes.push({ ...note, instance: copy });
  return copy;
}

function toNumber(run: Run, value: Value, type: TypeValue): Value | undefined {
  if (value.kind !== 'integer' && value.kind !== 'enum' && value.kind !== 'real') return undefined;
  if (value.type === (type.symbol ? type : type.name)) return value;
  const { name } = type;
  const { from } = value;
  if (!type.symbol && isRealType(name))
    return {
      kind: 'real',
      type: name,
      from,
      get value(): number {
        return name === 'float' ? Math.fround(Number(value.value)) : Number(value.value);
      },
    };
  if (kindOf(type) !== 'enum' && (type.symbol || !isIntegerType(name))) return undefined;
  const whole =
    typeof value.value === 'bigint'
      ? value.value
      : Math.abs(value.value) < 2 ** 31 && (value.value >= 0 || name === 'int')
        ? BigInt(Math.trunc(value.value))
        : undefined;
  if (whole === undefined) return run.unknown('a number is too large for its type', [value], type);
  return isIntegerType(name) && !type.symbol
    ? { ...wrapped(whole, name), from }
    : { kind: 'enum', type, value: wrapped(whole, underlyingTypeOf(run, type)).value, from };
}

/** The program's own `implicit` and `explicit` operators. */
function byOperator(run: Run, value: Value, type: TypeValue, isCast: boolean): Value | undefined {
  const own = typeOf(run, value);
  if (!own || own === type || (!own.symbol && !type.symbol) || run.types.isAssignable(own, type)) return undefined;
  for (const holder of [type, own].filter(({ symbol }) => symbol)) {
    for (const found of (isCast ? ['implicit', 'explicit'] : ['implicit']).flatMap(
      (name) => run.codebase.find(holder, name) ?? [],
    )) {
      const { site, typeArguments } = run.frameFor(found);
      const [from, to] = [found.member.code?.parameters[0]?.type, found.member.type].map(
        (each) => each && run.types.resolve(each, site, typeArguments),
      );
      if (from && to === type && run.types.isAssignable(own, from))
        return run.language.callMember(run, found, undefined, operands([value]));
    }
  }
  return undefined;
}
