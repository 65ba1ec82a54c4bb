// Has each framework read a text in memory. Nothing here opens a socket.
using System.Buffers;
using System.Collections;
using System.Net.Http.Formatting;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Hangfire;
using Hangfire.Storage;
using MassTransit;
using MassTransit.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Protocol;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Azure.Cosmos;

public static class Wire
{
    public static object Post(Type neighbour, Action<IServiceCollection> add, Action<IEndpointRouteBuilder> map, string json)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        var seen = new Seen();
        builder.WebHost.UseTestServer();
        builder.Services.AddControllers(mvc => mvc.Filters.Add(seen)).ConfigureApplicationPartManager(parts =>
        {
            parts.FeatureProviders.Remove(parts.FeatureProviders.OfType<ControllerFeatureProvider>().Single());
            parts.FeatureProviders.Add(new ControllersBeside(neighbour));
        }).AddApplicationPart(neighbour.Assembly);
        add(builder.Services);
        using var app = builder.Build();
        app.MapControllers();
        map(app.MapGroup("").AddEndpointFilter(async (call, next) =>
        {
            var result = await next(call);
            seen.Arguments = call.HttpContext.Items["read"] ?? call.Arguments.Where(each => each?.GetType().Name != "Ledger").ToList();
            return result;
        }));
        app.Start();
        app.GetTestClient().PostAsync("/in", Content(json)).Result.EnsureSuccessStatusCode();
        return seen.Arguments;
    }

    public static object Frame(Action<IServiceCollection> add, Type hub, string json)
    {
        var services = new ServiceCollection().AddLogging();
        add(services);
        var protocol = services.BuildServiceProvider().GetServices<IHubProtocol>().Last();
        var bytes = new ReadOnlySequence<byte>([.. Encoding.UTF8.GetBytes(json), 0x1e]);
        protocol.TryParseMessage(ref bytes, new MethodsOf(hub), out var message);
        return message is InvocationBindingFailureMessage failure ? throw failure.BindingFailure.SourceException : ((InvocationMessage)message).Arguments;
    }

    public static object Format<T>(Action<System.Web.Http.HttpConfiguration> register, string json)
    {
        var config = new System.Web.Http.HttpConfiguration();
        register(config);
        var errors = new System.Web.Http.Validation.ModelStateFormatterLogger(new(), "");
        return config.Formatters.JsonFormatter.ReadFromStreamAsync(typeof(T), Bytes(json), Content(json), errors).Result;
    }

    public static HttpClient Replying(string json) => new(new Reply(json)) { BaseAddress = new("http://127.0.0.1") };

    public static object Consume<T>(Action<IInMemoryBusFactoryConfigurator> configure, string json) where T : class
    {
        Bus.Factory.CreateUsingInMemory(configure);
        var envelope = json.Contains("messageType") ? json : $$"""{ "messageType": ["{{MessageUrn.ForTypeString<T>()}}"], "message": {{json}} }""";
        var context = SystemTextJsonMessageSerializer.Instance.Deserialize(new StringMessageBody(envelope), EmptyHeaders.Instance);
        return context.TryGetMessage<T>(out var message) ? message : throw new InvalidDataException();
    }

    public static object Job<TJob, TArgument>(Action<IGlobalConfiguration> configure, string json)
    {
        configure(GlobalConfiguration.Configuration);
        var types = JsonSerializer.Serialize(new[] { typeof(int), typeof(TArgument) }.Select(type => type.AssemblyQualifiedName));
        var data = json.Contains("ParameterTypes")
            ? InvocationData.DeserializePayload(json)
            : new InvocationData(typeof(TJob).AssemblyQualifiedName, "Drive", types, JsonSerializer.Serialize(new[] { "7", json }));
        return data.DeserializeJob().Args;
    }

    // A client would reach for the network as it is made, so this takes the serializer that it would use.
    public static object Document<T>(CosmosClientOptions options, string json)
    {
        CosmosSerializer Internal(string name, params object[] args)
        {
            var made = typeof(CosmosSerializer).Assembly.GetType($"Microsoft.Azure.Cosmos.{name}")
                .GetConstructors(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public)
                .First(each => each.GetParameters().Count(parameter => !parameter.IsOptional) == args.Length);
            return (CosmosSerializer)made.Invoke([.. args, .. made.GetParameters().Skip(args.Length).Select(parameter => parameter.DefaultValue)]);
        }
        var serializer = options.Serializer
            ?? (options.UseSystemTextJsonSerializerWithOptions is { } given ? Internal("CosmosSystemTextJsonSerializer", given) : Internal("CosmosJsonDotNetSerializer"));
        return serializer.FromStream<T>(Bytes(json));
    }

    public static object Row<T>(Action<Marten.StoreOptions> configure, string json)
    {
        var store = new Marten.StoreOptions();
        configure(store);
        return store.Serializer().FromJson<T>(Bytes(json));
    }

    /// <summary>Prints, for each sample, the program's classes that are built and the strings that they hold.</summary>
    public static void Print(Func<string, object> read, IEnumerable<string> samples) => Console.WriteLine(JsonSerializer.Serialize(samples.Select(json =>
    {
        try
        {
            var values = ValuesIn(read(json)).ToList();
            return (object)new { builds = values.Where(each => each.GetType().Assembly == typeof(Wire).Assembly && each is not Enum).Select(each => each.GetType().Name), strings = values.OfType<string>() };
        }
        catch (Exception thrown) { return new { throws = thrown.GetBaseException().ToString() }; }
    })));

    static IEnumerable<object> ValuesIn(object value) => value switch
    {
        null => [],
        string or ValueType => [value],
        IEnumerable items => items.Cast<object>().SelectMany(ValuesIn),
        _ => value.GetType().GetProperties().SelectMany(property => ValuesIn(property.GetValue(value))).Prepend(value),
    };

    static MemoryStream Bytes(string json) => new(Encoding.UTF8.GetBytes(json));
    static StringContent Content(string json) => new(json, Encoding.UTF8, "application/json");

    class Seen : IActionFilter
    {
        public object Arguments;
        public void OnActionExecuting(ActionExecutingContext context) => Arguments = context.ActionArguments.Values;
        public void OnActionExecuted(ActionExecutedContext context) { }
    }

    class ControllersBeside(Type neighbour) : ControllerFeatureProvider
    {
        protected override bool IsController(TypeInfo type) => type.Namespace == neighbour.Namespace && base.IsController(type);
    }

    class MethodsOf(Type hub) : IInvocationBinder
    {
        public IReadOnlyList<Type> GetParameterTypes(string name) =>
            hub.GetMethod(name, BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase).GetParameters().Select(each => each.ParameterType).ToList();
        public Type GetReturnType(string id) => typeof(object);
        public Type GetStreamItemType(string id) => typeof(object);
    }

    class Reply(string json) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token) =>
            Task.FromResult(new HttpResponseMessage { Content = Content(json), RequestMessage = request });
    }
}
