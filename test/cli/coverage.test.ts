import { expect, it } from 'vitest';
import { cli, folderWith } from '../support/disk';
import { kitchen, SOUP } from '../support/kitchen';

const files = {
  ...kitchen,
  'Cookbook.cs': kitchen['Cookbook.cs'].replace('public string Name', 'public Vendor.Photo Photo { get; set; } $&'),
  'recipes/soup.json': SOUP.replace('{', '{ "photo": { "width": 3, "height": 4 },'),
  'notes/todo.json': '["buy salt"]',
  'package.json': '{}',
};

it('ends with what it has not checked', () => {
  const { status, stdout } = cli(folderWith(files), ['check']);
  expect([status, ...stdout.split('\n')]).toEqual([
    0,
    'No problems in 1 file.',
    expect.stringMatching(/^Checked 75% of 12 values\. The rest is unchecked because .*Photo/),
    'Left out 1 JSON file of unknown type: notes/todo.json.',
    '',
  ]);
});

it('lists each file with its root, grounds and counts', () => {
  const output = (...paths: string[]) =>
    JSON.parse(cli(folderWith(files), ['check', '--format', 'json', ...paths]).stdout);
  const soup = { file: 'recipes/soup.json', root: 'Kitchen.Recipe', grounds: 'path', values: 12, checked: 9 };
  expect(output()).toEqual({ diagnostics: [], files: [soup], leftOut: ['notes/todo.json'] });
  expect(output('notes/todo.json').files).toEqual([
    { file: 'notes/todo.json', root: null, grounds: 'none', values: 2, checked: 0 },
  ]);
});

it.each([
  [['75'], 0, ''],
  [['75.5'], 1, '9 of 12 values were checked'],
  [['70', 'recipes/soup.json', 'notes/todo.json'], 1, '9 of 14 values'],
  [['1', 'notes/todo.json'], 1, '0 of 2 values'],
  [['most'], 2, 'takes a percentage'],
  [['101'], 2, 'takes a percentage'],
])('with --min-coverage %j exits with %i', (args, expected, complaint) => {
  const { status, stderr } = cli(folderWith(files), ['check', '--min-coverage', ...args]);
  expect([status, stderr]).toEqual([expected, expect.stringContaining(complaint)]);
});
