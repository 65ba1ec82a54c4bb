// What follows once a hint or tag has been read, or found missing.
import { withoutStyle } from '../../model/names';
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { isAbstract, type Type } from '../../model/types';
import { HINT_KEYS } from '../../serializers';
import { wholeOf } from '../../serializers/hints/hintSpelling';
import type { OnFault } from '../../serializers/quirks';
import type { Effect } from '../../serializers/values/valueRules';
import type { Place } from '../plan/place';
import type { ChoiceProblem } from '../problem';
import type { Choice } from '../choice';
import { fittingClasses, shapeKeys } from './fitting';
import type { BadMatch, TagMatch } from '../plan/tags';
import { tagAt } from './tagAt';
import { findKey, type Walk } from '../walk/walk';

/** Several payloads can share one sibling, whose fault is reported once. */
const reportedSiblings = new WeakMap<JsonTree, { problems: unknown; nodes: Set<JsonNode> }>();

export function matchAt(place: Place, tree: JsonTree, node: JsonNode): TagMatch {
  const tag = tagAt(tree, node);
  if (tag !== undefined) return place.match(tag);
  return {
    kind: 'unknown',
    hint: {
      cause: 'malformed',
      part: wholeOf(tree.source(node)),
      detail: `it is ${tree.kind(node) === 'null' ? 'null' : 'not a name'}`,
    },
  };
}

/** It is asked only when the tag turns out to be bad. */
type FaultRule = (walk: Walk, value: JsonNode, place: Place, match: BadMatch) => OnFault;

/** Acts on the tag that belongs to `key`. */
export function followTag(
  walk: Walk,
  choice: Choice,
  place: Place,
  tree: JsonTree,
  key: JsonNode,
  rule: OnFault | FaultRule,
): Type | null {
  const { by, fallback } = place.selector;
  const node = by === 'wrapper' ? key : key + 1;
  const isHalfTyped = tree.kind(node) === 'missing' || tree.kind(node) === 'word' || !tree.isClosed(node);
  const match = isHalfTyped ? undefined : matchAt(place, tree, node);
  choice.evidence = { by, tree, key, place, named: match?.type, earlier: choice.evidence };
  if (!match) return null;
  if (match.kind === 'found') {
    choice.by = by;
    return match.type;
  }
  if (match.kind === 'unknown' && match.hint.cause === 'too-deep') {
    walk.report({ code: 'limit-exceeded', tree, node, effect: 'unsure', limit: 'genericDepth' });
    return null;
  }
  if (match.kind === 'unknown' && isBeyondSight(place, match)) {
    choice.by = by;
    choice.unchecked =
      match.hint.detail ?? place.selector.moreKnownTypes?.reason ?? 'the source of the type is not here';
    report(walk, problemFor(match, { tree, node, effect: 'unsure', choice, place, dropped: [] }));
    return null;
  }
  const onFault = typeof rule === 'string' ? rule : rule(walk, node, place, match);
  const isFatal = onFault === 'fatal' || (match.kind === 'unknown' && match.hint.isFatal === true);
  const takesFallback = !isFatal && fallback !== undefined && (match.kind !== 'not-a-subtype' || by !== 'hint');
  const isIgnored = !isFatal && onFault === 'ignored';
  const declared = lastResort(walk, choice, place);
  const instead = takesFallback
    ? fallback
    : isIgnored && !isAbstract(declared) && declared.kind !== 'object'
      ? declared
      : null;
  let effect: Effect = isIgnored ? walk.plan.serializer.objects.abstract : 'throws';
  if (instead) effect = takesFallback && match.kind === 'unknown' ? 'harmless' : 'loses';
  if (instead && match.kind === 'not-a-subtype' && by === 'property' && keepsTag(instead, place, tree, key))
    effect = 'harmless';
  choice.by = takesFallback ? 'fallback' : instead ? choice.by : by;
  const problem = problemFor(match, { tree, node, effect, choice, place, dropped: [] });
  const isReached = !walk.isAbandoned;
  report(walk, problem);
  if (isFatal && isReached) problem.effect = 'throws';
  return instead;
}

/**
 * A small class can stand for a fuller one with the same tag, which it has as a member of its own. Where that member's
 * value is unknown, the tag is a mistake only if another would do.
 */
function keepsTag(type: Type, place: Place, tree: JsonTree, key: JsonNode): boolean {
  if (type.kind !== 'class') return false;
  const name = tree.content(key).toLowerCase();
  const member =
    type.findMember(name, true) ?? [...type.ignoredMembers.values()].find((each) => each.name.toLowerCase() === name);
  const constant = member?.declaration.constant;
  if (constant === undefined) return member !== undefined && place.candidates.every(({ tag }) => tag === undefined);
  // An enum member's name may be spelt otherwise on the wire.
  return withoutStyle(String(constant)) === withoutStyle(String(tagAt(tree, key + 1)));
}

