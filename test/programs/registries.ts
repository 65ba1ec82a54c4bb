// Tables that the program fills, for its own code or for a library to choose from.
import { jsonNetConverter, PLANTS, reading, tagged, textJsonConverter } from './families';
import { CONTRACTS, JSON_NET, TEXT_JSON, type SmallProgram } from './program';

export const modifier = (body: string, members = '') => `${TEXT_JSON}${PLANTS}
${reading(
  'JsonSerializer.Deserialize<Plant[]>(text, new JsonSerializerOptions { TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(Extend) })',
  `${members}
  static void Extend(JsonTypeInfo info) {
    if (info.Type != typeof(Plant)) return;
    ${body}
  }`,
)}`;

export const builder = (body: string) => `using JsonSubTypes;\n${JSON_NET}${PLANTS}
public enum Sort { Leafy, Soft, Tall }
${reading('JsonConvert.DeserializeObject<Plant[]>(text, Build())', `static JsonConverter Build() {\n    ${body}\n  }`)}`;

export const registering = (calls: string) =>
  textJsonConverter(
    'return (Plant)json.Deserialize(Known.TryGetValue(json.GetProperty("is").GetString(), out var found) ? found : throw new JsonException());',
    `static readonly Dictionary<string, Type> Known = new();
  public static void Learn<T>(string tag) where T : Plant, new() => Known[tag] = typeof(T);`,
    `static Program() {\n    ${calls}\n  }`,
  );

