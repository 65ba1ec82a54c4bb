// Workspaces that grow in one direction each. The growth test counts the work on them, and the benchmark times it.
import { arms, converters, withIfs, withTable, withUnseenClasses } from './converters';
import { each, mapTypes } from './hierarchies';
import { contracts, entries, hinted, inCode, mapped, membersOf, misspelt, nameOf, stated, type Family } from './making';
import { subtypes } from './subtypes';
import { files, loads, mapEntries } from './workspaces';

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

const wideRecord = (serializer: string) => (count: number) => {
  const code = `public record Wide(\n${each(count, (at) => `int ${nameOf(at)}`).join(',\n')});`;
  return { files: inCode(serializer, code, 'Wide', keyed(count, nameOf)), objects: 1 };
};

const members: Family = {
  'newtonsoft, in a record': wideRecord('newtonsoft'),
  'system-text-json, in a record': wideRecord('system-text-json'),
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

const faulty = (count: number) => ({ problems: count, changes: count });

const misspeltTags = stated('system-text-json', 'code', (tag) => tag.replace('node', 'noode'));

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
  'misspelt tags of a chain of ifs': (count) => ({ ...withIfs(misspeltTags(count)), objects: 0, ...faulty(count) }),
  'misspelt tags of a table': (count) => ({ ...withTable(misspeltTags(count)), objects: 0, ...faulty(count) }),
  'unknown tags, where no arm shows its class': (count) => ({
    ...withUnseenClasses(misspeltTags(count)),
    objects: 0,
    problems: count,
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
  converters,
  loads,
  files,
  'map entries': mapEntries,
  problems,
};
