// Guids, versions, and the ways in which code changes the style of a name.
import { applyPolicy } from '../../contracts/namingPolicy';
import { policyOf } from './json/naming';
import { ESCAPED } from '../calls/escapes';
import { resting } from '../language/operators';
import { constant, FALSE, hasConstant, integer, NULL, stringOf, text, TRUE, type Value } from '../values/values';
import { giveOut, models, type Call, type Family, type Model } from './model';

const GUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const VERSION = /^\d{1,9}(?:\.\d{1,9}){1,3}$/;
const VERSION_PARTS = ['Major', 'Minor', 'Build', 'Revision'];

/** `partsOf` gives undefined for a spelling that is not modelled. A text of mere letters is none at all. */
function parsing(type: string, partsOf: (written: string) => Value[] | undefined): Model {
  return (call) => {
    const { run, name, args } = call;
    const written = stringOf(args[0]);
    const parts = written === undefined ? undefined : partsOf(written)?.map((part) => resting(part, args));
    if (!parts)
      return /^[a-z]{1,20}$/i.test(written ?? '') && name !== 'TryParse'
        ? run.fail('FormatException', args[0].kind === 'string' ? args[0].from : undefined)
        : undefined;
    const value = run.instance(run.types.library(type), parts);
    return name === 'TryParse' ? (giveOut(call, value), TRUE) : value;
  };
}

const parseGuid = parsing('Guid', (written) => (GUID.test(written) ? [text(written.toLowerCase())] : undefined));
const parseVersion = parsing('Version', (written) =>
  VERSION.test(written) ? written.split('.').map((part) => integer(Number(part))) : undefined,
);

function renamed({ target, args }: Call): Value | undefined {
  const [policy, name] = [policyOf(target), stringOf(args[0])];
  if (policy === null || name === undefined || !/^[a-z\d]*$/i.test(name)) return undefined;
  return resting(text(applyPolicy(name, policy)), args);
}

/** Options that stand for settings which cannot be told, and so have no defaults. */
export const untold = new WeakSet<Value>();

function byDefault(usual: Value, web: Value): Model {
  return ({ target }) =>
    target.kind !== 'instance' || untold.has(target) || target.fields.has(ESCAPED)
      ? undefined
      : hasConstant(target.args[0], 'Web')
        ? web
        : usual;
}

export const NAMES: Family = [
  ...models('Guid.', { 'Parse TryParse': parseGuid }),
  ...models('Version.', { 'Parse TryParse': parseVersion }),
  ...models('new ', { Guid: parseGuid, Version: parseVersion }),
  ...models('Guid#', {
    ToString: ({ target, args }) =>
      target.kind === 'instance' && args.length === 0 && target.args[0]?.kind === 'string' ? target.args[0] : undefined,
  }),
  ...models('Version#', {
    [VERSION_PARTS.join(' ')]: ({ target, name }) =>
      target.kind === 'instance' && target.args[0]?.kind === 'integer'
        ? (target.args[VERSION_PARTS.indexOf(name)] ?? integer(-1))
        : undefined,
  }),
  ...models('constant#', { ConvertName: renamed }),
  ...models('instance#', { GetPropertyName: renamed }),
  ...models('JsonSerializerOptions#', {
    PropertyNamingPolicy: byDefault(NULL, constant('JsonNamingPolicy', 'CamelCase')),
    PropertyNameCaseInsensitive: byDefault(FALSE, TRUE),
  }),
  // The receiver is a culture's TextInfo. It leaves a word in capitals as it is.
  ...models('unknown#', {
    ToTitleCase: ({ args }) => {
      const own = stringOf(args[0]);
      const titled = (word: string): string =>
        /[a-z]/.test(word) ? word[0].toUpperCase() + word.slice(1).toLowerCase() : word;
      return own !== undefined && /^[a-z _-]*$/i.test(own)
        ? resting(text(own.replace(/[a-z]+/gi, titled)), args)
        : undefined;
    },
  }),
];
