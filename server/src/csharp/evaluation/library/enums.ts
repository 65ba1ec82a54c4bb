// The static methods of Enum.
import { listOf } from '../values/collections';
import { defaultOf } from '../language/conversions';
import { enumEntriesOf, enumName, underlyingTypeOf, type EnumEntry } from '../values/enums';
import { resting, wrapped } from '../language/operators';
import { noteComparison } from '../language/comparisons';
import { withoutNullable } from '../values/types';
import { bool, NULL, stringOf, text, truthOf, type TypeValue, type Value } from '../values/values';
import { giveOut, models, modelsOn, outType, type Call, type Family, type Model } from './model';

/** The enum is a type argument, the first argument, or the type of what is given or set. */
function onEnum(
  work: (call: Call, type: TypeValue, entries: readonly EnumEntry[], rest: readonly Value[]) => Value | undefined,
): Model {
  return (call) => {
    const [first] = call.args;
    const stated =
      call.typeArgs[0] ?? (first?.kind === 'type' ? first : first?.kind === 'enum' ? first.type : outType(call));
    const type = stated && withoutNullable(stated);
    const entries = type && enumEntriesOf(call.run, type);
    const rest = call.given.enumType ? call.args.slice(1) : call.args;
    return entries && work(call, type, entries, rest);
  };
}

const parse = onEnum((call, type, entries, [source]) => {
  const { run, name, given } = call;
  const written = source.kind === 'null' ? '' : stringOf(source)?.trim();
  if (written === undefined || /[^ -~]|,|\d{10}/.test(written)) return undefined;
  const isLoose = truthOf(given.ignoreCase) === true;
  const entry = entries.find((each) =>
    isLoose ? each.name.toLowerCase() === written.toLowerCase() : each.name === written,
  );
  for (const each of entry ? [entry] : entries) noteComparison(run, source, text(each.name), each === entry);
  const number = /^[-+]?\d+$/.test(written) ? BigInt(written.replace('+', '')) : undefined;
  const fits = number !== undefined && wrapped(number, underlyingTypeOf(run, type)).value === number;
  const value: Value | undefined = entry?.value ?? (fits ? { kind: 'enum', type, value: number } : undefined);
  const exception = source.kind === 'null' ? 'ArgumentNullException' : 'ArgumentException';
  if (name === 'Parse')
    return value ? resting(value, [source]) : run.fail(number === undefined ? exception : 'OverflowException');
  giveOut(call, value ? resting(value, [source]) : call.args[0].kind === 'type' ? NULL : defaultOf(run, type));
  return bool(value !== undefined);
});

export const ENUMS: Family = [
  ...models('Enum.', {
    'Parse<>(value, ignoreCase?)': parse,
    'Parse(enumType, value, ignoreCase?)': parse,
    'TryParse(enumType, value, ignoreCase, result | enumType, value, result)': parse,
    'TryParse(value, ignoreCase, result | value, result)': parse,
    'GetValues(enumType?)': onEnum(({ run }, type, entries) =>
      listOf(
        run,
        inOrder(entries).map(({ value }) => value),
        run.types.library('[]', type),
      ),
    ),
    'GetNames(enumType?)': onEnum(({ run }, _, entries) =>
      listOf(
        run,
        inOrder(entries).map(({ name }) => text(name)),
        run.types.library('[]', run.types.library('string')),
      ),
    ),
    'ToObject(enumType, value)': onEnum(({ run }, type, _, [value]) => run.language.convert(run, value, type)),
    'GetName(enumType, value | value)': onEnum(({ run }, type, entries, [given]) => {
      const value = run.language.convert(run, given, type);
      if (value.kind !== 'enum') return undefined;
      const name = enumName(run, value);
      return entries.every((entry) => entry.value.value !== value.value)
        ? NULL
        : name === undefined
          ? undefined
          : resting(text(name), [value]);
    }),
    'IsDefined(enumType, value | value)': onEnum(({ run }, _, entries, [given]) => {
      if (given.kind !== 'string' && given.kind !== 'integer' && given.kind !== 'enum') return undefined;
      const entry = entries.find(({ name, value }) => given.value === name || given.value === value.value);
      for (const each of entry ? [entry] : entries)
        noteComparison(run, given, given.kind === 'string' ? text(each.name) : each.value, each === entry);
      return bool(entry !== undefined);
    }),
  }),
  ...modelsOn('enum', {
    'HasFlag(flag)': ({ value }, { args: [flag] }) =>
      flag.kind === 'enum' ? bool((value & flag.value) === flag.value) : undefined,
  }),
];

/** .NET sorts them as unsigned numbers. */
function inOrder(entries: readonly EnumEntry[]): EnumEntry[] {
  const key = ({ value }: EnumEntry): bigint => BigInt.asUintN(64, value.value);
  return entries.toSorted((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}
