// Which class model is read by which serializer, from which roots, and with which options.
import { NAMING_POLICIES, type StatedOptions } from '../../../server/src/model/options';
import type { SerializerName } from '../oracle';

export interface Suite {
  readonly model: string;
  readonly serializer: SerializerName;
  readonly roots: readonly string[];
  /** Its share of the documents. */
  readonly weight: number;
  /** Closed generic types that no member or attribute leads to. */
  readonly generics?: readonly string[];
  /** What the program passes to the serializer, or to its allow list, in most documents. */
  readonly knownTypes?: readonly string[];
}

const policies = (count: number): StatedOptions[] =>
  NAMING_POLICIES.slice(0, count).map((namingPolicy) => ({ namingPolicy }));

/** Every option that the serializer has. */
export const SWITCHES: Record<SerializerName, readonly StatedOptions[]> = {
  datacontract: [{ simpleDictionaries: true }],
  newtonsoft: [
    { hintAnywhere: true },
    { shortNames: true },
    { knownTypesOnly: true },
    { unknownMembers: 'error' },
    { preserveReferences: true },
    { preserveReferences: false },
    { maxDepth: 4 },
    ...policies(3),
  ],
  'system-text-json': [
    { hintProperty: '$kind' },
    { hintProperty: 'type' },
    { hintAnywhere: true },
    { caseInsensitive: true },
    { unknownMembers: 'error' },
    { enumNames: true },
    { numbersFromStrings: true },
    { preserveReferences: true },
    { preserveReferences: true, hintAnywhere: true },
    { comments: true },
    { trailingCommas: true },
    { maxDepth: 4 },
    { preset: 'web' },
    { preset: 'web', numbersFromStrings: false },
    ...policies(5),
  ],
  servicestack: [{ hintProperty: '$type' }, { shortNames: true }, { knownTypesOnly: true }, ...policies(2)],
};

const farm = {
  model: 'Farm',
  roots: ['Farm.Barn', 'Farm.Shed', 'Farm.Gear', 'List<Farm.Gear>', 'Farm.Tool[]', 'object'],
};
const gauges = {
  model: 'Gauges',
  roots: ['Gauges.Numbers', 'Gauges.Moments', 'Gauges.Labels', 'Gauges.Series'],
  weight: 1,
};
const holders = [
  'Studio.Holder<int>',
  'Studio.Holder<Studio.Clip>',
  'Studio.Holder<List<Studio.IEffect>>',
  'Studio.Holder<Studio.Holder<string[]>>',
];
const studio = {
  model: 'Studio',
  roots: ['Studio.Session', 'Studio.Session', 'Studio.Node', 'List<Studio.Clip>', 'Dictionary<string, Studio.IEffect>'],
  generics: holders,
  knownTypes: [
    'Studio.Clip',
    'Studio.AudioClip',
    'Studio.Track',
    'Studio.Track+Marker',
    'Studio.Reverb',
    'Studio.Delay',
    ...holders,
  ],
};

export const SUITES: readonly Suite[] = [
  {
    ...farm,
    serializer: 'datacontract',
    weight: 4,
    generics: ['Farm.Bin<long>', 'Farm.Bin<Farm.Pump>'],
    knownTypes: ['Farm.Tool'],
  },
  { ...studio, serializer: 'datacontract', weight: 1 },
  { model: 'Depot', serializer: 'datacontract', weight: 1, roots: ['Depot.Yard', 'Depot.Cargo', 'Depot.Vehicle[]'] },
  { ...gauges, serializer: 'datacontract' },
  { ...studio, serializer: 'newtonsoft', weight: 3 },
  { ...farm, serializer: 'newtonsoft', weight: 1, generics: ['Farm.Bin<Farm.Pump>'] },
  {
    model: 'Ledger',
    serializer: 'newtonsoft',
    weight: 2,
    roots: ['Ledger.Book', 'Ledger.Entry', 'List<Ledger.Entry>'],
  },
  {
    model: 'Zoo',
    serializer: 'newtonsoft',
    weight: 3,
    roots: ['Zoo.Park', 'Zoo.Animal', 'Zoo.IHabitat[]', 'List<Zoo.Person>'],
  },
  { model: 'Theme', serializer: 'newtonsoft', weight: 1, roots: ['Theme.Style', 'Theme.Brush[]'] },
  { ...gauges, serializer: 'newtonsoft' },
  {
    model: 'Journal',
    serializer: 'system-text-json',
    weight: 6,
    roots: ['Journal.Page', 'Journal.Page', 'Journal.Event', 'List<Journal.Device>'],
  },
  { ...gauges, serializer: 'system-text-json' },
  { ...studio, serializer: 'servicestack', weight: 3 },
  { ...farm, serializer: 'servicestack', weight: 1 },
  { ...gauges, serializer: 'servicestack' },
];
