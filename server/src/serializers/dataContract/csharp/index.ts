// DataContractJsonSerializer as C# uses it.
import { deserialize } from '../../../csharp/evaluation/library/json/reading';
import { writeJson } from '../../../csharp/evaluation/library/json/writing';
import { modelsOf, models } from '../../../csharp/evaluation/library/model';
import { elementTypeOf } from '../../../csharp/evaluation/values/collections';
import { truthOf, stringOf, type Instance } from '../../../csharp/evaluation/values/values';
import { option, Configuration, CONTRACTS, type Setting } from '../../../csharp/loads/settings/configuration';
import type { SerializerApi } from '../../../csharp/serializerApi';
import { dataContract } from '..';
import { dataContractFaults } from './faults';

const SETTINGS: Readonly<Record<string, Setting>> = {
  KnownTypes: (configuration, value) => configuration.knownTypes.push(...configuration.list(value)),
  UseSimpleDictionaryFormat: option('simpleDictionaries', truthOf),
  DateTimeFormat: option('dateFormat', (value) => (value.kind === 'instance' ? stringOf(value.args[0]) : undefined)),
};
/** They are for writing, or only make it refuse or drop more than we report. */
const HARMLESS =
  /^(?:EmitTypeInformation|SerializeReadOnlyTypes|RootName|MaxItemsInObjectGraph|IgnoreExtensionDataObject)$/;

function read(configuration: Configuration, serializer: Instance): void {
  for (const arg of [serializer, ...serializer.args.slice(1)]) {
    const isList = arg.kind === 'unknown' && elementTypeOf(configuration.run, arg.type) !== undefined;
    if (arg.kind === 'instance' && (arg === serializer || /Settings|inferred/.test(arg.type.name)))
      configuration.read(arg, SETTINGS, HARMLESS, CONTRACTS);
    else if (isList || arg.kind === 'collection' || arg.kind === 'sequence')
      configuration.knownTypes.push(...configuration.list(arg));
    else if (arg.kind === 'unknown' || arg.kind === 'instance')
      configuration.doubt(CONTRACTS, 'the serializer’s settings are unknown', arg);
  }
}

export const api: SerializerApi = {
  id: dataContract.id,
  conventions: dataContract.conventions,
  mention: /DataContractJsonSerializer|\[KnownType\(/,
  calls: /\bReadObject\s*[<(]/,
  models: [
    ...modelsOf('DataContractJsonSerializer', {
      'ReadObject(stream/reader)': (settings, { run, args: [source] }) =>
        deserialize(run, { serializer: dataContract.id, source, type: settings.args[0], settings }),
    }),
    ...models('DataContractJsonSerializer#', { 'WriteObject(...)': writeJson }),
  ],
  settings: { types: /DataContractJsonSerializer\w*/, read },
  checks: [dataContractFaults],
};
