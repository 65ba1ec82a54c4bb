// Code that the evaluator does not go through step by step, and that must come out as if it had.
import { PLANTS, reading, tagged, textJsonConverter } from './families';
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

const ANY_CASE = 'StringComparison.OrdinalIgnoreCase';

/** The tests stand among enough others to make a chain. */
function chain(...links: [test: string, built: string][]) {
  const others = [...'abcdefgh'].map((tag) => [`kind == "${tag}"`, 'Reed']);
  const ifs = [...others.slice(0, 4), ...links, ...others.slice(4)].map(
    ([test, built]) => `if (${test}) return json.Deserialize<${built}>();`,
  );
  return textJsonConverter(
    `var kind = json.GetProperty("kind").GetString(); ${ifs.join('\n')} throw new JsonException();`,
  );
}

const jsonNetConverter = (name: string, canConvert: string, body: string) => `class ${name} : JsonConverter {
  public override bool CanConvert(Type type) ${canConvert}
  public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) { }
  public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer) {
    var json = JObject.Load(reader); ${body} } }`;
const BY_KIND = `return (string)json["kind"] switch {
  "fern" => json.ToObject<Fern>(), "moss" => json.ToObject<Moss>(), _ => throw new JsonException() };`;

function listed(name: string, canConvert: string, later: string): SmallProgram {
  return {
    name,
    code: `${JSON_NET}${PLANTS} class Pot { }
      ${jsonNetConverter('ForPots', '=> type == typeof(Pot);', 'return new Pot();')}
      ${jsonNetConverter('ByKind', canConvert, BY_KIND)}
      ${jsonNetConverter('TooLate', later, 'return json.ToObject<Reed>();')}
      ${reading('JsonConvert.DeserializeObject<List<Plant>>(text, new ForPots(), new ByKind(), new TooLate())')}`,
    files: tagged('kind', 'fern', 'moss', 'reed'),
  };
}

export const SHORTCUTS: SmallProgram[] = [
  {
    name: 'a chain of ifs compares in several ways',
    code: chain(['"fern" == kind', 'Fern'], ['kind is "moss"', 'Moss'], ['kind.Equals("Reed")', 'Reed']),
    files: tagged('kind', 'fern', 'moss', 'reed'),
  },
  {
    name: 'a chain of ifs minds case in some links only',
    code: chain(
      ['kind == "fern"', 'Reed'],
      [`kind.Equals("Fern", ${ANY_CASE})`, 'Fern'],
      [`string.Equals("moss", kind, ${ANY_CASE})`, 'Moss'],
      ['kind == "MOSS"', 'Reed'],
      ['string.Equals(kind, "Reed", StringComparison.Ordinal)', 'Reed'],
    ),
    files: tagged('kind', 'FERN', 'MOSS', 'reed'),
  },
  listed('a converter that tests a name is listed first', '=> type.Name == "Plant";', '=> type == typeof(Plant);'),
  listed('a converter for one type is listed first', '{ return typeof(Plant) == type; }', '=> type.IsAbstract;'),
  {
    name: "a converter for an interface takes the interface's classes",
    code: `${JSON_NET}${PLANTS.replace('class Plant', 'class Plant : IGreen')} public interface IGreen { }
      ${jsonNetConverter('ByKind', '=> typeof(IGreen).IsAssignableFrom(type);', BY_KIND)}
      ${reading('JsonConvert.DeserializeObject<Plant[]>(text, new ByKind())')}`,
    files: tagged('kind', 'fern', 'moss', 'reed'),
  },
  {
    name: 'a context names the property for a type',
    code: `${TEXT_JSON}${PLANTS}
      [JsonSerializable(typeof(Fern), TypeInfoPropertyName = "Leafy")]
      [JsonSerializable(typeof(Moss), TypeInfoPropertyName = nameof(Fern))]
      partial class Garden : JsonSerializerContext { }
      ${reading('JsonSerializer.Deserialize(text, Garden.Default.Fern)')}`,
    files: {
      'good.json': ['{ "Depth": 1 }', { builds: 'Moss' }],
      'bad.json': ['{ "Depth": "deep" }', { throws: '/Depth' }],
    },
  },
];
