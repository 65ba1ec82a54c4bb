// A workspace of files that mostly load, with one slip in one of them: no fix that is offered makes matters worse.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diagnoseAll, offeredFixes, withFix, type Files } from '../support/applyFixes';

const settings = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 120) };

const DIALECTS = {
  datacontract: {
    key: '__type',
    hint: (name: string) => `${name}:#Port`,
    list: (name: string) => `[KnownType(typeof(${name}))]`,
  },
  newtonsoft: { key: '$type', hint: (name: string) => `Port.${name}, Port`, list: () => '' },
  'system-text-json': {
    key: '$type',
    hint: (name: string) => name,
    list: (name: string) => `[JsonDerivedType(typeof(${name}), "${name}")]`,
  },
};
type Serializer = keyof typeof DIALECTS;

function programFor(serializer: Serializer, isInCode: boolean): Files {
  const documents = [{ files: ['*.json'], root: 'List<Ship>' }];
  const listed = ['Tug', 'Liner'];
  const members = {
    Ship: { Name: 'string' },
    Tug: { Pull: 'int' },
    Liner: { Home: 'Berth' },
    Raft: { Logs: 'int' },
    Berth: { Number: 'int' },
  };
  const baseOf = (name: string) => (['Ship', 'Berth'].includes(name) ? undefined : 'Ship');
  if (isInCode) {
    const classes = Object.entries(members).map(([name, own]) => {
      const body = Object.entries(own).map(([member, type]) => `public ${type} ${member} { get; set; }`);
      const attributes = name === 'Ship' ? listed.map(DIALECTS[serializer].list).join('') : '';
      return `${attributes} public class ${name}${baseOf(name) ? ' : Ship' : ''} { ${body.join(' ')} }`;
    });
    return {
      'known-types.json': JSON.stringify({ serializer, documents, sources: ['*.cs'] }),
      'Port.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
      'Port.cs': [
        'using System.Runtime.Serialization; using System.Text.Json.Serialization; namespace Port;',
        ...classes,
      ].join('\n'),
    };
  }
  const knownTypes = listed.map((type) => (serializer === 'system-text-json' ? { type, tag: type } : type));
  const types = Object.entries(members).map(([name, own]) => [
    `Port.${name}`,
    { assembly: 'Port', extends: baseOf(name), members: own, ...(name === 'Ship' && { knownTypes }) },
  ]);
  return { 'known-types.json': JSON.stringify({ serializer, documents, types: Object.fromEntries(types) }, null, 2) };
}

interface Ship {
  name: string;
  members: object;
}

const sound = fc.constantFrom<Ship>(
  { name: 'Tug', members: { Pull: 3 } },
  { name: 'Liner', members: { Name: 'Ada', Home: { Number: 2 } } },
);
const value = fc.constantFrom<unknown>(1, 'many', [1], { Number: 4 }, [{ Width: 2 }]);
const slipped = fc.oneof(
  sound.map(({ name, members }) => ({ name: `${name}g`, members })),
  fc.tuple(sound, value).map(([{ name, members }, extra]) => ({ name, members: { ...members, Extra: extra } })),
  fc
    .tuple(fc.constantFrom('Ferry', 'Raft'), fc.constantFrom('Logs', 'Home', 'Extra'), value)
    .map(([name, key, given]) => ({ name, members: { [key]: given } })),
);
const fleet = fc.array(fc.oneof({ arbitrary: sound, weight: 3 }, slipped), { maxLength: 3 });

const scalarsIn = (json: unknown): string[] =>
  typeof json === 'object' && json !== null
    ? Object.entries(json).flatMap(([key, inner]) => (/^(?:__|\$)type$/.test(key) ? [] : scalarsIn(inner)))
    : [JSON.stringify(json)];

it('no offered fix raises the errors of the workspace, drops a value that was read, or rewrites one', async () => {
  const titles = new Set<string>();
  const serializers = fc.constantFrom(...(Object.keys(DIALECTS) as Serializer[]));
  const property = fc.asyncProperty(
    serializers,
    fc.boolean(),
    slipped,
    fleet,
    fleet,
    async (serializer, isInCode, slip, near, far) => {
      const { key, hint } = DIALECTS[serializer];
      const textOf = (ships: Ship[]) =>
        JSON.stringify(ships.map(({ name, members }) => ({ [key]: hint(name), ...members })));
      const files = { ...programFor(serializer, isInCode), 'a.json': textOf([slip, ...near]), 'b.json': textOf(far) };
      const before = await diagnoseAll(files);
      const shipOf = ({ path, pointer }: (typeof before)[number]) => `${path}#${pointer.split('/')[1]}`;
      const errorsIn = (found: typeof before) => found.filter(({ severity }) => severity === 'error').length;
      for (const fix of await offeredFixes(files, 'a.json')) {
        titles.add(fix.title.split(' ')[0]);
        const fixed = await withFix(files, fix);
        const after = await diagnoseAll(fixed);
        expect(errorsIn(after), fix.title).toBeLessThanOrEqual(errorsIn(before));
        expect(before.map(shipOf), fix.title).toEqual(expect.arrayContaining(after.map(shipOf)));
        for (const path of fix.title.startsWith('Remove') ? ['b.json' as const] : (['a.json', 'b.json'] as const))
          expect(scalarsIn(JSON.parse(fixed[path])), fix.title).toEqual(scalarsIn(JSON.parse(files[path])));
      }
    },
  );
  await fc.assert(property, settings);
  expect([...titles]).toEqual(expect.arrayContaining(['Add', 'Change', 'Map', 'Write']));
});
