// Works out a call's receiver and arguments, and hands them to whatever the call means.
import { lastNameIn } from '../../syntax/code/primaries';
import type { ExprOf } from '../../syntax/code/tree';
import { targetOf, variableOf } from '../language/assignments';
import { onNull } from '../language/branches';
import { callByName, callOnBase, callOnName, membersInScope } from './calls';
import type { Found } from '../codebase';
import { defaultOf, typeOf } from '../language/conversions';
import { operandsOf } from '../language/creation';
import { isNumberType } from '../values/numberTypes';
import { truth } from '../language/operators';
import { pickOverload } from './overloads';
import type { Run } from '../run';
import { staticTypeOf } from '../language/staticTypes';
import { isNull } from '../language/comparisons';
import { integer, NULL, optionsOf, text, type Operand, type TypeValue, type Value } from '../values/values';

export function argumentsOf(run: Run, expression: ExprOf<'call' | 'index' | 'new'>): Operand[] {
  const args = operandsOf(run, expression.args, (each) => variableOf(run, each));
  run.span = expression;
  return args;
}

export function invoke(run: Run, expression: ExprOf<'call' | 'index'>): Value {
  const callee = expression.target;
  if (callee.kind !== 'name' && callee.kind !== 'member')
    return run.language.call(run, run.evaluate(callee), 'Invoke', argumentsOf(run, expression));
  const { name } = callee;
  const named =
    callee.kind === 'name' && name === 'nameof' && expression.args[0] && lastNameIn(expression.args[0].value);
  if (named) return { kind: 'string', value: named, place: run.place };
  const typeArgs = callee.typeArgs.map((type) => run.resolve(type));
  if (typeArgs.length > 0 && run.purpose === 'exploring') run.genericCalls.add(expression);
  if (callee.kind === 'name') {
    const args = argumentsOf(run, expression);
    const scoped = run.purpose !== 'reading' || run.lookUp(name) ? undefined : membersInScope(run, name);
    return (
      callAsDeclared(run, expression, scoped?.members, scoped?.self, args, typeArgs) ??
      callByName(run, name, args, typeArgs)
    );
  }
  if (callee.target.kind === 'base') return callOnBase(run, name, argumentsOf(run, expression), typeArgs);
  const target = targetOf(run, callee.target, name);
  const args = argumentsOf(run, expression);
  const holder = run.purpose === 'reading' && (target.kind === 'name' || target.kind === 'instance') && target.type;
  const members = holder && holder.symbol ? run.codebase.find(holder, name) : undefined;
  const overloaded = callAsDeclared(
    run,
    expression,
    members,
    target.kind === 'name' ? undefined : target,
    args,
    typeArgs,
  );
  if (overloaded) return overloaded;
  if (target.kind === 'name') return callOnName(run, target, name, args, typeArgs);
  if (target.kind === 'tuple' && (target.names.includes(name) || /^Item\d$/.test(name)))
    return run.language.call(run, run.language.get(run, target, name), 'Invoke', args);
  if (target.kind === 'unknown' && isNull(target) === undefined && run.purpose === 'reading') run.state.risk(target);
  const receiver = optionsOf(target).some(({ kind }) => kind === 'null') ? staticTypeOf(run, callee.target) : undefined;
  const call = (value: Value): Value => run.language.call(run, value, name, args, typeArgs);
  return receiver?.name === 'Nullable'
    ? onNull(run, target, () => callOnEmpty(run, receiver, name, args) ?? call(NULL), call)
    : call(target);
}

/** The compiler picks an overload by declared types. Undefined unless the values themselves would pick another. */
function callAsDeclared(
  run: Run,
  expression: ExprOf<'call' | 'index'>,
  members: readonly Found[] | null | undefined,
  self: Value | undefined,
  args: readonly Operand[],
  typeArgs: readonly TypeValue[],
): Value | undefined {
  if (!members || members.length < 2) return undefined;
  const declared = args.map((arg, index) => {
    const type = staticTypeOf(run, expression.args[index].value);
    const own = arg.value.kind === 'integer' ? typeOf(run, arg.value) : undefined;
    const number = type ?? own;
    // A small number goes to the narrowest parameter that takes it.
    if (number && !number.symbol && /^(?:s?byte|u?short|char)$/.test(number.name)) {
      const takes = ({ member }: Found): boolean => {
        const written = member.code?.parameters[index]?.type;
        return written?.kind === 'name' && run.resolve(written) === number;
      };
      if (!members.some(takes)) return { ...arg, value: integer(0) };
    }
    const isHidden = type && !type.open && (arg.value.kind === 'null' || type !== typeOf(run, arg.value));
    if (!isHidden || arg.value.kind === 'callable') return arg;
    return { ...arg, value: isNumberType(type) ? defaultOf(run, type) : run.unknown('', [], type) };
  });
  if (declared.every((arg, index) => arg === args[index])) return undefined;
  const [meant, seeming] = [declared, args].map((each) => pickOverload(run, members, each, typeArgs.length));
  return meant && meant !== seeming ? run.language.callMember(run, meant, self, args, typeArgs) : undefined;
}

/** A nullable without a value is no null reference, and still has its methods. */
function callOnEmpty(run: Run, type: TypeValue, name: string, [first]: readonly Operand[]): Value | undefined {
  if (name === 'ToString') return text('');
  if (name === 'GetHashCode') return integer(0);
  if (name === 'Equals' && first) return truth(run, isNull(first.value), [first.value]);
  if (name !== 'GetValueOrDefault') return undefined;
  return first ? run.language.convert(run, first.value, type.args[0]) : defaultOf(run, type.args[0]);
}
