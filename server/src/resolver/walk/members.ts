// Reads the members of an object whose class is settled.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { detached } from '../../model/names';
import { softenInDoubtfulMembers } from './doubtfulMembers';
import { reportDuplicate } from './duplicates';
import type { MemberSlot, MemberTable } from '../plan/memberTable';
import type { Choice } from '../choice';
import { reportUnknownKeys } from './unknownKeys';
import { isReportedUnusable } from './unusable';
import { findKey, type Walk } from './walk';

export function readMembers(walk: Walk, choice: Choice, table: MemberTable): void {
  const { tree, resolution } = walk;
  const { node } = choice;
  const end = tree.after(node);
  const visit = table.beginVisit();
  const isStyleOpen = walk.isPresuming || walk.plan.doubtsNames;
  let requiredCount = 0;
  let previous: MemberSlot | undefined;
  let unknownKeys: JsonNode[] | undefined;
  let repeats: Map<JsonNode, JsonNode> | undefined;

  // Keys come first and values after, because an object of the same class further in reuses the table's marks.
  for (let key = node + 1; key < end; key = tree.after(key + 1)) {
    if (walk.isConsumed(key)) continue;
    const slot =
      slotAfter(table, previous, tree, key) ?? (isStyleOpen ? table.findInAnyStyle(tree.content(key)) : undefined);
    if (!slot) {
      if (tree.kind(key + 1) !== 'missing') (unknownKeys ??= []).push(key);
      continue;
    }
    previous = slot;
    if (slot.setIn === visit) {
      (repeats ??= new Map()).set(key, slot.setBy);
      if (walk.isLoaded) resolution.placeIds[slot.setBy + 1] = 0;
    }
    if (slot.isRequired && slot.setIn !== visit) requiredCount++;
    slot.setIn = visit;
    slot.setBy = key;
    if (slot.isParticular) assignParticular(walk, key, slot, table);
    else walk.assign(key + 1, slot.place);
  }
  if (unknownKeys) reportUnknownKeys(walk, choice, table, unknownKeys);
  if (table.hasRequired && (requiredCount < table.required.length || table.requiredUnread.length > 0))
    checkRequired(walk, choice, table, visit);
  if (table.unseenMembers) choice.unchecked = table.unseenMembers.reason;

  const first = resolution.problems.length;
  readValues(walk, choice, repeats);
  if (resolution.problems.length > first) softenInDoubtfulMembers(walk, choice, table, first);
}

function assignParticular(walk: Walk, key: JsonNode, { member, place }: MemberSlot, { type }: MemberTable): void {
  const { isGetOnly, rejectsNull, skipsNull, isFilled } = member.declaration;
  const value = key + 1;
  if (isGetOnly && place.type.kind !== 'unchecked' && !place.converter && isPassedOver(walk, value)) {
    const expected = `${place.type.kind === 'list' ? 'an array' : 'an object'} to fill ${member.name} with`;
    return walk.reportValue(value, member.type, { effect: 'loses', expected });
  }
  const { serializer, settings } = walk.plan;
  const isAppended =
    isFilled && serializer.objects.fillsExisting && walk.tree.kind(value) === 'array' && !place.converter;
  if (isAppended && place.type.kind === 'list' && settings?.holdsItems?.(type, member))
    walk.report({ code: 'appended-list', tree: walk.tree, node: key, effect: 'loses', owner: type, member });
  const isSkipped = skipsNull && place.code && walk.tree.kind(value) === 'null';
  walk.assign(value, isSkipped ? place.inner(walk.plan.model.object) : place);
  if (rejectsNull && walk.tree.kind(value) === 'null' && !walk.isOverwritten(key))
    walk.reportValue(value, member.type, { effect: 'throws', expected: 'a value other than null' });
}

/** Objects of one class mostly list their members in one order, and a right guess saves copying the key. */
function slotAfter(
  table: MemberTable,
  previous: MemberSlot | undefined,
  tree: JsonTree,
  key: JsonNode,
): MemberSlot | undefined {
  const guess = previous ? previous.next : table.first;
  if (guess && tree.says(key, guess.name)) return guess;
  if (table.usualUnknown !== undefined && tree.says(key, table.usualUnknown)) return undefined;
  const slot = table.find(tree.content(key));
  if (!slot) table.usualUnknown ??= detached(tree.content(key));
  else if (previous) previous.next = slot;
  else table.first = slot;
  return slot;
}

/** A serializer that fills what a member holds has nothing to do with a scalar, and cannot set it either. */
function isPassedOver({ tree, plan }: Walk, value: JsonNode): boolean {
  const kind = tree.kind(value);
  return (
    plan.serializer.objects.fillsExisting === true && (kind === 'string' || kind === 'number' || kind === 'boolean')
  );
}

/** `repeats` leads from each key that sets a member again to the one before it. */
function readValues(walk: Walk, choice: Choice, repeats: ReadonlyMap<JsonNode, JsonNode> | undefined): void {
  const { tree, resolution, enclosing, isGuarded, isAbandoned } = walk;
  const { objects } = walk.plan.serializer;
  walk.enclosing = choice;
  walk.isGuarded ||= objects.swallowsMemberErrors === true;
  for (let key = choice.node + 1, end = tree.after(choice.node); key < end; key = tree.after(key + 1)) {
    const place = resolution.placeAt(key + 1);
    const earlier = repeats?.get(key);
    walk.isAbandoned = isAbandoned;
    if (earlier === undefined) {
      if (place) walk.visit(key + 1, place);
      continue;
    }
    const existing = resolution.choiceAt(earlier + 1)?.type;
    if (place) walk.visit(key + 1, existing ? place.withExisting(existing) : place);
    reportDuplicate(
      walk,
      key,
      earlier,
      objects.duplicateMember,
      objects.fillsExisting === true && !walk.plan.options.replaceExisting && !walk.isLoaded,
    );
  }
  walk.enclosing = enclosing;
  walk.isGuarded = isGuarded;
  walk.isAbandoned = isAbandoned;
}

function checkRequired(walk: Walk, choice: Choice, table: MemberTable, visit: number): void {
  const { tree, node, problem } = choice;
  // A tag that is also a member has been read already, and so counts as given.
  const tags = tree
    .keys(node)
    .filter((key) => walk.isConsumed(key))
    .map((key) => walk.plan.findMember(table.type, tree.content(key)));
  const members = [
    ...table.required.filter((slot) => slot.setIn !== visit && !tags.includes(slot.member)).map((slot) => slot.member),
    ...table.requiredUnread.filter(
      ({ name }) => findKey(tree, node, name, walk.plan.options.caseInsensitive) === NO_NODE,
    ),
  ];
  if (members.length === 0 || !walk.plan.serializer.objects.checksRequired || !tree.isClosed(node)) return;
  if (isReportedUnusable(walk, table.type)) return;
  if (problem && problem.dropped.length > 0) problem.effect = 'throws';
  else walk.report({ code: 'missing-member', tree, node, effect: 'throws', owner: table.type, members });
}
