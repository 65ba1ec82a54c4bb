// HTTP clients, which read a reply.
import {
  BY_NAME,
  BY_NUMBER,
  HINTED,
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

const client = (
  name: string,
  packages: string,
  namespaces: string,
  classes: string,
  members: string,
  samples: FrameworkCase['samples'],
): FrameworkCase => ({
  name,
  packages,
  code: `${usings(namespaces)} ${classes} public class Shop(HttpClient http) { ${members} }`,
  read: 'new Shop(Wire.Replying(json)).Fetch().GetAwaiter().GetResult()',
  samples,
});
const unrun = (each: FrameworkCase): FrameworkCase => ({ ...each, read: undefined });

const ORDER_API = `${ORDERS} public interface IOrders { [Get("/latest")] Task<Order> Latest(); }`;
const AUTO = 'new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto }';
const QUOTED = '{ "buyerName": "Ada", "count": "2" }';
const HINTS: FrameworkCase['samples'] = [
  [HINTED, VAN],
  [UNHINTED, { throws: '/parcels' }],
];

export const CLIENTS: FrameworkCase[] = [
  client(
    'HttpClient',
    '',
    'System.Net.Http.Json',
    ORDERS,
    'public Task<Order> Fetch() => http.GetFromJsonAsync<Order>("/latest");',
    [
      [QUOTED, ORDER],
      [BY_NAME, { throws: '/speed' }],
      [IN_SNAKE_CASE, { loses: '/buyer_name' }],
    ],
  ),
  client(
    'a reply that the program reads itself',
    '',
    TEXT_JSON,
    ORDERS,
    'public async Task<Order> Fetch() => JsonSerializer.Deserialize<Order>(await http.GetStringAsync("/latest"));',
    [['{ "buyerName": "lost", "count": 2 }', { loses: '' }]],
  ),
  client(
    'Refit',
    'Refit/16.4.0',
    'Refit',
    ORDER_API,
    'public Task<Order> Fetch() => RestService.For<IOrders>(http).Latest();',
    [
      [BY_NAME, ORDER],
      [QUOTED, ORDER],
      [IN_SNAKE_CASE, { loses: '/buyer_name' }],
      ['{ "buyerName": "Ada", "count": 2, "count": 3 }', { throws: '/count' }],
    ],
  ),
  client(
    'Refit with options',
    'Refit/16.4.0',
    `Refit ${TEXT_JSON}`,
    ORDER_API,
    `static readonly RefitSettings Settings = new(new SystemTextJsonContentSerializer(new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower }));
    public Task<Order> Fetch() => RestService.For<IOrders>(http, Settings).Latest();`,
    [
      [IN_SNAKE_CASE, ORDER],
      ['{ "buyer_name": "Ada", "count": 2, "speed": "Fast" }', { throws: '/speed' }],
    ],
  ),
  client(
    'Refit with Json.NET',
    'Refit.Newtonsoft.Json/16.4.0',
    'Refit Newtonsoft.Json',
    `${PARCELS} public interface IVans { [Get("/van")] Task<Van> Van(); }`,
    `public Task<Van> Fetch() => RestService.For<IVans>(http, new RefitSettings { ContentSerializer = new NewtonsoftJsonContentSerializer(${AUTO}) }).Van();`,
    HINTS,
  ),
  unrun(
    client(
      'Refit 5',
      'Refit/5.2.4',
      'Refit',
      ORDER_API,
      'public Task<Order> Fetch() => RestService.For<IOrders>(http).Latest();',
      [['{ "buyerName": 7, "count": 2 }', ORDER]],
    ),
  ),
  client(
    'RestSharp, behind a generic method',
    'RestSharp/108.0.3',
    'RestSharp',
    ORDERS,
    `async Task<T> Call<T>(string path) => await new RestClient(http).GetAsync<T>(new RestRequest(path));
    public Task<Order> Fetch() => Call<Order>("/latest");`,
    [
      [QUOTED, ORDER],
      [BY_NAME, { throws: '/speed' }],
    ],
  ),
  client(
    'RestSharp with Json.NET',
    'RestSharp/108.0.3',
    'RestSharp RestSharp.Serializers.NewtonsoftJson Newtonsoft.Json',
    PARCELS,
    `static readonly JsonSerializerSettings Settings = ${AUTO};
    public Task<Van> Fetch() { var client = new RestClient(http); client.UseNewtonsoftJson(Settings); return client.GetAsync<Van>(new RestRequest("/van")); }`,
    HINTS,
  ),
  unrun(
    client(
      'RestSharp 106',
      'RestSharp/106.15.0',
      'RestSharp',
      ORDERS,
      'public Order Fetch() => new RestClient().Execute<Order>(new RestRequest()).Data;',
      [['{ "buyer_name": "Ada", "count": 2, "speed": "fast" }', ORDER]],
    ),
  ),
  client(
    'Flurl',
    'Flurl.Http/4.0.2',
    'Flurl.Http',
    ORDERS,
    'public Task<Order> Fetch() => new FlurlClient(http).Request("latest").GetJsonAsync<Order>();',
    [
      [BY_NUMBER, ORDER],
      [QUOTED, { throws: '/count' }],
    ],
  ),
  client(
    'Flurl with a serializer of the program’s',
    'Flurl.Http/4.0.2',
    'Flurl.Http Flurl.Http.Configuration Newtonsoft.Json',
    `${PARCELS} class Hinting : ISerializer { readonly JsonSerializerSettings settings = ${AUTO};
      public string Serialize(object value) => JsonConvert.SerializeObject(value, settings);
      public T Deserialize<T>(string text) => JsonConvert.DeserializeObject<T>(text, settings);
      public T Deserialize<T>(Stream stream) => Deserialize<T>(new StreamReader(stream).ReadToEnd()); }`,
    `public Task<Van> Fetch() => new FlurlClient(http).Request("van").WithSettings(all => all.JsonSerializer = new Hinting()).GetJsonAsync<Van>();`,
    HINTS,
  ),
  unrun(
    client(
      'Flurl 3',
      'Flurl.Http/3.2.2',
      'Flurl.Http',
      ORDERS,
      'public Task<Order> Fetch() => "latest".GetJsonAsync<Order>();',
      [[BY_NAME, ORDER]],
    ),
  ),
];
