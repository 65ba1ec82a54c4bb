import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { limits } from '../../server/src/model/limits';
import { rewriteFile } from '../../server/src/node/rewriteFile';
import { cli, diagnosticsIn, farmMap, folderWith, LATE, SOUND, UNKNOWN, unusableClass } from '../support/disk';

const isPosix = process.platform !== 'win32';
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const SAVERS: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 LE': utf16,
  'UTF-16 BE': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
};

describe.each(Object.entries(SAVERS))('files saved as %s', (_, save) => {
  const clean = {
    'known-types.json':
      '{ "serializer": "datacontract", // é\n"sources": ["*.cs"], "documents": [{ "files": ["*.json"], "root": "Café" }] }',
    'Café.cs':
      'using System.Runtime.Serialization;\n[KnownType(typeof(Crème))] public class Café { }\npublic class Crème : Café { public string Goût; }',
    'a (1) [x].json': '{\n  "Goût": "é",\n  "__type": "Crème:#"\n}\n',
  };
  const saved = Object.fromEntries(Object.entries(clean).map(([name, text]) => [name, save(text)]));

  it('give the same result', () => {
    const expected = diagnosticsIn(folderWith(clean));
    expect(expected).toMatchObject([{ code: 'misplaced-hint', line: 3, column: 3 }]);
    expect(diagnosticsIn(folderWith(saved))).toEqual(expected);
  });

  it('stay so when they are fixed', () => {
    const folder = folderWith(saved);
    expect(cli(folder, ['check', '--fix']).stdout).toBe('Fixed 1 problem. No problems in 1 file.\n');
    expect(fs.readFileSync(path.join(folder, 'a (1) [x].json'))).toEqual(
      save('{\n  "__type": "Crème:#",\n  "Goût": "é"\n}\n'),
    );
  });
});

