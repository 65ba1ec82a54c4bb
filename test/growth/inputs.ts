// Workspaces that grow in one direction each. The growth test counts the work on them, and the benchmark times it.
import { each, mapTypes, PROJECT } from './hierarchies';
import {
  contracts,
  entries,
  hinted,
  inCode,
  mapped,
  membersOf,
  misspelt,
  nameOf,
  stated,
  type Family,
  type Input,
} from './making';
import { subtypes } from './subtypes';

const wide = (count: number) => ({ Wide: { members: entries(count, (at) => [nameOf(at), 'int']) } });
const keyed = (count: number, keyOf: (index: number) => string) => entries(count, (at) => [keyOf(at), at]);
const wideClass = (serializer: string) => (count: number) => {
  const properties = each(count, (at) => `[DataMember] public int ${nameOf(at)} { get; set; }`).join('\n');
  const code = `using System.Runtime.Serialization;\n[DataContract] public class Wide {\n${properties}\n}`;
  return { files: inCode(serializer, code, 'Wide', keyed(count, nameOf)), objects: 1 };
};
const respelt = (map: object, spell: (name: string) => string) => (count: number) => ({
  files: mapped(
    { ...map, types: wide(count) },
    'Wide',
    keyed(count, (at) => spell(nameOf(at))),
  ),
  objects: 1,
});

const members: Family = {
  'in another case': respelt({ serializer: 'newtonsoft' }, (name) => name.toUpperCase()),
  'with other separators': respelt({ serializer: 'servicestack', options: { namingPolicy: 'snake_case' } }, (name) =>
    name.replaceAll('_', '-'),
  ),
  ...Object.fromEntries(
    ['datacontract', 'newtonsoft', 'system-text-json'].map((id) => [`${id}, from C#`, wideClass(id)]),
  ),
};

const colours = (count: number) => ({ Colour: { enum: each(count, nameOf) } });
const ofEnum = (serializer: string, valueOf: (index: number) => unknown) => (count: number) => ({
  files: mapped({ serializer, types: colours(count) }, 'Colour[]', each(count, valueOf)),
});

const enums: Family = {
  'in another case': ofEnum('newtonsoft', (at) => nameOf(at).toUpperCase()),
  'by number': ofEnum('datacontract', (at) => at),
  'as keys': (count) => ({
    files: mapped({ serializer: 'newtonsoft', types: colours(count) }, 'Dictionary<Colour, int>', keyed(count, nameOf)),
  }),
  'from C#': (count) => ({
    files: inCode(
      'newtonsoft',
      `public enum Colour {\n${each(count, nameOf).join(',\n')}\n}`,
      'Colour[]',
      each(count, nameOf),
    ),
  }),
  'as tags': (count) => ({
    files: mapped(
      {
        serializer: 'newtonsoft',
        types: {
          ...colours(count),
          ...mapTypes(count, {
            resolveBy: 'property',
            discriminator: 'kind',
            members: { kind: 'Colour' },
            knownTypes: each(count, (at) => ({ type: `Node${at}`, tag: nameOf(at) })),
          }),
        },
      },
      'Node[]',
      each(count, (at) => ({ kind: at })),
    ),
    objects: count,
  }),
};

