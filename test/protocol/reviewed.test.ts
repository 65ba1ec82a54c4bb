// Fixes as a reviewer would want them: shown before they spread, on the line that was edited, and changing nothing else.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import type { CodeAction, Range, TextDocumentEdit } from 'vscode-languageserver';
import { CUES, foyer, MATINEE, stage } from '../support/theatre';
import { edited, modern, serve } from './serve';

const previewing = {
  ...modern,
  workspace: { workspaceEdit: { ...modern.workspace.workspaceEdit, changeAnnotationSupport: {} } },
};

async function start(given: Record<string, string>) {
  const files = { ...given };
  const client = await serve(files, previewing, { usesCommand: 'uses' });
  const opened = new Set<string>();
  const put = async (name: string, text = files[name]) => {
    if (!fs.existsSync(path.join(client.folder, name))) {
      fs.writeFileSync(path.join(client.folder, name), text);
      await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri(name), type: 1 }] });
    }
    if (!opened.has(name)) await client.open(name, name.endsWith('.cs') ? 'csharp' : 'json');
    opened.add(name);
    await client.change(name, { text: (files[name] = text) });
  };
  const apply = async ({ documentChanges }: { documentChanges: TextDocumentEdit[] }) => {
    for (const { textDocument, edits } of documentChanges.filter((each) => each.edits)) {
      const name = textDocument.uri.slice(client.uri('.').length + 1);
      await put(name, edited(files[name] ?? '', edits as []));
    }
  };
  const offers = (name: string, range: Range = client.diagnostics(name)![0].range): Promise<CodeAction[]> =>
    client.request('textDocument/codeAction', {
      textDocument: { uri: client.uri(name) },
      range,
      context: { diagnostics: [] },
    });
  return {
    ...client,
    files,
    put,
    apply,
    titles: async (name: string) => (await offers(name)).map(({ title }) => title),
    async fix(name: string, title: string, range?: Range) {
      const all = await offers(name, range);
      expect(all.map((each) => each.title)).toContain(title);
      const { edit } = await client.request(
        'codeAction/resolve',
        all.find((each) => each.title === title)!,
      );
      await apply(edit);
      return edit;
    },
    counted: (name: string) => client.request('textDocument/codeLens', { textDocument: { uri: client.uri(name) } }),
    severities: (name: string) =>
      expect.poll(() => client.diagnostics(name)?.map(({ severity }) => severity), { timeout: 30_000 }),
    line: (name: string) => files[name].split('\n')[client.diagnostics(name)![0].range.start.line],
    status: (name: string) => client.request('knownTypes/status', { uri: client.uri(name) }),
  };
}

it('asks for a preview of a fix to several files, spells each as it is spelt, and reports again after an Undo', async () => {
  const pascal = '{ "Title": "Gala", "Cues": [{ "kind": "fade", "Seconds": 1 }] }';
  const client = await start({ ...stage, 'shows/gala.json': pascal, 'shows/late.json': MATINEE });
  await client.put('Cues.cs');
  await client.counted('Cues.cs');
  await client.put('Cues.cs', CUES.replace('double Seconds', 'double Duration'));
  await client.codes('Cues.cs').toEqual(['unknown-member']);
  const title = 'Change "seconds" to "duration" in every file';
  const { changeAnnotations } = await client.fix('Cues.cs', title);
  expect(Object.values(changeAnnotations)).toEqual([{ label: title, needsConfirmation: true }]);
  await client.counted('Cues.cs');
  await client.fix('Cues.cs', 'Change "Seconds" to "Duration" in every file');
  await client.codes('Cues.cs').toEqual([]);
  await client.counted('Cues.cs');
  await client.put('shows/late.json', MATINEE);
  await client.codes('Cues.cs').toEqual(['unknown-member']);
  expect(client.line('Cues.cs')).toContain('Duration');
  expect(await client.titles('Cues.cs')).toEqual([title, 'Keep the JSON name "Seconds" with [JsonProperty]']);
});

