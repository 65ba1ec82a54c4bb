// What real disks hold besides the user's files, and how they spell them.
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { rename } from '../../server/src/features/rename';
import { pathOfUri, uriOfPath } from '../../server/src/node/diskFileSystem';
import { diskWorkspace } from '../../server/src/node/diskWorkspace';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { listFiles } from '../../server/src/workspace/files/listFiles';
import { foldersAbove, joinUri } from '../../server/src/workspace/files/uris';
import { Workspace } from '../../server/src/workspace/workspace';
import { farmMap, folderWith, SOUND } from '../support/disk';
import { openWorkspace } from '../support/fixture';
import { MemoryFileSystem, ROOT, uriOf } from '../support/memoryFileSystem';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';

const mapOf = (files: string[], rest = {}) => JSON.stringify({ documents: [{ files, root: 'object' }], ...rest });
const filled = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, '{}']));

async function boundAmong(workspace: Workspace, paths: string[]) {
  const binders = await Promise.all(paths.map((path) => workspace.binderOf(uriOf(path))));
  const bound = paths.filter((_, index) => binders[index]);
  expect(await workspace.boundFiles()).toEqual(bound.map(uriOf).sort());
  return bound;
}

describe('build output', () => {
  const own = ['a.json', 'Library/b.json', 'art/obj/chair.json', 'game/Assets/c.json'];
  const built = ['obj/project.assets.json', 'bin/Debug/net10.0/a.json', 'out/App.deps.json', 'game/Library/d.json'];
  const open = (globs: string[]) =>
    openWorkspace({
      ...filled([...own, ...built, 'App.csproj', 'game/ProjectSettings/x.asset']),
      'known-types.json': mapOf(globs),
      'bin/Debug/net10.0/known-types.json': mapOf(globs),
    }).workspace;

  it('is passed over with its copy of the map, and folders that only share its names are not', async () => {
    const workspace = open(['**/*.json']);
    expect(await workspace.mapUris()).toEqual([uriOf('known-types.json')]);
    expect(await boundAmong(workspace, [...own, ...built])).toEqual(own);
  });

  it.each(['bin/**/a.json', '**/bin/**/a.json', '{bin,other}/*/*/a.json'])('is entered by %s', async (glob) => {
    expect(await boundAmong(open([glob]), [...own, ...built])).toEqual(['bin/Debug/net10.0/a.json']);
  });
});

it("finds the map's own folder with a glob that goes up", async () => {
  const paths = ['types/a.json', 'data/b.json', 'data/skip.json', 'types/old/c.json'];
  const { workspace } = openWorkspace({
    ...filled(paths),
    'types/known-types.json': mapOf(['../**/*.json', '!**/skip.json', '!old']),
  });
  expect(await boundAmong(workspace, paths)).toEqual(['types/a.json', 'data/b.json']);
});

describe('a disk that ignores case', () => {
  function open(files: Record<string, string>) {
    const disk = new MemoryFileSystem(files);
    const spelt = (uri: string) =>
      [...disk.files.keys()].find((each) => each.toLowerCase().startsWith(uri.toLowerCase()))?.slice(0, uri.length) ??
      uri;
    const fileSystem = {
      ignoresCase: true,
      stat: (uri: string) => disk.stat(spelt(uri)),
      readFile: (uri: string) => disk.readFile(spelt(uri)),
      readDirectory: (uri: string) => disk.readDirectory(spelt(uri)),
      realPath: async (uri: string) => spelt(uri),
    };
    return new Workspace({ fileSystem, folders: [ROOT], loadSourceAnalyzer });
  }

  it('follows unsaved C# that a glob spells otherwise', async () => {
    const workspace = open({
      'known-types.json': mapOf(['a.json'], { sources: ['src/**'] }),
      'a.json': '{}',
      'Src/A.cs': 'class A {}',
    });
    const origins = async () =>
      ((await workspace.analyse(uriOf('a.json'))) as BoundDocument).binding.sources?.declarations;
    expect(await origins()).toMatchObject([{ name: 'A', origins: [{ uri: uriOf('Src/A.cs') }] }]);
    workspace.setDocument(uriOf('SRC/a.cs'), 'class B {}');
    expect(await origins()).toMatchObject([{ name: 'B' }]);
  });

  it('renames once in a file that is open under another spelling', async () => {
    const map = JSON.stringify({ ...farmMap, documents: [{ files: ['data/*.json'], root: 'Gear' }] });
    const workspace = open({ 'known-types.json': map, 'Data/A.json': SOUND });
    workspace.setDocument(uriOf('DATA/a.json'), SOUND);
    const document = (await workspace.analyse(uriOf('Data/A.json'))) as BoundDocument;
    expect(await rename(document, 15, 'Bilge', workspace.documentsOf(uriOf('known-types.json')))).toHaveLength(2);
  });
});

