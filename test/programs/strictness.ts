// Settings that make a serializer refuse or lose more than it usually does, and sound data that only looks wrong.
import { reading } from './families';
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

const withJsonNet = (classes: string, settings = '', members = '') =>
  `using Newtonsoft.Json.Converters; using System.Runtime.Serialization; ${JSON_NET}${classes}
  ${reading(`JsonConvert.DeserializeObject<Kiln>(text, new JsonSerializerSettings { ${settings} })`, members)}`;
const withTextJson = (classes: string, options: string) =>
  `${TEXT_JSON}${classes} ${reading(`JsonSerializer.Deserialize<Kiln>(text, new JsonSerializerOptions${options})`)}`;

const KILN = `public enum Fuel { Wood, Gas } public enum Glaze { Ash, Salt }
  public class Kiln { public Fuel Fuel { get; set; } public Glaze? Glaze { get; set; } public Dictionary<string, int> Shelves { get; set; } }`;
const SAVES = 'static string Save(Kiln kiln) => JsonConvert.SerializeObject(kiln);';
const REPLACE = 'ObjectCreationHandling = ObjectCreationHandling.Replace';
const SOUND = { builds: 'Kiln' };
const NO_NUMBERS: SmallProgram['files'] = {
  'good.json': ['{ "Fuel": "Gas" }', SOUND],
  'bad.json': ['{ "Fuel": 1 }', { throws: '/Fuel' }],
};

const withList = (name: string, member: string, isAppended: boolean, settings = ''): SmallProgram => ({
  name,
  code: withJsonNet(`public class Kiln { public int Heat; ${member} }`, settings),
  files: {
    'good.json': ['{ "Heat": 900 }', SOUND],
    'bad.json': ['{ "Cones": [6] }', isAppended ? { loses: '/Cones' } : SOUND],
  },
});

