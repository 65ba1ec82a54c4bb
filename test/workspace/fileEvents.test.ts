// Which changes on disk the workspace has to mind.
import { workOf } from '../growth/work';
import { expect, it } from 'vitest';
import { normalizeUri } from '../../server/src/workspace/files/uris';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const data = uriOf('a.json');

async function open(others: Record<string, string> = {}, sources = ['**/*.cs']) {
  const map = JSON.stringify({ sources, documents: [{ files: ['**/*.json'], root: 'A' }] });
  const { workspace, fileSystem } = openWorkspace({ 'known-types.json': map, 'A.cs': 'class A {}', ...others });
  workspace.setDocument(data, '{}');
  const create = (path: string, text = '') => {
    fileSystem.files.set(uriOf(path), text);
    return workspace.fileChanged(uriOf(path), 'created');
  };
  const classes = async () => {
    const analysis = await workspace.analyse(data);
    return analysis.kind === 'bound' ? analysis.binding.plan.model.declarations.map(({ name }) => name) : [];
  };
  return { workspace, create, classes, first: await workspace.analyse(data) };
}

it('passes over a burst in a folder that no search enters, with a few steps for each event', async () => {
  const { workspace, create, first } = await open({ 'node_modules/old/index.js': '' });
  const { revision } = workspace;
  const paths = Array.from({ length: 1000 }, (_, at) => `node_modules/package${at}/lib/B.cs`);
  const [work, minded] = await workOf(async () => paths.filter((path) => create(path)));
  expect(minded).toEqual([]);
  expect(work.total / paths.length).toBeLessThan(150);
  expect(workspace.revision).toBe(revision);
  expect((await workspace.analyse(data)) === first).toBe(true);
});

it('minds a new folder once, and keeps the analysis when it holds no source', async () => {
  const { workspace, create, first } = await open();
  expect(['a', 'b', 'c'].map((name) => create(`node_modules/${name}/index.js`))).toEqual([true, false, false]);
  create('notes.txt');
  expect((await workspace.analyse(data)) === first).toBe(true);
});

it('finds a source in a new folder whose first event was for a data file', async () => {
  const { create, classes } = await open();
  create('new/deep/b.json', '{}');
  create('new/deep/B.cs', 'class B {}');
  expect(await classes()).toEqual(['A', 'B']);
  create('new/deep/C.cs', 'class C {}');
  expect(await classes()).toEqual(['A', 'B', 'C']);
});

it('minds the part of a skipped folder that a glob names', async () => {
  const { create, classes } = await open({ 'node_modules/old/index.js': '' }, ['*.cs', 'node_modules/shared/*.cs']);
  expect(create('node_modules/other/B.cs', 'class B {}')).toBe(false);
  create('node_modules/shared/C.cs', 'class C {}');
  expect(await classes()).toEqual(['A', 'C']);
});

it('follows a wildcard into a new skipped folder that the glob names', async () => {
  const { create, classes } = await open({}, ['*.cs', '**/node_modules/*/*.cs']);
  create('node_modules/shared/C.cs', 'class C {}');
  expect(await classes()).toEqual(['A', 'C']);
});

it('takes up a project file that comes later, with no map', async () => {
  const load = 'Newtonsoft.Json.JsonConvert.DeserializeObject<A>(System.IO.File.ReadAllText("data/a.json"))';
  const { workspace, fileSystem } = openWorkspace({ 'A.cs': `class A { A Open() => ${load}; }`, 'data/a.json': '{}' });
  const assembly = async () => {
    const analysis = await workspace.analyse(uriOf('data/a.json'));
    return analysis.kind === 'bound' && analysis.binding.root.declaration?.assembly;
  };
  expect(await assembly()).toBeUndefined();
  fileSystem.files.set(uriOf('App.csproj'), '<Project/>');
  workspace.fileChanged(uriOf('App.csproj'), 'created');
  expect(await assembly()).toBe('App');
});

it.each([
  ['file:///c%3A/a%20b/%40c.json', 'file:///c%3A/a%20b/%40c.json'],
  ['file:///C%3A/a.json', 'file:///c%3A/a.json'],
  ['file:///a/@b/', 'file:///a/%40b'],
  ['file:///a/%41', 'file:///a/A'],
])('spells %s as %s', (uri, normal) => expect(normalizeUri(uri)).toBe(normal));
