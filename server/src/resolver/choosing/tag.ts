// Chooses by a tag that a converter reads: an ordinary member, a sibling, or the key of a wrapper.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { isAbstract, type Type } from '../../model/types';
import type { Place } from '../place';
import type { Choice } from '../resolution';
import { findKey, type Walk } from '../walk';
import { followTag, goWithoutTag, matchAt } from './outcome';
import { chooseWithoutTag } from './shape';

export function chooseByProperty(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree, reader } = walk;
  if (place.selector.keys.length === 0) return leaveUnchecked(choice);
  const key = findTag(tree, choice.node, place);
  if (key === NO_NODE) return chooseWithoutTag(walk, choice, place);
  walk.consume(key);
  const ignoresFault = reader.serializer.hint.unusableTag === 'ignored';
  if (tree.kind(key + 1) === 'null') return goWithoutTag(walk, choice, place);
  // In a subtype's own place the converter has nothing to choose, and takes no notice of a tag for another type.
  const isSettled = place.selector.isInherited && ignoresFault && !isAbstract(place.type);
  if (isSettled && matchAt(place, tree, key + 1).kind !== 'found') return place.type;
  return followTag(walk, choice, place, tree, key, ignoresFault);
}

export function chooseBySibling(walk: Walk, choice: Choice, place: Place): Type | null {
  const { enclosing } = walk;
  if (place.selector.keys.length === 0) return leaveUnchecked(choice);
  const key = enclosing ? findTag(enclosing.tree, enclosing.node, place) : NO_NODE;
  if (!enclosing || key === NO_NODE) return goWithoutTag(walk, choice, place);
  return followTag(walk, choice, place, enclosing.tree, key, false);
}

/** Reads the wrapped value as well, since that is where the members are. A bare string names a type without any. */
export function chooseByWrapper(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree } = walk;
  const { node } = choice;
  const keys = tree.kind(node) === 'object' ? tree.keys(node).filter((key) => !tree.says(key, '$schema')) : [];
  const name = tree.kind(node) === 'string' ? node : keys.length === 1 ? keys[0] : NO_NODE;
  if (name === NO_NODE) return goWithoutTag(walk, choice, place);
  const type = followTag(walk, choice, place, tree, name, false);
  if (!type || choice.by === 'fallback') return type;
  choice.type = type;
  if (name !== node) {
    walk.visit(name + 1, place.inner(type));
    const inner = walk.resolution.choiceAt(name + 1);
    if (inner) choice.type = inner.type;
  } else if (type.kind === 'class' && type.requiredMembers.length > 0) {
    walk.reportValue(node, type, { effect: 'throws', expected: `an object that holds the members of ${type.shortName}` });
  }
  return null;
}

export function findTag(tree: JsonTree, object: JsonNode, { selector, reader }: Place): JsonNode {
  return findKey(tree, object, selector.keys[0], reader.options.caseInsensitive || reader.serializer.hint.looseTags === true);
}

function leaveUnchecked(choice: Choice): null {
  choice.unchecked = 'the map names no discriminator for it';
  return null;
}
