// JavaScriptSerializer as C# uses it.
import { constructorFaults } from '../../csharp/contracts/faults/constructors';
import { bound } from '../../csharp/evaluation/library/json/overridable';
import { deserialize } from '../../csharp/evaluation/library/json/reading';
import { typeAmong } from '../../csharp/evaluation/library/json/serializerCalls';
import { writeJson } from '../../csharp/evaluation/library/json/writing';
import { models } from '../../csharp/evaluation/library/model';
import { NULL, numberOf, type Instance } from '../../csharp/evaluation/values/values';
import { Configuration, option, CONTRACTS } from '../../csharp/loads/settings/configuration';
import type { SerializerApi } from '../../csharp/serializerApi';
import { javaScriptSerializer } from '.';

function read(configuration: Configuration, serializer: Instance): void {
  const resolver = configuration.object(serializer.args[0] ?? NULL, ['hints'], 'the type resolver is unknown');
  configuration.options.typeNames = (serializer.args[0] ?? NULL).kind !== 'null';
  // A framework's own resolver is a list of the names that it knows, each with its type.
  if (resolver?.kind === 'collection' || (resolver?.kind === 'instance' && resolver.type.symbol))
    configuration.binder = resolver;
  configuration.read(serializer, { RecursionLimit: option('maxDepth', numberOf) }, /^MaxJsonLength$/, CONTRACTS);
}

export const api: SerializerApi = {
  id: javaScriptSerializer.id,
  conventions: javaScriptSerializer.conventions,
  mention: /JavaScriptSerializer/,
  calls: /\bDeserialize(?:Object)?\s*[<(]/,
  oddTypeNames: /JavaScriptSerializer/,
  models: [
    ...models('JavaScriptSerializer#', {
      'Deserialize DeserializeObject(input, targetType?)': (call) =>
        deserialize(call.run, {
          serializer: javaScriptSerializer.id,
          source: call.args[0],
          type: typeAmong(call, call.args.slice(1))[0],
          settings: call.target,
        }),
      'Serialize(...)': writeJson,
    }),
    ...models('SimpleTypeResolver#', { 'ResolveType(id)': (call) => bound(call, call.args[0]) }),
  ],
  settings: { types: /JavaScript\w+/, read },
  checks: [constructorFaults],
};
