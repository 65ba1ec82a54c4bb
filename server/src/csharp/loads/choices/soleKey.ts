// Marks the findings of the commonest converter of all: one that reads a single tag, and hands the object back.
import { isLocal, type Probe } from '../../evaluation/probe';
import type { Findings } from './findings';

/** The positions of the object, the key and its value among the nodes that such code meets. */
const [OBJECT, KEY, TAG] = [0, 1, 2];

export function withSoleKey(findings: Findings, probe: Probe): Findings {
  const { steps, unmatched } = findings;
  const [step] = steps;
  const [, key, tag] = probe.nodes;
  if (steps.length !== 1 || step.kind !== 'handed-back' || step.node !== OBJECT || unmatched?.length) return findings;
  if (probe.nodes.length !== 3 || tag !== key + 1 || step.test?.node !== TAG) return findings;
  const others = probe.log.filter(({ question }) => !isLocal(question, question.about === OBJECT));
  const topic = others.at(0)?.question.topic;
  const isAlone = others.every(
    ({ question, answer }) => question.about === OBJECT && question.topic === topic && answer === KEY,
  );
  const soleKey = isAlone && typeof topic === 'string' ? /^key (.*)$/s.exec(topic)?.[1] : undefined;
  return soleKey === undefined ? findings : { ...findings, steps: [{ ...step, soleKey }] };
}
