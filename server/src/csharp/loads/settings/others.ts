// The settings of DataContractJsonSerializer, JavaScriptSerializer and ServiceStack.Text.
import type { Doubt } from '../../../model/program';
import { elementTypeOf } from '../../evaluation/values/collections';
import { NULL, numberOf, stringOf, truthOf, type Instance } from '../../evaluation/values/values';
import { CONTRACTS, option, type Configuration, type Setting } from './configuration';
import { usesIn } from './startup';

const DATA_CONTRACT: Readonly<Record<string, Setting>> = {
  KnownTypes: (configuration, value) => configuration.knownTypes.push(...configuration.list(value)),
  UseSimpleDictionaryFormat: option('simpleDictionaries', truthOf),
  DateTimeFormat: option('dateFormat', (value) => (value.kind === 'instance' ? stringOf(value.args[0]) : undefined)),
};
/** They are for writing, or only make it refuse or drop more than we report. */
const HARMLESS_TO_CONTRACTS =
  /^(?:EmitTypeInformation|SerializeReadOnlyTypes|RootName|MaxItemsInObjectGraph|IgnoreExtensionDataObject)$/;

export function readDataContract(configuration: Configuration, serializer: Instance): void {
  for (const arg of [serializer, ...serializer.args.slice(1)]) {
    const isList = arg.kind === 'unknown' && elementTypeOf(configuration.run, arg.type) !== undefined;
    if (arg.kind === 'instance' && (arg === serializer || /Settings|inferred/.test(arg.type.name)))
      configuration.read(arg, DATA_CONTRACT, HARMLESS_TO_CONTRACTS, CONTRACTS);
    else if (isList || arg.kind === 'collection' || arg.kind === 'sequence')
      configuration.knownTypes.push(...configuration.list(arg));
    else if (arg.kind === 'unknown' || arg.kind === 'instance')
      configuration.doubt(CONTRACTS, 'the serializer’s settings are unknown', arg);
  }
}

export function readJavaScriptSerializer(configuration: Configuration, serializer: Instance): void {
  const resolver = configuration.object(serializer.args[0] ?? NULL, ['hints'], 'the type resolver is unknown');
  configuration.options.typeNames = (serializer.args[0] ?? NULL).kind !== 'null';
  // A framework's own resolver is a list of the names that it knows, each with its type.
  if (resolver?.kind === 'collection' || (resolver?.kind === 'instance' && resolver.type.symbol))
    configuration.binder = resolver;
  configuration.read(serializer, { RecursionLimit: option('maxDepth', numberOf) }, /^MaxJsonLength$/, CONTRACTS);
}

const JS_CONFIG = /\bJsConfig\b(?:\s*<[^;=()]*>)?(?:\s*\.\s*(\w+))?/g;
/** What each member of JsConfig may change in reading. Any other may change all. */
const JS_CONFIG_REACH: readonly (readonly [RegExp, readonly Doubt[]])[] = [
  [/^(?:AllowRuntime\w+|(?:In|Ex)clude(?:TypeInfo|Null\w+|Default\w+)|(?:Raw)?SerializeFn|Escape\w+|TypeWriter)$/, []],
  [/^(?:DateHandler|TimeSpanHandler|DateTimeFormat|\w+Utc\w*|TreatEnumAsInteger)$/, ['scalars']],
  [/^TypeFinder$/, ['hints']],
  [/^(?:TextCase|Emit\w+Names|PropertyConvention|IncludePublicFields)$/, ['members']],
];

/** Its settings are static, and can be changed for a scope or a type, so they are not followed. */
export function readServiceStack(configuration: Configuration): void {
  for (const use of usesIn(configuration.run.codebase)(JS_CONFIG)) {
    const [written, member = ''] = use.match;
    const [, reach = ['all'] as const] = JS_CONFIG_REACH.find(([members]) => members.test(member)) ?? [];
    configuration.doubt(reach, `the program uses \`${written}\``, use);
  }
}
