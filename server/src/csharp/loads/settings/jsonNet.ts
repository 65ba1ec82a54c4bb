// Json.NET's JsonSerializerSettings and JsonSerializer.
import type { NamingPolicy } from '../../../model/options';
import { noteSearch } from '../../syntax/dependence';
import { policyOf } from '../../evaluation/library/json/naming';
import { outcomeOf, valueOf } from '../../evaluation/entries';
import { codeOf } from '../../syntax/code/fileCode';
import {
  FALSE,
  hasConstant,
  NULL,
  numberOf,
  stringOf,
  truthOf,
  type Instance,
  type Value,
} from '../../evaluation/values/values';
import type { Configuration } from './configuration';

export function readJsonNet(configuration: Configuration, settings: Instance): void {
  const read = configuration.read.bind(configuration, settings);
  read('TypeNameHandling', (value) => ({ typeNames: !hasConstant(value, 'None') }), { typeNames: true });
  read(
    'MetadataPropertyHandling',
    (value) => ({ hintAnywhere: hasConstant(value, 'ReadAhead'), metadata: !hasConstant(value, 'Ignore') }),
    { hintAnywhere: true },
  );
  read('MissingMemberHandling', (value) => ({ unknownMembers: hasConstant(value, 'Error') ? 'error' : 'ignore' }));
  read('ConstructorHandling', (value) => ({ nonPublicConstructors: !hasConstant(value, 'Default') }), {
    nonPublicConstructors: true,
  });
  read('NullValueHandling', (value) => ({ ignoreNulls: hasConstant(value, 'Ignore') }), { ignoreNulls: true });
  read('DateFormatString', (value) => ({ dateFormat: stringOf(value) }), { dateFormat: '*' });
  read('Culture', () => ({ dateFormat: '*' }), { dateFormat: '*' });
  read('Error', (handler) => ({ skipErrors: handlesErrors(configuration, handler) }), { skipErrors: true });
  const depth = settings.fields.get('MaxDepth')?.value;
  if (depth) configuration.options.maxDepth = numberOf(depth) ?? Infinity;
  for (const name of ['ReferenceResolver', 'ReferenceResolverProvider'])
    if (configuration.object(settings, name, 'all'))
      configuration.doubt('all', configuration.run.unknown('the program resolves references itself'));
  configuration.binder =
    configuration.object(settings, 'SerializationBinder', 'all') ??
    configuration.object(settings, 'Binder', 'all') ??
    configuration.binder;
  configuration.converters.unshift(...configuration.list(settings, 'Converters'));
  const resolver = configuration.object(settings, 'ContractResolver', 'all');
  if (resolver?.kind === 'instance') readResolver(configuration, resolver);
  configuration.noteEscape(settings);
}

/** Whether the handler may mark an error as handled. */
function handlesErrors({ run }: Configuration, handler: Value): boolean {
  const context = run.instance(run.types.library('ErrorContext'), [], { Handled: FALSE });
  const args = run.instance(run.types.library('ErrorEventArgs'), [], { ErrorContext: context });
  const result = valueOf(outcomeOf(() => run.apply(handler, run.unknown('it is the serializer'), args)));
  const isPassedOn = [context, args].some(({ fields }) => fields.has('<escaped>')) || handler.kind !== 'callable';
  return (
    truthOf(context.fields.get('Handled')?.value) !== false ||
    isPassedOn ||
    (result.kind === 'unknown' && result.reason !== 'the code throws' && result.reason.includes('follow'))
  );
}

function readResolver(configuration: Configuration, resolver: Instance): void {
  const { run } = configuration;
  const base = run.types.extending(resolver.type, 'CamelCasePropertyNamesContractResolver', 'DefaultContractResolver');
  if (!base) return configuration.doubt('all', run.unknown(`${resolver.type.name} makes the contracts`));
  const { file } = run.frame.site;
  if (resolver.fields.has('<escaped>') && file.text.includes(noteSearch(file, '.ResolveContract(')))
    configuration.doubt('all', run.unknown('the code may change the contracts that its resolver has made'));
  const strategy = configuration.object(resolver, 'NamingStrategy', 'members') ?? NULL;
  const policy: NamingPolicy | undefined | null =
    strategy.kind === 'null' ? (base.name.startsWith('Camel') ? 'camelCase' : undefined) : policyOf(strategy);
  if (
    policy === null ||
    (strategy.kind === 'instance' &&
      truthOf(strategy.fields.get('OverrideSpecifiedNames')?.value ?? strategy.args[1]) &&
      policy !== 'camelCase')
  )
    configuration.doubt('members', run.unknown('a naming strategy renames the members'));
  if (policy) configuration.options.namingPolicy = policy;
  if (resolver.fields.has('DefaultMembersSearchFlags') || resolver.fields.has('IgnoreSerializableAttribute'))
    configuration.doubt('members', run.unknown('the resolver reads further members'));
  const overrides = run.types
    .ancestryOf(resolver.type)
    .flatMap(({ symbol }) => symbol?.parts ?? [])
    .flatMap((part) => codeOf(part.file).all(part, (header) => /\boverride\b/.test(header)));
  for (const { member, file } of overrides) {
    if (member.name === 'ResolveContractConverter') {
      configuration.resolver = resolver;
      continue;
    }
    const why = {
      ...run.unknown(`${resolver.type.name} overrides \`${member.name}\``),
      place: { file, start: member.start, end: member.end },
    };
    configuration.doubt('members', why);
    // Beyond which members there are, it can only change how they are read through these.
    if (
      /Converter|Creator|PropertyType|TypeNameHandling|(?:Create|Resolve)\w*Contract\b/.test(
        codeOf(file).masked.slice(member.start, member.end),
      )
    )
      configuration.doubt('values', why);
  }
}
