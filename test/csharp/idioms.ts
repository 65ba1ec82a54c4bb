// Ways of writing a class that change what loads. The root is always `Root`. test/dotnet/snippets confirms each verdict.

interface Idiom {
  name: string;
  code: string;
  loads: unknown[];
  throws?: unknown[];
}

const TOOLS = 'public abstract class Tool {} public class Saw : Tool { public int Teeth { get; set; } }';
const SAW = { Tool: { Teeth: 1 } };
const subTypes = (key: string, tag: string) => `
  [JsonConverter(typeof(JsonSubtypes), "${key}"), JsonSubtypes.KnownSubType(typeof(Saw), ${tag})]
  public abstract class Root {}
  public class Saw : Root {}
  public enum Sort { Axe, [EnumMember(Value = "blade")] Saw }`;

const NEWTONSOFT: Idiom[] = [
  {
    name: 'a public property that hides a required internal one',
    code: `public class Base { [JsonProperty("old", Required = Required.Always)] internal int Size { get; set; } }
      public class Root : Base { public new int Size { get; set; } }`,
    loads: [{ Size: 1 }],
  },
  {
    name: 'an ignored member that hides an internal one, beside one in another case',
    code: `public class Base { internal string Tint { get; set; } public int TINT { get; set; } }
      public class Root : Base { [JsonIgnore] public new string Tint { get; set; } }`,
    loads: [{ TINT: 1 }],
    throws: [{ TINT: 'red' }],
  },
  {
    name: 'a parameter that takes after an ignored member',
    code: `public record Root([property: JsonIgnore, JsonConverter(typeof(Newtonsoft.Json.Converters.UnixDateTimeConverter))] System.DateTime At);`,
    loads: [{ At: 5 }],
  },
  {
    name: 'an inherited list that a subclass leaves null',
    code: `public abstract class Base { internal Base(List<int> all) { All = all; } public List<int> All { get; private set; } = new(); }
      public class Root : Base { public Root() : base(null) { } }`,
    loads: [{ All: ['x'] }],
  },
  {
    name: 'an error handler',
    code: `public class Root {
      public int A;
      [OnError] internal void Forgive(StreamingContext _, ErrorContext error) { error.Handled = true; } }`,
    loads: [{ A: 'x' }],
  },
  {
    name: 'attributes on a buddy class',
    code: `[System.ComponentModel.DataAnnotations.MetadataType(typeof(Buddy))] public class Root { public int A; }
      public class Buddy { [JsonProperty("b")] public int A; }`,
    loads: [{ b: 1 }],
  },
  {
    name: 'hints turned off for a member',
    code: `public class Root {
      [JsonProperty(TypeNameHandling = TypeNameHandling.None)] public Root One;
      [JsonProperty(ItemTypeNameHandling = TypeNameHandling.None)] public Root[] Many; }`,
    loads: [{ One: { $type: 'Gone' }, Many: [{ $type: 'Gone' }] }],
  },
  {
    name: 'a parameter of another type than its property',
    code: 'public class Root { [JsonConstructor] Root(string a) {} public int A { get; set; } }',
    loads: [{ A: 'x' }],
    throws: [{ A: [] }],
  },
  {
    name: 'an object made by a method that the constructor calls',
    code: `public class Root { public Root() { Reset(); } void Reset() { this.Tool = new Saw(); } public Tool Tool; } ${TOOLS}`,
    loads: [SAW],
    throws: [{ Tool: { Teeth: 'x' } }],
  },
  {
    name: 'an object made by a callback',
    code: `public class Root { [OnDeserializing] void Start(StreamingContext _) { Tool = new Saw(); } public Tool Tool; } ${TOOLS}`,
    loads: [SAW],
  },
  {
    name: 'an object passed to the base',
    code: `public class Root : Box { public Root() : base(new Saw()) {} }
      public class Box { public Box(Tool tool) { Tool = tool; } public Tool Tool; } ${TOOLS}`,
    loads: [SAW],
  },
  { name: 'no object in place', code: `public class Root { public Tool Tool; } ${TOOLS}`, loads: [{}], throws: [SAW] },
  {
    name: 'a naming strategy for an enum',
    code: `public class Root {
        public Gear A;
        [JsonConverter(typeof(StringEnumConverter), typeof(SnakeCaseNamingStrategy))] public Mode B; }
      [JsonConverter(typeof(StringEnumConverter), typeof(KebabCaseNamingStrategy))] public enum Gear { VeryLow }
      public enum Mode { FullSpeed }`,
    loads: [{ A: 'very-low', B: 'full_speed' }, { A: 'VeryLow' }],
    throws: [{ A: 'very_low' }],
  },
  {
    name: 'a tag from an enum that no member has',
    code: subTypes('K', 'Sort.Saw'),
    loads: [{ K: 1 }, { K: 'saw' }, { K: 'blade' }],
    throws: [{ K: 0 }],
  },
  { name: 'a tag cast to int', code: subTypes('K', '(int)Sort.Saw'), loads: [{ K: 1 }], throws: [{ K: 'Saw' }] },
  { name: 'a tag that is null', code: subTypes('K', 'null'), loads: [{ K: null }] },
  { name: 'a tag in a nested object', code: subTypes('meta.k', '"saw"'), loads: [{ meta: { k: 'saw' } }] },
  {
    name: 'a variant interface',
    code: `public class Root { public IMaker<Tool> Maker; }
      public interface IMaker<out T> {}
      public class SawMaker : IMaker<Saw> {}
      public class RootMaker : IMaker<Root> {} ${TOOLS}`,
    loads: [{ Maker: { $type: '{namespace}.SawMaker, Snippets' } }],
    throws: [{ Maker: { $type: '{namespace}.RootMaker, Snippets' } }],
  },
  {
    name: 'a strategy that overrides stated names',
    code: `[JsonObject(NamingStrategyType = typeof(SnakeCaseNamingStrategy), NamingStrategyParameters = new object[] { true, true })]
      public class Root { [JsonProperty("TopSpeed", Required = Required.Always)] public int A; }`,
    loads: [{ top_speed: 1 }],
  },
  {
    name: 'null ignored for a generic struct',
    code: 'public class Root { [JsonProperty(NullValueHandling = NullValueHandling.Ignore)] public (int, int) A; public (int, int) B; }',
    loads: [{ A: null }],
    throws: [{ B: null }],
  },
  {
    name: 'all the bits of an unsigned enum',
    code: 'public class Root { public Mask A; } public enum Mask : byte { All = unchecked((byte)~0) }',
    loads: [{ A: 255 }],
  },
  {
    name: 'JsonKnownTypes',
    code: `[JsonConverter(typeof(JsonKnownTypesConverter<Root>)), JsonDiscriminator(Name = "t")] public class Root {}
      public class Cat : Root {}
      [JsonKnownThisType("hound")] public class Dog : Root {}`,
    loads: [{ t: 'Cat' }, { t: 'hound' }, { t: 'Root' }],
    throws: [{}, { t: null }, { T: 'Cat' }, { t: 'cat' }, { t: 'Dog' }],
  },
];

