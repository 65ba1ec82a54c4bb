// Json.NET's JsonSerializerSettings and JsonSerializer.
import { maskedIn, says } from '../../../csharp/syntax/search';
import { ESCAPED } from '../../../csharp/evaluation/calls/escapes';
import { policyOf } from '../../../csharp/evaluation/library/json/naming';
import { outcomeOf, valueOf } from '../../../csharp/evaluation/entries';
import { Stopped } from '../../../csharp/evaluation/notes';
import { codeOf } from '../../../csharp/syntax/code/fileCode';
import {
  FALSE,
  hasConstant,
  NULL,
  numberOf,
  stringOf,
  truthOf,
  type Instance,
  type Value,
} from '../../../csharp/evaluation/values/values';
import {
  CONTRACTS,
  doubting,
  isMember,
  option,
  strictAt,
  type Configuration,
  type Setting,
} from '../../../csharp/loads/settings/configuration';
import { startupCode } from '../../../csharp/loads/settings/startup';
import { USES_DEFAULTS } from './calls';

const readBinder: Setting = (configuration, value, unknown) => {
  configuration.binder = configuration.object(value, ['hints'], unknown) ?? configuration.binder;
};
const readReferences = doubting(['values'], 'the program resolves references itself');

const SETTINGS: Readonly<Record<string, Setting>> = {
  TypeNameHandling: option('typeNames', isMember(/^(?!None$)/)),
  MetadataPropertyHandling(...given) {
    option('hintAnywhere', isMember(/^ReadAhead$/))(...given);
    option('metadata', isMember(/^(?!Ignore$)/))(...given);
  },
  MissingMemberHandling: strictAt('Error'),
  ConstructorHandling: option('nonPublicConstructors', isMember(/^AllowNonPublic/)),
  NullValueHandling: option('ignoreNulls', isMember(/^Ignore$/)),
  ObjectCreationHandling: option('replaceExisting', isMember(/^Replace$/)),
  CheckAdditionalContent: option('trailingText', (value) => (value.kind === 'bool' ? !value.value : undefined)),
  DateFormatString: option('dateFormat', stringOf),
  // Only in reading ahead is a string taken for a date before its member is known.
  DateParseHandling(configuration) {
    if (configuration.options.hintAnywhere) configuration.doubt(['scalars'], 'the program sets `DateParseHandling`');
  },
  Culture(configuration, value) {
    if (!hasConstant(value, 'InvariantCulture'))
      configuration.doubt(['scalars'], 'a culture says how numbers and dates are written', value);
  },
  MaxDepth: (configuration, value) => (configuration.options.maxDepth = numberOf(value) ?? Infinity),
  Error(configuration, handler) {
    if (handler.kind !== 'null') configuration.options.skipErrors = handlesErrors(configuration, handler);
  },
  ReferenceResolver: readReferences,
  ReferenceResolverProvider: readReferences,
  Binder: readBinder,
  SerializationBinder: readBinder,
  Converters: (configuration, value) => configuration.converters.unshift(...configuration.list(value)),
  ContractResolver(configuration, value, unknown) {
    const resolver = configuration.object(value, CONTRACTS, unknown);
    if (resolver) readResolver(configuration, resolver);
  },
};

/** They are for writing, or change a value that is read and not whether it is. */
const HARMLESS =
  /^(?:Context|EqualityComparer|Formatting|TraceWriter|TypeNameAssemblyFormat|(?:DateFormat|DateTimeZone|DefaultValue|FloatFormat|FloatParse|PreserveReferences|ReferenceLoop|StringEscape|TypeNameAssemblyFormat)Handling)$/;

const SETS_DEFAULTS = /\bJsonConvert\s*\.\s*DefaultSettings\s*(?:\?\?)?=(?!=)/g;

export function readJsonNet(configuration: Configuration, settings: Instance): void {
  const home = stringOf(settings.fields.get(USES_DEFAULTS)?.value);
  if (home !== undefined) readDefaults(configuration, home);
  configuration.read(settings, SETTINGS, HARMLESS, ['all']);
}

