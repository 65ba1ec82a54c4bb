// The part of a game that loads its content: helpers, a registry and a converter for each kind, and a folder of files.
import { each, type Files } from '../growth/hierarchies';

export const KINDS = 20;
export const FILES_OF_A_KIND = 20;
const SUBTYPES = 12;

const USINGS = `using System; using System.Collections.Generic; using System.IO; using System.Linq;
using Newtonsoft.Json; using Newtonsoft.Json.Linq;
namespace Game;
`;

const HELPERS = `${USINGS}
public static class Assets
{
    public static string Root => Path.Combine(AppContext.BaseDirectory, "content");
    static readonly JsonSerializerSettings Settings = new()
    {
        Converters = { ${each(KINDS, (kind) => `new Kind${kind}Converter()`).join(', ')} },
    };

    public static List<T> ReadAll<T>(string folder) =>
        Directory.GetFiles(Path.Combine(Root, folder), "*.json").Select(path => Read<T>(path)).ToList();

    static T Read<T>(string path) => Parse<T>(File.ReadAllText(path));
    static T Parse<T>(string text) => JsonConvert.DeserializeObject<T>(text, Settings);
}`;

/** Half of the registries are filled by calls, and half by a scan of the assembly. */
function kindFile(kind: number) {
  const name = `Kind${kind}`;
  const filling =
    kind % 2 === 0
      ? each(SUBTYPES, (at) => `Register<${name}Part${at}>("${name}Part${at}");`).join('\n        ')
      : `foreach (var type in typeof(${name}).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(${name})))) Types[type.Name] = type;`;
  return `${USINGS}
public class ${name}Entry { public string Id { get; set; } public List<${name}> Parts { get; set; } }
public abstract class ${name} { public int Weight { get; set; } }
${each(SUBTYPES, (at) => `public class ${name}Part${at} : ${name} { public int Value${at} { get; set; } }`).join('\n')}

public static class ${name}Library
{
    public static readonly Dictionary<string, Type> Types = new();
    static ${name}Library()
    {
        ${filling}
    }
    static void Register<T>(string tag) => Types[tag] = typeof(T);
    public static List<${name}Entry> Load() => Assets.ReadAll<${name}Entry>("kind${kind}");
}

public class ${name}Converter : JsonConverter
{
    public override bool CanConvert(Type type) => type == typeof(${name});
    public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer)
    {
        var json = JObject.Load(reader);
        return json.ToObject(${name}Library.Types[(string)json["part"]], serializer);
    }
    public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) => throw new NotSupportedException();
}`;
}

function dataFile(kind: number, file: number) {
  const part = (at: number) => ({ part: `Kind${kind}Part${at}`, Weight: file, [`Value${at}`]: at });
  return JSON.stringify({ Id: `entry${file}`, Parts: each(8, (at) => part((file + at) % SUBTYPES)) }, undefined, 2);
}

export function content(): Files {
  return Object.fromEntries([
    ['src/Content/Assets.cs', HELPERS],
    ...each(KINDS, (kind) => [`src/Content/Kind${kind}.cs`, kindFile(kind)]),
    ...each(KINDS, (kind) =>
      each(FILES_OF_A_KIND, (file) => [`content/kind${kind}/entry${file}.json`, dataFile(kind, file)]),
    ).flat(),
  ]);
}
