// Tells the generator what the classes look like, from reflection and the serializers' own contracts.
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using JsonSubTypes;
using ServiceStack;

namespace Oracle;

record Shape(string Kind, string ClrName, string FullClrName, string ShortName, string? Contract)
{
    public bool Abstract { get; init; }
    public bool IsValueType { get; init; }
    /// <summary>The element of a list, the value of a dictionary, or the type under a `?`.</summary>
    public string? Inner { get; init; }
    public string? Key { get; init; }
    public Dictionary<string, long>? Values { get; init; }
    public ShapeMember[]? Members { get; init; }
    /// <summary>The described classes that may stand in its place.</summary>
    public string[]? Subtypes { get; set; }
    public Registration[]? Registered { get; init; }
    public string? Discriminator { get; init; }
    public string? Fallback { get; init; }
}

record ShapeMember(string Name, string CodeName, string Type, bool IsRead);

record Registration(string Type, object? Tag = null, string? When = null);

static class Describer
{
    public static Dictionary<string, Shape> Describe(string[] names, Request request)
    {
        var shapes = new Dictionary<Type, Shape>();
        var declared = TypeNames.TypesOf(request.Model).Where(type => !type.ContainsGenericParameters);
        var pending = new Queue<Type>(names.Select(TypeNames.Parse).Concat(declared));
        string Reach(Type type)
        {
            pending.Enqueue(type);
            return TypeNames.NameOf(type);
        }
        while (pending.TryDequeue(out var type))
            if (!shapes.ContainsKey(type)) shapes[type] = ShapeOf(type, request, Reach);
        var classes = shapes.Where(pair => pair.Value.Kind == "class").Select(pair => pair.Key).ToList();
        foreach (var (type, shape) in shapes) shape.Subtypes = [.. classes.Where(type.IsAssignableFrom).Select(TypeNames.NameOf)];
        return shapes.ToDictionary(pair => TypeNames.NameOf(pair.Key), pair => pair.Value);
    }

    static Shape ShapeOf(Type type, Request request, Func<Type, string> reach)
    {
        var shape = new Shape("primitive", ClrName(type), type.AssemblyQualifiedName!, type.Name, ContractOf(type, request));
        if (Nullable.GetUnderlyingType(type) is { } inner) return shape with { Kind = "nullable", Inner = reach(inner) };
        if (type == typeof(object)) return shape with { Kind = "object" };
        if (type.IsEnum) return shape with { Kind = "enum", Values = Enum.GetValues(type).Cast<Enum>().ToDictionary(each => $"{each}", Convert.ToInt64) };
        if (type == typeof(string) || type == typeof(byte[])) return shape;
        if (ArgumentsAs(type, typeof(IDictionary<,>)) is [var key, var value]) return shape with { Kind = "dictionary", Key = reach(key), Inner = reach(value) };
        if (ArgumentsAs(type, typeof(IEnumerable<>)) is [var element]) return shape with { Kind = "list", Inner = reach(element) };
        if (type.Assembly != TypeNames.Models) return shape;
        var members = Members.Of(type).Where(member => !member.IsExtensionData()).DistinctBy(member => member.Name).Reverse();
        var fallback = type.GetCustomAttribute<JsonSubtypes.FallBackSubTypeAttribute>(false)?.SubType
            ?? (type.GetCustomAttribute<JsonPolymorphicAttribute>(false)?.IgnoreUnrecognizedTypeDiscriminators == true ? type : null);
        return shape with
        {
            Kind = "class",
            Abstract = type.IsAbstract,
            IsValueType = type.IsValueType,
            Members = [.. members.Select(member => MemberOf(type, member, request, reach))],
            Registered = [.. Registrations(type, reach)],
            Discriminator = type.GetCustomAttribute<JsonPolymorphicAttribute>(false)?.TypeDiscriminatorPropertyName
                ?? type.GetCustomAttribute<Newtonsoft.Json.JsonConverterAttribute>(false)?.ConverterParameters?.FirstOrDefault() as string,
            Fallback = fallback is null ? null : reach(fallback),
        };
    }

