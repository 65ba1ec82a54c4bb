import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import { expect, it } from 'vitest';
import { root, run, vsixPath } from '../../scripts/project.mjs';
import { folderWith } from '../support/disk';

function expectToWorkFrom(source: string) {
  const project = folderWith({ 'package.json': { private: true } });
  fs.cpSync(path.join(root, 'examples/csharp'), project, { recursive: true });
  run('npm', ['install', source], { cwd: project, stdio: 'pipe' });
  const command = path.join(
    project,
    'node_modules/.bin',
    process.platform === 'win32' ? 'known-types.cmd' : 'known-types',
  );
  const { stdout } = run(command, ['check', '--format', 'json'], { cwd: project, stdio: 'pipe', exitCodes: [1] });
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ file: 'events.jsonl', code: 'unregistered-type' }]);
}

it('installs from the tarball, and checks with C# sources', () => {
  const folder = folderWith({});
  run('npm', ['pack', '--pack-destination', folder], { stdio: 'pipe' });
  expectToWorkFrom(path.join(folder, fs.readdirSync(folder)[0]));
});

it('installs the last commit from a git URL, and checks with C# sources', () => {
  expectToWorkFrom(`git+${pathToFileURL(root).href}`);
});

it('has a VSIX under 2 MB that holds only what runs', async () => {
  expect(fs.statSync(vsixPath).size).toBeLessThan(2_000_000);
  const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
  expect(files).toEqual(
    expect.arrayContaining(['docs/rules.md', 'dist/map.schema.json', 'dist/extension.js', 'dist/server.js']),
  );
  expect(
    files.filter(
      (file) =>
        !/^(dist\/|media\/|syntaxes\/|docs\/|examples\/README\.md$|server\/[^/]+\.json$|LICENSE$|README\.md$|package\.json$)/.test(
          file,
        ),
    ),
  ).toEqual([]);
});
