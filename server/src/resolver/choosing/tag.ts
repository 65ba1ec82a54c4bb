// Chooses by a tag that a converter reads: an ordinary member, a sibling, or the key of a wrapper.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import type { Type } from '../../model/types';
import { isEmptyString, isScalar } from '../../serializers/values/formats';
import { PADDED_INTEGER } from '../../serializers/values/numbers';
import { reportDuplicate } from '../walk/duplicates';
import type { Place } from '../plan/place';
import type { Choice } from '../choice';
import { tagEnumOf } from '../plan/looseTags';
import { findKey, type Walk } from '../walk/walk';
import { followTag, goWithoutTag, matchAt } from './outcome';
import { chooseWithoutTag } from './shape';

export function chooseByProperty(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree, plan } = walk;
  if (place.selector.keys.length === 0)
    return leaveUnchecked(choice, place.selector.isListedByCode ? place.selector.moreKnownTypes?.reason : undefined);
  const { tags } = plan.serializer;
  const key = findOwnTag(walk, choice.node, place);
  if (key === NO_NODE) return chooseWithoutTag(walk, choice, place);
  // A strict serializer that is handed the object again finds the tag among the members.
  const isMemberToo =
    tags.rereads &&
    plan.refusesUnknownMembers(place.type) &&
    place.type.kind === 'class' &&
    !place.type.findMember(tree.content(key), true);
  if (tree.kind(key + 1) === 'null') return chooseByNull(walk, choice, place, key);
  if (!isMemberToo) walk.consume(key);
  if (place.selector.requiresTag) return followTag(walk, choice, place, tree, key, 'throws');
  const isUnconvertible = tags.isLoose === true && !convertsToTag(walk, key + 1, place);
  return followTag(walk, choice, place, tree, key, isUnconvertible ? 'fatal' : tags.unusable);
}

function chooseByNull(walk: Walk, choice: Choice, place: Place, key: JsonNode): Type | null {
  const named = place.selector.entries.all.find(({ declaration }) => declaration.isForNull)?.type;
  if (!named) return goWithoutTag(walk, choice, place);
  choice.by = 'property';
  choice.evidence = { by: 'property', tree: walk.tree, key, place, named, earlier: choice.evidence };
  return named;
}

/** Of several tags under one key, a converter sees the last. */
function findOwnTag(walk: Walk, object: JsonNode, place: Place): JsonNode {
  const { tree } = walk;
  let key = findTag(tree, object, place);
  if (key === NO_NODE) return key;
  const name = tree.content(key);
  for (let later = tree.after(key + 1), end = tree.after(object); later < end; later = tree.after(later + 1)) {
    if (!tree.says(later, name)) continue;
    walk.consume(key);
    const [before, after] = [key, later].map((each) => matchAt(place, tree, each + 1).type);
    reportDuplicate(walk, later, key, before && before === after ? 'harmless' : 'loses', false);
    key = later;
  }
  return key;
}

/** Whether a value can be converted to the type of the listed tags. */
function convertsToTag(walk: Walk, node: JsonNode, place: Place): boolean {
  const { tree, plan } = walk;
  const { values } = plan.serializer;
  const enumType = tagEnumOf(place);
  if (enumType) {
    const fault = values.enum(enumType, tree, node, plan.loadedOptions);
    if (tree.kind(node) === 'boolean') walk.reportValue(node, enumType, fault);
    return fault?.effect !== 'throws';
  }
  // With no list of its own the converter looks for a class by name, and an empty name throws.
  const isByName = place.selector.isInherited || place.selector.entries.isEmpty;
  if (!place.hasNumberTags) return isScalar(tree, node) && !(isByName && isEmptyString(tree, node));
  return tree.kind(node) === 'number' || (tree.kind(node) === 'string' && PADDED_INTEGER.test(tree.content(node)));
}

export function chooseBySibling(walk: Walk, choice: Choice, place: Place): Type | null {
  const { enclosing } = walk;
  if (place.selector.keys.length === 0) return leaveUnchecked(choice);
  const key = enclosing ? findTag(enclosing.tree, enclosing.node, place) : NO_NODE;
  if (!enclosing || key === NO_NODE) return goWithoutTag(walk, choice, place);
  return followTag(walk, choice, place, enclosing.tree, key, 'throws');
}

/** Reads the wrapped value as well, since that is where the members are. A bare string names a type without any. */
export function chooseByWrapper(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree } = walk;
  const { node } = choice;
  const keys = tree.kind(node) === 'object' ? tree.keys(node).filter((key) => !tree.says(key, '$schema')) : [];
  const name = tree.kind(node) === 'string' ? node : keys.length === 1 ? keys[0] : NO_NODE;
  if (name === NO_NODE) return goWithoutTag(walk, choice, place);
  const type = followTag(walk, choice, place, tree, name, 'throws');
  if (!type || choice.by === 'fallback') return type;
  choice.type = type;
  if (name !== node) {
    walk.visit(name + 1, place.inner(type));
    const inner = walk.resolution.choiceAt(name + 1);
    if (inner) choice.type = inner.type;
  } else if (type.kind === 'class' && type.requiredMembers.length > 0) {
    walk.reportValue(node, type, {
      effect: 'throws',
      expected: `an object that holds the members of ${type.shortName}`,
    });
  }
  return null;
}

function findTag(tree: JsonTree, object: JsonNode, { selector, plan }: Place): JsonNode {
  return findKey(
    tree,
    object,
    selector.keys[0],
    !selector.requiresTag && (plan.options.caseInsensitive || plan.serializer.tags.isLoose === true),
  );
}

function leaveUnchecked(choice: Choice, reason = 'the map names no discriminator for it'): null {
  choice.unchecked = reason;
  return null;
}
