// Sets each real serializer up as a map's options describe it.
using System.Runtime.Serialization.Json;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using ServiceStack.Text;
using Net = Newtonsoft.Json;
using Stj = System.Text.Json;

namespace Oracle;

static class Readers
{
    static readonly Dictionary<(Type, bool, string), DataContractJsonSerializer> DataContractCache = [];
    static readonly Dictionary<Options, Stj.JsonSerializerOptions> TextJsonCache = [];
    static readonly Dictionary<string, Net.Serialization.DefaultContractResolver> ResolverCache = [];

    public static object? Read(Request request, string text)
    {
        var root = TypeNames.Parse(request.Root);
        var graph = request.Serializer switch
        {
            "datacontract" => DataContract(root, request).ReadObject(new MemoryStream(Encoding.UTF8.GetBytes(text))),
            "newtonsoft" => Net.JsonConvert.DeserializeObject(text, root, Newtonsoft(request)),
            "system-text-json" => Stj.JsonSerializer.Deserialize(text, root, TextJson(request.Options)),
            _ => ServiceStack(root, request, text),
        };
        // Any program casts the result to the type that it asked for.
        return graph is null || root.IsInstanceOfType(graph) ? graph : throw new InvalidCastException($"{graph.GetType()} is no {root}.");
    }

    static DataContractJsonSerializer DataContract(Type root, Request request)
    {
        var isSimple = request.Options.SimpleDictionaries == true;
        return DataContractCache.GetOrAdd((root, isSimple, string.Join(';', request.KnownTypes)), () => new(root,
            new DataContractJsonSerializerSettings
            {
                KnownTypes = [.. request.KnownTypes.Select(TypeNames.Parse)],
                UseSimpleDictionaryFormat = isSimple,
            }));
    }

    static Net.JsonSerializerSettings Newtonsoft(Request request) => new()
    {
        TypeNameHandling = request.Options.TypeNames == false ? default : Net.TypeNameHandling.Auto,
        ConstructorHandling = request.Options.NonPublicConstructors == true ? Net.ConstructorHandling.AllowNonPublicDefaultConstructor : default,
        MetadataPropertyHandling = request.Options.HintAnywhere == true ? Net.MetadataPropertyHandling.ReadAhead : default,
        MissingMemberHandling = request.Options.UnknownMembers == "error" ? Net.MissingMemberHandling.Error : default,
        PreserveReferencesHandling = request.Options.PreserveReferences == true ? Net.PreserveReferencesHandling.All : default,
        MaxDepth = request.Options.MaxDepth ?? 64,
        ContractResolver = NewtonsoftResolver(request.Options.NamingPolicy),
        SerializationBinder = new Binder(request),
    };

    public static Net.Serialization.DefaultContractResolver NewtonsoftResolver(string? policy) =>
        ResolverCache.GetOrAdd(policy ?? "", () => new()
        {
            NamingStrategy = policy switch
            {
                "camelCase" => new Net.Serialization.CamelCaseNamingStrategy(),
                "snake_case" => new Net.Serialization.SnakeCaseNamingStrategy(),
                "kebab-case" => new Net.Serialization.KebabCaseNamingStrategy(),
                _ => null,
            },
        });

