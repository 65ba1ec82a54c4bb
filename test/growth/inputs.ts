// Workspaces that grow in one direction each. The growth test counts the work on them, and the benchmark times it.
import { each, hierarchy, mapTypes, PROJECT, STATEMENTS, type Files } from './hierarchies';

/** What checking every file must find: so many objects with a class, problems, and fixes that start with "Change". */
export interface Tally {
  objects: number;
  problems: number;
  changes: number;
}

export interface Input extends Partial<Tally> {
  files: Files;
}

type Family = Record<string, (count: number) => Input>;

const entries = <Value>(count: number, make: (index: number) => [string, Value]) =>
  Object.fromEntries(each(count, make));
const WORDS = 'amber basil cedar delta ember fjord grove heron ivory jewel'.split(' ');
/** As far from one another as real names are. */
const nameOf = (index: number) => [...String(index).padStart(4, '0')].map((digit) => WORDS[Number(digit)]).join('_');
const misspelt = (index: number) => nameOf(index).slice(0, 8) + nameOf(index).slice(9);

function mapped(map: object, root: string, json: unknown, others: Files = {}): Files {
  const documents = [{ files: ['data.json'], root }];
  return { 'known-types.json': JSON.stringify({ documents, ...map }), 'data.json': JSON.stringify(json), ...others };
}

function inCode(serializer: string, code: string, root: string, json: unknown): Files {
  return mapped({ serializer, sources: ['*.cs'] }, root, json, { ...PROJECT, 'Code.cs': code });
}

function stated(serializer: string, statement: Parameters<typeof hierarchy>[1], spell = (tag: string) => tag) {
  return (count: number): Input => {
    const { files, key, tagOf } = hierarchy(serializer, statement, count);
    const json = each(count, (index) => ({ [key]: spell(tagOf(index)), [`value${index}`]: index }));
    return { files: { ...files, 'data.json': JSON.stringify(json) }, objects: count };
  };
}

const hinted = (index: number) => ({ __type: `Node${index}:#N` });
const contracts = (types: object, root: string, json: unknown) =>
  mapped({ serializer: 'datacontract', types }, root, json);
const membersOf = (count: number, typeOf: (index: number) => string) => ({
  members: entries(count, (index) => [`m${index}`, typeOf(index)]),
});
const chosenBy = (base: (count: number) => object, valueOf: (index: number) => object) => (count: number) => ({
  files: mapped({ serializer: 'newtonsoft', types: mapTypes(count, base(count)) }, 'Node[]', each(count, valueOf)),
  objects: count,
});

const subtypes: Family = {
  ...Object.fromEntries(
    Object.entries(STATEMENTS).flatMap(([serializer, statements]) =>
      statements
        .filter((statement) => statement !== 'code' || serializer === 'datacontract')
        .map((statement) => [`${serializer}, from ${statement}`, stated(serializer, statement)]),
    ),
  ),
  'by shape': chosenBy(
    () => ({ resolveBy: 'shape' }),
    (index) => ({ [`value${index}`]: 1 }),
  ),
  'by the presence of a member': chosenBy(
    (count) => ({ knownTypes: each(count, (index) => ({ type: `Node${index}`, when: `value${index}` })) }),
    (index) => ({ [`value${index}`]: 1 }),
  ),
  'by a class name in a member': chosenBy(
    () => ({ resolveBy: 'property', discriminator: 'kind' }),
    (index) => ({ kind: `Node${index}` }),
  ),
  'by a number in quotes': chosenBy(
    (count) => ({
      resolveBy: 'property',
      discriminator: 'kind',
      knownTypes: each(count, (index) => ({ type: `Node${index}`, tag: index })),
    }),
    (index) => ({ kind: String(index) }),
  ),
  'each listed by the one before': (count) => ({
    files: contracts(
      {
        'N.Node': { knownTypes: ['Node0'] },
        ...entries(count, (at) => [
          `N.Node${at}`,
          { extends: 'Node', knownTypes: at + 1 < count ? [`Node${at + 1}`] : [] },
        ]),
      },
      'Node[]',
      each(count, hinted),
    ),
    objects: count,
  }),
  'each listed by the one before, with a member declared as each': (count) => ({
    files: contracts(
      {
        ...entries(count, (at) => [`N.Node${at}`, { knownTypes: at + 1 < count ? [`Node${at + 1}`] : [] }]),
        'N.Root': membersOf(count, (at) => `Node${at}`),
      },
      'Root',
      entries(count, (at) => [`m${at}`, hinted(at)]),
    ),
    objects: count + 1,
  }),
  'each with a known type of its own': (count) => ({
    files: contracts(
      {
        ...mapTypes(count),
        ...entries(count, (at) => [
          `N.Node${at}`,
          { extends: 'Node', knownTypes: [`Extra${at}`], members: { extra: 'object' } },
        ]),
        ...entries(count, (at) => [`N.Extra${at}`, {}]),
      },
      'Node[]',
      each(count, (at) => ({ ...hinted(at), extra: { __type: `Extra${at}:#N` } })),
    ),
    objects: 2 * count,
  }),
  'a member declared as each': (count) => ({
    files: contracts(
      { ...mapTypes(count), 'N.Root': membersOf(count, (at) => `Node${at}`) },
      'Root',
      entries(count, (at) => [`m${at}`, hinted(at)]),
    ),
    objects: count + 1,
  }),
  'a holder for each, which lists it': (count) => ({
    files: contracts(
      {
        ...mapTypes(count),
        ...entries(count, (at) => [`N.Holder${at}`, { knownTypes: [`Node${at}`], members: { item: 'Node' } }]),
        'N.Root': membersOf(count, (at) => `Holder${at}`),
      },
      'Root',
      entries(count, (at) => [`m${at}`, { item: hinted(at) }]),
    ),
    objects: 2 * count + 1,
  }),
};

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

const arms: Family = {
  'a switch statement': stated('newtonsoft', 'code'),
  'a switch expression': stated('system-text-json', 'code'),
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
