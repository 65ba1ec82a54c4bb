// Strings that are put together piece by piece, or from characters.
import { ESCAPED } from '../calls/escapes';
import { libraryField } from '../language/fields';
import { concatenate, resting } from '../language/operators';
import type { Run } from '../run';
import { contentsOf, iterate, listOf, replaceContents, valuesOf } from '../values/collections';
import { integer, NULL, numberOf, stringOf, text, type Cell, type Instance, type Value } from '../values/values';
import { LIMITS } from './limits';
import { models, modelsOf, notModelled, type Call, type Family } from './model';
import { isNamedLike } from './overloads';

function builder(run: Run, instance: Instance): Cell {
  const [first] = instance.args;
  // The argument is the first text, or else a capacity.
  const isEmpty = !first || first.kind === 'null' || first.kind === 'integer' || isNamedLike(run, first, /^int$/);
  const start = first?.kind === 'string' ? first : run.unknown('', instance.args, run.types.library('string'));
  return libraryField(instance, '<text>', isEmpty ? text('') : start);
}

function fromChars({ run, args }: Call, source: Value): Value | undefined {
  const chars = valuesOf(run, source);
  return chars && resting(concatenate(run, chars), args);
}

export const BUILDERS: Family = [
  ...modelsOf('StringBuilder', {
    'Append(value)': (target, { run, args }) => {
      run.state.write(builder(run, target), concatenate(run, [builder(run, target).value, args[0]]));
      return target;
    },
    'ToString Length': (target, call) => {
      if (target.fields.has(ESCAPED) || target.fields.has('Length')) return notModelled(call);
      const whole = builder(call.run, target).value;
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
      const made = fromChars(call, span);
      // A gap is left where the code has written through a slice, which is a copy to us.
      return stringOf(made)?.includes('\0') === false ? made : notModelled(call, 'string');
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
