// Loads that a source generator or ASP.NET makes for the program.
import { TEXT_JSON, type SmallProgram } from './program';

const ORDERS = `
[JsonDerivedType(typeof(Pickup), "pickup")] public abstract class Delivery { }
public class Pickup : Delivery { public int ShopNumber { get; set; } }
public enum Speed { Slow, Fast }
public class Order { public Speed Speed { get; set; } public Delivery Delivery { get; set; } public int ItemCount { get; set; } public bool IsGift { get; set; } }`;
const order = (speed: string) =>
  `{ "speed": ${speed}, "delivery": { "$type": "pickup", "shopNumber": 4 }, "itemCount": 2, "isGift": true }`;

const withContext = (name: string, options: string, call: string, members = ''): SmallProgram => ({
  name,
  code: `${TEXT_JSON}${ORDERS}
    ${options} [JsonSerializable(typeof(Order))] partial class Shop : JsonSerializerContext { }
    static class Program { ${members}
      static object Read(string path) => JsonSerializer.Deserialize(File.ReadAllText(path), ${call});
      public static object Good() => Read("good.json");
      public static object Bad() => Read("bad.json"); }`,
  files: {
    'good.json': [order('"Fast"'), { builds: 'Order Pickup' }],
    'bad.json': [order('"Soon"'), { throws: '/speed' }],
  },
});
const STATED =
  '[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]';

/** The endpoint is called in memory, so nothing listens. */
const withEndpoint = (name: string, setUp: string, speed: string): SmallProgram => ({
  name,
  code: `using Microsoft.AspNetCore.Builder; using Microsoft.AspNetCore.Http; using Microsoft.AspNetCore.Http.Features;
    using Microsoft.AspNetCore.Routing; using Microsoft.Extensions.DependencyInjection; using Microsoft.Extensions.Logging;
    ${TEXT_JSON}${ORDERS}
    class HasBody : IHttpRequestBodyDetectionFeature { public bool CanHaveBody => true; }
    static class Program {
      static object Post(string path) {
        var builder = WebApplication.CreateBuilder();
        builder.Logging.ClearProviders();
        builder.Services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        ${setUp}
        var app = builder.Build();
        object posted = null;
        app.MapPost("/orders", (Order order) => { posted = order; });
        var context = new DefaultHttpContext { RequestServices = app.Services };
        context.Features.Set<IHttpRequestBodyDetectionFeature>(new HasBody());
        context.Request.ContentType = "application/json";
        context.Request.Body = File.OpenRead(path);
        ((IEndpointRouteBuilder)app).DataSources.Single().Endpoints.Single().RequestDelegate(context).GetAwaiter().GetResult();
        return posted; }
      public static object Good() => Post("requests/good.json");
      public static object Bad() => Post("requests/bad.json"); }`,
  files: {
    'requests/good.json': [order(speed), { builds: 'Order Pickup' }],
    'requests/bad.json': [order(speed).replace('2', 'true'), { throws: '/itemCount' }],
  },
});

export const FRAMEWORKS: SmallProgram[] = [
  withContext('a context states its options', STATED, 'Shop.Default.Order'),
  withContext('a context is passed beside the type', STATED, 'typeof(Order), Shop.Default'),
  withContext(
    'a context is made with options',
    '',
    'Made.Order',
    'static readonly Shop Made = new(new JsonSerializerOptions(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } });',
  ),
  withEndpoint('an endpoint reads its body with the web’s defaults', '', '1'),
  withEndpoint(
    'an endpoint reads its body with the options that are configured',
    'builder.Services.ConfigureHttpJsonOptions(options => options.SerializerOptions.Converters.Add(new JsonStringEnumConverter()));',
    '"Fast"',
  ),
];
