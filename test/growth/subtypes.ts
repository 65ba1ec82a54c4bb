// Inputs with ever more subtypes.
import { each, mapTypes, STATEMENTS } from './hierarchies';
import { contracts, entries, hinted, mapped, membersOf, stated, type Family } from './making';

const chosenBy = (base: (count: number) => object, valueOf: (index: number) => object) => (count: number) => ({
  files: mapped({ serializer: 'newtonsoft', types: mapTypes(count, base(count)) }, 'Node[]', each(count, valueOf)),
  objects: count,
});

export const subtypes: Family = {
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
