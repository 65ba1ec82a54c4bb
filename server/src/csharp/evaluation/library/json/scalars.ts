// Takes strings, numbers and booleans out of JSON, as each library converts them.
import type { JsonNode } from '../../../../json/tree';
import { isOfType, defaultOf } from '../../language/conversions';
import { isIntegerType } from '../../values/numberTypes';
import type { Run } from '../../run';
import { noteComparison } from '../../language/comparisons';
import { withoutNullable, builtInOf, isValueType } from '../../values/types';
import { type Json, type TypeValue, type Value, NULL, bool, stringOf } from '../../values/values';
import { shapeAt, scalarAt, stringAt, unknownAt, isNumber, numberAt } from './values';
import { type Call, giveOut } from '../model';

/** The numbers that System.Text.Json has getters for. */
const NUMBERS = 'Int16 Int32 Int64 UInt16 UInt32 UInt64 Byte SByte Single Double Decimal'.split(' ');

/** A cast, or `Value<T>`. Json.NET converts between kinds of scalar, and the others do not. */
export function convertTo(run: Run, target: Json, declared: TypeValue): Value {
  const { node, flavour } = target;
  const type = withoutNullable(declared);
  const shape = shapeAt(run, node);
  if (builtInOf(type)?.role !== 'primitive' && !type.symbol)
    return flavour !== 'element' && isOfType(run, target, type) === false && /^J/.test(type.name)
      ? run.fail('InvalidCastException', node)
      : target;
  const plain = scalarAt(run, node, type);
  if (plain) return plain;
  if (shape === 'null') return isValueType(declared) ? run.fail('ArgumentException', node) : NULL;
  if ((shape === 'object' || shape === 'array') && !type.symbol)
    run.fail(flavour === 'token' ? 'ArgumentException' : 'InvalidOperationException', node);
  if (flavour === 'token' && type.name === 'string' && (shape === 'int' || shape === 'long'))
    return stringAt(run, node);
  if (flavour !== 'token' && type.name === 'string' && shape === 'date') return stringAt(run, node);
  if (
    shape === 'string' &&
    (type.name === 'Guid' || (flavour === 'token' && isIntegerType(type.name) && type.name !== 'char'))
  )
    return (
      run.language.model(run, [`${type.name}.Parse`], NULL, [{ value: stringAt(run, node) }]) ??
      unknownAt(run, node, type)
    );
  const result = unknownAt(run, node, type);
  run.state.risk(result);
  return result;
}

/** What JValue.Value and JsonReader.Value hold. */
export function boxed(run: Run, node: JsonNode): Value {
  const shape = shapeAt(run, node);
  const type =
    shape === 'real' ? 'double' : isNumber(shape) ? 'long' : shape === 'true' || shape === 'false' ? 'bool' : 'string';
  return shape === 'null' || shape === 'object' || shape === 'array'
    ? NULL
    : (scalarAt(run, node, run.types.library(type)) ?? unknownAt(run, node));
}

/** The typed getters of JsonElement and Utf8JsonReader. */
export function getTyped(call: Call, node: JsonNode): Value {
  const { run, name } = call;
  const shape = shapeAt(run, node);
  const wanted = name.replace(/^(?:Try)?Get/, '');
  const isText = shape === 'string' || shape === 'date' || shape === 'key';
  if (wanted === 'String')
    return isText ? stringAt(run, node) : shape === 'null' ? NULL : run.fail('InvalidOperationException', node);
  if (wanted === 'Boolean')
    return scalarAt(run, node, run.types.library('bool')) ?? run.fail('InvalidOperationException', node);
  const type = NUMBERS.includes(wanted) ? run.types.library(wanted).name : undefined;
  if (type ? !isNumber(shape) : !isText) run.fail('InvalidOperationException', node);
  const guid =
    name === 'GetGuid' ? run.language.model(run, ['Guid.Parse'], NULL, [{ value: stringAt(run, node) }]) : undefined;
  const value = type ? numberAt(run, node, type) : (guid ?? unknownAt(run, node));
  if (!name.startsWith('Try'))
    return value?.kind === 'unknown' ? (run.state.risk(value), value) : (value ?? run.fail('FormatException', node));
  giveOut(call, value ?? defaultOf(run, run.types.library(type ?? 'object')));
  return value?.kind === 'unknown' ? run.unknown('', [value]) : bool(value !== undefined);
}

const GOTTEN = [...NUMBERS, 'Guid', 'DateTime', 'DateTimeOffset', 'BytesFromBase64'];
export const GETTERS = [...GOTTEN, 'String', 'Boolean'].map((name) => `Get${name}`).join(' ');
export const TRY_GETTERS = `${GOTTEN.map((name) => `TryGet${name}`).join(' ')}(value)`;

export function textEquals({ run, args }: Call, node: JsonNode): Value | undefined {
  const [own, other] = [stringAt(run, node), stringOf(args[0])];
  if (other === undefined) return undefined;
  noteComparison(run, own, args[0], stringOf(own) === other);
  return bool(stringOf(own) === other);
}
