// Reads `$id` and `$ref`, and checks the other `$` keys where the serializer is strict about them.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { isAbstract } from '../../model/types';
import { equalsIgnoringCase } from '../../serializers/values/enums';
import type { Place } from '../plan/place';
import type { InvalidMetadata, InvalidReference } from '../problem';
import type { Choice } from '../choice';
import { checkReservedKey } from './unusable';
import { saysAny, type Walk } from './walk';

const DOLLAR = 0x24;

/** True when the object is a reference, and so has nothing more to read. */
export function readMetadata(walk: Walk, object: JsonNode, place: Place): boolean {
  const { tree, plan } = walk;
  const { metadata } = plan.serializer;
  const { preserveReferences, hintAnywhere } = plan.options;
  const { type } = place;
  const holdsMetadata =
    type.kind === 'class' ||
    type.kind === 'list' ||
    type.kind === 'dictionary' ||
    type.kind === 'object' ||
    type.kind === 'union';
  if (!holdsMetadata || metadata === 'none') return false;
  const isStrict = metadata === 'strict';
  const isPolymorphic = isStrict && type.kind === 'class' && place.selector.by === 'hint' && place.readsHints;
  if (!preserveReferences && !isPolymorphic) return false;

  if (!hasOtherMetadata(walk, object, place)) return false;
  let isLeading = true;
  for (let key = object + 1, end = tree.after(object); key < end; key = tree.after(key + 1)) {
    if (!isStrict && saysAny(tree, key, plan.hintKeys)) {
      if (!place.readsTypeNames && !walk.isAfterComment(key)) skipHint(walk, key, place);
      continue;
    }
    if (place.selector.by === 'hint' && saysAny(tree, key, place.selector.keys)) continue;
    const name = mayStartWithDollar(tree, key) ? tree.content(key) : '';
    if (isStrict && name.startsWith('$') && checkReservedKey(walk, key, type)) {
      walk.consume(key);
    } else if (!name.startsWith('$') || (type.kind === 'class' && type.members.has(name))) {
      isLeading = hintAnywhere;
      if (!isLeading && !isStrict) break;
    } else if (name !== '$id' && name !== '$ref') {
      const isContent = name === '$values' && mayBeList(place);
      if (isStrict ? !isContent && type.kind !== 'object' : name === '$values' && !isContent && isLeading)
        reportMetadata(walk, key, 'stray');
      if (isPolymorphic && equalsIgnoringCase(name, place.selector.keys[0])) walk.explained = object;
      isLeading = hintAnywhere;
      if (!isLeading && !isStrict) break;
    } else if (!preserveReferences) {
      walk.consume(key);
      reportReference(walk, key, 'not-preserved', 'throws');
    } else if (!isLeading || walk.isAfterComment(key)) {
      // To a lenient serializer it is then a key like any other.
      if (!isStrict) break;
      if (type.kind !== 'object') reportMetadata(walk, key, 'late');
    } else if (name === '$id') {
      readId(walk, key);
    } else if (readReference(walk, object, key, place)) {
      return true;
    }
  }
  return false;
}

/** Most objects have no `$` key but their hint, and need no closer look. */
function hasOtherMetadata({ tree }: Walk, object: JsonNode, { readsTypeNames, selector }: Place): boolean {
  if (!readsTypeNames) return true;
  for (let key = object + 1, end = tree.after(object); key < end; key = tree.after(key + 1))
    if (mayStartWithDollar(tree, key) && !(selector.by === 'hint' && saysAny(tree, key, selector.keys))) return true;
  return false;
}

/** With type names off the hint is still metadata, so not even a member of its name gets the value. */
function skipHint(walk: Walk, key: JsonNode, { type, selector }: Place): void {
  const { tree } = walk;
  const name = tree.content(key);
  if (selector.by !== 'hint' && selector.keys.includes(name)) return;
  walk.consume(key);
  const member = type.kind === 'class' ? type.members.get(name) : undefined;
  if (member && member.declaration.constant !== tree.content(key + 1))
    walk.report({ code: 'invalid-metadata', tree, node: key, effect: 'loses', reason: 'hides-member' });
}

function mayBeList({ type, selector }: Place): boolean {
  return (
    ['list', 'object', 'union'].includes(type.kind) || selector.entries.all.some((entry) => entry.type.kind === 'list')
  );
}

function mayStartWithDollar(tree: JsonTree, key: JsonNode): boolean {
  return tree.text.charCodeAt(tree.start(key) + 1) === DOLLAR || !tree.isVerbatim(key);
}

function readId(walk: Walk, key: JsonNode): void {
  const { tree, ids } = walk;
  walk.consume(key);
  if (walk.plan.serializer.metadata === 'strict' && tree.kind(key + 1) !== 'string')
    return reportMetadata(walk, key, 'not-a-string');
  if (isInArgument(walk, key)) reportReference(walk, key, 'in-argument', 'throws');
  const earlier = ids.get(tree.content(key + 1));
  if (earlier === undefined) ids.set(tree.content(key + 1), key + 1);
  else if (tree.parent(earlier) !== tree.parent(key)) reportReference(walk, key + 1, 'repeated-id', 'throws', earlier);
}