const FROM_STRINGS = '[JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)]';
const POPULATE = '[JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]';

const TEXT_JSON: Idiom[] = [
  {
    name: 'a constructor that sets the required members',
    code: `public class Root : Base { [System.Diagnostics.CodeAnalysis.SetsRequiredMembers] public Root() {} public required int A { get; set; } }
      public class Base { public required int B { get; set; } }`,
    loads: [{}],
  },
  {
    name: 'a list as a derived type',
    code: '[JsonDerivedType(typeof(Numbers), "n")] public interface Root {} public class Numbers : List<int>, Root {}',
    loads: [{ $type: 'n', $values: [1] }],
    throws: [{ $type: 'n', $values: ['x'] }],
  },
  {
    name: 'a discriminator cast to int',
    code: `[JsonDerivedType(typeof(Saw), (int)Sort.Saw)] public abstract class Root {}
      public class Saw : Root {} public enum Sort { Axe = 1 << 2, Saw }`,
    loads: [{ $type: 5 }],
    throws: [{ $type: 'Saw' }],
  },
  {
    name: 'number handling for inherited and generic members, and for a list',
    code: `${FROM_STRINGS} public class Root : Base { public Box<int> B { get; set; } public Numbers C { get; set; } }
      public class Base { public Byte A { get; set; } }
      ${FROM_STRINGS} public class Box<T> { public T Item { get; set; } }
      ${FROM_STRINGS} public class Numbers : List<int> {}`,
    loads: [{ A: '1', B: { Item: '1' }, C: ['1'] }],
  },
  {
    name: 'members that are populated',
    code: `${POPULATE} public class Root : Base { public Tool Tool { get; set; } = new Saw(); }
      public class Base { public List<int> Sizes { get; } = new(); } ${TOOLS}`,
    loads: [{ Tool: {}, Sizes: [1] }],
  },
  {
    name: 'null for a struct with a converter',
    code: `public class Root { public Id A { get; set; } }
      [JsonConverter(typeof(IdConverter))] public struct Id {}
      public class IdConverter : JsonConverter<Id> {
        public override Id Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o) => default;
        public override void Write(Utf8JsonWriter w, Id id, JsonSerializerOptions o) => w.WriteNullValue(); }`,
    loads: [{ A: null }],
  },
];

