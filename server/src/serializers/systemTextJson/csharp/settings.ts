// System.Text.Json's JsonSerializerOptions.
import { collection } from '../../../csharp/evaluation/values/collections';
import { outcomeOf, valueOf } from '../../../csharp/evaluation/entries';
import { ESCAPED } from '../../../csharp/evaluation/calls/escapes';
import {
  hasConstant,
  NULL,
  numberOf,
  truthOf,
  type Instance,
  type Value,
} from '../../../csharp/evaluation/values/values';
import {
  CONTRACTS,
  isMember,
  option,
  strictAt,
  type Configuration,
  type Options,
  type Setting,
} from '../../../csharp/loads/settings/configuration';
import { policyOf } from '../../../csharp/evaluation/library/json/naming';
import { typeInfo } from './calls';
import { usesEnumNames } from './contexts';

/** By the member of JsonSerializerDefaults. */
const PRESETS = new Map<string, Options>([
  ['General', {}],
  ['Web', { caseInsensitive: true, namingPolicy: 'camelCase', numbersFromStrings: true }],
  ['Strict', { unknownMembers: 'error', duplicateKeys: false, respectNullable: true, requiredParameters: true }],
]);

const SETTINGS: Readonly<Record<string, Setting>> = {
  PropertyNameCaseInsensitive: option('caseInsensitive', truthOf),
  AllowTrailingCommas: option('trailingCommas', truthOf),
  AllowOutOfOrderMetadataProperties: option('hintAnywhere', truthOf),
  AllowDuplicateProperties: option('duplicateKeys', truthOf),
  IncludeFields: option('includeFields', truthOf),
  IgnoreNullValues: option('ignoreNulls', truthOf),
  RespectNullableAnnotations: option('respectNullable', truthOf),
  RespectRequiredConstructorParameters: option('requiredParameters', truthOf),
  ReadCommentHandling: option('comments', isMember(/^(?:Skip|Allow)$/)),
  NumberHandling: option('numbersFromStrings', isMember(/^Allow/)),
  UnmappedMemberHandling: strictAt('Disallow'),
  MaxDepth(configuration, value, unknown) {
    // Zero stands for the default.
    if (numberOf(value) !== 0) option('maxDepth', numberOf)(configuration, value, unknown);
  },
  PreferredObjectCreationHandling(configuration, value) {
    if (!hasConstant(value, 'Replace'))
      configuration.doubt(['members'], 'the serializer may fill members that have no setter', value);
  },
  ReferenceHandler: option('preserveReferences', isMember(/^Preserve$/)),
  PropertyNamingPolicy(configuration, value, unknown) {
    const given = configuration.object(value, ['members'], unknown);
    const policy = given && policyOf(given);
    configuration.options.namingPolicy = policy ?? undefined;
    if (policy === null) configuration.doubt(['members'], 'a custom naming policy renames the members', given);
  },
  Converters: (configuration, value) => configuration.converters.push(...configuration.list(value)),
  TypeInfoResolver: (configuration, value, unknown) =>
    readResolver(configuration, configuration.object(value, CONTRACTS, unknown) ?? NULL),
  TypeInfoResolverChain(configuration, chain) {
    for (const { value } of configuration.list(chain)) readResolver(configuration, value);
  },
};

/** They are for writing, or change nothing that we check. The last two are a source-generation context's. */
const HARMLESS =
  /^(?:DefaultBufferSize|DefaultIgnoreCondition|DictionaryKeyPolicy|Encoder|IgnoreReadOnly(?:Fields|Properties)|Indent(?:Character|Size)|NewLine|UnknownTypeHandling|WriteIndented|GenerationMode|UseStringEnumConverter)$/;
/** Setting these on a property changes only how it is written. */
const FOR_WRITING = /^(?:ShouldSerialize|Get|Order)$/;

export function readTextJson(configuration: Configuration, settings: Instance): void {
  for (const arg of settings.args) {
    const preset = arg.kind === 'constant' && PRESETS.get(arg.names[0]);
    if (preset) Object.assign(configuration.options, preset);
    else configuration.doubt(['all'], 'the options start from unknown defaults', arg);
  }
  configuration.read(settings, SETTINGS, HARMLESS, ['all']);
  if (configuration.modifiers.length > 0 || configuration.resolver) lookForChanges(configuration);
}

function readResolver(configuration: Configuration, resolver: Value): void {
  const { run } = configuration;
  if (resolver.kind === 'null') return;
  if (
    resolver.kind !== 'instance' ||
    !run.types.extending(resolver.type, 'DefaultJsonTypeInfoResolver', 'JsonSerializerContext', 'IJsonTypeInfoResolver')
  )
    return configuration.doubt(CONTRACTS, 'what a TypeInfoResolver does is unknown', resolver);
  // The generator builds this into the contracts, so it holds under any options.
  if (usesEnumNames(run, resolver.type)) configuration.options.enumNames = true;
  if (resolver.type.symbol && run.codebase.find(resolver.type, 'GetTypeInfo')?.length)
    configuration.resolver = resolver;
  else if (!resolver.type.symbol) for (const inner of resolver.args) readResolver(configuration, inner);
  for (const { value } of configuration.list(resolver.fields.get('Modifiers')?.value)) {
    if (value.kind === 'callable') configuration.modifiers.push(value);
    else configuration.doubt(CONTRACTS, 'a modifier of the contracts is unknown', value);
  }
}

/** Runs the modifiers on an unknown type, to see whether they may change more than its subtypes. */
function lookForChanges(configuration: Configuration): void {
  const { run, resolver, modifiers } = configuration;
  const type = run.unknown('it is any type', [], run.types.library('Type'));
  const outcome = outcomeOf(() => {
    const info = resolver
      ? run.language.call(run, resolver, 'GetTypeInfo', [{ value: type }, { value: NULL }])
      : typeInfo(run, type, NULL);
    for (const modifier of modifiers) run.apply(modifier, info);
    return info;
  });
  const why = 'a type info resolver changes the contracts';
  if (!('kind' in outcome) || outcome.kind !== 'instance') return configuration.doubt(CONTRACTS, why, valueOf(outcome));
  const properties = outcome.fields.get('Properties')?.value ?? collection(run, []);
  const items =
    properties.kind === 'collection' ? properties.items.value.buffer.slice(0, properties.items.value.length) : [];
  const set = items
    .flatMap(({ value }) => (value.kind === 'instance' ? [...value.fields.keys()] : ['Name']))
    .filter((name) => !FOR_WRITING.test(name));
  if (
    set.length > 0 ||
    items.length > 1 ||
    (outcome.fields.has('Properties') && items.length === 0) ||
    outcome.fields.has(ESCAPED)
  )
    configuration.doubt(['members'], why, resolver);
  if (
    set.some((name) => /Converter|NumberHandling/.test(name)) ||
    ['CreateObject', 'NumberHandling', ESCAPED].some((name) => outcome.fields.has(name))
  )
    configuration.doubt(['values'], why, resolver);
}
