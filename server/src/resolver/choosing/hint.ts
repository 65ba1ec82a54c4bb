// Chooses by the serializer's own type hint, wherever and however the serializer looks for it.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { isAbstract, type Type } from '../../model/types';
import type { OnFault } from '../../serializers/quirks';
import { INTEGER } from '../../serializers/values/numbers';
import type { Effect } from '../../serializers/values/valueRules';
import type { Place } from '../plan/place';
import type { BadMatch } from '../plan/tags';
import type { MisplacedHint } from '../problem';
import type { Choice } from '../choice';
import { saysAny, type Walk } from '../walk/walk';
import { followTag, goWithoutTag, matchAt, report } from './outcome';
import { chooseWithoutTag } from './shape';
import { passOverHint } from './unreadHint';

export function chooseByHint(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree, plan } = walk;
  const { quirks } = plan.serializer;
  const first = findHint(walk, choice.node, place);
  if (first === NO_NODE) return chooseWithoutTag(walk, choice, place);
  if (!place.readsTypeNames) return passOverHint(walk, choice, place, first);
  if (!place.readsHints) return ignoreHint(walk, choice, place, first);
  walk.consume(first);
  if (quirks.weighHint?.(tree, first + 1) === 'absent') return goWithoutTag(walk, choice, place);
  const reason = whyUnseen(walk, choice.node, first, place);
  if (reason) return missHint(walk, choice, place, first, reason);
  const key = settleRepeats(walk, choice.node, first, place);
  const type = followTag(walk, choice, place, tree, key, onFault);
  if (type?.kind === 'object') return goWithoutTag(walk, choice, place);
  // A forgiving serializer makes its instance on meeting the first member, so a bad hint by itself leaves null.
  const isAlone = tree.after(choice.node) === tree.after(first + 1);
  return choice.problem && isAlone && isForgiven(walk, key + 1) ? null : type;
}

/** For a place that is not a class's: whether the object has a hint that the serializer would act on. */
export function hasUsableHint(walk: Walk, object: JsonNode, place: Place): boolean {
  const key = visibleHint(walk, object, place);
  if (key === NO_NODE) return false;
  const { type } = place;
  const match = matchAt(place, walk.tree, key + 1);
  // A package's type may have a converter, so only a class of ours that is known to extend it is followed.
  if (type.kind === 'unchecked')
    return (
      type.cause === 'external' && match.kind === 'found' && walk.plan.model.isAssignable(match.type, type) === true
    );
  return (
    walk.plan.serializer.hint.isReadEverywhere === true || (match.kind === 'found' && match.type.kind === type.kind)
  );
}

export function visibleHint(walk: Walk, object: JsonNode, place: Place): JsonNode {
  const key = place.readsHints ? findHint(walk, object, place) : NO_NODE;
  return key === NO_NODE || whyUnseen(walk, object, key, place) ? NO_NODE : key;
}

function onFault({ tree, plan }: Walk, value: JsonNode, place: Place, { kind, type }: BadMatch): OnFault {
  const { hint, quirks } = plan.serializer;
  if (hint.knownTypes === 'own' && tree.kind(value) !== 'string' && !INTEGER.test(tree.source(value))) return 'fatal';
  const isRegistered = type && place.isRegistered(type);
  return (
    quirks.onBadHint?.({ tree, value, declared: place.type, named: type, flaw: kind, isRegistered }) ?? hint.unusable
  );
}

function findHint(walk: Walk, object: JsonNode, place: Place, from = object + 1): JsonNode {
  const { tree } = walk;
  const { keys } = place.selector;
  const { quirks } = walk.plan.serializer;
  for (let key = from, end = tree.after(object); key < end; key = tree.after(key + 1)) {
    const isHint = saysAny(tree, key, keys) || quirks.isHintKey?.(tree, key, keys[0], place.type);
    if (isHint && !typesSibling(place, tree, key)) return key;
  }
  return NO_NODE;
}

function typesSibling({ members }: Place, tree: JsonTree, key: JsonNode): boolean {
  return members !== undefined && members.siblingKeys.size > 0 && members.siblingKeys.has(tree.content(key));
}

function whyUnseen(walk: Walk, object: JsonNode, key: JsonNode, place: Place): MisplacedHint['reason'] | undefined {
  const { tree, plan } = walk;
  const facts = plan.serializer.hint;
  const hiding = plan.serializer.quirks.hidesKey?.(tree, key, place.type, walk.isLoaded);
  if (hiding === 'escaped-key') return hiding;
  if (plan.options.hintAnywhere) return undefined;
  for (let earlier = object + 1; earlier < key; earlier = tree.after(earlier + 1)) {
    // Metadata, and the tags of the levels above, have been consumed by now.
    const name = tree.content(earlier);
    const isMetadata = name === '$id' || place.selector.keys.includes(name);
    const mayLead = isMetadata ? facts.position === 'leading' : !plan.serializer.tags.rereads;
    if (!walk.isConsumed(earlier) || !mayLead) return 'late';
  }
  return hiding;
}

