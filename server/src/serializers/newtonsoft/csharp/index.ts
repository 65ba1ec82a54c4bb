// Json.NET as C# uses it.
import { collectionFaults } from '../../../csharp/contracts/faults/collections';
import { constructorFaults } from '../../../csharp/contracts/faults/constructors';
import type { SerializerApi } from '../../../csharp/serializerApi';
import { newtonsoft } from '..';
import { memberFaults } from './memberFaults';
import { JSON_NET_MODELS } from './models';
import { readJsonNet } from './settings';
import { subtypesFromBuilders } from './subtypes';

const ASSEMBLY = 'Newtonsoft.Json';

export const api: SerializerApi = {
  id: newtonsoft.id,
  conventions: newtonsoft.conventions,
  assembly: ASSEMBLY,
  namespaces: [ASSEMBLY, 'JsonSubTypes', 'JsonKnownTypes'],
  standsIn: true,
  mention: /Newtonsoft\.Json|JsonSubtypes/,
  calls:
    /\b(?:(?:(?:Deserialize|Populate)(?:Object)?|ToObject)\s*[<(]|J(?:Object|Token|Array)\s*\.\s*(?:Parse|Load|ReadFrom)|new\s+JsonTextReader\b)/,
  oddTypeNames: /JObject|JToken|JArray/,
  models: JSON_NET_MODELS,
  settings: {
    types: /I?Json(?:Serializer|Converter)\w*|\w*(?:ContractResolver|SerializationBinder|NamingStrategy)/,
    takers: /^(?:Use|Set|With)(?:Newtonsoft|SerializerSettings)/,
    start: ({ options }) => (options.typeNames = false),
    read: readJsonNet,
  },
  converters: {
    isOwn: ({ symbol, name }, has) =>
      symbol ? has('ReadJson') || !(has('Read') || has('CreateConverter')) : name !== 'JsonStringEnumConverter',
    bases: ['JsonConverter', 'JsonConverter`1', 'Converters.CustomCreationConverter`1'].map(
      (name) => `${ASSEMBLY}.${name}`,
    ),
    onMembers: true,
  },
  trees: { flavours: ['token'], root: 'JToken' },
  loadsAssemblies: true,
  checks: [memberFaults, constructorFaults, collectionFaults],
  listedSubtypes: subtypesFromBuilders,
  // It throws one class or another, as its reader or its serializer finds the fault.
  exception: (run) => ({
    ...run.unknown('which exception Json.NET throws is unknown', [], run.types.library('JsonException')),
    isNotNull: true,
  }),
};
