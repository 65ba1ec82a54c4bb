// Strings and characters. Only plain ASCII is changed in case or compared by culture.
import { doubtAbout, iterate, listOf, valuesOf } from '../values/collections';
import { concatenate, display, resting, truth } from '../language/operators';
import { MOST } from '../limits';
import { isNull, noteComparison, testEqual } from '../language/comparisons';
import {
  bool,
  constant,
  FALSE,
  hasConstant,
  integer,
  isScalar,
  NULL,
  numberOf,
  stringOf,
  text,
  type Value,
} from '../values/values';
import { ignoresCase, models, notModelled, type Call, type Family, type Model } from './model';

const PLAIN = /^[ -~]*$/;
const BLANK = /^[\t-\r ]*$/;

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === 'integer' && value.type === 'char'
    ? String.fromCharCode(Number(value.value))
    : stringOf(value);
}

function char(source: string): Value {
  return integer(source.charCodeAt(0), 'char');
}

/** A member of a known string. */
function onText(work: (own: string, call: Call) => Value | string | number | boolean | undefined): Model {
  return (call) => {
    const { run, target, args } = call;
    const own = stringOf(target) ?? '';
    run.charge(own.length / 64);
    const result =
      args.some(({ kind }) => kind === 'unknown') && !/^To(?:Low|Upp)er/.test(call.name) ? undefined : work(own, call);
    if (result === undefined) return notModelled(call);
    if (typeof result === 'string' && result.length > MOST.stringLength) run.stop('a string grows too long to follow');
    return resting(
      typeof result === 'string'
        ? { kind: 'string', value: result, spelling: [target] }
        : typeof result === 'number'
          ? integer(result)
          : typeof result === 'boolean'
            ? bool(result)
            : result,
      [target],
    );
  };
}

/** `work` gets both texts in one case where case is ignored. */
function searching(work: (own: string, sought: string) => boolean | number): Model {
  return onText((own, { run, target, args }) => {
    const sought = textOf(args[0]);
    if (sought === undefined || !PLAIN.test(own + sought)) return undefined;
    const result = ignoresCase(args) ? work(own.toUpperCase(), sought.toUpperCase()) : work(own, sought);
    if (typeof result === 'boolean') noteComparison(run, target, args[0], result);
    return result;
  });
}

function slice({ run }: Call, own: string, start: number | undefined, end: number | undefined): string | undefined {
  if (start === undefined || end === undefined) return undefined;
  return start < 0 || end < start || end > own.length ? run.fail('ArgumentOutOfRangeException') : own.slice(start, end);
}

/** A number, or `^n`, as a position in something of this length. */
export function positionIn(index: Value, length: number): number | undefined {
  const back = index.kind === 'tuple' && index.names[0] === '^' ? numberOf(index.values[0]) : undefined;
  return back === undefined ? numberOf(index) : length - back;
}

export function rangeIn(index: Value, length: number): (number | undefined)[] | undefined {
  if (index.kind !== 'tuple' || index.names[0] !== '..') return undefined;
  return index.values.map((end, side) => (end.kind === 'null' ? side * length : positionIn(end, length)));
}

function trimming(own: string, { name, args, run }: Call): string | undefined {
  const given = args[0]?.kind === 'collection' ? valuesOf(run, args[0]) : args;
  const chars = given?.map(textOf);
  if (!chars || chars.includes(undefined) || (chars.length === 0 && !/^[\t-\r -~]*$/.test(own))) return undefined;
  const isCut = (each: string): boolean => (chars.length === 0 ? BLANK.test(each) : chars.includes(each));
  let [start, end] = [0, own.length];
  while (name !== 'TrimEnd' && start < end && isCut(own[start])) start++;
  while (name !== 'TrimStart' && start < end && isCut(own[end - 1])) end--;
  return own.slice(start, end);
}

function splitting(own: string, { run, args, target }: Call): Value | undefined {
  const options = args.find(({ kind }) => kind === 'constant');
  const given = args.filter((arg) => arg !== options);
  const separators = (given.length === 1 && given[0].kind === 'collection' ? valuesOf(run, given[0]) : given)?.map(
    textOf,
  );
  if (!separators?.length || separators.some((each) => !each) || hasConstant(options, 'TrimEntries')) return undefined;
  const parts = own.split(new RegExp(separators.map((each) => each?.replace(/[^\w\s]/g, '\\$&')).join('|')));
  const kept = hasConstant(options, 'RemoveEmptyEntries') ? parts.filter(Boolean) : parts;
  return listOf(
    run,
    kept.map((part) => resting(text(part), [target])),
    run.types.library('[]', run.types.library('string')),
  );
}

