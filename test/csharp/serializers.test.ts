import { describe, expect, it } from 'vitest';
import { declarations, membersOf, problems, USINGS } from './support';

const PLAIN = `public class C {
  public int Field; public readonly int Fixed; public static int Shared; int hidden;
  public int Open { get; set; } public int Guarded { get; private set; } public int Sum => 1;
  public List<int> Items { get; } = new(); public required int Must { get; init; }
}`;

it.each([
  ['datacontract', ['Field', 'Open', 'Items', 'Must']],
  ['newtonsoft', ['Field', 'Open', 'Items', 'Must']],
  ['system-text-json', ['Open', 'Must!']],
  ['servicestack', ['Open', 'Guarded', 'Must']],
  ['javascriptserializer', ['Field', 'Open', 'Must']],
])('%s reads its own choice of plain members', async (serializer, expected) => {
  const { C } = await declarations(PLAIN, serializer);
  expect(
    membersOf(C)
      .filter((member) => !member.startsWith('-'))
      .map((member) => member.split(':')[0]),
  ).toEqual(expected);
});

it('honours an attribute only under its own library', async () => {
  const code = `using System.Text.Json.Serialization; using NJ = Newtonsoft.Json;
    class C { [JsonIgnore] public int A { get; set; } [NJ.JsonIgnore] public int B { get; set; }
      [JsonPropertyName("s"), NJ.JsonProperty("n"), System.Runtime.Serialization.DataMember(Name = "d")] public int D { get; set; }
      [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public string E { get; set; } }`;
  expect(membersOf((await declarations(code, 'system-text-json')).C)).toEqual(['-A', 'B: int', 's: int', 'E: string']);
  expect(membersOf((await declarations(code, 'newtonsoft')).C)).toEqual(['A: int', '-B', 'n: int', 'E: string']);
  expect(membersOf((await declarations(code, 'datacontract')).C)).toEqual(['A: int', 'B: int', 'D: int', 'E: string']);
});

const HIDING = `using N = Newtonsoft.Json; using S = System.Text.Json.Serialization;
  public class Base { [N.JsonProperty("x"), S.JsonPropertyName("x")] public virtual int A { get; set; } public int B { get; set; } }
  public class Override : Base { public override int A { get; set; } }
  public class New : Base { public new long A { get; set; } [N.JsonIgnore, S.JsonIgnore, IgnoreDataMember] public new int B { get; set; } }
  record Renamed([property: N.JsonProperty("x"), S.JsonPropertyName("x")] int A);
  [DataContract] class Contract { [DataMember] int B { get; set; } public int A { get; set; } } class Child : Contract { }`;

// Each row was read off the real serializer.
it.each([
  ['newtonsoft', 'Override', 'Bx'],
  ['system-text-json', 'Override', 'ABx'],
  ['newtonsoft', 'New', 'ABx'],
  ['system-text-json', 'New', 'ABx'],
  ['newtonsoft', 'Renamed', 'Ax'],
  ['system-text-json', 'Renamed', 'x'],
  ['newtonsoft', 'Child', 'B'],
  ['servicestack', 'Child', 'A'],
])('%s reads from %s the keys %s', async (serializer, root, keys) => {
  const lost = await problems(HIDING, serializer, root, '{"A":1,"B":1,"x":1}');
  expect(lost).toEqual([...'ABx'].filter((key) => !keys.includes(key)).map((key) => `loses unknown-member "${key}"`));
});

describe('DataContractJsonSerializer', () => {
  it('takes contract namespaces from the assembly, and fields from [Serializable]', async () => {
    const types = await declarations(
      `${USINGS.datacontract} [assembly: ContractNamespace("urn:x", ClrNamespace = "N")]
      namespace N { [DataContract(Name = "a")] class A {} [Serializable] class B { int x; [OptionalField] int y; public int P { get; set; } } }`,
      'datacontract',
    );
    expect([types['N.A'].contract, types['N.B'].contract]).toEqual([{ name: 'a', namespace: 'urn:x' }, undefined]);
    expect(membersOf(types['N.B'])).toEqual(['x!: int', 'y: int', '<P>k__BackingField!: int']);
  });

  it('keeps a data member that an unmarked override repeats', async () => {
    const code = `${USINGS.datacontract} [DataContract] class A { [DataMember] public virtual int X { get; set; } }
      [DataContract] class B : A { public override int X { get; set; } }`;
    expect(await problems(code, 'datacontract', 'B', '{"X":1}')).toEqual([]);
  });
});

