// Code in which one name, type or value is easily taken for another.
import { jsonNetConverter, PLANTS, reading, tagged, textJsonConverter } from './families';
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

const KINDS = tagged('kind', 'fern', 'moss', 'reed');
const WRITE = 'public override void Write(Utf8JsonWriter writer, $ value, JsonSerializerOptions options) { }';
const READ = 'public override $ Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options)';
const converter = (name: string, type: string, body: string) =>
  `class ${name} : JsonConverter<${type}> { ${`${WRITE} ${READ}`.replaceAll('$', type)} ${body} }`;

export const LOOKALIKES: SmallProgram[] = [
  {
    name: 'two namespaces have an extension of one name',
    code: `using Garden; ${textJsonConverter(
      'return (Plant)json.Deserialize(json.GetProperty("kind").GetString().AsClass());',
    )}
      namespace Forest { static class Tags { public static Type AsClass(this string tag) => throw new JsonException(); } }
      namespace Garden { static class Tags { public static Type AsClass(this string tag) =>
        tag switch { "fern" => typeof(Fern), "moss" => typeof(Moss), _ => throw new JsonException() }; } }`,
    files: KINDS,
  },
  {
    name: 'the readers of both libraries have an extension of one name',
    code: `${TEXT_JSON}${PLANTS}
      static class Older { public static void Next(this Newtonsoft.Json.JsonReader reader) => reader.Read(); }
      static class Newer { public static void Next(this ref Utf8JsonReader reader) => reader.Read(); }
      ${converter(
        'PlantReader',
        'Plant',
        `{ var ahead = reader; ahead.Next(); ahead.Next();
          return ahead.GetString() switch { "fern" => JsonSerializer.Deserialize<Fern>(ref reader),
            "moss" => JsonSerializer.Deserialize<Moss>(ref reader), _ => throw new JsonException() }; }`,
      )}
      ${reading('JsonSerializer.Deserialize<Plant[]>(text, new JsonSerializerOptions { Converters = { new PlantReader() } })')}`,
    files: KINDS,
  },
  {
    name: "a converter asks for the full name and the base of the library's types",
    code: `${TEXT_JSON} public class Tray { public Dictionary<string, int[]> Cells { get; set; } } class Shelf { }
      ${converter(
        'ForOthers',
        'object',
        `=> null; static readonly HashSet<string> Names = new() { "Vendor.Unit" };
        public override bool CanConvert(Type type) => Names.Contains(type.FullName) || type.BaseType == typeof(Shelf);`,
      )}
      ${reading('JsonSerializer.Deserialize<Tray>(text, new JsonSerializerOptions { Converters = { new ForOthers() } })')}`,
    files: {
      'good.json': ['{ "Cells": { "a": [1] } }', { builds: 'Tray' }],
      'bad.json': ['{ "Cells": { "a": ["one"] } }', { throws: '/Cells/a/0' }],
    },
  },
  {
    name: 'a converter copies an enum and an object out of a class that it has read',
    code: `${jsonNetConverter(
      'var seed = json.ToObject<Seed>(); return new Vine { Light = seed.Light, Prop = seed.Prop, Length = seed.Length };',
    )}
      public enum Light { Sun, Shade } public struct Prop { public int Height; }
      class Seed { public Light Light; public Prop Prop; public int Length; }
      class Vine : Plant { internal Light Light; internal Prop Prop; internal int Length; }`,
    files: { 'good.json': ['[{ "Light": "Shade", "Prop": { "Height": 1 }, "Length": 2 }]', { builds: 'Vine' }] },
  },
  {
    name: 'extension blocks hold a property and a generic method',
    code: `${textJsonConverter('return json.Kind switch { "fern" => json.As<Fern>(), "moss" => json.As<Moss>(), _ => throw new JsonException() };')}
      static class Elements { extension(JsonElement json) {
        public string Kind => json.GetProperty("kind").GetString();
        public T As<T>() where T : Plant { return json.Deserialize<T>(); } } }`,
    files: KINDS,
  },
  {
    name: 'a parameter is called as a discard is',
    code: textJsonConverter(
      `var kind = json.GetProperty("kind").GetString();
      return (Plant)json.Deserialize(new[] { typeof(Fern), typeof(Moss) }.FirstOrDefault(_ => _.Name.ToLower() == kind) ?? throw new JsonException());`,
    ),
    files: KINDS,
  },
  {
    name: 'a converter has the serializer read a key',
    code: `${JSON_NET}${PLANTS} public class Label { }
      abstract class Reads<T> : JsonConverter<T> { public override void WriteJson(JsonWriter writer, T value, JsonSerializer serializer) { } }
      class Labels : Reads<Label> {
        public override Label ReadJson(JsonReader reader, Type type, Label old, bool hasOld, JsonSerializer serializer) =>
          reader.ValueType == typeof(string) ? new Label() : throw new JsonException(); }
      class Beds : Reads<List<Fern>> {
        public override List<Fern> ReadJson(JsonReader reader, Type type, List<Fern> old, bool hasOld, JsonSerializer serializer) {
          var all = new List<Fern>();
          while (reader.Read() && reader.TokenType != JsonToken.EndObject) {
            if (reader.TokenType == JsonToken.PropertyName) serializer.Deserialize<Label>(reader);
            else all.Add(serializer.Deserialize<Fern>(reader)); }
          return all; } }
      ${reading('JsonConvert.DeserializeObject<List<Fern>>(text, new Labels(), new Beds())')}`,
    files: {
      'good.json': ['{ "north": { "Fronds": 1 }, "south": { "Fronds": 2 } }', { builds: 'Fern Fern' }],
      'bad.json': ['{ "north": { "Fronds": "many" } }', { throws: '/north/Fronds' }],
    },
  },
  {
    name: 'one indented value has the extension of JSON Lines',
    code: `${TEXT_JSON}${PLANTS} static class Program {
      public static object Good() => JsonSerializer.Deserialize<Fern>(File.ReadAllText("good.jsonl")); }`,
    files: { 'good.jsonl': ['{\n  "Fronds": 1\n}', { builds: 'Fern' }] },
  },
  {
    name: 'two paths match a file that both roots fit, and one says more',
    code: `${TEXT_JSON} public class Pot { public int Size { get; set; } } public class Tub { public int Size { get; set; } }
      static class Program {
        static string Name => Environment.GetEnvironmentVariable("NO_SUCH_NAME") ?? "good";
        static object Any() => JsonSerializer.Deserialize<Pot>(File.ReadAllText($"sizes/{Name}.json"));
        public static object Good() => JsonSerializer.Deserialize<Tub>(File.ReadAllText($"tubs/sizes/{Name}.json")); }`,
    files: { 'tubs/sizes/good.json': ['{ "Size": 1 }', { builds: 'Tub' }] },
  },
  {
    name: 'a handler gives the present assembly for an old name',
    code: `${JSON_NET}${PLANTS} ${reading(
      'JsonConvert.DeserializeObject<Plant[]>(text, new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto })',
      `static Program() { AppDomain.CurrentDomain.AssemblyResolve += (_, wanted) =>
        wanted.Name.StartsWith("Nursery.Old") ? typeof(Plant).Assembly : null; }`,
    )}`,
    files: tagged('$type', 'Fern, Nursery.Old', 'Moss, App', 'Ivy, App'),
  },
];
