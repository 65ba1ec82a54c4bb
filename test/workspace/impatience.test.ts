// Calls to the disk block only while it is quick, and never for long.
import { expect, it } from 'vitest';
import { Impatience } from '../../server/src/node/impatience';

/** The way that each call took, on a disk that needs so many milliseconds for it. */
async function waysOn(durations: number[]) {
  let now = 0;
  const impatience = new Impatience(() => now);
  const ways = [];
  for (const duration of durations) {
    const take = (way: string) => ((now += duration), way);
    ways.push(
      await impatience.call(
        () => take('blocking'),
        async () => take('pooled'),
      ),
    );
  }
  return ways;
}

const shareOf = (way: string, ways: string[]) => ways.filter((each) => each === way).length / ways.length;

it('blocks on a quick disk, and still gives other work a turn', async () => {
  const ways = await waysOn(Array(5000).fill(0.1));
  expect(shareOf('blocking', ways)).toBeGreaterThan(0.99);
  expect(ways).toContain('pooled');
});

it('hardly ever blocks on a slow disk', async () => {
  expect(shareOf('blocking', await waysOn(Array(5000).fill(2)))).toBeLessThan(0.05);
});

it('blocks again once the disk has caught up', async () => {
  const ways = await waysOn([30, ...Array(20_000).fill(0.1)]);
  expect([ways[1], shareOf('blocking', ways.slice(-1000)) > 0.99]).toEqual(['pooled', true]);
});
