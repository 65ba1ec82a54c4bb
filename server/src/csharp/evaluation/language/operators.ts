// Arithmetic, comparison and the joining of strings, as C# does them.
import { fullNameOf } from '../../symbols/symbols';
import { enumName } from '../values/enums';
import { BITS } from '../values/numberTypes';
import { operands, type Run } from '../run';
import { isBoxed, noteTest, testEqual } from './comparisons';
import {
  bool,
  isScalar,
  NULL,
  sourceOf,
  type IntegerType,
  type Scalar,
  type Spelling,
  type Unknown,
  type Value,
  type ValueOf,
} from '../values/values';
import { MOST } from '../limits';

export function wrapped(value: bigint, type: IntegerType): Scalar & { kind: 'integer' } {
  const isUnsigned = type === 'byte' || type === 'char' || type.startsWith('u');
  return {
    kind: 'integer',
    type,
    value: isUnsigned ? BigInt.asUintN(BITS[type], value) : BigInt.asIntN(BITS[type], value),
  };
}

/** Marks a result as resting on the JSON that an input rests on. */
export function resting(result: Value, inputs: readonly Value[]): Value {
  const from = inputs.map(sourceOf).find((node) => node !== undefined);
  const isMarked =
    result.kind === 'string' || result.kind === 'integer' || result.kind === 'enum' || result.kind === 'real';
  return isMarked && from !== undefined && result.from === undefined ? { ...result, from } : result;
}

export function truth(run: Run, verdict: boolean | undefined, inputs: readonly Value[]): Value {
  return verdict === undefined
    ? run.unknown('the outcome of a comparison is only known at run time', inputs, run.types.library('bool'))
    : bool(verdict);
}

export function not(run: Run, value: Value): Value {
  return truth(run, value.kind === 'bool' ? !value.value : undefined, [value]);
}

export function unary(run: Run, operator: string, operand: Value): Value {
  if (operator === '!') return operand.kind === 'null' ? NULL : not(run, operand);
  if (operator === '^') return { kind: 'tuple', values: [operand], names: ['^'] };
  const type = operand.kind === 'integer' && promoted(operand);
  if (type && '+-~'.includes(operator))
    return wrapped(operator === '-' ? -operand.value : operator === '~' ? ~operand.value : operand.value, type);
  if (operand.kind === 'real' && '+-'.includes(operator))
    return { kind: 'real', type: operand.type, value: operator === '-' ? -operand.value : operand.value };
  return operand.kind === 'null' ? NULL : run.unknown(`\`${operator}\` is not followed here`, [operand]);
}

export function binary(run: Run, operator: string, left: Value, right: Value): Value {
  const isNullTest = (left.kind === 'null' || right.kind === 'null') && operator.endsWith('=');
  for (const side of isNullTest ? [] : [left, right]) {
    const own =
      side.kind === 'instance'
        ? run.codebase.find(side.type, operator)?.filter(({ member }) => member.code?.parameters.length === 2)
        : undefined;
    if (own?.length === 1) return run.language.callMember(run, own[0], undefined, operands([left, right]));
  }
  if (operator === '==' || operator === '!=') {
    const plain = (side: Value, other: Value): Value =>
      side.kind === 'json' && isScalar(other) && other.kind !== 'null' ? run.language.get(run, side, 'Value') : side;
    const isEqual = testEqual(run, plain(left, right), plain(right, left));
    return truth(run, isEqual === undefined ? undefined : isEqual === (operator === '=='), [left, right]);
  }
  if (operator === '+' && (isString(left) || isString(right))) return concatenate(run, [left, right]);
  if (/^[<>]=?$/.test(operator)) return truth(run, compare(run, operator, left, right), [left, right]);
  const result = arithmetic(run, operator, left, right);
  if (result) return resting(result, [left, right]);
  const reason = `\`${operator}\` is not followed here`;
  return operator === '/' || operator === '%' ? run.risky(reason, [left, right]) : run.unknown(reason, [left, right]);
}

function isString(value: Value): boolean {
  return (
    value.kind === 'string' ||
    (value.kind === 'unknown' && (value.parts !== undefined || value.type?.name === 'string'))
  );
}

export function compare(run: Run, operator: string, left: Value, right: Value): boolean | undefined {
  if (left.kind === 'null' || right.kind === 'null') return false;
  const isNumber = (value: Value): value is ValueOf<'integer' | 'real' | 'enum'> =>
    ['integer', 'real', 'enum'].includes(value.kind);
  if (!isNumber(left) || !isNumber(right)) return undefined;
  if (isBoxed(left) && left.type !== right.type) return undefined;
  const isMixed = left.kind === 'real' || right.kind === 'real';
  const [a, b] = isMixed ? [Number(left.value), Number(right.value)] : [left.value, right.value];
  const holds = operator === '<' ? a < b : operator === '<=' ? a <= b : operator === '>' ? a > b : a >= b;
  const node = left.from ?? right.from;
  if (node !== undefined && !isMixed) noteTest(run, { node, isMatch: holds, isRange: true });
  return holds;
}

