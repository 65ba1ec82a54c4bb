// The root of a file depends on the file, its folder and the program, and survives a mistake.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { groundsOf } from '../../server/src/features/grounds';
import { diagnose } from '../../server/src/rules/diagnose';
import type { Workspace } from '../../server/src/workspace/workspace';
import { TEXT_JSON } from '../programs/program';
import { openWorkspace } from '../support/fixture';
import { kitchen } from '../support/kitchen';
import { uriOf } from '../support/memoryFileSystem';

const settings = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 150) };

/** Roots that share keys, and that are found on each kind of grounds. */
const program = {
  'Steps.cs': kitchen['Steps.cs'],
  'Loads.cs': `${TEXT_JSON} namespace Kitchen;
    public class Recipe { public string Name { get; set; } public int Serves { get; set; } public List<Step> Steps { get; set; } }
    public class Menu { public string Name { get; set; } public int Serves { get; set; } public List<Course> Courses { get; set; } }
    public class Rota { public string Name { get; set; } public int Cooks { get; set; } public bool Late { get; set; } }
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "course"), JsonDerivedType(typeof(Starter), "starter"), JsonDerivedType(typeof(Sweet), "sweet")]
    public abstract class Course { public int Price { get; set; } }
    public class Starter : Course { public bool Cold { get; set; } }
    public class Sweet : Course { public int Sugar { get; set; } }
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "tool"), JsonDerivedType(typeof(Knife), "knife")] public abstract class Tool { }
    public class Knife : Tool { public int Blade { get; set; } public bool Sharp { get; set; } }
    static class Loads {
      static readonly JsonSerializerOptions Web = new(JsonSerializerDefaults.Web);
      static Recipe Recipe(Stream body) => JsonSerializer.Deserialize<Recipe>(body, Web);
      static Menu Menu(Stream body) => JsonSerializer.Deserialize<Menu>(body, Web);
      static Course Course(Stream body) => JsonSerializer.Deserialize<Course>(body, Web);
      static Rota Rota(string day) => JsonSerializer.Deserialize<Rota>(File.ReadAllText($"rotas/{day}.json"), Web); }`,
};

const count = fc.nat(99);
const some = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { minLength: 1, maxLength: 3 });
const record = <Shape extends object>(shape: { [Key in keyof Shape]: fc.Arbitrary<Shape[Key]> }) =>
  fc.record(shape, { noNullPrototype: true });
const step = fc.oneof(
  record({ op: fc.constant('heat'), degrees: count }),
  record({ op: fc.constant('stir'), seconds: count }),
);
const course = fc.oneof(
  record({ course: fc.constant('starter'), price: count, cold: fc.boolean() }),
  record({ course: fc.constant('sweet'), price: count, sugar: count }),
);
const name = fc.constant('Monday');
const file = (path: string, root: string, value: fc.Arbitrary<object>) =>
  value.map((each) => ({ path, root, text: JSON.stringify(each) }));
const files = fc.oneof(
  file('a/one.json', 'Recipe, fit', record({ name, serves: count, steps: some(step) })),
  file('a/one.json', 'Menu, fit', record({ name, courses: some(course) })),
  file('a/one.json', 'Course, fit', course),
  file('rotas/monday.json', 'Rota, path', record({ name, cooks: count, late: fc.boolean() })),
  file('a/one.json', 'Tool, classes', record({ tool: fc.constant('knife'), Blade: count, Sharp: fc.boolean() })),
);

/** A letter added to, left out of or moved in a key or a tag, or a word for a number. */
function withMistake(text: string, which: number, how: number) {
  const places = [...text.matchAll(/"(?!Monday)[a-zA-Z]{4,}"|\b(?:\d+|true|false)\b/g)];
  const { 0: word, index } = places[which % places.length];
  const slips = [
    `${word.slice(0, 3)}q${word.slice(3)}`,
    word.slice(0, 2) + word.slice(3),
    word.slice(0, 1) + word[2] + word[1] + word.slice(3),
  ];
  return text.slice(0, index) + (word[0] === '"' ? slips[how] : '"several"') + text.slice(index + word.length);
}

async function readingOf(workspace: Workspace, path: string) {
  const analysis = await workspace.analyse(uriOf(path));
  const marks = diagnose(analysis).filter(({ severity }) => severity !== 'information');
  const root = analysis.kind === 'bound' ? `${analysis.binding.root.shortName}, ${groundsOf(analysis)}` : 'none';
  return { root, marks: marks.map(({ message }) => message) };
}

it('one mistake never changes the root, and is marked', { timeout: 120_000 }, async () => {
  const { workspace } = openWorkspace({ ...program, 'a/one.json': '', 'rotas/monday.json': '' });
  await fc.assert(
    fc.asyncProperty(files, fc.nat(), fc.nat(2), async ({ path, root, text }, which, how) => {
      workspace.setDocument(uriOf(path), text);
      expect(await readingOf(workspace, path)).toEqual({ root, marks: [] });
      workspace.setDocument(uriOf(path), withMistake(text, which, how));
      const after = await readingOf(workspace, path);
      expect([after.root, after.marks.length]).toEqual([root, 1]);
    }),
    settings,
  );
});

it('the order and presence of unrelated files change nothing', { timeout: 120_000 }, () => {
  const faulty = fc
    .tuple(files, fc.nat(), fc.nat(2))
    .map(([each, which, how]) => ({ ...each, text: withMistake(each.text, which, how) }));
  const others = fc.array(
    fc.oneof(
      fc.json({ maxDepth: 2 }),
      fc.oneof(files, faulty).map(({ text }) => text),
    ),
    { minLength: 20, maxLength: 120, size: 'max' },
  );
  return fc.assert(
    fc.asyncProperty(
      fc.oneof(files, faulty),
      others,
      fc.constantFrom('0', 'test/corrupted', 'z'),
      async ({ path, text }, texts, folder) => {
        const alone = await readingOf(openWorkspace({ ...program, [path]: text }).workspace, path);
        const crowd = Object.fromEntries(texts.map((each, at) => [`${folder}/${at}.json`, each]));
        const [forwards, backwards] = [0, 1].map(() => openWorkspace({ ...program, ...crowd, [path]: text }).workspace);
        const paths = [...Object.keys(crowd), path];
        const readings = [];
        for (const each of paths) readings.push(await readingOf(forwards, each));
        expect(readings.at(-1)).toEqual(alone);
        for (const each of paths.toReversed()) expect(await readingOf(backwards, each)).toEqual(readings.pop());
      },
    ),
    { ...settings, numRuns: Math.ceil(settings.numRuns / 15) },
  );
});
