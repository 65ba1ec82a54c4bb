// Azure Cosmos DB: the documents that a container, or the older DocumentClient, reads.
import type { Settings } from '../../model/program';
import type { Run } from '../../csharp/evaluation/run';
import { NULL, truthOf, constant, type Value } from '../../csharp/evaluation/values/values';
import { typeNameOf } from '../../csharp/evaluation/library/json/serializerCalls';
import type { Framework } from '../../csharp/loads/framework';
import { byJsonConvert, byJsonNet, byOwnSerializer, byTextJson, made, partOf, perClient } from '../readers';
import { imports, madeOf, sitesOf, type Site } from '../sites';
import { argumentsAt } from '../slices';
import { entryPointsCalled } from '../calls';

const NAMESPACE = /^Microsoft\.Azure\.(?:Cosmos(?!\.Table)|Documents)\b/;
const METHODS =
  /\b(?:(?:Read|Create|Upsert|Replace|Patch)ItemAsync\s*[<(]|(?:GetItem(?:QueryIterator|LinqQueryable)|ReadManyItemsAsync|GetChangeFeed(?:Iterator|ProcessorBuilder)|ReadDocumentAsync|CreateDocumentQuery)\s*<)/g;
const CLIENTS = madeOf('CosmosClient|CosmosClientBuilder');
const OLDER_CLIENTS = madeOf('DocumentClient');
const SET_UPS =
  /\b(?:Serializer(?:Options)?|UseSystemTextJsonSerializerWithOptions|JsonSerializerSettings)\s*=(?![=>])|\bWith(?:CustomSerializer|(?:SystemTextJson)?SerializerOptions)\s*\(/g;
/** The service adds these to every document. */
const SYSTEM_KEYS = ['id', '_rid', '_self', '_etag', '_attachments', '_ts', '_lsn', 'ttl'];

export const cosmos: Framework = {
  marker: /Azure\.(?:Cosmos|Documents)/,
  entryPoints(world) {
    const older = sitesOf(world, OLDER_CLIENTS);
    const readersFor = perClient(world, {
      made: [...sitesOf(world, CLIENTS), ...older],
      setUps: [...sitesOf(world, SET_UPS).filter(({ file }) => imports(world, file, NAMESPACE)), ...older],
      reader: (run, site) => (older.includes(site) ? olderSettingsAt : settingsAt)(run, site),
      usual: () => [(run) => byJsonNet(run, NULL)],
    });
    const calls = { methods: METHODS, namespace: NAMESPACE, receivers: /Container|DocumentClient/ };
    return entryPointsCalled(world, calls, 'document', readersFor).map((each) => ({ ...each, addedKeys: SYSTEM_KEYS }));
  },
};

/** The address and the key come first. Any later argument that is unknown may be the settings. */
function olderSettingsAt(run: Run, site: Site): Settings {
  const mayBeSettings = (arg: Value): boolean =>
    /Settings/.test(typeNameOf(arg)) || (arg.kind === 'unknown' && !arg.type);
  return byJsonConvert(
    run,
    argumentsAt(run, site)
      .slice(site.spot ? 2 : 0)
      .find(mayBeSettings),
  );
}

function settingsAt(run: Run, site: Site): Settings {
  const [given = NULL] = argumentsAt(run, site);
  if (site.word === 'JsonSerializerSettings') return byJsonConvert(run, given);
  if (site.word.includes('SystemTextJson')) return byTextJson(run, given);
  if (!site.word.endsWith('Options')) return byOwnSerializer(run, site, given, 'FromStream');
  // Json.NET reads a name in any case, so the policy only says how one is suggested.
  const [naming, nulls] = [partOf(given, 'PropertyNamingPolicy'), partOf(given, 'IgnoreNullValues')];
  const resolver = naming.kind !== 'null' ? made(run, 'CamelCasePropertyNamesContractResolver') : NULL;
  const ignoresNulls = nulls.kind !== 'null' && truthOf(nulls) !== false;
  return byJsonNet(
    run,
    made(run, 'JsonSerializerSettings', {
      ContractResolver: resolver,
      ...(ignoresNulls && { NullValueHandling: constant('NullValueHandling', 'Ignore') }),
    }),
  );
}
