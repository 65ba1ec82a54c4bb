// Reads the members of an object whose class is settled.
import { NO_NODE, type JsonNode } from '../json/tree';
import { HINT_KEYS } from '../serializers';
import type { Effect } from '../serializers/values/valueReader';
import type { MemberTable } from './memberTable';
import { worse, type ChoiceProblem } from './problem';
import type { Choice } from './resolution';
import { shapeKeys } from './shapes';
import { findKey, type Walk } from './walk';

export function readMembers(walk: Walk, choice: Choice, table: MemberTable): void {
  const { tree, reader, resolution } = walk;
  const { node } = choice;
  const end = tree.after(node);
  const visit = table.beginVisit();
  let strangers: JsonNode[] | undefined;

  // Keys come first and values after, because an object of the same class further in reuses the table's marks.
  for (let key = node + 1; key < end; key = tree.after(key + 1)) {
    const slot = table.find(tree.content(key));
    if (!slot) {
      if (!walk.isConsumed(key) && tree.kind(key + 1) !== 'missing') (strangers ??= []).push(key);
      continue;
    }
    if (slot.setIn === visit) {
      const effect = reader.serializer.objects.duplicateMember;
      walk.report({ code: 'duplicate-member', tree, node: key, effect, earlier: slot.setBy, winner: 'last' });
    }
    slot.setIn = visit;
    slot.setBy = key;
    if (!walk.isConsumed(key)) walk.assign(key + 1, slot.place);
    if (slot.member.declaration.rejectsNull && tree.kind(key + 1) === 'null') {
      walk.reportValue(key + 1, slot.member.type, { effect: 'throws', expected: 'a value other than null' });
    }
  }
  if (strangers) reportStrangers(walk, choice, table, strangers);
  if (table.required.length > 0) checkRequired(walk, choice, table, visit);
  if (table.type.unseenMembers) choice.unchecked = table.type.unseenMembers.reason;

  const { enclosing } = walk;
  for (let key = node + 1; key < end; key = tree.after(key + 1)) {
    const place = resolution.placeAt(key + 1);
    walk.enclosing = choice;
    if (place) walk.visit(key + 1, place);
  }
  walk.enclosing = enclosing;
}

function checkRequired(walk: Walk, choice: Choice, table: MemberTable, visit: number): void {
  const members = table.required.filter((slot) => slot.setIn !== visit).map((slot) => slot.member);
  const { tree, node, problem } = choice;
  if (members.length === 0 || !walk.reader.serializer.objects.checksRequired || !tree.isClosed(node)) return;
  if (problem && problem.dropped.length > 0) problem.effect = 'throws';
  else walk.report({ code: 'missing-member', tree, node, effect: 'throws', owner: table.type, members });
}

/** Keys that the class does not have: one cause that explains them all is better than a diagnostic for each. */
function reportStrangers(walk: Walk, choice: Choice, table: MemberTable, strangers: readonly JsonNode[]): void {
  const { tree, reader } = walk;
  if (table.takesAnyMember) return;
  const effect: Effect = reader.options.unknownMembers === 'error' ? 'throws' : 'loses';
  const lost = strangers.filter((key) => !isReadElsewhere(walk, choice, table, key, effect));
  if (lost.length === 0) return;
  const cause = choice.problem ?? findCause(walk, choice, table, lost);
  const meant = cause?.code === 'missing-hint' && cause.mistakenKey === NO_NODE ? cause.fitting.at(0) : undefined;
  for (const key of lost) {
    const name = tree.content(key);
    const isExplained = cause && (meant?.kind !== 'class' || meant.findMember(name, reader.options.caseInsensitive));
    if (isExplained) {
      if (cause.code !== 'missing-hint' || key !== cause.mistakenKey) cause.dropped.push(key);
      cause.effect = worse(cause.effect, effect);
    } else {
      walk.report({ code: 'unknown-member', tree, node: key, effect, owner: table.type, ignored: table.type.ignoredMembers.get(name) });
    }
  }
}

/** Keys that are no member and yet no plain loss. */
function isReadElsewhere(walk: Walk, choice: Choice, table: MemberTable, key: JsonNode, effect: Effect): boolean {
  const { tree, reader } = walk;
  const name = tree.content(key);
  if (table.siblingKeys.has(name) || table.tagKeys.has(name) || (name === '$schema' && effect !== 'throws')) return true;
  // A converter chose the class, and the hint that the writer left in is of no further use.
  if (choice.by !== 'declared' && choice.by !== 'hint' && reader.hintKeys.includes(name)) return true;
  if (!reader.options.preserveReferences || (name !== '$id' && name !== '$ref')) return false;
  const isLoss = name === '$ref' || effect === 'throws';
  walk.report({ code: 'invalid-metadata', tree, node: key, effect: isLoss ? effect : 'harmless', reason: 'late' });
  return true;
}

function findCause(walk: Walk, choice: Choice, table: MemberTable, lost: readonly JsonNode[]): ChoiceProblem | undefined {
  const { tree, reader } = walk;
  const { evidence, node } = choice;
  if (choice.by === 'shape' || choice.by === 'fallback') return undefined;
  const place = evidence?.place ?? choice.place;
  const { by, keys: hintKeys } = place.selector;
  if (by === 'shape') return undefined;
  const keys = shapeKeys(tree, node, place, choice.steps.flatMap((step) => (step.tree === tree ? [step.key] : [])));
  const common = { tree, effect: 'loses', choice, place, dropped: [] as JsonNode[] } as const;
  const { subtypeShapes } = place;

  if (evidence) {
    const fitting = subtypeShapes.fitting(tree, keys, false).filter((type) => type !== table.type && !type.isOpen && !type.unseenMembers);
    if (fitting.length === 0 || !lost.every((key) => keys.includes(key))) return undefined;
    return (choice.problem = walk.report({ ...common, code: 'mismatched-hint', tree: evidence.tree, node: evidence.key + 1, fitting }));
  }
  const meantAsHint = [...hintKeys, ...(by === 'hint' ? HINT_KEYS : [])].map((name) => findKey(tree, node, name, true));
  const mistakenKey = meantAsHint.find((key) => lost.includes(key) && !hintKeys.includes(tree.content(key))) ?? NO_NODE;
  const explainable = keys.filter((key) => !lost.includes(key) || subtypeShapes.withMember(tree.content(key)).length > 0);
  const explainsLoss = explainable.some((key) => lost.includes(key));
  const fitting = explainsLoss ? subtypeShapes.fitting(tree, explainable, false).filter((type) => !type.isOpen && !type.unseenMembers) : [];
  if (fitting.length === 0 && (mistakenKey === NO_NODE || subtypeShapes.classes.length < 2)) return undefined;
  // A typo in a member's case is not a sign of another class.
  if (mistakenKey === NO_NODE && !reader.options.caseInsensitive && lost.every((key) => table.type.findMember(tree.content(key), true))) return undefined;
  return (choice.problem = walk.report({ ...common, code: 'missing-hint', node, fitting, mistakenKey }));
}
