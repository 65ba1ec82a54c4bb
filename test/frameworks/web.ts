// ASP.NET's controllers, endpoints and hubs.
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

const NAMES = 'Converters.Add(new JsonStringEnumConverter())';
export const action = (type: string): string =>
  `[ApiController, Route("in")] public class InController : ControllerBase { [HttpPost] public void Take(${type} body) { } }`;

export function web(
  name: string,
  code: string,
  services: string,
  endpoints: string,
  samples: FrameworkCase['samples'],
  json = TEXT_JSON,
): FrameworkCase {
  return {
    name,
    code: `${usings(`Microsoft.AspNetCore.Mvc ${json}`)} ${code}
      public static class Startup { public static void Add(IServiceCollection services) { ${services} }
        public static void Map(IEndpointRouteBuilder app) { ${endpoints} } }`,
    read: 'Wire.Post(typeof(Startup), Startup.Add, Startup.Map, json)',
    samples,
  };
}

const hub = (name: string, code: string, services: string, samples: FrameworkCase['samples']): FrameworkCase => ({
  name,
  code: `${usings('Microsoft.AspNetCore.SignalR System.Text.Json.Serialization')} ${code}
    public static class Startup { public static void Add(IServiceCollection services) { ${services} } }`,
  read: 'Wire.Frame(Startup.Add, typeof(Depot), json)',
  samples,
});
const frame = (target: string, args: string): string => `{ "type": 1, "target": "${target}", "arguments": [${args}] }`;

const webApi = (name: string, code: string, setUp: string, samples: FrameworkCase['samples']): FrameworkCase => ({
  name,
  target: 'net48',
  code: `${usings('System.Collections.Generic System.Web.Http Newtonsoft.Json Newtonsoft.Json.Serialization')} ${code}
    public class VansController : ApiController { public void Post(int id, Van van) { } }
    public static class Startup { public static void Register(HttpConfiguration config) { ${setUp} } }`,
  read: 'Wire.Format<Van>(Startup.Register, json)',
  samples,
});

