// An edit to a method that nothing depends on keeps the analyses. Whatever the edit, the answers are those of a fresh start.
import { describe, expect, it } from 'vitest';
import { hover } from '../../server/src/features/hover';
import { diagnose } from '../../server/src/rules/diagnose';
import { withEdits } from '../../server/src/workspace/fixes/editedWorkspace';
import type { Workspace } from '../../server/src/workspace/workspace';
import { COOKBOOK, SOUP } from '../support/cookbook';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const [code, soup] = [uriOf('Code.cs'), uriOf('recipes/soup.json')];
const MAP = JSON.stringify({ sources: ['*.cs'], documents: [{ files: ['recipes/*.json'], root: 'Recipe' }] });

/** Every hover and diagnostic, with its places in the C# as the user gets them, and the C# after each fix. */
async function answers(workspace: Workspace, uri = soup) {
  return workspace.consistently(async () => {
    const analysis = await workspace.analyse(uri);
    const placed = (span: { uri: string; start: number; end: number }) =>
      workspace.sources.driftOf(span.uri).span(span);
    const found: unknown[] = [analysis.kind];
    for (let offset = 0; offset < analysis.tree.text.length; offset += 2)
      found.push((await hover(analysis, offset, async (origin) => JSON.stringify(placed(origin))))?.markdown);
    for (const { code: rule, message, related, fixes } of diagnose(analysis)) {
      found.push(rule, message, related.map(placed));
      for (const fix of fixes()) found.push(await (await withEdits(workspace, fix.edits())).files.read(code));
    }
    return found;
  });
}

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
    const workspace = open(json, first);
    await answers(workspace);
    const before = await workspace.analyse(soup);
    let source = first;
    workspace.setDocument(code, source);
    for (const [old, typed] of edits) {
      expect(source).toContain(old);
      workspace.setDocument(code, (source = source.replace(old, typed)));
    }
    expect(await answers(workspace)).toEqual(await answers(open(json, source)));
    return (await workspace.analyse(soup)) === before;
  }

  const FAULTY = '{ "Steps": [{ "op": "heat", "Degrees": 90, "Degree": 1 }, { "op": "chop" }] }';

  it.each<[string, ...[string, string][]]>([
    ['a keystroke', ['now + 1', 'now + 12']],
    ['new lines', ['return now + 1;', 'now--;\n\n        return now + 1;']],
    ['a half-typed statement', ['return now + 1;', 'return now.']],
    ['an expression body', ['now * 2', 'now']],
    ['two methods', ['now + 1', 'now + 100'], ['now * 2', '2']],
    ['an edit and its undoing', ['now + 1', 'now + 100'], ['now + 100', 'now + 1']],
  ])('keeps the analysis, with its links and fixes in place: %s', async (_, ...edits) => {
    expect(await afterEdits(FAULTY, edits)).toBe(true);
  });

  it.each<[string, ...[string, string][]]>([
    ['a case label', ['case "heat"', 'case "warm"']],
    ['a case label after an edit that was absorbed', ['now + 1', 'now + 100'], ['case "heat"', 'case "warm"']],
    ['a member', ['int Degrees', 'int Celsius']],
    ['a signature', ['Tick(int now)', 'Tick(long now)']],
    ['what a constructor assigns through a method', ['void Prepare() { }', 'void Prepare() { Tools = new(); }']],
    ['default settings', ['return now + 1;', 'JsonConvert.DefaultSettings = () => new() { MaxDepth = 1 };']],
    ['a brace that is not closed', ['return now + 1;', 'if (now > 0) {']],
    ['a comment that swallows a class', ['return now + 1;', '/*'], ['void Prepare() { }', 'void Prepare() { */ }']],
    ['a directive', ['return now + 1;', '\n#nullable enable\n']],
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
    // A text of its own, as what has been parsed of a file is remembered for as long as its text is the same.
    const source = `${COOKBOOK}// ${Object.keys(map).length}`;
    const workspace = open('{ "Steps": [] }', source);
    const before = await workspace.analyse(soup);
    workspace.setDocument(code, source.replace('case "heat"', 'case "warm"'));
    expect((await workspace.analyse(soup)) === before).toBe(true);
    workspace.setDocument(soup, SOUP);
    expect(diagnose(await workspace.analyse(soup))).toMatchObject([{ code: 'unknown-type', severity: 'error' }]);
  });

  it('keeps the program when the file is saved and closed, and follows the disk when it is closed unsaved', async () => {
    const edited = COOKBOOK.replace('now + 1', 'now + 1000');
    for (const saved of [edited, COOKBOOK]) {
      const { workspace, fileSystem } = openWorkspace({ ...map, 'Code.cs': COOKBOOK, 'recipes/soup.json': SOUP });
      const programOf = async () =>
        ((await workspace.analyse(soup)) as { binding: { program?: object } }).binding.program;
      const before = await programOf();
      workspace.setDocument(code, edited);
      fileSystem.files.set(code, saved);
      workspace.closeDocument(code);
      expect(await answers(workspace)).toEqual(await answers(open(SOUP, saved)));
      expect((await programOf()) === before).toBe(saved === edited);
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
