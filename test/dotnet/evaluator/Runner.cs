// Compiles each program on standard input in memory, calls its static methods, and prints what they give or throw.
using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
    .Where(path => Path.GetFileName(path) != "Runner.dll")
    .Select(path => MetadataReference.CreateFromFile(path))
    .ToList();
var generators = Assembly.LoadFile(Path.Combine(AppContext.BaseDirectory, "generators/Json.dll")).GetTypes()
    .Where(type => type.IsAssignableTo(typeof(IIncrementalGenerator)))
    .Select(type => (IIncrementalGenerator)Activator.CreateInstance(type))
    .ToArray();
var home = Directory.CreateTempSubdirectory("known-types-runner-");
for (var count = 0; Console.ReadLine() is { } line; count++)
{
    var request = JsonSerializer.Deserialize<Request>(line, JsonSerializerOptions.Web);
    Directory.SetCurrentDirectory(home.CreateSubdirectory($"{count}").FullName);
    foreach (var (name, text) in request.Files)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(name)));
        File.WriteAllText(name, text);
    }
    var program = Compile(request).GetTypes().Single(type => type.Name == "Program");
    // A type that is looked up by name, as a TypeConverter is, must be found as it is in a program of its own.
    using var lookups = AssemblyLoadContext.EnterContextualReflection(program.Assembly);
    Console.WriteLine(JsonSerializer.Serialize(request.Calls.Select(call => Outcome(program, call))));
}
Directory.SetCurrentDirectory(home.Parent.FullName);
home.Delete(recursive: true);

Assembly Compile(Request request)
{
    var trees = request.Files.Where(file => file.Key.EndsWith(".cs")).Select(file => CSharpSyntaxTree.ParseText(file.Value)).ToList();
    for (var round = 0; ; round++)
    {
        var image = new MemoryStream();
        Compilation compilation = CSharpCompilation.Create(request.Assembly ?? "App", trees, references, new(OutputKind.DynamicallyLinkedLibrary));
        if (request.Files.Values.Any(text => text.Contains("JsonSerializerContext")))
            CSharpGeneratorDriver.Create(generators).RunGeneratorsAndUpdateCompilation(compilation, out compilation, out _);
        var result = compilation.Emit(image);
        if (result.Success) return new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image.ToArray()));
        var errors = result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).ToList();
        if (!request.DropsBadLines || round > 3) throw new InvalidOperationException($"{string.Join('\n', errors.Take(5))}\n{errors[0].Location.SourceTree}");
        var bad = errors.Select(error => error.Location.GetLineSpan().StartLinePosition.Line).ToHashSet();
        trees = [CSharpSyntaxTree.ParseText(string.Join('\n', trees.Single().ToString().Split('\n').Where((_, index) => !bad.Contains(index))))];
    }
}

static object Outcome(Type program, Call call)
{
    if (program.GetMethod(call.Method) is not { } method) return null;
    var args = method.GetParameters().Select((parameter, index) => call.Args[index].Deserialize(parameter.ParameterType));
    try
    {
        return new { gives = Describe(method.Invoke(null, args.ToArray()), program.Assembly) };
    }
    catch (TargetInvocationException error)
    {
        return new { throws = error.InnerException.GetType().Name };
    }
}

static object Describe(object value, Assembly own) => value switch
{
    null => "null",
    char letter => $"Char {(int)letter}",
    // Half a surrogate pair would not survive as JSON.
    string text => $"String {string.Concat(text.Select(each => each is < ' ' or > '~' ? $"<{(int)each}>" : $"{each}"))}",
    Enum => $"{value.GetType().Name} {value:D}",
    IConvertible => $"{value.GetType().Name} {value}",
    ITuple tuple => Enumerable.Range(0, tuple.Length).Select(index => Describe(tuple[index], own)).ToList(),
    IDictionary table => Describe(table.Values, own),
    IEnumerable items when value is not Newtonsoft.Json.Linq.JToken => items.Cast<object>().Select(item => Describe(item, own)).ToList(),
    _ when value.GetType().Assembly == own => new { type = value.GetType().Name, members = Describe(MembersOf(value), own) },
    _ => value.GetType().Name,
};

static IEnumerable<object> MembersOf(object value) =>
    value.GetType().GetFields().Select(field => field.GetValue(value))
        .Concat(value.GetType().GetProperties().Select(property => property.GetValue(value)));

record Call(string Method, JsonElement[] Args);

record Request(Dictionary<string, string> Files, Call[] Calls, string Assembly, bool DropsBadLines);
