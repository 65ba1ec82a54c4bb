// Chooses by the serializer's own type hint, wherever and however the serializer looks for it.
import { NO_NODE, type JsonNode } from '../../json/tree';
import { isAbstract, type Type } from '../../model/types';
import type { Effect } from '../../serializers/values/valueReader';
import type { Place } from '../place';
import type { MisplacedHint } from '../problem';
import type { Choice } from '../resolution';
import type { Walk } from '../walk';
import { followTag, goWithoutTag, matchAt, report } from './outcome';
import { chooseWithoutTag } from './shape';

export function chooseByHint(walk: Walk, choice: Choice, place: Place): Type | null {
  const { tree, reader } = walk;
  const facts = reader.serializer.hint;
  const key = findHint(walk, choice.node, place);
  if (key === NO_NODE) return chooseWithoutTag(walk, choice, place);
  if (!place.readsHints) return ignoreHint(walk, choice, place, key);
  walk.consume(key);
  if (facts.nullIsAbsent && tree.kind(key + 1) === 'null') return goWithoutTag(walk, choice, place);
  const reason = whyUnseen(walk, choice.node, key, place);
  if (reason) return missHint(walk, choice, place, key, reason);
  return followTag(walk, choice, place, tree, settleRepeats(walk, choice.node, key, place), facts.unusable === 'ignored');
}

/** For a place that is not a class's: whether the object has a hint that the reader would act on. */
export function hasUsableHint(walk: Walk, object: JsonNode, place: Place): boolean {
  const key = place.readsHints ? findHint(walk, object, place) : NO_NODE;
  if (key === NO_NODE || whyUnseen(walk, object, key, place)) return false;
  const { type } = place;
  const match = matchAt(place, walk.tree, key + 1);
  // A package's type may have a converter, so only a class of ours that is known to extend it is followed.
  if (type.kind === 'unchecked') return type.cause === 'external' && match.kind === 'found' && walk.reader.model.isAssignable(match.type, type) === true;
  return walk.reader.serializer.metadata === 'lenient' || (match.kind === 'found' && match.type.kind === type.kind);
}

function findHint(walk: Walk, object: JsonNode, place: Place, from = object + 1): JsonNode {
  const { tree } = walk;
  const { keys } = place.selector;
  for (let key = from, end = tree.after(object); key < end; key = tree.after(key + 1)) {
    for (const name of keys) {
      if (tree.says(key, name) && !(place.type.kind === 'class' && place.scope.membersOf(place.type).siblingKeys.has(name))) return key;
    }
  }
  return NO_NODE;
}

function whyUnseen(walk: Walk, object: JsonNode, key: JsonNode, place: Place): MisplacedHint['reason'] | undefined {
  const { tree, reader } = walk;
  const facts = reader.serializer.hint;
  if (facts.needsPlainKey && tree.hasEscapes(key)) return 'escaped-key';
  if (reader.options.hintAnywhere) return undefined;
  for (let earlier = object + 1; earlier < key; earlier = tree.after(earlier + 1)) {
    // Metadata, and the tags of the levels above, have been consumed by now.
    if (!walk.isConsumed(earlier) || (facts.position === 'first' && tree.content(earlier).startsWith('$'))) return 'late';
  }
  const before = key === object + 1 ? tree.start(object) + 1 : tree.end(key - 1);
  if (reader.serializer.metadata === 'lenient' && tree.flaws.length > 0 && tree.text.slice(before, tree.start(key)).includes('/')) return 'after-comment';
  const isConcrete = place.type.kind === 'class' && !isAbstract(place.type);
  return facts.needsTightColon && !isConcrete && tree.text[tree.end(key)] !== ':' ? 'space-before-colon' : undefined;
}

/** Returns the key that counts when the hint is given more than once. */
function settleRepeats(walk: Walk, object: JsonNode, first: JsonNode, place: Place): JsonNode {
  const { tree } = walk;
  const { repeated } = walk.reader.serializer.hint;
  let winner = first;
  for (let key = findHint(walk, object, place, tree.after(first + 1)); key !== NO_NODE; key = findHint(walk, object, place, tree.after(key + 1))) {
    const wins = repeated === 'last-wins' && !whyUnseen(walk, object, key, place);
    const agrees = tree.content(key + 1) === tree.content(winner + 1);
    const effect = repeated === 'throws' ? 'throws' : agrees ? 'harmless' : 'loses';
    walk.consume(key);
    walk.report({ code: 'duplicate-member', tree, node: key, effect, earlier: winner, winner: wins ? 'last' : 'first' });
    if (wins) winner = key;
  }
  return winner;
}

function missHint(walk: Walk, choice: Choice, place: Place, key: JsonNode, reason: MisplacedHint['reason']): Type | null {
  const { tree, reader } = walk;
  const { hint, objects } = reader.serializer;
  const named = matchAt(place, tree, key + 1).type;
  const built = hint.late === 'throws' || isAbstract(place.type) ? null : place.type;
  const isRefused = hint.late === 'throws' || reader.options.unknownMembers === 'error';
  const effect: Effect = isRefused ? 'throws' : !built ? objects.abstract : named === built ? 'harmless' : 'loses';
  choice.evidence = { by: 'hint', tree, key, place, named, earlier: choice.evidence };
  report(walk, { code: 'misplaced-hint', tree, node: key, effect, choice, place, dropped: [], named, reason });
  return built;
}

/** The place's type is not polymorphic, so the hint is just a member. It matters when it was meant for a subtype. */
function ignoreHint(walk: Walk, choice: Choice, place: Place, key: JsonNode): Type | null {
  const { tree, reader } = walk;
  const { type } = place;
  if (type.kind !== 'class' || type.members.has(tree.content(key))) return goWithoutTag(walk, choice, place);
  const named = [type, ...type.ancestors].map((base) => matchAt(place.inner(base), tree, key + 1).type).find((each) => each !== undefined);
  const isRefused = reader.options.unknownMembers === 'error' || reader.options.preserveReferences;
  if (named === type && !isRefused) walk.consume(key);
  if (!named || named === type || !reader.model.isAssignable(named, type)) return goWithoutTag(walk, choice, place);
  walk.consume(key);
  choice.evidence = { by: 'hint', tree, key, place, named, earlier: choice.evidence };
  const effect = isRefused || isAbstract(type) ? 'throws' : 'loses';
  report(walk, { code: 'unregistered-type', tree, node: key + 1, effect, choice, place, dropped: [], named });
  return isAbstract(type) ? null : type;
}
