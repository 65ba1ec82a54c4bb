// Programs that do not know the reed in `bad.json`, and the fix that makes them read it.
import { offeredFixes, withFix } from '../support/applyFixes';
import { binder } from './converters';
import { jsonNetConverter, tagged, textJsonConverter } from './families';
import { filesOf, withMap, type SmallProgram } from './program';
import { builder, modifier, registering } from './registries';

export interface EntryCase extends SmallProgram {
  /** What the fix puts into the C#, with enough of its surroundings to show the layout. */
  writes: string;
}

const BY_NAME = tagged('is', 'fern', 'moss', 'reed');
const BY_HINT = tagged('$type', 'fern', 'moss', 'reed');

export const ENTRY_CASES: EntryCase[] = [
  {
    name: 'a switch arm',
    code: textJsonConverter(`return json.GetProperty("is").GetString() switch {
      "fern" => json.Deserialize<Fern>(options),
      "moss" => json.Deserialize<Moss>(options), // Grows anywhere.
      _ => throw new JsonException(),
    };`),
    files: BY_NAME,
    writes: '// Grows anywhere.\n      "reed" => json.Deserialize<Reed>(options),\n      _ =>',
  },
  {
    name: 'a case, in the case that the code compares in',
    code: jsonNetConverter(`switch (((string)json["is"]).ToLowerInvariant()) {
      case "fern":
        return json.ToObject<Fern>();
      case "moss":
        return json.ToObject<Moss>();
      default:
        throw new JsonException();
    }`),
    files: tagged('is', 'Fern', 'Moss', 'Reed'),
    writes: '\n      case "reed":\n        return json.ToObject<Reed>();\n      default:',
  },
  {
    name: 'a case for a member of an enum',
    code: jsonNetConverter(
      'switch ((Sort)(int)json["is"]) { case Sort.Leafy: return json.ToObject<Fern>(); case Sort.Soft: return json.ToObject<Moss>(); } throw new JsonException();',
      'enum Sort { Leafy, Soft, Tall }',
    ),
    files: tagged('is', 0, 1, 2),
    writes: ' case Sort.Tall: return json.ToObject<Reed>(); }',
  },
  {
    name: 'a link in a chain of ifs, but not from one with two tags',
    code: jsonNetConverter(`Plant plant; var tag = (string)json["is"];
    if (tag == "fern") plant = new Fern();
    else if (tag == "moss" || tag == "lichen") plant = new Moss();
    else throw new JsonException();
    serializer.Populate(json.CreateReader(), plant); return plant;`),
    files: BY_NAME,
    writes: '    if (tag == "reed") plant = new Reed();\n    else if (tag == "fern")',
  },
  {
    name: 'an entry in a table',
    code: jsonNetConverter(
      'return json.ToObject(Types[(string)json["is"]]);',
      'static readonly Dictionary<string, Type> Types = new() { ["fern"] = typeof(Fern), ["moss"] = typeof(Moss) };',
    ),
    files: BY_NAME,
    writes: 'typeof(Moss), ["reed"] = typeof(Reed) }',
  },
  {
    name: 'a registration call',
    code: registering('PlantReader.Learn<Fern>("fern");\n    PlantReader.Learn<Moss>("moss");'),
    files: BY_NAME,
    writes: '("moss");\n    PlantReader.Learn<Reed>("reed");\n',
  },
  {
    name: "an entry in a modifier's list",
    code: modifier(
      'info.PolymorphismOptions = new() { DerivedTypes = { new JsonDerivedType(typeof(Fern), "fern"), new JsonDerivedType(typeof(Moss), "moss") } };',
    ),
    files: BY_HINT,
    writes: '"moss"), new JsonDerivedType(typeof(Reed), "reed") }',
  },
  {
    name: 'a call that enrols a class under its name for a modifier',
    code: modifier(
      'info.PolymorphismOptions = new(); foreach (var type in Kinds) info.PolymorphismOptions.DerivedTypes.Add(new(type, type.Name));',
      'static readonly List<Type> Kinds = new(); static void Enrol<T>() => Kinds.Add(typeof(T)); static Program() { Enrol<Fern>(); Enrol<Moss>(); }',
    ),
    files: tagged('$type', 'Fern', 'Moss', 'Reed'),
    writes: 'Enrol<Moss>(); Enrol<Reed>(); }',
  },
  {
    name: "a link in a JsonSubTypes builder's chain",
    code: builder(`return JsonSubtypesConverterBuilder.Of<Plant>("is")
      .RegisterSubtype<Fern>(Sort.Leafy)
      .RegisterSubtype<Moss>(Sort.Soft)
      .Build();`),
    files: tagged('is', 'Leafy', 'Soft', 'Tall'),
    writes: '(Sort.Soft)\n      .RegisterSubtype<Reed>(Sort.Tall)\n      .Build()',
  },
  {
    name: "an entry in a binder's table",
    code: binder(`static readonly Dictionary<string, Type> Types = new() { { "fern", typeof(Fern) }, { "moss", typeof(Moss) } };
  public override Type BindToType(string assembly, string name) => Types[name];`),
    files: BY_HINT,
    writes: ', { "reed", typeof(Reed) }',
  },
  {
    name: 'a class in the list that a binder is given',
    code: binder(
      'public Type[] Allowed; public override Type BindToType(string assembly, string name) => Allowed.Single(type => type.Name == name);',
      ' { Allowed = new[] { typeof(Fern), typeof(Moss) } }',
    ),
    files: tagged('$type', 'Fern', 'Moss', 'Reed'),
    writes: ', typeof(Reed)',
  },
];

/** The same programs without the class Reed, which the fix then writes as well. An enum's member would name another. */
export const CLASS_CASES: EntryCase[] = ENTRY_CASES.filter(({ writes }) => !writes.includes('Sort.')).map((each) => ({
  ...each,
  name: `${each.name}, with its class`,
  code: each.code.replace(/public class Reed.*/, ''),
}));

/** The files after the first fix that changes C#; undefined when none is offered. */
export async function afterFix(program: SmallProgram) {
  const files = await withMap(filesOf(program));
  const fix = (await offeredFixes(files, 'bad.json')).find((each) =>
    each.edits().some(({ uri }) => uri.endsWith('.cs')),
  );
  return fix && withFix(files, fix);
}
