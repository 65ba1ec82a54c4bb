// The classes that a framework reads are judged before there is any JSON.
import { expect, it } from 'vitest';
import { FRAMEWORK_CASES } from './cases';
import { controllerOf, diagnoseClasses, mended, STRAYS } from './strays';

const summaryOf = async (members: string, more = '') => {
  const program = controllerOf('', members);
  const found = await diagnoseClasses({ ...program, code: program.code + more });
  return found.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
};

it.each(STRAYS.map((each) => [each.name, each] as const))(
  'mends a class with %s',
  { timeout: 30_000 },
  async (_, each) => {
    expect((await diagnoseClasses(each)).map(({ severity }) => severity)).toEqual(['warning']);
    expect(await diagnoseClasses(await mended(each))).toEqual([]);
  },
);

it('names the attribute, the entry point and what is read instead', async () => {
  expect(await summaryOf('[JsonProperty("pet_name")] public string Name { get; set; }')).toEqual([
    'warning unknown-member: [JsonProperty] is for another serializer. System.Text.Json, which reads the body of POST /in, reads Name from "name", and not from "pet_name".',
  ]);
});

it.each([
  ['a converter', '[JsonConverter(typeof(Trimming))] public string Name { get; set; }', '', 'without that converter'],
  [
    'an interface',
    'public List<IToy> Toys { get; set; }',
    'public interface IToy { } class Ball : IToy { }',
    'IToy is an interface',
  ],
  [
    'a class that cannot be built',
    'public Pet(int age) { } public Pet(string name) { }',
    '',
    'unusable-type: Pet has 2 public',
  ],
])('reports %s', async (_, members, more, part) => {
  expect(await summaryOf(members, more)).toEqual([expect.stringContaining(part)]);
});

it.each([
  ['the name is read anyway', '[JsonProperty("NAME")] public string Name { get; set; }', ''],
  [
    'both libraries have their attribute',
    '[JsonProperty("n"), System.Text.Json.Serialization.JsonPropertyName("m")] public string Name { get; set; }',
    '',
  ],
  [
    'the other library reads the class too',
    '[JsonProperty("pet_name")] public string Name { get; set; }',
    'class Files { object Load() => JsonConvert.DeserializeObject<Pet>(File.ReadAllText("pet.json")); }',
  ],
  [
    'the settings are unknown',
    'public IToy Toy { get; set; }',
    'public interface IToy { } class Wiring { void Add(IMvcBuilder mvc) => mvc.AddJsonOptions(Plugins.Tune); }',
  ],
  [
    'a provider gives the class a model binder',
    'public IToy Toy { get; set; }',
    'public interface IToy { } class Pets : IModelBinderProvider { bool Takes(Type type) => type == typeof(Pet); }',
  ],
  [
    'subtypes are listed',
    'public IToy Toy { get; set; }',
    '[System.Text.Json.Serialization.JsonDerivedType(typeof(Ball), "ball")] public interface IToy { } class Ball : IToy { }',
  ],
])('says nothing where %s', async (_, members, more) => {
  expect(await summaryOf(members, more)).toEqual([]);
});

it('faults no class of a program that reads all its samples', { timeout: 30_000 }, async () => {
  for (const each of FRAMEWORK_CASES.filter(({ samples }) =>
    samples.some(([, expected]) => 'builds' in expected && /Tube|Flood/.test(expected.builds)),
  ))
    expect(await diagnoseClasses(each), each.name).toEqual([]);
});

it('takes no caller of a namesake for that of a store’s extension method', async () => {
  const code = `using Marten;
    namespace Rows { static class Finding { public static Task<T> Find<T>(this IQuerySession session) => session.LoadAsync<T>(1); } }
    namespace Events { static class Finding { public static T Find<T>(this Journal journal) => default; }
      class Cart { Cart() { } } class Clerk { object Open(Journal journal) => journal.Find<Cart>(); } }`;
  const program = { name: '', code, packages: 'Marten/9.62.0', samples: [] };
  expect(await diagnoseClasses(program)).toEqual([]);
  expect(await diagnoseClasses({ ...program, code: `using Rows; ${code}` })).toHaveLength(1);
});

const PET = 'public class Pet { [Newtonsoft.Json.JsonProperty("pet_name")] public string Name { get; set; } }';

it.each([
  [
    'an operation may speak SOAP alone',
    '[ServiceContract] interface IPets { [OperationContract$] void Add(Pet pet); }',
    ['', ', WebInvoke'],
  ],
  [
    'a method may be another package’s',
    'using RestSharp; class Pets { RestClient own; object Find() => $.Get<Pet>("1"); }',
    ['Cache.Shared', 'own'],
  ],
  [
    'OData reads the body',
    'public class PetsController : $ { [HttpPost] public void Add([FromBody] Pet pet) { } }',
    ['ODataController', 'ControllerBase'],
  ],
  [
    'a package gives Refit its settings',
    'using Refit; interface IPets { [Get("/")] Task<Pet> Find(); } class Pets { object Make() => RestService.For<IPets>("/"$); }',
    [', Company.Defaults', ''],
  ],
])('faults no class where %s', async (name, code, variants) => {
  const found = variants.map((variant) =>
    diagnoseClasses({
      name,
      code: code.replace('$', variant) + PET,
      packages: 'RestSharp/110.0 Refit/7.0',
      samples: [],
    }),
  );
  expect((await Promise.all(found)).map(({ length }) => length)).toEqual([0, 1]);
});