    public static Stj.JsonSerializerOptions TextJson(Options options) => TextJsonCache.GetOrAdd(options, () =>
    {
        var settings = new Stj.JsonSerializerOptions(options.Preset == "web" ? Stj.JsonSerializerDefaults.Web : default)
        {
            AllowOutOfOrderMetadataProperties = options.HintAnywhere == true,
            AllowTrailingCommas = options.TrailingCommas == true,
            ReadCommentHandling = options.Comments == true ? Stj.JsonCommentHandling.Skip : default,
            ReferenceHandler = options.PreserveReferences == true ? Stj.Serialization.ReferenceHandler.Preserve : null,
            UnmappedMemberHandling = options.UnknownMembers == "error" ? Stj.Serialization.JsonUnmappedMemberHandling.Disallow : default,
            RespectNullableAnnotations = options.RespectNullable == true,
            RespectRequiredConstructorParameters = options.RequiredParameters == true,
            IncludeFields = options.IncludeFields == true,
            MaxDepth = options.MaxDepth ?? 0,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(info =>
            {
                if (options.HintProperty is { } key && info.PolymorphismOptions is { TypeDiscriminatorPropertyName: "$type" } own)
                    own.TypeDiscriminatorPropertyName = key;
            }),
        };
        if (options.CaseInsensitive is { } ignoreCase) settings.PropertyNameCaseInsensitive = ignoreCase;
        if (options.NumbersFromStrings is { } quoted)
            settings.NumberHandling = quoted ? Stj.Serialization.JsonNumberHandling.AllowReadingFromString : default;
        if (options.EnumNames == true) settings.Converters.Add(new Stj.Serialization.JsonStringEnumConverter());
        settings.PropertyNamingPolicy = options.NamingPolicy switch
        {
            "camelCase" => Stj.JsonNamingPolicy.CamelCase,
            "snake_case" => Stj.JsonNamingPolicy.SnakeCaseLower,
            "SNAKE_CASE" => Stj.JsonNamingPolicy.SnakeCaseUpper,
            "kebab-case" => Stj.JsonNamingPolicy.KebabCaseLower,
            "KEBAB-CASE" => Stj.JsonNamingPolicy.KebabCaseUpper,
            _ => settings.PropertyNamingPolicy,
        };
        return settings;
    });

    static object? ServiceStack(Type root, Request request, string text)
    {
        var options = request.Options;
        JsConfig.TypeAttr = options.HintProperty ?? "__type";
        // A map cannot state the allow list, so the program is taken to allow what its documents name.
        JsConfig.AllowRuntimeType = _ => true;
        JsConfig.TypeFinder = name => Screen(ByShortName(request, name) ?? AssemblyUtils.FindType(name), request)!;
        JsConfig.TextCase = options.NamingPolicy switch
        {
            "camelCase" => TextCase.CamelCase,
            "snake_case" => TextCase.SnakeCase,
            _ => TextCase.Default,
        };
        return JsonSerializer.DeserializeFromString(text, root);
    }

    /// <summary>Whether the serializer would find a type under this .NET name, were it to read the hint.</summary>
    public static bool NamesType(Request request, string hint)
    {
        try
        {
            var usual = request.Serializer == "servicestack" ? AssemblyUtils.FindType(hint) : Type.GetType(hint);
            return (usual ?? ByShortName(request, hint)) is not null;
        }
        catch (Exception)
        {
            return false;
        }
    }

    /// <summary>A resolver that takes the names of the model's classes bare, or without their assembly.</summary>
    static Type? ByShortName(Request request, string name) => request.Options.ShortNames == true && name != ""
        ? TypeNames.TypesOf(request.Model).FirstOrDefault(type => type.Name == name) ?? (name.Split(']')[^1].Contains(',') ? null : TypeNames.Models.GetType(name))
        : null;

    /// <summary>An allow list of the model's classes. Enums, collections and the framework's types all pass.</summary>
    static Type? Screen(Type? type, Request request)
    {
        var isScreened = request.Options.KnownTypesOnly == true && type is { IsEnum: false } && type.Assembly == TypeNames.Models
            && !type.IsAssignableTo(typeof(System.Collections.IEnumerable));
        return !isScreened || request.KnownTypes.Contains(TypeNames.NameOf(type!)) ? type : null;
    }

    static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> cache, TKey key, Func<TValue> create) where TKey : notnull =>
        cache.TryGetValue(key, out var value) ? value : cache[key] = create();

    sealed class Binder(Request request) : Net.Serialization.ISerializationBinder
    {
        static readonly Net.Serialization.DefaultSerializationBinder Default = new();

        public Type BindToType(string? assembly, string name) =>
            Screen((assembly is null ? ByShortName(request, name) : null) ?? Default.BindToType(assembly, name), request)!;

        public void BindToName(Type type, out string? assembly, out string? name) => Default.BindToName(type, out assembly, out name);
    }
}
