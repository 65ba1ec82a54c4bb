// Workspaces that grow in their loads, files and map entries.
import { each, PROJECT } from './hierarchies';
import { entries, inCode, type Family, type Input } from './making';

const loader = (at: number) => `public class Item${at} { public int Size${at} { get; set; }
  public static Item${at} Load() => JsonConvert.DeserializeObject<Item${at}>(File.ReadAllText("data/item${at}.json")); }`;
const USINGS = 'using System.IO;\nusing Newtonsoft.Json;\n';
const items = (count: number) => entries(count, (at) => [`data/item${at}.json`, `{ "Size${at}": 1 }`]);
const loaders = (count: number) => entries(count, (at) => [`Item${at}.cs`, USINGS + loader(at)]);
const entryFor = (at: number) => ({ files: [`data/item${at}.json`], root: `Item${at}` });
const itemTypes = (count: number) => entries(count, (at) => [`Item${at}`, { members: { [`Size${at}`]: 'int' } }]);

export const loads: Family = {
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
  'through one helper': (count) => {
    const helper =
      'static class Disk { public static T Read<T>(string path) => JsonConvert.DeserializeObject<T>(File.ReadAllText(path)); }';
    const caller = (at: number) =>
      loader(at).replace(/JsonConvert.DeserializeObject(<\w+>)\(File.ReadAllText(.*)\);/, 'Disk.Read$1$2;');
    const callers = entries(count, (at) => [`Item${at}.cs`, caller(at)]);
    return { files: { ...PROJECT, 'Disk.cs': USINGS + helper, ...callers, ...items(count) }, objects: count };
  },
  'after a list is filled in a try': (count) => {
    const filling = `var seen = new List<int>();
      try {\n${each(count, (at) => `seen.Add(${at}); if (Package.IsOn) throw new System.Exception();`).join('\n')}\n} catch { }`;
    const source = loader(0).replace(/=> (.*;)/, `{ ${filling} return $1 }`);
    return {
      files: { ...PROJECT, 'Item0.cs': `using System.Collections.Generic;\n${USINGS}${source}`, ...items(1) },
      objects: 1,
    };
  },
};

const globbed = (globsFor: (count: number) => string[], share: number) => (count: number) => ({
  files: {
    'known-types.json': JSON.stringify({ documents: [{ files: globsFor(count), root: 'Item0' }], types: itemTypes(1) }),
    ...entries(count, (at) => [`data/item${at}.json`, '{ "Size0": 1 }']),
  },
  objects: count * share,
});

export const files: Family = {
  'data files under one glob': globbed(() => ['data/*.json'], 1),
  'JSON that nothing loads, beside C#': (count) => ({
    files: {
      ...PROJECT,
      ...loaders(1),
      ...items(1),
      ...entries(count, (at) => [`Other${at}.cs`, `public class Other${at} { }`]),
      ...entries(count, (at) => [`notes/note${at}.json`, `{ "note": ${at} }`]),
    },
    objects: 1,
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

export const mapEntries: Family = {
  'globs of one entry': globbed((count) => each(count, (at) => `data/item${at}.json`), 1),
  exclusions: globbed((count) => ['data/*.json', ...each(count / 2, (at) => `!data/item${at}.json`)], 0.5),
  'a file each': (count) => listed(count, (at) => `data/item${at}.json`),
  'a folder each': (count) =>
    listed(
      count,
      (at) => `data/area${at}/item.json`,
      (at) => `data/area${at}/**/*.json`,
    ),
};
