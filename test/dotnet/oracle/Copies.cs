// DataContractJsonSerializer remembers a type for good, and finds some faults only on first use.
// So each document for a model is read into a copy of the model that no other has touched.
using System.Reflection;
using System.Runtime.Loader;

namespace Oracle;

sealed class Copies(byte[] image)
{
    /// <summary>The first is where a hint finds the assembly by its name.</summary>
    readonly List<Assembly> copies = [AssemblyLoadContext.Default.LoadFromStream(new MemoryStream(image))];
    readonly Dictionary<string, int> uses = [];

    public Assembly For(Request request)
    {
        if (request.Serializer != "datacontract") return copies[0];
        var index = uses[request.Model] = uses.GetValueOrDefault(request.Model, -1) + 1;
        if (index == copies.Count) copies.Add(new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image)));
        return copies[index];
    }
}
