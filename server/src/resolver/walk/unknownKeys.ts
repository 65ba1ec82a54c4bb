// Reports the keys that a class does not have. One cause that explains them all is better than a diagnostic for each.
import { NO_NODE, type JsonNode } from '../../json/tree';
import { membersLike } from '../../model/memberIndex';
import type { ClassType, Member } from '../../model/types';
import { HINT_KEYS } from '../../serializers';
import { equalsIgnoringCase } from '../../serializers/values/enums';
import type { Effect } from '../../serializers/values/valueRules';
import { matchAt } from '../choosing/outcome';
import { reportRepeatedKeys } from './duplicates';
import { isBuiltLast } from './metadata';
import type { MemberTable } from '../plan/memberTable';
import { worse, type ChoiceProblem } from '../problem';
import type { Choice } from '../choice';
import { fittingClasses, shapeKeys } from '../choosing/fitting';
import { isReportedUnusable } from './unusable';
import { findKey, type Walk } from './walk';

export function reportUnknownKeys(
  walk: Walk,
  choice: Choice,
  table: MemberTable,
  unknownKeys: readonly JsonNode[],
): void {
  const { tree, plan } = walk;
  if (unknownKeys.length === 1 && isConvertersTag(walk, choice, table, unknownKeys[0])) return;
  if (table.type.ignoredMembers.size > 0) placeDroppedValues(walk, choice, table.type, unknownKeys);
  if (table.takesAnyMember) return reportExtras(walk, table.type, unknownKeys);
  if (walk.explained === choice.node || isReportedUnusable(walk, table.type)) return;
  const usual: Effect = plan.refusesUnknownMembers(table.type) ? 'throws' : 'loses';
  const lost = unknownKeys.filter((key) => !isReadElsewhere(walk, choice, table, key, usual));
  if (lost.length === 0) return;
  const cause = choice.problem ?? findCause(walk, choice, table, new Set(lost));
  const meant = cause?.code === 'missing-hint' && cause.mistakenKey === NO_NODE ? cause.fitting.at(0) : undefined;
  for (const key of lost) {
    const name = tree.content(key);
    const ignored = findIgnored(table.type, name, plan.options.caseInsensitive);
    // The serializer knows a member that it skips, so even a strict one lets it pass.
    const effect = isReserved(walk, name) ? 'throws' : ignored && !ignored.declaration.isUnseen ? 'loses' : usual;
    const isExplained = cause && (meant?.kind !== 'class' || plan.findMember(meant, name));
    if (isExplained) {
      if (cause.code !== 'missing-hint' || key !== cause.mistakenKey) cause.dropped.push(key);
      cause.effect = worse(cause.effect, effect);
    } else {
      walk.report({ code: 'unknown-member', tree, node: key, effect, owner: table.type, ignored });
    }
  }
}

/** The keys in the object's own tree that have been read as its hint or tags. */
export function tagKeysOf({ steps, tree }: Choice): JsonNode[] {
  return steps.flatMap((step) => (step.tree === tree ? [step.key] : []));
}

/** Nearly every object that a converter hands back has its tag left over, which is no loss and a sign of nothing. */
function isConvertersTag(walk: Walk, { place, problem, evidence }: Choice, table: MemberTable, key: JsonNode): boolean {
  const isUsed = walk.usedKeys.includes(key) && !walk.tree.content(key).startsWith('$');
  return isUsed && place.isExact && !problem && !evidence && table.dropsUnknownKeys;
}

/** Gives a place to each value that is built before it is dropped, so that it is read with the others. */
function placeDroppedValues(walk: Walk, choice: Choice, owner: ClassType, keys: readonly JsonNode[]): void {
  for (const key of keys) {
    const ignored = findIgnored(owner, walk.tree.content(key), walk.plan.options.caseInsensitive);
    if (!ignored?.declaration.isBuiltAnyway || !isBuiltLast(walk, choice.node)) continue;
    const { typeNames, itemTypeNames } = ignored.declaration;
    const place = choice.place.chosenAs(owner).itemPlace(ignored.type);
    walk.assign(key + 1, place.withTypeNames(typeNames ?? place.readsTypeNames, itemTypeNames));
  }
}

/** A strict serializer that preserves references takes no `$` key for a member. */
function isReserved({ plan }: Walk, name: string): boolean {
  return plan.readsReferences && plan.serializer.metadata === 'strict' && name.startsWith('$');
}

/** An open class keeps its extra keys, but for those of the members that it skips. */
function reportExtras(walk: Walk, owner: ClassType, keys: readonly JsonNode[]): void {
  const { tree, plan } = walk;
  reportRepeatedKeys(walk, keys);
  const unknown = owner.unseenMembers?.reason ?? `${owner.shortName} keeps keys that it has no member for`;
  for (const node of keys) {
    const ignored = findIgnored(owner, tree.content(node), plan.options.caseInsensitive);
    if (owner.isOpen && ignored?.declaration.keepsKeyFrom?.includes('extension-data') && !isMeantToStay(ignored))
      walk.report({ code: 'unknown-member', tree, node, effect: 'loses', owner, ignored });
    else if (!ignored && walk.isSlip(owner, node))
      walk.report({ code: 'unknown-member', tree, node, effect: 'loses', owner, ignored, unknown });
  }
}

