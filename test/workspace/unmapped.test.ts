import { describe, expect, it, vi } from 'vitest';
import { groundsOf } from '../../server/src/features/grounds';
import { hover } from '../../server/src/features/hover';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { diagnose } from '../../server/src/rules/diagnose';
import { FixReview } from '../../server/src/workspace/fixes/fixReview';
import { sourceDiagnostics } from '../../server/src/workspace/sources/sourceDiagnostics';
import { usableFixes, withSafeFixes } from '../../server/src/workspace/fixes/usableFixes';
import { Workspace } from '../../server/src/workspace/workspace';
import { openWorkspace } from '../support/fixture';
import { BAD_SOUP, kitchen, kitchenMap, SOUP } from '../support/kitchen';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memoryFileSystem';

const soup = uriOf('recipes/soup.json');
/** The path comes from outside, so only the fit can speak for a file. */
const anyPath = kitchen['Cookbook.cs']
  .replace('LoadSoup()', 'Load(string path)')
  .replace('"recipes/soup.json"', 'path');

function open(files: Record<string, string>) {
  const { workspace, fileSystem } = openWorkspace({ ...kitchen, ...files });
  const reading = async (uri = soup) => {
    const analysis = await workspace.analyse(uri);
    if (analysis.kind !== 'bound') return analysis.kind;
    const problems = diagnose(analysis).map(({ severity, code }) => `${severity} ${code}`);
    return [analysis.binding.root.shortName, groundsOf(analysis) ?? 'map', ...problems].join(', ');
  };
  return { workspace, fileSystem, reading };
}

describe('with no map', () => {
  it('reads a file as the load that names it, however it fits', async () => {
    expect(await open({ 'recipes/soup.json': BAD_SOUP }).reading()).toBe('Recipe, path, error unknown-type');
  });

  it('leaves a file of the same name elsewhere alone', async () => {
    const { reading } = open({ 'recipes/soup.json': SOUP, 'menu/soup.json': '{ "price": 3 }' });
    expect(await reading(uriOf('menu/soup.json'))).toBe('unbound');
  });

  it('says that a root is inferred', async () => {
    const { workspace } = open({ 'Cookbook.cs': anyPath, 'recipes/soup.json': SOUP });
    expect((await hover(await workspace.analyse(soup), 0, async () => 'url'))?.markdown).toContain(
      'Inferred: this JSON fits `Recipe`, which is loaded at [Cookbook.cs](url)',
    );
  });

  it('keeps an inferred root through an edit that breaks the file, but not for another text', async () => {
    const { workspace, reading } = open({ 'Cookbook.cs': anyPath, 'recipes/soup.json': SOUP });
    expect(await reading()).toBe('Recipe, fit');
    workspace.setDocument(soup, BAD_SOUP);
    expect(await reading()).toBe('Recipe, fit, error unknown-type');
    workspace.setDocument(soup, '{ "host": "a", "port": 1 }');
    expect(await reading()).toBe('unbound');
    workspace.setDocument(soup, SOUP);
    workspace.setDocument(uriOf('Steps.cs'), kitchen['Steps.cs'].replace('"stir"', '"mix"'));
    expect(await reading()).toBe('Recipe, fit, warning unknown-type');
  });

  it('only informs of a dropped key that resembles no member', async () => {
    const { reading } = open({ 'recipes/soup.json': '{ "nmae": "Soup", "photographer": "Ada" }' });
    expect(await reading()).toBe('Recipe, path, warning unknown-member, information unknown-member');
  });

  it.each([
    ['named', kitchen['Cookbook.cs'], 1],
    ['inferred', anyPath, 0],
  ])('counts the safe fixes under a root that is %s', async (_, code, count) => {
    const { workspace } = open({
      'Cookbook.cs': code.replace('new(JsonSerializerDefaults.Web)', 'new()'),
      'recipes/soup.json': '{ "name": "a", "Steps": [{ "op": "heat", "Degrees": 1 }, { "op": "stir", "Seconds": 1 }] }',
    });
    workspace.setDocument(soup, (await workspace.files.read(soup)).replace('name', 'Name'));
    await workspace.analyse(soup);
    workspace.closeDocument(soup);
    const document = (await workspace.analyse(soup)) as BoundDocument;
    const fixes = diagnose(document).flatMap((each) => usableFixes(each.fixes(), document));
    expect(fixes.map(({ title }) => title)).toContain('Change to "Name"');
    expect([fixes.filter(({ isSafe }) => isSafe).length, withSafeFixes(document).count]).toEqual([count, count]);
  });

  it('offers no fix to a map, and tries a fix to the C# on the files that it has not opened', async () => {
    const { workspace } = openWorkspace({
      'Zoo.cs': `using System.IO; using Newtonsoft.Json; namespace Zoo; public class Animal { public int Age; }
        class Loader { Animal Load(string name) => JsonConvert.DeserializeObject<Animal>(File.ReadAllText("pens/a.json"),
          new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto });
          Animal Other() => JsonConvert.DeserializeObject<Animal>(File.ReadAllText("pens/b.json")); }`,
      'pens/a.json': '{ "$type": "Zoo.Animl, Zoo" }',
      'pens/b.json': '{ "Age": 1 }',
    });
    const document = await workspace.analyse(uriOf('pens/a.json'));
    const review = new FixReview(workspace);
    const [problem] = diagnose(document);
    const filesOf = (fixes: ReturnType<typeof problem.fixes>) =>
      fixes.flatMap((fix) => fix.edits().map(({ uri }) => uri));
    expect(filesOf(problem.fixes())).toContain(uriOf('known-types.json'));
    expect(filesOf(await review.offered(problem, document))).not.toContain(uriOf('known-types.json'));
    const start = (await workspace.files.read(uriOf('Zoo.cs'))).indexOf('int Age');
    const edits = [{ start, end: start + 3, text: 'int[]' }];
    expect(await review.harmedBy([{ uri: uriOf('Zoo.cs'), edits }])).toEqual([uriOf('pens/b.json')]);
  });

  it('reports an unusable class once a file is seen to reach it', async () => {
    const code = kitchen['Cookbook.cs'].replace('public string Name', 'public Recipe(int size) { } public string Name');
    const { workspace } = open({ 'Cookbook.cs': code, 'recipes/soup.json': SOUP });
    expect((await sourceDiagnostics(workspace, [])).size).toBe(0);
    await workspace.analyse(soup);
    expect([...(await sourceDiagnostics(workspace, [])).keys()]).toEqual([uriOf('Cookbook.cs')]);
  });

  it('follows files that come and go', async () => {
    const { workspace, fileSystem } = open({});
    expect(await workspace.boundFiles()).toEqual([]);
    fileSystem.files.set(soup, SOUP);
    workspace.fileChanged(soup, 'created');
    expect(await workspace.boundFiles()).toEqual([soup]);
    fileSystem.files.delete(uriOf('Cookbook.cs'));
    workspace.fileChanged(uriOf('Cookbook.cs'), 'deleted');
    expect(await workspace.analyse(soup)).toMatchObject({ grounds: 'hints' });
    fileSystem.files.delete(soup);
    workspace.fileChanged(soup, 'deleted');
    expect(await workspace.boundFiles()).toEqual([]);
  });

  it('reads no file of another folder for the one that is open', async () => {
    const { fileSystem, reading } = open({ 'recipes/soup.json': SOUP, 'levels/one.json': SOUP });
    const read = vi.spyOn(fileSystem, 'readFile');
    await reading();
    expect(read.mock.calls.flat()).toContain(soup);
    expect(read.mock.calls.flat()).not.toContain(uriOf('levels/one.json'));
  });

  it.each([
    ['there is none', { 'a.json': SOUP }, 'a.json', true],
    ['only a tool’s file is open', { ...kitchen, 'package.json': SOUP }, 'package.json', true],
    ['discovery is off', { ...kitchen, 'recipes/soup.json': SOUP }, 'recipes/soup.json', false],
  ])('reads no C# when %s', async (_, files, name, isOn) => {
    const loadSourceAnalyzer = vi.fn();
    const workspace = new Workspace({ fileSystem: new MemoryFileSystem(files), folders: [ROOT], loadSourceAnalyzer });
    workspace.unmapped.isOn = isOn;
    expect(await workspace.pendingSources(uriOf(name))).toBeUndefined();
    expect((await workspace.analyse(uriOf(name))).kind).toBe('unbound');
    expect(loadSourceAnalyzer).not.toHaveBeenCalled();
  });
});

