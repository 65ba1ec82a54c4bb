// Documents that do not load until a quick fix changes the C#. test/dotnet/snippets compiles all the results together,
// so each case has a namespace of its own.
import { applyEdits } from '../../server/src/json/textEdit';
import { diagnose } from '../../server/src/rules/diagnose';
import { ROOT } from '../support/memoryFileSystem';
import { SIBLING_CASES } from './siblingCases';
import { open } from './support';

export interface FixCase {
  name: string;
  serializer: 'datacontract' | 'newtonsoft' | 'system-text-json';
  files: Record<string, string>;
  root: string;
  json: string;
  fix: RegExp;
  /** The class of the root object, or of its first item, once the document loads. */
  builds: string;
}

const PROJECT = { 'Snippets.csproj': '<Project Sdk="Microsoft.NET.Sdk"></Project>' };

export async function diagnosticsOf({ serializer, root, json }: FixCase, files: Record<string, string>) {
  return diagnose(await open({ ...PROJECT, ...files }, serializer, root, json));
}

export async function applyFix(fixCase: FixCase): Promise<Record<string, string>> {
  const fixes = (await diagnosticsOf(fixCase, fixCase.files)).flatMap((diagnostic) => diagnostic.fixes());
  const fix = fixes.find(({ title }) => fixCase.fix.test(title));
  if (!fix)
    throw new Error(
      `${fixCase.name}: no fix matches ${fixCase.fix} among ${JSON.stringify(fixes.map(({ title }) => title))}`,
    );
  const files = { ...fixCase.files };
  for (const { uri, edits, create } of fix.edits()) {
    const path = decodeURIComponent(uri.slice(ROOT.length + 1));
    if (!path.endsWith('.cs')) throw new Error(`${fixCase.name}: the fix changes ${path}`);
    files[path] = applyEdits(create ? '' : files[path], edits);
  }
  return files;
}

const CONTRACTS = 'using System.Runtime.Serialization;';
const TEXT_JSON = 'using System.Text.Json.Serialization;';
const [LIST, NEW_TYPE, NEW_MEMBER] = [/known types? of/, /^Write class/, /^Add .* to \w+ in /];