export const REGISTRIES: SmallProgram[] = [
  {
    name: 'calls in a static constructor elsewhere',
    code: registering('PlantReader.Learn<Fern>("fern"); PlantReader.Learn<Moss>(nameof(Moss).ToLower());'),
    files: tagged('is', 'fern', 'moss', 'reed'),
  },
  {
    name: "a scan for the program's own attribute",
    code: jsonNetConverter(
      'return json.ToObject(Known.Value[(string)json["is"]]);',
      `static readonly Lazy<Dictionary<string, Type>> Known = new(() => (from type in typeof(Plant).Assembly.GetTypes()
        let label = type.GetCustomAttribute<LabelAttribute>() where label != null select (label.Text, type)).ToDictionary(each => each.Text, each => each.type));`,
    )
      .replace(
        'public class Fern',
        'class LabelAttribute(string text) : Attribute { public string Text => text; }\n[Label("Moss")] $&',
      )
      .replace('public class Moss', '[Label("soft")] $&'),
    files: tagged('is', 'Moss', 'soft', 'Reed'),
  },
  {
    name: 'interfaces that are paired with classes',
    code: `${JSON_NET} public interface ISoil { } public class Loam : ISoil { public int Clay; } public class Bed { public ISoil Soil; }
      class Builds<TFace, TClass> : Newtonsoft.Json.Converters.CustomCreationConverter<TFace> where TClass : TFace, new() { public override TFace Create(Type type) => new TClass(); }
      ${reading('JsonConvert.DeserializeObject<Bed>(text, new Builds<ISoil, Loam>())')}`,
    files: {
      'good.json': ['{ "Soil": { "Clay": 1 } }', { builds: 'Bed Loam' }],
      'bad.json': ['{ "Soil": { "Clay": "some" } }', { throws: '/Soil/Clay' }],
    },
  },
  {
    name: 'a modifier that lists the subtypes',
    code: modifier(`info.PolymorphismOptions ??= new(); info.PolymorphismOptions.TypeDiscriminatorPropertyName = "is";
      foreach (var (type, tag) in new[] { (typeof(Fern), 1), (typeof(Moss), 2) }) info.PolymorphismOptions.DerivedTypes.Add(new(type, tag));`),
    files: tagged('is', 1, 2, 3),
  },
  {
    name: 'a modifier that scans for subclasses',
    code: modifier(`var options = new JsonPolymorphismOptions();
      foreach (var type in Assembly.GetExecutingAssembly().DefinedTypes) if (type.IsSubclassOf(info.Type)) options.DerivedTypes.Add(new JsonDerivedType(type, "plant/" + type.FullName));
      info.PolymorphismOptions = options;`),
    files: tagged('$type', 'plant/Fern', 'plant/Moss', 'plant/Ivy'),
  },
  {
    name: 'a JsonSubTypes builder that is filled by reflection',
    code: builder(`var builder = JsonSubtypesConverterBuilder.Of(typeof(Plant), "is");
      typeof(Plant).Assembly.GetExportedTypes().Where(type => type.BaseType == typeof(Plant)).ToList().ForEach(type => builder.RegisterSubtype(type, type.Name.ToUpperInvariant()));
      return builder.Build();`),
    files: tagged('is', 'FERN', 'MOSS', 'IVY'),
  },
  {
    name: 'a JsonSubTypes builder with enum tags',
    code: builder(
      'return JsonSubtypesConverterBuilder.Of<Plant>("is").RegisterSubtype<Fern>(Sort.Leafy).RegisterSubtype<Moss>(Sort.Soft).Build();',
    ),
    files: tagged('is', 'Leafy', 1, 'Tall'),
  },
  {
    name: 'known types that a method yields to the settings',
    code: `${CONTRACTS} namespace Bog { ${PLANTS} static class Program {
      static IEnumerable<Type> Known() { yield return typeof(Fern); yield return typeof(Moss); }
      static object Read(string path) => new DataContractJsonSerializer(typeof(Plant[]), new DataContractJsonSerializerSettings { KnownTypes = Known() }).ReadObject(File.OpenRead(path));
      public static object Good() => Read("good.json"); public static object Bad() => Read("bad.json"); } }`,
    files: tagged('__type', 'Fern:#Bog', 'Moss:#Bog', 'Reed:#Bog'),
  },
  {
    name: 'objects list themselves as they are made',
    code: `${jsonNetConverter('var sort = Sort.All.First(each => each.Name == (string)json["is"]); return json.ToObject(sort == Sort.Leafy ? typeof(Fern) : sort.Type);')}
      class Sort { public static readonly List<Sort> All = new(); public static readonly Sort Leafy = new("fern", null), Soft = new("moss", typeof(Moss));
        public string Name; public Type Type; Sort(string name, Type type) { Name = name; Type = type; All.Add(this); } }`,
    files: tagged('is', 'fern', 'moss', 'reed'),
  },
  {
    name: 'a lazy singleton is filled at start-up',
    code: `${textJsonConverter(
      'return (Plant)json.Deserialize(Book.One.Find(json.GetProperty("is").GetString()));',
      '',
      'static Program() { Book.One.Note<Fern>("fern"); Book.One.Note<Moss>("moss"); }',
    )}
      class Book { static readonly Lazy<Book> Made = new(() => new Book()); public static Book One => Made.Value;
        readonly Dictionary<string, Type> kinds = new(); public void Note<T>(string tag) => kinds[tag] = typeof(T); public Type Find(string tag) => kinds[tag]; }`,
    files: tagged('is', 'fern', 'moss', 'reed'),
  },
  {
    name: 'a second stage asks a table in a long-lived object',
    code: `${JSON_NET}${PLANTS} public class Bed { public List<Entry> Entries; } public class Entry { public string Name; public JToken Plant; }
      class Book { public HashSet<Type> Kinds { get; } = new(); public void Note(Type kind) => Kinds.Add(kind); }
      static class Program {
        static readonly Book Book = new();
        static Program() { Book.Note(typeof(Fern)); Book.Note(typeof(Moss)); }
        static object Read(string path) {
          var bed = JsonConvert.DeserializeObject<Bed>(File.ReadAllText(path));
          var plants = new List<object> { bed };
          foreach (var entry in bed.Entries) plants.Add(entry.Plant.ToObject(Find(entry.Name)));
          return plants; }
        static Type Find(string name) { foreach (var kind in Book.Kinds) if (kind.Name == name) return kind; throw new ArgumentException(name); }
        public static object Good() => Read("good.json"); public static object Bad() => Read("bad.json"); }`,
    files: {
      'good.json': ['{ "Entries": [{ "Name": "Moss", "Plant": { "Depth": 2 } }] }', { builds: 'Bed Entry Moss' }],
      'bad.json': ['{ "Entries": [{ "Name": "Reed", "Plant": {} }] }', { throws: '/Entries/0/Name' }],
    },
  },
];
