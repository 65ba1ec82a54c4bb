// What another editor makes of a schema: what it blames, completes and shows.
import { describe, expect, it } from 'vitest';
import { schemaFor } from '../../server/src/schema';
import { rootOf } from '../../server/src/workspace/schemaRoots';
import { jsonNetConverter, PLANTS, reading, textJsonConverter } from '../programs/families';
import { CONTRACTS, JSON_NET, TEXT_JSON } from '../programs/program';
import { openWorkspace, resolveText } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { Validators } from './validators';

async function schemaOf(code: string, text = '[]') {
  const { workspace } = openWorkspace({
    'App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
    'Program.cs': code,
    'good.json': text,
  });
  const analysis = await workspace.analyse(uriOf('good.json'));
  if (analysis.kind !== 'bound') throw new Error('The file is not bound.');
  return schemaFor(await rootOf(workspace, analysis));
}

const validatorsOf = async (code: string, text?: string) => new Validators(await schemaOf(code, text));
const blamed = async (validators: Validators, text: string) => (await validators.marks(text)).map((mark) => mark.text);
const ofMap = async (map: object, root: string) =>
  schemaFor({ bindings: [(await resolveText(map, root, '{}')).binding], uri: '' });

const SWITCH = `return (string)json["kind"] switch { "fern" => json.ToObject<Fern>(), "moss" => json.ToObject<Moss>(), _ => throw new JsonException() };`;
const CHOOSERS = {
  attributes: `${TEXT_JSON}${PLANTS.replace(
    'public abstract',
    '[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Fern), "fern"), JsonDerivedType(typeof(Moss), "moss")] $&',
  )}${reading('JsonSerializer.Deserialize<Plant[]>(text)')}`,
  'a converter': jsonNetConverter(SWITCH),
  'a registry': textJsonConverter(
    'return (Plant)json.Deserialize(Kinds[json.GetProperty("kind").GetString()]);',
    'public static readonly Dictionary<string, Type> Kinds = new();',
    'static Program() { PlantReader.Kinds["fern"] = typeof(Fern); PlantReader.Kinds.Add("moss", typeof(Moss)); }',
  ),
};

describe.each(Object.entries(CHOOSERS))('subtypes that %s choose', (_, code) => {
  it('are blamed at the guilty value, in the branch of their tag', async () => {
    const validators = await validatorsOf(code);
    expect(await blamed(validators, '[{ "kind": "fern", "Fronds": 1, "Depth": "any", "Note": 1 }]')).toEqual([]);
    expect(await blamed(validators, '[{ "kind": "moss", "Depth": "deep" }]')).toEqual(['"deep"']);
    expect(await blamed(validators, '[{ "kind": "moss", "Detph": 1 }]')).toEqual(['"Detph"']);
    expect(await validators.marks('[{ "kind": "reed" }]')).toEqual([
      { text: '"reed"', message: 'Value is not accepted. Valid values: "fern", "moss".' },
    ]);
    expect(await validators.marks('[{ "Depth": 1 }]')).toEqual([{ text: '{', message: 'Missing property "kind".' }]);
  });

  it('complete their tags, and then their own members', async () => {
    const validators = await validatorsOf(code);
    expect(await validators.completions('[{ ‸ }]')).toEqual(['kind']);
    expect((await validators.completions('[{ "kind": ‸ }]')).filter((label) => label[0] === '"')).toEqual([
      '"fern"',
      '"moss"',
    ]);
    expect(await validators.completions('[{ "kind": "moss", ‸ }]')).toEqual(['Depth']);
  });
});

it('has the names, enums, required members and comments of the program', async () => {
  const validators = await validatorsOf(
    `${TEXT_JSON} public enum Soil { /** <summary>Drains well.</summary> */ CoarseSand, Clay }
    public class Bed {
      /// <summary>In metres.</summary>
      public required int RowLength { get; set; }
      public Soil TopSoil { get; set; } }
    ${reading(`JsonSerializer.Deserialize<Bed>(text, new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
      Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) } })`)}`,
    '{ "row_length": 1 }',
  );
  expect(await validators.completions('{ ‸ }')).toEqual(['row_length', 'top_soil']);
  expect(await validators.completions('{ "top_soil": ‸ }')).toEqual(['"coarse-sand"', '"clay"']);
  expect(await validators.hover('{ "row_‸length": 1 }')).toContain('In metres');
  expect(await blamed(validators, '{ "top_soil": "loam" }')).toEqual(['{', '"loam"']);
});

