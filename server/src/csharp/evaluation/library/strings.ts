// Strings, characters and numbers. Only plain ASCII is changed in case or compared by culture.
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
  type Cell,
  type Value,
} from '../values/values';
import { withArity } from './arity';
import { libraryField } from '../language/fields';
import { ignoresCase, models, notModelled, type Call, type Family, type Model } from './model';
import { NUMBERS } from './numbers';

const PLAIN = /^[ -~]*$/;
const BLANK = /^[\t-\r ]*$/;

function textOf(value: Value | undefined): string | undefined {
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
    if (sought === undefined || !PLAIN.test(own + sought) || args.slice(1).some(({ kind }) => kind !== 'constant'))
      return undefined;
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
  const [template, ...rest] = call.args[0]?.kind === 'string' ? call.args : call.args.slice(1);
  const values = rest.length === 1 && rest[0].kind === 'collection' ? valuesOf(run, rest[0]) : rest;
  const pieces = stringOf(template)?.split(/(\{\{|\}\}|\{[^{}]*\})/);
  if (!pieces || !values) return run.unknown('a format cannot be told', call.args, run.types.library('string'));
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
        'the parts of a string cannot be told',
        [doubtAbout(call.run, [...iterate(call.run, rest[0])]), separator],
        call.run.types.library('string'),
      );
}

function onChar(work: (char: string) => Value): Model {
  return (call) => {
    const own = call.args.length === 1 ? textOf(call.args[0]) : undefined;
    return own !== undefined && PLAIN.test(own) ? resting(work(own), call.args) : notModelled(call);
  };
}

function equality({ run, args, target }: Call, isStatic: boolean): Value {
  const [a, b] = isStatic ? args : [target, args[0]];
  const isLoose = ignoresCase([target, ...args]);
  const isDoubtful =
    !b ||
    (isLoose && !PLAIN.test((stringOf(a) ?? '') + (stringOf(b) ?? ''))) ||
    ('type' in a && 'type' in b && isScalar(a) && isScalar(b) && a.kind !== 'constant' && a.type !== b.type);
  return truth(run, isDoubtful ? undefined : testEqual(run, a, b, isLoose), [target, ...args]);
}

function builder({ run, target }: Call): Cell {
  const instance = target as Value & { kind: 'instance' };
  const [first] = instance.args;
  // The argument is the first text, or else a capacity.
  const isEmpty =
    !first ||
    first.kind === 'null' ||
    first.kind === 'integer' ||
    (first.kind === 'unknown' && first.type?.name === 'int');
  const start = first?.kind === 'string' ? first : run.unknown('', instance.args, run.types.library('string'));
  return libraryField(instance, '<text>', isEmpty ? text('') : start);
}

