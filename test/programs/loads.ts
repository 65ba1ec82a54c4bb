// Which file is read as what.
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

const FLEET = `${TEXT_JSON}
[JsonDerivedType(typeof(Ferry), "ferry"), JsonDerivedType(typeof(Tug), "tug")]
public abstract class Vessel { public string Name { get; set; } }
public class Ferry : Vessel { public int Seats { get; set; } }
public class Tug : Vessel { public int Pull { get; set; } }
[JsonDerivedType(typeof(ToyTug), "tug")] public abstract class Toy { }
public class ToyTug : Toy { public int Pull { get; set; } }`;
const TUG = '{ "$type": "tug", "Pull": 4 }';

export const LOADS: SmallProgram[] = [
  {
    name: 'a file that fits nothing is still bound by its path',
    code: `${FLEET} static class Program {
      public static object Bad() { using var stream = File.OpenRead("port/bad.json"); return JsonSerializer.Deserialize<Vessel>(stream); } }`,
    files: { 'port/bad.json': ['{ "$type": "raft", "Logs": 9 }', { throws: '/$type' }] },
  },
  {
    name: 'a generic store says which of two fitting families reads a file',
    code: `${FLEET}
      class Store<T>(string folder) { public T Get(string name) => JsonSerializer.Deserialize<T>(File.ReadAllText(Path.Join(folder, name + ".json"))); }
      static class Program {
        public static object Real() => new Store<Vessel>("port").Get("real");
        public static object Small() => new Store<Toy>("bath").Get("small"); }`,
    files: { 'port/real.json': [TUG, { builds: 'Tug' }], 'bath/small.json': [TUG, { builds: 'ToyTug' }] },
  },
  {
    name: 'every file of a folder is bound, with or without a hint',
    code: `${FLEET} static class Program {
      static IEnumerable<Vessel> All() => Directory.EnumerateFiles("port", "*.json").OrderDescending().Select(File.ReadAllText).Select(text => JsonSerializer.Deserialize<Vessel>(text));
      public static object Sound() => All().First();
      public static object Bare() => All().ToList(); }`,
    files: { 'port/sound.json': [TUG, { builds: 'Tug' }], 'port/bare.json': ['{ "Pull": 4 }', { throws: '' }] },
  },
  {
    name: 'a table of folders gives the root as a Type',
    code: `${FLEET} static class Program {
      static readonly Dictionary<string, Type> Roots = new() { ["port"] = typeof(Vessel), ["bath"] = typeof(Toy) };
      static object Read(string folder, string file) => JsonSerializer.Deserialize(File.ReadAllText(Path.Combine(folder, file)), Roots[folder]);
      public static object Real() => Read("port", "real.json");
      public static object Small() => Read("bath", "small.json"); }`,
    files: { 'port/real.json': [TUG, { builds: 'Tug' }], 'bath/small.json': [TUG, { builds: 'ToyTug' }] },
  },
  {
    name: 'the root is neither narrowed to the first items nor widened to fit a stray',
    code: `${JSON_NET} namespace Yard { public abstract class Part { } public abstract class Bolt : Part { } public class Hex : Bolt { } public class Nail : Part { }
      static class Program {
        static T[] Read<T>(string path) => JsonConvert.DeserializeObject<T[]>(File.ReadAllText(path), new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Objects });
        public static object Parts() => Read<Part>("parts.json");
        public static object Bolts() => Read<Bolt>("bolts.json"); } }`,
    files: {
      'parts.json': ['[{ "$type": "Yard.Hex, App" }, { "$type": "Yard.Nail, App" }]', { builds: 'Hex Nail' }],
      'bolts.json': ['[{ "$type": "Yard.Hex, App" }, { "$type": "Yard.Nail, App" }]', { throws: '/1/$type' }],
    },
  },
  {
    name: 'a generic root is closed at the call',
    code: `${FLEET} public record Page<T>(int Number, T[] Rows);
      static class Program { public static object First() { Page<Vessel> page = Parse<Page<Vessel>>(new StreamReader("first.json")); return page; }
        static T Parse<T>(TextReader reader) => JsonSerializer.Deserialize<T>(reader.ReadToEnd()); }`,
    files: { 'first.json': [`{ "Number": 1, "Rows": [${TUG}] }`, { builds: 'Page Tug' }] },
  },
  {
    name: 'a member called Type that nothing chooses by is no tag',
    code: `${JSON_NET} public enum Cargo { Ferry, Tug } public class Ferry { } public class Tug { }
      public class Row { public Cargo Type; public int Seats; public int Pull; }
      static class Program { public static object Rows() => JArray.Parse(File.ReadAllText("rows.json")).ToObject<List<Row>>(); }`,
    files: { 'rows.json': ['[{ "Type": "Ferry", "Seats": 2 }, { "Type": "Tug", "Pull": 1 }]', { builds: 'Row Row' }] },
  },
  {
    name: 'a file that is only parsed, or never read, gets no class and no report',
    code: `${FLEET} static class Program {
      public static object Real() => JsonSerializer.Deserialize<Vessel>(File.ReadAllText("port/real.json"));
      public static object Raw() => JsonDocument.Parse(File.ReadAllText("notes/raw.json")).RootElement.GetArrayLength(); }`,
    files: {
      'port/real.json': [TUG, { builds: 'Tug' }],
      'notes/raw.json': ['[{ "type": "a", "x": 1 }, { "type": { "of": "b" } }]', { ignored: true }],
      'build/tool.json': ['{ "type": "Ferry", "flags": ["-O"] }', { ignored: true }],
    },
  },
];