it('names the cause for an empty or unreadable file, and checks the others', () => {
  const folder = folderWith({
    'known-types.json': farmMap,
    'a.json': '',
    'b.json': Buffer.from([0xff, 0xfe, 0, 0]),
    'c.json': LATE,
  });
  expect(cli(folder, ['check'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cannot read b.json: it is UTF-32'),
  });
  expect(diagnosticsIn(folder)).toMatchObject([
    { file: 'a.json', message: expect.stringContaining('no JSON here') },
    { file: 'c.json' },
  ]);
});

describe.runIf(isPosix)('links and permissions', () => {
  it('fixes the target of a link and keeps its permissions', () => {
    const folder = folderWith({ 'known-types.json': farmMap, 'real.txt': LATE });
    fs.chmodSync(path.join(folder, 'real.txt'), 0o660);
    fs.symlinkSync('real.txt', path.join(folder, 'a.json'));
    cli(folder, ['check', '--fix']);
    expect(fs.lstatSync(path.join(folder, 'a.json')).isSymbolicLink()).toBe(true);
    expect(fs.readFileSync(path.join(folder, 'real.txt'), 'utf8')).toBe(SOUND);
    expect(fs.statSync(path.join(folder, 'real.txt')).mode & 0o777).toBe(0o660);
    expect(fs.readdirSync(folder).sort()).toEqual(['a.json', 'known-types.json', 'real.txt']);
  });

  it('checks a file once despite loops and broken links', () => {
    const folder = folderWith({ 'known-types.json': farmMap, 'd/a.json': LATE });
    for (const [target, name] of [
      ['..', 'd/up'],
      ['d', 'again'],
      ['self.json', 'self.json'],
      ['gone', 'broken.json'],
    ])
      fs.symlinkSync(target, path.join(folder, name));
    expect(diagnosticsIn(folder).map(({ file }) => file)).toEqual(['d/a.json']);
  });
});

it('leaves alone a file that changed under it', async () => {
  const file = path.join(folderWith({ 'a.json': 'newer' }), 'a.json');
  await expect(rewriteFile(file, 'older', 'fixed')).rejects.toThrow('changed while');
  expect(fs.readFileSync(file, 'utf8')).toBe('newer');
});

describe('under a memory and time cap', () => {
  const capped = { env: { NODE_OPTIONS: '--max-old-space-size=256' }, timeout: 60_000 };
  const codesFor = (types: object, json: string, prepare?: (file: string) => void) => {
    const folder = folderWith({
      'known-types.json': { documents: [{ files: ['a.json'], root: 'A' }], types },
      'a.json': json,
    });
    prepare?.(path.join(folder, 'a.json'));
    const { stdout, stderr } = cli(folder, ['check', '--format', 'json'], capped);
    expect(stderr).toBe('');
    return JSON.parse(stdout).diagnostics.map(({ code }: { code: string }) => code);
  };
  const nested = (depth: number, open = '{"a":', close = '}') => `${open.repeat(depth)}null${close.repeat(depth)}`;
  const shapes = { A: 'B | C', B: { members: { a: 'A', b: 'int' } }, C: { members: { a: 'A', c: 'int' } } };

  it('reads recursive shapes as deep as the limit', () => {
    expect(codesFor(shapes, nested(limits.nesting, '{"b":1,"a":'))).toEqual([]);
    expect(
      codesFor(
        { A: { resolveBy: 'wrapper', abstract: true, knownTypes: [{ type: 'A?', tag: 'a' }] } },
        nested(limits.nesting),
      ),
    ).toEqual([]);
  });

  it('stops at each limit', () => {
    expect(codesFor(shapes, nested(1_000_000))).toEqual(['limit-exceeded']);
    expect(codesFor({ A: {} }, JSON.stringify({ $type: nested(100_000, 'B`1[[', ']]') }))).toEqual(['limit-exceeded']);
    expect(codesFor({ A: nested(100_000, 'List<', '>') }, '[]')).toEqual(['limit-exceeded']);
    expect(
      codesFor(
        { A: 'Json<A>' },
        Array.from({ length: 12 }).reduce<string>((text) => JSON.stringify(text), '1'),
      ),
    ).toEqual(['limit-exceeded']);
    expect(codesFor({ A: {} }, '', (file) => fs.truncateSync(file, limits.fileSize + 1))).toEqual(['limit-exceeded']);
  });

  it('takes keys such as __proto__ for keys', () => {
    expect(codesFor({ A: {} }, '{"__proto__":{},"constructor":1}')).toEqual(['unknown-member', 'unknown-member']);
  });
});

it('gives a code host paths from the top of the repository', () => {
  const top = folderWith({ '.git/HEAD': '', 'game/known-types.json': farmMap, 'game/data/a.json': UNKNOWN });
  const output = (format: string) => cli(path.join(top, 'game'), ['check', '--format', format]).stdout;
  expect(output('github')).toContain('file=game/data/a.json,');
  expect(output('sarif')).toContain('"uri":"game/data/a.json"');
  expect(output('json')).toContain('"file":"data/a.json"');
});

it('lists no fix that would break the other files', () => {
  const folder = folderWith({ 'known-types.json': farmMap, 'a.json': SOUND.replace('Pump', 'Pumpp'), 'b.json': SOUND });
  const titles = () => (diagnosticsIn(folder)[0].fixes as string[]).filter((title) => title.startsWith('Map'));
  expect(titles()).toEqual([]);
  fs.rmSync(path.join(folder, 'b.json'));
  expect(titles()).toEqual(['Map "Pumpp:#Farm" onto Farm.Pump']);
});

it('reports a fault of a class at its place in the C#', () => {
  const column = unusableClass['Bake.cs'].indexOf('degrees') + 1;
  expect(diagnosticsIn(folderWith(unusableClass)).at(-1)).toMatchObject({
    file: 'Bake.cs',
    column,
    code: 'unusable-type',
  });
});
