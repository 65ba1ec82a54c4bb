// Files that a serializer alone would refuse, and that the code around it makes sound.
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

const TRAY = 'public class Tray { public int Cells { get; set; } }';
const SIX = '{ "Cells": "six" }';
const COUNTER = `class Counter : JsonConverter<int> {
  public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) { }
  public override int Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => reader.GetString().Length;
}`;
const PLAIN = 'JsonSerializer.Deserialize<Tray>';
const FROM_FILE = `${PLAIN}(File.ReadAllText("good.json"), `;

const sound = (name: string, code: string, body: string, json: string, builds = 'Tray'): SmallProgram => ({
  name,
  code: `${code} static class Program { public static object Good() { var text = File.ReadAllText("good.json"); ${body} } }`,
  files: { 'good.json': [json, { builds }] },
});

export const SURROUNDINGS: SmallProgram[] = [
  sound(
    'a text from an unknown reader is rewritten',
    TEXT_JSON + TRAY,
    `var own = new Func<string, string>(File.ReadAllText).DynamicInvoke("good.json") as string;
     return ${PLAIN}(System.Text.RegularExpressions.Regex.Replace(own, ".<.*>.", "6"));`,
    '{ "Cells": "<number>" }',
  ),
  sound(
    'a tree is given to a method that cannot be followed',
    `${JSON_NET}${TRAY} static class Old { public static void Mend(JObject tree) { goto on; on: tree["Cells"] = 6; } }`,
    'var tree = JObject.Parse(text); Old.Mend(tree); return tree.ToObject<Tray>();',
    '{ "Cells": { "Six": true } }',
  ),
  {
    name: 'a test has a helper of its own catch the failure',
    code: `${TEXT_JSON}${TRAY} class FactAttribute : Attribute { } static class Program {
      static object Refuses(Func<object> load) { try { return load(); } catch (JsonException) { return new Tray(); } }
      [Fact] public static object Good() => Refuses(() => ${PLAIN}(File.ReadAllText("good.json"))); }`,
    files: { 'good.json': [SIX, { builds: 'Tray' }] },
  },
  {
    name: 'a file names another, which is read as a list',
    code: `${JSON_NET}${TRAY} static class Program { public static object Good() {
      var index = JObject.Parse(File.ReadAllText("trays/good.json"));
      var path = Path.Combine("trays", string.Format(System.Globalization.CultureInfo.CurrentCulture, "{0:G}", (string)index["More"]) + ".json");
      if (File.Exists(path)) JsonConvert.DeserializeObject<Tray[]>(File.ReadAllText(path));
      return index["First"].ToObject<Tray>(); } }`,
    files: { 'trays/good.json': ['{ "More": "spare", "First": { "Cells": 6 } }', { builds: 'Tray' }] },
  },
  sound(
    'a placeholder is replaced',
    TEXT_JSON + TRAY,
    `return ${PLAIN}(text.Replace("\\"%N%\\"", "6"));`,
    '{ "Cells": "%N%" }',
  ),
  sound(
    'comments are stripped',
    TEXT_JSON + TRAY,
    `return ${PLAIN}(System.Text.RegularExpressions.Regex.Replace(text, "//.*", ""));`,
    '// Six.\n{ "Cells": 6 }',
  ),
  sound(
    'the parser allows what the serializer does not',
    TEXT_JSON + TRAY,
    'return JsonNode.Parse(text, null, new() { AllowTrailingCommas = true }).Deserialize<Tray>();',
    '{ "Cells": 6, }',
  ),
  sound(
    'the tree is changed first',
    JSON_NET + TRAY,
    'var json = JObject.Parse(text); if (json["Cells"].Type == JTokenType.String) json["Cells"] = 6; return json.ToObject<Tray>();',
    SIX,
  ),
  sound(
    'the reader is moved into a list',
    JSON_NET + TRAY,
    'var reader = new JsonTextReader(new StringReader(text)); reader.Read(); reader.Read(); return new JsonSerializer().Deserialize<Tray>(reader);',
    '[{ "Cells": 6 }]',
  ),
  sound(
    'static options are set up by another method',
    `${TEXT_JSON}${TRAY}${COUNTER} static class Shelf { public static readonly JsonSerializerOptions Options = new(); public static object Take() => ${FROM_FILE}Options); }
     static class Start { public static void Run() => Count(Shelf.Options); static void Count(JsonSerializerOptions options) => options.Converters.Add(new Counter()); }`,
    'Start.Run(); return Shelf.Take();',
    SIX,
  ),
  sound(
    'an override adds a converter',
    `${TEXT_JSON}${TRAY}${COUNTER} class Shelf { protected virtual JsonSerializerOptions Options => new(); public object Take() => ${FROM_FILE}Options); }
     class Rack : Shelf { protected override JsonSerializerOptions Options => new() { Converters = { new Counter() } }; }`,
    'return new Rack().Take();',
    SIX,
  ),
  sound(
    'a null that is ignored reaches no converter',
    `${JSON_NET} public class Tray { [JsonProperty(NullValueHandling = NullValueHandling.Ignore), JsonConverter(typeof(Strict))] public Tray Next; }
     class Strict : JsonConverter { public override bool CanConvert(Type type) => true; public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) { }
       public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer) => JObject.Load(reader).ToObject<Tray>(); }`,
    'return JsonConvert.DeserializeObject<Tray>(text);',
    '{ "Next": null }',
  ),
  sound(
    'a naming policy renames an enum’s members as keys',
    `${TEXT_JSON} public enum Soil { WetClay } public class Tray { public Dictionary<Soil, int> Cells { get; set; } }`,
    `return ${PLAIN}(text, new JsonSerializerOptions { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) } });`,
    '{ "Cells": { "wet_clay": 1 } }',
  ),
  sound(
    'reflection finds the attributes of its own library',
    `${TEXT_JSON} namespace Both { using Newtonsoft.Json; using Text = System.Text.Json.Serialization;
       public class Box { [JsonIgnore, Text.JsonPropertyName("cells")] public int Cells { get; set; } } }
     [JsonConverter(typeof(Mirror))] public class Tray : Both.Box { }
     class Mirror : JsonConverter<Tray> { public override void Write(Utf8JsonWriter writer, Tray value, JsonSerializerOptions options) { }
       public override Tray Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) {
         var tray = new Tray();
         var members = type.GetProperties().Where(each => each.GetCustomAttribute<JsonIgnoreAttribute>() == null)
           .ToDictionary(each => each.GetCustomAttribute<JsonPropertyNameAttribute>().Name);
         foreach (var key in JsonElement.ParseValue(ref reader).EnumerateObject())
           if (members.TryGetValue(key.Name, out var member)) member.SetValue(tray, key.Value.GetInt32());
         return tray; } }`,
    `return ${PLAIN}(text);`,
    '{ "cells": 6 }',
  ),
  sound(
    'a converter mends a tree, and then reads its text',
    `${TEXT_JSON} [JsonConverter(typeof(Mender))] public class Tray { public int Cells; }
     class Mender : JsonConverter<Tray> { public override void Write(Utf8JsonWriter writer, Tray value, JsonSerializerOptions options) { }
       public override Tray Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) {
         var json = JsonNode.Parse(ref reader); json["Cells"] = 6;
         var again = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(json.ToJsonString()));
         again.Read(); again.Read(); again.Read();
         return new Tray { Cells = again.GetInt32() }; } }`,
    `return ${PLAIN}(text);`,
    SIX,
  ),
  sound(
    'a class holds a very long string and comment',
    `${TEXT_JSON}${TRAY} static class Shelf {
       static string Picture = "${'a'.repeat(300_000)}"; /* ${'\n'.repeat(300_000)} */
       static string Path => "good.json";
       public static object Take(this string[] none) => ${PLAIN}(File.ReadAllText(Path)); }`,
    'return Shelf.Take(null);',
    '{ "Cells": 6 }',
  ),
  sound(
    'a TypeConverter is added as the program starts',
    `using System.ComponentModel; ${JSON_NET}${TRAY} class FromText : TypeConverter {
       public override bool CanConvertFrom(ITypeDescriptorContext context, Type type) => type == typeof(string);
       public override object ConvertFrom(ITypeDescriptorContext context, System.Globalization.CultureInfo culture, object value) => new Tray(); }`,
    'TypeDescriptor.AddAttributes(typeof(Tray), new TypeConverterAttribute(typeof(FromText))); return JsonConvert.DeserializeObject<Tray[]>(text).Length;',
    '["six"]',
    '',
  ),
  {
    name: 'a loop passes over a template',
    code: `${TEXT_JSON}${TRAY} static class Program { public static object Good() =>
      Directory.GetFiles("trays").Where(path => !Path.GetFileName(path).StartsWith("_")).Select(path => ${PLAIN}(File.ReadAllText(path))).ToList(); }`,
    files: {
      'trays/good.json': ['{ "Cells": 6 }', { builds: 'Tray' }],
      'trays/_template.json': [SIX, { ignored: true }],
    },
  },
];