function arithmetic(run: Run, operator: string, left: Value, right: Value): Value | undefined {
  if (left.kind === 'bool' && right.kind === 'bool')
    return bool(
      operator === '&'
        ? left.value && right.value
        : operator === '|'
          ? left.value || right.value
          : left.value !== right.value,
    );
  if (left.kind === 'constant' && right.kind === 'constant' && operator === '|')
    return { ...left, names: [...new Set([...left.names, ...right.names])] };
  if (left.kind === 'enum' && right.kind === 'enum' && '&|^'.includes(operator))
    return { kind: 'enum', type: left.type, value: onIntegers(run, operator, left.value, right.value, 'long') ?? 0n };
  if (left.kind === 'integer' && right.kind === 'integer') {
    const type = /^[<>]/.test(operator) ? promoted(left) : promoted(left, right);
    const value = type && onIntegers(run, operator, left.value, right.value, type);
    return !type || value === undefined ? undefined : wrapped(value, type);
  }
  if ((left.kind !== 'real' && left.kind !== 'integer') || (right.kind !== 'real' && right.kind !== 'integer'))
    return undefined;
  if ([left.type, right.type].some((type) => type === 'float' || type === 'decimal')) return undefined;
  const [a, b] = [Number(left.value), Number(right.value)];
  const value = new Map([
    ['+', a + b],
    ['-', a - b],
    ['*', a * b],
    ['/', a / b],
    ['%', a % b],
  ]).get(operator);
  return value === undefined ? undefined : { kind: 'real', type: 'double', value };
}

/** Undefined beside an unsigned number, where the type depends on whether the other is a constant. */
function promoted(...sides: ValueOf<'integer'>[]): IntegerType | undefined {
  if (sides.some(({ type }) => type === 'uint' || type === 'ulong')) return undefined;
  return sides.some(({ type }) => type === 'long') ? 'long' : 'int';
}

const ON_INTEGERS: Readonly<Record<string, (a: bigint, b: bigint, bits: number) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b, bits) => a << (b & BigInt(bits - 1)),
  '>>': (a, b, bits) => a >> (b & BigInt(bits - 1)),
};

function onIntegers(run: Run, operator: string, a: bigint, b: bigint, type: IntegerType): bigint | undefined {
  if (operator === '/' || operator === '%') {
    if (b === 0n) run.fail('DivideByZeroException');
    // This throws, unless the compiler has worked it out from constants.
    if (b === -1n && wrapped(-a, type).value !== -a) return undefined;
  }
  return ON_INTEGERS[operator]?.(a, b, BITS[type]);
}

/** What `ToString` gives. */
export function display(run: Run, value: Value): string | Unknown {
  let shown: string | undefined;
  if (value.kind === 'unknown') return value;
  if (value.kind === 'null') shown = '';
  else if (value.kind === 'string') shown = value.value;
  else if (value.kind === 'bool') shown = value.value ? 'True' : 'False';
  else if (value.kind === 'integer')
    shown = value.type === 'char' ? String.fromCharCode(Number(value.value)) : String(value.value);
  else if (value.kind === 'enum') shown = enumName(run, value);
  else if (value.kind === 'constant' && value.names.length === 1) shown = value.names[0];
  else if (value.kind === 'type' && value.symbol && value.args.length === 0) shown = fullNameOf(value.symbol);
  else if (value.kind === 'json' || (value.kind === 'instance' && run.codebase.find(value.type, 'ToString')?.length)) {
    const own = run.language.call(run, value, 'ToString', []);
    return own.kind === 'string' || own.kind === 'unknown' ? display(run, own) : '';
  }
  return shown ?? run.unknown('how a value is written as text is unknown', [value]);
}

/** What cannot be told stays in the string as a hole. */
export function concatenate(run: Run, values: readonly Value[], spelling: Spelling = values): Value {
  const parts: (string | Unknown)[] = [];
  let length = 0;
  for (const value of values) {
    const shown = display(run, value);
    for (const part of typeof shown === 'string' ? [shown] : (shown.parts ?? [shown])) {
      const last = parts.at(-1);
      if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
      else if (part !== '') parts.push(part);
      length += typeof part === 'string' ? part.length : 100;
    }
  }
  if (length > MOST.stringLength) run.stop('a string grows too long to follow');
  run.charge(length / 64);
  const holes = parts.filter((part) => typeof part !== 'string');
  const from = values
    .map((value) => (value.kind === 'json' ? value.node : sourceOf(value)))
    .find((node) => node !== undefined);
  if (holes.length === 0) return { kind: 'string', value: parts.join(''), from, spelling };
  return { ...run.unknown('', holes, run.types.library('string')), parts, spelling };
}
