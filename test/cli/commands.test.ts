import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { version } from '../../package.json';
import { CLI, cli, diagnosticsIn, farmMap, folderWith, LATE, SOUND, UNKNOWN } from '../support/disk';

const farm = (files: Record<string, string>) => folderWith({ 'known-types.json': farmMap, ...files });

describe('check', () => {
  it('shows a code frame, the fixes and a summary', () => {
    expect(cli(farm({ 'a.json': '{\t"Id": "漢😀", "Flow": 3, "__type": "Pump:#Farm" }' }), ['check'])).toEqual({
      status: 0,
      stderr: '',
      stdout: [
        'a.json:1:27 warning misplaced-hint: `__type` is not first, so this is read as Gear and `Flow` is dropped.',
        '  1 | {  "Id": "漢😀", "Flow": 3, "__type": "Pump:#Farm" }',
        '    |                             ^^^^^^^^',
        '  help: Move "__type" first',
        '',
        '1 warning in 1 file. 1 can be fixed with --fix.',
        '',
      ].join('\n'),
    });
  });

  it('writes JSON', () => {
    expect(diagnosticsIn(farm({ 'data/a.json': UNKNOWN }))).toContainEqual({
      file: 'data/a.json',
      pointer: '/__type',
      line: 1,
      column: 13,
      endLine: 1,
      endColumn: 24,
      code: 'unknown-type',
      severity: 'error',
      message: '"Fan:#Farm" names no subtype of Gear, so DataContractJsonSerializer throws.',
      fixes: ['Add Fan as a known type of Gear', 'Mark Farm.Fan as external'],
    });
  });

  it('writes valid SARIF', () => {
    const log = JSON.parse(cli(farm({ 'a [1].json': UNKNOWN }), ['check', '--format', 'sarif']).stdout);
    // The schema declares draft 4, but uses nothing that later drafts read differently.
    const schema = Object.fromEntries(Object.entries(sarifSchema).filter(([key]) => key !== '$schema' && key !== 'id'));
    const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema);
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...log, runs: [{}] })).toBe(false);
    expect(log.runs[0].results).toMatchObject([
      { ruleId: 'unknown-type', locations: [{ physicalLocation: { artifactLocation: { uri: 'a%20%5B1%5D.json' } } }] },
    ]);
  });

  it('keeps text from files as text, on a terminal and on GitHub', () => {
    const folder = farm({ 'a,b.json': '{ "\\n::stop-commands::%\u202e\u009b": "\u001b[2J" }' });
    const github = cli(folder, ['check', '--format', 'github']).stdout;
    expect(
      github
        .trimEnd()
        .split('\n')
        .filter((line) => !/^::(warning|error) file=a%2Cb\.json,/.test(line)),
    ).toEqual([]);
    expect(github).toContain('%25\\u202e\\u009b');
    expect(cli(folder, ['check']).stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it('uses colour only when asked or on a terminal', () => {
    expect(cli(farm({ 'a.json': UNKNOWN }), ['check'], { env: { FORCE_COLOR: '1' } }).stdout).toContain(
      '\u001b[31merror',
    );
  });

  it.each([
    [[], 1],
    [['sound.json'], 0],
    [['warns'], 0],
    [['warns', '--max-warnings', '1'], 0],
    [['warns', '--max-warnings=0'], 1],
  ])('with %j exits with %i', (args, status) => {
    expect(
      cli(farm({ 'sound.json': SOUND, 'warns/a.json': LATE, 'bad.json': UNKNOWN }), ['check', ...args]).status,
    ).toBe(status);
  });

  it('finds the map above the current folder', () => {
    expect(
      diagnosticsIn(path.join(farm({ 'in/a.json': LATE, 'out.json': UNKNOWN }), 'in')).map(({ file }) => file),
    ).toEqual(['a.json']);
  });

  it('says when a named file is not bound', () => {
    expect(cli(farm({ 'a.txt': '{}' }), ['check', 'a.txt'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('No type map binds a.txt'),
    });
  });

  it('ends quietly when the pipe is closed, with the true exit code', async () => {
    const child = spawn(process.execPath, [CLI, 'check'], {
      cwd: farm(Object.fromEntries([1, 2, 3].map((n) => [`${n}.json`, UNKNOWN]))),
    });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.destroy();
    expect([(await once(child, 'close'))[0], stderr]).toEqual([1, '']);
  });
});

it('explains each object', () => {
  const folder = farm({ 'a.json': SOUND });
  expect(JSON.parse(cli(folder, ['explain', '--format', 'json']).stdout).objects).toMatchObject([
    { file: 'a.json', pointer: '', line: 1, column: 1, declared: 'Farm.Gear', type: 'Farm.Pump', by: 'hint' },
  ]);
  expect(cli(folder, ['explain']).stdout).toContain('Farm.Pump  Chosen by `"__type": "Pump:#Farm"`');
});

it('writes a first map that checks clean, and never overwrites one', () => {
  const folder = folderWith({ 'a.json': `[${SOUND}, ${UNKNOWN}]` });
  expect(cli(folder, ['init'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Wrote known-types.json') });
  expect(diagnosticsIn(folder)).toEqual([]);
  fs.writeFileSync(path.join(folder, 'known-types.json'), '// mine');
  expect(cli(folder, ['init'])).toMatchObject({ status: 2, stderr: expect.stringContaining('already') });
  expect(fs.readFileSync(path.join(folder, 'known-types.json'), 'utf8')).toBe('// mine');
});

it.each([
  [['chekc'], 'Did you mean check?'],
  [['check', '--fxi'], 'Did you mean --fix?'],
  [['check', '--format', 'xml'], 'Choose from text, json, github, sarif'],
  [['check', '--format'], '--format needs a value'],
  [['check', '--max-warnings', 'few'], 'takes a whole number'],
  [['check', 'gone.json'], 'There is no file or folder gone.json'],
  [['check'], 'Run "known-types init"'],
  [['lsp'], 'needs --stdio'],
  [[], 'Usage:'],
])('cannot run %j', (args, message) => {
  expect(cli(folderWith({}), args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

it('gives its help and version', () => {
  expect(cli('.', ['check', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--max-warnings') });
  expect(cli('.', ['--version']).stdout).toBe(`${version}\n`);
});

it('finds in the examples just the mistakes that their page lists', () => {
  expect(diagnosticsIn('examples').map(({ file, code }) => `${file} ${code}`)).toEqual([
    'csharp/events.jsonl unregistered-type',
    'datacontract/people.json unknown-type',
    'datacontract/people.json misplaced-hint',
    'datacontract/people.json unknown-type',
    'embedded/queue.json unknown-member',
    'newtonsoft/level.json unknown-type',
    'shape/packets.json ambiguous-shape',
  ]);
});
