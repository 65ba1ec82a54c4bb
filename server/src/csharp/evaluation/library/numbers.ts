// Whole numbers and nullables: parsing, limits and conversions.
import { defaultOf, failOnEmpty } from '../language/conversions';
import { isIntegerType } from '../values/numberTypes';
import { concatenate, resting, wrapped } from '../language/operators';
import { bool, FALSE, integer, stringOf, TRUE, type Value } from '../values/values';
import { giveOut, models, notModelled, type Call, type Family } from './model';

function parseWhole(call: Call, type: string, isTry: boolean): Value {
  const { run, args } = call;
  const source = stringOf(args[0]);
  if (source === undefined || !/^[ -~]*$/.test(source) || !isIntegerType(type)) {
    giveOut(call, run.unknown('', args, run.types.library(type)));
    return notModelled(call, isTry ? 'bool' : type);
  }
  const number = /^ *[-+]?\d{1,30} *$/.test(source) ? BigInt(source.replace('+', '').trim()) : undefined;
  const value =
    number !== undefined && wrapped(number, type).value === number ? resting(wrapped(number, type), args) : undefined;
  if (!isTry) return value ?? run.fail(number === undefined ? 'FormatException' : 'OverflowException');
  giveOut(call, value ?? defaultOf(run, run.types.library(type)));
  return bool(value !== undefined);
}

export const NUMBERS: Family = [
  ...['int', 'long', 'short', 'byte', 'uint', 'ushort', 'ulong'].flatMap((type) =>
    models(`${type}.`, {
      'Parse(s, provider?)': (call) => parseWhole(call, type, false),
      'TryParse(s, result | s, provider, result)': (call) => parseWhole(call, type, true),
    }),
  ),
  ...models('int.', { MaxValue: () => integer(2 ** 31 - 1), MinValue: () => integer(-(2 ** 31)) }),
  ...models('Math.', {
    'Min Max(val1, val2)': ({ name, args: [a, b] }) =>
      a.kind === 'integer' && b.kind === 'integer' && a.type === b.type
        ? a.value < b.value === (name === 'Min')
          ? a
          : b
        : undefined,
  }),
  ...models('Convert.', {
    'ToString(value, provider?)': ({ run, args }) =>
      // A culture makes no difference to a text.
      args[0].kind !== 'null' && (args.length === 1 || args[0].kind === 'string' || args[0].kind === 'json')
        ? concatenate(run, args.slice(0, 1))
        : undefined,
    'ToInt32 ToInt64(value, provider?)': (call) => {
      const [given] = call.args;
      const value = given.kind === 'json' ? call.run.language.get(call.run, given, 'Value') : given;
      const type = call.name === 'ToInt32' ? 'int' : 'long';
      if (value.kind === 'string') return parseWhole(call, type, false);
      const isWhole =
        (value.kind === 'integer' || value.kind === 'enum') && wrapped(value.value, type).value === value.value;
      return isWhole ? resting(wrapped(value.value, type), [value]) : undefined;
    },
    'ChangeType(value, conversionType, provider?)': (call) => {
      const { run, args } = call;
      const [value, type] = args;
      if (value.kind === 'instance' && value.type === type) return value;
      if (type.kind !== 'type' || type.symbol) return undefined;
      if (value.kind === 'string' && type.name === 'string') return value;
      if (!isIntegerType(type.name) || type.name === 'char') return undefined;
      if (value.kind === 'string') return parseWhole(call, type.name, false);
      const fits = value.kind === 'integer' && wrapped(value.value, type.name).value === value.value;
      return fits
        ? run.language.convert(run, resting(wrapped(value.value, type.name), [value]), run.types.library('object'))
        : undefined;
    },
  }),
  // A nullable is its value, or null.
  ...models('null#', {
    HasValue: () => FALSE,
    Value: ({ run }) => failOnEmpty(run),
    'GetValueOrDefault(defaultValue?)': (call) => call.args[0] ?? notModelled(call),
  }),
  ...models('bool#,integer#,real#,enum#,constant#', {
    HasValue: () => TRUE,
    'Value GetValueOrDefault(defaultValue?)': ({ target }) => target,
  }),
];
