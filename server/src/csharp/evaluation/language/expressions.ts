// Works out expressions.
import { lastNameIn } from '../../syntax/code/primaries';
import type { Expr, ExprOf } from '../../syntax/code/tree';
import { assign, targetOf, valueOfName, variableOf } from './assignments';
import { coalesce, conditional, onNull, select } from './branches';
import { copyOf, defaultOf, isOfType } from './conversions';
import { applyInitializer, arrayOfSize, collectionOf, construct } from './creation';
import { escape } from '../calls/escapes';
import { argumentsOf, invoke } from '../calls/invocations';
import { Thrown } from '../notes';
import { isIntegerType } from '../values/numberTypes';
import { binary, concatenate, truth, unary } from './operators';
import { any, both, match } from './patterns';
import { closureOf } from '../calls/routines';
import type { Run } from '../run';
import { staticTypeOf } from './staticTypes';
import { areEqual, isBoxed } from './comparisons';
import { withoutNullable } from '../values/types';
import { either, retyped } from '../values/unknowns';
import {
  bool,
  integer,
  isScalar,
  NULL,
  optionsOf,
  text,
  type RealType,
  type TypeValue,
  type Value,
} from '../values/values';

/** `expected` is the type that `new()`, `[]` and `default` take. */
export function evaluate(run: Run, expression: Expr, expected?: TypeValue): Value {
  const { frame, language } = run;
  run.span = expression;
  run.charge(1);
  switch (expression.kind) {
    case 'string': {
      const { place } = run;
      return { kind: 'string', value: expression.value, place, spelling: place };
    }
    case 'char':
      return { ...integer(expression.value, 'char'), place: run.place };
    case 'number': {
      const { value, type } = expression;
      if (typeof value === 'bigint' && isIntegerType(type)) return { kind: 'integer', value, type, place: run.place };
      return {
        kind: 'real',
        value: type === 'float' ? Math.fround(Number(value)) : Number(value),
        type: type as RealType,
      };
    }
    case 'bool':
      return bool(expression.value);
    case 'null':
      return NULL;
    case 'this':
    case 'base':
      return frame.self ?? run.unknown('there is no instance here');
    case 'receiver':
      return frame.receiver ?? NULL;
    case 'interpolated': {
      const { place } = run;
      const parts = expression.parts.map((part) => (typeof part === 'string' ? text(part) : evaluate(run, part)));
      return concatenate(run, parts, place);
    }
    case 'name':
    case 'member':
      return valueOfName(run, targetOf(run, expression));
    case 'call':
      return invoke(run, expression);
    case 'index': {
      const target = evaluate(run, expression.target);
      return language.call(run, target, 'this', argumentsOf(run, expression));
    }
    case 'ifNotNull':
      return onNull(
        run,
        evaluate(run, expression.target),
        () => NULL,
        (value) => {
          frame.receiver = value;
          return evaluate(run, expression.rest);
        },
      );
    case 'unary':
      if (expression.operator === 'ref' && run.purpose === 'reading') run.stop('a `ref` local is not followed');
      return unary(run, expression.operator, evaluate(run, expression.operand));
    case 'step': {
      const variable = variableOf(run, expression.operand);
      const before = variable.get(run);
      variable.set(run, narrowed(run, binary(run, expression.operator, before, integer(1)), before));
      return expression.isPrefix ? variable.get(run) : before;
    }
    case 'binary':
      return operate(run, expression, expected);
    case 'assign':
      return assignment(run, expression);
    case 'range':
      return {
        kind: 'tuple',
        names: ['..'],
        values: [expression.from, expression.to].map((end) => (end ? evaluate(run, end) : NULL)),
      };
    case 'conditional':
      return conditional(run, expression, expected);
    case 'cast': {
      const type = run.resolve(expression.type);
      const value = evaluate(run, expression.operand, type);
      run.span = expression;
      return language.convert(run, value, type, true);
    }
    case 'as': {
      const [value, type] = [evaluate(run, expression.operand), run.resolve(expression.type)];
      const fits = isOfType(run, value, type);
      if (fits !== undefined) return fits ? (isBoxed(value) ? language.convert(run, value, type) : value) : NULL;
      return value.kind === 'unknown'
        ? { ...retyped(value, type), isNotNull: false, options: value.options && [...value.options, NULL] }
        : either([value, NULL], run.unknown(`whether it is a ${type.name} is unknown`));
    }
    case 'is':
      return match(run, evaluate(run, expression.operand), expression.pattern);
    case 'switch':
      return run.inScope(() => select(run, expression, expected));
    case 'typeof': {
      const type = run.resolve(expression.type);
      return type.name === '?' && type.open ? { ...type.open, type: run.types.library('Type'), isNotNull: true } : type;
    }
    case 'default':
      return defaultOf(run, expression.type ? run.resolve(expression.type) : expected);
    case 'throw':
      return raise(run, expression);
    case 'lambda':
      return closureOf(run, expression.code);
    case 'tuple':
    case 'anonymous': {
      const types = expected?.name === 'ValueTuple' ? expected.args : [];
      const values = expression.args.map(({ value }, index) => evaluate(run, value, types[index]));
      return { kind: 'tuple', values, names: expression.args.map(({ name, value }) => name ?? lastNameIn(value)) };
    }
    case 'new': {
      const type = expression.type
        ? run.resolve(expression.type)
        : expected
          ? withoutNullable(expected)
          : run.types.library('<inferred>');
      const about = { subject: frame.subject, test: frame.test };
      const made = construct(run, type, argumentsOf(run, expression), about);
      if (expression.items) applyInitializer(run, made, expression.items);
      return made;
    }
    case 'array': {
      const element = expression.element && run.resolve(expression.element);
      if (!expression.items && expression.size) return arrayOfSize(run, evaluate(run, expression.size), element);
      return collectionOf(
        run,
        expression.items ?? [],
        element ? run.types.library('[]', element) : expected?.name === '[]' ? expected : run.types.library('[]'),
      );
    }
    case 'braces':
    case 'collection':
      return collectionOf(run, expression.items, expected);
    case 'with': {
      const original = evaluate(run, expression.target);
      const copy =
        original.kind === 'instance' && !original.isOpaque
          ? copyOf(run, original)
          : run.unknown('a copy is unknown', [original]);
      applyInitializer(run, copy, expression.items);
      return copy;
    }
    case 'declare':
      return variableOf(run, expression).get(run);
    case 'unsupported':
      return run.purpose === 'reading' && !run.probe
        ? run.stop(`${expression.what} is not followed`)
        : run.risky(`${expression.what} is not followed`);
  }
}