    static IEnumerable<Registration> Registrations(Type type, Func<Type, string> reach) =>
        type.GetCustomAttributes(false).Select(attribute => attribute switch
        {
            KnownTypeAttribute known => new Registration(reach(known.Type!)),
            JsonDerivedTypeAttribute derived => new Registration(reach(derived.DerivedType), derived.TypeDiscriminator),
            JsonSubtypes.KnownSubTypeAttribute tagged => new Registration(reach(tagged.SubType), tagged.AssociatedValue),
            JsonSubtypes.KnownSubTypeWithPropertyAttribute present => new Registration(reach(present.SubType), When: present.PropertyName),
            _ => null,
        }).OfType<Registration>();

    static ShapeMember MemberOf(Type owner, MemberInfo member, Request request, Func<Type, string> reach)
    {
        var isSettable = member is PropertyInfo { SetMethod.IsPublic: true } or FieldInfo { IsPublic: true, IsInitOnly: false };
        var described = new ShapeMember(member.Name, member.Name, reach(member.TypeOf()), false);
        if (request.Serializer == "newtonsoft")
        {
            var contract = Readers.NewtonsoftResolver(request.Options.NamingPolicy).ResolveContract(owner) as Newtonsoft.Json.Serialization.JsonObjectContract;
            var property = contract?.Properties.FirstOrDefault(each => each.UnderlyingName == member.Name);
            if (property is null) return described;
            var isParameter = contract!.CreatorParameters.GetClosestMatchProperty(property.PropertyName!) is not null;
            return described with { Name = property.PropertyName!, IsRead = !property.Ignored && (property.Writable || isParameter || IsCollection(member)) };
        }
        if (request.Serializer == "system-text-json")
        {
            var property = Readers.TextJson(request.Options).GetTypeInfo(owner).Properties.FirstOrDefault(each => (each.AttributeProvider as MemberInfo)?.Name == member.Name);
            return property is null ? described : described with { Name = property.Name, IsRead = property.Set is not null || property.AssociatedParameter is not null };
        }
        if (request.Serializer == "servicestack" && request.Options.NamingPolicy is { } policy)
            described = described with { Name = policy == "camelCase" ? member.Name.ToCamelCase() : member.Name.ToLowercaseUnderscore() };
        if (member.DeclaringType!.Has<DataContractAttribute>())
            return member.GetCustomAttribute<DataMemberAttribute>() is { } data ? described with { Name = data.Name ?? described.Name, IsRead = true } : described;
        // ServiceStack reads neither a Version nor a struct of the program's own.
        var isBeyondIt = member.TypeOf() == typeof(Version) || member.TypeOf() == typeof(Studio.Level);
        if (request.Serializer == "servicestack") return described with { IsRead = member is PropertyInfo { CanWrite: true } && !isBeyondIt };
        if (!member.DeclaringType!.Has<SerializableAttribute>())
            return described with { IsRead = (isSettable || IsCollection(member)) && !member.Has<IgnoreDataMemberAttribute>() };
        return described with { Name = member is FieldInfo ? member.Name : $"<{member.Name}>k__BackingField", IsRead = !member.Has<NonSerializedAttribute>() };
    }

    static bool IsCollection(MemberInfo member) => typeof(System.Collections.IList).IsAssignableFrom(member.TypeOf());

    static Type[]? ArgumentsAs(Type type, Type definition) => type.GetInterfaces().Prepend(type)
        .FirstOrDefault(each => each.IsGenericType && each.GetGenericTypeDefinition() == definition)?.GetGenericArguments();

    /// <summary>The assembly-qualified name without versions, as Json.NET and ServiceStack write it.</summary>
    static string ClrName(Type type) => System.Text.RegularExpressions.Regex.Replace(type.AssemblyQualifiedName!, @", (Version|Culture|PublicKeyToken)=[^,\]]+", "");

    static string? ContractOf(Type type, Request request)
    {
        if (request.Serializer != "datacontract") return null;
        var name = new XsdDataContractExporter().GetSchemaTypeName(type);
        return $"{name.Name}:{name.Namespace}";
    }
}
