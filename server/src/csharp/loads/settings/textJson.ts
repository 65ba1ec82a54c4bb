// System.Text.Json's JsonSerializerOptions.
import { collection } from '../../evaluation/values/collections';
import { outcomeOf } from '../../evaluation/entries';
import { ESCAPED } from '../../evaluation/calls/escapes';
import { typeInfo } from '../../evaluation/library/json/serializerCalls';
import { Stopped } from '../../evaluation/notes';
import { hasConstant, NULL, numberOf, truthOf, type Instance, type Value } from '../../evaluation/values/values';
import type { Configuration } from './configuration';
import { policyOf } from '../../evaluation/library/json/naming';

const FLAGS = {
  PropertyNameCaseInsensitive: 'caseInsensitive',
  AllowTrailingCommas: 'trailingCommas',
  AllowOutOfOrderMetadataProperties: 'hintAnywhere',
  IncludeFields: 'includeFields',
  IgnoreNullValues: 'ignoreNulls',
} as const;
const STRICT_FLAGS = {
  RespectNullableAnnotations: 'respectNullable',
  RespectRequiredConstructorParameters: 'requiredParameters',
} as const;
/** Setting these on a property changes only how it is written. */
const FOR_WRITING = /^(?:ShouldSerialize|Get|Order)$/;

export function readTextJson(configuration: Configuration, settings: Instance): void {
  const { options, run } = configuration;
  const read = configuration.read.bind(configuration, settings);
  if (settings.args.some((arg) => hasConstant(arg, 'Web')))
    Object.assign(options, { caseInsensitive: true, namingPolicy: 'camelCase', numbersFromStrings: true });
  for (const [name, option] of Object.entries(FLAGS))
    read(name, (value) => ({ [option]: truthOf(value) }), { [option]: true });
  for (const [name, option] of Object.entries(STRICT_FLAGS)) read(name, (value) => ({ [option]: truthOf(value) }));
  read('ReadCommentHandling', (value) => ({ comments: !hasConstant(value, 'Disallow') }), { comments: true });
  read(
    'NumberHandling',
    (value) => ({
      numbersFromStrings:
        hasConstant(value, 'AllowReadingFromString') || hasConstant(value, 'AllowNamedFloatingPointLiterals'),
    }),
    { numbersFromStrings: true },
  );
  read('UnmappedMemberHandling', (value) => ({ unknownMembers: hasConstant(value, 'Disallow') ? 'error' : 'ignore' }));
  read('MaxDepth', (value) => ({ maxDepth: numberOf(value) || 64 }), { maxDepth: Infinity });
  if (hasConstant(settings.fields.get('PreferredObjectCreationHandling')?.value, 'Populate'))
    configuration.doubt('members', run.unknown('the serializer fills members that have no setter'));
  const references = configuration.object(settings, 'ReferenceHandler', 'all');
  if (references) options.preserveReferences = references.kind !== 'constant' || hasConstant(references, 'Preserve');
  if (settings.fields.has('PropertyNamingPolicy')) {
    const given = configuration.object(settings, 'PropertyNamingPolicy', 'members');
    const policy = given && policyOf(given);
    options.namingPolicy = policy ?? undefined;
    if (policy === null) configuration.doubt('members', run.unknown('a naming policy of its own renames the members'));
  }
  configuration.converters.push(...configuration.list(settings, 'Converters'));
  const chain = configuration.list(settings, 'TypeInfoResolverChain').map(({ value }) => value);
  for (const resolver of [configuration.object(settings, 'TypeInfoResolver', 'all') ?? NULL, ...chain])
    readResolver(configuration, resolver);
  if (configuration.modifiers.length > 0 || configuration.resolver) lookForChanges(configuration);
  configuration.noteEscape(settings);
}

function readResolver(configuration: Configuration, resolver: Value): void {
  const { run } = configuration;
  if (resolver.kind === 'null') return;
  if (
    resolver.kind !== 'instance' ||
    !run.types.extending(resolver.type, 'DefaultJsonTypeInfoResolver', 'JsonSerializerContext', 'IJsonTypeInfoResolver')
  )
    return configuration.doubt('all', resolver);
  if (resolver.type.symbol && run.codebase.find(resolver.type, 'GetTypeInfo')?.length)
    configuration.resolver = resolver;
  else if (!resolver.type.symbol) for (const inner of resolver.args) readResolver(configuration, inner);
  for (const { value } of configuration.list(resolver, 'Modifiers')) {
    if (value.kind === 'callable') configuration.modifiers.push(value);
    else configuration.doubt('all', value);
  }
}

/** Runs the modifiers on a type that cannot be told, to see whether they may change more than its subtypes. */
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
  const why = run.unknown('a resolver changes the contracts');
  if (outcome instanceof Stopped || !('kind' in outcome) || outcome.kind !== 'instance')
    return configuration.doubt('all', why);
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
    configuration.doubt('members', why);
  if (
    set.some((name) => /Converter|NumberHandling/.test(name)) ||
    ['CreateObject', 'NumberHandling', ESCAPED].some((name) => outcome.fields.has(name))
  )
    configuration.doubt('values', why);
}
