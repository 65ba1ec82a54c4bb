// Reads lists, written as arrays or under `$values`.
import { NO_NODE, type JsonNode } from '../../json/tree';
import type { ListType, Type } from '../../model/types';
import { HINT_KEYS } from '../../serializers';
import { equalsIgnoringCase } from '../../serializers/values/enums';
import type { Place } from '../plan/place';
import type { InvalidMetadata } from '../problem';
import { suitsKind } from '../choosing/fitting';
import type { Walk } from './walk';

export function readList(walk: Walk, node: JsonNode, place: Place, type: ListType): void {
  const { tree } = walk;
  const array = tree.kind(node) === 'object' ? wrappedArray(walk, node, type) : node;
  if (array === NO_NODE) return;
  const element = place.itemPlace(type.element);
  if (tree.kind(array) !== 'array') return readLoneValue(walk, node, type, element);
  if (array !== node) walk.assign(array, place);
  const { focus } = walk.resolution;
  const positions = type.declaration?.positions?.map((each) => place.itemPlace(walk.plan.model.link(each)));
  for (let item = array + 1, end = tree.after(array); item < end; item = tree.after(item)) {
    if (positions?.length) walk.visit(item, positions.shift() ?? element);
    else if (focus === undefined || item === array + 1 || (tree.start(item) <= focus && focus <= tree.end(item)))
      walk.visit(item, element);
    else walk.assign(item, element);
  }
}

function readLoneValue(walk: Walk, node: JsonNode, type: ListType, element: Place): void {
  const { tree, plan } = walk;
  const kind = tree.kind(node);
  // The item's place would read the hint that has chosen this list again, without end.
  const isHinted = element.type.kind === 'object' && walk.resolution.choiceAt(node)?.by === 'hint';
  const outcome = isHinted ? undefined : plan.serializer.quirks.loneElement?.(type, tree, node);
  if (outcome) {
    walk.reportValue(node, type, { ...outcome, expected: 'an array' }, 'to-array');
    walk.visit(node, element);
  } else if (!type.declaration?.fromScalar || kind === 'object') {
    const isOneElement = suitsKind(type.element, tree, node, plan) && !walk.resolution.choiceAt(node);
    walk.reportKind(node, type, 'an array', isOneElement ? 'to-array' : undefined);
  }
}

/** The array under `$values`; the object itself when it has none; NO_NODE when `$values` is no array. */
export function wrappedArray(walk: Walk, object: JsonNode, type: Type): JsonNode {
  const { tree, plan } = walk;
  // A list that a hint has chosen is wrapped whether or not references are read.
  const isWrapped =
    plan.readsReferences || (plan.serializer.metadata === 'strict' && walk.resolution.choiceAt(object)?.by === 'hint');
  const key = isWrapped ? tree.findKey(object, '$values') : NO_NODE;
  if (key === NO_NODE) return object;
  const id = tree.findKey(object, '$id');
  if (id !== NO_NODE && type.kind === 'list' && !type.declaration) {
    walk.report({ code: 'invalid-metadata', tree, node: id, effect: 'throws', reason: 'id-on-array' });
  }
  const fault = faultBeside(walk, object, key);
  if (fault) walk.report({ code: 'invalid-metadata', tree, node: key, effect: 'throws', ...fault });
  return fault?.reason === 'not-an-array' ? NO_NODE : key + 1;
}

type WrapperFault = Pick<InvalidMetadata, 'reason'> & Partial<Pick<InvalidMetadata, 'node' | 'effect'>>;

function faultBeside(walk: Walk, object: JsonNode, values: JsonNode): WrapperFault | undefined {
  const { tree, plan } = walk;
  const { hintAnywhere } = plan.options;
  const isStrict = plan.serializer.metadata === 'strict';
  const others = tree.keys(object).filter((key) => key !== values);
  if (tree.kind(values + 1) !== 'array') return { reason: 'not-an-array' };
  if (!hintAnywhere && others.some((key) => key > values)) return { reason: 'values-not-last' };
  const skipsOthers = hintAnywhere && !isStrict;
  const isSpareHint = (key: JsonNode): boolean =>
    skipsOthers && HINT_KEYS.some((name) => equalsIgnoringCase(name, tree.content(key)));
  const stray = others.find((key) => !walk.isConsumed(key) && !isSpareHint(key));
  if (stray !== undefined) return { reason: 'stray', node: stray, effect: skipsOthers ? 'loses' : 'throws' };
  if (walk.isAfterComment(values)) return { reason: 'beside-comment' };
  return isStrict && others.length === 0 ? { reason: 'values-alone' } : undefined;
}
