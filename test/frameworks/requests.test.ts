// The bodies of .http files, each read as its request's route says.
import { expect, it } from 'vitest';
import { applyEdits } from '../../server/src/json/textEdit';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { literalsIn } from '../../server/src/workspace/literals';
import { completeInRequests } from '../../server/src/workspace/literals/describeLiterals';
import { diagnoseLiterals, safeLiteralFixes } from '../../server/src/workspace/literals/diagnoseLiterals';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { DOCK } from './dock';

async function read(text: string) {
  const literals = await literalsIn(openWorkspace({ ...DOCK, 'dock.http': text }).workspace, uriOf('dock.http'));
  const problems = diagnoseLiterals(literals);
  return {
    literals,
    problems,
    roots: literals.map(({ document }) => document.binding.root.shortName).join(' '),
    marks: problems.map(({ severity, start, end }) => `${severity} ${text.slice(start, end)}`),
  };
}

const BOAT = '\n\n{ "name": "Tern", "length": "long" }';

it.each([
  ['POST http://localhost:5000/api/boats', 'error'],
  ['post {{host}}/API/Boats/?draft=true HTTP/1.1', 'error'],
  [
    '@base = http://localhost/api\n@all = {{base}}/boats\n# @name first\nPOST {{all}}\n  ?draft=true\nAccept: */*',
    'error',
  ],
  ['POST {{host}}api/boats\nContent-Type: application/vnd.dock+json; charset=utf-8', 'error'],
  ['< {%\n\nlet a = 1;\n%}\nPUT /api/boats/7', 'error'],
  ['PUT /api/boats/{{id}}', 'error'],
  ['PATCH /moorings/north/boats', 'error'],
  ['POST /Harbour.svc/boats/7', 'error'],
  ['POST {{api}}/boats', 'warning'],
  ['POST https://example.org/api/boats', 'warning'],
])('follows %s', { timeout: 30_000 }, async (head, severity) => {
  const { roots, marks } = await read(
    head + (head.includes('.svc') ? BOAT.replace('name', 'Name').replace('length', 'Length') : BOAT),
  );
  expect([roots, marks]).toEqual(['Boat', [`${severity} "long"`]]);
});

it.each([
  'GET /api/boats',
  'POST /api/ships',
  'POST /old/api/boats',
  'PUT /api/boats/first',
  'PUT /api/boats/7/length',
  'POST /api/boats\nContent-Type: text/plain',
])('leaves %s alone', async (head) => expect((await read(head + BOAT)).literals).toEqual([]));

it.each(['{{\n  exports.id = 7;\n}}', 'HTTP/1.1 200 OK\n\n{ "id": 7 }', 'GET {{host}}/api/boats'])(
  'ends a body before %j',
  async (next) => expect((await read(`POST /api/boats${BOAT}\n\n${next}`)).marks).toEqual(['error "long"']),
);

it('prefers a route that is spelt out, and ends a body where the next thing starts', async () => {
  const { roots, marks } = await read(
    [
      'PUT /api/boats/7/note',
      '',
      '{',
      '  // as told',
      '  "text": "Leaks"',
      '}',
      '',
      '> {% client.log(1); %}',
      '### next',
      'POST /api/boats',
      '',
      '{}',
      '# done',
      '@later = 1',
    ].join('\r\n'),
  );
  expect([roots, marks]).toEqual(['Note Boat', []]);
});

it('takes variables for holes, and marks what lies after them', async () => {
  const { marks } = await read(
    'POST /api/boats\n\n{ "name": "{{$guid}}", "length": {{n}}, "rig": { "kind": "{{rig}}", "x": 1 }, "colour": 1 }',
  );
  expect(marks).toEqual(['warning "colour"']);
  expect((await read('POST /api/boats\n\n{{body}}')).literals).toEqual([]);
});

it('fixes a body in place, around its variables and comments', async () => {
  const text = 'POST /api/boats\n\n{ "name": {{name}},\n// two\n"rig": { "masts": 2, "kind": "sail" } }\n';
  const { literals } = await read(text);
  expect(applyEdits(text, safeLiteralFixes(literals).edits)).toBe(
    text.replace('"masts": 2, "kind": "sail"', '"kind": "sail", "masts": 2'),
  );
});

it('puts a bare value under its parameter, where the operation wraps', async () => {
  const text = 'POST /Harbour.svc/Moor\n\n{ "Name": "Tern", "Length": 7 }';
  const [problem] = (await read(text)).problems;
  expect(problem.message).toContain('this value is not under "boat"');
  expect(applyEdits(text, problem.fixes()[0].edits()[0].edits)).toBe(
    'POST /Harbour.svc/Moor\n\n{ "boat": { "Name": "Tern", "Length": 7 } }',
  );
});

it('completes a body that is half typed', async () => {
  const text = 'POST /api/boats\n\n{ "length": {{n}}, "na }';
  const at = text.indexOf('"na') + 3;
  const item = completeInRequests((await read(text)).literals, at).find(({ label }) => label === 'name');
  expect(item?.span.start).toBe(at - 3);
});

it('reads text as an entry point that is picked by name', async () => {
  const { workspace } = openWorkspace(DOCK);
  const uri = 'untitled:Untitled-1';
  workspace.setDocument(uri, '{}', 'json');
  const readAs = async (root: string) => {
    const fault = await workspace.unmapped.pick(uri, { root });
    const { binding } = (await workspace.analyse(uri)) as BoundDocument;
    return fault ?? `${binding.root.shortName} ${binding.plan.serializer.id}`;
  };
  expect(await readAs('POST /api/boats')).toBe('Boat system-text-json');
  expect(await readAs('body of POST /Moor')).toBe('Moor-request datacontract');
  expect(await readAs('POST /api/baots')).toContain('Did you mean "body of POST /api/Boats"?');
});
