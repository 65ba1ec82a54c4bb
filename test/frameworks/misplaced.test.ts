// A sample with the right value in the wrong place is reported, unless the code has the sample's own shape too.
import { expect, it } from 'vitest';
import { findingsFor } from '../programs/program';
import { BY_NUMBER, filesOf, ORDERS, pathOf } from './case';
import { action, web } from './web';

async function problemsIn(json: string, body: string, more = ''): Promise<string[]> {
  const program = web('', ORDERS + action(body) + more, '', '', [[json, { throws: '' }]]);
  const [{ problems }] = await findingsFor(filesOf(program), [pathOf(0)]);
  return problems.map(({ severity, code }) => `${severity} ${code}`);
}

it.each([
  ['a list', `[${BY_NUMBER}]`, 'Order', 'class Orders { IEnumerable<Order> All() => null; }'],
  ['a lone object', BY_NUMBER, 'Order[]', 'class Orders { Task<Order> Latest() => null; }'],
  ['an envelope', `{ "latest_order": ${BY_NUMBER} }`, 'Order', 'class Summary { public Order LatestOrder; }'],
])('reports %s once, and not where the code has one', { timeout: 30_000 }, async (_, json, body, more) => {
  expect(await problemsIn(json, body)).toEqual(['warning invalid-value']);
  expect(await problemsIn(json, body, more)).toEqual([]);
});

it.each([
  ['has a key that the class lacks', '[{ "buyerName": "Ada", "count": 2, "colour": "red" }]'],
  ['has one key', '[{ "count": 2 }]'],
  ['stands beside members that are read', `{ "buyerName": "Ada", "count": 2, "previous": ${BY_NUMBER} }`],
])('says nothing of a value that %s', async (_, json) => expect(await problemsIn(json, 'Order')).toEqual([]));
