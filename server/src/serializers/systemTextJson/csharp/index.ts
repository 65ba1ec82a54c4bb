// System.Text.Json as C# uses it.
import { ContractContext } from '../../../csharp/contracts/context';
import { collectionFaults } from '../../../csharp/contracts/faults/collections';
import { constructorFaults } from '../../../csharp/contracts/faults/constructors';
import { programFactsOf } from '../../../csharp/contracts/programFacts';
import { DECLARED } from '../../../csharp/loads/choices/converterFacts';
import type { Project } from '../../../csharp/projects/project';
import type { SerializerApi } from '../../../csharp/serializerApi';
import type { TypeSymbol } from '../../../csharp/symbols/symbols';
import type { TypeExpression } from '../../../model/typeExpression';
import { systemTextJson } from '..';
import { CONTEXTS } from './contexts';
import { derivedTypeFaults, writtenOnlyTypes } from './derivedTypes';
import { TEXT_JSON_MODELS } from './models';
import { parameterFaults, bindsWholly } from './parameters';
import { propertyFaults, propertyTypes } from './properties';
import { readTextJson } from './settings';
import { subtypesFromModifiers } from './subtypes';

const ASSEMBLY = 'System.Text.Json';

export const api: SerializerApi = {
  id: systemTextJson.id,
  conventions: systemTextJson.conventions,
  assembly: ASSEMBLY,
  mention: /System\.Text\.Json|JsonDerivedType/,
  calls: /\b(?:Deserialize(?:Async\w*)?\s*[<(]|Json(?:Document|Node)\s*\.\s*Parse|new\s+Utf8JsonReader\b)/,
  models: [...TEXT_JSON_MODELS, ...CONTEXTS],
  settings: {
    types: /I?Json(?:Serializer|Converter|TypeInfo|Naming|Polymorph|Derived)\w*|\w*TypeInfoResolver/,
    takers: /^(?:Use|Set|With)SystemTextJson/,
    read: readTextJson,
  },
  converters: {
    isOwn: ({ symbol, name }, has) =>
      symbol ? !has('ReadJson') : name === 'JsonStringEnumConverter' || !DECLARED.test(name),
    bases: ['JsonConverter`1', 'JsonConverterFactory'].map((name) => `${ASSEMBLY}.Serialization.${name}`),
    onMembers: true,
    settingsFirst: true,
    unwrapsNullable: true,
    hasDerivedAttributes: true,
  },
  trees: { flavours: ['element', 'node'], root: 'JsonElement' },
  checks: [derivedTypeFaults, propertyFaults, constructorFaults, parameterFaults, collectionFaults],
  alsoPrepared: preparedTypesOf,
  canCall: bindsWholly,
  versionsIn,
  listedSubtypes: subtypesFromModifiers,
};

/** Older versions work out a contract only when they need it. */
function preparedTypesOf(context: ContractContext, symbol: TypeSymbol): TypeExpression[] {
  const { oldestVersion } = programFactsOf(context);
  return [
    ...(oldestVersion >= 8 ? propertyTypes(context, symbol) : []),
    ...(oldestVersion >= 10 ? writtenOnlyTypes(context, symbol) : []),
  ];
}

/** A range for each framework that can be run. A .NET Standard library runs on whatever its users do. */
function versionsIn(project: Project): [number, number][] {
  const { frameworks = [], packages } = project;
  const stated = project.versionOf?.(ASSEMBLY) ?? (packages?.includes(ASSEMBLY) ? '' : undefined);
  const packaged = stated === undefined ? 0 : Number(/^\[?(\d+)\./.exec(stated)?.[1] ?? NaN);
  return frameworks
    .filter((framework) => !framework.startsWith('netstandard'))
    .map((framework) => {
      const builtIn = Number(/^net(?:coreapp)?(\d+)\./.exec(framework)?.[1] ?? 0);
      const oldest = Math.max(builtIn, packaged || 0);
      return [oldest, oldest === 0 || Number.isNaN(packaged) || framework === '' ? Infinity : oldest];
    });
}
