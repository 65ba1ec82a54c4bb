// `compile` builds the assemblies that its input lists. `describe` prints what System.Reflection.Metadata reads in some.
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

if (args[0] == "describe")
{
    Describer.Print(args[1..]);
    return;
}

var platform = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
    .Where(path => Path.GetFileName(path) is not ("Tool.dll" or "Samples.dll"))
    .Select(path => MetadataReference.CreateFromFile(path)).ToList();
foreach (var job in JsonSerializer.Deserialize<Job[]>(Console.In.ReadToEnd(), JsonSerializerOptions.Web)!)
{
    var parsing = new CSharpParseOptions(documentationMode: DocumentationMode.Parse);
    var level = job.IsDebug ? OptimizationLevel.Debug : OptimizationLevel.Release;
    var compilation = CSharpCompilation.Create(
        Path.GetFileNameWithoutExtension(job.Path),
        job.Sources.Select(source => CSharpSyntaxTree.ParseText(source, parsing)),
        [.. platform, .. job.References.Select(path => MetadataReference.CreateFromFile(path))],
        new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: level, deterministic: true, allowUnsafe: true));
    using var image = File.Create(job.Path);
    using var comments = job.HasComments ? File.Create(Path.ChangeExtension(job.Path, ".xml")) : null;
    var errors = compilation.Emit(image, xmlDocumentationStream: comments).Diagnostics
        .Where(each => each.Severity == DiagnosticSeverity.Error).ToList();
    if (errors.Count > 0) throw new InvalidOperationException(string.Join('\n', errors.Take(12)));
}

record Job(string Path, string[] Sources, string[] References, bool IsDebug, bool HasComments);
