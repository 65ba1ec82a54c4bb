// Loads each document on standard input with the real serializer, and prints what it built, written out again.
using System;
using System.IO;
using System.Runtime.Serialization.Json;
using System.Text;
using Newtonsoft.Json;
using TextJson = System.Text.Json.JsonSerializer;

while (Console.ReadLine() is { } line)
{
    var request = TextJson.Deserialize<string[]>(line);
    try
    {
        var (value, write) = Read(request[0], Type.GetType(request[1], throwOnError: true), request[2]);
        var built = (value is Array items ? items.GetValue(0) : value).GetType().FullName;
        Console.WriteLine(TextJson.Serialize(new { built, written = Try(write) }));
    }
    catch (Exception error)
    {
        Console.WriteLine(TextJson.Serialize(new { throws = error.Message }));
    }
}

// A class can be readable and yet not writable.
static string Try(Func<string> write)
{
    try { return write(); }
    catch (Exception) { return null; }
}

static (object, Func<string>) Read(string serializer, Type root, string json)
{
    if (serializer == "system-text-json")
    {
        var value = TextJson.Deserialize(json, root);
        return (value, () => TextJson.Serialize(value, root));
    }
    if (serializer == "newtonsoft")
    {
        var settings = new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto };
        var value = JsonConvert.DeserializeObject(json, root, settings);
        return (value, () => JsonConvert.SerializeObject(value, root, settings));
    }
    var contracts = new DataContractJsonSerializer(root);
    var read = contracts.ReadObject(new MemoryStream(Encoding.UTF8.GetBytes(json)));
    return (read, () =>
    {
        var output = new MemoryStream();
        contracts.WriteObject(output, read);
        return Encoding.UTF8.GetString(output.ToArray());
    });
}