export const STRICTNESS: SmallProgram[] = [
  {
    name: 'an enum converter takes no numbers',
    code: withTextJson(KILN, ' { Converters = { new JsonStringEnumConverter(null, false) } }'),
    files: NO_NUMBERS,
  },
  {
    name: 'Json.NET’s enum converter takes no numbers',
    code: withJsonNet(KILN, 'Converters = { new StringEnumConverter { AllowIntegerValues = false } }'),
    files: NO_NUMBERS,
  },
  {
    name: 'an earlier converter takes the numbers of one enum',
    code: withTextJson(
      KILN,
      ' { Converters = { new JsonNumberEnumConverter<Fuel>(), new JsonStringEnumConverter(null, false) } }',
    ),
    files: {
      'good.json': ['{ "Fuel": 1, "Glaze": "Ash" }', SOUND],
      'bad.json': ['{ "Fuel": true }', { throws: '/Fuel' }],
    },
  },
  {
    name: 'a number that is a member’s name is no number',
    code: withJsonNet(
      'public enum Cone { [EnumMember(Value = "06")] Low, High } public class Kiln { public Cone Cone; }',
      'Converters = { new StringEnumConverter(new DefaultNamingStrategy(), false) }',
    ),
    files: { 'good.json': ['{ "Cone": "06" }', SOUND], 'bad.json': ['{ "Cone": "1" }', { throws: '/Cone' }] },
  },
  {
    name: 'a converter for one enum leaves the others as they are',
    code: withTextJson(KILN, ' { Converters = { new JsonStringEnumConverter<Glaze>(allowIntegerValues: false) } }'),
    files: {
      'good.json': ['{ "Fuel": 1, "Glaze": "Salt" }', SOUND],
      'bad.json': ['{ "Fuel": "Gas" }', { throws: '/Fuel' }],
    },
  },
  {
    name: 'a key may not come twice, even with the same value',
    code: withTextJson(KILN, ' { AllowDuplicateProperties = false }'),
    files: {
      'good.json': ['{ "Shelves": { "top": 1 } }', SOUND],
      'bad.json': ['{ "Shelves": { "top": 1, "top": 1 } }', { throws: '/Shelves/top' }],
    },
  },
  {
    name: 'the strict defaults, one of which is taken back',
    code: withTextJson(
      'public record Kiln(int Heat);',
      '(JsonSerializerDefaults.Strict) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip }',
    ),
    files: { 'good.json': ['{ "Heat": 900, "Heats": 1 }', { loses: '/Heats' }], 'bad.json': ['{}', { throws: '' }] },
  },
  {
    name: 'Json.NET starts a word before a digit',
    code: withJsonNet(
      'public class Kiln { public int CO2Level; public int Heat; }',
      'MissingMemberHandling = MissingMemberHandling.Error, ContractResolver = new DefaultContractResolver { NamingStrategy = new KebabCaseNamingStrategy() }',
    ),
    files: {
      'good.json': ['{ "c-o2-level": 3 }', SOUND],
      'bad.json': ['{ "heat": 1, "co2-level": 3 }', { throws: '/co2-level' }],
    },
  },
  {
    name: 'a list without a setter cannot be replaced',
    code: withJsonNet(
      `public class Kiln { public List<int> Cones { get; } = new();
        [JsonProperty(ObjectCreationHandling = ObjectCreationHandling.Reuse)] public List<int> Vents { get; } = new(); }`,
      REPLACE,
    ),
    files: { 'good.json': ['{ "Vents": [1] }', SOUND], 'bad.json': ['{ "Cones": [6] }', { loses: '/Cones' }] },
  },
  {
    name: 'bytes are unwrapped while type names are off',
    code: withJsonNet('public class Kiln { public byte[] Log; }'),
    files: {
      'good.json': ['{ "Log": { "$type": "System.Byte[], mscorlib", "$value": "BAU=" } }', SOUND],
      'bad.json': ['{ "Log": { "$value": "BAU=" } }', { throws: '/Log' }],
    },
  },
  {
    name: 'settings that differ in one option leave the rest certain',
    code: withTextJson(
      KILN,
      '(Environment.ProcessorCount > 1 ? new JsonSerializerOptions { AllowTrailingCommas = true } : JsonSerializerOptions.Default)',
    ),
    files: { 'good.json': ['{ "Fuel": 1 }', SOUND], 'bad.json': ['{ "Fuel": "Gas" }', { throws: '/Fuel' }] },
  },
  {
    name: 'a computed member loses nothing, and one that hides a field does',
    code: withJsonNet(
      'public class Kiln { int _firings; public int Heat; public bool IsHot => Heat > 600; public int Firings => _firings; }',
      '',
      SAVES,
    ),
    files: {
      'good.json': ['{ "Heat": 900, "IsHot": true }', SOUND],
      'bad.json': ['{ "Heat": 900, "Firings": 4 }', { loses: '/Firings' }],
    },
  },
  {
    name: 'a computed member is lost where the program writes no JSON',
    code: withJsonNet('public class Kiln { public int Heat; public bool IsHot => Heat > 600; }'),
    files: { 'good.json': ['{ "Heat": 900 }', SOUND], 'bad.json': ['{ "IsHot": true }', { loses: '/IsHot' }] },
  },
  {
    name: 'a sum of bits is a mask, and a number past a count is not',
    code: withJsonNet(
      `public enum Vent { Front = 1, Back = 2, Top = 4, All = 7 } public enum Stage { Cold, Warm, Hot }
      public class Kiln { public Vent Open; public Stage Stage; }`,
    ),
    files: { 'good.json': ['{ "Open": 5 }', SOUND], 'bad.json': ['{ "Stage": 3 }', { loses: '/Stage' }] },
  },
  withList('a list is added to its default', 'public IList<int> Cones { get; set; } = new List<int> { 4 };', true),
  withList(
    'a list is added to what the constructor put there',
    'public List<int> Cones = []; public Kiln() { Cones.Add(4); }',
    true,
  ),
  withList('a list is added to a collection expression', 'public List<int> Cones { get; } = [4, 5];', true),
  withList('an empty default gets nothing twice', 'public List<int> Cones = new();', false),
  withList('an array is replaced', 'public IList<int> Cones = new[] { 4 };', false),
  withList('the settings have a list replaced', 'public List<int> Cones = [4];', false, REPLACE),
  withList('an attribute has a list replaced', `[JsonProperty(${REPLACE})] public List<int> Cones = [4];`, false),
  withList(
    'a list may be replaced',
    'public List<int> Cones = [4];',
    false,
    'ObjectCreationHandling = (ObjectCreationHandling)(Environment.ProcessorCount % 3)',
  ),
  withList(
    'a callback clears the default',
    'public List<int> Cones = [4]; [OnDeserializing] void Clear(StreamingContext _) => Cones.Clear();',
    false,
  ),
];
