// Which strings count as JSON that a deserializer reads, and how sure a fault in one is.
import { describe, expect, it } from 'vitest';
import { analyse, program, reading } from './support';

const BAD = '"""{ "Size": "x" }"""';
const FAULT = 'invalid-value "x"';
const read = (json: string) => `JsonSerializer.Deserialize<Box>(${json})`;

it.each([
  ['directly', `void M() => ${read(BAD)};`],
  ['through a local', `void M() { var json = ${BAD}; Console.WriteLine(json); ${read('json')}; }`],
  ['through a constant', `const string Json = ${BAD}; void M() => ${read('Json')};`],
  ['through a static field', `static readonly string Json = ${BAD}; void M() => ${read('Json')};`],
  ['through an instance field', `readonly string json = ${BAD}; void M() => ${read('json')};`],
  ['from a helper', `static string Make() => ${BAD}; void M() => ${read('Make()')};`],
  [
    'into a generic helper',
    `void Check<T>(string json) { JsonSerializer.Deserialize<T>(json); } void M() => Check<Box>(${BAD});`,
  ],
  ['as a caller says', `T Load<T>() => JsonSerializer.Deserialize<T>(${BAD}); void M() => Load<Box>();`],
  ['as bytes', `void M() => ${read(`Encoding.UTF8.GetBytes(${BAD})`)};`],
  ['as UTF-8', `void M() => ${read(`${BAD}u8`)};`],
  ['as a stream', `void M() => ${read(`new MemoryStream(Encoding.UTF8.GetBytes(${BAD}))`)};`],
  ['trimmed', `void M() => ${read(`${BAD}.Trim()`)};`],
  ['through a tree', `void M() => JsonDocument.Parse(${BAD}).RootElement.Deserialize<Box>();`],
  ['as a part of a tree', `void M() => JsonNode.Parse("""{ "a": { "Size": "x" } }""")["a"].Deserialize<Box>();`],
  [
    'as a later row of a test',
    `[Theory] [InlineData("{}")] [InlineData(${BAD})] void M(string json) => ${read('json')};`,
  ],
  ['from a list', `void M() { foreach (var json in new[] { "{}", ${BAD} }) ${read('json')}; }`],
  ['beside a failure that is expected', `[Fact] void M() { Assert.Throws<X>(() => Other()); ${read(BAD)}; }`],
])('finds a literal that is read %s', async (_, members) => {
  expect((await analyse(program(members))).summary).toEqual([`error ${FAULT}`]);
});

it('finds a constant that another file reads', async () => {
  const other = `using System.Text.Json; class Other { object M() => ${read('Program.Json')}; }`;
  const { summary } = await analyse(program(`public const string Json = ${BAD};`), { 'Other.cs': other });
  expect(summary).toEqual([`error ${FAULT}`]);
});

it('finds a literal in top-level statements', async () => {
  expect((await analyse(`using System.Text.Json;\nvar box = ${read(BAD)};`)).summary).toEqual([`error ${FAULT}`]);
});

it.each([
  ['Assert.Throws', `[Fact] void M() => Assert.Throws<JsonException>(() => ${read(BAD)});`],
  ['a delegate that is asserted on', `[Fact] void M() { Action act = () => ${read(BAD)}; act.Should().Throw<X>(); }`],
  ['Record.Exception', `[Fact] void M() { var e = Record.Exception(() => ${read(BAD)}); }`],
  ['a local function', `[Fact] void M() { void Act() => ${read(BAD)}; Assert.Throws<X>(Act); }`],
  ['an attribute', `[Test, ExpectedException(typeof(X))] void M() => ${read(BAD)};`],
  ['a catch', `void M() { try { ${read(BAD)}; Assert.Fail(); } catch (JsonException) { } }`],
  ['a helper', `void Fails(string json) => Assert.Throws<X>(() => ${read('json')}); [Fact] void M() => Fails(${BAD});`],
  ['a caller', `void Load() => ${read(BAD)}; [Fact] void M() => Assert.Throws<X>(() => Load());`],
])('gives information where %s expects the failure', async (_, members) => {
  expect((await analyse(program(members))).summary).toEqual([`information ${FAULT}`]);
});

it.each([
  [
    'a helper checks it first',
    `object Try(string json) => Schema.Fits(json) ? ${read('json')} : null; void M() => Try(${BAD});`,
  ],
  [
    'a field may have been set since',
    `string json = ${BAD}; void Set() => json = Console.ReadLine(); void M() => ${read('json')};`,
  ],
])('gives information where %s', async (_, members) => {
  expect((await analyse(program(members))).summary).toEqual([`information ${FAULT}`]);
});