/** The type that is left when a place's tag chooses nothing. A forgiving converter then forgets the levels above. */
function lastResort(walk: Walk, choice: Choice, place: Place): Type {
  let first = place;
  if (place.selector.by === 'property' && walk.plan.serializer.tags.unusable === 'ignored') {
    for (let step = choice.evidence; step?.by === 'property'; step = step.earlier) first = step.place;
  }
  return first.type;
}

/** There is no hint or tag to read. */
export function goWithoutTag(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree, plan } = walk;
  const { node } = choice;
  const { by, fallback, keys: hintKeys } = place.selector;
  const { objects } = plan.serializer;
  if (fallback && (by !== 'hint' || isAbstract(place.type))) {
    choice.by = 'fallback';
    return fallback;
  }
  if (place.existing?.kind === 'unchecked')
    choice.unchecked = 'it is read into an existing object, whose class is unknown';
  if (place.existing) return place.existing.kind === 'class' ? place.existing : null;
  const declared = lastResort(walk, choice, place);
  const isObject = tree.kind(node) === 'object';
  const isUntyped = place.type.kind === 'object';
  const isHarmless = isUntyped
    ? objects.untyped.effect === 'harmless' || isBlankObject(walk, node)
    : !isAbstract(declared) && by !== 'wrapper' && !place.selector.requiresTag;
  if (isHarmless) return declared;
  if (!tree.isClosed(node) || walk.explained === node) return null;
  const meantAsHint = isObject && by !== 'sibling' ? [...hintKeys, ...(by === 'hint' ? HINT_KEYS : [])] : [];
  const mistakenKey =
    meantAsHint
      .map((name) => findKey(tree, node, name, true))
      .find((key) => key !== NO_NODE && !hintKeys.includes(tree.content(key))) ?? NO_NODE;
  const keys = isObject ? shapeKeys(tree, node, place, [mistakenKey, ...choice.steps.map((step) => step.key)]) : [];
  const fitting = isObject ? fittingClasses(place.subtypeShapes, tree, keys, false) : [];
  const effect = isUntyped ? objects.untyped.effect : by === 'hint' ? objects.abstract : 'throws';
  report(walk, {
    code: 'missing-hint',
    tree,
    node,
    effect,
    choice,
    place,
    dropped: isUntyped ? keys : [],
    fitting,
    mistakenKey,
  });
  return null;
}

/** `{}` is what a serializer that builds an empty object makes of it anyway. */
function isBlankObject({ tree, plan }: Walk, node: JsonNode): boolean {
  return tree.after(node) === node + 1 && plan.serializer.objects.readsHintsInUntypedArray;
}

export function report(walk: Walk, problem: ChoiceProblem): void {
  problem.choice.problem = problem;
  if (problem.place.selector.by === 'sibling' && problem.code !== 'missing-hint') {
    const { problems } = walk.resolution;
    let reported = reportedSiblings.get(problem.tree);
    if (reported?.problems !== problems)
      reportedSiblings.set(problem.tree, (reported = { problems, nodes: new Set() }));
    if (reported.nodes.has(problem.node)) return;
    reported.nodes.add(problem.node);
  }
  walk.report(problem);
}

/** Whether a name that we do not know could still be a type that the program has. */
function isBeyondSight(place: Place, match: TagMatch & { kind: 'unknown' }): boolean {
  const { cause } = match.hint;
  const { by, moreKnownTypes } = place.selector;
  if (cause === 'unread-assembly') return true;
  if (cause !== 'no-such-type') return false;
  const isScoped = by === 'hint' && place.plan.serializer.hint.knownTypes === 'scoped';
  return isScoped ? !place.scope.enter(place.type).isComplete : moreKnownTypes !== undefined;
}

type Common = Pick<ChoiceProblem, 'tree' | 'node' | 'effect' | 'choice' | 'place' | 'dropped'>;

function problemFor(match: TagMatch, common: Common): ChoiceProblem {
  switch (match.kind) {
    case 'unknown':
      return Object.assign(common, { code: 'unknown-type' as const, hint: match.hint });
    case 'renamed':
      return { ...common, code: 'renamed-type', named: match.type };
    case 'abstract':
    case 'not-a-subtype':
      return { ...common, code: 'incompatible-type', named: match.type, reason: match.kind };
    default:
      return { ...common, code: 'unregistered-type', named: match.type };
  }
}
