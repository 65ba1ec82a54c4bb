// Very large files, and a very small one.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { hierarchy } from '../../growth/hierarchies';
import { CLI, folderOf, inWorker, mb, ms, row, ROW_COLUMNS, table } from '../harness';
import { document, MEGABYTE, schema } from '../inputs';
import { median, timed } from '../timing';

const ONCE = { runs: 1, warmUps: 0 };

export async function size() {
  table('Size', ...ROW_COLUMNS);
  const { files, ...spelling } = hierarchy('generic', 'map', 50);
  const [small, medium, large] = [1000, 10 * MEGABYTE, 100 * MEGABYTE].map((bytes) => {
    const { text, objects } = document(bytes, 50, spelling);
    return { folder: folderOf({ ...files, 'data.json': text }), objects, ...ONCE };
  });
  const [ten, hundred] = [medium, large].map((input) => inWorker('analysis', input));
  row(
    '10 MB, then 100 MB',
    `${ms(ten.time)}, then ${ms(hundred.time)} and ${mb(hundred.memory)}`,
    'at most 12x',
    hundred.time <= 12 * ten.time && hundred.memory <= 12 * ten.memory,
  );
  const peer = inWorker('validation', { ...medium, schema: schema(50, spelling) });
  row(
    'Peak memory at 10 MB',
    `${mb(ten.memory)}; peer ${mb(peer.memory)}`,
    'half the peer',
    ten.memory <= peer.memory / 2,
  );

  const run = async (expected: RegExp, ...args: string[]) => {
    const [time, output] = await timed(async () =>
      execFileSync(process.execPath, args, { cwd: small.folder, encoding: 'utf8' }),
    );
    assert.match(output, expected);
    return time;
  };
  const pairs: number[][] = [];
  for (let round = 0; round < 21; round++)
    pairs.push([await run(/^0/, '-p', '0'), await run(/No problems in 1 file/, CLI, 'check')]);
  const [bare, ours] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  row(
    '`check` on one small file',
    `${ms(ours)}; bare Node ${ms(bare)}`,
    'under 2x Node plus 50 ms',
    ours < 2 * bare + 50,
  );
}
