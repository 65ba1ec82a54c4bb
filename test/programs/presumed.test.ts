import { describe, expect, it } from 'vitest';
import { explain } from '../../server/src/features/explain';
import { diagnose } from '../../server/src/rules/diagnose';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { jsonNetConverter, PLANTS } from './families';
import { filesOf, TEXT_JSON, withMap } from './program';

async function read(code: string, path: string, json: unknown) {
  const files = await withMap(
    filesOf({ name: '', code, files: { [path]: [JSON.stringify(json), { ignored: true }] } }),
  );
  const analysis = await openWorkspace(files).workspace.analyse(uriOf(path));
  const rows = analysis.kind === 'bound' ? explain(analysis) : [];
  return {
    rows: rows.map(({ type, reason }) => `${type}: ${reason}`),
    problems: diagnose(analysis).map(({ message }) => message),
  };
}

describe('where a converter cannot be followed', () => {
  const code = jsonNetConverter('return json.ToObject(Catalogue.Find((string)json["kind"]));');

  it('presumes the class that the tag names, and faults nothing in it that a converter may take', async () => {
    expect(await read(code, 'good.json', [{ kind: 'moss', Depth: '2 cm' }])).toEqual({
      rows: ['Moss: Presumed from `"kind": "moss"`, as what PlantReader does is unknown'],
      problems: [],
    });
  });

  it('presumes the one class that has the members', async () => {
    const wide = code.replace('public int Height', 'public int Girth { get; set; } public int Height');
    const { rows } = await read(wide, 'good.json', [{ Girth: 1, Height: 2 }]);
    expect(rows).toEqual(['Reed: Presumed from its members, as what PlantReader does is unknown']);
  });

  it('presumes the class that a hint names in full, however deep', async () => {
    const spaced = code.replace('public abstract class Plant', 'namespace Bog; public abstract class Plant');
    const { rows } = await read(spaced, 'good.json', [{ kind: 'oak', guest: { $type: 'Bog.Reed, App' } }]);
    expect(rows[1]).toMatch(/^Bog\.Reed: Presumed from `"\$type"/);
  });

  it('presumes by the whole name among thousands of classes', async () => {
    const crowd = Array.from({ length: 3001 }, (_, at) => `class Other${at} { }`).join('\n');
    const { rows } = await read(code + crowd, 'good.json', [{ kind: 'moss', Depth: 1 }]);
    expect(rows).toEqual([expect.stringMatching(/^Moss: Presumed from `"kind": "moss"`/)]);
  }, 60_000);

  it("takes no constructor's parameter for a tag", async () => {
    const named = `${code} public class DevonFern : Plant { public DevonFern(string county) { } }`;
    const { rows } = await read(named, 'good.json', [{ kind: 'oak', county: 'Devon' }]);
    expect(rows).toEqual([expect.stringMatching(/^null: Not checked/)]);
  });

  it('presumes nothing from a tag and members that name no class', async () => {
    const { rows } = await read(code, 'good.json', [{ kind: 'oak', Acorns: 3 }]);
    expect(rows).toEqual([
      expect.stringMatching(
        /^null: Not checked: it depends on code that .* \(Program.cs:\d+, where `Catalogue.Find` is from a/,
      ),
    ]);
  });
});

describe('in a file that nothing is seen to load', () => {
  const code = jsonNetConverter(
    'return (string)json["sort"] switch { "f" => json.ToObject<Fern>(), _ => (object)null };',
  );

  it('presumes the objects whose tag a converter lists', async () => {
    const { rows } = await read(code, 'log.json', { at: 1, seen: { first: { sort: 'f', Fronds: 2 } } });
    expect(rows).toEqual(['Fern: Presumed from `"sort": "f"`, as no code was found that loads the file']);
  });

  it('leaves an object alone whose members do not fit', async () => {
    expect((await read(code, 'log.json', { sort: 'f', ascending: true, column: 2 })).rows).toEqual([]);
  });
});

it('reads a file as a method that takes a parsed value does', async () => {
  const code = `${TEXT_JSON}${PLANTS} public class Bed { public string Name; public List<Plant> Plants;
    public static Bed From(JsonElement json) => new() { Name = json.GetProperty("name").GetString(), Plants = json.GetProperty("plants").EnumerateArray().Select(PlantOf).ToList() };
    static Plant PlantOf(JsonElement json) => json.GetProperty("is").GetString() == "f" ? new Fern { Fronds = json.GetProperty("fronds").GetInt32() } : new Moss(); }`;
  const { rows } = await read(code, 'beds/north.json', { name: 'North', plants: [{ is: 'f', fronds: 2 }] });
  expect(rows).toEqual(['Bed: Read by Bed', 'Fern: Chosen by `"is": "f"` in Bed']);
});
