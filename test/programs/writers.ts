// The ways in which settings and tables come to be changed, far from where they are read.
import { PLANTS, reading, tagged, textJsonConverter } from './families';
import { TEXT_JSON, type SmallProgram } from './program';

const ADD = 'Converters.Add(new JsonStringEnumConverter())';
const SHARED = 'static class Shared { public static readonly JsonSerializerOptions Options = new(); }';
const POT = 'public enum Light { Sun, Shade } public class Pot { public Light Light { get; set; } }';

/** `start` runs before the file is read with `options`, and has them take enums by name. */
function changed(name: string, code: string, start: string, options = 'Shared.Options'): SmallProgram {
  return {
    name,
    code: `${TEXT_JSON}${POT} ${code}
      ${reading(`JsonSerializer.Deserialize<Pot>(text, ${options})`, `static Program() { ${start} }`)}`,
    files: { 'good.json': ['{ "Light": "Shade" }', { builds: 'Pot' }] },
  };
}

/** `code` only seems to change the options. */
function unchanged(name: string, code: string): SmallProgram {
  return {
    ...changed(name, `${SHARED} ${code}`, ''),
    files: {
      'good.json': ['{ "Light": 1 }', { builds: 'Pot' }],
      'bad.json': ['{ "Light": "Shade" }', { throws: '/Light' }],
    },
  };
}

/** `Kinds.Of` gives the class of a tag, once `start` has run. */
function table(name: string, members: string, start: string): SmallProgram {
  const read = 'return (Plant)json.Deserialize(Kinds.Of(json.GetProperty("is").GetString()));';
  return {
    name,
    code: `${textJsonConverter(read, '', `static Program() { ${start} }`)} static class Kinds { ${members} }`,
    files: tagged('is', 'Fern', 'Moss', 'Ivy'),
  };
}

const KNOWN = `static readonly Dictionary<string, Type> Known = new() { ["Fern"] = typeof(Fern) };
  public static Type Of(string tag) => Known.TryGetValue(tag, out var type) ? type : throw new JsonException();`;

