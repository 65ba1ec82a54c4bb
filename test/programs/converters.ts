// What converters, binders and hand-written readers build.
import { jsonNetConverter, PLANTS, reading, tagged, textJsonConverter } from './families';
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

const WRITE = 'public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) { }';
const READ =
  'public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer)';

export const binder = (members: string, initializer = '()') => `${JSON_NET}${PLANTS}
class Names : DefaultSerializationBinder {
  ${members}
}
${reading(`JsonConvert.DeserializeObject<Plant[]>(text, new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto, SerializationBinder = new Names${initializer} })`)}`;

export const CONVERTERS: SmallProgram[] = [
  {
    name: 'a chain of ifs under a constant key, filled by Populate',
    code: jsonNetConverter(
      `Plant plant; var code = json.Value<string>(Key);
      if (code == "f") plant = new Fern(); else if ("m".Equals(code)) plant = new Moss(); else throw new JsonException(code);
      serializer.Populate(json.CreateReader(), plant); return plant;`,
      'const string Key = "gen" + "us";',
    ),
    files: tagged('genus', 'f', 'm', 'r'),
  },
  {
    name: 'ranges of a number',
    code: textJsonConverter(`return json.GetProperty("n").GetInt32() switch {
      >= 10 and < 20 => json.Deserialize<Fern>(options), var n when n % 2 == 1 => json.Deserialize<Moss>(options), _ => throw new JsonException() };`),
    files: tagged('n', 12, 21, 22),
  },
  {
    name: 'a number that is cast to an enum',
    code: jsonNetConverter(
      `switch ((Sort)(byte)json["sort"]) { case Sort.Leafy: return json.ToObject<Fern>(); case Sort.Soft: return json.ToObject<Moss>(); }
      throw new InvalidDataException();`,
      'enum Sort : byte { Leafy = 1 << 1, Soft }',
    ),
    files: tagged('sort', 2, 3, 4),
  },
  {
    name: 'a name that is parsed as an enum in any case',
    code: textJsonConverter(
      `if (!Enum.TryParse<Sort>(json.GetProperty("sort").GetString(), ignoreCase: true, out var sort)) throw new JsonException();
      return (Plant)json.Deserialize(sort is Sort.Leafy ? typeof(Fern) : typeof(Moss), options);`,
      'enum Sort { Leafy, Soft }',
    ),
    files: tagged('sort', 'LEAFY', 'soft', 'tall'),
  },
  {
    name: 'a list of tuples with factories',
    code: jsonNetConverter(
      `var plant = Makers.Single(each => each.Tag == (string)json["is"]).Make(); serializer.Populate(json.CreateReader(), plant); return plant;`,
      'static readonly (string Tag, Func<Plant> Make)[] Makers = [("fern", () => new Fern()), ("moss", () => new Moss())];',
    ),
    files: tagged('is', 'fern', 'moss', 'reed'),
  },
  {
    name: 'the presence of a key',
    code: textJsonConverter(`foreach (var member in json.EnumerateObject()) {
      if (member.NameEquals("Fronds")) return json.Deserialize<Fern>(); if (member.Name == "Depth") return json.Deserialize<Moss>(); }
      throw new JsonException();`),
    files: {
      'good.json': ['[{ "Fronds": 1 }, { "Depth": 2 }]', { builds: 'Fern Moss' }],
      'bad.json': ['[{ "Fronds": "many" }]', { throws: '/0/Fronds' }],
    },
  },
  {
    name: 'a catch that builds a placeholder',
    code: jsonNetConverter(
      `try { return json.ToObject(Types[json["is"].ToString()]); } catch (KeyNotFoundException) { return new Reed(); }`,
      'static readonly Dictionary<string, Type> Types = new() { { "fern", typeof(Fern) }, { "moss", typeof(Moss) } };',
    ),
    files: { ...tagged('is', 'fern', 'moss', ''), 'bad.json': ['[{ "is": "ivy", "Reach": 1 }]', { loses: '/0/is' }] },
  },
  {
    name: 'keys that are copied by hand',
    code: jsonNetConverter(`return (string)json["is"] switch { "fern" => new Fern { Fronds = (int)json["f"] },
      "moss" => (Plant)new Moss { Depth = json["d"]?.Value<int>() ?? 0 }, _ => throw new FormatException() };`),
    files: {
      ...tagged('is', '', '', 'reed'),
      'good.json': ['[{ "is": "fern", "f": 1 }, { "is": "moss" }]', { builds: 'Fern Moss' }],
    },
  },
  {
    name: 'a key that names the class',
    code: jsonNetConverter(
      `var only = json.Properties().First(); return only.Value.ToObject(Type.GetType(char.ToUpper(only.Name[0]) + only.Name[1..], true));`,
    ),
    files: {
      'good.json': ['[{ "fern": { "Fronds": 1 } }]', { builds: 'Fern' }],
      'bad.json': ['[{ "fern": { "Fronds": "many" } }]', { throws: '/0/fern/Fronds' }],
    },
  },
  {
    name: 'variants that are tried in turn',
    code: textJsonConverter(
      `foreach (var each in new[] { typeof(Fern), typeof(Moss) }) { try { return (Plant)json.Deserialize(each, Strict); } catch (JsonException) { } }
      throw new JsonException();`,
      'static readonly JsonSerializerOptions Strict = new() { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };',
    ),
    files: {
      'good.json': ['[{ "Depth": 2 }, { "Fronds": 1 }]', { builds: 'Moss Fern' }],
      'bad.json': ['[{ "Height": 3 }]', { throws: '/0' }],
    },
  },
  {
    name: 'a payload beside its code',
    code: textJsonConverter(`var body = json.GetProperty("body").GetRawText();
      switch (json.GetProperty("op").GetInt64()) { case 1: return JsonSerializer.Deserialize<Fern>(body); case 2: return JsonSerializer.Deserialize<Moss>(body); default: throw new JsonException(); }`),
    files: {
      'good.json': ['[{ "op": 2, "body": { "Depth": 2 } }]', { builds: 'Moss' }],
      'bad.json': ['[{ "op": 3, "body": {} }]', { throws: '/0/op' }],
    },
  },
  {
    name: 'a converter on a list member that switches on each item',
    code: `${JSON_NET}${PLANTS} public class Bed { [JsonConverter(typeof(Rows))] public List<Plant> Plants; }
      class Rows : JsonConverter { ${WRITE} public override bool CanConvert(Type type) => false;
        ${READ} => JArray.Load(reader).Select(One).ToList();
        static Plant One(JToken item) => (int)item["n"] switch { 1 => item.ToObject<Fern>(), 2 => item.ToObject<Moss>(), _ => throw new JsonException() }; }
      ${reading('JsonConvert.DeserializeObject<Bed>(text)')}`,
    files: {
      'good.json': ['{ "Plants": [{ "n": 1 }, { "n": 2, "Depth": 1 }] }', { builds: 'Bed Fern Moss' }],
      'bad.json': ['{ "Plants": [{ "n": 3 }] }', { throws: '/Plants/0/n' }],
    },
  },
  {
    name: 'a converter on a member that hands the value back',
    code: `${JSON_NET}${PLANTS} public class Pot { [JsonConverter(typeof(Pass))] public Plant Plant; }
      class Pass : JsonConverter { ${WRITE} public override bool CanConvert(Type type) => true;
        ${READ} => reader.TokenType == JsonToken.Null ? null : serializer.Deserialize(reader, type); }
      ${reading('JsonConvert.DeserializeObject<Pot>(text, new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto })')}`,
    files: {
      'good.json': ['{ "Plant": { "$type": "Moss, App" } }', { builds: 'Pot Moss' }],
      'bad.json': ['{ "Plant": { "$type": "Ivy, App" } }', { throws: '/Plant/$type' }],
    },
  },
  {
    name: 'a binder that cuts and templates the name before the comma',
    code: binder(
      `public override Type BindToType(string assembly, string name) => base.BindToType("App", string.Format("{0}", name.Split(':').Last()));`,
    ),
    files: tagged('$type', 'old:Fern, Legacy', 'Moss', 'old:Ivy'),
  },
  {
    name: 'a reader that walks a JsonNode',
    code: `${TEXT_JSON}${PLANTS} ${reading(
      'JsonNode.Parse(text).AsArray().Select(Grow).ToArray()',
      `static Plant Grow(JsonNode node) { var tag = node["is"].GetValue<string>();
        if (tag is "fern") return new Fern { Fronds = (int)node["Fronds"] };
        return tag is "moss" ? new Moss { Depth = (int)node["Depth"] } : throw new NotSupportedException(tag); }`,
    )}`,
    files: tagged('is', 'fern', 'moss', 'reed'),
  },
];
