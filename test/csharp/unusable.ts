// Classes that a serializer cannot read, and their sound neighbours. The root is always `Root`.
// test/dotnet/snippets has the real serializers confirm each verdict, and that each repair compiles and loads.

export interface Case {
  name: string;
  code: string;
  /** The text in the C# that is blamed, and how gravely. Absent for a sound class. */
  guilty?: [severity: string, text: string];
  /** A part of the message. */
  says?: string;
  throws?: unknown[];
  loads?: unknown[];
  /** The fix after which all of the documents load. */
  repair?: string;
}

const A = 'public int A { get; set; }';
const CLASH = `public class Part { ${A} [JsonPropertyName("A")] public int B { get; set; } }`;
const derived = (attributes: string, rest = '') =>
  `${attributes} public abstract class Root { } public class Leaf : Root { ${A} } ${rest}`;
const LEAF = '[JsonDerivedType(typeof(Leaf), "leaf")]';
const ROOT_CONVERTER = `public class Maker : JsonConverter<Root> {
  public override Root Read(ref System.Text.Json.Utf8JsonReader reader, System.Type type, System.Text.Json.JsonSerializerOptions options) { reader.Skip(); return new Leaf(); }
  public override void Write(System.Text.Json.Utf8JsonWriter writer, Root value, System.Text.Json.JsonSerializerOptions options) => writer.WriteNullValue(); }`;
const leaf = { $type: 'leaf', A: 1 };
const holding = (type: string) => `public class Root { ${A} public ${type} Held { get; set; } }`;