it.each([
  ['is only compared', `void M(object box) => Assert.Equal(${BAD}, JsonSerializer.Serialize(box));`],
  ['is only parsed', `void M() => JsonDocument.Parse(${BAD});`],
  ['is a template', `void M() => ${read(`${BAD}.Replace("\\"x\\"", "1")`)};`],
  ['is cut', `void M() => ${read('"""[{ "Size": 1 }]""".Substring(1, 13)')};`],
  ['is rewritten out of sight', `void M() => ${read(`Templates.Fill(${BAD})`)};`],
  ['is replaced first', `void M() { var json = ${BAD}; json = "{}"; ${read('json')}; }`],
  ['is mended as a tree', `void M() { var node = JsonNode.Parse(${BAD}); node["Size"] = 1; node.Deserialize<Box>(); }`],
  [
    'is read with lenient options',
    `void M() => JsonSerializer.Deserialize<Box>("""{ "Size": "1", }""", new JsonSerializerOptions(JsonSerializerDefaults.Web) { AllowTrailingCommas = true });`,
  ],
  ['is read with options out of sight', `void M() => JsonSerializer.Deserialize<Box>(${BAD}, Package.Options);`],
  ['goes with a condition', `void M(bool a) { var json = a ? "[1]" : "{}"; if (!a) ${read('json')}; }`],
  [
    'one of two loads takes',
    `void M(bool a) { const string json = ${BAD}; if (a) ${read('json')}; else JsonSerializer.Deserialize<object>(json); }`,
  ],
])('does not fault a literal that %s', async (_, members) => {
  expect((await analyse(program(members))).summary).toEqual([]);
});

it('tells apart settings that differ only far down', async () => {
  const options = (tag: string) =>
    `new JsonSerializerOptions { TypeInfoResolver = new Lister(new() { new() { new() { new JsonDerivedType(typeof(Big), "${tag}") } } }) }`;
  const load = (tag: string) => `JsonSerializer.Deserialize<Box>("""{ "$type": "${tag}" }""", ${options(tag)});`;
  const lister = `public class Big : Box { } class Lister : IJsonTypeInfoResolver {
    readonly List<List<List<JsonDerivedType>>> all; public Lister(List<List<List<JsonDerivedType>>> all) { this.all = all; }
    public JsonTypeInfo GetTypeInfo(Type type, JsonSerializerOptions options) {
      var info = new DefaultJsonTypeInfoResolver().GetTypeInfo(type, options);
      if (type == typeof(Box)) info.PolymorphismOptions = new JsonPolymorphismOptions { DerivedTypes = { all[0][0][0] } };
      return info; } }`;
  const { literals, summary } = await analyse(program(`void M() { ${load('a')} ${load('b')} }`), {
    'Lister.cs': lister,
  });
  expect([summary, literals.map(({ document }) => document.resolution.choiceAt(0)?.type?.name)]).toEqual([
    [],
    ['Big', 'Big'],
  ]);
});