function format(call: Call): Value {
  const { run } = call;
  const [template, ...rest] = call.args.slice(call.given.provider ? 1 : 0);
  const values = rest.length === 1 && rest[0].kind === 'collection' ? valuesOf(run, rest[0]) : rest;
  const pieces = stringOf(template)?.split(/(\{\{|\}\}|\{[^{}]*\})/);
  if (!pieces || !values) return run.unknown('a format is unknown', call.args, run.types.library('string'));
  const filled = (piece: string): Value =>
    (/^\{\d+\}$/.test(piece) ? values[Number(piece.slice(1, -1))] : undefined) ??
    run.risky('a formatted value is not followed', values);
  return concatenate(
    run,
    pieces.map((piece, index) =>
      index % 2 === 0 ? text(piece) : piece === '{{' || piece === '}}' ? text(piece[0]) : filled(piece),
    ),
    { format: template },
  );
}

function join(call: Call, separator: Value, rest: readonly Value[]): Value {
  const isList =
    rest.length === 1 && rest[0].kind !== 'string' && rest[0].kind !== 'integer' && rest[0].kind !== 'null';
  const values = isList ? valuesOf(call.run, rest[0]) : rest;
  return values
    ? concatenate(
        call.run,
        values.flatMap((value, index) => (index === 0 ? [value] : [separator, value])),
      )
    : call.run.risky(
        'the parts of a string are unknown',
        [doubtAbout(call.run, [...iterate(call.run, rest[0])]), separator],
        call.run.types.library('string'),
      );
}

function onChar(work: (char: string) => Value): Model {
  return (call) => {
    const own = textOf(call.args[0]);
    return own !== undefined && PLAIN.test(own) ? resting(work(own), call.args) : notModelled(call);
  };
}

function equality({ run, args, target }: Call, isStatic: boolean): Value {
  const [a, b] = isStatic ? args : [target, args[0]];
  const isLoose = ignoresCase([target, ...args]);
  const isDoubtful =
    (isLoose && !PLAIN.test((stringOf(a) ?? '') + (stringOf(b) ?? ''))) ||
    ('type' in a && 'type' in b && isScalar(a) && isScalar(b) && a.kind !== 'constant' && a.type !== b.type);
  return truth(run, isDoubtful ? undefined : testEqual(run, a, b, isLoose), [target, ...args]);
}

