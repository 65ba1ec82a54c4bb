// Compiles generated classes in memory, so that a batch of models costs one build.
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Oracle;

static class Compiler
{
    /// <summary>Code that does not compile ends the run.</summary>
    public static byte[] Compile(string name, string[] sources)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is not ("Oracle.dll" or "Samples.dll") && !path.Contains("ServiceStack"))
            .Select(path => MetadataReference.CreateFromFile(path));
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source));
        var image = new MemoryStream();
        var result = CSharpCompilation.Create(name, trees, references, new(OutputKind.DynamicallyLinkedLibrary)).Emit(image);
        var errors = result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).Take(12).Select(error =>
            $"{error.GetMessage()}\n    {error.Location.SourceTree?.GetText().Lines[error.Location.GetLineSpan().StartLinePosition.Line]}");
        if (!result.Success) throw new InvalidOperationException($"The generated classes do not compile:\n{string.Join('\n', errors)}");
        return image.ToArray();
    }
}
