// The search for loads: from an open file first, cancelled by an edit, and never for the sake of an unrelated class.
import { afterEach, expect, it, vi } from 'vitest';
import { EvaluatedReader } from '../../server/src/csharp/loads/choices/evaluatedReader';
import { CSharpProgram } from '../../server/src/csharp/loads/program';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { Slices } from '../../server/src/resolver/slices';
import { mayConcernData } from '../../server/src/workspace/sources/reach';
import { GROUPS } from '../programs/groups';
import { filesOf, JSON_NET, withMap } from '../programs/program';
import { answersFor } from '../support/answers';
import { COOKBOOK, SOUP } from '../support/cookbook';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const soup = uriOf('recipes/soup.json');
const FILES = {
  'Code.cs': COOKBOOK,
  'Rota.cs': `${JSON_NET} class Rota { public List<Cook> Cooks; static Rota Read() => JsonConvert.DeserializeObject<Rota>(File.ReadAllText("rota.json")); }`,
  'Cook.cs': 'class Cook { public string Name; }',
  'Chef.cs': 'class Chef : Cook { }',
  'Sink.cs': 'class Sink { public Cook UsedBy; }',
  'Guest.cs': 'namespace Hall; class Guest { }',
  'recipes/soup.json': SOUP,
  'rota.json': '{ "Cooks": [], "Sink": 1 }',
  'guests.json': '[{ "$type": "Hall.Guest, Hall" }]',
};
const rootsKnownTo = (analysis: unknown) =>
  (analysis as BoundDocument).binding.program?.loads.map(({ root }) => root.name);

afterEach(() => void vi.restoreAllMocks());

it('finds only the loads that name an open file', async () => {
  const { workspace } = openWorkspace(FILES);
  workspace.setDocument(soup, SOUP);
  expect(rootsKnownTo(await workspace.analyse(soup))).toEqual(['Recipe']);
  expect(rootsKnownTo(await workspace.analyse(uriOf('rota.json')))).toEqual(['Recipe', 'Rota']);
});

it.each(Object.entries(GROUPS))('tells an open file what it tells a closed one: %s', async (_, programs) => {
  for (const [index, program] of programs.entries()) {
    const files = index % 3 === 0 ? await withMap(filesOf(program)) : filesOf(program);
    const [closed, open] = [openWorkspace(files).workspace, openWorkspace(files).workspace];
    for (const path of Object.keys(program.files).slice(0, Number(process.env.RUNS ?? 2))) {
      const uri = uriOf(path);
      open.setDocument(uri, files[path]);
      expect(await answersFor(open, uri), `${program.name}: ${path}`).toEqual(await answersFor(closed, uri));
    }
  }
});

it('gives up a search when the C# changes, and answers by the new code', async () => {
  const { workspace } = openWorkspace(FILES);
  let now = 0;
  // Each step seems long, so the search pauses after each.
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const { searchOn } = CSharpProgram.prototype;
  const steps = new Map<CSharpProgram, number>();
  vi.spyOn(CSharpProgram.prototype, 'searchOn').mockImplementation(function (this: CSharpProgram) {
    if (steps.size === 0) workspace.setDocument(uriOf('Rota.cs'), FILES['Rota.cs'].replaceAll('Rota', 'Shifts'));
    steps.set(this, (steps.get(this) ?? 0) + 1);
    return searchOn.call(this);
  });
  const progress: (string | undefined)[] = [];
  workspace.activity.listener = (each) => void progress.push(each?.task);
  expect(rootsKnownTo(await workspace.analyse(uriOf('rota.json')))).toEqual(['Recipe', 'Shifts']);
  expect([...steps.values()][0]).toBe(1);
  expect(progress).toContain('finding where the C# reads JSON');
  expect(progress.at(-1)).toBeUndefined();
});

it('reads an open file alike, however often it breaks off', async () => {
  const attempts = vi.spyOn(Slices.prototype, 'attempt');
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const { read } = EvaluatedReader.prototype;
  vi.spyOn(EvaluatedReader.prototype, 'read').mockImplementation(function (this: EvaluatedReader, ...args) {
    now += 1000;
    return read.apply(this, args);
  });
  for (const program of [...GROUPS.converters, ...GROUPS.registries]) {
    const files = filesOf(program);
    const [path] = Object.keys(program.files);
    const [closed, open] = [openWorkspace(files).workspace, openWorkspace(files).workspace];
    open.setDocument(uriOf(path), files[path]);
    expect(await answersFor(open, uriOf(path)), program.name).toEqual(await answersFor(closed, uriOf(path)));
  }
  expect(attempts.mock.results.some(({ value }) => value === undefined)).toBe(true);
});

it('tells which C# files concern the data, and tries no file against a root', async () => {
  const { workspace } = openWorkspace(FILES);
  const [folder] = await workspace.unmapped.folders();
  const concerned = [];
  for (const name of Object.keys(FILES).filter((each) => each.endsWith('.cs')))
    if (await mayConcernData(workspace, folder, uriOf(name))) concerned.push(name);
  expect(concerned).toEqual(['Code.cs', 'Rota.cs', 'Cook.cs', 'Chef.cs', 'Guest.cs']);
  expect(workspace.unmapped.filesRead).toBe(0);
});
