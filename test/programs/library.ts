// Converters that choose by way of the less usual parts of the library.
import { jsonNetConverter, tagged, textJsonConverter } from './families';
import type { SmallProgram } from './program';

const TABLE =
  'static readonly Dictionary<string, Type> Kinds = new() { ["fern"] = typeof(Fern), ["moss"] = typeof(Moss) };';
const NAMES = tagged('kind', 'fern', 'moss', 'reed');
const BOTH = 'new[] { typeof(Fern), typeof(Moss) }';
const [FIRST, SECOND, THIRD] = ['1', '2', '3'].map((digit) => `${digit.repeat(8)}-0000-0000-0000-00000000000a`);
const FILLED = 'serializer.Populate(json.CreateReader(), plant); return plant;';

const jsonNet = (name: string, body: string, members = TABLE, files = NAMES): SmallProgram => ({
  name,
  code: jsonNetConverter(body, members),
  files,
});
const textJson = (name: string, body: string, members = TABLE, files = NAMES): SmallProgram => ({
  name,
  code: textJsonConverter(`var kind = json.GetProperty("kind").GetString(); ${body}`, members),
  files,
});

export const LIBRARY: SmallProgram[] = [
  jsonNet(
    'an extension method called as a static one',
    'return json.ToObject(Kinds[Extensions.Value<string>(json["kind"])]);',
  ),
  jsonNet('a dynamic token', 'dynamic any = json; string kind = any.kind; return json.ToObject(Kinds[kind]);'),
  jsonNet('a path that must match', 'return json.ToObject(Kinds[(string)json.SelectToken("$.kind", true)]);'),
  jsonNet(
    'a tag that is read after another key is set',
    'json["Seen"] = true; return json.ToObject(Kinds[(string)json["kind"]]);',
  ),
  jsonNet('a path with a wildcard', 'return json.ToObject(Kinds[(string)json.SelectTokens("$.*").First()]);'),
  jsonNet('the root of a token', 'return json.ToObject(Kinds[(string)json.Properties().Last().Value.Root["kind"]]);'),
  jsonNet(
    'named arguments',
    'return json.ToObject(jsonSerializer: serializer, objectType: Kinds[(string)json.GetValue(comparison: StringComparison.OrdinalIgnoreCase, propertyName: "KIND")]);',
  ),
  jsonNet(
    'a key that is removed from a clone',
    'var kind = (string)json["kind"]; var rest = (JObject)json.DeepClone(); rest.Remove("kind"); return rest.ToObject(Kinds[kind]);',
  ),
  jsonNet(
    'the default binder',
    'return json.ToObject(serializer.SerializationBinder.BindToType("App", (string)json["kind"]));',
    '',
    tagged('kind', 'Fern', 'Moss', 'Rush'),
  ),
  textJson(
    'a node that ignores case',
    'return (Plant)json.Deserialize(Kinds[(string)json.Deserialize<JsonObject>(JsonSerializerOptions.Web)["KIND"]]);',
  ),
  jsonNet(
    'a dictionary of objects',
    'return json.ToObject(Kinds[json.ToObject<Dictionary<string, object>>()["kind"] as string]);',
  ),
  jsonNet(
    'a constructor called by reflection',
    `var plant = Kinds[(string)json["kind"]].GetConstructor(Type.EmptyTypes).Invoke(null); ${FILLED}`,
  ),
  jsonNet(
    'a contract’s creator',
    `var plant = serializer.ContractResolver.ResolveContract(Kinds[(string)json["kind"]]).DefaultCreator(); ${FILLED}`,
  ),
  jsonNet(
    'a generic method called by reflection',
    'return typeof(PlantReader).GetMethod(nameof(Make)).MakeGenericMethod(Kinds[(string)json["kind"]]).Invoke(null, [json]);',
    `${TABLE} public static T Make<T>(JObject json) => json.ToObject<T>();`,
  ),
  jsonNet(
    'an object whose constructor is not run',
    `var plant = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(Kinds[(string)json["kind"]]); ${FILLED}`,
  ),
  jsonNet(
    'a compiled expression',
    `var make = System.Linq.Expressions.Expression.New(Kinds[(string)json["kind"]]);
     var plant = System.Linq.Expressions.Expression.Lambda<Func<Plant>>(make).Compile()(); ${FILLED}`,
  ),
  jsonNet(
    'a tag in title case',
    `var name = System.Globalization.CultureInfo.InvariantCulture.TextInfo.ToTitleCase((string)json["kind"]);
     return json.ToObject(${BOTH}.First(each => each.Name == name));`,
  ),
  jsonNet(
    'an array that is resized',
    `var all = new[] { typeof(Fern) }; Array.Resize(ref all, 2); all[^1] = typeof(Moss);
     return json.ToObject(all.First(each => each.Name.ToLower() == (string)json["kind"]));`,
  ),
  jsonNet(
    'an anonymous type',
    'return json.ToObject(Kinds[JsonConvert.DeserializeAnonymousType(json.ToString(), new { kind = "" }).kind]);',
  ),
  jsonNet(
    'a cache in front of a search',
    `return json.ToObject(Cache.GetOrAdd((string)json["kind"], kind => ${BOTH}.First(each => each.Name.ToLower() == kind)));`,
    'static readonly System.Collections.Concurrent.ConcurrentDictionary<string, Type> Cache = new();',
  ),
  jsonNet('an index into an array', `return json.ToObject(${BOTH}[(int)json["kind"]]);`, '', tagged('kind', 0, 1, 2)),
  jsonNet(
    'a Guid',
    'return json.ToObject(Ids[(Guid)json["kind"]]);',
    `static readonly Dictionary<Guid, Type> Ids = new() { [new Guid("${FIRST}")] = typeof(Fern), [Guid.Parse("${SECOND.toUpperCase()}")] = typeof(Moss) };`,
    tagged('kind', FIRST, SECOND, THIRD),
  ),
  textJson(
    'a naming policy',
    `return (Plant)json.Deserialize(${BOTH}.ToDictionary(each => JsonNamingPolicy.KebabCaseLower.ConvertName(each.Name))[kind]);`,
  ),
  textJson(
    'a lookup',
    `return (Plant)json.Deserialize(${BOTH}.ToLookup(each => each.Name, StringComparer.OrdinalIgnoreCase)[kind].Single());`,
  ),
  textJson(
    'a loop over typed properties',
    `foreach (JsonProperty each in json.EnumerateObject()) if (each.Name == "kind") kind = each.Value.GetString();
     return (Plant)json.Deserialize(Kinds[kind]);`,
  ),
  {
    name: 'extensions that are named as the library’s methods',
    code: `${textJsonConverter('return (Plant)json.Deserialize(Kinds[json.GetString("kind") + json.ToString("none")]);', TABLE)}
      static class Helpers {
        public static string GetString(this JsonElement json, string key) => json.GetProperty(key).GetString();
        public static string ToString(this JsonElement json, string key) => "";
      }`,
    files: NAMES,
  },
  ...[' ', ' else '].map((between) =>
    textJson(
      `a long run of${between}ifs`,
      `${[...'abcdefgh'].map((letter) => `if (kind == "${letter}") return null;`).join(between)}${between}
       if (kind == "fern") return json.Deserialize<Fern>();${between}if (kind == "moss") return json.Deserialize<Moss>();
       throw new JsonException();`,
    ),
  ),
  textJson(
    'a query that groups',
    `var groups = from each in ${BOTH} orderby each.Name descending group each by each.Name.ToLower() into same select same;
     return (Plant)json.Deserialize(groups.ToDictionary(same => same.Key, same => same.First())[kind]);`,
  ),
  textJson(
    'a record as the key',
    'return (Plant)json.Deserialize(Tags[new Tag(kind)]);',
    'record Tag(string Name); static readonly Dictionary<Tag, Type> Tags = new() { [new("fern")] = typeof(Fern), [new("moss")] = typeof(Moss) };',
  ),
  textJson(
    'generic methods in an immutable table',
    'return Makers[kind](json);',
    `static Plant Make<T>(JsonElement json) where T : Plant => json.Deserialize<T>();
     static readonly System.Collections.Immutable.ImmutableDictionary<string, Func<JsonElement, Plant>> Makers =
       System.Collections.Immutable.ImmutableDictionary<string, Func<JsonElement, Plant>>.Empty.Add("fern", Make<Fern>).Add("moss", Make<Moss>);`,
  ),
  textJson(
    'a copy through a writer',
    `var buffer = new MemoryStream(); using (var writer = new Utf8JsonWriter(buffer)) json.WriteTo(writer);
     return (Plant)JsonSerializer.Deserialize(buffer.ToArray(), Kinds[kind]);`,
  ),
  textJson(
    'the class with most of the keys',
    `return (Plant)json.Deserialize(${BOTH}.MaxBy(each => each.GetProperties().Select(member => member.Name).Intersect(json.EnumerateObject().Select(key => key.Name)).Count()));`,
    '',
    { 'good.json': NAMES['good.json'], 'bad.json': ['[{ "kind": "", "Depth": "deep" }]', { throws: '/0/Depth' }] },
  ),
];