const TEXT_JSON: Case[] = [
  {
    name: 'two constructors',
    code: `${holding('Part')} public class Part { public Part(int a) { A = a; } public Part(string a, int b) { } ${A} }`,
    guilty: ['warning', 'Part'],
    says: 'on any document that holds Part',
    throws: [{ Held: { A: 1 } }],
    loads: [{ A: 1 }, { Held: null }],
    repair: 'Mark Part(a) with [JsonConstructor]',
  },
  {
    name: 'a constructor that is not public',
    code: `public class Root { internal Root() { } ${A} }`,
    guilty: ['error', 'Root'],
    says: 'on every document that it reads as Root',
    throws: [{ A: 1 }],
    repair: 'Mark Root() with [JsonConstructor]',
  },
  {
    name: 'a record with a second constructor',
    code: 'public record Root(int A, int B) { public Root(int a) : this(a, 0) { } }',
    guilty: ['error', 'Root'],
    throws: [{ A: 1, B: 2 }],
    repair: 'Mark Root(A, B) with [JsonConstructor]',
  },
  {
    name: 'a parameter with another name',
    code: `public class Root { public Root(int first) { A = first; System.Console.Write(first > 9 ? "first" : ""); } ${A} }`,
    guilty: ['error', 'first'],
    throws: [{ A: 1 }],
    repair: 'Rename the parameter first to a',
  },
  {
    name: 'a parameter of another type',
    code: 'public class Root { public Root(IEnumerable<int> all) { All = new(all); } public List<int> All { get; } }',
    guilty: ['error', 'all'],
    says: 'has the type IEnumerable<int>, but All has List<int>',
    throws: [{ All: [1] }],
    repair: 'Change the type of all to List<int>',
  },
  {
    name: 'a parameter for a field',
    code: 'public class Root { public Root(int a) { A = a; } public readonly int A; }',
    guilty: ['error', 'a'],
    throws: [{ A: 1 }],
    repair: 'Add [JsonInclude] to Root.A',
  },
  {
    name: 'parameters that fit under other spellings',
    code: `public class Box<T> { public T Item { get; set; } }
      public class Root : Box<int?> { public Root(System.Nullable<System.Int32> item, System.String name) { Name = name; } public string Name { get; } }`,
    loads: [{ Item: 1, Name: 'x' }],
  },
  {
    name: 'a clash of names in a class that the document does not hold',
    code: `${holding('List<Part>')} ${CLASH}`,
    guilty: ['error', 'B'],
    throws: [{}, { Held: [{ A: 1 }] }],
    repair: 'Add [JsonIgnore] to Part.B',
  },
  {
    name: 'a clash behind an ignored member',
    code: `public class Root { [JsonIgnore] public Part Held { get; set; } } ${CLASH}`,
    loads: [{}],
  },
  {
    name: 'a required member without a setter',
    code: 'public class Root { [JsonRequired] public int A { get; } }',
    guilty: ['error', 'A'],
    throws: [{ A: 1 }],
  },
  {
    name: 'a discriminator that is also a member',
    code: derived(`[JsonPolymorphic(TypeDiscriminatorPropertyName = "A")] ${LEAF}`),
    guilty: ['error', 'A'],
    throws: [{ A: 'leaf' }],
    repair: 'Add [JsonIgnore] to Leaf.A',
  },
  {
    name: 'one class listed twice',
    code: derived(`${LEAF}\n[JsonDerivedType(typeof(Leaf), "old")]\n`),
    guilty: ['error', 'JsonDerivedType(typeof(Leaf), "old")'],
    throws: [leaf],
    repair: 'Remove [JsonDerivedType(typeof(Leaf), "old")]',
  },
  {
    name: 'an abstract derived type',
    code: derived(
      '[JsonDerivedType(typeof(Twig), 1), JsonDerivedType(typeof(Leaf), "leaf")]',
      'public abstract class Twig : Root { }',
    ),
    guilty: ['error', 'JsonDerivedType(typeof(Twig), 1)'],
    throws: [leaf],
    repair: 'Remove [JsonDerivedType(typeof(Twig), 1)]',
  },
  {
    name: 'an abstract derived type as an ancestor to fall back to',
    code: derived(
      `[JsonPolymorphic(UnknownDerivedTypeHandling = JsonUnknownDerivedTypeHandling.FallBackToNearestAncestor)]
      [JsonDerivedType(typeof(Twig), 1)] ${LEAF}`,
      'public abstract class Twig : Root { }',
    ),
    loads: [leaf],
  },
  {
    name: 'a member with a name that is kept for metadata',
    code: derived(LEAF).replace('Root { }', 'Root { [JsonPropertyName("$v")] public int V { get; set; } }'),
    guilty: ['warning', 'V'],
    throws: [{ ...leaf, $v: 1 }],
    loads: [leaf],
  },
  {
    name: 'a collection that cannot be filled',
    code: holding('List<IReadOnlySet<int>>'),
    guilty: ['warning', 'Held'],
    throws: [{ Held: [[1]] }],
    loads: [{ Held: [] }, { Held: [null] }],
    repair: 'Add [JsonIgnore] to Root.Held',
  },
  {
    name: 'a class with a converter',
    code: `${holding('Part')} [JsonConverter(typeof(Maker))] public class Part { Part() { } public static readonly Part One = new(); }
      public class Maker : JsonConverter<Part> {
        public override Part Read(ref System.Text.Json.Utf8JsonReader reader, System.Type type, System.Text.Json.JsonSerializerOptions options) { reader.Skip(); return Part.One; }
        public override void Write(System.Text.Json.Utf8JsonWriter writer, Part value, System.Text.Json.JsonSerializerOptions options) => writer.WriteNullValue(); }`,
    loads: [{ Held: {} }],
  },
  {
    name: 'a base with a converter and discriminators',
    code: derived(`[JsonConverter(typeof(Maker))] ${LEAF}`, ROOT_CONVERTER),
    guilty: ['error', 'JsonConverter(typeof(Maker))'],
    says: 'which its converter Maker cannot take',
    throws: [leaf],
    repair: 'Remove [JsonConverter(typeof(Maker))]',
  },
  {
    name: 'a base with a converter and derived types that are only written',
    code: derived('[JsonConverter(typeof(Maker))] [JsonDerivedType(typeof(Leaf))]', ROOT_CONVERTER),
    loads: [{}],
  },
];

const TWO_WAYS = `public class Part { public Part(int a) { A = a; } public Part(string text) { } ${A} }`;

