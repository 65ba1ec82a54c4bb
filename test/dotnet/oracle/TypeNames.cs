// Converts between runtime types and their names as C# spells them: `List<Farm.Bin<int>>`.
using System.Collections.ObjectModel;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Oracle;

static partial class TypeNames
{
    public static Assembly Models { get; private set; } = typeof(Farm.Gear).Assembly;
    static Type[] ModelTypes = [.. Models.GetTypes().Where(type => type.IsPublic || type.IsNestedPublic)];

    static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(string)] = "string", [typeof(char)] = "char", [typeof(bool)] = "bool", [typeof(object)] = "object",
        [typeof(byte)] = "byte", [typeof(sbyte)] = "sbyte", [typeof(short)] = "short", [typeof(ushort)] = "ushort",
        [typeof(int)] = "int", [typeof(uint)] = "uint", [typeof(long)] = "long", [typeof(ulong)] = "ulong",
        [typeof(float)] = "float", [typeof(double)] = "double", [typeof(decimal)] = "decimal",
    };

    static readonly Type[] Framework =
    [
        typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan), typeof(Guid),
        typeof(Uri), typeof(Version), typeof(List<>), typeof(IList<>), typeof(IEnumerable<>), typeof(ICollection<>),
        typeof(IReadOnlyList<>), typeof(HashSet<>), typeof(Collection<>), typeof(Dictionary<,>), typeof(IDictionary<,>),
    ];

    static Dictionary<string, Type> ByName = IndexByName();

    static readonly Dictionary<Assembly, Dictionary<string, Type>> Indexes = [];

    public static void Use(Assembly models)
    {
        if (models == Models) return;
        Models = models;
        ModelTypes = [.. models.GetTypes().Where(type => !type.IsNested && !type.Name.StartsWith('<'))];
        ByName = Indexes.TryGetValue(models, out var known) ? known : Indexes[models] = IndexByName();
    }

    static Dictionary<string, Type> IndexByName() => Keywords.Keys.Concat(Framework).Concat(ModelTypes).ToDictionary(Stem);

    public static IEnumerable<Type> TypesOf(string model) => ModelTypes.Where(type => type.Namespace!.Split('.')[0] == model);

    public static string NameOf(Type type)
    {
        if (type.IsArray) return $"{NameOf(type.GetElementType()!)}[]";
        if (Nullable.GetUnderlyingType(type) is { } inner) return $"{NameOf(inner)}?";
        if (!type.IsGenericType) return Stem(type);
        return $"{Stem(type.GetGenericTypeDefinition())}<{string.Join(", ", type.GetGenericArguments().Select(NameOf))}>";
    }

    public static Type Parse(string name) => Parse(new Queue<string>(Token().Matches(name).Select(match => match.Value)));

    static Type Parse(Queue<string> tokens)
    {
        var type = ByName[tokens.Dequeue()];
        if (type.IsGenericTypeDefinition)
        {
            var arguments = new List<Type>();
            while (tokens.Dequeue() != ">") arguments.Add(Parse(tokens));
            type = type.MakeGenericType([.. arguments]);
        }
        while (tokens.TryPeek(out var next) && next is "[]" or "?")
            type = tokens.Dequeue() == "?" ? typeof(Nullable<>).MakeGenericType(type) : type.MakeArrayType();
        return type;
    }

    static string Stem(Type type) =>
        Keywords.GetValueOrDefault(type) ?? Arity().Replace(type.Assembly == Models ? type.FullName! : type.Name, "");

    [GeneratedRegex(@"[\w.+]+|\[\]|[<>,?]")]
    private static partial Regex Token();

    [GeneratedRegex(@"`\d+")]
    private static partial Regex Arity();
}
