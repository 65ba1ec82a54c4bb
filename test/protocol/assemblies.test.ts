// Compiled assemblies through the built server and command line, on a real disk.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { fixture, game, loading, project } from '../assemblies/support';
import { cli, folderWith } from '../support/disk';
import { serve } from './serve';

const SWORD = '{ "$type": "Dungeon.Sword, Dungeon", "Damage": "much" }';

it('an editor opens the outline of a compiled class, and follows a rebuilt assembly', async () => {
  const { open, codes, request, notify, at, uri, folder } = await serve({ ...game('Item'), 'data.json': SWORD });
  await open('data.json');
  await codes('data.json').toEqual(['invalid-value']);
  const [location] = await request('textDocument/definition', at('data.json', SWORD.indexOf('Damage')));
  const lines = fs.readFileSync(fileURLToPath(location.uri), 'utf8').split('\n');
  expect(lines[location.range.start.line].trim()).toBe('public int Damage;');

  const assembly = 'Game_Data/Managed/Dungeon.dll';
  fs.writeFileSync(
    path.join(folder, assembly),
    fixture('Dungeon.dll').toString('latin1').replace('Damage', 'Danger'),
    'latin1',
  );
  await notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uri(assembly), type: 2 }] });
  await codes('data.json').toEqual(['unknown-member']);
});

it('the command line names a damaged assembly once, and places a choice inside a sound one', () => {
  const folder = folderWith({
    ...loading('Vessel'),
    'App.csproj': project('<Reference Include="lib/*.dll" />'),
    'lib/Harbour.Broken.dll': 'MZ',
    'lib/Harbour.Sound.dll': fixture('Harbour.dll'),
    'data.json': { kind: 'tug', Name: 'a' },
  });
  const { status, stdout, stderr } = cli(folder, ['explain', '--format', 'json']);
  expect([status, stderr.match(/Harbour\.Broken\.dll is skipped: it is cut short/g)?.length]).toEqual([0, 1]);
  expect(JSON.parse(stdout).objects).toMatchObject([
    { type: 'Harbour.Tug', decidedAt: { file: 'lib/Harbour.Sound.dll/Harbour.Vessel.cs' } },
  ]);
});