/** JsonConvert.DefaultSettings hold for a whole process, so those of another project may or may not be in force. */
function readDefaults(configuration: Configuration, home: string): void {
  const { run } = configuration;
  const { followed, unfollowed } = startupCode(run, 'DefaultSettings', SETS_DEFAULTS, home);
  const makers = followed.map(([, make]) => make).filter(({ kind }) => kind !== 'null');
  const made = makers.length > 0 ? valueOf(outcomeOf(() => run.apply(makers[0]))) : NULL;
  if (made.kind === 'instance') configuration.read(made, SETTINGS, HARMLESS, ['all']);
  if (unfollowed || made.kind === 'unknown')
    configuration.doubt(['all'], '`JsonConvert.DefaultSettings` are unknown', unfollowed ?? made);
  // One assignment that is reached in two ways is no rival to itself.
  if (new Set(makers.map((make) => (make.kind === 'callable' ? make.id : make))).size > 1)
    configuration.doubt(['all'], 'the program sets `JsonConvert.DefaultSettings` in several places', made);
}

/** Whether the handler may mark an error as handled. */
function handlesErrors({ run }: Configuration, handler: Value): boolean {
  const context = run.instance(run.types.library('ErrorContext'), [], { Handled: FALSE });
  const args = run.instance(run.types.library('ErrorEventArgs'), [], { ErrorContext: context });
  const outcome = outcomeOf(() => run.apply(handler, run.unknown('it is the serializer'), args));
  const isPassedOn = [context, args].some(({ fields }) => fields.has(ESCAPED)) || handler.kind !== 'callable';
  return truthOf(context.fields.get('Handled')?.value) !== false || isPassedOn || outcome instanceof Stopped;
}

const RESOLVER: Readonly<Record<string, Setting>> = {
  NamingStrategy(configuration, value, unknown) {
    const strategy = configuration.object(value, ['members'], unknown);
    const policy = strategy && policyOf(strategy);
    const overrides =
      strategy?.kind === 'instance' && (strategy.fields.get('OverrideSpecifiedNames')?.value ?? strategy.args[1]);
    if (policy === null || (overrides && truthOf(overrides) !== false && policy !== 'camelCase'))
      configuration.doubt(['members'], 'a naming strategy renames the members', strategy);
    if (strategy) configuration.options.namingPolicy = policy ?? undefined;
  },
};
/** Code that is given a resolver can change its contracts only by asking for them, which is looked for. */
const HARMLESS_TO_RESOLVER = /^(?:Ignore(?:IsSpecified|ShouldSerialize)Members|<escaped>)$/;

function readResolver(configuration: Configuration, resolver: Value): void {
  const { run } = configuration;
  const base =
    resolver.kind === 'instance' &&
    run.types.extending(resolver.type, 'CamelCasePropertyNamesContractResolver', 'DefaultContractResolver');
  if (!base) return configuration.doubt(CONTRACTS, 'the contract resolver is not one of Json.NET’s', resolver);
  const { file } = run.frame.site;
  if (resolver.fields.has(ESCAPED) && says(file, /\.ResolveContract\(/))
    configuration.doubt(CONTRACTS, 'the program may change the contracts that its resolver has made', resolver);
  configuration.options.namingPolicy = base.name.startsWith('Camel') ? 'camelCase' : undefined;
  configuration.read(resolver, RESOLVER, HARMLESS_TO_RESOLVER, ['members']);
  const overrides = run.types
    .ancestryOf(resolver.type)
    .flatMap(({ symbol }) => symbol?.parts ?? [])
    .flatMap((part) => codeOf(part.file).all(part, (header) => /\boverride\b/.test(header)));
  for (const { member, file } of overrides) {
    const { name, start, end } = member;
    // Beyond which members there are, it can only change how they are read through these.
    const changesValues = /Converter|Creator|PropertyType|TypeNameHandling|(?:Create|Resolve)\w*Contract\b/.test(
      maskedIn(file, member),
    );
    const cause = { ...NULL, place: { file, start, end } };
    if (name === 'ResolveContractConverter') configuration.resolver = resolver;
    else
      configuration.doubt(
        changesValues ? CONTRACTS : ['members'],
        `${resolver.type.name} overrides \`${name}\``,
        cause,
      );
  }
}
