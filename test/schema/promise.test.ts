// A schema refuses no document on which we report nothing. `SEED` and `RUNS` vary the documents.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SERIALIZERS } from '../../server/src/serializers';
import { LITERALS } from '../dotnet/generator/literals';
import { Random } from '../dotnet/generator/random';
import { CONVERTERS } from '../programs/converters';
import { filesOf } from '../programs/program';
import { REGISTRIES } from '../programs/registries';
import { documents, mapFor } from '../properties/documents';
import { mutate, wordsIn } from './mutations';
import { Judge } from './soundness';
import { valueOf } from './validators';

const [seed, runs] = [Number(process.env.SEED ?? 7), Number(process.env.RUNS ?? 160)];
const ids = SERIALIZERS.map(({ id }) => id);

/** Both outcomes must be common, or the promise would be kept by chance. */
async function expectPromiseKept(cases: readonly (readonly [Judge, path: string, text: string])[]) {
  const judged = [];
  for (const [judge, path, text] of cases) judged.push({ text, ...(await judge.judge(path, text)) });
  expect(judged.filter(({ isRefused, said }) => isRefused && said === 'nothing')).toEqual([]);
  expect(judged.filter(({ isRefused }) => isRefused).length).toBeGreaterThan(cases.length / 10);
  expect(judged.filter(({ said }) => said === 'nothing').length).toBeGreaterThan(cases.length / 20);
}

describe.each(ids)('%s', (serializer) => {
  it('every way of choosing a class', async () => {
    const map = mapFor(serializer);
    const [judge, random, words] = [new Judge({ 'known-types.json': map }), new Random(seed), wordsIn(map)];
    // One member at a time, as a whole document nearly always has some fault.
    const parts = fc.sample(documents, { seed, numRuns: Math.ceil(runs / 4) }).flatMap((text) => {
      const { kind, ...members } = JSON.parse(text);
      return Object.entries(members).map(([name, value]) =>
        JSON.stringify({ ...(name === 'load' && { kind }), [name]: value }),
      );
    });
    const texts = parts.map((text) => (random.chance(50) ? text : mutate(text, words, random)));
    await expectPromiseKept(texts.map((text) => [judge, 'a.json', text]));
  });

  it('scalars and the keys of dictionaries', async () => {
    const scalars =
      'string char bool byte int uint long double decimal DateTime DateTimeOffset DateOnly TimeOnly TimeSpan Guid Uri Version byte[] int? Mode Mode? Alarms';
    const types = [
      ...scalars.split(' '),
      ...['int', 'bool', 'Guid', 'DateTime', 'Mode'].map((key) => `Dictionary<${key}, int>`),
    ];
    const random = new Random(seed);
    const map = {
      serializer,
      options: { simpleDictionaries: true, ...random.pick([{}, { enumNames: true, numbersFromStrings: true }]) },
      documents: [{ files: ['a.json'], root: 'Cell' }],
      types: {
        Cell: { members: Object.fromEntries(types.map((type, at) => [`m${at}`, type])) },
        Mode: { enum: ['Slow', 'FullSpeed'] },
        Alarms: { enum: { Heat: 1, Smoke: 2 }, flags: true },
      },
    };
    const judge = new Judge({ 'known-types.json': JSON.stringify(map) });
    const literals = LITERALS.filter((text) => valueOf(text) !== undefined && valueOf(text) !== Infinity);
    const texts = Array.from({ length: runs * 2 }, () => {
      const [at, literal] = [random.below(types.length), random.pick(literals)];
      return `{"m${at}":${types[at].includes('<') && literal[0] === '"' ? `{${literal}:1}` : literal}}`;
    });
    await expectPromiseKept(texts.map((text) => [judge, 'a.json', text]));
  });
});

it('converters, binders and registries', async () => {
  const random = new Random(seed);
  const cases = random.some([...CONVERTERS, ...REGISTRIES], Math.ceil(runs / 16)).flatMap((program) => {
    const [judge, words] = [new Judge(filesOf(program)), wordsIn(program.code)];
    const [path, [text]] = Object.entries(program.files)[0];
    const changed =
      valueOf(text) === undefined ? [] : Array.from({ length: runs / 8 }, () => mutate(text, words, random));
    return changed.map((each) => [judge, path, each] as const);
  });
  await expectPromiseKept(cases);
});

it("a mistake that derails the load's own code, and hides another", async () => {
  const program = REGISTRIES.find(({ name }) => name.startsWith('a second stage'))!;
  const judge = new Judge(filesOf(program));
  const saidOf = (...entries: object[]) => judge.judge('good.json', JSON.stringify({ Entries: entries }));
  expect(await saidOf({ Name: 'Moss', Plant: {} })).toEqual({ isRefused: false, said: 'nothing' });
  expect(await saidOf({ Name: 'Moss' }, { Name: 'Reed', Plant: {} })).toEqual({ isRefused: true, said: 'information' });
});