it('never goes above a drive or a share, and keeps a drive absolute', () => {
  expect(foldersAbove('file:///z%3A/data/a.json')).toEqual(['file:///z%3A/data', 'file:///z%3A']);
  expect(foldersAbove('file://host/share/a.json')).toEqual(['file://host/share']);
  expect(joinUri('file:///z%3A', '../a b.json')).toBe('file:///z%3A/a%20b.json');
  expect(pathOfUri('file:///z%3A')).toMatch(/^z:[\\/]$/);
});

it('lists the files that git keeps', async () => {
  const kept = ['Data/a.txt', 'keep/b.json', 'keep/deep/c.json', '[x]/deep/only.txt'];
  const { workspace } = openWorkspace({
    ...filled([...kept, 'data/a.txt', 'b.json', 'keep/not.json', '[x]/only.txt', '[x]/deep/tmp/d.txt']),
    '.gitignore': 'data/\r\n*.json\r\n.gitignore\r\n',
    'keep/.gitignore': '# Wanted.\n!*.json\nnot.json',
    '[x]/.gitignore': '/only.txt\ntmp/',
  });
  expect(await listFiles(workspace, ROOT)).toEqual(kept.sort());
});

it.each([
  ['Shift-JIS', [0x81, 0x40, 0x95, 0x5c], '　表'],
  ['GBK', [0xd6, 0xd0, 0xce, 0xc4, 0x81, 0x5c], '中文乗'],
  ['Windows-1252', [0x47, 0x72, 0xfc, 0xdf, 0x65], 'Grüße'],
])('keeps the types of C# in %s', async (_, bytes, text) => {
  const parts = ['/// <summary>', '</summary>\nclass A { public string S = "', '"; } class B {}'].map((each) =>
    Buffer.from(each),
  );
  const code = Buffer.concat([parts[0], Buffer.from(bytes), parts[1], Buffer.from(bytes), parts[2]]);
  const { workspace } = openWorkspace({
    'known-types.json': mapOf(['a.json'], { sources: ['*.cs'] }),
    'a.json': '{}',
    'A.cs': code,
  });
  const { binding } = (await workspace.analyse(uriOf('a.json'))) as BoundDocument;
  expect(binding.sources?.declarations).toMatchObject([{ name: 'A', description: text.trim() }, { name: 'B' }]);
});

it.each(['a.jsonl', 'a.log'])('reads the lines of %s when they end in CR alone', async (path) => {
  const { tree } = await openWorkspace({ [path]: '{}\r[]\r\n1\r' }).workspace.analyse(uriOf(path));
  expect([tree.roots.length, tree.flaws]).toEqual([3, []]);
});

it.each(['2', '3', '4'])('lists ignored files that git tracks, from version %s of its index', async (version) => {
  const tracked = ['game/obj/chair.json', 'game/saves/é.json', 'game/saves/first.json'];
  const top = folderWith({
    ...filled([...tracked, 'game/saves/mine.json', 'other.json']),
    'game/.gitignore': 'saves/',
  });
  const git = (...args: string[]) => execFileSync('git', args, { cwd: top, stdio: 'pipe' });
  git('init');
  git('add', '--force', ...tracked);
  if (version !== '2') git('add', '--intent-to-add', 'game/.gitignore');
  git('update-index', '--index-version', version);
  const folder = joinUri(uriOfPath(top), 'game');
  expect(await listFiles(diskWorkspace([folder]), folder)).toEqual([
    '.gitignore',
    'obj/chair.json',
    'saves/first.json',
    'saves/é.json',
  ]);
});
