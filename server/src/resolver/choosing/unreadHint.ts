// Hints that stand in an object and yet choose nothing.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { isAbstract, type Type } from '../../model/types';
import type { Choice } from '../choice';
import type { Place } from '../plan/place';
import type { Walk } from '../walk/walk';
import { goWithoutTag, matchAt, report } from './outcome';

/** Type names are off in this place, so the declared type is built. That is a loss if the hint names another. */
export function passOverHint(walk: Walk, choice: Choice, place: Place, key: JsonNode): Type | null {
  const { tree, plan } = walk;
  const built = place.existing ?? place.type;
  const { kind, type: named } = matchAt(place, tree, key + 1);
  const isMember = built.kind === 'class' && built.members.has(tree.content(key));
  if (!isMember && plan.serializer.metadata !== 'lenient') walk.consume(key);
  const isLoss =
    kind === 'found' && named.kind === 'class' && !isMember && plan.model.isAssignable(built, named) === false;
  if (!isLoss || isAbstract(built)) return goWithoutTag(walk, choice, place);
  const { node } = choice;
  report(walk, {
    code: 'missing-hint',
    tree,
    node,
    effect: 'loses',
    choice,
    place,
    dropped: [],
    fitting: [],
    mistakenKey: NO_NODE,
  });
  return built;
}

/** For an object that went without a hint or tag though it has the key. The reason completes "`$type` …". */
export function unreadHintIn(
  tree: JsonTree,
  node: JsonNode,
  place: Place,
): { key: JsonNode; reason: string } | undefined {
  const { by, keys } = place.selector;
  const canHold = tree.kind(node) === 'object' && (by === 'hint' || by === 'property');
  const key = canHold ? keys.map((name) => tree.findKey(node, name)).find((each) => each !== NO_NODE) : undefined;
  if (key === undefined) return undefined;
  if (by === 'hint' && !place.readsTypeNames) return { key, reason: 'is skipped while TypeNameHandling is off' };
  if (by === 'hint' && !place.readsHints)
    return { key, reason: `is not read, as ${place.type.shortName} itself lists no derived type with a discriminator` };
  return { key, reason: tree.kind(key + 1) === 'null' ? 'is null' : 'names no class' };
}
