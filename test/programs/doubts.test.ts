// What is unknown of the settings leaves in doubt only what it can change, and says why in the user's words.
import { expect, it } from 'vitest';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

async function doubtsOf(code: string) {
  const { workspace } = openWorkspace({
    'known-types.json': '{ "sources": "*.cs", "documents": { "files": "kiln.json", "root": "Kiln" } }',
    'Program.cs': `public class Kiln { public int Heat { get; set; } }\n${code}`,
    'kiln.json': '{}',
  });
  const { binding } = (await workspace.analyse(uriOf('kiln.json'))) as BoundDocument;
  return { doubts: Object.fromEntries(binding.plan.settings?.doubts ?? []), options: binding.plan.options };
}

const loading = (call: string, before = '') =>
  `static class Program { static object Load() { var text = File.ReadAllText("kiln.json"); ${before} return ${call}; } }`;
const textJson = (statement: string) =>
  loading('JsonSerializer.Deserialize<Kiln>(text, made)', `var made = new JsonSerializerOptions(); ${statement};`);
const jsonNet = (statement: string) =>
  loading('JsonConvert.DeserializeObject<Kiln>(text, made)', `var made = new JsonSerializerSettings(); ${statement};`);
const serviceStack = (statement: string) =>
  loading('JsonSerializer.DeserializeFromString<Kiln>(text)', `${statement};`);
const controller = (setUp: string, classes = '') =>
  `class Kilns { [HttpPost] public void Fire([FromBody] Kiln kiln) { } } ${classes}
  static class Program { static void Start(IServiceCollection services) { ${setUp}; } }`;

it.each([
  [textJson('made.WriteIndented = Shop.Flag; made.DictionaryKeyPolicy = Shop.Policy'), ''],
  [textJson('made.AllowTrailingCommas = Shop.Flag'), ''],
  [textJson('made.Converters.Add(Shop.Converter)'), 'values'],
  [textJson('made.Converters.Add(new JsonStringEnumConverter(Shop.Policy))'), 'scalars'],
  [textJson('made.PropertyNamingPolicy = Shop.Policy'), 'members'],
  [textJson('made.TypeInfoResolver = Shop.Resolver'), 'members values'],
  [textJson('made.AllowAnything = true'), 'all'],
  [textJson('Shop.Adjust(made)'), 'all'],
  [jsonNet('made.Formatting = Formatting.Indented; made.DateParseHandling = DateParseHandling.None'), ''],
  [jsonNet('made.TypeNameHandling = Shop.Names'), 'hints'],
  [jsonNet('made.SerializationBinder = Shop.Binder'), 'hints'],
  [jsonNet('made.Culture = new CultureInfo("de-DE")'), 'scalars'],
  [
    jsonNet('made.ContractResolver = new DefaultContractResolver { SerializeCompilerGeneratedMembers = true }'),
    'members',
  ],
  [serviceStack('JsConfig.IncludeNullValues = true'), ''],
  [serviceStack('JsConfig.TextCase = TextCase.SnakeCase'), 'members'],
  [serviceStack('JsConfig<Kiln>.RawDeserializeFn = Shop.Read'), 'all'],
  [controller('services.AddControllers().AddJsonOptions(all => all.JsonSerializerOptions.WriteIndented = true)'), ''],
  [controller('services.AddOptions<JsonOptions>().Configure(Shop.Adjust)'), 'all'],
])('doubts no more than is unknown: %#', async (code, kinds) => {
  const { doubts } = await doubtsOf(code);
  expect(Object.keys(doubts).join(' '), code).toBe(kinds);
  for (const reason of Object.values(doubts)) expect(reason).toMatch(/ \(Program\.cs:\d+(, where .*)?\)$/);
});

it('names the setting, the cause and its line', async () => {
  const { doubts } = await doubtsOf(jsonNet('\nmade.SerializationBinder = Shop.Binder'));
  expect(doubts.hints).toMatch(/^`SerializationBinder` is unknown(?=.*`Shop\.Binder`).* \(Program\.cs:3\b/);
});

it('gives a controller the options of a set-up class, and not those of the endpoints', async () => {
  const { options, doubts } = await doubtsOf(
    controller(
      'services.Configure<Microsoft.AspNetCore.Http.Json.JsonOptions>(all => all.SerializerOptions.IncludeFields = true)',
      `class Late : IPostConfigureOptions<JsonOptions> {
        public void PostConfigure(string name, JsonOptions all) => all.JsonSerializerOptions.AllowTrailingCommas = true; }`,
    ),
  );
  expect(doubts).toEqual({});
  expect(options).toMatchObject({ trailingCommas: true, includeFields: false });
});
