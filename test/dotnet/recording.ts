// A small sample of the real serializers' verdicts, kept in the repository so that `npm test` needs no .NET.
import fs from 'node:fs';
import path from 'node:path';
import { gapFor } from './gaps';
import type { Generated } from './generator/generate';
import type { Trial, Verdict } from './oracle';
import type { WireNames } from './product';

export interface Recorded extends Trial {
  readonly real: Verdict;
}

export type Judged = Generated & Recorded;

export const RECORDING = path.join(__dirname, '../serializers/verdicts.jsonl');
const LONGEST_TEXT = 300;

/** One short document for each serializer, outcome and slip or option, and a few for each scalar type. */
export function record(documents: readonly Judged[], wireNames: WireNames): string {
  const seen = new Set<string>();
  const lines = documents.flatMap(({ model, serializer, options, knownTypes, root, text, slips, real }) => {
    const trial = { model, serializer, options, knownTypes, root, text };
    const { throws, types, lost } = real;
    const outcome = throws ? 'throws' : lost?.length ? 'loses' : 'loads';
    const topic = root.startsWith('Gauges.Cell')
      ? root
      : slips.length > 0 && slips[0] !== 'option switched'
        ? slips[0]
        : JSON.stringify(Object.keys(options)[0]);
    const kind = [serializer, model === 'Zoo' || model === 'Theme' ? model : '', topic, outcome].join();
    if (seen.has(kind) || slips.length > 1 || text.length > LONGEST_TEXT) return [];
    if (gapFor(trial, real, { types: {}, problems: [] })) return [];
    seen.add(kind);
    // The wording of an exception changes between releases, so only its type is kept.
    return [{ ...trial, real: throws ? { throws: throws.split(':')[0] } : { types, lost } }];
  });
  return [wireNames, ...lines].map((line) => `${JSON.stringify(line)}\n`).join('');
}

export function readRecording(): { wireNames: WireNames; trials: Recorded[] } {
  const [wireNames, ...trials] = fs
    .readFileSync(RECORDING, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { wireNames, trials };
}
