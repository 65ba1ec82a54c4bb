// Makes the documents of the comparison: valid ones, ones with slips, and every literal in every scalar type.
import type { StatedOptions } from '../../../server/src/model/options';
import { describe, namingOf, type SerializerName, type Setup, type Shapes, type Trial } from '../oracle';
import type { WireNames } from '../product';
import { Author } from './author';
import { literal, object, write, type Place } from './document';
import { Draft } from './draft';
import { LITERALS } from './literals';
import { Random } from './random';
import { HINT_SLIPS, MEMBER_SLIPS, METADATA_SLIPS, SYNTAX_SLIPS } from './slips';
import { SUITES, SWITCHES, type Suite } from './suites';

export interface Generated extends Trial {
  readonly outline: Place;
  readonly slips: readonly string[];
}

const SLIP_GROUPS = [
  HINT_SLIPS,
  HINT_SLIPS,
  HINT_SLIPS,
  MEMBER_SLIPS,
  MEMBER_SLIPS,
  MEMBER_SLIPS,
  METADATA_SLIPS,
  SYNTAX_SLIPS,
];
const SLIP_COUNTS = [0, 1, 1, 1, 1, 1, 2, 2];
const MOST_TRIES = 20;

/** The classes of each suite under each naming policy, as .NET describes them. */
export class Catalogue {
  private readonly shapes = new Map<string, Shapes>();

  constructor() {
    const requests = SUITES.flatMap(({ model, serializer, roots, generics = [] }) =>
      [{}, ...SWITCHES[serializer].filter((options) => options.namingPolicy)].map((options) => ({
        model,
        serializer,
        options,
        knownTypes: [],
        describe: [...roots, ...generics],
      })),
    );
    for (const [index, shapes] of describe(requests).entries()) this.shapes.set(namingOf(requests[index]), shapes);
  }

  shapesFor(setup: Setup): Shapes {
    return this.shapes.get(namingOf(setup)) ?? {};
  }

  get wireNames(): WireNames {
    const changed = (shapes: Shapes): [string, string][] =>
      Object.values(shapes).flatMap(({ members = [] }) =>
        members.flatMap(({ name, codeName }): [string, string][] => (name === codeName ? [] : [[codeName, name]])),
      );
    const policies = [...this.shapes].filter(([naming]) => !naming.endsWith('as declared'));
    return Object.fromEntries(policies.map(([naming, shapes]) => [naming, Object.fromEntries(changed(shapes))]));
  }
}

export function generate(catalogue: Catalogue, seed: number, count: number): Generated[] {
  const random = new Random(seed);
  const suites = SUITES.flatMap((suite) => Array<Suite>(suite.weight).fill(suite));
  return Array.from({ length: count }, (_, index) => generateOne(catalogue, suites[index % suites.length], random));
}

function generateOne(catalogue: Catalogue, suite: Suite, random: Random): Generated {
  const { model, serializer } = suite;
  const switches = random.some(SWITCHES[serializer], random.pick([0, 0, 1, 1, 2]));
  const isSwitched = random.chance(12);
  const written: StatedOptions = Object.assign({}, ...switches);
  const options: StatedOptions = !isSwitched
    ? written
    : switches.length > 0
      ? { ...switches[1] }
      : random.pick(SWITCHES[serializer]);
  const shapes = catalogue.shapesFor({ model, serializer, options: written, knownTypes: [] });
  const root = random.pick(suite.roots);
  const listed = random.chance(90) ? (suite.knownTypes ?? []) : [];
  const knownTypes = options.knownTypesOnly ? allowList(shapes, [root, ...listed]) : listed;
  const author = new Author({ model, serializer, options: written, knownTypes }, shapes, random);
  const draft = new Draft(author.value(root), author);
  const slips: string[] = [];
  for (let wanted = random.pick(SLIP_COUNTS), tries = 0; slips.length < wanted && tries < MOST_TRIES; tries++) {
    const [name, slip] = random.pick(Object.entries(random.pick(SLIP_GROUPS)));
    if (!slips.some((earlier) => clashes(earlier, name)) && slip(draft)) slips.push(name);
  }
  if (isSwitched) slips.push('option switched');
  const gap = random.pick(['', ' ', '\n  ']);
  const text = write(draft.root, gap);
  // A stand-in must not be a reference, which could come to null as well.
  const understudy = new Author(
    { ...author.setup, options: { ...written, preserveReferences: false } },
    shapes,
    random,
  );
  for (const place of draft.places((each) => each.needsStandIn)) {
    place.standIn = write(draft.root, gap, { place, text: write(understudy.value(place.declared ?? 'object', 3)) });
  }
  return { model, serializer, options, knownTypes, root, slips, outline: draft.root, text };
}

/** A slip made twice can undo itself, and an object graph cannot tell which of two equal values was read. */
function clashes(one: string, other: string): boolean {
  const both = `${one} ${other}`;
  return one === other || (both.includes('repeated') && both.includes('wrong case'));
}

/** A working program allows the classes that it declares places of and those that it registers, but no others. */
function allowList(shapes: Shapes, listed: readonly string[]): string[] {
  const used = Object.entries(shapes).flatMap(([name, { members = [], registered = [], inner }]) => [
    inner,
    ...members.map((member) => member.type),
    ...registered.flatMap((each) => [name, each.type]),
  ]);
  return [...new Set([...listed, ...used])].filter((type) => shapes[type]?.kind === 'class');
}

const SCALAR_TYPES = [
  'string',
  'char',
  'bool',
  'byte',
  'sbyte',
  'short',
  'ushort',
  'int',
  'uint',
  'long',
  'ulong',
  'float',
  'double',
  'decimal',
  'DateTime',
  'DateTimeOffset',
  'DateOnly',
  'TimeOnly',
  'TimeSpan',
  'Guid',
  'Uri',
  'Version',
  'byte[]',
  'Gauges.Mode',
  'Gauges.Alarms',
  'int?',
  'bool?',
  'double?',
  'DateTime?',
  'Guid?',
  'Gauges.Mode?',
];
const SCALAR_READERS: readonly [SerializerName, StatedOptions][] = [
  ['datacontract', {}],
  ['newtonsoft', {}],
  ['newtonsoft', { hintAnywhere: true }],
  ['system-text-json', {}],
  ['system-text-json', { numbersFromStrings: true, enumNames: true }],
  ['servicestack', {}],
];

export function valueMatrix(): Generated[] {
  return SCALAR_READERS.flatMap(([serializer, options]) =>
    SCALAR_TYPES.flatMap((type) =>
      LITERALS.map((text) => {
        const outline = object([{ key: 'Value', value: literal(text) }]);
        return {
          model: 'Gauges',
          serializer,
          options,
          knownTypes: [],
          root: `Gauges.Cell<${type}>`,
          slips: [],
          outline,
          text: write(outline),
        };
      }),
    ),
  );
}