it('takes keys and tags in any case where the program does', async () => {
  const validators = await validatorsOf(
    jsonNetConverter(SWITCH.replace('(string)json["kind"]', '((string)json["kind"]).ToLower()')),
  );
  expect(await blamed(validators, '[{ "kind": "FERN", "fronds": 1 }]')).toEqual([]);
  expect(await blamed(validators, '[{ "kind": "FERN", "fronds": "many" }]')).toEqual(['"many"']);
});

it.each([
  [
    'restyles',
    "string.Concat(tag.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)))",
    'tree_fern',
  ],
  ['completes', 'tag.EndsWith("Fern") ? tag : tag + "Fern"', 'Tree'],
  ['cuts', "tag.Split('/').Last()", 'v2/TreeFern'],
  ['renames', 'tag.Replace("Old", "Tree")', 'OldFern'],
  ['rids of a prefix', 'tag.StartsWith("v1#") ? tag.Substring(3) : tag', 'v1#TreeFern'],
  ['trims', "tag.TrimEnd('!')", 'TreeFern!!'],
  ['splits', "tag.Split('|')[0]", 'TreeFern|2'],
  ['tells by both ends', 'tag.StartsWith("T") && tag.EndsWith("n") ? "TreeFern" : tag', 'Tin'],
])('accepts the tags that a converter %s', async (_, changed, tag) => {
  const code = textJsonConverter(
    `var tag = json.GetProperty("kind").GetString();
    return (${changed}) switch { "TreeFern" => json.Deserialize<Fern>(), "Moss" => json.Deserialize<Moss>(), _ => throw new JsonException() };`,
  );
  expect(await blamed(await validatorsOf(code), `[{ "kind": "${tag}", "Fronds": 1 }]`)).toEqual([]);
  expect(await blamed(await validatorsOf(code), '[{ "kind": "TreeFern", "Fronds": "many" }]')).toEqual(['"many"']);
});

it('accepts the keys that a converter renames', async () => {
  const validators = await validatorsOf(
    jsonNetConverter(`foreach (var each in json.Properties())
      if (each.Name.Replace("sort", "kind") == "kind" && (string)each.Value == "fern") return json.ToObject<Fern>();
    throw new JsonException();`),
  );
  expect(await blamed(validators, '[{ "sort": "fern", "Fronds": 1 }]')).toEqual([]);
});

it('follows a payload that a tag beside it chooses', async () => {
  const validators = await validatorsOf(jsonNetConverter(SWITCH.replaceAll('json.ToObject', 'json["data"].ToObject')));
  expect(await blamed(validators, '[{ "kind": "moss", "data": { "Depth": "deep", "Fronds": "many" } }]')).toEqual([
    '"deep"',
  ]);
});

it('follows a method that calls itself to any depth', async () => {
  const validators = await validatorsOf(
    textJsonConverter(
      'return Build(json);',
      `class Pot : Plant { public Plant Inner; }
      static Plant Build(JsonElement json) { switch (json.GetProperty("kind").GetString()) {
        case "pot": return new Pot { Inner = Build(json.GetProperty("holds")) };
        case "moss": return new Moss { Depth = json.GetProperty("deep").GetInt32() };
        default: throw new JsonException(); } }`,
    ),
  );
  const potted = (inner: string) => `[${'{ "kind": "pot", "holds": '.repeat(8)}${inner}${' }'.repeat(8)}]`;
  expect(await blamed(validators, potted('{ "kind": "moss", "deep": 1 }'))).toEqual([]);
  expect(await blamed(validators, potted('{ "kind": "reed" }'))).toEqual(['"reed"']);
  expect(await blamed(validators, potted('{ "kind": "moss", "deep": "very" }'))).toEqual(['"very"']);
});

it('only describes what code may change first', async () => {
  const schema = await schemaOf(
    `${JSON_NET} public class Bed { public int Rows; } ${reading('JsonConvert.DeserializeObject<Bed>(Templates.Engine.Fill(text))')}`,
    '{ "Rows": 1 }',
  );
  expect(schema.description).toContain('only describes');
  expect(await blamed(new Validators(schema), '{ "Rows": "{{rows}}", "Rwos": 1 }')).toEqual([]);
  expect(await new Validators(schema).completions('{ ‸ }')).toContain('Rows');
});

it('refuses a class that the serializer cannot build, and says why', async () => {
  const code = CHOOSERS.attributes.replace('class Moss : Plant {', '$& private Moss() { }');
  expect(JSON.stringify(await schemaOf(code))).toContain('The program cannot read it');
  expect(await (await validatorsOf(code)).refuse('[{ "kind": "moss" }]')).toEqual({ ajv: true, vscode: true });
  expect(await (await validatorsOf(code)).refuse('[{ "kind": "fern" }]')).toEqual({ ajv: false, vscode: false });
});

