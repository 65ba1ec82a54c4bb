// What a script waits for: one cold process for a folder of large files, beside one cold process of the peer.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { each, hierarchy } from '../../growth/hierarchies';
import { CLI, folderOf, inWorker, ms, row, ROW_COLUMNS, table, times } from '../harness';
import { document, MEGABYTE, schema } from '../inputs';
import { median, timed } from '../timing';

const [FILES, SUBTYPES, ROUNDS, TARGET] = [8, 500, 5, 15];

export async function whole() {
  table('Whole process', ...ROW_COLUMNS);
  const { files, ...spelling } = hierarchy('datacontract', 'map', SUBTYPES);
  const { text } = document(MEGABYTE, SUBTYPES, spelling);
  const names = each(FILES, (index) => `data${index || ''}.json`);
  const map = JSON.parse(files['known-types.json']);
  map.documents[0].files = names;
  const folder = folderOf({
    'known-types.json': JSON.stringify(map),
    ...Object.fromEntries(names.map((name) => [name, text])),
  });
  const input = { folder, schema: schema(SUBTYPES, spelling), runs: FILES, warmUps: 0 };
  const pairs: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [ours, output] = await timed(async () =>
      execFileSync(process.execPath, [CLI, 'check'], { cwd: folder, encoding: 'utf8' }),
    );
    assert.match(output, new RegExp(`No problems in ${FILES} files`));
    pairs.push([ours, (await timed(async () => inWorker('validation', input)))[0]]);
  }
  const [ours, peer] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  row(
    `\`check\` on ${FILES} files of 1 MB with ${SUBTYPES} \`datacontract\` subtypes from a map`,
    `${ms(ours)}; peer ${ms(peer)} (${times(peer / ours)})`,
    `${TARGET}x`,
    peer >= TARGET * ours,
  );
}
