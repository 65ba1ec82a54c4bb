// Follows the rules of a place, level by level, to the type that is built.
import { NO_NODE } from '../../json/tree';
import type { ResolveBy } from '../../model/declaration';
import type { Type } from '../../model/types';
import type { Place } from '../plan/place';
import type { Choice } from '../choice';
import type { Walk } from '../walk/walk';
import { chooseByHint, visibleHint } from './hint';
import { chooseByShape } from './shape';
import { chooseByProperty, chooseBySibling, chooseByWrapper } from './tag';
import { RESOLVER_LIMITS } from '../limits';

/** Null: no type is built, or the chooser has read the value itself. */
type Chooser = (walk: Walk, choice: Choice, place: Place) => Type | null;

const CHOOSERS: Readonly<Record<ResolveBy, Chooser>> = {
  hint: chooseByHint,
  property: chooseByProperty,
  sibling: chooseBySibling,
  wrapper: chooseByWrapper,
  shape: chooseByShape,
};

/** Records the type on the choice, and returns the place to read the value in, if there is more to read. */
export function choose(walk: Walk, choice: Choice): Place | undefined {
  const { place } = choice;
  if (!isHintedPastConverter(walk, choice)) return followLevels(walk, choice, place);
  // Whatever the tags come to, even nothing, the serializer then obeys the hint.
  const { problems } = walk.resolution;
  const problemCount = problems.length;
  const tagged = followLevels(walk, choice, place);
  if (!tagged) {
    problems.length = problemCount;
    choice.problem = undefined;
  }
  choice.type = null;
  return followLevels(walk, choice, (tagged ?? place).byHint);
}

function isHintedPastConverter(walk: Walk, { place, node }: Choice): boolean {
  if (!place.isReread || walk.tree.kind(node) !== 'object') return false;
  // A program whose converter reads the hint's own key cannot have the serializer read it too.
  return !walk.plan.hintKeys.includes(place.selector.keys[0]) && visibleHint(walk, node, place.byHint) !== NO_NODE;
}

function followLevels(walk: Walk, choice: Choice, first: Place): Place | undefined {
  let place = first;
  for (let level = 0; level < RESOLVER_LIMITS.levels; level++) {
    if (place.isReread && walk.tree.kind(choice.node) === 'object') walk.load(choice.node);
    const picked = CHOOSERS[place.selector.by](walk, choice, place);
    if (picked === null) return undefined;
    const next = place.chosenAs(picked);
    if (place.existing && place.reusesExisting(picked)) {
      // A hint for one of its bases still decides which members are read.
      choice.type = place.existing;
      return next;
    }
    if (
      next === place ||
      next.type === first.type ||
      first !== choice.place ||
      !choosesAgain(walk, choice, place, next)
    ) {
      const isUnknown =
        next.type.kind === 'object' || (next.type.kind === 'unchecked' && next.type.cause !== 'external');
      choice.type = isUnknown ? null : picked.kind === 'alias' && next.type.kind !== 'class' ? picked : next.type;
      return next;
    }
    place = next;
  }
  choice.unchecked = 'its known types lead back to one another';
  return undefined;
}

function choosesAgain(walk: Walk, choice: Choice, previous: Place, next: Place): boolean {
  const { type } = next;
  const isByTag = previous.selector.by === 'hint' || previous.selector.by === 'property';
  if (isByTag && walk.tree.kind(choice.node) === 'object' && next.isPlainClass) return false;
  if (type.kind === 'union') return true;
  if (choice.problem?.code === 'ambiguous-shape' || (type.kind !== 'class' && type.kind !== 'object')) return false;
  if (next.converter) return false;
  const { by, keys, isInherited, isOwn } = next.selector;
  if (walk.tree.kind(choice.node) !== 'object') return by !== 'hint' && by !== 'property';
  const earlier = previous.selector;
  if (earlier.by === 'sibling') return by !== 'sibling' || keys[0] !== earlier.keys[0];
  if (previous.type.kind === 'union') return by !== 'shape' || !previous.shapes.classes.some((each) => each === type);
  if (type.declaration?.abstract) return true;
  if (earlier.by === 'shape') return !isInherited && by !== 'shape';
  if (isInherited || keys[0] === earlier.keys[0]) return false;
  return isOwn || type.declaration?.discriminator !== undefined;
}
