// The libraries' own converters for enums, which are options to us.
import { policyOf } from '../../evaluation/library/json/naming';
import { typeNameOf } from '../../evaluation/library/json/serializerCalls';
import type { Run } from '../../evaluation/run';
import { symbolBehind } from '../../evaluation/values/types';
import { truthOf, type Instance, type Value } from '../../evaluation/values/values';
import type { Configuration } from './configuration';

export function isEnumConverter({ types }: Run, value: Value): value is Instance {
  return (
    value.kind === 'instance' && Boolean(types.extending(value.type, 'StringEnumConverter', 'JsonStringEnumConverter'))
  );
}

export function readEnumConverters(configuration: Configuration): void {
  const { run, options, converters } = configuration;
  const all = converters.map(({ value }) => value).filter((value) => isEnumConverter(run, value));
  for (const converter of all) {
    const [only] = converter.type.symbol ? [] : converter.type.args;
    if (only && symbolBehind(only)) options.namedEnums = [...(options.namedEnums ?? []), run.types.nameOf(only).name];
    else if (!only || only.open) options.enumNames = true;
    const given = converter.fields.get('NamingStrategy')?.value ?? converter.args.find((arg) => arg.kind !== 'bool');
    const policy = given && given.kind !== 'null' ? policyOf(given) : undefined;
    if (policy === undefined || policy === 'camelCase') continue;
    if (policy !== null && policy === (options.enumNamingPolicy ?? policy)) options.enumNamingPolicy = policy;
    else configuration.doubt(['scalars'], 'a naming policy renames the members of enums', given);
  }
  const mayTakeNumbers = converters.some(
    ({ value, certainty }) => certainty !== 'sure' || typeNameOf(value) === 'JsonNumberEnumConverter',
  );
  if (all.length > 0 && !mayTakeNumbers && all.every(refusesNumbers)) options.enumNumbers = false;
}

/** A lone bool for Json.NET's constructor is `camelCaseText`. */
function refusesNumbers({ type, fields, args }: Instance): boolean {
  const isPassed = args.length > 1 || type.name === 'JsonStringEnumConverter';
  const passed = isPassed ? args.find(({ kind }) => kind === 'bool') : undefined;
  return !type.symbol && truthOf(fields.get('AllowIntegerValues')?.value ?? passed) === false;
}