describe('Json.NET', () => {
  const check = (code: string, root: string, json: string) =>
    problems(USINGS.newtonsoft + code, 'newtonsoft', root, json);

  it('passes opt-in down, and up to inherited members', async () => {
    const code =
      'class A { public int X; } [DataContract] class B : A { [DataMember] int y; } class C : B { public int Z; }';
    expect(await check(code, 'C', '{"X":1,"y":1,"Z":1}')).toEqual([
      'loses unknown-member "X"',
      'loses unknown-member "Z"',
    ]);
  });

  it('reads constructor parameters, also into inherited members', async () => {
    const code =
      'class A { public int Id { get; } protected A(int id) {} } class B : A { public B(int id, string extra) : base(id) {} }';
    expect(await check(code, 'B', '{"Id":1,"extra":"x","other":1}')).toEqual(['loses unknown-member "other"']);
  });

  it('takes attributes from what a member overrides or implements', async () => {
    const code = `interface I { [JsonProperty("i")] int X { get; set; } } abstract class A { [JsonProperty("a")] public abstract int Y { get; set; } }
      class B : A, I { public int X { get; set; } public override int Y { get; set; } }`;
    expect(await check(code, 'B', '{"i":1,"a":1}')).toEqual([]);
  });

  it('fills what an initialiser, a constructor or a backing field holds', async () => {
    const code = `abstract class S {} class Dot : S { public int R; }
      class C { S _c = new Dot(); public C() { B = new Dot(); } public S A { get; } = new Dot(); public S B { get; set; }
        public S C2 { get; set; } public S D { get => _d; set => _d = value; } S _d = new Dot(); }`;
    expect(await check(code, 'C', '{"A":{"R":1},"B":{"R":1},"D":{"R":1},"C2":{}}')).toEqual(['throws missing-hint {}']);
  });

  it('follows Required, NullValueHandling, extension data and naming strategies', async () => {
    const code = `[JsonObject(NamingStrategyType = typeof(SnakeCaseNamingStrategy))] class C {
      [JsonProperty(Required = Required.Always)] public string FullName; [JsonProperty(NullValueHandling = NullValueHandling.Ignore)] public int Age;
      [JsonExtensionData] IDictionary<string, JToken> rest; }`;
    expect(await check(code, 'C', '{"full_name":"a","age":null,"more":1}')).toEqual([]);
    expect(await check(code, 'C', '{"FullName":"a"}')).toEqual(['throws missing-member {"FullName":"a"}']);
  });

  it('reads JsonKnownTypes, with class names for the unlisted', async () => {
    const { A } =
      await declarations(`${USINGS.newtonsoft} [JsonConverter(typeof(JsonKnownTypesConverter<A>)), JsonDiscriminator(Name = "k")]
      [JsonKnownType(typeof(B), "b")] abstract class A {} class B : A {} class C : A {} [JsonKnownThisType("dee")] class D : A {}`);
    expect([A.discriminator, A.knownTypes?.map((known) => known.tag)]).toEqual(['k', ['b', 'C', 'dee']]);
  });

  it.each([
    ['a converter on a base', '[JsonConverter(typeof(X))] class B {} class T : B {}', '[1]'],
    ['a converter on an interface', '[JsonConverter(typeof(X))] interface I {} class T : I {}', '[1]'],
    ['a converter on an enum', '[JsonConverter(typeof(X))] enum T { A }', '"other"'],
    ['a converter on a list', '[JsonConverter(typeof(X))] class T : List<int> {}', '"1,2"'],
    ['a converter on a member', 'class T { [JsonConverter(typeof(X))] public int A; }', '{"A":{}}'],
    ['a converter on items', 'class T { [JsonProperty(ItemConverterType = typeof(X))] public int[] A; }', '{"A":[{}]}'],
    ['a converter in the settings', 'class T {} class X : JsonConverter<T> {}', '[1]'],
    [
      'a converter that names its type in CanConvert',
      'class T {} class X : JsonConverter { public override bool CanConvert(Type t) => t == typeof(T); }',
      '1',
    ],
    ['an implicit conversion', 'class T { public static implicit operator T(string s) => null; }', '"text"'],
    ['a TypeConverter', '[TypeConverter(typeof(X))] class T {}', '"text"'],
    ['a base from a package', 'class T : Vendor.Entity {}', '{"Id":1}'],
    ['a collection from a package', 'class T : KeyedCollection<string, Item> {}', '[{}]'],
    ['a name from a package', 'class T { [JsonProperty(Vendor.Keys.Id), JsonRequired] public int A; }', '{"id":1}'],
    ['an enum value from a package', 'enum T { A = Vendor.Codes.A }', '7'],
  ])('leaves %s unchecked', async (_, code, json) => {
    expect(await check(code, 'T', json)).toEqual([]);
  });

  it('still follows hints past a converter in the settings that reads them', async () => {
    const code =
      'interface I {} class T : I { public int A; } class X : CustomCreationConverter<I> { I Make(JObject o) => Find(o["$type"]); }';
    expect(await check(code, 'I', '{"$type":"T, App","A":[]}')).toEqual(['throws invalid-value []']);
  });

  it('does not extend a converter that one member names to every use of the type', async () => {
    const code =
      'class T {} class X : JsonConverter<T> {} class U { [JsonConverter(typeof(X))] public T A; public T B; }';
    expect(await check(code, 'U', '{"A":1,"B":2}')).toEqual(['throws invalid-value 2']);
  });
});