it('lets a map alone say what is bound below it', async () => {
  const files = { 'recipes/soup.json': SOUP };
  expect(await open({ ...files, 'known-types.json': kitchenMap }).reading()).toBe('Recipe, map');
  expect(await open({ ...files, 'known-types.json': '{ "sources": ["*.cs"] }' }).reading()).toBe('unbound');
});

describe.each<[string, Record<string, string>]>([
  ['no map', {}],
  ['a map', { 'known-types.json': kitchenMap }],
])('text from elsewhere, with %s', (_, map) => {
  it.each(['untitled:Untitled-1', 'file:///downloads/reply.json'])('%s is read as what fits it', async (uri) => {
    const { workspace, reading } = open(map);
    workspace.setDocument(uri, BAD_SOUP, 'json');
    expect(await reading(uri)).toBe('Recipe, fit, error unknown-type');
    workspace.setDocument(uri, '{ "name": "left-pad", "version": 1, "main": "a.js" }');
    expect(await reading(uri)).toBe('unbound');
  });

  it('an earlier version is read as its file is', async () => {
    const { workspace, reading } = open({ ...map, 'recipes/soup.json': SOUP });
    const uri = `${soup.replace('file:', 'git:')}?HEAD`;
    workspace.setDocument(uri, '{ "name": [] }', 'json');
    expect(await reading(uri)).toMatch(/^Recipe, (path|version), error invalid-value$/);
  });

  it('a picked type is read with the program’s settings, until the document closes', async () => {
    const { workspace, reading } = open(map);
    const uri = 'untitled:Untitled-1';
    workspace.setDocument(uri, '{ "degrees": [] }', 'json');
    expect(await workspace.unmapped.pick(uri, { root: 'Haet' })).toBe(
      'There is no type Haet. Did you mean Kitchen.Heat?',
    );
    expect(await workspace.unmapped.pick(uri, { root: 'Heat' })).toBeUndefined();
    expect(await reading(uri)).toBe('Heat, picked, error invalid-value');
    workspace.closeDocument(uri);
    workspace.setDocument(uri, '{ "degrees": [] }', 'json');
    expect(await reading(uri)).toBe('unbound');
  });
});
