// What a framework adds to the serializer's reading of a text.
import { NO_NODE } from '../json/tree';
import type { Arrival, Misfit } from '../model/program';
import type { Binding } from './analysis';
import type { Resolution } from './resolution';
import { keepProblems } from './standing/doubts';
import { misplacedIn } from './misplaced';

export function excuseAddedKeys({ problems, tree }: Resolution, { addedKeys }: Arrival): void {
  if (!addedKeys) return;
  keepProblems(problems, 0, (problem) => {
    const isOutermost = problem.tree === tree && tree.parent(problem.node) === 0;
    return !(problem.code === 'unknown-member' && isOutermost && addedKeys.includes(tree.content(problem.node)));
  });
}

/** For a root that nobody has stated. A map may well be meant for a value without its envelope. */
export function reportMisfit(resolution: Resolution, binding: Binding): void {
  const { problems, tree } = resolution;
  const misfit = binding.load?.arrival && (binding.load.arrival.misfit ?? misfitOfStrayKey(resolution, binding));
  if (!misfit || tree.roots.length !== 1) return;
  const { key, isWrapped, effect } = misfit;
  if (isWrapped && tree.findKey(0, key) === NO_NODE) return;
  const expected = isWrapped ? `the value of "${key}" by itself` : `this value under "${key}"`;
  problems.unshift({
    code: 'invalid-value',
    tree,
    node: 0,
    effect,
    type: binding.root,
    fault: { effect, expected },
    misfit,
  });
}

/** It takes the place of the problem that the serializer has with the key, unless the key only has the wrong name. */
function misfitOfStrayKey({ problems, tree }: Resolution, binding: Binding): Misfit | undefined {
  const { key, parameter } = misplacedIn(binding, tree) ?? {};
  const problem = problems.find(
    (each) =>
      each.tree === tree && each.node === (each.code === 'invalid-value' ? 0 : key) && each.unknown === undefined,
  );
  if (key === undefined || !problem) return undefined;
  if (parameter) {
    problem.slip = { meant: parameter.name };
    return undefined;
  }
  problems.splice(problems.indexOf(problem), 1);
  return { key: tree.content(key), isWrapped: true, effect: problem.effect === 'throws' ? 'throws' : 'loses' };
}
