// The type that the compiler gives an expression, where that can be told without working the expression out.
import { memoized } from '../../../model/groups';
import type { Expr, ExprOf } from '../../syntax/code/tree';
import { membersInScope } from '../calls/calls';
import type { Found } from '../codebase';
import { elementTypeOf } from '../values/collections';
import { isIntegerType, isNumberType, isRealType } from '../values/numberTypes';
import type { Run } from '../run';
import { isValueType, kindOf, withoutNullable } from '../values/types';
import type { TypeValue } from '../values/values';

/** Members of the library that give one type, whatever they are members of. */
const RESULTS: readonly (readonly [RegExp, string])[] = [
  [/^(?:Length|Count|(?:Last)?IndexOf|FindIndex|(?:To|Get)Int32)$/, 'int'],
  [/^(?:To|Get)Int64$/, 'long'],
  [/^(?:To|Get)Double$/, 'double'],
  [/^(?:To|Get)Byte$/, 'byte'],
  [/^(?:ToString|GetString)$/, 'string'],
];
const GIVES_TYPE_ARGUMENT = /^(?:Value|GetValue|ToObject|Deserialize|DeserializeObject|Parse)$/;
const GIVES_ELEMENT = /^(?:(?:First|Last|Single)(?:OrDefault)?|ElementAt|this)$/;
/** The types that each number converts to without a cast. */
const WIDER: Readonly<Record<string, string>> = {
  sbyte: 'short int long',
  byte: 'short ushort int uint long ulong',
  short: 'int long',
  ushort: 'int uint long ulong',
  char: 'ushort int uint long ulong',
  int: 'long',
  uint: 'long ulong',
};

function widens(from: string, to: string): boolean {
  if (from === to || (from === 'float' && to === 'double')) return true;
  return isIntegerType(from) && (isRealType(to) || (WIDER[from] ?? '').split(' ').includes(to));
}

/** The value of a whole number that is written out, as that takes any type which it fits. */
function literalIn(expression: Expr): bigint | undefined {
  return expression.kind === 'number' && expression.type === 'int' ? BigInt(expression.value) : undefined;
}

/** For a callee to ask, when the run has left the scope of the expression. */
export function lazyTypeOf(run: Run, expression: Expr): () => TypeValue | undefined {
  const { frame } = run;
  const { scope } = frame;
  return () => run.inFrame({ ...frame, scope }, () => staticTypeOf(run, expression));
}

export function staticTypeOf(run: Run, expression: Expr): TypeValue | undefined {
  run.charge(0.25);
  switch (expression.kind) {
    case 'number':
      return run.types.library(expression.type);
    case 'char':
    case 'bool':
    case 'string':
      return run.types.library(expression.kind);
    case 'interpolated':
      return run.types.library('string');
    case 'cast':
    case 'as':
    case 'default':
    case 'new':
      // A call with a `dynamic` argument is bound by the value.
      return expression.type?.kind === 'name' && expression.type.parts[0].name === 'dynamic'
        ? undefined
        : expression.type && run.resolve(expression.type);
    case 'this':
      return run.frame.owner;
    case 'name':
      return run.lookUp(expression.name)
        ? run.lookUp(expression.name)?.type
        : sharedBy(run, membersInScope(run, expression.name)?.members);
    case 'member':
      return typeOfAccess(run, expression.target, expression.name);
    case 'index':
      return expression.args[0]?.value.kind === 'range' ? undefined : typeOfAccess(run, expression.target, 'this');
    case 'call':
      return typeOfCall(run, expression);
    case 'ifNotNull':
      return lifted(run, staticTypeOf(run, expression.rest));
    case 'step':
      return staticTypeOf(run, expression.operand);
    case 'assign':
      return staticTypeOf(run, expression.left);
    case 'unary': {
      const type = staticTypeOf(run, expression.operand);
      if (!type || !isNumberType(withoutNullable(type))) return type;
      return promotion(run, [type, run.types.library(expression.operator === '-' ? 'int' : 'byte')]);
    }
    case 'binary':
      return typeOfBinary(run, expression);
    case 'conditional':
      return commonTypeOf(run, [expression.then, expression.otherwise]) ?? undefined;
    case 'switch':
      return commonTypeOf(run, valuesOfArms(expression), true) ?? undefined;
    default:
      return undefined;
  }
}

export const valuesOfArms = memoized(({ arms }: ExprOf<'switch'>): readonly Expr[] => arms.map(({ value }) => value));

/** The type of a choice among expressions. Null when they have none in common; undefined when that cannot be told. */
export function commonTypeOf(run: Run, all: readonly Expr[], isSwitch = false): TypeValue | null | undefined {
  const arms = all.filter((arm) => arm.kind !== 'throw' && arm.kind !== 'null' && (arm.kind !== 'default' || arm.type));
  const types = arms.map((arm) => staticTypeOf(run, arm));
  if (!types.every((type) => type !== undefined)) return undefined;
  const bare = types.map(withoutNullable);
  const takes = (to: TypeValue, from: TypeValue, arm: Expr): boolean => {
    if (from === to || to.name === 'object') return true;
    // A switch goes by the types of its arms alone.
    const literal = isSwitch ? undefined : literalIn(arm);
    if (kindOf(to) === 'enum') return literal === 0n;
    if (!isNumberType(to) || !isNumberType(from)) return false;
    const most = { sbyte: 127n, byte: 255n, short: 32767n, ushort: 65535n, uint: 2n ** 31n, ulong: 2n ** 31n }[to.name];
    return widens(from.name, to.name) || (literal !== undefined && most !== undefined && literal <= most);
  };
  const fitting = [...new Set(bare)].filter((to) => bare.every((from, index) => takes(to, from, arms[index])));
  // A literal may take the type of a narrower arm, but the arms' own types come first.
  const common = fitting.find((to) => bare.every((from) => widens(from.name, to.name))) ?? fitting.at(0);
  // A named constant may convert as a literal does.
  if (!common) return bare.every(isNumberType) && !isSwitch ? undefined : null;
  return types.some((type, index) => type !== bare[index]) ? lifted(run, common) : common;
}

