// An object is read the same whether it is the first with its tag, or follows a precedent.
import { expect, it } from 'vitest';
import { hover } from '../../server/src/features/hover';
import { diagnose } from '../../server/src/rules/diagnose';
import { hierarchy } from '../growth/hierarchies';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const SOUND = '{ "kind": "node-1", "value1": 1 }';
const OBJECTS = [
  SOUND,
  '{ "value1": 1, "kind": "node-1" }',
  '{ "kind": "node-1", "value1": "many", "spare": 1 }',
  '{ "kind": "node-1", "value2": 1 }',
  '{ "kind": "node-1", "kind": "node-2", "value2": 1 }',
  '{ "kind": "node-2", "kind": "node-1", "value1": 1 }',
  '{ "Kind": "node-1" }',
  '{ "kind": "node\\u002d1" }',
  '{ "kind": ["node-1"] }',
  '{ "$id": "1", "kind": "node-1", "children": [{ "kind": "node-99" }, { "kind": "node-3" }] }',
];

async function answers(serializer: string, object: string, before: string) {
  const text = `[${before.padEnd(SOUND.length + 1)}${object}]`;
  const { workspace } = openWorkspace({ ...hierarchy(serializer, 'code', 10).files, 'data.json': text });
  const analysis = await workspace.analyse(uriOf('data.json'));
  const found: unknown[] = diagnose(analysis).map(({ start, severity, message }) => [start, severity, message]);
  for (let offset = SOUND.length + 2; offset < text.length; offset++)
    found.push(await hover(analysis, offset, async ({ uri, start }) => `${uri}#L${start}`));
  return found;
}

it.each(['newtonsoft', 'system-text-json'])('%s', async (serializer) => {
  expect(JSON.stringify(await answers(serializer, SOUND, ''))).toContain('**Node1**');
  for (const object of OBJECTS)
    expect(await answers(serializer, object, `${SOUND},`), object).toEqual(await answers(serializer, object, ''));
});
