import { expect, it } from 'vitest';
import { UrgentAnswers } from '../../server/src/lsp/urgentAnswers';

it.each([
  ['an answer', async () => 'items'],
  ['a refusal', () => Promise.reject(new Error('cancelled'))],
])('holds diagnostics back until %s that is ready has been written', async (_, handler) => {
  const [urgent, events] = [new UrgentAnswers(), [] as string[]];
  await Promise.allSettled([urgent.track(handler)()]);
  setImmediate(() => events.push('written'));
  await urgent.sent();
  events.push('checked');
  expect(events).toEqual(['written', 'checked']);
});

it('does not wait for a request that comes later', async () => {
  const urgent = new UrgentAnswers();
  const waiting = urgent.sent();
  void urgent.track(() => new Promise(() => undefined))();
  await expect(waiting).resolves.toBeUndefined();
});