function operate(run: Run, expression: ExprOf<'binary' | 'assign'>, expected: TypeValue | undefined): Value {
  const { operator } = expression;
  if (operator === '??') return coalesce(run, expression, expected);
  const left = evaluate(run, expression.left);
  const right = (): Value => evaluate(run, expression.right);
  if (operator === '&&') return both(run, left, right);
  if (operator === '||') return any(run, left, right);
  const other = right();
  run.span = expression;
  if ((operator === '==' || operator === '!=') && comparesReferences(run, expression, [left, other]))
    return truth(run, undefined, [left, other]);
  return binary(run, operator, left, other);
}

/** As `object`, equal numbers and strings need not be the same one. */
function comparesReferences(run: Run, { left, right }: ExprOf<'binary' | 'assign'>, values: readonly Value[]): boolean {
  const mayBeEqual =
    values.every((value) => isScalar(value) && value.kind !== 'null') && areEqual(values[0], values[1]);
  if (!mayBeEqual) return false;
  return values.some(isBoxed) || [left, right].some((side) => staticTypeOf(run, side)?.name === 'object');
}

function assignment(run: Run, expression: ExprOf<'binary' | 'assign'>): Value {
  const { operator, left, right } = expression;
  if (left.kind === 'tuple') {
    const value = evaluate(run, right);
    assign(run, left, value);
    return value;
  }
  const variable = variableOf(run, left);
  const store = (value: Value): Value => {
    run.span = expression;
    variable.set(run, value);
    return optionsOf(value).some(({ kind }) => kind === 'integer')
      ? run.language.convert(run, value, variable.type)
      : value;
  };
  const fresh = (): Value => evaluate(run, right, variable.type);
  if (operator === '') return store(fresh());
  const before = variable.get(run);
  if (operator === '??')
    return onNull(
      run,
      before,
      () => store(fresh()),
      (value) => value,
    );
  const operand = fresh();
  // A handler is added to an event, or to the settings.
  if (operand.kind === 'callable' && left.kind === 'name' && !run.lookUp(left.name) && before.kind === 'unknown')
    return before;
  if (operand.kind === 'callable')
    return before.kind === 'null'
      ? store(operand)
      : store(escape(run, run.unknown('several handlers are joined'), [{ value: operand }]));
  return store(narrowed(run, binary(run, operator, before, operand), before));
}

/** `x += 1` keeps the type of `x`. */
function narrowed(run: Run, result: Value, before: Value): Value {
  return before.kind === 'integer' ? run.language.convert(run, result, run.types.library(before.type)) : result;
}

function raise(run: Run, expression: ExprOf<'throw'>): never {
  const caught = run.frame.exception;
  const { notes } = run.state;
  const [latest, noted] = [run.probe?.latest, notes.length];
  const exception = expression.operand
    ? evaluate(run, expression.operand)
    : (caught?.exception ?? run.unknown('nothing was thrown'));
  // What the message quotes is no part of the cause.
  notes.length = noted;
  if (run.probe) run.probe.latest = latest;
  run.span = expression;
  // An exception that only wraps another has that one's cause.
  if (caught) throw new Thrown(exception, caught.place, caught.node, caught.test, caught.read);
  return run.raise(exception);
}
