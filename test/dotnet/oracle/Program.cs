// Answers one JSON line for each JSON line that it reads: what a real serializer makes of a document.
using System.Text.Json;
using System.Text.Json.Serialization;
using Oracle;

var wire = new JsonSerializerOptions(JsonSerializerDefaults.Web)
{
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    MaxDepth = 1000,
};
using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = args.Length > 0 };
// Given an assembly's name, the first line holds the sources of the models.
var copies = args is [var assembly] ? new Copies(Compiler.Compile(assembly, JsonSerializer.Deserialize<string[]>(Console.ReadLine()!)!)) : null;
while (Console.ReadLine() is { } line)
{
    var request = JsonSerializer.Deserialize<Request>(line, wire)!;
    if (copies is not null) TypeNames.Use(copies.For(request));
    object answer = request.Describe is { } types ? Describer.Describe(types, request) : Inspector.Judge(request);
    output.WriteLine(JsonSerializer.Serialize(answer, wire));
}