it('reports a renamed class on that class, however far the new name is from the old', async () => {
  const client = await start(foyer);
  await client.put('Seats.cs');
  await client.counted('Seats.cs');
  await client.put('Ticket.cs', foyer['Ticket.cs'].replace('Stall', 'Orchestra'));
  await client.put('Seats.cs', foyer['Seats.cs'].replace('Stall', 'Orchestra'));
  await client.codes('Seats.cs').toEqual(['unknown-type']);
  expect([client.line('Seats.cs'), client.diagnostics('Ticket.cs') ?? []]).toEqual([
    expect.stringContaining('class Orchestra'),
    [],
  ]);
  expect(await client.titles('Seats.cs')).toEqual([
    'Change to "Orchestra:#Foyer" in every file',
    'Map "Stall:#Foyer" onto Foyer.Orchestra in Seats.cs',
  ]);
});

it('hints at a subclass that attributes leave out, and lists it', async () => {
  const client = await start(foyer);
  await client.put('Seats.cs', `${foyer['Seats.cs']}[DataContract] public class Loge : Ticket { }\n`);
  await client.severities('Seats.cs').toEqual([4]);
  expect(client.line('Seats.cs')).toContain('class Loge');
  await client.fix('Seats.cs', 'Add Loge to the known types of Ticket in Ticket.cs');
  expect(client.files['Ticket.cs']).toContain('[KnownType(typeof(Balcony))]\n[KnownType(typeof(Loge))]');
  await client.codes('Seats.cs').toEqual([]);
});

it('does so for a converter, with a tag like the others, and is silent only where many are left out', async () => {
  const client = await start(stage);
  const withOne = `${CUES}public class FollowSpotCue : Cue { }\n`;
  await client.put('Cues.cs', withOne);
  await client.codes('Cues.cs').toEqual(['unregistered-type']);
  await client.fix('Cues.cs', 'Add "follow-spot" to CueConverter as FollowSpotCue');
  expect(client.files['Cues.cs']).toContain('"follow-spot" => new FollowSpotCue(),');
  await client.codes('Cues.cs').toEqual([]);
  await client.put('Cues.cs', withOne);
  await client.codes('Cues.cs').toEqual(['unregistered-type']);
  const withTwo = `${withOne}public class SmokeCue : Cue { }\n`;
  await client.put('Cues.cs', withTwo);
  await client.codes('Cues.cs').toEqual(['unregistered-type', 'unregistered-type']);
  await client.put('Cues.cs', `${withTwo}public class RainCue : Cue { }\npublic class SnowCue : Cue { }\n`);
  await client.codes('Cues.cs').toEqual([]);
});

it('takes a converter’s fallback as listed', async () => {
  const client = await start(stage);
  const withFallback = CUES.replace('throw new JsonException()', 'new OtherCue()');
  await client.put('Cues.cs', `${withFallback}public class OtherCue : Cue { }\npublic class SmokeCue : Cue { }\n`);
  await client.codes('Cues.cs').toEqual(['unregistered-type']);
  expect(client.line('Cues.cs')).toContain('class SmokeCue');
});

const FAULTY = {
  'shows/a.json': '{ "title": "A", "cues": [], "venue": {}, "titel": 1, "remark": 1 }',
  'signals/a.json': '{ "opcode": 7, "payload": { "levle": 1 } }',
};

it('turns a rule down for a folder and off for the workspace, and binds what was bound', async () => {
  const ignored = { '.gitignore': 'old/', 'old/copy/Cues.cs': CUES.replace('Title', 'Name') };
  const client = await start({ ...stage, ...FAULTY, ...ignored });
  for (const name of Object.keys(FAULTY)) await client.put(name);
  await client.severities('shows/a.json').toEqual([2, 3]);
  await client.severities('signals/a.json').toEqual([2]);
  const before = await Promise.all(Object.keys(FAULTY).map(client.status));
  await client.fix('signals/a.json', 'Turn unknown-member down to information in signals/');
  expect(JSON.parse(client.files['known-types.json'])).toEqual({
    sources: ['**/*.cs', '!old/**'],
    discover: 'relaxed',
    rules: { 'signals/': { 'unknown-member': 'information' } },
  });
  await client.severities('signals/a.json').toEqual([3]);
  await client.severities('shows/a.json').toEqual([2, 3]);
  await expect.poll(() => Promise.all(Object.keys(FAULTY).map(client.status))).toEqual(before);
  await client.fix('shows/a.json', 'Turn unknown-member off in the workspace');
  await client.severities('shows/a.json').toEqual([]);
  await client.severities('signals/a.json').toEqual([3]);
});

