// The classes and the boilerplate that many of the small programs share.
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

export const PLANTS = `
public abstract class Plant { }
public class Fern : Plant { public int Fronds { get; set; } }
public class Moss : Plant { public int Depth { get; set; } }
public class Reed : Plant { public int Height { get; set; } }`;

/** The members of a class `Program` that reads `good.json` and `bad.json`. */
export const reading = (call: string, more = '') => `static class Program {
  ${more}
  static object Read(string path) { var text = File.ReadAllText(path); return ${call}; }
  public static object Good() => Read("good.json");
  public static object Bad() => Read("bad.json");
}`;

/** A Json.NET converter for Plant, passed to the load. */
export const jsonNetConverter = (body: string, members = '') => `${JSON_NET}${PLANTS}
class PlantReader : JsonConverter {
  ${members}
  public override bool CanConvert(Type type) => type == typeof(Plant);
  public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) => throw new NotSupportedException();
  public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer) {
    var json = JObject.Load(reader);
    ${body}
  }
}
${reading('JsonConvert.DeserializeObject<List<Plant>>(text, new PlantReader())')}`;

/** A System.Text.Json converter for Plant, in the options of the load. */
export const textJsonConverter = (body: string, members = '', setUp = '') => `${TEXT_JSON}${PLANTS}
class PlantReader : JsonConverter<Plant> {
  ${members}
  public override void Write(Utf8JsonWriter writer, Plant value, JsonSerializerOptions options) => throw new NotSupportedException();
  public override Plant Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) {
    var json = JsonElement.ParseValue(ref reader);
    ${body}
  }
}
${reading('JsonSerializer.Deserialize<List<Plant>>(text, new JsonSerializerOptions { Converters = { new PlantReader() } })', setUp)}`;

/** A fern and a moss under their tags, and a reed under a tag that the program does not know. */
export function tagged(key: string, fern: unknown, moss: unknown, reed: unknown): SmallProgram['files'] {
  return {
    'good.json': [
      JSON.stringify([
        { [key]: fern, Fronds: 1 },
        { [key]: moss, Depth: 2 },
      ]),
      { builds: 'Fern Moss' },
    ],
    'bad.json': [JSON.stringify([{ [key]: reed, Height: 3 }]), { throws: `/0/${key}` }],
  };
}
