// What code has looked for in vain. It often passes over a misspelt tag or key without a word.
import type { JsonNode } from '../../../json/tree';
import { groupBy } from '../../../model/groups';
import type { CodeStep } from '../../../model/program';
import { SlipIndex } from '../../../model/slips';
import type { Probe } from '../../evaluation/probe';
import type { Run } from '../../evaluation/run';
import { asTest } from './contents';

/** Nodes are positions among those that the probe met. */
export function missesIn({ state }: Run, probe: Probe): CodeStep[] {
  const tests = state.notes.filter((note) => note.kind === 'test');
  const subjectOf = ({ node, soughtKey, isMatch }: (typeof tests)[number]): JsonNode =>
    soughtKey !== undefined && isMatch ? probe.parentOf(node) : node;
  return [...groupBy(tests, (test) => [subjectOf(test)])].flatMap(([subject, own]): CodeStep[] => {
    const miss = own.findLast(({ isMatch }) => isMatch === false);
    const kind = miss && probe.kindOf(subject);
    if (!miss || (kind !== 'object' && own.some(({ isMatch }) => isMatch))) return [];
    const names = new Set(
      own.flatMap(({ soughtKey, constant }) => soughtKey ?? (constant?.kind === 'string' ? constant.value : [])),
    );
    // A text that is compared with one word alone is data, and that word a special case.
    if (names.size < (kind === 'string' && !own.some(({ isInTable }) => isInTable) ? 2 : 1)) return [];
    const node = probe.positionOf(subject);
    return [{ kind: 'missed', node, test: { ...asTest(miss), node }, wanted: new SlipIndex(names) }];
  });
}