const BOOKINGS = `using System.Text.Json.Serialization;
var app = WebApplication.Create();
app.MapPost("/seats", (Seat seat) => seat);
[JsonDerivedType(typeof(Stall), "stall")] public abstract class Seat { }
public class Stall : Seat { [Newtonsoft.Json.JsonProperty("tier")] public int Row { get; set; } }
`;

it('turns a rule down from a request, and offers it no other fix in a map', async () => {
  const request = 'POST http://localhost/seats\nContent-Type: application/json\n\n{ "$type": "stal" }\n';
  const client = await start({ 'Program.cs': BOOKINGS, 'seats.http': request });
  await client.put('seats.http');
  await client.severities('seats.http').toEqual([1]);
  expect((await client.titles('seats.http')).join()).not.toContain('alias');
  await client.fix('seats.http', 'Turn unknown-type down to warning in the workspace');
  await client.severities('seats.http').toEqual([2]);
});

it('takes a folder’s level for the warnings on classes that a framework reads', async () => {
  const map = { sources: '**/*.cs', discover: true, rules: { 'api/': { 'unknown-member': 'information' } } };
  const client = await start({ 'api/Program.cs': BOOKINGS, 'known-types.json': JSON.stringify(map) });
  await client.put('api/Program.cs');
  await client.severities('api/Program.cs').toEqual([3]);
});

it('takes a rule’s level from the user’s settings', async () => {
  const client = await start({ ...stage, ...FAULTY });
  const set = (level: string) =>
    client.notify('workspace/didChangeConfiguration', {
      settings: { knownTypes: { rules: { 'unknown-member': level } } },
    });
  await client.put('shows/a.json');
  for (const [level, expected] of [
    ['hint', [4, 4]],
    ['off', []],
    ['loud', [2, 3]],
  ] as const) {
    await set(level);
    await client.severities('shows/a.json').toEqual(expected);
  }
  expect(client.diagnostics('shows/a.json')![0].message).toMatch(/^Show has no member 'titel'/);
});

it('binds one file where there is no map, and leaves the others as they are', async () => {
  const client = await start({ ...stage, ...FAULTY, 'notes/venue.json': '{ "SeatCount": 4 }' });
  const uri = client.uri('notes/venue.json');
  await client.put('shows/a.json');
  await client.put('notes/venue.json');
  await client.severities('shows/a.json').toEqual([2, 3]);
  const before = await client.status('shows/a.json');
  const { map, roots } = await client.request('knownTypes/suggestRoots', { uri });
  expect(roots[0].root).toBe('Venue');
  await client.apply(await client.request('knownTypes/bind', { uri, map, root: 'Venue' }));
  await expect
    .poll(() => client.status('notes/venue.json'), { timeout: 30_000 })
    .toMatchObject({
      kind: 'bound',
      root: 'Venue',
      serializer: 'newtonsoft',
    });
  expect(await client.status('shows/a.json')).toEqual(before);
  await client.severities('shows/a.json').toEqual([2, 3]);
});

it('writes a skeleton into an empty file, laid out as its neighbours are', async () => {
  const client = await start({ ...stage, 'shows/new.json': '' });
  await client.put('shows/new.json');
  await client.codes('shows/new.json').toEqual(['syntax']);
  await client.fix('shows/new.json', 'Write a skeleton of Show');
  expect(client.files['shows/new.json']).toMatch(/^{\n {4}"title": "",\n {4}"venue": {\n {8}"seatCount": 0\n/);
  await client.codes('shows/new.json').toEqual([]);
});

it('checks JSON that is pasted into an editor with no language yet', async () => {
  const client = await start(stage);
  const [uri, text] = ['untitled:Untitled-1', '{ "title": "T", "cues": [{ "kind": "fdae", "seconds": 1 }] }'];
  await client.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'plaintext', version: 1, text: '' } });
  await client.notify('textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges: [{ text }] });
  await expect
    .poll(() => client.published.findLast((each) => each.uri === uri)?.diagnostics[0]?.message, { timeout: 30_000 })
    .toMatch(/Did you mean "fade"\?/);
});