const enumerable = (attribute: string) => `${attribute} public class Root : IEnumerable<int> {
  [DataMember] public int A;
  public IEnumerator<int> GetEnumerator() { yield break; }
  System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator(); }`;

const DATA_CONTRACT: Idiom[] = [
  {
    name: 'a [DataMember] on an override',
    code: `[DataContract] public class Base { public virtual int Size { get; set; } }
      [DataContract] public class Root : Base { [DataMember(IsRequired = true)] public override int Size { get; set; } }`,
    loads: [{}],
  },
  {
    name: "the private fields of .NET's types",
    code: `public class Root { public KeyValuePair<int, int> Pair; public Tuple<int> Tuple; public Stack<int> Stack; }`,
    loads: [{ Pair: { key: 1, value: 2 }, Tuple: { m_Item1: 1 }, Stack: { _array: [1], _size: 1, _version: 0 } }],
    throws: [{ Pair: { key: 1 } }, { Tuple: {} }],
  },
  {
    name: 'a dictionary in an object place',
    code: '[KnownType(typeof(Dictionary<string, int>))] public class Root { public object A; }',
    loads: [{ A: [{ __type: 'KeyValuePairOfstringint:#System.Collections.Generic', key: 'a', value: 1 }] }],
    throws: [{ A: [{ __type: 'KeyValuePairOfintint:#System.Collections.Generic', key: 1, value: 1 }] }],
  },
  {
    name: 'known types on a collection class',
    code: `public class Root { public Rack A; } [KnownType(typeof(Saw))] public class Rack : List<Tool> {} ${TOOLS}`,
    loads: [{ A: [{ __type: 'Saw:#{namespace}' }] }],
  },
  {
    name: 'extension data',
    code: '[DataContract] public class Root : IExtensibleDataObject { public ExtensionDataObject ExtensionData { get; set; } }',
    loads: [{ extra: 1 }],
  },
  { name: 'a contract that can be enumerated', code: enumerable('[DataContract]'), loads: [{ A: 1 }] },
  { name: 'a serializable class without Add', code: enumerable('[Serializable]'), loads: [{ A: 1 }] },
];

const GROUPS = [
  {
    serializer: 'newtonsoft',
    usings: 'Newtonsoft.Json Newtonsoft.Json.Converters Newtonsoft.Json.Serialization JsonSubTypes JsonKnownTypes',
    idioms: NEWTONSOFT,
  },
  { serializer: 'system-text-json', usings: 'System.Text.Json System.Text.Json.Serialization', idioms: TEXT_JSON },
  { serializer: 'datacontract', usings: '', idioms: DATA_CONTRACT },
];

export const IDIOM_DOCUMENTS = GROUPS.flatMap(({ serializer, usings, idioms }, group) =>
  idioms.flatMap(({ name, code, loads, throws = [] }, index) => {
    const namespace = `Idiom${group}_${index}`;
    const head = `System System.Collections.Generic System.Runtime.Serialization ${usings}`.replace(
      /\S+/g,
      'using $&;',
    );
    const source = `#pragma warning disable\n${head}\nnamespace ${namespace};\n${code}`;
    return [...loads, ...throws].map((value, position) => ({
      name,
      serializer,
      source,
      root: `${namespace}.Root`,
      json: JSON.stringify(value).replaceAll('{namespace}', namespace),
      throws: position >= loads.length,
    }));
  }),
);
