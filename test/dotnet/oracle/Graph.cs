// Prints an object graph, so that two can be compared and a person can read one.
using System.Collections;
using System.Globalization;
using Newtonsoft.Json.Linq;

namespace Oracle;

static class Graph
{
    public static string Print(object? value) => Print(value, new HashSet<object>(ReferenceEqualityComparer.Instance));

    /// <summary>Whether a member could hold this without anything having been read into it.</summary>
    public static bool IsBlank(object? value) =>
        value is null or ICollection { Count: 0 } || (value is ValueType && value.Equals(Activator.CreateInstance(value.GetType())));

    static string Print(object? value, HashSet<object> seen) => value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        DateTime or DateTimeOffset or TimeOnly => ((IFormattable)value).ToString("o", CultureInfo.InvariantCulture),
        JToken token => $"{token.GetType().Name}{token.ToString(Newtonsoft.Json.Formatting.None)}",
        not ValueType when !seen.Add(value) => "(seen)",
        IDictionary pairs => $"{{{string.Join(", ", pairs.Keys.Cast<object>().Select(key => $"{key}: {Print(pairs[key], seen)}"))}}}",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(item => Print(item, seen)))}]",
        not Enum when value.GetType().Assembly == TypeNames.Models => $"{value.GetType().Name}({PrintMembers(value, seen)})",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    static string PrintMembers(object owner, HashSet<object> seen) => string.Join(", ",
        from member in Members.Of(owner.GetType())
        let value = member.ValueIn(owner)
        where value is not null
        select $"{member.Name}: {Print(value, seen)}");
}