export const STRINGS: Family = [
  ...models('string#', {
    Length: onText((own) => own.length),
    'ToLower ToLowerInvariant(provider/culture?)': onText((own) => (PLAIN.test(own) ? own.toLowerCase() : undefined)),
    'ToUpper ToUpperInvariant(provider/culture?)': onText((own) => (PLAIN.test(own) ? own.toUpperCase() : undefined)),
    'Trim TrimStart TrimEnd(...trimChars)': onText(trimming),
    'StartsWith(value, comparisonType?)': searching((own, sought) => own.startsWith(sought)),
    'EndsWith(value, comparisonType?)': searching((own, sought) => own.endsWith(sought)),
    'Contains(value, comparisonType?)': searching((own, sought) => own.includes(sought)),
    'IndexOf(value, comparisonType?)': searching((own, sought) => own.indexOf(sought)),
    'LastIndexOf(value, comparisonType?)': searching((own, sought) => own.lastIndexOf(sought)),
    'Split(separator, options | ...separator)': onText(splitting),
    'Substring AsSpan Slice(startIndex/start?, length?)': onText((own, call) => {
      const [start, length] = [call.args.length > 0 ? numberOf(call.args[0]) : 0, numberOf(call.args[1])];
      return slice(call, own, start, length === undefined ? own.length : (start ?? 0) + length);
    }),
    'Remove(startIndex)': onText((own, call) => slice(call, own, 0, numberOf(call.args[0]))),
    'Replace(oldValue/oldChar, newValue/newChar)': onText((own, { run, args }) => {
      const [old, fresh] = args.map(textOf);
      if (!old || fresh === undefined) return undefined;
      return own.length * fresh.length > MOST.stringLength * 100
        ? run.stop('a string grows too long to follow')
        : own.split(old).join(fresh);
    }),
    'this(index)': onText((own, call) => {
      const range = rangeIn(call.args[0], own.length);
      if (range) return slice(call, own, range[0], range[1]);
      const at = positionIn(call.args[0], own.length);
      return at === undefined
        ? undefined
        : at < 0 || at >= own.length
          ? call.run.fail('IndexOutOfRangeException')
          : char(own[at]);
    }),
  }),
  ...models('string.', {
    Empty: () => text(''),
    'Format(provider, format, ...args | format, ...args)': format,
    'Join(separator, ...values)': (call) => join(call, call.args[0], call.args.slice(1)),
    'Concat(...values)': (call) => join(call, text(''), call.args),
    'IsNullOrEmpty IsNullOrWhiteSpace(value)': ({ run, name, args: [value] }) => {
      if (value.kind !== 'string')
        return value.kind === 'unknown' && value.isText ? FALSE : truth(run, isNull(value) || undefined, [value]);
      return truth(
        run,
        name === 'IsNullOrEmpty'
          ? value.value === ''
          : /[!-~]/.test(value.value)
            ? false
            : BLANK.test(value.value) || undefined,
        [value],
      );
    },
    'Compare CompareOrdinal(strA, strB, comparisonType? | strA, strB, ignoreCase)': (call) => {
      const { args } = call;
      const given =
        args[2]?.kind === 'bool'
          ? [args[0], args[1], constant('StringComparison', args[2].value ? 'OrdinalIgnoreCase' : 'Ordinal')]
          : args;
      const isEqual = equality({ ...call, args: given }, true);
      if (isEqual.kind !== 'bool' || !call.args.slice(0, 2).every((arg) => PLAIN.test(stringOf(arg) ?? '')))
        return notModelled(call, 'int');
      const why = call.run.unknown('the order of strings is not understood by Known Types');
      return isEqual.value ? integer(0) : { ...why, isNotZero: true };
    },
  }),
  ...models('string.,object.', { 'Equals(a/objA, b/objB, comparisonType?)': (call) => equality(call, true) }),
  ...models('constant#', { 'Equals(x, y)': (call) => equality(call, true) }),
  ...models('object.', {
    'ReferenceEquals(objA, objB)': (call) =>
      call.args.some(({ kind }) => kind === 'null') ? equality(call, true) : undefined,
  }),
  ...models('*#', {
    'Equals(value/obj/other, comparisonType?)': (call) => equality(call, false),
    'ToString(...)': ({ run, target, args }) => {
      if (target.kind === 'unknown' && target.type?.name === 'string') return target;
      const shown =
        args.length === 0 && target.kind !== 'json' && target.kind !== 'instance' ? display(run, target) : undefined;
      return typeof shown === 'string'
        ? resting(text(shown), [target])
        : run.unknown('how a value is written as text is unknown', [target], run.types.library('string'));
    },
  }),
  ...models('char.', {
    'ToUpper ToUpperInvariant(c)': onChar((own) => char(own.toUpperCase())),
    'ToLower ToLowerInvariant(c)': onChar((own) => char(own.toLowerCase())),
    'IsUpper(c)': onChar((own) => bool(/[A-Z]/.test(own))),
    'IsLower(c)': onChar((own) => bool(/[a-z]/.test(own))),
    'IsDigit(c)': onChar((own) => bool(/\d/.test(own))),
    'IsLetter(c)': onChar((own) => bool(/[a-z]/i.test(own))),
    'IsLetterOrDigit(c)': onChar((own) => bool(/[a-z\d]/i.test(own))),
    'IsWhiteSpace(c)': onChar((own) => bool(own === ' ')),
  }),
  ...models('ArgumentNullException.,ArgumentException.', {
    'ThrowIfNull ThrowIfNullOrEmpty ThrowIfNullOrWhiteSpace(argument, paramName?)': ({ run, name, args: [value] }) =>
      value.kind === 'null' || (name !== 'ThrowIfNull' && stringOf(value) === '')
        ? run.fail(value.kind === 'null' ? 'ArgumentNullException' : 'ArgumentException')
        : (value.kind === 'unknown' && run.state.risk(value), NULL),
  }),
];