const NEWTONSOFT: Case[] = [
  {
    name: 'two constructors',
    code: `${holding('Part')} ${TWO_WAYS}`,
    guilty: ['warning', 'Part'],
    throws: [{ Held: { A: 1 } }],
    loads: [{ Held: null }],
    repair: 'Mark Part(a) with [JsonConstructor]',
  },
  {
    name: 'two constructors, in a member that is filled',
    code: `public class Root { public Part Held { get; set; } = new(1); } ${TWO_WAYS}`,
    loads: [{ Held: { A: 1 } }],
  },
  {
    name: 'a subclass that nothing declares',
    code: `public class Root { } public class Leaf : Root { Leaf(int a) { } }`,
    guilty: ['information', 'Leaf'],
    loads: [{}],
  },
  {
    name: 'a clash of names, which even a null runs into',
    code: `${holding('Part')} ${CLASH.replace('JsonPropertyName', 'JsonProperty')}`,
    guilty: ['warning', 'B'],
    throws: [{ Held: null }],
    loads: [{ A: 1 }],
    repair: 'Add [JsonIgnore] to Part.B',
  },
  {
    name: 'a struct as a key',
    code: `${holding('Dictionary<Cell, int>')} public struct Cell { public int X; }`,
    guilty: ['warning', 'Held'],
    throws: [{ Held: { x: 1 } }],
    loads: [{ Held: {} }],
  },
  {
    name: 'a key that converts from a string',
    code: `${holding('Dictionary<Cell, int>')} public struct Cell { public static implicit operator Cell(string text) => new(); }`,
    loads: [{ Held: { x: 1 } }],
  },
];

const DATA_CONTRACT: Case[] = [
  {
    name: 'a plain class without a plain constructor',
    code: `${holding('Part')} ${TWO_WAYS}`,
    guilty: ['warning', 'Part'],
    throws: [{ Held: { A: 1 } }, { Held: null }],
    loads: [{ A: 1 }],
  },
  {
    name: 'a contract below a plain class',
    code: 'public class Base { } [DataContract] public class Root : Base { }',
    guilty: ['error', 'Root'],
    throws: [{}],
  },
  {
    name: 'a name that a base has too',
    code: `public class Base { ${A} } public class Root : Base { public new long A { get; set; } }`,
    guilty: ['error', 'A'],
    throws: [{ A: 1 }],
    repair: 'Add [IgnoreDataMember] to Root.A',
  },
  {
    name: 'a collection whose initialiser does not run',
    code: '[DataContract] public class Root { [DataMember] public List<int> All { get; } = new(); }',
    guilty: ['warning', 'All'],
    throws: [{ All: [1] }],
    loads: [{}],
  },
  {
    name: 'a known type that is invalid',
    code: '[KnownType(typeof(Leaf))] public class Root { } public class Leaf : Root { public Leaf(int a) { } }',
    guilty: ['error', 'Leaf'],
    throws: [{}],
  },
  {
    name: 'a method beside other known types',
    code: `[KnownType("More"), KnownType(typeof(Leaf))] public class Root { static IEnumerable<System.Type> More() => []; }
      public class Leaf : Root { }`,
    guilty: ['error', 'KnownType("More")'],
    throws: [{}],
  },
  {
    name: 'two known types with one contract',
    code: `[DataContract, KnownType(typeof(Leaf)), KnownType(typeof(Twig))] public class Root { }
      [DataContract] public class Leaf : Root { } [DataContract(Name = "Leaf")] public class Twig : Root { }`,
    guilty: ['error', 'KnownType(typeof(Twig))'],
    throws: [{}],
  },
];

const USINGS = {
  'system-text-json': 'using System.Text.Json.Serialization;',
  newtonsoft: 'using Newtonsoft.Json;',
  datacontract: 'using System.Runtime.Serialization;',
};

export const projectFor = (framework: string) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>${framework}</TargetFramework></PropertyGroup></Project>`;

export const UNUSABLE = Object.entries({
  'system-text-json': TEXT_JSON,
  newtonsoft: NEWTONSOFT,
  datacontract: DATA_CONTRACT,
}).flatMap(([serializer, cases], group) =>
  cases.map(({ code, throws = [], loads = [], ...rest }, index) => {
    const namespace = `Unusable${group}x${index}`;
    const root = `${namespace}.Root`;
    const documents = [...throws, ...loads].map((value, at) => ({
      json: JSON.stringify(value),
      throws: at < throws.length,
    }));
    const files = {
      'known-types.json': JSON.stringify({
        serializer,
        sources: ['*.cs'],
        documents: [{ files: ['data.json'], root }],
      }),
      'Model.cs': `using System.Collections.Generic;\n${USINGS[serializer as keyof typeof USINGS]}\nnamespace ${namespace};\n${code}\n`,
      'Program.cs': 'static class Program { static object Load(dynamic reader) => reader.Deserialize(); }',
      'App.csproj': projectFor('net10.0'),
      'data.json': documents[0].json,
    };
    return { ...rest, serializer, root, documents, files };
  }),
);
