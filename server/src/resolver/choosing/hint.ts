// Chooses by the serializer's own type hint, wherever and however the serializer looks for it.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { isAbstract, type Type } from '../../model/types';
import { isInterface } from '../../serializers/hints/interfaces';
import { equalsIgnoringCase } from '../../serializers/values/enums';
import { isScalar } from '../../serializers/values/formats';
import { INTEGER } from '../../serializers/values/numbers';
import type { Effect } from '../../serializers/values/valueRules';
import type { Place } from '../plan/place';
import type { MisplacedHint } from '../problem';
import type { Choice } from '../choice';
import { saysAny, type Walk } from '../walk/walk';
import { followTag, goWithoutTag, matchAt, report, type OnFault } from './outcome';
import { chooseWithoutTag } from './shape';
import { passOverHint } from './unreadHint';

export function chooseByHint(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree, plan } = walk;
  const facts = plan.serializer.hint;
  const first = findHint(walk, choice.node, place);
  if (first === NO_NODE) return chooseWithoutTag(walk, choice, place);
  if (!place.readsTypeNames) return passOverHint(walk, choice, place, first);
  if (!place.readsHints) return ignoreHint(walk, choice, place, first);
  walk.consume(first);
  if (facts.nullIsAbsent && tree.kind(first + 1) === 'null') return goWithoutTag(walk, choice, place);
  const reason = whyUnseen(walk, choice.node, first, place);
  if (reason) return missHint(walk, choice, place, first, reason);
  const key = settleRepeats(walk, choice.node, first, place);
  const type = followTag(walk, choice, place, tree, key, onFault(walk, key + 1, place));
  if (type?.kind === 'object') return goWithoutTag(walk, choice, place);
  // The reader makes its instance on meeting the first member, so a bad hint by itself leaves null.
  if (choice.problem && facts.isPeekedAt && tree.after(choice.node) === tree.after(first + 1) && isTried(tree, key + 1))
    return null;
  return type;
}

/** For a place that is not a class's: whether the object has a hint that the reader would act on. */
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

function isConcrete({ type }: Place): boolean {
  return type.kind === 'class' && !isAbstract(type);
}

function onFault({ tree, plan }: Walk, value: JsonNode, place: Place): OnFault {
  const { unusable, isPeekedAt, knownTypes } = plan.serializer.hint;
  const kind = tree.kind(value);
  if (knownTypes === 'own' && kind !== 'string' && !INTEGER.test(tree.source(value))) return 'fatal';
  if (isPeekedAt && !isScalar(tree, value)) return 'fatal';
  if (!isPeekedAt || isConcrete(place)) return unusable;
  if (kind === 'null' || tree.content(value) === '') return 'fatal';
  const match = matchAt(place, tree, value);
  // An interface gets a stand-in class made for it, where an abstract class fails.
  if (match.type && (match.type.declaration?.isValueType || place.isRegistered(match.type) === false)) return unusable;
  if (match.kind === 'not-a-subtype') return 'throws';
  return match.kind === 'abstract' && !isInterface(match.type) ? 'throws' : unusable;
}

function findHint(walk: Walk, object: JsonNode, place: Place, from = object + 1): JsonNode {
  const { tree } = walk;
  const { keys } = place.selector;
  const ignoresCase = walk.plan.serializer.hint.isPeekedAt === true && isConcrete(place);
  for (let key = from, end = tree.after(object); key < end; key = tree.after(key + 1)) {
    const isHint = saysAny(tree, key, keys) || (ignoresCase && equalsIgnoringCase(tree.content(key), keys[0]));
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
  const isPeekedAt = facts.isPeekedAt && !isConcrete(place);
  if ((facts.needsPlainKey || isPeekedAt) && tree.hasEscapes(key)) return 'escaped-key';
  if (plan.options.hintAnywhere) return undefined;
  for (let earlier = object + 1; earlier < key; earlier = tree.after(earlier + 1)) {
    // Metadata, and the tags of the levels above, have been consumed by now.
    const name = tree.content(earlier);
    const isMetadata = name === '$id' || place.selector.keys.includes(name);
    const mayLead = isMetadata ? facts.position === 'leading' : !plan.serializer.tags.rereads;
    if (!walk.isConsumed(earlier) || !mayLead) return 'late';
  }
  if (isAfterComment(walk, object, key)) return 'after-comment';
  return isPeekedAt && tree.text[tree.end(key)] !== ':' ? 'space-before-colon' : undefined;
}

/** Whether a comment ends the run of metadata before this key. */
export function isAfterComment({ tree, plan, isLoaded }: Walk, object: JsonNode, key: JsonNode): boolean {
  if (tree.flaws.length === 0 || isLoaded || !plan.serializer.hint.isHiddenByComment) return false;
  for (
    let each = object + 1, from = tree.start(object) + 1;
    each <= key;
    from = tree.end(each + 1), each = tree.after(each + 1)
  ) {
    if (tree.text.slice(from, tree.start(each)).includes('/')) return true;
  }
  return false;
}

/** A forgiving reader goes on to the next hint after a bad one, as long as it has built nothing. */
function isPassedOverHint(walk: Walk, value: JsonNode, place: Place): boolean {
  const match = matchAt(place, walk.tree, value);
  const isBad = match.kind === 'unknown' ? !match.hint.isFatal : match.kind !== 'found';
  return isBad && isConcrete(place) && onFault(walk, value, place) === 'ignored' && isTried(walk.tree, value);
}

/** A value too short to be a name is not even looked up. */
function isTried(tree: JsonTree, value: JsonNode): boolean {
  return tree.kind(value) !== 'null' && tree.content(value).length > 1;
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
