// The type that the compiler gives an expression, where that can be told without working the expression out.
import { memoized } from '../../../model/groups';
import type { Expr, ExprOf } from '../../syntax/code/tree';
import { membersInScope } from '../calls/calls';
import type { Found } from '../codebase';
import { elementTypeOf } from '../values/collections';
import { isNumberType } from '../values/numberTypes';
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
/** Arithmetic and choices on other numbers have rules that no reader of JSON needs. Each converts to those after it. */
const PLAIN_NUMBERS = ['int', 'long', 'double'];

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
      return type && isNumberType(withoutNullable(type)) ? widestOf(run, [type]) : type;
    }
    case 'binary':
      return typeOfBinary(run, expression);
    case 'conditional':
      return commonTypeOf(run, [expression.then, expression.otherwise]);
    case 'switch':
      return commonTypeOf(run, valuesOfArms(expression));
    default:
      return undefined;
  }
}

export const valuesOfArms = memoized(({ arms }: ExprOf<'switch'>): readonly Expr[] => arms.map(({ value }) => value));

/** The type of a choice among expressions. */
export function commonTypeOf(run: Run, all: readonly Expr[]): TypeValue | undefined {
  const arms = all.filter((arm) => arm.kind !== 'throw' && arm.kind !== 'null' && (arm.kind !== 'default' || arm.type));
  const types = arms.map((arm) => staticTypeOf(run, arm));
  if (!types.every((type) => type !== undefined)) return undefined;
  const isAlike = types.every((type) => withoutNullable(type) === withoutNullable(types[0]));
  return (
    types.find(({ name }) => name === 'object' || (isAlike && name === 'Nullable')) ??
    (isAlike ? types.at(0) : widestOf(run, types))
  );
}

function typeOfBinary(run: Run, { operator, left, right }: ExprOf<'binary' | 'assign'>): TypeValue | undefined {
  if (/^(?:[=!]=|[<>]=?|&&|\|\|)$/.test(operator)) return run.types.library('bool');
  if (operator === '??') {
    const common = commonTypeOf(run, [left, right]);
    return common && staticTypeOf(run, right)?.name !== 'Nullable' ? withoutNullable(common) : common;
  }
  const [a, b] = [staticTypeOf(run, left), staticTypeOf(run, right)];
  const text = [a, b].find((type) => type?.name === 'string');
  if (text || !a || !b) return text;
  if (!isNumberType(withoutNullable(a))) return a === b && '&|^'.includes(operator) && isValueType(a) ? a : undefined;
  return widestOf(run, /^[<>]/.test(operator) ? [a] : [a, b]);
}

function widestOf(run: Run, types: readonly TypeValue[]): TypeValue | undefined {
  const ranks = types.map((type) => PLAIN_NUMBERS.indexOf(withoutNullable(type).name));
  const type = ranks.includes(-1) ? undefined : run.types.library(PLAIN_NUMBERS[Math.max(...ranks)]);
  return types.some(({ name }) => name === 'Nullable') ? lifted(run, type) : type;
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
