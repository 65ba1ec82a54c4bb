// Applies findings to one value, and adds what only that value can show: the keys and items that the code never read.
import type { JsonNode, JsonTree } from '../../../json/tree';
import { countLeading } from '../../../model/groups';
import type { CodeStep, Test } from '../../../model/program';
import type { Findings } from './findings';

/** In document order. `nodes` turns the findings' positions into nodes. */
export function stepsIn(findings: Findings, tree: JsonTree, nodes: readonly JsonNode[]): CodeStep[] {
  const placed = (test: Test): Test => ({ ...test, node: nodes[test.node] });
  const [steps, misses] = [findings.steps, findings.misses ?? []].map((own) =>
    own.map((step): CodeStep => ({ ...step, node: nodes[step.node], test: step.test && placed(step.test) })),
  );
  if (steps.length === 0 && !findings.unmatched?.length) return misses;
  const used = [...findings.used.map((position) => nodes[position]), ...steps.map(({ node }) => node)].sort(
    (a, b) => a - b,
  );
  const whole = new Set([
    ...findings.escaped.map((position) => nodes[position]),
    ...steps.filter(({ kind }) => kind !== 'built').map(({ node }) => node),
  ]);
  const isUsed = (from: JsonNode, to: JsonNode): boolean => (used[firstAtOrAfter(used, from)] ?? Infinity) < to;
  const isInWhole = (node: JsonNode): boolean => {
    for (let around = node; around >= nodes[0]; around = tree.parent(around)) if (whole.has(around)) return true;
    return false;
  };
  const keysOf = (node: JsonNode): JsonNode[] => (tree.kind(node) === 'object' ? tree.keys(node) : []);
  const isKeyUsed = (key: JsonNode): boolean =>
    isUsed(key + 1, tree.after(key + 1)) || whole.has(key) || whole.has(key + 1);
  const finished = steps.map((step): CodeStep => {
    if (step.kind === 'handed-back')
      return {
        ...step,
        usedKeys: keysOf(step.node).filter(isKeyUsed),
        removedKeys: step.removedKeys.map((position) => nodes[position]),
      };
    if (step.kind !== 'built') return step;
    const usedKeys = keysOf(step.node).filter(isKeyUsed);
    if (!findings.unmatched || isInWhole(step.node)) return { ...step, usedKeys };
    const isLoss = (key: JsonNode): boolean =>
      !isKeyUsed(key) && !tree.content(key).startsWith('$') && tree.kind(key + 1) !== 'null';
    return { ...step, usedKeys, droppedKeys: keysOf(step.node).filter(isLoss) };
  });
  const stepped = steps.map(({ node }) => node).sort((a, b) => a - b);
  const dropped = (findings.unmatched ?? [])
    .map(([position, test]): CodeStep => ({
      kind: 'dropped',
      node: nodes[position],
      test: placed(test),
      origin: test.origin,
    }))
    .filter(({ node, test }) => {
      const hasStep = (stepped[firstAtOrAfter(stepped, node)] ?? Infinity) < tree.after(node);
      return (
        !hasStep &&
        !isInWhole(node) &&
        tree.after(node) > node + 1 &&
        keysOf(node).every((key) => key + 1 === test?.node || !isKeyUsed(key))
      );
    });
  return [...[...finished, ...dropped].sort((a, b) => a.node - b.node), ...misses];
}

function firstAtOrAfter(sorted: readonly number[], value: number): number {
  return countLeading(sorted, (each) => each < value);
}