export const WRITERS: SmallProgram[] = [
  changed(
    'a helper that is named like a serializer is given the options last',
    `${SHARED} static class Tools { public static void Serialize(int level, JsonSerializerOptions to) => to.${ADD}; }`,
    'Tools.Serialize(1, Shared.Options);',
  ),
  changed(
    'an extension hands the list of converters on',
    `${SHARED} static class Tools { public static void GetReady(this JsonSerializerOptions to) => Fill(to.Converters);
      static void Fill(IList<JsonConverter> list) => list.Add(new JsonStringEnumConverter()); }`,
    'Shared.Options.GetReady();',
  ),
  changed(
    'a local holds the converters',
    SHARED,
    'var all = Shared.Options?.Converters; all.Add(new JsonStringEnumConverter());',
  ),
  changed(
    'a method with a parameter gives the options out',
    `static class Shared { static readonly JsonSerializerOptions Own = new(); public static JsonSerializerOptions For(int level) => Own; }`,
    `Shared.For(1).${ADD};`,
    'Shared.For(2)',
  ),
  changed(
    'an object keeps the options and changes them later',
    `${SHARED} class Tuner { readonly JsonSerializerOptions kept; public Tuner(JsonSerializerOptions given) { kept = given; }
      public void Tune() => kept.${ADD}; }`,
    'new Tuner(Shared.Options).Tune();',
  ),
  changed(
    'a lambda that is kept changes the options',
    `${SHARED} static class Hooks { public static Action Ready; public static void Wire() { Ready = () => Shared.Options.${ADD}; } }`,
    'Hooks.Wire(); Hooks.Ready();',
  ),
  changed(
    'a long-lived object holds the options',
    'class Shared { public static readonly Shared One = new(); public JsonSerializerOptions Options { get; } = new(); }',
    `Shared.One.Options.${ADD};`,
    'Shared.One.Options',
  ),
  changed(
    'a constructor cannot be followed to where it sets the options',
    `class Shared { public readonly JsonSerializerOptions Options = new(); public Shared() { goto on; on: Options.${ADD}; } }`,
    '',
    'new Shared().Options',
  ),
  changed(
    'a method that is given their holder cannot be followed',
    `class Shared { public JsonSerializerOptions Options = new();
      public static Shared Tuned(Shared holder) { Tune(holder); return holder; }
      static void Tune(Shared holder) { goto on; on: holder.Options.${ADD}; } }`,
    '',
    'Shared.Tuned(new Shared()).Options',
  ),
  {
    name: 'the constructor of an injected class loops for long before it sets the options',
    code: `${TEXT_JSON}${POT} class Store { readonly JsonSerializerOptions options;
        public Store() { var sum = 0L; for (var i = 0; i < 900; i++) for (var j = 0; j < 900; j++) sum += j;
          options = new JsonSerializerOptions(); options.${ADD}; }
        public Pot Take() => JsonSerializer.Deserialize<Pot>(File.ReadAllText("good.json"), options); }
      static class Program { public static object Good() => new Store().Take(); }`,
    files: { 'good.json': ['{ "Light": "Shade" }', { builds: 'Pot' }] },
  },
  changed(
    'a property gives the options out through an interface',
    `interface IHas { JsonSerializerOptions Options { get; } }
      class Shared : IHas { public static readonly JsonSerializerOptions Own = new(); public JsonSerializerOptions Options => Own; }`,
    `IHas has = new Shared(); has.Options.${ADD};`,
    'Shared.Own',
  ),
  changed(
    'the options are one of several that a loop changes',
    SHARED,
    `foreach (var each in new[] { Shared.Options, new JsonSerializerOptions() }) each.${ADD};`,
  ),
  changed(
    'a list of steps is applied to the options',
    `${SHARED} static class Steps { public static readonly List<Action<JsonSerializerOptions>> All = new(); }`,
    `Steps.All.Add(to => to.${ADD}); foreach (var step in Steps.All) step(Shared.Options);`,
  ),
  changed(
    'one of several implementations changes the options',
    `${SHARED} interface IStep { void Log(JsonSerializerOptions to); } class Idle : IStep { public void Log(JsonSerializerOptions to) { } }
      class Names : IStep { public void Log(JsonSerializerOptions to) => to.${ADD}; }`,
    '((IStep)Activator.CreateInstance(Type.GetType(Environment.GetEnvironmentVariable("NO_SUCH_STEP") ?? "Names"))).Log(Shared.Options);',
  ),
  changed(
    'the options are lazy',
    'static class Shared { public static readonly Lazy<JsonSerializerOptions> Options = new(() => new JsonSerializerOptions()); }',
    `Shared.Options.Value.${ADD};`,
    'Shared.Options.Value',
  ),
  changed(
    'a primary constructor is given the options',
    `${SHARED} class Tuner(JsonSerializerOptions given) { public void Tune() => given.${ADD}; }`,
    'new Tuner(Shared.Options).Tune();',
  ),
  changed(
    'a local function is given the options',
    SHARED,
    `void Serialize(JsonSerializerOptions to) => to.${ADD}; Serialize(Shared.Options);`,
  ),
  changed(
    'a generic helper is given the options',
    `${SHARED} static class Tools { public static void With<T>(this T it, Action<T> step) => step(it); }`,
    `Shared.Options.With(to => to.${ADD});`,
  ),
  changed(
    'a method that changes the options is only called by reflection',
    `${SHARED} static class Tools { public static void Tune(JsonConverter more) => Shared.Options.Converters.Add(more); }`,
    'typeof(Tools).GetMethod(nameof(Tools.Tune)).Invoke(null, new object[] { new JsonStringEnumConverter() });',
  ),
  unchanged(
    'a helper that cannot be followed only writes with the options',
    `static class Tools { public static string Save(Pot pot) { goto on; on: return Configure(pot, Shared.Options); }
      static string Configure(Pot pot, JsonSerializerOptions with) => JsonSerializer.Serialize(pot, with); }`,
  ),
  unchanged(
    'code that cannot be followed changes a namesake',
    `class Other { public JsonSerializerOptions Options = new();
      static void Tune(Other other, JsonSerializerOptions Options) { goto on; on: other.Options.${ADD}; Options.${ADD}; } }`,
  ),
  table(
    'a registration returns the class that it keeps',
    `${KNOWN} public static Type Meet(string tag, Type type) { if (!Known.TryGetValue(tag, out _)) Known[tag] = type; return type; }`,
    'Kinds.Meet("Moss", typeof(Moss));',
  ),
  table(
    'a registration works the class out from its tag',
    `${KNOWN} public static Type Meet(string tag) { if (!Known.ContainsKey(tag)) Known[tag] = Type.GetType(tag); return Known[tag]; }`,
    'Kinds.Meet("Moss");',
  ),
  table(
    'a table only remembers what its one reader finds',
    `static readonly Dictionary<string, Type> Known = new();
      public static Type Of(string tag) { if (!Known.TryGetValue(tag, out var type)) Known[tag] = type = Type.GetType(tag) ?? throw new JsonException(); return type; }`,
    '',
  ),
  table(
    "a table is of a class of the program's",
    `public class Book : Dictionary<string, Type> { } public static readonly Book Known = new();
      public static Type Of(string tag) => Known.TryGetValue(tag, out var type) ? type : throw new JsonException();`,
    'Kinds.Known["Fern"] = typeof(Fern); Kinds.Known.Add("Moss", typeof(Moss));',
  ),
  {
    name: 'a method with a short name is called on an object whose type cannot be told',
    code: `${TEXT_JSON}${PLANTS}
      class Nursery { public Fern Get(string path) => JsonSerializer.Deserialize<Fern>(File.ReadAllText(path)); }
      static class Program {
        public static object Good() => System.Threading.Volatile.Read(ref One).Get("good.json");
        public static object Bad() => System.Threading.Volatile.Read(ref One).Get("bad.json"); static Nursery One = new(); }`,
    files: {
      'good.json': ['{ "Fronds": 1 }', { builds: 'Fern' }],
      'bad.json': ['{ "Fronds": "many" }', { throws: '/Fronds' }],
    },
  },
];
