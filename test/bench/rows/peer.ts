// A file of 1 MB beside the peer, for each serializer and each way to state its subtypes.
import { hierarchy, STATEMENTS, type Files } from '../../growth/hierarchies';
import { folderOf, inWorker, line, ms, table, times, verdict } from '../harness';
import { byShape, document, MEGABYTE, schema, type Spelling } from '../inputs';
import type { Runs } from '../timing';

const TARGETS = [
  { subtypes: 50, ratio: 10 },
  { subtypes: 500, ratio: 50 },
];

/** A shared machine's speed drifts from minute to minute, so every row is measured in each of several passes. */
const PASSES = 3;

interface Cell {
  folder: string;
  objects: number;
  schema: string;
  /** The peer's time depends only on the document, which several of ours share. */
  text: string;
  peerRuns: Runs;
}

function cellOf(files: Files, subtypes: number, spelling: Spelling): Cell {
  const { text, objects } = document(MEGABYTE, subtypes, spelling);
  const peerRuns = spelling.key ? { runs: subtypes > 50 ? 2 : 8, warmUps: 1 } : { runs: 1, warmUps: 0 };
  return {
    folder: folderOf({ ...files, 'data.json': text }),
    objects,
    schema: schema(subtypes, spelling),
    text,
    peerRuns,
  };
}

/** The least times of each cell, and of the peer for each text. */
function measure(cells: Cell[]) {
  const ours = new Map(cells.map((cell) => [cell, { least: Infinity, first: Infinity }]));
  const peer = new Map<string, number>();
  for (let pass = 0; pass < PASSES; pass++) {
    const seen = new Set<string>();
    for (const [{ folder, objects, schema, text, peerRuns }, own] of ours) {
      // About as long as the peer's pass, so that both have the same chance of a quiet moment.
      const { least, first } = inWorker('analysis', { folder, objects, runs: 100, warmUps: 10 });
      Object.assign(own, { least: Math.min(own.least, least), first: Math.min(own.first, first) });
      // By shape, the peer takes many seconds.
      if (seen.has(text) || (pass > 0 && peerRuns.runs === 1)) continue;
      seen.add(text);
      peer.set(
        text,
        Math.min(peer.get(text) ?? Infinity, inWorker('validation', { folder, schema, ...peerRuns }).least),
      );
    }
  }
  return (cell: Cell) => ({ ...ours.get(cell)!, peer: peer.get(cell.text)! });
}

export function peer() {
  const rows = Object.entries(STATEMENTS).flatMap(([serializer, statements]) =>
    statements.map((statement) => ({
      names: [`\`${serializer}\``, statement],
      cells: TARGETS.map(({ subtypes }) => {
        const { files, ...spelling } = hierarchy(serializer, statement, subtypes);
        return cellOf(files, subtypes, spelling);
      }),
    })),
  );
  rows.push({
    names: ['`generic`', 'map, by shape'],
    cells: TARGETS.map(({ subtypes }) => cellOf(byShape(subtypes), subtypes, {})),
  });
  const resultOf = measure(rows.flatMap(({ cells }) => cells));
  const columns = TARGETS.map(({ subtypes, ratio }) => `${subtypes} subtypes: ${ratio}x`);
  table('1 MB beside the peer', 'Serializer', 'Subtypes from', ...columns, 'First of 500', '');
  for (const { names, cells } of rows) {
    const results = cells.map(resultOf);
    line(
      ...names,
      ...results.map(({ least, peer }) => `${ms(least)}; peer ${ms(peer)} (${times(peer / least)})`),
      ms(results[1].first),
      verdict(results.every(({ least, peer }, at) => peer / least >= TARGETS[at].ratio)),
    );
  }
}
