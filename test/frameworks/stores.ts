// Buses and stores, which read a message, a job or a document.
import {
  BY_NAME,
  BY_NUMBER,
  HINTED,
  IN_PASCAL_CASE,
  IN_SNAKE_CASE,
  ORDER,
  ORDERS,
  PARCELS,
  TEXT_JSON,
  UNHINTED,
  usings,
  VAN,
  type FrameworkCase,
} from './case';

type Samples = FrameworkCase['samples'];

const bus = (name: string, classes: string, message: string, setUp: string, samples: Samples): FrameworkCase => ({
  name,
  packages: 'MassTransit/8.5.12',
  code: `${usings(`MassTransit ${TEXT_JSON}`)} ${classes}
    public class Clerk : IConsumer<${message}> { public Task Consume(ConsumeContext<${message}> context) => Task.CompletedTask; }
    public static class Startup { public static void Configure(IInMemoryBusFactoryConfigurator bus) { ${setUp} } }`,
  read: `Wire.Consume<${message}>(Startup.Configure, json)`,
  samples,
});

const job = (name: string, setUp: string, samples: Samples): FrameworkCase => ({
  name,
  packages: 'Hangfire.Core/1.8.25',
  code: `${usings('Hangfire Newtonsoft.Json')} ${PARCELS} public class Driver { public void Drive(int route, Van van) { }
    public static void Plan(IBackgroundJobClient jobs, Van van) => jobs.Enqueue<Driver>(driver => driver.Drive(7, van));
    public static void Configure(IGlobalConfiguration all) { ${setUp} } }`,
  read: 'Wire.Job<Driver, Van>(Driver.Configure, json)',
  samples,
});
const stored = (van: string): string =>
  JSON.stringify({
    Type: 'App.Driver, App',
    Method: 'Drive',
    ParameterTypes: '["System.Int32","App.Van, App"]',
    Arguments: JSON.stringify(['7', van]),
  });

const container = (
  name: string,
  namespaces: string,
  classes: string,
  document: string,
  options: string,
  samples: Samples,
): FrameworkCase => ({
  name,
  packages: 'Microsoft.Azure.Cosmos/3.64.0',
  code: `${usings(`Microsoft.Azure.Cosmos ${namespaces}`)} ${classes}
    public interface IShelf<T> { Task<T> Find(string id); }
    public class Shelf<T>(Container items) : IShelf<T> { public async Task<T> Find(string id) => await items.ReadItemAsync<T>(id, new PartitionKey(id)); }
    public class Clerk(IShelf<${document}> shelf) { public static CosmosClientOptions Options() => new CosmosClientOptions { ${options} };
      static CosmosClient Connect(string address) => new CosmosClient(address, Options()); }`,
  read: `Wire.Document<${document}>(Clerk.Options(), json)`,
  samples,
});
const withSystemKeys = (json: string): string =>
  json.replace(/}$/, ', "id": "1", "_rid": "r", "_self": "s", "_etag": "e", "_ts": 1 }');

const session = (name: string, setUp: string, samples: Samples): FrameworkCase => ({
  name,
  packages: 'Marten/9.62.0',
  code: `${usings('Marten Weasel.Core')} ${ORDERS} public static class Clerk { static Task<Order> Find(IQuerySession session) => session.LoadAsync<Order>(1);
    public static void Configure(StoreOptions store) { ${setUp} } }`,
  read: 'Wire.Row<Order>(Clerk.Configure, json)',
  samples,
});

export const STORES: FrameworkCase[] = [
  bus('MassTransit', ORDERS, 'Order', '', [
    ['{ "BuyerName": "Ada", /* urgent */ "count": 2, }', ORDER],
    [BY_NAME, { throws: '/speed' }],
    [
      `{ "messageType": ["urn:message:App:Order"], "headers": {}, "message": ${BY_NAME} }`,
      { throws: '/message/speed' },
    ],
  ]),
  bus(
    'MassTransit with options',
    ORDERS,
    'Order',
    'bus.ConfigureJsonSerializerOptions(all => { all.Converters.Add(new JsonStringEnumConverter()); return all; });',
    [[BY_NAME, ORDER]],
  ),
  bus(
    'MassTransit with interfaces',
    `public interface IStamped { int Count { get; } } public interface IItem { string Label { get; } }
    public class Crate : IItem { public string Label { get; set; } public string Wood { get; set; } }
    public interface IPacked : IStamped { IItem Item { get; } }`,
    'IPacked',
    '',
    [
      ['{ "count": 2, "item": { "label": "a" } }', { builds: '' }],
      ['{ "count": 2, "item": { "label": "a", "wood": "lost" } }', { loses: '/item' }],
    ],
  ),
  job('Hangfire', '', [[HINTED, { throws: '/parcels/0' }]]),
  job('Hangfire with the recommended settings', 'all.UseRecommendedSerializerSettings();', [
    [HINTED, VAN],
    [UNHINTED, { throws: '/parcels' }],
    [stored(HINTED), VAN],
    [stored(UNHINTED), { throws: '/Arguments' }],
  ]),
  job(
    'Hangfire with settings',
    'var settings = new JsonSerializerSettings(); all.UseSerializerSettings(settings); settings.TypeNameHandling = TypeNameHandling.Objects;',
    [[HINTED, VAN]],
  ),
  container('Cosmos DB', '', PARCELS, 'Van', '', [
    [withSystemKeys('{ "Plate": "V1", "Parcels": [] }'), { builds: 'Van' }],
    [withSystemKeys(HINTED), { throws: '/parcels/0' }],
  ]),
  container(
    'Cosmos DB with System.Text.Json',
    TEXT_JSON,
    ORDERS,
    'Order',
    'UseSystemTextJsonSerializerWithOptions = new JsonSerializerOptions()',
    [
      [withSystemKeys(IN_PASCAL_CASE), ORDER],
      ['{ "buyerName": "lost", "Count": 2 }', { loses: '/buyerName' }],
    ],
  ),
  container(
    'Cosmos DB with a serializer of the program’s',
    'Newtonsoft.Json',
    `${PARCELS} class Hinting(JsonSerializerSettings settings) : CosmosSerializer { readonly JsonSerializer serializer = JsonSerializer.Create(settings);
      public override Stream ToStream<T>(T input) => null;
      public override T FromStream<T>(Stream stream) { using (stream) {
        if (typeof(Stream).IsAssignableFrom(typeof(T))) return (T)(object)stream;
        using var text = new StreamReader(stream); using var reader = new JsonTextReader(text); return serializer.Deserialize<T>(reader); } } }`,
    'Van',
    'Serializer = new Hinting(new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto })',
    [
      [HINTED, VAN],
      [UNHINTED, { throws: '/parcels' }],
    ],
  ),
  session('Marten', '', [
    [IN_PASCAL_CASE, ORDER],
    [BY_NUMBER.replace('Ada', 'lost'), { loses: '' }],
  ]),
  session(
    'Marten with options',
    'store.UseSystemTextJsonForSerialization(casing: Casing.SnakeCase, enumStorage: EnumStorage.AsString);',
    [
      [IN_SNAKE_CASE.replace('1', '"Fast"'), ORDER],
      ['{ "BuyerName": "lost", "count": 2 }', { loses: '/BuyerName' }],
    ],
  ),
  { ...session('Marten 7', '', [[BY_NAME, ORDER]]), packages: 'Marten/7.40.0', read: undefined },
];
