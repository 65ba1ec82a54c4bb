// A file of 1 MB beside the peer, for each serializer and each way to state its subtypes.
import { cached } from '../../../server/src/model/groups';
import { hierarchy, STATEMENTS, type Files } from '../../growth/hierarchies';
import { folderOf, inWorker, line, ms, table, times, verdict } from '../harness';
import { byShape, document, MEGABYTE, schema, type Spelling } from '../inputs';

const TARGETS = [
  { subtypes: 50, ratio: 10 },
  { subtypes: 500, ratio: 50 },
];

/** The peer's time depends only on the document, which several of ours share. */
const peerTimes = new Map<string, number>();

function compare(files: Files, subtypes: number, spelling: Spelling) {
  const { text, objects } = document(MEGABYTE, subtypes, spelling);
  const folder = folderOf({ ...files, 'data.json': text });
  const ours = inWorker('analysis', { folder, objects, runs: 31, warmUps: 10 });
  const runs = spelling.key ? { runs: subtypes > 50 ? 3 : 10, warmUps: 1 } : { runs: 1, warmUps: 0 };
  const peer = cached(
    peerTimes,
    text,
    () => inWorker('validation', { folder, schema: schema(subtypes, spelling), ...runs }).least,
  );
  const ratio = peer / ours.least;
  return { ratio, first: ours.first, words: `${ms(ours.least)}; peer ${ms(peer)} (${times(ratio)})` };
}

export function peer() {
  const columns = TARGETS.map(({ subtypes, ratio }) => `${subtypes} subtypes: ${ratio}x`);
  table('1 MB beside the peer', 'Serializer', 'Subtypes from', ...columns, 'First of 500', '');
  for (const [serializer, statements] of Object.entries(STATEMENTS)) {
    for (const statement of statements) {
      const results = TARGETS.map(({ subtypes }) => {
        const { files, ...spelling } = hierarchy(serializer, statement, subtypes);
        return compare(files, subtypes, spelling);
      });
      const isMet = results.every(({ ratio }, at) => ratio >= TARGETS[at].ratio);
      line(`\`${serializer}\``, statement, ...results.map(({ words }) => words), ms(results[1].first), verdict(isMet));
    }
  }
  const [few, many] = TARGETS.map(({ subtypes }) => compare(byShape(subtypes), subtypes, {}));
  const isMet = few.ratio >= TARGETS[0].ratio && many.ratio >= TARGETS[1].ratio;
  line('`generic`', 'map, by shape', few.words, many.words, ms(many.first), verdict(isMet));
}
