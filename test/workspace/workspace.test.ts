import { describe, expect, it } from 'vitest';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { Workspace } from '../../server/src/workspace/workspace';
import { openWorkspace } from '../support/fixture';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memoryFileSystem';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';

const mapOf = (files: string[], root = 'object', rest = {}) =>
  JSON.stringify({ documents: [{ files, root }], ...rest });

async function rootOf(workspace: Workspace, uri: string) {
  const analysis = await workspace.analyse(uri);
  return analysis.kind === 'bound' ? analysis.binding.root.name : analysis.kind;
}

describe('binding', () => {
  it('takes the nearest map that matches, then any map', async () => {
    const { workspace } = openWorkspace({
      'known-types.json': mapOf(['a/**/*.json'], 'int'),
      'a/known-types.json': mapOf(['near.json'], 'long'),
      'b/known-types.json': mapOf(['../c/*.json'], 'bool'),
      ...Object.fromEntries(['a/near.json', 'a/far.json', 'c/aside.json', 'loose.json'].map((path) => [path, '1'])),
    });
    const paths = ['a/near.json', 'a/far.json', 'c/aside.json', 'loose.json', 'a/known-types.json'];
    expect(await Promise.all(paths.map((path) => rootOf(workspace, uriOf(path))))).toEqual([
      'long',
      'int',
      'bool',
      'unbound',
      'map',
    ]);
  });

  it.each([
    [
      ['**/*.json', '!old'],
      ['.hidden.json', 'a (1).json', 'd/[x].json', 'd/é😀.json'],
    ],
    [['./d\\*.json', '!**/[x].json'], ['d/é😀.json']],
    [
      ['a (*).json', 'd/[x].json'],
      ['a (1).json', 'd/[x].json'],
    ],
    [['node_modules/p/*.json'], ['node_modules/p/b.json']],
    [['{old,d}/c.json'], ['old/c.json']],
    [['d/*', 'old/*', '!d/é*', '!old/**', '!ol'], ['d/[x].json']],
    [['d/*', 'old/*', '!{d,e}', '!old/c'], ['old/c.json']],
  ])('lists and binds the same files for %j', async (globs, expected) => {
    const paths = ['.hidden.json', 'a (1).json', 'd/[x].json', 'd/é😀.json', 'node_modules/p/b.json', 'old/c.json'];
    const { workspace } = openWorkspace({
      'known-types.json': mapOf(globs),
      ...Object.fromEntries(paths.map((path) => [path, '1'])),
    });
    expect(await workspace.boundFiles()).toEqual(expected.map(uriOf).sort());
    const binders = await Promise.all(paths.map((path) => workspace.binderOf(uriOf(path))));
    expect(paths.filter((_, index) => binders[index])).toEqual(expected);
  });

  it('takes Windows paths in each spelling that editors send', async () => {
    const fileSystem = new MemoryFileSystem();
    fileSystem.ignoresCase = true;
    fileSystem.files.set('file:///c%3A/Work/known-types.json', mapOf(['data\\*.json'], 'int'));
    const workspace = new Workspace({ fileSystem, folders: ['file:///C:/Work/'], loadSourceAnalyzer });
    workspace.setDocument('file:///C:/Work/Data/A.JSON', '1');
    expect(await rootOf(workspace, 'file:///c%3A/Work/Data/A.JSON')).toBe('int');
  });

  it('reads a root on each line of JSON Lines, whatever the extension but .json', async () => {
    const { workspace } = openWorkspace({
      'known-types.json': mapOf(['a.*']),
      'a.jsonl': '{}\n{}',
      'a.log': '{}\n{}\n',
      'a.json': '{}\n{}',
    });
    const counts = await Promise.all(
      ['a.jsonl', 'a.log', 'a.json'].map(async (path) => (await workspace.analyse(uriOf(path))).tree.roots.length),
    );
    expect(counts).toEqual([2, 2, 1]);
  });
});