describe('System.Text.Json', () => {
  const check = (code: string, root: string, json: string, options = {}) =>
    problems(USINGS['system-text-json'] + code, 'system-text-json', root, json, options);

  it('reads enum names where a member has the converter', async () => {
    const code =
      'enum E { A } class C { [JsonConverter(typeof(JsonStringEnumConverter<E>))] public E? X { get; set; } public E Y { get; set; } }';
    expect(await check(code, 'C', '{"X":"A"}')).toEqual([]);
    expect(await check(code, 'C', '{"X":"B","Y":"A"}')).toEqual([
      'throws invalid-value "B"',
      'throws invalid-value "A"',
    ]);
  });

  it('applies the naming policy to names that no attribute fixes', async () => {
    const code =
      'record R(int FirstOne, [property: JsonPropertyName("Kept")] int B) { [JsonInclude] internal int InnerOne; }';
    const { R } = await declarations(USINGS['system-text-json'] + code, 'system-text-json', {
      namingPolicy: 'snake_case',
    });
    expect(membersOf(R)).toEqual(['first_one: int', 'Kept: int', 'inner_one: int']);
  });

  it('opens get-only members through the marked constructor alone', async () => {
    const code =
      'class C { public int A { get; } public int B { get; } public C(int a, int b) {} [JsonConstructor] public C(int a) {} }';
    expect(await check(code, 'C', '{"A":1,"B":2}')).toEqual(['loses unknown-member "B"']);
  });

  it('does not pass a converter down, and knows an attribute that extends one', async () => {
    const code =
      'class AsTextAttribute : JsonConverterAttribute {} [AsText] class A {} class B : A {} class C { public A A { get; set; } public B B { get; set; } }';
    expect(await check(code, 'C', '{"A":1,"B":2}')).toEqual(['throws invalid-value 2']);
  });
});

it('gives no error for a hint that a KnownType method may list', async () => {
  const code = `${USINGS.datacontract} [DataContract, KnownType(nameof(All))] class A { static Type[] All() => null; } [DataContract] class B : A {}`;
  expect(
    (await problems(code, 'datacontract', 'A', '{"__type":"B:#"}')).filter((problem) => problem.startsWith('throws')),
  ).toEqual([]);
});
