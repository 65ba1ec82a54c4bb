// One base with many subtypes, for each serializer, stated by a map, by C# attributes or by the program's own code.

export type Files = Record<string, string>;
export type Statement = 'map' | 'attributes' | 'code';

export const each = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

export const PROJECT = { 'App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />' };

/** In code: a converter's switch, or the known types that the serializer's constructor is given. */
export const STATEMENTS: Record<string, Statement[]> = {
  generic: ['map', 'attributes'],
  datacontract: ['map', 'attributes', 'code'],
  newtonsoft: ['map', 'attributes', 'code'],
  'system-text-json': ['map', 'attributes', 'code'],
  servicestack: ['map', 'attributes'],
  javascriptserializer: ['map', 'attributes'],
};

export interface Hierarchy {
  /** All but `data.json`. */
  files: Files;
  key: string;
  tagOf(index: number): string;
}

export function hierarchy(serializer: string, statement: Statement, subtypes: number): Hierarchy {
  const isConverted = statement === 'code' && serializer !== 'datacontract';
  const spelling = isConverted ? { key: 'kind', tagOf: (index: number) => `node-${index}` } : hintsOf(serializer);
  const map = { serializer, documents: [{ files: ['data.json'], root: 'List<Node>' }] };
  const files: Files =
    statement === 'map'
      ? { 'known-types.json': JSON.stringify({ ...map, types: mapTypes(subtypes) }) }
      : {
          ...PROJECT,
          'known-types.json': JSON.stringify({ ...map, sources: ['*.cs'] }),
          'Nodes.cs': classes(serializer, statement, subtypes),
          ...(statement === 'code' && { 'Reading.cs': reading(serializer, subtypes) }),
        };
  return { files, ...spelling };
}

function hintsOf(serializer: string): Omit<Hierarchy, 'files'> {
  const key = ['generic', 'newtonsoft', 'system-text-json'].includes(serializer) ? '$type' : '__type';
  if (serializer === 'datacontract') return { key, tagOf: (index) => `Node${index}:#N` };
  const isShort = serializer === 'generic' || serializer === 'system-text-json';
  return { key, tagOf: (index) => (isShort ? `Node${index}` : `N.Node${index}, App`) };
}

export function mapTypes(subtypes: number, base: object = {}) {
  return {
    'N.Node': {
      abstract: true,
      members: { name: 'string', active: 'bool', children: 'List<Node>' },
      knownTypes: each(subtypes, (index) => `Node${index}`),
      ...base,
    },
    ...Object.fromEntries(
      each(subtypes, (index) => [`N.Node${index}`, { extends: 'Node', members: { [`value${index}`]: 'int' } }]),
    ),
  };
}

function classes(serializer: string, statement: Statement, subtypes: number) {
  const isContract = serializer === 'datacontract';
  const [type, member] = isContract ? ['[DataContract] ', '[DataMember] '] : ['', ''];
  const listing = (index: number) =>
    isContract
      ? `[KnownType(typeof(Node${index}))]`
      : serializer === 'system-text-json' || serializer === 'generic'
        ? `[JsonDerivedType(typeof(Node${index}), "Node${index}")]`
        : '';
  const property = (declaration: string) => `${member}public ${declaration} { get; set; }`;
  return `using System.Collections.Generic;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
namespace N;
${statement === 'attributes' ? each(subtypes, listing).join('\n') : ''}
${type}public abstract class Node { ${['string name', 'bool active', 'List<Node> children'].map(property).join(' ')} }
${each(subtypes, (index) => `${type}public class Node${index} : Node { ${property(`int value${index}`)} }`).join('\n')}
`;
}

function reading(serializer: string, subtypes: number) {
  const lines = (make: (index: number) => string) => each(subtypes, make).join('\n');
  const opening = 'using System;\nusing System.Collections.Generic;\nusing System.IO;';
  if (serializer === 'datacontract')
    return `${opening}
using System.Runtime.Serialization.Json;
namespace N;
public static class Store {
  public static object Load() => new DataContractJsonSerializer(typeof(List<Node>), new[] {
${lines((index) => `    typeof(Node${index}),`)}
  }).ReadObject(File.OpenRead("data.json"));
}
`;
  if (serializer === 'newtonsoft')
    return `${opening}
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
namespace N;
public static class Store {
  public static List<Node> Load() =>
    JsonConvert.DeserializeObject<List<Node>>(File.ReadAllText("data.json"), new NodeConverter());
}
public class NodeConverter : JsonConverter {
  public override bool CanConvert(Type type) => type == typeof(Node);
  public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer) {
    var json = JObject.Load(reader);
    Node node;
    switch ((string)json["kind"]) {
${lines((index) => `      case "node-${index}": node = new Node${index}(); break;`)}
      default: throw new JsonSerializationException("Unknown kind");
    }
    serializer.Populate(json.CreateReader(), node);
    return node;
  }
  public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) { }
}
`;
  return `${opening}
using System.Text.Json;
using System.Text.Json.Serialization;
namespace N;
public static class Store {
  static readonly JsonSerializerOptions Options = new() { Converters = { new NodeConverter() } };
  public static List<Node> Load() => JsonSerializer.Deserialize<List<Node>>(File.ReadAllText("data.json"), Options);
}
public class NodeConverter : JsonConverter<Node> {
  public override Node Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) {
    var json = JsonDocument.ParseValue(ref reader).RootElement;
    return json.GetProperty("kind").GetString() switch {
${lines((index) => `      "node-${index}" => json.Deserialize<Node${index}>(options),`)}
      _ => throw new JsonException("Unknown kind"),
    };
  }
  public override void Write(Utf8JsonWriter writer, Node value, JsonSerializerOptions options) { }
}
`;
}
