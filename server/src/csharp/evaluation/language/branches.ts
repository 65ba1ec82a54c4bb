// Works out what chooses: the two ways of a statement, `?:`, `??`, `?.` and `switch`.
import type { Expr, ExprOf } from '../../syntax/code/tree';
import { firstCaseFor } from './jumpTable';
import { isNumberType } from '../values/numberTypes';
import { matchLabel } from './patterns';
import { scopeIn } from '../state/frame';
import type { Run } from '../run';
import type { Jump } from '../state/state';
import { commonTypeOf, valuesOfArms } from './staticTypes';
import { isNull } from './comparisons';
import { kindOf, withoutNullable } from '../values/types';
import { either, retyped } from '../values/unknowns';
import { optionsOf, truthOf, type TypeValue, type Value } from '../values/values';

export type Way = () => Jump | undefined;

export function branch(run: Run, test: Value, then: Way, otherwise: Way): Jump | undefined {
  if (test.kind === 'bool') return test.value ? then() : otherwise();
  return run.state.fork(run.unknown('a condition is only known at run time', [test]), [then, otherwise]);
}

export function conditional(run: Run, expression: ExprOf<'conditional'>, expected: TypeValue | undefined): Value {
  const test = run.evaluate(expression.test);
  const arms = [expression.then, expression.otherwise];
  const ways = arms.map((arm) => () => unified(run, run.evaluate(arm, expected), arms, expected));
  return test.kind === 'bool' ? ways[test.value ? 0 : 1]() : run.state.choose(run.unknown('', [test]), ways);
}

export function coalesce(run: Run, { left, right }: ExprOf<'binary' | 'assign'>, expected?: TypeValue): Value {
  const settled = (value: Value): Value => unified(run, value, [left, right], expected);
  return onNull(run, run.evaluate(left), () => settled(run.evaluate(right, expected)), settled);
}

export function onNull(run: Run, value: Value, ifNull: () => Value, otherwise: (value: Value) => Value): Value {
  const verdict = isNull(value);
  if (verdict !== undefined || value.kind !== 'unknown') return verdict ? ifNull() : otherwise(value);
  const options = optionsOf(value).filter(({ kind }) => kind !== 'null');
  const present = value.options ? either(options, value) : value;
  const narrowed =
    present.kind === 'unknown'
      ? { ...retyped(present, value.type), isNotNull: true, original: present.original ?? present }
      : present;
  return run.state.choose(run.unknown('', [value]), [() => otherwise(narrowed), ifNull]);
}

export function select(run: Run, expression: ExprOf<'switch'>, expected: TypeValue | undefined): Value {
  const { subject, arms, start, end } = expression;
  const value = run.evaluate(subject);
  const ways: (() => Value)[] = [];
  const verdicts: Value[] = [];
  let last = (): Value => ((run.span = { start, end }), run.fail('SwitchExpressionException'));
  for (let at = firstCaseFor(run, value, arms); at < arms.length; at++) {
    const arm = arms[at];
    const { scope } = run.frame;
    const own = (run.frame.scope = scopeIn(scope));
    const verdict = matchLabel(run, value, arm);
    run.frame.scope = scope;
    if (truthOf(verdict) === false) continue;
    const way = (): Value => {
      run.frame.scope = own;
      return unified(run, run.evaluate(arm.value, expected), valuesOfArms(expression), expected);
    };
    if (verdict.kind === 'bool') {
      last = way;
      break;
    }
    verdicts.push(verdict);
    ways.push(way);
  }
  return ways.length === 0 ? last() : run.state.choose(run.unknown('', verdicts), [...ways, last]);
}

/** A number takes the type that all the arms have in common, so it depends on arms that were not taken. */
function unified(run: Run, value: Value, arms: readonly Expr[], expected: TypeValue | undefined): Value {
  if (run.purpose !== 'reading' || !optionsOf(value).some(({ kind }) => kind === 'integer')) return value;
  const common = commonTypeOf(run, arms);
  if (common) return run.language.convert(run, value, common);
  const wanted = expected && withoutNullable(expected);
  return wanted && (isNumberType(wanted) || kindOf(wanted) === 'enum')
    ? value
    : run.unknown('the type of a number is unknown', [value]);
}
