// What a framework adds to the serializer's reading of a text.
import { NO_NODE } from '../json/tree';
import type { Arrival } from '../model/program';
import type { Binding } from './analysis';
import type { Resolution } from './resolution';
import { keepProblems } from './standing/doubts';

export function excuseAddedKeys({ problems, tree }: Resolution, { addedKeys }: Arrival): void {
  if (!addedKeys) return;
  keepProblems(problems, 0, (problem) => {
    const isOutermost = problem.tree === tree && tree.parent(problem.node) === 0;
    return !(problem.code === 'unknown-member' && isOutermost && addedKeys.includes(tree.content(problem.node)));
  });
}

/** For a root that nobody has stated. A map may well be meant for a value without its envelope. */
export function reportMisfit({ problems, tree }: Resolution, { load, root }: Binding): void {
  const misfit = load?.arrival?.misfit;
  if (!misfit || tree.roots.length !== 1) return;
  const { key, isWrapped, effect } = misfit;
  if (isWrapped && tree.findKey(0, key) === NO_NODE) return;
  const expected = isWrapped ? `the value of "${key}" by itself` : `this value under "${key}"`;
  problems.unshift({ code: 'invalid-value', tree, node: 0, effect, type: root, fault: { effect, expected }, misfit });
}
