// Which types may stand in a place, and the hint or tag that asks for each.
import type { Tag } from '../../model/declaration';
import { reachable } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import { isAbstract, type KnownType, type Type } from '../../model/types';
import { RESOLVER_LIMITS } from '../limits';
import type { Place } from './place';
import { choosesForItself } from './selector';
import { ShapeIndex } from './shapeIndex';

export interface Candidate {
  readonly type: Type;
  /** The hint, tag or wrapper key that picks it. Absent under `shape`. */
  readonly tag?: Tag;
  readonly when?: string;
}

/** The candidates, for choosing by members. */
export function indexShapes(place: Place): ShapeIndex {
  const types = place.candidates.flatMap(({ type, when }) => (when === undefined ? [type] : []));
  return new ShapeIndex(
    types.flatMap((type) => leavesOf(type, place)),
    place,
  );
}

/** The candidates and then the subtypes that are not registered, for telling what an object was meant to be. */
export function indexSubtypeShapes(place: Place): ShapeIndex {
  const types = [
    ...place.candidates.map(({ type }) => type),
    ...(place.type.kind === 'class' ? place.plan.model.subtypesOf(place.type) : []),
  ];
  const isTooCostly =
    types.filter((type) => type.declaration?.origins[0]?.source === 'code').length > RESOLVER_LIMITS.classesRead;
  const concrete = isTooCostly ? [] : types.filter((type) => !isAbstract(type));
  return new ShapeIndex(
    concrete.flatMap((type) => leavesOf(type, place)),
    place,
  );
}

/** The value that asks for this type in a place, or would once the type were registered. */
export function tagFor(place: Place, type: Type): Tag | undefined {
  const stated = place.selector.entries.of(type).find((entry) => entry.tag !== undefined);
  return stated ? stated.tag : untaggedName(place, type);
}

function untaggedName({ selector, plan }: Place, type: Type): string | undefined {
  if (selector.by === 'shape') return undefined;
  if (selector.by === 'hint') return plan.spelling.spell(type);
  return type.declaration && type.args.length === 0 && type.kind !== 'primitive'
    ? simpleNameOf(type.declaration.name)
    : type.shortName;
}

/** What loads in a place without complaint, in the order of declaration. */
export function listCandidates(place: Place): readonly Candidate[] {
  const { by, entries, isInherited } = place.selector;
  const { model } = place.plan;
  const canBeBuilt = (type: Type): boolean =>
    !isAbstract(type) || type.kind !== 'class' || (type !== place.type && choosesForItself(type));
  const mustExtend = by === 'hint' || isInherited;
  const listed = entries.all.filter(
    (entry) => isReadable(place, entry) && (!mustExtend || model.isAssignable(entry.type, place.type) !== false),
  );
  const unlisted =
    by === 'hint' ? typesByName(place) : entries.isEmpty ? [place.type, ...model.subtypesOf(place.type)] : [];
  const isLastResort = by === 'shape' && place.type.kind === 'class' && !entries.hasWhen;
  const taken = new Set(listed.map((entry) => entry.type));
  const others = [...new Set([...unlisted, ...(isLastResort ? [place.type] : [])])].filter((type) => !taken.has(type));
  const seen = new Set<string>();
  return [...listed, ...others.map((type): Candidate => ({ type }))]
    .filter(({ type }) => canBeBuilt(type))
    .map(({ type, tag, when }) => ({
      type,
      when,
      tag: tag ?? (when === undefined ? untaggedName(place, type) : undefined),
    }))
    .filter(({ type, tag, when }) => {
      const key = JSON.stringify([type.name, tag, when]);
      return !seen.has(key) && seen.add(key);
    });
}

function typesByName(place: Place): Type[] {
  const { model, serializer } = place.plan;
  if (serializer.hint.knownTypes === 'own') return [];
  const own = place.type.kind === 'class' ? [place.type] : [];
  if (!place.readsTypeNames) return own.filter((type) => !isAbstract(type));
  const others =
    serializer.hint.knownTypes === 'scoped' ? [...place.scope.enter(place.type).types] : model.subtypesOf(place.type);
  const throughGenerics = reachable(own, (type) =>
    type.knownTypes.map((known) => known.type).filter((each) => each.kind === 'class'),
  );
  return [...throughGenerics, ...others].filter(
    (type) =>
      type.kind === 'class' && model.isAssignable(type, place.type) === true && isRegistered(place, type) !== false,
  );
}

/** The type itself, or what the unions and shapes nested in it stand for. */
function leavesOf(start: Type, place: Place): Type[] {
  const isGroup = (type: Type): boolean => {
    const { selector, type: inner } = place.inner(type);
    return (
      inner !== place.type &&
      choosesForItself(inner) &&
      selector.by === 'shape' &&
      !selector.fallback &&
      !selector.entries.hasWhen
    );
  };
  const partsOf = (type: Type): Type[] => (isGroup(type) ? place.inner(type).candidates.map((each) => each.type) : []);
  return [...reachable([start], partsOf)].filter(
    (type) => !isGroup(type) || (type.kind === 'class' && !isAbstract(type)),
  );
}

/** Whether the serializer may be asked for this type in a place. Undefined when code that we cannot see decides. */
export function isRegistered(place: Place, type: Type): boolean | undefined {
  const { by, entries, moreKnownTypes } = place.selector;
  const { serializer, options } = place.plan;
  const isListed = entries.of(type).some((entry) => isReadable(place, entry));
  const isComplete = moreKnownTypes === undefined;
  if (by !== 'hint') return isListed || entries.isEmpty || type === place.type || (isComplete ? false : undefined);
  if (serializer.hint.knownTypes === 'own') return isListed || (isComplete ? false : undefined);
  if (type === place.type || type.kind === 'primitive') return true;
  if (serializer.hint.knownTypes === 'scoped') {
    const scope = place.scope.enter(place.type);
    return scope.knows(type) || (scope.isComplete ? false : undefined);
  }
  return !options.knownTypesOnly || type.kind !== 'class' || place.plan.isAllowListed(type);
}

/** An attribute without a discriminator lets a type be written but never read. */
export function isReadable({ selector, plan }: Place, entry: KnownType): boolean {
  const needsTag = selector.by === 'hint' && plan.serializer.hint.knownTypes === 'own';
  return !needsTag || entry.tag !== undefined || entry.declaration.origin?.source !== 'code';
}
