// In a large file, a hover or completion reads only the way to its offset, and answers as it would from the whole.
import { expect, it } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import type { Analysis } from '../../server/src/resolver/analysis';
import { document, spoilt } from '../bench/inputs';
import { hierarchy, STATEMENTS } from '../growth/hierarchies';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

const URI = uriOf('data.json');
const cases = Object.entries(STATEMENTS).map(([serializer, statements]) => [serializer, statements.at(-1)!] as const);
const choicesIn = (analysis: Analysis) => (analysis.kind === 'bound' ? analysis.resolution.choices.length : 0);
const answersAt = async (analysis: Analysis, offset: number) => [
  await hover(analysis, offset, async () => 'place'),
  complete(analysis, offset),
];

it.each(cases)('%s, with subtypes from %s', { timeout: 60_000 }, async (serializer, statement) => {
  const { files, ...spelling } = hierarchy(serializer, statement, 5);
  const text = spoilt(document(110_000, 5, spelling).text);
  const { workspace } = openWorkspace({ ...files, 'data.json': text });
  workspace.setDocument(URI, text);
  const offsets = Array.from({ length: 120 }, (_, at) => (at < 60 ? 50_000 + at * 7 : text.length - (at - 60) * 3));
  const focused = [];
  for (const offset of offsets) focused.push(await workspace.analyseAt(URI, offset));
  const whole = await workspace.analyse(URI);
  for (const [at, offset] of offsets.entries())
    expect(await answersAt(focused[at], offset)).toEqual(await answersAt(whole, offset));
  // An error that ServiceStack swallows ends its reading of later items, so it has to read them all.
  expect(choicesIn(focused[0]) < choicesIn(whole) / 10).toBe(serializer !== 'servicestack');
  expect(await workspace.analyseAt(URI, 0)).toBe(whole);
});
