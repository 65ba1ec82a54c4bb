// An edit to C# that nothing has read keeps the analyses. Whatever the edit, the answers are those of a fresh start.
import { describe, expect, it } from 'vitest';
import { diagnose } from '../../server/src/rules/diagnose';
import { answersFor, fixedSources } from '../support/answers';
import { COOKBOOK, SOUP } from '../support/cookbook';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const [code, soup] = [uriOf('Code.cs'), uriOf('recipes/soup.json')];
const MAP = JSON.stringify({ sources: ['*.cs'], documents: [{ files: ['recipes/*.json'], root: 'Recipe' }] });

const answers = (workspace: Parameters<typeof answersFor>[0]) => answersFor(workspace, soup);

/** What has been read of a file is remembered for as long as its text is the same. */
let copies = 0;
const unread = (source: string) => `${source}// ${copies++}\n`;

describe.each<[string, Record<string, string>]>([
  ['with no map', {}],
  ['with a map', { 'known-types.json': MAP }],
])('%s', (_, map) => {
  function open(json: string, source = COOKBOOK) {
    const { workspace } = openWorkspace({ ...map, 'Code.cs': source, 'recipes/soup.json': json, 'pot.json': SOUP });
    workspace.setDocument(soup, json);
    return workspace;
  }

  /** Returns whether the analysis was kept. */
  async function afterEdits(json: string, edits: [string, string][], first = COOKBOOK) {
    let source = unread(first);
    const workspace = open(json, source);
    await answers(workspace);
    const before = await workspace.analyse(soup);
    workspace.setDocument(code, source);
    for (const [old, typed] of edits) {
      expect(source).toContain(old);
      workspace.setDocument(code, (source = source.replace(old, typed)));
    }
    const fresh = open(json, source);
    expect(await answers(workspace)).toEqual(await answers(fresh));
    const isKept = (await workspace.analyse(soup)) === before;
    expect(await fixedSources(workspace, soup, code)).toEqual(await fixedSources(fresh, soup, code));
    return isKept;
  }

  const FAULTY = '{ "Steps": [{ "op": "heat", "Degrees": 90, "Degree": 1 }, { "op": "chop" }] }';

  it.each<[string, ...[string, string][]]>([
    ['a keystroke', ['now + 1', 'now + 12']],
    ['new lines', ['return now + 1;', 'now--;\n\n        return now + 1;']],
    ['a half-typed statement', ['return now + 1;', 'return now.']],
    ['an expression body', ['now * 2', 'now']],
    ['a comment at the top', ['using System;', '// Json, Deserialize<Recipe>(), Steps.Make\nusing System;']],
    ['a comment in the converter', ['var step =', '// The tag picks the class.\n/* op */ var step =']],
    ['a comment in the loaded class', ['public int Degrees', '// Celsius\n    public int Degrees']],
    ['indentation', ['    public static Step Make', '\tpublic static Step Make']],
    ['a signature', ['Tick(int now)', 'Tick(long now)']],
    [
      'a member of a class that is not loaded',
      ['public int Twice', 'public int Laps { get; set; }\n    public int Twice'],
    ],
    ['a method that goes', ['public int Twice(int now) => now * 2;', '']],
    ['a directive that changes nothing', ['return now + 1;', '\n#nullable enable\n']],
    ['a brace that is not closed', ['return now + 1;', 'if (now > 0) {']],
    ['two methods', ['now + 1', 'now + 100'], ['now * 2', '2']],
    ['an edit and its undoing', ['now + 1', 'now + 100'], ['now + 100', 'now + 1']],
  ])('keeps the analysis, with its links and fixes in place: %s', async (_, ...edits) => {
    expect(await afterEdits(FAULTY, edits)).toBe(true);
  });

  it.each<[string, ...[string, string][]]>([
    ['a case label', ['case "heat"', 'case "warm"']],
    ['a case label after an edit that was absorbed', ['now + 1', 'now + 100'], ['case "heat"', 'case "warm"']],
    ['a member', ['int Degrees', 'int Celsius']],
    ['a summary', ['public int Degrees', '/// <summary>Celsius</summary>\n    public int Degrees']],
    [
      'an overload',
      ['public static Step Make', 'public static Step Make(object op) => null;\npublic static Step Make'],
    ],
    ['a new class', ['public class Recipe', 'public class Chop : Step { }\npublic class Recipe']],
    ['what a constructor assigns through a method', ['void Prepare() { }', 'void Prepare() { Tools = new(); }']],
    ['default settings', ['return now + 1;', 'JsonConvert.DefaultSettings = () => new() { MaxDepth = 1 };']],
    ['a comment that swallows a class', ['return now + 1;', '/*'], ['void Prepare() { }', 'void Prepare() { */ }']],
    [
      'a directive that hides a class',
      ['public class Heat', '#if false\npublic class Heat'],
      ['public class Recipe', '#endif\npublic class Recipe'],
    ],
  ])('analyses again: %s', async (_, ...edits) => {
    expect(await afterEdits(FAULTY, edits)).toBe(false);
  });

  it('turns the JSON red when a case label changes', async () => {
    const workspace = open(SOUP);
    expect(diagnose(await workspace.analyse(soup))).toEqual([]);
    workspace.setDocument(code, COOKBOOK.replace('case "heat"', 'case "warm"'));
    expect(diagnose(await workspace.analyse(soup))).toMatchObject([{ code: 'unknown-type', severity: 'error' }]);
  });

  it('gives the present line of code that it could not follow', async () => {
    const json = '{ "Steps": [{ "op": "plug" }] }';
    const source = COOKBOOK.replace('default:', 'case "plug": return Plugins.Find(op);\ndefault:');
    expect(diagnose(await open(json, source).analyse(soup))).toEqual([]);
    expect(JSON.stringify(await answers(open(json, source)))).toContain('Code.cs:34');
    expect(await afterEdits(json, [['now + 1', 'now + 2']], source)).toBe(true);
    expect(await afterEdits(json, [['return now + 1;', '\nreturn now;']], source)).toBe(false);
  });

  it('sees an absorbed edit once some JSON comes to depend on it', async () => {
    const source = unread(COOKBOOK);
    const workspace = open('{ "Steps": [] }', source);
    const before = await workspace.analyse(soup);
    workspace.setDocument(code, source.replace('case "heat"', 'case "warm"'));
    expect((await workspace.analyse(soup)) === before).toBe(true);
    workspace.setDocument(soup, SOUP);
    expect(diagnose(await workspace.analyse(soup))).toMatchObject([{ code: 'unknown-type', severity: 'error' }]);
  });

  it('keeps the program when the file is closed, saved or not', async () => {
    const source = unread(COOKBOOK);
    const edited = source.replace('now + 1', 'now + 1000');
    for (const saved of [edited, source]) {
      const { workspace, fileSystem } = openWorkspace({ ...map, 'Code.cs': source, 'recipes/soup.json': SOUP });
      const programOf = async () =>
        ((await workspace.analyse(soup)) as { binding: { program?: object } }).binding.program;
      const before = await programOf();
      workspace.setDocument(code, edited);
      fileSystem.files.set(code, saved);
      workspace.closeDocument(code);
      expect(await answers(workspace)).toEqual(await answers(open(SOUP, saved)));
      expect(await programOf()).toBe(before);
    }
  });
});

it('finds a load that is typed into a method which had none', async () => {
  const { workspace } = openWorkspace({ 'Code.cs': COOKBOOK, 'recipes/soup.json': SOUP, 'clock.json': '[1]' });
  await workspace.analyse(soup);
  expect(await workspace.isBound(uriOf('clock.json'))).toBe(false);
  const load = 'JsonConvert.DeserializeObject<int[]>(File.ReadAllText("clock.json"));';
  workspace.setDocument(code, COOKBOOK.replace('return now + 1;', load));
  expect(await workspace.isBound(uriOf('clock.json'))).toBe(true);
});