describe('a hole is an unknown value', () => {
  it.each([
    '$$"""{ "$type": "dog", "Name": "{{name}}", "Age": {{age}} }"""',
    '$$"""{ "$type": "{{name}}", "Age": "x" }"""',
    '$$"""{ "$type": {{name}}, "Age": "x" }"""',
    '$$"""{ "$type": "dog", "{{name}}": 1 }"""',
    '$$"""{ "$type": "dog", {{name}} }"""',
    '$$"""{ "$type": "dog" {{name}} }"""',
    '$$"""{ "$type": "dog", {{name}} "Name": "a" }"""',
    '$$"""{ "$type": "dog", "Name": "a", "Age": -{{age}}0 }"""',
    '$$"""{ "$type": "dog", "Name": "a", "Tricks": { "{{name}}": {{age:D}} } }"""',
    '$$"""{ "$type": "dog", "Name": "a"{{name}}"""',
    '"{ \\"$type\\": \\"dog\\", \\"Name\\": " + name + " }"',
    'name + "{ \\"Age\\": 1 }" + name',
  ])('%s', async (json) => {
    expect((await analyse(reading(json))).summary).toEqual([]);
  });

  it.each([
    '$$"""{ "Inner": {{name}}, "Size": "x" }"""',
    '$$"""{ "Inner": { {{name}} }, "Size": "x" }"""',
    '$$"""{ "Inner": { "Size": {{age}} },{{Environment.NewLine}} "Size": "x" }"""',
    '"{ \\"Inner\\": " + name + "," + Environment.NewLine + """ "Size": "x" }"""',
  ])('and the rest is checked: %s', async (json) => {
    expect((await analyse(reading(json, 'Box'))).summary).toEqual([`error ${FAULT}`]);
  });

  it('and so is a tag after which a converter tries others', async () => {
    const converter = `using Newtonsoft.Json; using Newtonsoft.Json.Linq;
      [JsonConverter(typeof(Chooser))] public abstract class Step { } public class Heat : Step { public int To; } public class Rest : Step { public int[] To; }
      class Chooser : JsonConverter { public override object ReadJson(JsonReader reader, Type type, object old, JsonSerializer serializer) {
        var step = JObject.Load(reader);
        Step made = (string)step["op"] == "heat" ? new Heat() : (string)step["mode"] == "idle" ? new Rest() : null;
        if (made == null) throw new JsonException(step.ContainsKey("id") ? "a" : "b");
        serializer.Populate(step.CreateReader(), made);
        return made; } }`;
    const faultsOf = async (json: string) => {
      const source = `using Newtonsoft.Json; JsonConvert.DeserializeObject<Step>($$"""${json}""");`;
      return (await analyse(source, { 'Step.cs': converter })).diagnostics.filter(
        ({ severity }) => severity === 'error',
      ).length;
    };
    expect(await faultsOf('{ "op": "{{args[0]}}", "mode": "idle", "To": 5 }')).toBe(0);
    expect(await faultsOf('{ "op": "{{args[0]}}" }')).toBe(0);
    expect(await faultsOf('{ "op": "heat", "mode": "{{args[0]}}", "To": [] }')).toBe(1);
  });

  it('and so is a tag that a converter compares', async () => {
    const converter = `using System.Text.Json; using System.Text.Json.Serialization;
      [JsonConverter(typeof(Chooser))] public abstract class Step { } public class Heat : Step { public int To { get; set; } } public class Rest : Step { public bool To { get; set; } }
      class Chooser : JsonConverter<Step> { public override Step Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) {
        var root = JsonDocument.ParseValue(ref reader).RootElement;
        return root.GetProperty("op").GetString() == "heat" ? root.Deserialize<Heat>() : root.Deserialize<Rest>(); } }`;
    const errorsFor = async (op: string) =>
      (await analyse(reading(`$$"""{ "op": "${op}", "To": 5 }"""`, 'Step'), { 'Step.cs': converter })).summary;
    expect([await errorsFor('{{name}}'), await errorsFor('rest')]).toEqual([[], ['error invalid-value 5']]);
  });
});

describe('with Json.NET', () => {
  const severities = async (body: string) => {
    const source = `using Newtonsoft.Json; class Program { void M() { ${body} } } class Day { public System.DateTime On; [System.ComponentModel.DefaultValue(null)] public int N; }`;
    const { literals, diagnostics } = await analyse(source);
    return literals.length > 0 ? diagnostics.map(({ severity }) => severity) : 'not found';
  };
  it('takes the library for what it is when its source is in the folder', async () => {
    const library = {
      'lib/Newtonsoft.Json.csproj': '<Project Sdk="Microsoft.NET.Sdk"></Project>',
      'lib/JsonConvert.cs':
        'namespace Newtonsoft.Json; public static class JsonConvert { public static T DeserializeObject<T>(string text) => default; }',
    };
    const source = `using Newtonsoft.Json; JsonConvert.DeserializeObject<Box>(${BAD});`;
    expect((await analyse(source, library)).summary).toEqual([`error ${FAULT}`]);
  });

  const reader = (json: string) => `var reader = new JsonTextReader(new StringReader("${json}"));`;

  it.each([
    [`JsonConvert.DeserializeObject<Box>("{ Size: 'x' }");`, ['error']],
    [`${reader("{ Size: 'x' }")} new JsonSerializer().Deserialize<Box>(reader);`, ['error']],
    [`${reader('[{ Size: 1 }]')} reader.Read(); reader.Read(); new JsonSerializer().Deserialize<Box>(reader);`, []],
    [`${reader('{ Size: 1 } { Size: 2 }')} new JsonSerializer().Deserialize<Box>(reader);`, []],
    [`JsonConvert.DeserializeObject<Day>("{ On: new Date(\\n1) }");`, ['information']],
    [
      `JsonConvert.DeserializeObject<Day>("{ On: '' }", new JsonSerializerSettings { NullValueHandling = NullValueHandling.Ignore });`,
      [],
    ],
    [
      `JsonConvert.DeserializeObject<Day>("{ N: null }", new JsonSerializerSettings { DefaultValueHandling = DefaultValueHandling.Ignore });`,
      [],
    ],
    [
      `JsonConvert.DeserializeObject<int[]>("[0,x]", new JsonSerializerSettings { Error = (_, e) => e.ErrorContext.Handled = true });`,
      ['information'],
    ],
  ])('%s', async (body, expected) => {
    expect(await severities(body)).toEqual(expected);
  });
});
