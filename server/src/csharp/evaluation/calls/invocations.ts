// Works out a call's receiver and arguments, and hands them to whatever the call means.
import { lastNameIn } from '../../syntax/code/primaries';
import type { ExprOf } from '../../syntax/code/tree';
import { targetOf, variableOf } from '../language/assignments';
import { onNull } from '../language/branches';
import { call, callByName, callOnBase, callOnName } from './calls';
import { defaultOf } from '../language/conversions';
import { operandsOf } from '../language/creation';
import { truth } from '../language/operators';
import { Stopped } from '../notes';
import type { Run } from '../run';
import { lazyTypeOf, staticTypeOf } from '../language/staticTypes';
import { isNull } from '../language/comparisons';
import { integer, NULL, optionsOf, text, type Operand, type TypeValue, type Value } from '../values/values';

export function argumentsOf(run: Run, expression: ExprOf<'call' | 'index' | 'new'>): Operand[] {
  const args = operandsOf(run, expression.args, (each) => variableOf(run, each));
  run.span = expression;
  return args;
}

export function invoke(run: Run, expression: ExprOf<'call' | 'index'>): Value {
  if (run.purpose !== 'exploring') return invokeNow(run, expression);
  const { notes } = run.state;
  const { length } = notes;
  try {
    run.callsMade.add(expression);
    return invokeNow(run, expression);
  } catch (error) {
    if (error instanceof Stopped && notes.length === length) run.callsMade.delete(expression);
    throw error;
  }
}

function invokeNow(run: Run, expression: ExprOf<'call' | 'index'>): Value {
  const callee = expression.target;
  if (callee.kind !== 'name' && callee.kind !== 'member')
    return run.language.call(run, run.evaluate(callee), 'Invoke', argumentsOf(run, expression));
  const { name } = callee;
  const named =
    callee.kind === 'name' && name === 'nameof' && expression.args[0] && lastNameIn(expression.args[0].value);
  if (named) return { kind: 'string', value: named, place: run.place };
  const typeArgs = callee.typeArgs.map((type) => run.resolve(type));
  if (callee.kind === 'name') return callByName(run, name, argumentsOf(run, expression), typeArgs);
  if (callee.target.kind === 'base') return callOnBase(run, name, argumentsOf(run, expression), typeArgs);
  const target = targetOf(run, callee.target, name);
  const args = argumentsOf(run, expression);
  if (target.kind === 'name') return callOnName(run, target, name, args, typeArgs);
  if (target.kind === 'tuple' && (target.names.includes(name) || /^Item\d$/.test(name)))
    return run.language.call(run, run.language.get(run, target, name), 'Invoke', args);
  if (target.kind === 'unknown' && isNull(target) === undefined && run.purpose === 'reading') run.state.risk(target);
  const receiver = optionsOf(target).some(({ kind }) => kind === 'null') ? staticTypeOf(run, callee.target) : undefined;
  const declared = lazyTypeOf(run, callee.target);
  const callOn = (value: Value): Value => call(run, value, name, args, typeArgs, declared);
  return receiver?.name === 'Nullable'
    ? onNull(run, target, () => callOnEmpty(run, receiver, name, args) ?? callOn(NULL), callOn)
    : callOn(target);
}

/** A nullable without a value is no null reference, and still has its methods. */
function callOnEmpty(run: Run, type: TypeValue, name: string, [first]: readonly Operand[]): Value | undefined {
  if (name === 'ToString') return text('');
  if (name === 'GetHashCode') return integer(0);
  if (name === 'Equals' && first) return truth(run, isNull(first.value), [first.value]);
  if (name !== 'GetValueOrDefault') return undefined;
  return first ? run.language.convert(run, first.value, type.args[0]) : defaultOf(run, type.args[0]);
}
