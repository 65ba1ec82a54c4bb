// Reads the settings of a deserializer call, for any of the serializers.
import { contentsOf, iterate } from '../../evaluation/values/collections';
import { outcomeOf, valueOf } from '../../evaluation/entries';
import { JSON_NET, TEXT_JSON, USES_DEFAULTS } from '../../evaluation/library/json/serializerCalls';
import type { Run } from '../../evaluation/run';
import {
  NULL,
  numberOf,
  optionsOf,
  stringOf,
  truthOf,
  type Instance,
  type Item,
  type Value,
} from '../../evaluation/values/values';
import { Configuration, digest, type Options } from './configuration';
import { readJsonNet } from './jsonNet';
import { policyOf } from '../../evaluation/library/json/naming';
import { readTextJson } from './textJson';

/** Where nothing can be told, these resolve the most and refuse the least. */
const LENIENT: Options = {
  typeNames: true,
  hintAnywhere: true,
  caseInsensitive: true,
  comments: true,
  trailingCommas: true,
  enumNames: true,
  includeFields: true,
  maxDepth: Infinity,
};

const READERS = new Map<string, (configuration: Configuration, settings: Instance) => void>([
  [JSON_NET, readJsonNet],
  [TEXT_JSON, readTextJson],
  ['datacontract', readDataContract],
  ['javascriptserializer', readJavaScriptSerializer],
]);

export function configurationOf(
  run: Run,
  serializer: string,
  settings: Value,
  converters: readonly Value[],
): Configuration {
  const variants = optionsOf(settings).map((option) => readOne(run, serializer, option));
  // Of several, the one that says most resolves most.
  const [configuration] = variants.toSorted((a, b) => keyOf(b).length - keyOf(a).length);
  if (variants.some((variant) => keyOf(variant) !== keyOf(configuration))) configuration.doubt('all', settings);
  configuration.converters.unshift(
    ...converters.flatMap((each): Item[] =>
      each.kind === 'collection' ? contentsOf(each) : [{ value: each, certainty: 'sure' }],
    ),
  );
  for (const { value } of configuration.converters) readLibraryConverter(configuration, value);
  if (configuration.doubts.has('all'))
    Object.assign(configuration.options, { ...LENIENT, ...configuration.options, typeNames: true });
  return configuration;
}

export function keyOf({ options, doubts, converters, knownTypes, modifiers, resolver, binder }: Configuration): string {
  const items = [...converters, ...knownTypes].map(({ value, certainty }) => certainty + digest(value));
  return JSON.stringify(
    [options, [...doubts.keys()], items, [...modifiers, resolver, binder].map((value) => digest(value))],
    (_, value: unknown) => (value === Infinity ? 'none' : value),
  );
}

function readOne(run: Run, serializer: string, settings: Value): Configuration {
  const configuration = new Configuration(run);
  if (serializer === JSON_NET) configuration.options.typeNames = false;
  if (serializer === 'servicestack' && run.codebase.filesWith('JsConfig').length > 0) readServiceStack(configuration);
  const home = settings.kind === 'instance' ? stringOf(settings.fields.get(USES_DEFAULTS)?.value) : undefined;
  if (home !== undefined) readDefaults(configuration, home);
  if (settings.kind === 'instance') READERS.get(serializer)?.(configuration, settings);
  else if (settings.kind !== 'null') configuration.doubt('all', settings);
  return configuration;
}

/** JsonConvert.DefaultSettings hold for a whole process, so those of another project may or may not be in force. */
function readDefaults(configuration: Configuration, uri: string): void {
  const { run } = configuration;
  const { projects } = run.codebase.binder.symbols;
  const all = contentsOf(
    run.world.libraryState(run, 'DefaultSettings', /\bJsonConvert\s*\.\s*DefaultSettings\s*=/g),
  ).flatMap(({ value }) =>
    value.kind === 'tuple' && value.values[1].kind !== 'null'
      ? [{ project: projects.of(stringOf(value.values[0]) ?? ''), make: value.values[1] }]
      : [],
  );
  const home = projects.of(uri);
  const own = all.filter(({ project }) => project === home);
  const related =
    own.length > 0 ? own : all.filter(({ project }) => projects.sees(project, home) || projects.sees(home, project));
  if (related.length === 0) return;
  const made = valueOf(outcomeOf(() => run.apply(related[0].make)));
  if (made.kind === 'instance') readJsonNet(configuration, made);
  // One assignment that is reached in two ways is no rival to itself.
  const makers = new Set(related.map(({ make }) => (make.kind === 'callable' ? make.id : make)));
  if (made.kind !== 'instance' || makers.size > 1)
    configuration.doubt('all', run.unknown('which JsonConvert.DefaultSettings are in force cannot be told'));
}

function readDataContract(configuration: Configuration, serializer: Instance): void {
  const { run } = configuration;
  for (const arg of serializer.args.slice(1)) {
    if (arg.kind === 'instance' && /Settings|inferred/.test(arg.type.name)) {
      configuration.knownTypes.push(...configuration.list(arg, 'KnownTypes'));
      configuration.read(arg, 'UseSimpleDictionaryFormat', (value) => ({ simpleDictionaries: truthOf(value) }));
      configuration.read(
        arg,
        'DateTimeFormat',
        (value) => ({ dateFormat: (value.kind === 'instance' && stringOf(value.args[0])) || '*' }),
        { dateFormat: '*' },
      );
      if (
        arg.fields.get('UseSimpleDictionaryFormat')?.value.kind === 'unknown' ||
        arg.fields.has('DataContractSurrogate')
      )
        configuration.doubt('all', arg);
    } else if (arg.kind === 'collection' || arg.kind === 'sequence')
      configuration.knownTypes.push(...iterate(run, arg));
    else if (arg.kind === 'unknown' || arg.kind === 'instance') configuration.doubt('all', arg);
  }
}

function readJavaScriptSerializer(configuration: Configuration, serializer: Instance): void {
  const [resolver = NULL] = serializer.args;
  configuration.options.typeNames = resolver.kind !== 'null';
  if (resolver.kind === 'unknown') configuration.doubt('all', resolver);
  else if (resolver.kind === 'instance' && resolver.type.symbol) configuration.binder = resolver;
  configuration.read(serializer, 'RecursionLimit', (value) => ({ maxDepth: numberOf(value) }), { maxDepth: Infinity });
  configuration.noteEscape(serializer);
}

/** Its settings are static, and can be changed for a scope or a type, so any use of them puts the checks in doubt. */
function readServiceStack(configuration: Configuration): void {
  configuration.doubt('all', configuration.run.unknown('the program changes JsConfig'));
}

/** The libraries' own converters for enums are options to us. */
function readLibraryConverter(configuration: Configuration, converter: Value): void {
  const { run, options } = configuration;
  if (converter.kind === 'unknown') return configuration.doubt('values', converter);
  if (
    converter.kind !== 'instance' ||
    !run.types.extending(converter.type, 'StringEnumConverter', 'JsonStringEnumConverter')
  )
    return;
  options.enumNames = true;
  const given =
    converter.fields.get('NamingStrategy')?.value ??
    converter.args.find((arg) => arg.kind !== 'bool' && arg.kind !== 'null');
  const policy = given && policyOf(given);
  if (policy === null)
    configuration.doubt('values', run.unknown('a naming policy of its own renames the enums’ members'));
  else if (policy && policy !== 'camelCase') options.enumNamingPolicy = policy;
}