/** Keys that are no member and yet no plain loss. */
function isReadElsewhere(walk: Walk, choice: Choice, table: MemberTable, key: JsonNode, effect: Effect): boolean {
  const { tree, plan } = walk;
  const name = tree.content(key);
  if (table.siblingKeys.has(name) || (name === '$schema' && effect !== 'throws')) return true;
  if (isMeantToStay(findIgnored(table.type, name, plan.options.caseInsensitive))) return true;
  const isTag = table.tagKeys.has(name) || tagKeysOf(choice).includes(key);
  if (isTag && effect !== 'throws') return true;
  if (isTag || restatesType(walk, choice, key)) {
    walk.report({
      code: 'unknown-member',
      tree,
      node: key,
      effect: effect === 'throws' ? effect : 'harmless',
      owner: table.type,
      ignored: undefined,
    });
    return true;
  }
  // A converter chose the class, and the hint that the writer left in is of no further use.
  if (choice.by !== 'declared' && choice.by !== 'hint' && plan.hintKeys.includes(name) && !plan.serializer.tags.rereads)
    return true;
  if (!plan.readsReferences || (name !== '$id' && name !== '$ref')) return false;
  const isLoss = name === '$ref' || effect === 'throws';
  walk.report({ code: 'invalid-metadata', tree, node: key, effect: isLoss ? effect : 'harmless', reason: 'late' });
  return true;
}

/** The serializer demands the key, or the program writes it. A constant may differ from the file's, and is weighed later. */
function isMeantToStay(ignored: Member | undefined): boolean {
  return Boolean(ignored?.required || (ignored?.declaration.isDerived && ignored.declaration.constant === undefined));
}

function findIgnored(type: ClassType, name: string, ignoreCase: boolean): Member | undefined {
  const exact = type.ignoredMembers.get(name);
  if (!ignoreCase || (exact && !exact.declaration.isUnseen)) return exact;
  const alike = membersLike(type.ignoredMembers, name).filter((member) => equalsIgnoringCase(member.name, name));
  return alike.find((member) => !member.declaration.isUnseen) ?? exact ?? alike.at(0);
}

/** A hint under a key that the serializer does not know costs nothing when it names what is built anyway. */
function restatesType(walk: Walk, { type, place }: Choice, key: JsonNode): boolean {
  const name = walk.tree.content(key);
  const looksLikeHint = [...HINT_KEYS, ...place.selector.keys].some((each) => equalsIgnoringCase(each, name));
  const named = looksLikeHint ? matchAt(place, walk.tree, key + 1).type : undefined;
  return (
    named !== undefined && type !== null && named.kind === 'class' && walk.plan.model.isAssignable(type, named) === true
  );
}

function findCause(
  walk: Walk,
  choice: Choice,
  table: MemberTable,
  lost: ReadonlySet<JsonNode>,
): ChoiceProblem | undefined {
  const { tree, plan } = walk;
  const { evidence, node } = choice;
  if (choice.by === 'shape' || choice.by === 'fallback') return undefined;
  const place = evidence?.place ?? choice.place;
  const { by, keys: hintKeys } = place.selector;
  if (by === 'shape') return undefined;
  const keys = shapeKeys(tree, node, place, tagKeysOf(choice));
  const common = { tree, effect: 'loses', choice, place, dropped: [] as JsonNode[] } as const;
  const { subtypeShapes } = place;

  if (evidence) {
    const fitting = fittingClasses(subtypeShapes, tree, keys, false).filter(
      (type) => type !== table.type && !type.isOpen && !type.unseenMembers,
    );
    if (fitting.length === 0 || keys.filter((key) => lost.has(key)).length < lost.size) return undefined;
    return (choice.problem = walk.report({
      ...common,
      code: 'mismatched-hint',
      tree: evidence.tree,
      node: evidence.key + 1,
      fitting,
    }));
  }
  const meantAsHint = [...hintKeys, ...(by === 'hint' ? HINT_KEYS : [])].map((name) => findKey(tree, node, name, true));
  const mistakenKey = meantAsHint.find((key) => lost.has(key) && !hintKeys.includes(tree.content(key))) ?? NO_NODE;
  const explainable = keys.filter((key) => !lost.has(key) || subtypeShapes.withMember(tree.content(key)).length > 0);
  const explainsLoss = explainable.some((key) => lost.has(key));
  const fitting = explainsLoss
    ? fittingClasses(subtypeShapes, tree, explainable, false).filter((type) => !type.isOpen && !type.unseenMembers)
    : [];
  if (fitting.length === 0 && (mistakenKey === NO_NODE || subtypeShapes.classes.length < 2)) return undefined;
  // A typo in a member's case is not a sign of another class.
  if (
    mistakenKey === NO_NODE &&
    !plan.options.caseInsensitive &&
    [...lost].every((key) => table.type.findMember(tree.content(key), true))
  )
    return undefined;
  return (choice.problem = walk.report({ ...common, code: 'missing-hint', node, fitting, mistakenKey }));
}
