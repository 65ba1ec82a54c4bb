// Answers one JSON line for each JSON line that it reads: what a real serializer makes of a document.
using System.Text.Json;
using System.Text.Json.Serialization;
using Oracle;

var wire = new JsonSerializerOptions(JsonSerializerDefaults.Web)
{
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    MaxDepth = 1000,
};
using var output = new StreamWriter(Console.OpenStandardOutput());
// Given an assembly's name, the first line holds the sources of the models.
if (args is [var assembly]) TypeNames.Use(Compiler.Load(assembly, JsonSerializer.Deserialize<string[]>(Console.ReadLine()!)!));
while (Console.ReadLine() is { } line)
{
    var request = JsonSerializer.Deserialize<Request>(line, wire)!;
    object answer = request.Describe is { } types ? Describer.Describe(types, request) : Inspector.Judge(request);
    output.WriteLine(JsonSerializer.Serialize(answer, wire));
}