function withIfs(input: Input): Input {
  const reading = input.files['Reading.cs']
    .replace(/return (json.GetProperty\("kind"\).GetString\(\)) switch \{/, 'var kind = $1; {')
    .replace(/("node-\d+") => (.*),/g, 'if (kind == $1) return $2;')
    .replace(/_ => (throw .*),/, '$1;');
  return { ...input, files: { ...input.files, 'Reading.cs': reading } };
}

const arms: Family = {
  'a switch statement': stated('newtonsoft', 'code'),
  'a switch expression': stated('system-text-json', 'code'),
  'an if for each': (count) => withIfs(stated('system-text-json', 'code')(count)),
};

const loader = (at: number) => `public class Item${at} { public int Size${at} { get; set; }
  public static Item${at} Load() => JsonConvert.DeserializeObject<Item${at}>(File.ReadAllText("data/item${at}.json")); }`;
const USINGS = 'using System.IO;\nusing Newtonsoft.Json;\n';
const items = (count: number) => entries(count, (at) => [`data/item${at}.json`, `{ "Size${at}": 1 }`]);
const loaders = (count: number) => entries(count, (at) => [`Item${at}.cs`, USINGS + loader(at)]);
const entryFor = (at: number) => ({ files: [`data/item${at}.json`], root: `Item${at}` });
const itemTypes = (count: number) => entries(count, (at) => [`Item${at}`, { members: { [`Size${at}`]: 'int' } }]);

const loads: Family = {
  'with no map': (count) => ({ files: { ...PROJECT, ...loaders(count), ...items(count) }, objects: count }),
  'with an entry for each': (count) => ({
    files: {
      'known-types.json': JSON.stringify({ sources: ['*.cs'], documents: each(count, entryFor) }),
      ...PROJECT,
      ...loaders(count),
      ...items(count),
    },
    objects: count,
  }),
  'after a list is filled in a try': (count) => {
    const filling = `var seen = new List<int>();
      try {\n${each(count, (at) => `seen.Add(${at}); if (Package.IsOn) throw new System.Exception();`).join('\n')}\n} catch { }`;
    const source = loader(0).replace(/=> (.*;)/, `{ ${filling} return $1 }`);
    return {
      files: { ...PROJECT, 'Item0.cs': `using System.Collections.Generic;\n${USINGS}${source}`, ...items(1) },
      objects: 1,
    };
  },
};

const files: Family = {
  'data files under one glob': (count) => ({
    files: {
      'known-types.json': JSON.stringify({
        documents: [{ files: ['data/*.json'], root: 'Item0' }],
        types: itemTypes(1),
      }),
      ...entries(count, (at) => [`data/item${at}.json`, '{ "Size0": 1 }']),
    },
    objects: count,
  }),
  'JSON that nothing loads, beside C#': (count) => ({
    files: {
      ...PROJECT,
      ...loaders(1),
      ...items(1),
      ...entries(count, (at) => [`Other${at}.cs`, `public class Other${at} { }`]),
      ...entries(count, (at) => [`notes/note${at}.json`, `{ "note": ${at} }`]),
    },
    objects: 1,
  }),
  'C# files': (count) => ({
    files: {
      ...inCode(
        'newtonsoft',
        'public class Item { }',
        'Item[]',
        each(count, (at) => ({ $type: `Item${at}, App` })),
      ),
      ...entries(count, (at) => [`Item${at}.cs`, `public class Item${at} : Item { public int Size; }`]),
    },
    objects: count,
  }),
};

const listed = (count: number, pathOf: (index: number) => string, globOf = pathOf): Input => ({
  files: {
    'known-types.json': JSON.stringify({
      documents: each(count, (at) => ({ files: [globOf(at)], root: `Item${at}` })),
      types: itemTypes(count),
    }),
    ...entries(count, (at) => [pathOf(at), `{ "Size${at}": 1 }`]),
  },
  objects: count,
});

const mapEntries: Family = {
  'a file each': (count) => listed(count, (at) => `data/item${at}.json`),
  'a folder each': (count) =>
    listed(
      count,
      (at) => `data/area${at}/item.json`,
      (at) => `data/area${at}/**/*.json`,
    ),
};

const faulty = (count: number) => ({ problems: count, changes: count });

const problems: Family = {
  'misspelt members': (count) => ({
    files: mapped({ types: wide(count) }, 'Wide', keyed(count, misspelt)),
    objects: 1,
    ...faulty(count),
  }),
  'misspelt enum values': (count) => ({ ...ofEnum('newtonsoft', misspelt)(count), ...faulty(count) }),
  'misspelt hints': (count) => ({
    ...stated('datacontract', 'map', (tag) => tag.replace('Node', 'Noode'))(count),
    objects: 0,
    ...faulty(count),
  }),
  'misspelt tags of a converter': (count) => ({
    ...stated('newtonsoft', 'code', (tag) => tag.replace('node', 'noode'))(count),
    objects: 0,
    ...faulty(count),
  }),
  'misspelt tags of a chain of ifs': (count) => ({
    ...withIfs(stated('system-text-json', 'code', (tag) => tag.replace('node', 'noode'))(count)),
    objects: 0,
    ...faulty(count),
  }),
  'unknown tags, where no arm shows its class': (count) => {
    const { files } = stated('system-text-json', 'code', (tag) => `other ${tag}`)(count);
    const reading = files['Reading.cs'].replace(/json.Deserialize<Node(\d+)>\(options\)/g, 'Package.Make($1)');
    return { files: { ...files, 'Reading.cs': reading }, problems: count };
  },
  'hints for new types': (count) => ({
    files: contracts(
      mapTypes(20),
      'Node[]',
      each(count, (at) => ({ __type: `${nameOf(at)}:#N`, size: at })),
    ),
    problems: count,
  }),
  'missing hints': (count) => ({
    files: contracts(
      mapTypes(count),
      'Node[]',
      each(count, (at) => ({ [`value${at}`]: 1 })),
    ),
    problems: count,
  }),
  'unregistered types': (count) => ({
    files: contracts(mapTypes(count, { knownTypes: [] }), 'Node[]', each(count, hinted)),
    problems: count,
  }),
  'misspelt names in the map': (count) => ({
    files: mapped({ types: { ...mapTypes(count), Root: membersOf(count, (at) => `Noode${at}`) } }, 'Root', {}),
    objects: 1,
    ...faulty(count),
  }),
};

export const FAMILIES: Record<string, Family> = {
  subtypes,
  members,
  'enum values': enums,
  'converter arms': arms,
  loads,
  files,
  'map entries': mapEntries,
  problems,
};
