// Reads a file whose root is not known: only the objects whose hint or tag names a declared class.
import { NO_NODE, type JsonNode } from '../../json/tree';
import { isAbstract, isBuiltIn } from '../../model/types';
import { RESOLVER_LIMITS } from '../limits';
import { NO_LOAD } from '../standing/doubts';
import { NO_READER, presumerAt, presumeWithin } from './presumed';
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
  presumeAll(walk, root, NO_LOAD);
}

/** An object is presumed by its members alone only if a tag inside it names a class. */
export function presumeAll(walk: Walk, root: JsonNode, reason: string): void {
  const { tree, resolution, plan } = walk;
  if (!plan.settings || plan.model.declarations.length > RESOLVER_LIMITS.classesForTags) return;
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
    { reason, code },
    undefined,
    (presumer, node) => presumer.byTagAlone() ?? (holders.has(node) ? presumer.byMembersAlone() : undefined),
  );
  resolution.choices.sortFrom(0);
}