export const FIX_CASES: FixCase[] = [
  {
    name: 'a first KnownType and its using',
    serializer: 'datacontract',
    fix: LIST,
    files: {
      'Pet.cs':
        '// Pets.\r\n\r\nnamespace A\r\n{\r\n\t/// <summary>Any pet.</summary>\r\n\tpublic class Pet { }\r\n\tpublic class Dog : Pet { public int Age; }\r\n}\r\n',
    },
    root: 'A.Pet',
    json: '{"__type":"Dog:#A","Age":3}',
    builds: 'A.Dog',
  },
  {
    name: 'a KnownType in shared brackets, from another namespace',
    serializer: 'datacontract',
    fix: LIST,
    files: {
      'Pet.cs': `${CONTRACTS}\nnamespace B;\n[DataContract, KnownType(typeof(Dog))]\npublic class Pet { }\n[DataContract] public class Dog : Pet { }\n`,
      'Wild.cs': `${CONTRACTS}\nnamespace B.Wild;\n[DataContract] public class Dog : Pet { }\n`,
    },
    root: 'B.Pet',
    json: '{"__type":"Dog:#B.Wild"}',
    builds: 'B.Wild.Dog',
  },
  {
    name: 'a JsonDerivedType beside the others',
    serializer: 'system-text-json',
    fix: LIST,
    files: {
      'Pet.cs': `${TEXT_JSON}\nnamespace C;\n\n[JsonDerivedType(typeof(Dog), "Dog")] // First.\npublic abstract record Pet;\npublic record Dog : Pet;\npublic record Cat(int Lives) : Pet;\n`,
    },
    root: 'C.Pet',
    json: '{"$type":"Cat","Lives":9}',
    builds: 'C.Cat',
  },
  {
    name: 'a tag for a JsonDerivedType that had none',
    serializer: 'system-text-json',
    fix: LIST,
    files: {
      'Pet.cs': `${TEXT_JSON}\nnamespace D;\n[JsonDerivedType(typeof(Dog), "Dog"), JsonDerivedType(typeof(Cat))]\npublic class Pet { }\npublic class Dog : Pet { }\npublic class Cat : Pet { }\n`,
    },
    root: 'D.Pet',
    json: '{"$type":"Cat"}',
    builds: 'D.Cat',
  },
  {
    name: 'a contract class with awkward member names',
    serializer: 'datacontract',
    fix: NEW_TYPE,
    files: {
      'Pets.cs': `${CONTRACTS}\n\nnamespace E {\n  [DataContract]\n  public abstract class Pet {\n    [DataMember] public string Name { get; set; }\n  }\n}\n`,
    },
    root: 'E.Pet',
    json: '{"__type":"Lizard:#E","Name":"n","class":1.5,"Lizard":true,"tail-length":[1],"Id":"0f8fad5b-d9cb-469f-a165-70867728950e"}',
    builds: 'E.Lizard',
  },
  {
    name: 'a class for a contract namespace',
    serializer: 'datacontract',
    fix: NEW_TYPE,
    files: { 'Pets.cs': `${CONTRACTS}\nnamespace F;\n[DataContract] public class Pet { }\n` },
    root: 'F.Pet',
    json: '{"__type":"sea-horse:http://example.com/pets","Fins":2}',
    builds: 'F.SeaHorse',
  },
  {
    name: 'a plain class with a keyword for a member',
    serializer: 'datacontract',
    fix: NEW_TYPE,
    files: { 'Pets.cs': 'namespace G;\npublic class Pet { }\n' },
    root: 'G.Pet',
    json: '{"__type":"Lizard:#G.Other","class":1,"tags":["a"]}',
    builds: 'G.Other.Lizard',
  },
  {
    name: 'a serializable class',
    serializer: 'datacontract',
    fix: NEW_TYPE,
    files: { 'Pets.cs': 'using System;\nnamespace H { [Serializable] public class Pet { } }\n' },
    root: 'H.Pet',
    json: '{"__type":"Lizard:#H.Other","legs":4}',
    builds: 'H.Lizard',
  },
  {
    name: 'a record whose base has parameters, under a tag that tries to be code',
    serializer: 'system-text-json',
    fix: NEW_TYPE,
    files: {
      'Pets.cs': `${TEXT_JSON}\nnamespace I;\n[JsonDerivedType(typeof(Dog), "dog")]\npublic abstract record Pet(string Name);\npublic record Dog(string Name) : Pet(Name);\n`,
    },
    root: 'I.Pet',
    json: String.raw`{"$type":"x\")] class Y {\u2028\\","Name":"n","a\"\n*/b":1,"":2,"2nd":3}`,
    builds: 'I.XClassY',
  },
  {
    name: 'a file of its own, with the abstract members',
    serializer: 'newtonsoft',
    fix: NEW_TYPE,
    files: {
      'Pet.cs': `using System.Text;\nusing Newtonsoft.Json;\n\nnamespace J\n{\n    [JsonObject(MemberSerialization.OptIn)]\n    public abstract class Pet : Being<int>\n    {
        protected Pet(string name) { Name = name; }\n        [JsonProperty]\n        public string Name { get; }\n        public abstract int Legs { get; }
        protected abstract void Speak(StringBuilder into, string end = "!");\n        public override void Rest() { }\n    }\n}\n`,
      'Being.cs':
        'namespace J { public abstract class Being<T> { public abstract T Weigh<TUnit>(TUnit unit) where TUnit : struct; public abstract void Rest(); } }',
    },
    root: 'J.Pet',
    json: '{"$type":"J.Lizard, Snippets","Name":"n","scales":12}',
    builds: 'J.Lizard',
  },
  {
    name: 'a class for an interface',
    serializer: 'newtonsoft',
    fix: NEW_TYPE,
    files: {
      'Pets.cs':
        'using System;\nnamespace K;\npublic interface IPet { string Name { get; } void Feed(int grams); event Action Fed; int Legs => 4; }\n',
    },
    root: 'K.IPet',
    json: '{"$type":"K.Lizard, Snippets","Name":"n","Born":"2020-01-02T03:04:05"}',
    builds: 'K.Lizard',
  },
  {
    name: 'a nested class',
    serializer: 'newtonsoft',
    fix: NEW_TYPE,
    files: { 'Pets.cs': 'namespace L\n{\n    public class Pet\n    {\n        public int Age;\n    }\n}\n' },
    root: 'L.Pet',
    json: '{"$type":"L.Pet+Lizard, Snippets","Scales":1}',
    builds: 'L.Pet+Lizard',
  },
  {
    name: 'a JsonSubTypes entry',
    serializer: 'newtonsoft',
    fix: NEW_TYPE,
    files: {
      'Pets.cs': `using JsonSubTypes;\nusing Newtonsoft.Json;\nnamespace M;\n[JsonConverter(typeof(JsonSubtypes), "Kind")]\n[JsonSubtypes.KnownSubType(typeof(Dog), "dog")]\npublic abstract class Pet { public string Kind; }\npublic class Dog : Pet { }\n`,
    },
    root: 'M.Pet',
    json: '{"Kind":"lizard","Scales":1}',
    builds: 'M.Lizard',
  },
  {
    name: 'all unknown types at once',
    serializer: 'datacontract',
    fix: /^Add all/,
    files: { 'Pets.cs': 'namespace N;\npublic class Pet { }\n' },
    root: 'N.Pet[]',
    json: '[{"__type":"Lizard:#N","A":[1]},{"__type":"Parrot:#N","A":[2]}]',
    builds: 'N.Lizard',
  },
  {
    name: 'a renamed member, beside the other library',
    serializer: 'system-text-json',
    fix: NEW_MEMBER,
    files: {
      'Pets.cs':
        '#nullable enable\nusing Newtonsoft.Json;\nnamespace O;\npublic record Pet([property: JsonIgnore] int Age);\n',
    },
    root: 'O.Pet',
    json: '{"Age":1,"nick name":"n"}',
    builds: 'O.Pet',
  },
  {
    name: 'a member after the others',
    serializer: 'datacontract',
    fix: NEW_MEMBER,
    files: {
      'Pets.cs': `${CONTRACTS}\nnamespace P;\n[DataContract]\npublic class Pet\n{\n  [DataMember]\n  public int Age { get; set; } // Years.\n\n  void Feed() { }\n}\n`,
    },
    root: 'P.Pet',
    json: '{"Age":1,"Toys":["ball"]}',
    builds: 'P.Pet',
  },
  {
    name: 'a contract on a class that has one',
    serializer: 'datacontract',
    fix: /^Map /,
    files: {
      'Pets.cs': `${CONTRACTS}\nnamespace Q;\n[DataContract, KnownType(typeof(Dog))] public class Pet { }\n[DataContract(IsReference = false, Namespace = "old")] public class Dog : Pet { }\n`,
    },
    root: 'Q.Pet',
    json: '{"__type":"Dog:#Kennel"}',
    builds: 'Q.Dog',
  },
  {
    name: 'a contract on a plain class, whose members stay read',
    serializer: 'datacontract',
    fix: /^Map /,
    files: {
      'Pets.cs': `${CONTRACTS}\nnamespace R;\n[DataContract] public class Pet { }\npublic class Dog : Pet\n{\n    public int Age, Legs;\n}\n`,
    },
    root: 'R.Pet',
    json: '{"__type":"Dog:#Kennel","Age":7}',
    builds: 'R.Dog',
  },
  {
    name: 'a class with the types of its relatives, on the base that has its members',
    serializer: 'datacontract',
    fix: NEW_TYPE,
    files: {
      'Pets.cs': `${CONTRACTS}\nnamespace S;\n[DataContract] public abstract class Pet { }\n[DataContract] public abstract class Walker : Pet { [DataMember] public int Legs; }\n[DataContract] public class Toy { [DataMember] public string Name; }\n`,
      'Cat.cs': `using System.Numerics;\n${CONTRACTS}\nnamespace S;\n[DataContract] public class Cat : Pet { [DataMember] public Toy[] Toys; [DataMember] public Vector2 At; }\n`,
    },
    root: 'S.Pet',
    json: '{"__type":"Dog:#S","Legs":4,"Toys":[{"Name":"ball"}],"At":{"X":1,"Y":2}}',
    builds: 'S.Dog',
  },
  {
    name: 'a class with others for its nested objects',
    serializer: 'datacontract',
    fix: NEW_TYPE,
    files: { 'Pets.cs': `${CONTRACTS}\nnamespace T\n{\n    [DataContract]\n    public abstract class Pet { }\n}\n` },
    root: 'T.Pet',
    json: '{"__type":"Dog:#T","Collar":{"size":3,"Tags":[{"Text":"Rex"}]}}',
    builds: 'T.Dog',
  },
  ...SIBLING_CASES,
];