describe('what a schema cannot say', () => {
  const hinted = `${CONTRACTS} [DataContract, KnownType(typeof(Fern))] public class Plant { } [DataContract] public class Fern : Plant { }
    ${reading('new DataContractJsonSerializer(typeof(Plant)).ReadObject(File.OpenRead(path))')}`;
  const plain = { serializer: 'system-text-json', types: { Bed: { members: { Rows: 'int' } } } };

  it('is that a hint comes first', async () => {
    expect(await (await validatorsOf(hinted, '{}')).hover('{ "__ty‸pe": "Fern:#" }')).toContain('first key');
  });

  it('is where a `$schema` key would break the load', async () => {
    const breaking = [
      await schemaOf(hinted, '{}'),
      await ofMap(plain, 'Dictionary<string, Bed>'),
      await ofMap({ ...plain, options: { unknownMembers: 'error' } }, 'Bed'),
    ];
    for (const schema of breaking) {
      expect(schema.description).toContain('Do not add a `$schema` key');
      expect(await new Validators(schema).completions('{ ‸ }')).not.toContain('$schema');
    }
    expect((await ofMap(plain, 'Bed')).description).not.toContain('$schema');
  });
});

it('ends for types that hold themselves', async () => {
  const validators = new Validators(await ofMap({ types: { Tree: 'Tree[] | int' } }, 'Tree'));
  expect(await validators.refuse('[[1], [[2]]]')).toEqual({ ajv: false, vscode: false });
  expect(await validators.refuse('[[1], [[true]]]')).toEqual({ ajv: true, vscode: true });
  const growing = await ofMap({ types: { 'Box<T>': { members: { Item: 'T', Next: 'Box<List<T>>' } } } }, 'Box<int>');
  expect(await new Validators(growing).refuse('{ "Next": { "Item": 1 } }')).toEqual({ ajv: true, vscode: true });
});

it('groups the branches of many subtypes, which validators would nest too deeply', async () => {
  const names = Array.from({ length: 250 }, (_, at) => `Part${at}`);
  const types = {
    Part: { abstract: true, resolveBy: 'property', discriminator: 'kind', knownTypes: names },
    ...Object.fromEntries(names.map((name, at) => [name, { extends: 'Part', members: { [`n${at}`]: 'bool' } }])),
  };
  const schema = await ofMap({ types }, 'Part');
  expect(Object.keys(schema.definitions ?? {}).filter((name) => name.startsWith('Part.cases'))).toHaveLength(3);
  const validators = new Validators(schema);
  expect(await validators.refuse('{ "kind": "Part249", "n249": true }')).toEqual({ ajv: false, vscode: false });
  expect(await validators.refuse('{ "kind": "Part249", "n249": 1 }')).toEqual({ ajv: true, vscode: true });
});

it('reads a hint for a list of objects in an `object` place to its end', async () => {
  const { resolution } = await resolveText(
    { serializer: 'servicestack' },
    'object',
    '{"__type":"System.Collections.ArrayList, mscorlib"}',
  );
  expect(resolution.problems.map(({ code }) => code)).toEqual(['invalid-value']);
});

it('leaves out the classes that a converter can name, and that cannot stand in the place', async () => {
  const others = Array.from({ length: 120 }, (_, at) => `public class Other${at} { public int Size; }`).join('\n');
  const schema = await schemaOf(
    `${jsonNetConverter('return json.ToObject(Type.GetType((string)json["kind"], true));')} ${others}`,
  );
  expect(JSON.stringify(schema)).not.toContain('Other1');
  expect(await blamed(new Validators(schema), '[{ "kind": "Moss", "Depth": "deep" }]')).toEqual(['"deep"']);
});

it('does not branch on the keys and enums that a converter only copies', async () => {
  const names = Array.from({ length: 8 }, (_, at) => `n${at}`);
  const cases = names.map((name) => `case "${name}": moss.Depth += (string)each.Value == "deep" ? 2 : 1; break;`);
  const code = jsonNetConverter(
    `var moss = new Moss(); foreach (var each in json.Properties()) switch (each.Name) { ${cases.join(' ')} } return moss;`,
  );
  const { definitions = {} } = await schemaOf(code);
  expect(Object.keys(definitions).filter((name) => name.startsWith('Moss.members'))).toEqual(['Moss.members']);
});
