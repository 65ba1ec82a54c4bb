import { expect, it } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { definition, typeDefinition } from '../../server/src/features/definition';
import { hover } from '../../server/src/features/hover';
import { inlayHints } from '../../server/src/features/inlayHints';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import type { Origin } from '../../server/src/model/declaration';
import { openWorkspace } from '../support/fixture';
import { kitchen, kitchenMap, lineOf } from '../support/kitchen';
import { uriOf } from '../support/memoryFileSystem';

async function atStep(step: string, code: Record<string, string> = {}) {
  const json = `{ "steps": [${step}] }`;
  const { workspace } = openWorkspace({
    ...kitchen,
    ...code,
    'known-types.json': kitchenMap,
    'recipes/soup.json': json.replace('‸', ''),
  });
  const [analysis, offset] = [await workspace.analyse(uriOf('recipes/soup.json')), json.indexOf('‸')];
  const lineAt = async ({ uri, start }: Pick<Origin, 'uri' | 'start'>) =>
    (await workspace.files.read(uri)).slice(0, start).split('\n').length;
  const lines = (await hover(analysis, offset, async (at) => `url#L${await lineAt(at)}`))?.markdown.split('  \n');
  return { analysis, offset, lines, lineAt };
}

const arm = lineOf('Steps.cs', 'case "heat"');
const load = lineOf('Cookbook.cs', 'Deserialize');

it.each(['‸{ "op": "heat" }', '{ "op": "he‸at" }', '{ "o‸p": "heat" }'])(
  'links to the arm and the load at %s',
  async (step) => {
    const { lines } = await atStep(step);
    expect(lines?.slice(0, 2)).toEqual([
      '**Heat** : Step · `Kitchen`',
      `Chosen by \`"op": "heat"\` in StepConverter ([Steps.cs:${arm}](url#L${arm}))`,
    ]);
    expect(lines?.at(-1)).toBe(`Loaded at [Cookbook.cs:${load}](url#L${load})`);
  },
);

it('names what stopped the evaluator, with its line', async () => {
  const code = kitchen['Steps.cs'].replace('step.Deserialize<Heat>(options)', 'Plugins.Find(step)');
  const { lines } = await atStep('‸{ "op": "heat" }', { 'Steps.cs': code });
  expect(lines?.[1]).toMatch(/^Presumed from `"op": "heat"`/);
  expect(lines).toContainEqual(expect.stringMatching(new RegExp(`\\(Steps.cs:${arm}, where .*Find`)));
});

it('names settings that are unknown', async () => {
  const code = kitchen['Cookbook.cs'].replace('new(JsonSerializerDefaults.Web)', 'Vendor.Json.Options()');
  const { analysis } = await atStep('', { 'Cookbook.cs': code });
  const lines = (await hover(analysis, 0, async () => 'url'))?.markdown;
  expect(lines).toMatch(/settings are unknown.*\(Cookbook.cs:\d+/);
});

it('names inline only a class that its tag does not', async () => {
  const code = kitchen['Steps.cs'].replace('"stir"', '"mix"');
  const { analysis } = await atStep('{ "op": "heat" }, { "op": "mix" }', { 'Steps.cs': code });
  const hints = inlayHints(analysis as BoundDocument, { start: 0, end: 99 }, 'polymorphic');
  expect(hints).toMatchObject([{ label: 'Stir', tooltip: 'Chosen by "op": "mix" in StepConverter' }]);
});

it('goes from a tag to its arm, and to its class', async () => {
  const { analysis, offset, lineAt } = await atStep('{ "op": "he‸at" }');
  expect(await lineAt(definition(analysis, offset)[0])).toBe(arm);
  expect(await lineAt(typeDefinition(analysis, offset)[0])).toBe(lineOf('Steps.cs', 'class Heat'));
});

it.each([
  ['{ "op": "‸" }', ['"heat"', '"stir"']],
  ['{ "op": ‸ }', ['"heat"', '"stir"']],
  ['{ ‸ }', ['"op": "heat"', '"op": "stir"']],
  ['{ "op": "heat", ‸ }', ['"degrees": 0']],
  ['‸', ['{ "op": "heat" }', '{ "op": "stir" }']],
])('completes %s', async (step, texts) => {
  const { analysis, offset } = await atStep(step);
  expect(complete(analysis, offset).map(({ text }) => text)).toEqual(texts);
});

it('lists the members of a class that inherits the converter that fills it', async () => {
  const { workspace } = openWorkspace({
    'a.json': '{ "Step": { "op": "heat",  } }',
    'A.cs': `using System; using System.IO; using Newtonsoft.Json; using Newtonsoft.Json.Linq;
      [JsonConverter(typeof(Steps))] abstract class Step { } class Heat : Step { public int Degrees; }
      class Plan { public Step Step; static Plan Load() => JsonConvert.DeserializeObject<Plan>(File.ReadAllText("a.json")); }
      class Steps : JsonConverter {
        public override bool CanConvert(Type type) => true;
        public override object ReadJson(JsonReader reader, Type type, object old, JsonSerializer serializer) {
          var json = JObject.Load(reader);
          Step step = (string)json["op"] == "heat" ? new Heat() : throw new JsonException();
          serializer.Populate(json.CreateReader(), step);
          return step; } }`,
  });
  const analysis = await workspace.analyse(uriOf('a.json'));
  const hoverAt = async (offset: number) => (await hover(analysis, offset, async () => 'url'))?.markdown;
  expect(await hoverAt(10)).toContain('`Degrees: int`');
  expect(await hoverAt(4)).toMatch(/^`Step: Step` +\nRead by Steps/);
  expect(complete(analysis, 26).map(({ label }) => label)).toEqual(['Degrees']);
});
