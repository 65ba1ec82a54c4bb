import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { cli, diagnosticsIn, farmMap, folderWith, SOUND, UNKNOWN } from '../support/disk';
import { BAD_SOUP, kitchen, lineOf, SOUP } from '../support/kitchen';

const soup = 'recipes/soup.json';

it.each([[[]], [['recipes']], [[soup]]])('checks what the C# loads, given %j', (paths) => {
  const folder = folderWith({ ...kitchen, [soup]: BAD_SOUP, 'package.json': '{ "name": 1 }' });
  const { status, stdout } = cli(folder, ['check', '--format', 'json', ...paths]);
  expect([status, JSON.parse(stdout).diagnostics]).toMatchObject([1, [{ file: soup, code: 'unknown-type' }]]);
  expect(fs.existsSync(path.join(folder, 'known-types.json'))).toBe(false);
});

it('names a loaded file that cannot be read, and the cause', () => {
  const folder = folderWith({ ...kitchen, [soup]: SOUP });
  fs.writeFileSync(path.join(folder, soup), Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]));
  const { status, stderr } = cli(folder, ['check']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/soup\.json.*UTF-32/)]);
  expect(cli(folder, ['init']).stdout).toMatch(/Cannot read 1 file, recipes\/soup.json: it is UTF-32/);
});

it('gives the place in the C# that decided', () => {
  const { objects } = JSON.parse(cli(folderWith({ ...kitchen, [soup]: SOUP }), ['explain', '--format', 'json']).stdout);
  expect(objects.slice(0, 2)).toMatchObject([
    { type: 'Kitchen.Recipe', by: 'declared', decidedAt: null },
    { type: 'Kitchen.Heat', by: 'code', decidedAt: { file: 'Steps.cs', line: lineOf('Steps.cs', 'case "heat"') } },
  ]);
});

it('keeps to the maps where there are any', () => {
  expect(
    diagnosticsIn(folderWith({ ...kitchen, [soup]: BAD_SOUP, 'farm/known-types.json': farmMap, 'farm/a.json': SOUND })),
  ).toEqual([]);
});

it('does not pass when it has checked nothing', () => {
  expect(cli(folderWith(kitchen), ['check'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no C# that'),
  });
});

it.each([
  [['-'], BAD_SOUP, 1, '<stdin>:1:'],
  [['-', '--format', 'github'], BAD_SOUP, 1, 'file=<stdin>'],
  [['-', '--as', 'List<Step>'], '[{ "op": "boil" }]', 1, 'matches nothing in StepConverter'],
  [['-', '--as', 'Heat'], '{ "degrees": 1.5 }', 1, 'invalid-value'],
  [['-', '--as', 'Heat', '--serializer', 'newtonsoft'], "{ degrees: '1' }", 0, ''],
  [['-'], '{ "a": 1 }', 2, 'Name one with --as'],
  [['-', '--as', 'Recipy'], SOUP, 2, 'Did you mean Kitchen.Recipe?'],
  [['-', '--as', 'List<'], SOUP, 2, 'is not a type'],
  [['-', '--serializer', 'newtonsof'], SOUP, 2, 'Did you mean newtonsoft?'],
  [['-', '--fix'], SOUP, 2, 'cannot rewrite standard input'],
  [['--as', 'Recipe'], SOUP, 2, 'need data files'],
])('check %j of %s exits with %i', (args, input, expected, text) => {
  const { status, stdout, stderr } = cli(folderWith(kitchen), ['check', ...args], { input });
  expect([status, stdout + stderr]).toEqual([expected, expect.stringContaining(text)]);
});

it('reads a file from outside as a type of the map', () => {
  const file = path.join(folderWith({ 'reply.txt': UNKNOWN }), 'reply.txt');
  const { status, stdout } = cli(folderWith({ 'known-types.json': farmMap }), ['check', file, '--as', 'Gear']);
  expect([status, stdout]).toEqual([1, expect.stringContaining('unknown-type')]);
});