export const STRINGS: Family = withArity([
  ...models('string#', {
    Length: onText((own) => own.length),
    'ToLower ToLowerInvariant': onText((own) => (PLAIN.test(own) ? own.toLowerCase() : undefined)),
    'ToUpper ToUpperInvariant': onText((own) => (PLAIN.test(own) ? own.toUpperCase() : undefined)),
    'Trim TrimStart TrimEnd': onText(trimming),
    StartsWith: searching((own, sought) => own.startsWith(sought)),
    EndsWith: searching((own, sought) => own.endsWith(sought)),
    Contains: searching((own, sought) => own.includes(sought)),
    IndexOf: searching((own, sought) => own.indexOf(sought)),
    LastIndexOf: searching((own, sought) => own.lastIndexOf(sought)),
    Split: onText(splitting),
    'Substring AsSpan Slice': onText((own, call) => {
      const [start, length] = [call.args.length > 0 ? numberOf(call.args[0]) : 0, numberOf(call.args[1])];
      return slice(call, own, start, length === undefined ? own.length : (start ?? 0) + length);
    }),
    Remove: onText((own, call) => (call.args.length === 1 ? slice(call, own, 0, numberOf(call.args[0])) : undefined)),
    Replace: onText((own, { run, args }) => {
      const [old, fresh] = args.map(textOf);
      if (!old || fresh === undefined || args.length > 2) return undefined;
      return own.length * fresh.length > MOST.stringLength * 100
        ? run.stop('a string grows too long to follow')
        : own.split(old).join(fresh);
    }),
    this: onText((own, call) => {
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
    Format: format,
    Join: (call) => join(call, call.args[0], call.args.slice(1)),
    Concat: (call) => join(call, text(''), call.args),
    'IsNullOrEmpty IsNullOrWhiteSpace': ({ run, name, args: [value] }) => {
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
    'Compare CompareOrdinal': (call) => {
      const { args } = call;
      const given =
        args[2]?.kind === 'bool'
          ? [args[0], args[1], constant('StringComparison', args[2].value ? 'OrdinalIgnoreCase' : 'Ordinal')]
          : args;
      const isEqual = given.length <= 3 && given.length >= 2 ? equality({ ...call, args: given }, true) : undefined;
      if (isEqual?.kind !== 'bool' || !call.args.slice(0, 2).every((arg) => PLAIN.test(stringOf(arg) ?? '')))
        return notModelled(call, 'int');
      const why = call.run.unknown('the order of strings is not modelled');
      return isEqual.value ? integer(0) : { ...why, isNotZero: true };
    },
  }),
  ...models('string.,object.', { Equals: (call) => (call.args.length >= 2 ? equality(call, true) : undefined) }),
  ...models('object.', {
    ReferenceEquals: (call) => (call.args.some(({ kind }) => kind === 'null') ? equality(call, true) : undefined),
  }),
  ...models('*#', {
    Equals: (call) => equality(call, call.target.kind === 'constant' && call.args.length === 2),
    ToString: ({ run, target, args }) => {
      if (target.kind === 'unknown' && target.type?.name === 'string') return target;
      const shown =
        args.length === 0 && target.kind !== 'json' && target.kind !== 'instance' ? display(run, target) : undefined;
      return typeof shown === 'string'
        ? resting(text(shown), [target])
        : run.unknown('how a value is written as text cannot be told', [target], run.types.library('string'));
    },
  }),
  ...models('char.', {
    'ToUpper ToUpperInvariant': onChar((own) => char(own.toUpperCase())),
    'ToLower ToLowerInvariant': onChar((own) => char(own.toLowerCase())),
    IsUpper: onChar((own) => bool(/[A-Z]/.test(own))),
    IsLower: onChar((own) => bool(/[a-z]/.test(own))),
    IsDigit: onChar((own) => bool(/\d/.test(own))),
    IsLetter: onChar((own) => bool(/[a-z]/i.test(own))),
    IsLetterOrDigit: onChar((own) => bool(/[a-z\d]/i.test(own))),
    IsWhiteSpace: onChar((own) => bool(own === ' ')),
  }),
  ...NUMBERS,
  ...models('StringBuilder#', {
    Append: (call) => (
      call.run.state.write(
        builder(call),
        call.args.length === 1 ? concatenate(call.run, [builder(call).value, call.args[0]]) : notModelled(call),
      ),
      call.target
    ),
    'ToString Length': (call) => {
      const whole =
        call.target.kind === 'instance' && call.target.fields.has('<escaped>')
          ? notModelled(call, 'string')
          : builder(call).value;
      return call.name === 'Length' ? call.run.language.get(call.run, whole, 'Length') : whole;
    },
  }),
  ...models('ArgumentNullException.,ArgumentException.', {
    'ThrowIfNull ThrowIfNullOrEmpty ThrowIfNullOrWhiteSpace': ({ run, args: [value] }) =>
      value.kind === 'null'
        ? run.fail('ArgumentNullException')
        : (value.kind === 'unknown' && run.state.risk(value), NULL),
  }),
]);
