// Reads a file whose root is not known: only the objects whose hint names a declared class.
import { NO_NODE, type JsonNode } from '../../json/tree';
import { isAbstract, isBuiltIn } from '../../model/types';
import type { Walk } from './walk';

export function readHinted(walk: Walk, root: JsonNode): void {
  const { tree, plan, resolution } = walk;
  const anything = plan.rootScope.placeFor(plan.model.object);
  for (let node = root; node < tree.after(root); node++) {
    if (tree.kind(node) !== 'object' || resolution.choiceAt(node)?.type) continue;
    const key = plan.hintKeys.map((name) => tree.findKey(node, name)).find((each) => each !== NO_NODE);
    const named =
      key !== undefined && tree.kind(key + 1) === 'string' ? plan.read(tree.content(key + 1)).types : undefined;
    if (named?.length !== 1 || named[0].kind !== 'class' || isAbstract(named[0]) || isBuiltIn(named[0])) continue;
    const first = resolution.choices.positionOf(node);
    walk.visit(node, anything);
    resolution.choices.sortFrom(first);
  }
}