export const WEB: FrameworkCase[] = [
  web('a controller', ORDERS + action('Order'), 'services.AddControllers();', '', [
    [BY_NUMBER, ORDER],
    ['{ "BUYERNAME": "Ada", "count": "2" }', ORDER],
    [BY_NAME, { throws: '/speed' }],
    [IN_SNAKE_CASE, { loses: '/buyer_name' }],
    ['{ "body": { "buyerName": "lost", "count": 2 } }', { loses: '' }],
    ['{ "buyerName": 7, "count": 2 }', { throws: '/buyerName' }],
    [`[${BY_NUMBER}]`, { throws: '' }],
    ['{ "payload": { "buyerName": "lost", "count": 2 } }', { loses: '' }],
  ]),
  web('a controller that takes a list', ORDERS + action('List<Order>'), 'services.AddControllers();', '', [
    [`[${BY_NUMBER}]`, ORDER],
    [BY_NUMBER, { throws: '' }],
    [`{ "page": 1, "rows": [${BY_NUMBER}] }`, { throws: '' }],
  ]),
  web(
    'an endpoint with a generated context that reads the names of enums',
    `${ORDERS} [JsonSourceGenerationOptions(UseStringEnumConverter = true), JsonSerializable(typeof(Order))]
      public partial class Known : JsonSerializerContext { }`,
    'services.ConfigureHttpJsonOptions(all => all.SerializerOptions.TypeInfoResolverChain.Insert(0, Known.Default));',
    'app.MapPost("/in", (Order order) => { });',
    [[BY_NAME, ORDER]],
  ),
  ...Object.entries({
    'a typed lambda': [`services.Configure((JsonOptions all) => all.JsonSerializerOptions.${NAMES});`, ''],
    'its formatter': [
      `services.AddControllers(mvc => mvc.InputFormatters.OfType<SystemTextJsonInputFormatter>().Single().SerializerOptions.${NAMES});`,
      '',
    ],
    'a class with a lambda': [
      'services.ConfigureOptions<Tuning>();',
      '',
      `class Tuning() : ConfigureOptions<JsonOptions>(all => all.JsonSerializerOptions.${NAMES});`,
    ],
    'the services': [
      '',
      `var json = app.ServiceProvider.GetService<IOptions<JsonOptions>>().Value.JsonSerializerOptions; json.${NAMES};`,
    ],
  }).map(([way, [services, endpoints, more = '']]) =>
    web(
      `a controller whose options are set through ${way}`,
      ORDERS + action('Order') + more,
      services,
      endpoints,
      [[BY_NAME, ORDER]],
      `${TEXT_JSON} Microsoft.AspNetCore.Mvc.Formatters Microsoft.Extensions.Options`,
    ),
  ),
  web(
    'a controller whose options other code only reads',
    `${ORDERS + action('Order')} class Log(IOptions<JsonOptions> all) {
      readonly JsonSerializerOptions kept = all.Value.JsonSerializerOptions;
      void Tune(Bus bus) => bus.JsonSerializerOptions.${NAMES};
      class Bus { public JsonSerializerOptions JsonSerializerOptions { get; } = new(); }
      string Write(object value) => JsonSerializer.Serialize(value, all.Value.JsonSerializerOptions); }`,
    '',
    '',
    [[BY_NAME, { throws: '/speed' }]],
    `${TEXT_JSON} Microsoft.Extensions.Options`,
  ),
  web(
    'an endpoint whose options have another name',
    `using Web = Microsoft.AspNetCore.Http.Json.JsonOptions; ${ORDERS}`,
    `services.Configure<Web>(all => all.SerializerOptions.${NAMES});`,
    'app.MapPost("/in", (Order order) => { });',
    [[BY_NAME, ORDER]],
  ),
  web(
    'an endpoint that reads the request itself',
    ORDERS,
    `services.ConfigureHttpJsonOptions(all => all.SerializerOptions.${NAMES});`,
    'app.MapPost("/in", async (HttpContext call, CancellationToken _) => { call.Items["read"] = await call.Request.ReadFromJsonAsync<Order>(); });',
    [[BY_NAME, ORDER]],
  ),
  web(
    'a controller with options',
    ORDERS + action('Order'),
    `services.AddControllers().AddJsonOptions(all => all.JsonSerializerOptions.${NAMES});`,
    '',
    [[BY_NAME, ORDER]],
  ),
  web(
    'a controller, with options that are handed down',
    `${ORDERS} ${action('Order')} static class Wiring { public static IMvcBuilder Tuned(this IMvcBuilder mvc, JsonConverter extra) =>
      mvc.AddJsonOptions(all => { var options = all.JsonSerializerOptions; options.Converters.Add(extra); }); }`,
    'var names = new JsonStringEnumConverter(allowIntegerValues: false); services.AddControllers().Tuned(names);',
    '',
    [
      [BY_NAME, ORDER],
      [BY_NUMBER, { throws: '/speed' }],
    ],
  ),
  web(
    'a controller, beside the options of endpoints',
    ORDERS + action('Order'),
    `services.AddControllers(); services.ConfigureHttpJsonOptions(all => all.SerializerOptions.${NAMES});`,
    '',
    [[BY_NAME, { throws: '/speed' }]],
  ),
  web(
    'a controller with Json.NET',
    PARCELS + action('Van'),
    'services.AddControllers().AddNewtonsoftJson(all => { all.UseMemberCasing(); all.SerializerSettings.TypeNameHandling = TypeNameHandling.Auto; });',
    '',
    [
      [HINTED, VAN],
      [UNHINTED, { throws: '/parcels' }],
    ],
    'Newtonsoft.Json',
  ),
  web(
    'a controller with Json.NET and no hints',
    PARCELS + action('Van'),
    'services.AddControllers().AddNewtonsoftJson();',
    '',
    [
      [HINTED, { throws: '/parcels/0' }],
      [HINTED.replace(/\[(.*)\]/, '[$1, $1]'), { throws: '/parcels' }],
    ],
    'Newtonsoft.Json',
  ),
  web(
    'an endpoint, beside the options of controllers',
    `${ORDERS} public class Ledger { public string BuyerName { get; set; } public int Count { get; set; } public string Speed { get; set; } }`,
    `services.AddScoped<Ledger>(); services.AddControllers().AddJsonOptions(all => all.JsonSerializerOptions.${NAMES});`,
    'app.MapPost("/in", (Ledger ledger, Order order, CancellationToken token) => 1);',
    [
      [BY_NUMBER, ORDER],
      [BY_NAME, { throws: '/speed' }],
    ],
  ),
  web(
    'an endpoint with options',
    `${ORDERS} static class Handlers { public static int Take(Order order) => 1; }`,
    'services.Configure<Microsoft.AspNetCore.Http.Json.JsonOptions>(all => all.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower);',
    'app.MapPost("/in", Handlers.Take);',
    [
      [IN_SNAKE_CASE, ORDER],
      ['{ "buyerName": "lost", "count": 2 }', { loses: '/buyerName' }],
    ],
  ),
  hub(
    'a hub',
    `${ORDERS} public class Depot : Hub { public void Place(string room, Order order) { } public void Leave(int room) { } }`,
    'services.AddSignalR();',
    [
      [frame('place', `"a", ${BY_NUMBER}`), ORDER],
      [frame('Place', `"a", ${BY_NAME}`), { throws: '/arguments/1/speed' }],
      [frame('Place', '"a", { "buyerName": "Ada", "count": "2" }'), { throws: '/arguments/1/count' }],
      [frame('Leave', '"first"'), { throws: '/arguments/0' }],
    ],
  ),
  hub(
    'a hub with options',
    `${ORDERS} public class Depot : Hub { public void Place(Order order) { } }`,
    `services.AddSignalR().AddJsonProtocol(all => all.PayloadSerializerOptions.${NAMES});`,
    [[frame('Place', BY_NAME), ORDER]],
  ),
  hub(
    'a hub with Json.NET',
    `${PARCELS} public class Depot : Hub { public void Load(Van van) { } }`,
    'services.AddSignalR().AddNewtonsoftJsonProtocol(all => all.PayloadSerializerSettings.TypeNameHandling = Newtonsoft.Json.TypeNameHandling.Auto);',
    [
      [frame('Load', HINTED), VAN],
      [frame('Load', UNHINTED), { throws: '/arguments/0/parcels' }],
    ],
  ),
  {
    name: 'a client’s handler among top-level statements',
    code: `using Microsoft.AspNetCore.SignalR.Client;
      new HubConnectionBuilder().Build().On("Placed", (Order order) => { }); ${ORDERS}`,
    samples: [
      [frame('Placed', BY_NUMBER), ORDER],
      [frame('Placed', BY_NAME), { throws: '/arguments/0/speed' }],
    ],
  },
  webApi('Web API 2', PARCELS, '', [[HINTED.replace('"a"', '"lost"'), { loses: '/parcels/0' }]]),
  webApi(
    'Web API 2 with settings',
    PARCELS,
    `var json = config.Formatters.JsonFormatter; var settings = json.SerializerSettings; config.MapHttpAttributeRoutes();
    settings.TypeNameHandling = TypeNameHandling.Auto; settings.ContractResolver = new CamelCasePropertyNamesContractResolver();`,
    [
      [HINTED, VAN],
      [UNHINTED.replace('"a"', '"lost"'), { loses: '/parcels' }],
    ],
  ),
  webApi(
    'Web API 2 with data contracts',
    'public class Van { public string Plate { get; set; } public int Doors { get; set; } }',
    'config.Formatters.JsonFormatter.UseDataContractJsonSerializer = true;',
    [
      ['{ "Plate": "V1", "Doors": 2 }', { builds: 'Van' }],
      ['{ "plate": "lost", "Doors": 2 }', { loses: '/plate' }],
    ],
  ),
  {
    ...web(
      'a controller of ASP.NET Core 2',
      PARCELS + action('Van'),
      'services.AddMvc().AddJsonOptions(all => all.SerializerSettings.TypeNameHandling = TypeNameHandling.All);',
      '',
      [[HINTED, VAN]],
      'Newtonsoft.Json',
    ),
    target: 'netcoreapp2.2',
    read: undefined,
  },
];
