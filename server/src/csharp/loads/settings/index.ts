// Reads the settings of a deserializer call, for any of the serializers.
import type { Doubt } from '../../../model/program';
import { contentsOf, sure } from '../../evaluation/values/collections';
import type { Run } from '../../evaluation/run';
import { optionsOf, type Item, type Value } from '../../evaluation/values/values';
import { Configuration, CONTRACTS, LENIENT, type Options } from './configuration';
import { digest } from './digest';
import { isEnumConverter, readEnumConverters } from './enumConverters';

/** The parts of the settings that are no options, with what is in doubt where one of several may be in force. */
const PARTS: readonly (readonly [readonly Doubt[], (configuration: Configuration) => string])[] = [
  [
    ['values'],
    ({ run, converters }) =>
      digestOf(converters.filter(({ value }) => !isEnumConverter(run, value) || value.type.symbol)),
  ],
  [CONTRACTS, ({ modifiers, resolver }) => digestOf(modifiers.map(sure)) + digest(resolver)],
  [['hints'], ({ knownTypes, binder }) => digestOf(knownTypes) + digest(binder)],
];

export function configurationOf(
  run: Run,
  serializer: string,
  settings: Value,
  converters: readonly Value[],
): Configuration {
  const variants = optionsOf(settings).map((option) => readOne(run, serializer, option, converters));
  // Of several, the one that says most resolves most.
  const [configuration, ...others] = variants.toSorted((a, b) => keyOf(b).length - keyOf(a).length);
  for (const other of others) doubtDifferences(configuration, other, settings);
  if (configuration.doubts.has('all')) Object.assign(configuration.options, LENIENT);
  return configuration;
}

export function keyOf(configuration: Configuration): string {
  const { options, open, doubts, converters } = configuration;
  const parts = PARTS.map(([, textOf]) => textOf(configuration));
  return JSON.stringify([options, [...open, ...doubts.keys()], parts, digestOf(converters)]);
}

function digestOf(items: readonly Item[]): string {
  return items.map(({ value, certainty }) => certainty + digest(value)).join();
}

function readOne(run: Run, serializer: string, settings: Value, passed: readonly Value[]): Configuration {
  const configuration = new Configuration(run);
  const { converters } = configuration;
  const reader = run.codebase.binder.symbols.libraries.withId(serializer).settings;
  reader?.start?.(configuration);
  if (settings.kind === 'instance') reader?.read?.(configuration, settings);
  else if (settings.kind !== 'null') configuration.doubt(['all'], 'the serializer’s settings are unknown', settings);
  converters.unshift(...passed.flatMap((each) => (each.kind === 'collection' ? contentsOf(each) : sure(each))));
  for (const { value } of converters)
    if (value.kind === 'unknown') configuration.doubt(['values'], 'some converters are unknown', value);
  readEnumConverters(configuration);
  return configuration;
}

function doubtDifferences(configuration: Configuration, other: Configuration, settings: Value): void {
  const fact = 'the program chooses between several settings';
  const { options, doubts } = configuration;
  for (const name of [...Object.keys({ ...options, ...other.options }), ...other.open] as (keyof Options)[])
    if (other.open.has(name) || String(options[name]) !== String(other.options[name]))
      configuration.leaveOpen(name, fact, settings);
  for (const [kinds, textOf] of PARTS)
    if (textOf(configuration) !== textOf(other)) configuration.doubt(kinds, fact, settings);
  for (const [kind, reason] of other.doubts) if (!doubts.has(kind)) doubts.set(kind, reason);
  configuration.isInput ||= other.isInput;
}