function typeOfBinary(run: Run, { operator, left, right }: ExprOf<'binary' | 'assign'>): TypeValue | undefined {
  if (/^(?:[=!]=|[<>]=?|&&|\|\|)$/.test(operator)) return run.types.library('bool');
  if (operator === '??') {
    const common = commonTypeOf(run, [left, right]) ?? undefined;
    return common && staticTypeOf(run, right)?.name !== 'Nullable' ? withoutNullable(common) : common;
  }
  const [a, b] = [staticTypeOf(run, left), staticTypeOf(run, right)];
  const text = [a, b].find((type) => type?.name === 'string');
  if (text || !a || !b) return text;
  if (!isNumberType(withoutNullable(a))) return a === b && '&|^'.includes(operator) && isValueType(a) ? a : undefined;
  if (/^[<>]/.test(operator)) return promotion(run, [a]);
  const typed = [a, b].filter((_, side) => literalIn(side === 0 ? left : right) === undefined);
  return promotion(run, typed);
}

/** The type in which arithmetic on numbers of these types is done. */
function promotion(run: Run, types: readonly TypeValue[]): TypeValue | undefined {
  const bare = types.map(withoutNullable);
  const name = ['int', 'uint', 'long', 'ulong', 'float', 'double', 'decimal'].find((to) =>
    bare.every((from) => isNumberType(from) && widens(from.name, to)),
  );
  const type = name === undefined ? undefined : run.types.library(name);
  return types.some((each, index) => each !== bare[index]) ? lifted(run, type) : type;
}

function lifted(run: Run, type: TypeValue | undefined): TypeValue | undefined {
  return type && isValueType(type) && type.name !== 'Nullable' ? run.types.library('Nullable', type) : type;
}

function typeOfCall(run: Run, { target }: ExprOf<'call' | 'index'>): TypeValue | undefined {
  if (target.kind !== 'name' && target.kind !== 'member') return undefined;
  const typeArgs = target.typeArgs.map((type) => run.resolve(type));
  if (target.kind === 'name')
    return run.lookUp(target.name) ? undefined : sharedBy(run, membersInScope(run, target.name)?.members, typeArgs);
  return typeArgs.length === 1 && GIVES_TYPE_ARGUMENT.test(target.name)
    ? typeArgs[0]
    : typeOfAccess(run, target.target, target.name, typeArgs);
}

function typeOfAccess(run: Run, target: Expr, name: string, typeArgs?: readonly TypeValue[]): TypeValue | undefined {
  const isType = target.kind === 'name' && !run.lookUp(target.name) && !membersInScope(run, target.name);
  const holder = isType
    ? run.resolve({ kind: 'name', parts: [{ name: target.name, args: target.typeArgs }] })
    : staticTypeOf(run, target);
  if (holder && isType && kindOf(holder) === 'enum') return holder;
  if (holder?.symbol && run.codebase.find(holder, name)?.length !== 0)
    return sharedBy(run, run.codebase.find(holder, name), typeArgs);
  if (holder && isType && isNumberType(holder) && /^(?:M(?:ax|in)Value|Parse)$/.test(name)) return holder;
  if (holder?.name === 'char' && isType && /^To(?:Upper|Lower)/.test(name)) return holder;
  if (holder?.name === 'Nullable' && /^(?:Value|GetValueOrDefault)$/.test(name)) return holder.args[0];
  if (holder?.name === 'string' && GIVES_ELEMENT.test(name)) return run.types.library('char');
  const element = GIVES_ELEMENT.test(name) ? elementTypeOf(run, holder) : undefined;
  if (element) return name === 'this' && element.name === 'KeyValuePair' ? element.args[1] : element;
  const result = RESULTS.find(([names]) => names.test(name));
  return result && run.types.library(result[1]);
}

/** The type of a field or property, or the one that all overloads of a method return. */
function sharedBy(
  run: Run,
  members: readonly Found[] | null | undefined,
  typeArgs: readonly TypeValue[] = [],
): TypeValue | undefined {
  const types = new Set(
    members?.map((found) => {
      const { type, code } = found.member;
      const names = code?.typeParameters ?? [];
      const { site, typeArguments } = run.frameFor(found);
      if (!type || names.length !== typeArgs.length) return undefined;
      const own = names.map((name, index) => [name, typeArgs[index]] as const);
      return run.types.resolve(type, site, own.length > 0 ? new Map([...typeArguments, ...own]) : typeArguments);
    }),
  );
  return types.size === 1 ? [...types][0] : undefined;
}
