// Reads a file whose root is not known: only the objects whose hint or tag names a declared class.
import { NO_NODE, type JsonNode } from '../../json/tree';
import type { CodeReader } from '../../model/program';
import { isAbstract, isBuiltIn } from '../../model/types';
import { presumerAt, presumeWithin } from './presumed';
import type { Walk } from './walk';

/** Asking more classes than this for their tags would take seconds. */
const MOST_CLASSES = 8000;
const NO_READER: CodeReader = { name: '', read: () => [], tags: () => undefined };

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
  if (plan.settings && plan.model.declarations.length <= MOST_CLASSES) presumeAll(walk, root);
}

/** An object is presumed by its members alone only if a tag inside it names a class. */
function presumeAll(walk: Walk, root: JsonNode): void {
  const { tree, resolution } = walk;
  const holders = new Set<JsonNode>();
  for (let node = root; node < tree.after(root); node++) {
    if (tree.kind(node) !== 'object' || resolution.placeAt(node) || !presumerAt(walk, node).hasKnownTag) continue;
    for (let around = tree.parent(node); around >= root && !holders.has(around); around = tree.parent(around))
      holders.add(around);
  }
  const code = { reader: NO_READER, root, place: undefined, tests: [], origin: undefined };
  presumeWithin(
    walk,
    root,
    { reason: 'no code is seen to load the file', code },
    undefined,
    (presumer, node) => presumer.byTagAlone() ?? (holders.has(node) ? presumer.byMembersAlone() : undefined),
  );
  resolution.choices.sortFrom(0);
}
