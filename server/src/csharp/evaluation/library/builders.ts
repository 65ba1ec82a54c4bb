// Strings that are put together piece by piece, or from characters.
import { ESCAPED } from '../calls/escapes';
import { libraryField } from '../language/fields';
import { concatenate, resting } from '../language/operators';
import { contentsOf, iterate, listOf, replaceContents, valuesOf } from '../values/collections';
import { integer, NULL, numberOf, text, type Cell, type Value } from '../values/values';
import { LIMITS } from './limits';
import { models, notModelled, type Call, type Family } from './model';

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

function fromChars({ run, args }: Call, source: Value): Value | undefined {
  const chars = valuesOf(run, source);
  return chars && resting(concatenate(run, chars), args);
}

export const BUILDERS: Family = [
  ...models('StringBuilder#', {
    'Append(value)': (call) => (
      call.run.state.write(builder(call), concatenate(call.run, [builder(call).value, call.args[0]])),
      call.target
    ),
    'ToString Length': (call) => {
      const whole =
        call.target.kind === 'instance' && (call.target.fields.has(ESCAPED) || call.target.fields.has('Length'))
          ? notModelled(call, 'string')
          : builder(call).value;
      return call.name === 'Length' ? call.run.language.get(call.run, whole, 'Length') : whole;
    },
  }),
  ...models('new ', { 'string String(value)': (call) => fromChars(call, call.args[0]) }),
  ...models('string.', {
    'Create(length, state, action)': (call) => {
      const { run, args } = call;
      const length = numberOf(args[0]) ?? Infinity;
      if (length < 0) run.fail('ArgumentOutOfRangeException');
      if (length > LIMITS.longestRange) return undefined;
      const span = listOf(run, Array<Value>(length).fill(integer(0, 'char')), run.types.library('[]'));
      if (length > 0) run.apply(args[2], span, args[1]);
      return fromChars(call, span) ?? notModelled(call, 'string');
    },
  }),
  ...models('string#', {
    'CopyTo(destination)': ({ run, target, args: [span] }) => {
      if (span.kind !== 'collection' || !valuesOf(run, span)) return undefined;
      const [chars, old] = [[...iterate(run, target)], contentsOf(span)];
      if (chars.length > old.length) run.fail('ArgumentException');
      replaceContents(run, span, [...chars, ...old.slice(chars.length)]);
      return NULL;
    },
  }),
];
