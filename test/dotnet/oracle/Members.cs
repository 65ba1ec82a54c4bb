// Finds a class's fields and properties by reflection alone, whichever of them a serializer would read.
using System.Reflection;
using System.Runtime.Serialization;

namespace Oracle;

static class Members
{
    const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    static readonly Dictionary<Type, ILookup<string, MemberInfo>> ByKey = [];

    /// <summary>The most derived come first.</summary>
    public static IEnumerable<MemberInfo> Of(Type? type) => type?.Assembly != TypeNames.Models
        ? []
        : type.GetProperties(Own).Where(property => property.Name != "EqualityContract" && property.GetIndexParameters() is [])
            .Concat<MemberInfo>(type.GetFields(Own).Where(field => !field.Name.StartsWith('<')))
            .Concat(Of(type.BaseType));

    /// <summary>Every member that a key could be meant for, under any attribute, case or naming policy.</summary>
    public static IEnumerable<MemberInfo> MeantBy(Type type, string key)
    {
        if (!ByKey.TryGetValue(type, out var lookup))
        {
            ByKey[type] = lookup = Of(type)
                .SelectMany(member => NamesOf(member).OfType<string>().Select(Fold).Distinct().Select(name => (name, member)))
                .ToLookup(pair => pair.name, pair => pair.member);
        }
        return lookup[Fold(key)];
    }

    public static Type TypeOf(this MemberInfo member) => (member as PropertyInfo)?.PropertyType ?? ((FieldInfo)member).FieldType;

    public static object? ValueIn(this MemberInfo member, object owner) =>
        member is PropertyInfo property ? property.GetValue(owner) : ((FieldInfo)member).GetValue(owner);

    public static bool Has<T>(this MemberInfo member) where T : Attribute => member.IsDefined(typeof(T), false);

    public static bool IsExtensionData(this MemberInfo member) =>
        member.Has<Newtonsoft.Json.JsonExtensionDataAttribute>() || member.Has<System.Text.Json.Serialization.JsonExtensionDataAttribute>();

    static string?[] NamesOf(MemberInfo member) =>
    [
        member.Name,
        $"<{member.Name}>k__BackingField",
        member.GetCustomAttribute<DataMemberAttribute>()?.Name,
        member.GetCustomAttribute<Newtonsoft.Json.JsonPropertyAttribute>()?.PropertyName,
        member.GetCustomAttribute<System.Text.Json.Serialization.JsonPropertyNameAttribute>()?.Name,
    ];

    static string Fold(string name) => name.Replace("_", "").Replace("-", "").ToLowerInvariant();
}