/** A forgiving serializer goes on to the next hint after a bad one, as long as it has built nothing. */
function isPassedOverHint(walk: Walk, value: JsonNode, place: Place): boolean {
  const match = matchAt(place, walk.tree, value);
  if (match.kind === 'found' || (match.kind === 'unknown' && match.hint.isFatal)) return false;
  return place.isConcreteClass && onFault(walk, value, place, match) === 'ignored' && isForgiven(walk, value);
}

/** Whether a bad hint is looked up, and then passed over. */
function isForgiven({ tree, plan: { serializer } }: Walk, value: JsonNode): boolean {
  return serializer.hint.unusable === 'ignored' && serializer.quirks.weighHint?.(tree, value) !== 'unread';
}

/** Returns the key that counts when the hint is given more than once. */
function settleRepeats(walk: Walk, object: JsonNode, first: JsonNode, place: Place): JsonNode {
  const { tree, plan } = walk;
  const facts = plan.serializer.hint;
  const repeated = walk.isLoaded ? 'last-wins' : facts.repeated;
  let winner = first;
  for (
    let key = findHint(walk, object, place, tree.after(first + 1));
    key !== NO_NODE;
    key = findHint(walk, object, place, tree.after(key + 1))
  ) {
    const isSeen = !whyUnseen(walk, object, key, place);
    const [earlier, later] = [winner, key].map((each) => matchAt(place, tree, each + 1));
    const isPassedOver = key === tree.after(winner + 1) && isPassedOverHint(walk, winner + 1, place);
    const wins = isPassedOver || (isSeen && repeated !== 'first-wins');
    const [kept, dropped] = wins ? [later.type, earlier.type] : [earlier.type, later.type];
    const agrees =
      tree.source(key + 1) === tree.source(winner + 1) || (kept && dropped && plan.model.isAssignable(kept, dropped));
    const isRefused =
      repeated === 'throws' ||
      (repeated === 'narrows' && wins && !agrees) ||
      (!wins && plan.refusesUnknownMembers(kept ?? place.type));
    walk.consume(key);
    walk.report({
      code: 'duplicate-member',
      tree,
      node: key,
      effect: isRefused ? 'throws' : agrees ? 'harmless' : 'loses',
      earlier: winner,
      winner: wins ? 'last' : 'first',
    });
    if (wins) winner = key;
    else if (!agrees) walk.explained = object;
  }
  return winner;
}

function missHint(
  walk: Walk,
  choice: Choice,
  place: Place,
  key: JsonNode,
  reason: MisplacedHint['reason'],
): Type | null {
  const { tree, plan } = walk;
  const { hint, objects } = plan.serializer;
  const named = matchAt(place, tree, key + 1).type;
  const left = place.existing?.kind === 'class' ? place.existing : place.type;
  const built = hint.late === 'throws' || isAbstract(left) ? null : left;
  const isRefused =
    hint.late === 'throws' ||
    (plan.refusesUnknownMembers(left) && left.kind === 'class' && (!left.isOpen || objects.strictRefusesExtras));
  const isPlainData = left.kind === 'object' && objects.untyped.effect === 'harmless' && !named;
  const isHarmless =
    isPlainData || (built !== null && named?.kind === 'class' && plan.model.isAssignable(built, named) === true);
  const effect: Effect = isRefused ? 'throws' : !built ? objects.abstract : isHarmless ? 'harmless' : 'loses';
  choice.evidence = { by: 'hint', tree, key, place, named, earlier: choice.evidence };
  report(walk, { code: 'misplaced-hint', tree, node: key, effect, choice, place, dropped: [], named, reason });
  return built;
}

/** The place's type is not polymorphic, so the hint is just a member. It matters when it was meant for a subtype. */
function ignoreHint(walk: Walk, choice: Choice, place: Place, key: JsonNode): Type | null {
  const { tree, plan } = walk;
  const { type } = place;
  if (type.kind !== 'class' || type.members.has(tree.content(key))) return goWithoutTag(walk, choice, place);
  const named = [type, ...type.ancestors]
    .map((base) => matchAt(place.inner(base), tree, key + 1).type)
    .find((each) => each !== undefined);
  const isRefused = plan.refusesUnknownMembers(type) || plan.options.preserveReferences;
  if (named === type && !isRefused) walk.consume(key);
  if (!named || named === type || !plan.model.isAssignable(named, type)) return goWithoutTag(walk, choice, place);
  walk.consume(key);
  choice.evidence = { by: 'hint', tree, key, place, named, earlier: choice.evidence };
  const effect = isRefused || isAbstract(type) ? 'throws' : 'loses';
  report(walk, { code: 'unregistered-type', tree, node: key + 1, effect, choice, place, dropped: [], named });
  return isAbstract(type) ? null : type;
}