describe('changes', () => {
  it('follows an unsaved map, and the disk again once it is closed', async () => {
    const { workspace } = openWorkspace({ 'known-types.json': mapOf(['a.json'], 'int'), 'a.json': '1' });
    expect(workspace.setDocument(uriOf('known-types.json'), mapOf(['a.json'], 'long'))).toBe(true);
    expect(await rootOf(workspace, uriOf('a.json'))).toBe('long');
    workspace.closeDocument(uriOf('known-types.json'));
    expect(await rootOf(workspace, uriOf('a.json'))).toBe('int');
  });

  it('follows a renamed folder from the events for the folder alone', async () => {
    const { workspace, fileSystem } = openWorkspace({
      'old/known-types.json': mapOf(['../a.json'], 'int'),
      'a.json': '1',
    });
    expect(await workspace.mapUris()).toEqual([uriOf('old/known-types.json')]);
    fileSystem.files.delete(uriOf('old/known-types.json'));
    fileSystem.files.set(uriOf('new/known-types.json'), mapOf(['../a.json'], 'long'));
    workspace.fileChanged(uriOf('old'), 'deleted');
    workspace.fileChanged(uriOf('new'), 'created');
    expect(await rootOf(workspace, uriOf('a.json'))).toBe('long');
  });

  it('analyses an open document once for each version', async () => {
    const { workspace } = openWorkspace({ 'known-types.json': mapOf(['a.json']) });
    workspace.setDocument(uriOf('a.json'), '1');
    const first = await workspace.analyse(uriOf('a.json'));
    expect(await workspace.analyse(uriOf('a.json'))).toBe(first);
    expect(workspace.setDocument(uriOf('a.json'), '2')).toBe(false);
    expect((await workspace.analyse(uriOf('a.json'))).tree.text).toBe('2');
  });
});

describe('sources', () => {
  async function open() {
    const fileSystem = new MemoryFileSystem({
      'known-types.json': mapOf(['a.json'], 'object', { sources: ['**/*.cs'] }),
      'a.json': '{}',
      'App.csproj': '<Project/>',
      'A.cs': 'class A {}',
      'B.cs': 'class B {}',
      'obj/C.cs': 'class C {}',
    });
    const analyzer = await loadSourceAnalyzer();
    const reads: string[] = [];
    const setFile = analyzer.setFile.bind(analyzer);
    analyzer.setFile = (uri, text) => (reads.push(uri), setFile(uri, text));
    const workspace = new Workspace({ fileSystem, folders: [ROOT], loadSourceAnalyzer: async () => analyzer });
    const declared = async () =>
      ((await workspace.analyse(uriOf('a.json'))) as BoundDocument).binding.plan.model.declarations
        .map((each) => `${each.name}, ${each.assembly}`)
        .sort();
    return { fileSystem, workspace, reads, declared };
  }

  it('re-reads only the file that changed, saved or not', async () => {
    const { workspace, reads, declared } = await open();
    expect(await declared()).toEqual(['A, App', 'B, App']);
    reads.length = 0;
    expect(workspace.setDocument(uriOf('B.cs'), 'class Bee {}')).toBe(true);
    expect(await declared()).toEqual(['A, App', 'Bee, App']);
    expect(reads).toEqual([uriOf('B.cs')]);
  });

  it('follows files that come and go', async () => {
    const { fileSystem, workspace, declared } = await open();
    await declared();
    fileSystem.files.delete(uriOf('A.cs'));
    fileSystem.files.set(uriOf('sub/D.cs'), 'class D {}');
    workspace.fileChanged(uriOf('A.cs'), 'deleted');
    workspace.fileChanged(uriOf('sub/D.cs'), 'created');
    expect(await declared()).toEqual(['B, App', 'D, App']);
  });

  it('says while the sources are being read', async () => {
    const { workspace } = await open();
    const pending = await workspace.pendingSources(uriOf('a.json'));
    expect(pending).toBeDefined();
    await pending?.done;
    expect(await workspace.pendingSources(uriOf('a.json'))).toBeUndefined();
  });

  it('never loads the reader for a map without sources', async () => {
    const fileSystem = new MemoryFileSystem({ 'known-types.json': mapOf(['a.json']), 'a.json': '{}' });
    const workspace = new Workspace({
      fileSystem,
      folders: [ROOT],
      loadSourceAnalyzer: () => Promise.reject(new Error('loaded')),
    });
    expect(await rootOf(workspace, uriOf('a.json'))).toBe('object');
  });
});
