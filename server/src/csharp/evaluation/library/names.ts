// Guids, and the ways in which code changes the style of a name.
import { capitalized } from '../../../model/names';
import { applyPolicy } from '../../contracts/namingPolicy';
import { policyOf } from './json/naming';
import { ESCAPED } from '../calls/escapes';
import { resting } from '../language/operators';
import {
  constant,
  FALSE,
  hasConstant,
  NULL,
  sourceOf,
  stringOf,
  text,
  TRUE,
  truthOf,
  type Instance,
  type Value,
} from '../values/values';
import { giveOut, models, modelsOf, type Call, type Family } from './model';

const GUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Other spellings are not modelled. A text of mere letters is no Guid at all. */
function parseGuid(call: Call): Value | undefined {
  const { run, name, args } = call;
  const written = stringOf(args[0]) ?? '';
  if (!GUID.test(written))
    return /^[a-z]{1,20}$/i.test(written) && name !== 'TryParse'
      ? run.fail('FormatException', sourceOf(args[0]))
      : undefined;
  const value = run.instance(run.types.library('Guid'), [resting(text(written.toLowerCase()), args)]);
  return name === 'TryParse' ? (giveOut(call, value), TRUE) : value;
}

function renamed({ target, args }: Call): Value | undefined {
  const [policy, name] = [policyOf(target), stringOf(args[0])];
  if (policy === null || name === undefined || !/^[a-z\d]*$/i.test(name)) return undefined;
  return resting(text(applyPolicy(name, policy, target.kind === 'instance')), args);
}

/** Options that stand for settings which cannot be told, and so have no defaults. */
export const untold = new WeakSet<Value>();

function byDefault(target: Instance, usual: Value, web = usual): Value | undefined {
  if (untold.has(target) || target.fields.has(ESCAPED)) return undefined;
  return hasConstant(target.args[0], 'Web') ? web : usual;
}

export const NAMES: Family = [
  ...models('Guid.', { 'Parse TryParse(input, result?)': parseGuid }),
  ...models('new ', { 'Guid(g)': parseGuid }),
  ...modelsOf('Guid', { ToString: ({ args }) => (args[0]?.kind === 'string' ? args[0] : undefined) }),
  ...models('constant#', { 'ConvertName(name)': renamed }),
  ...models('instance#', {
    'GetPropertyName(name, hasSpecifiedName)': (call) => (truthOf(call.args[1]) === false ? renamed(call) : undefined),
  }),
  ...modelsOf('JsonSerializerOptions', {
    PropertyNamingPolicy: (target) => byDefault(target, NULL, constant('JsonNamingPolicy', 'CamelCase')),
    PropertyNameCaseInsensitive: (target) => byDefault(target, FALSE, TRUE),
  }),
  ...modelsOf('JsonSerializer', {
    SerializationBinder: (target, { run }) =>
      target.fields.has('Binder')
        ? undefined
        : byDefault(target, run.instance(run.types.library('DefaultSerializationBinder'))),
  }),
  // The receiver is a culture's TextInfo. It leaves a word in capitals as it is.
  ...models('unknown#', {
    'ToTitleCase(str)': ({ args }) => {
      const own = stringOf(args[0]);
      const titled = (word: string): string => (/[a-z]/.test(word) ? capitalized(word.toLowerCase()) : word);
      return own !== undefined && /^[a-z _-]*$/i.test(own)
        ? resting(text(own.replace(/[a-z]+/gi, titled)), args)
        : undefined;
    },
  }),
  ...models('CultureInfo.', { InvariantCulture: () => constant('CultureInfo', 'InvariantCulture') }),
];
