// Reads lists and dictionaries.
import { NO_NODE, type JsonNode } from '../json/tree';
import { named } from '../model/typeExpression';
import { acceptsNull, type DictionaryType, type ListType, type Type } from '../model/types';
import { HINT_KEYS } from '../serializers';
import { equalsIgnoringCase } from '../serializers/values/enums';
import { isEmptyString } from '../serializers/values/formats';
import { isAfterComment } from './choosing/hint';
import { reportDuplicate } from './duplicates';
import type { Place } from './place';
import { suitsKind } from './shapes';
import type { Walk } from './walk';

export function readList(walk: Walk, node: JsonNode, place: Place, type: ListType): void {
  const { tree, reader } = walk;
  const array = tree.kind(node) === 'object' ? wrappedArray(walk, node, type) : node;
  if (array === NO_NODE) return;
  if (tree.kind(array) !== 'array' && reader.serializer.objects.wrapsLoneElement && !isEmptyString(tree, array) && tree.kind(array) !== 'null') {
    // A lone string is parsed once more, as the text of a list.
    const isMangled = tree.kind(node) === 'string' && /^\[|["\\]|^[^{].*[\s,}]/s.test(tree.content(node));
    walk.reportValue(node, type, { effect: isMangled ? 'loses' : 'harmless', expected: 'an array', becomes: isMangled ? 'other text' : 'a list of one' }, 'to-array');
    return walk.visit(node, place.scope.enter(type).placeFor(type.element));
  }
  if (tree.kind(array) !== 'array') {
    const isOneElement = suitsKind(type.element, tree, array, reader) && !walk.resolution.choiceAt(node);
    if (!type.declaration?.fromScalar || tree.kind(array) === 'object') walk.reportKind(array, type, 'an array', isOneElement ? 'to-array' : undefined);
    return;
  }
  if (array !== node) walk.assign(array, place);
  const element = place.scope.enter(type).placeFor(type.element);
  for (let item = array + 1, end = tree.after(array); item < end; item = tree.after(item)) walk.visit(item, element);
}

/** The array under `$values`; the object itself when it has none; NO_NODE when `$values` is wrong. */
export function wrappedArray(walk: Walk, object: JsonNode, type: Type): JsonNode {
  const { tree, reader } = walk;
  const key = reader.readsReferences ? tree.findKey(object, '$values') : NO_NODE;
  if (key === NO_NODE) return object;
  const others = tree.keys(object).filter((each) => each !== key);
  const isInOrder = reader.options.hintAnywhere || others.every((each) => each < key);
  const isLeftOverHint = (each: JsonNode): boolean => reader.options.hintAnywhere && HINT_KEYS.some((name) => equalsIgnoringCase(name, tree.content(each)));
  const stray = others.find((each) => !walk.isConsumed(each) && !isLeftOverHint(each));
  const id = others.find((each) => tree.says(each, '$id'));
  if (id !== undefined && type.kind === 'list' && !type.declaration) {
    walk.report({ code: 'invalid-metadata', tree, node: id, effect: 'throws', reason: 'id-on-array' });
  }
  const reason = tree.kind(key + 1) !== 'array' ? 'not-an-array'
    : !isInOrder ? 'values-not-last'
    : stray !== undefined ? 'stray'
    : isAfterComment(walk, object, key) ? 'beside-comment'
    : others.length === 0 && reader.serializer.metadata === 'strict' ? 'values-alone' : undefined;
  const effect = reason === 'stray' && reader.options.hintAnywhere && reader.serializer.metadata === 'lenient' ? 'loses' : 'throws';
  if (reason) walk.report({ code: 'invalid-metadata', tree, node: reason === 'stray' ? (stray ?? key) : key, effect, reason });
  return reason === 'not-an-array' ? NO_NODE : key + 1;
}

export function readDictionary(walk: Walk, node: JsonNode, place: Place, type: DictionaryType): void {
  const kind = walk.tree.kind(node);
  if (walk.reader.options.simpleDictionaries) {
    if (kind === 'object') readEntries(walk, node, place, type);
    else walk.reportKind(node, type, 'an object', kind === 'array' ? 'to-object' : undefined);
  } else if (kind === 'array') {
    readPairs(walk, node, place, type);
  } else {
    walk.reportKind(node, type, 'an array of Key/Value pairs', kind === 'object' ? 'to-pairs' : undefined);
  }
}

function readEntries(walk: Walk, object: JsonNode, place: Place, type: DictionaryType): void {
  const { tree, reader } = walk;
  const valuePlace = place.scope.enter(type).placeFor(type.value);
  const seen = new Map<string, JsonNode>();
  for (let key = object + 1, end = tree.after(object); key < end; key = tree.after(key + 1)) {
    if (walk.isConsumed(key)) continue;
    const name = tree.content(key);
    const identity = identityOf(type.key, name);
    const earlier = seen.get(identity);
    seen.set(identity, key);
    walk.reportValue(key, type.key, reader.serializer.values.dictionaryKey(type.key, name, reader.options));
    walk.visit(key + 1, valuePlace);
    if (earlier !== undefined) reportDuplicate(walk, key, earlier, reader.serializer.objects.duplicateKey, false);
  }
}

/** An enum member is the same key by name and by number. */
function identityOf(type: Type, key: string): string {
  const member = type.kind === 'enum' ? type.members.find(({ name }) => equalsIgnoringCase(name, key)) : undefined;
  return member ? String(member.value) : key;
}

function readPairs(walk: Walk, array: JsonNode, place: Place, type: DictionaryType): void {
  const { tree, reader } = walk;
  const { model } = reader;
  const [pair] = model.index.lookUp(named('System.Collections.Generic.KeyValuePair', named('any'), named('any')));
  const pairPlace = place.scope.enter(type).placeFor(model.instantiate(pair, [type.key, type.value]));
  const seen = new Map<string, JsonNode>();
  for (const item of tree.elements(array)) {
    walk.visit(item, pairPlace);
    if (tree.kind(item) !== 'object' || pairPlace.type.kind !== 'class') continue;
    const owner = pairPlace.type;
    const members = [...owner.members.values()].filter((member) => tree.findKey(item, member.name) === NO_NODE);
    if (members.length > 0 && tree.isClosed(item)) walk.report({ code: 'missing-member', tree, node: item, effect: 'throws', owner, members });
    const key = tree.findKey(item, 'Key');
    if (key === NO_NODE || tree.kind(key + 1) === 'object') continue;
    if (tree.kind(key + 1) === 'null' && acceptsNull(type.key)) walk.reportValue(key + 1, type.key, { effect: 'throws', expected: 'a key other than null' });
    else noteKey(walk, seen, tree.content(key + 1), key + 1);
  }
}

function noteKey(walk: Walk, seen: Map<string, JsonNode>, name: string, node: JsonNode): void {
  const earlier = seen.get(name);
  const effect = walk.reader.serializer.objects.duplicateKey;
  if (earlier !== undefined) walk.report({ code: 'duplicate-member', tree: walk.tree, node, effect, earlier, winner: 'last' });
  seen.set(name, node);
}
