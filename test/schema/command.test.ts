import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { fileMatchFor } from '../../server/src/cli/schemaSetting';
import { ServerCommand } from '../../server/src/lsp/protocol';
import { TEXT_JSON } from '../programs/program';
import { serve } from '../protocol/serve';
import { cli, folderWith } from '../support/disk';
import { Validators } from './validators';

const program = (members = '', loadsTools = true) => `${TEXT_JSON}
public class Bed { public int Rows { get; set; } ${members} } public class Tool { public string Name { get; set; } }
static class Program { static void Main() {
  foreach (var file in Directory.GetFiles("beds", "*.json")) JsonSerializer.Deserialize<Bed>(File.ReadAllText(file));
  ${loadsTools ? 'JsonSerializer.Deserialize<Tool[]>(File.ReadAllText("tools.json"));' : ''} } }`;
const GARDEN = {
  'Program.cs': program(),
  'beds/north.json': { Rows: 1 },
  'beds/south.json': { Rows: 2 },
  'tools.json': [{ Name: 'hoe' }],
};
const OUT = ['schema', '--out', 'schemas'];

it('prints the schema of a file, of a type, and for another serializer', async () => {
  const folder = folderWith(GARDEN);
  const refuses = async (...args: string[]) => {
    const { status, stdout, stderr } = cli(folder, ['schema', ...args]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(JSON.parse(stdout).$schema).toBe('http://json-schema.org/draft-07/schema#');
    return (await new Validators(JSON.parse(stdout)).refuse('{ "Rows": "3" }')).ajv;
  };
  expect(await refuses('beds/north.json')).toBe(true);
  expect(await refuses('--as', 'Bed')).toBe(true);
  expect(await refuses('--as', 'Bed', '--serializer', 'newtonsoft')).toBe(false);
});

it.each([
  [[], 'Name a data file, a type with --as, or a folder for all the schemas with --out.'],
  [['--check'], '--check needs --out, with the folder that holds the schemas.'],
  [['--as', 'Bde'], 'There is no type Bde. Did you mean Bed?'],
  [['.'], 'These files need 2 schemas. Name one file, or a folder with --out.'],
  [['--out', 'tools.json'], 'Cannot read the folder tools.json: '],
])('says what is wrong with %j', (args, message) => {
  const { status, stdout, stderr } = cli(folderWith(GARDEN), ['schema', ...args]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
});

it('names a broken map as the cause of a missing type', () => {
  const { status, stderr } = cli(folderWith({ 'known-types.json': '```json' }), ['schema', '--as', 'Bed']);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('known-types.json has errors') });
});

describe('--out', () => {
  it('writes a schema for each root, and keeps them up to date', () => {
    const folder = folderWith(GARDEN);
    const write = (name: string, text: string) => fs.writeFileSync(path.join(folder, name), text);
    const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
    expect(JSON.parse(cli(folder, OUT).stdout)).toEqual({
      'json.schemas': [
        { fileMatch: ['/beds/*.json'], url: './schemas/Bed.schema.json' },
        { fileMatch: ['/tools.json'], url: './schemas/Tool_array.schema.json' },
      ],
    });
    const first = read('schemas/Bed.schema.json');
    expect(cli(folder, ['schema', 'beds/south.json']).stdout).toBe(first);

    write('schemas/Bed.schema.json', `\uFEFF${JSON.stringify(JSON.parse(first), null, 4).replaceAll('\n', '\r\n')}`);
    write('schemas/mine.schema.json', '{ "type": "string" }');
    expect(cli(folder, [...OUT, '--check']).status).toBe(0);

    write('Program.cs', program('public int Width { get; set; }', false));
    const stale = cli(folder, [...OUT, '--check']);
    expect(stale.status).toBe(1);
    expect(stale.stderr).toMatch(/Bed.schema.json is out of date.*\n.*Tool_array.schema.json is for no root any more/);
    expect(read('schemas/Bed.schema.json')).not.toContain('Width');

    expect(cli(folder, OUT).status).toBe(0);
    expect(read('schemas/Bed.schema.json')).toContain('Width');
    expect(fs.readdirSync(path.join(folder, 'schemas'))).toEqual(['Bed.schema.json', 'mine.schema.json']);
  });

  it('leaves a file of the same name that it did not write, and writes nothing', () => {
    const folder = folderWith({ ...GARDEN, 'schemas/Tool_array.schema.json': '{ "type": "array" }' });
    expect(cli(folder, OUT)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('was not written by this command'),
    });
    expect(fs.readdirSync(path.join(folder, 'schemas'))).toEqual(['Tool_array.schema.json']);
  });

  it('tells apart the roots that one method picks by the name of a file', () => {
    const code = program().replace(
      'JsonSerializer.Deserialize<Bed>(File.ReadAllText(file));',
      `JsonDocument.Parse(File.ReadAllText(file)).RootElement.GetProperty("it").Deserialize(file.EndsWith("shed.json") ? typeof(Tool) : typeof(Bed));`,
    );
    const files = {
      'beds/north.json': { it: { Rows: 1 } },
      'beds/south.json': { it: { Rows: 2 } },
      'beds/shed.json': { it: { Name: 'hoe' } },
    };
    const setting = JSON.parse(cli(folderWith({ 'Program.cs': code, ...files }), OUT).stdout)['json.schemas'];
    expect(setting.map(({ fileMatch }: { fileMatch: string[] }) => fileMatch)).toEqual([
      ['/beds/*.json', '!/beds/shed.json'],
      ['/beds/shed.json'],
    ]);
  });

  it('warns of a folder that the program loads', () => {
    expect(cli(folderWith(GARDEN), ['schema', '--out', 'beds']).stderr).toContain('are read as data');
  });

  it("binds the globs of a map's entry that has no file yet", () => {
    const map = {
      documents: [{ files: ['saves/*.json'], root: 'Save' }],
      types: { Save: { members: { Day: 'int' } } },
    };
    expect(JSON.parse(cli(folderWith({ 'game/known-types.json': map }), OUT).stdout)['json.schemas']).toEqual([
      { fileMatch: ['/game/saves/*.json'], url: './schemas/Save.schema.json' },
    ]);
  });

  it('keeps a pattern from the namesakes further down', () => {
    const all = ['a.json', 'old/a.json'];
    expect(fileMatchFor(['a.json'], [], all)).toEqual(['/a.json', '!/old/a.json']);
    expect(fileMatchFor(['old/a.json'], [], all)).toEqual(['/old/*.json']);
  });
});

it('the language server exports the same schema, or says what to do', async () => {
  const { folder, request, at } = await serve({ ...GARDEN, 'notes.json': '7' });
  const exported = (name: string) =>
    request('workspace/executeCommand', {
      command: ServerCommand.exportSchema,
      arguments: [at(name, 0).textDocument.uri],
    });
  expect(await exported('beds/north.json')).toMatchObject({ text: cli(folder, ['schema', 'beds/north.json']).stdout });
  expect(await exported('notes.json')).toEqual({ message: expect.stringContaining('Read As') });
});