function readReference(walk: Walk, object: JsonNode, key: JsonNode, place: Place): boolean {
  const { tree, plan } = walk;
  const isStrict = plan.serializer.metadata === 'strict';
  walk.consume(key);
  if (tree.kind(key + 1) === 'null' && !isStrict) return false;
  const choice = walk.beginChoice(object, place);
  choice.by = 'reference';
  choice.evidence = { by: 'reference', tree, key, place, named: undefined, earlier: undefined };
  const hasCompany = tree
    .keys(object)
    .some((each) => each > key || (each < key && (isStrict || !saysAny(tree, each, ['$id', ...plan.hintKeys]))));
  const target = walk.ids.get(tree.content(key + 1));
  if (tree.kind(key + 1) !== 'string') reportMetadata(walk, key, 'not-a-string');
  else if (hasCompany) reportReference(walk, key, 'not-alone', 'throws');
  else if (isInArgument(walk, key)) reportReference(walk, key, 'in-argument', 'throws');
  else if (target === undefined) walk.unresolved.push(choice);
  else follow(walk, choice, key, target);
  return true;
}

/** A strict serializer keeps one `$id` waiting until its object is built, and cannot take another meanwhile. */
function isInArgument(walk: Walk, key: JsonNode): boolean {
  const { tree, plan } = walk;
  if (plan.serializer.metadata !== 'strict' || !plan.contracts) return false;
  for (let outer = tree.parent(tree.parent(key)); outer !== NO_NODE; outer = tree.parent(outer)) {
    if (tree.kind(outer) === 'object' && isBuiltLast(walk, outer) && tree.findKey(outer, '$id') !== NO_NODE)
      return true;
  }
  return false;
}

/** Whether the serializer reads all of an object before it builds it. */
export function isBuiltLast({ resolution, plan: { contracts }, tree }: Walk, object: JsonNode): boolean {
  const choice = resolution.choiceAt(object);
  if (!choice?.type?.declaration?.contractFacts?.takesArguments || !contracts || !choice.place.isBuiltBySerializer)
    return false;
  return !contracts.isTakenOver(choice.type) && !resolution.memberAt(tree.keyOf(object))?.declaration.isFilled;
}

function follow(walk: Walk, choice: Choice, key: JsonNode, target: JsonNode): void {
  const { tree, resolution, plan } = walk;
  const object = tree.parent(target);
  const targetChoice = resolution.choiceAt(object);
  resolution.references.set(key + 1, target);
  const isPlainData = targetChoice?.place.type.kind === 'object' && targetChoice.by === 'declared';
  const isUnregistered = isPlainData && plan.serializer.metadata === 'lenient';
  if (isUnregistered) return reportReference(walk, key + 1, 'unknown', 'loses', target);
  if (plan.serializer.metadata === 'lenient' && key < tree.after(object) && isBuiltLast(walk, object))
    return reportReference(walk, key + 1, 'not-built-yet', 'loses', target);
  if (isPlainData && choice.place.type.kind !== 'object')
    return reportReference(walk, key + 1, 'wrong-type', 'throws', target);
  choice.type = targetChoice ? targetChoice.type : (resolution.placeAt(object)?.type ?? null);
  const { by } = choice.place.selector;
  const mustFit = (by === 'hint' || by === 'property' || choice.place.isReread) && choice.type?.kind !== 'unchecked';
  // For a collection interface the serializer has built some class of its own choosing.
  const isOpenEnded = choice.type !== null && isAbstract(choice.type) && choice.type.kind === choice.place.type.kind;
  if (mustFit && choice.type && !isOpenEnded && plan.model.isAssignable(choice.type, choice.place.type) === false) {
    reportReference(walk, key + 1, 'wrong-type', 'throws', target);
    choice.type = null;
  }
}

/** Tells a reference to nothing from one that comes too early, and from one into a part that was not checked. */
export function settleReferences(walk: Walk, root: JsonNode): void {
  const { tree, resolution } = walk;
  if (walk.unresolved.length === 0) return;
  const everyId = new Map<string, JsonNode>();
  for (let node = tree.after(root) - 1; node > root; node--) {
    if (tree.kind(node) === 'key' && tree.says(node, '$id')) everyId.set(tree.content(node + 1), node + 1);
  }
  const effect = walk.plan.serializer.metadata === 'strict' ? 'throws' : 'loses';
  for (const choice of walk.unresolved) {
    const value = (choice.evidence?.key ?? NO_NODE) + 1;
    const target = everyId.get(tree.content(value)) ?? NO_NODE;
    if (target !== NO_NODE) resolution.references.set(value, target);
    if (target !== NO_NODE && target < value && isInUnreadPart(walk, target))
      choice.unchecked = 'the object that it refers to is not checked';
    else reportReference(walk, value, target > value ? 'forward' : 'unknown', effect, target);
  }
}

/** Whether the program may well read a node that we did not. Plain data and dropped members it does not read either. */
function isInUnreadPart({ tree, resolution }: Walk, node: JsonNode): boolean {
  let holder = tree.parent(node);
  while (holder !== NO_NODE && !resolution.placeAt(holder)) holder = tree.parent(holder);
  const place = holder === NO_NODE ? undefined : resolution.placeAt(holder);
  const choice = resolution.choiceAt(holder);
  if (!place || place.type.kind === 'unchecked' || choice?.unchecked !== undefined) return true;
  return choice?.type === null
    ? choice.problem?.effect === 'throws'
    : choice?.type.kind === 'class' && choice.type.isOpen;
}

function reportMetadata(walk: Walk, key: JsonNode, reason: InvalidMetadata['reason']): void {
  walk.consume(key);
  walk.report({ code: 'invalid-metadata', tree: walk.tree, node: key, effect: 'throws', reason });
}

function reportReference(
  walk: Walk,
  node: JsonNode,
  reason: InvalidReference['reason'],
  effect: InvalidReference['effect'],
  target = NO_NODE,
): void {
  walk.report({ code: 'invalid-reference', tree: walk.tree, node, effect, reason, target });
}
