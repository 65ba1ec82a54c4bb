// Reads dictionaries, written as objects or as Key/Value pairs.
import { NO_NODE, type JsonNode } from '../../json/tree';
import { KEY_VALUE_PAIR } from '../../model/builtIns';
import { enumMembersLike } from '../../model/memberIndex';
import { acceptsNull, type DictionaryType, type Type } from '../../model/types';
import { equalsIgnoringCase } from '../../serializers/values/enums';
import type { ValueFault } from '../../serializers/values/valueRules';
import { reportDuplicate } from './duplicates';
import type { Place } from '../plan/place';
import type { Walk } from './walk';

export function readDictionary(walk: Walk, node: JsonNode, place: Place, type: DictionaryType): void {
  const kind = walk.tree.kind(node);
  if (walk.plan.options.simpleDictionaries) {
    if (kind === 'object') readEntries(walk, node, place, type);
    else walk.reportKind(node, type, 'an object', kind === 'array' ? 'to-object' : undefined);
  } else if (kind === 'array') {
    readPairs(walk, node, place, type);
  } else {
    walk.reportKind(node, type, 'an array of Key/Value pairs', kind === 'object' ? 'to-pairs' : undefined);
  }
}

function readEntries(walk: Walk, object: JsonNode, place: Place, type: DictionaryType): void {
  const { tree, plan } = walk;
  const valuePlace = place.itemPlace(type.value);
  const seen = new Map<string, JsonNode>();
  const overwritten = new Set(walk.isLoaded ? tree.keys(object).filter((key) => walk.isOverwritten(key)) : []);
  for (let key = object + 1, end = tree.after(object); key < end; key = tree.after(key + 1)) {
    if (walk.isConsumed(key)) continue;
    const name = tree.content(key);
    const identity = identityOf(type.key, name);
    const earlier = seen.get(identity);
    seen.set(identity, key);
    const faultAs = (keyType: Type): ValueFault | undefined =>
      plan.serializer.values.dictionaryKey(keyType, name, plan.options);
    walk.reportValue(
      key,
      type.key,
      faultAs(type.key) && faultAs(type.key.kind === 'enum' ? plan.renamed(type.key) : type.key),
    );
    if (!overwritten.has(key)) walk.visit(key + 1, valuePlace);
    if (earlier !== undefined) reportDuplicate(walk, key, earlier, plan.serializer.objects.duplicateKey, false);
  }
}

/** An enum member is the same key by name and by number. */
function identityOf(type: Type, key: string): string {
  const member =
    type.kind === 'enum' ? enumMembersLike(type, key).find(({ name }) => equalsIgnoringCase(name, key)) : undefined;
  return member ? String(member.value) : key;
}

function readPairs(walk: Walk, array: JsonNode, place: Place, type: DictionaryType): void {
  const { tree, plan } = walk;
  const { model } = plan;
  const pairPlace = place.scope.enter(type).placeFor(model.instantiate(KEY_VALUE_PAIR, [type.key, type.value]));
  const seen = new Map<string, JsonNode>();
  for (const item of tree.elements(array)) {
    walk.visit(item, pairPlace);
    if (tree.kind(item) !== 'object' || pairPlace.type.kind !== 'class') continue;
    const owner = pairPlace.type;
    const members = [...owner.members.values()].filter((member) => tree.findKey(item, member.name) === NO_NODE);
    if (members.length > 0 && tree.isClosed(item))
      walk.report({ code: 'missing-member', tree, node: item, effect: 'throws', owner, members });
    const key = tree.findKey(item, 'Key');
    if (key === NO_NODE || tree.kind(key + 1) === 'object') continue;
    const [node, effect] = [key + 1, plan.serializer.objects.duplicateKey];
    const earlier = seen.get(tree.content(node));
    if (tree.kind(node) === 'null' && acceptsNull(type.key))
      walk.reportValue(node, type.key, { effect: 'throws', expected: 'a key other than null' });
    else if (earlier !== undefined)
      walk.report({ code: 'duplicate-member', tree, node, effect, earlier, winner: 'last' });
    if (tree.kind(node) !== 'null') seen.set(tree.content(node), node);
  }
}
