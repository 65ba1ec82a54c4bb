// A file that a request sends as its body is read as the request's route says.
import { expect, it } from 'vitest';
import { diagnose } from '../../server/src/rules/diagnose';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { DOCK } from './dock';

const BODY = 'bodies/new boat.json';

function open(requests: string, body = '{ "length": "long" }') {
  const { workspace } = openWorkspace({ ...DOCK, 'http/dock.http': requests, [BODY]: body });
  const verdict = async (): Promise<string> => {
    const analysis = await workspace.analyse(uriOf(BODY));
    if (analysis.kind !== 'bound') return 'unbound';
    return [analysis.binding.root.shortName, ...diagnose(analysis).map(({ severity }) => severity)].join(' ');
  };
  return { workspace, verdict };
}

it.each([
  [`POST /api/boats\n\n< ../${BODY}`, 'Boat error'],
  [
    '@all = ..\\bodies\nPOST /api/boats\nContent-Type: application/json\n\n<@ {{all}}\\new boat.json\n\n> {% %}',
    'Boat error',
  ],
  [`POST https://example.org/api/boats\n\n< ../${BODY}`, 'Boat warning'],
  [`POST /api/boats\nContent-Type: text/plain\n\n< ../${BODY}`, 'unbound'],
  [`POST /api/boats\n\n< ${BODY}`, 'unbound'],
  [`POST /api/boats\n\n< ../${BODY}\n###\nPUT /api/boats/7/note\n\n< ../${BODY}`, 'unbound'],
])('follows %j', { timeout: 30_000 }, async (requests, expected) => {
  expect(await open(requests).verdict()).toBe(expected);
});

it('leaves a file with variables alone', async () => {
  expect(await open(`POST /api/boats\n\n<@ ../${BODY}`, '{ "length": {{n}} }').verdict()).toBe('unbound');
});

it('follows an edit to the request', async () => {
  const { workspace, verdict } = open(`POST /api/ships\n\n< ../${BODY}`);
  expect(await verdict()).toBe('unbound');
  const affectsOthers = workspace.setDocument(uriOf('http/dock.http'), `POST /api/boats\n\n< ../${BODY}`, 'http');
  expect([affectsOthers, await verdict()]).toEqual([true, 'Boat error']);
});
