// Chooses by the members alone, or by the JSON kind of the value.
import { NO_NODE, type JsonNode } from '../../json/tree';
import { isAbstract, underlying, type ClassType, type Type } from '../../model/types';
import type { Effect } from '../../serializers/values/valueRules';
import type { Place } from '../plan/place';
import type { Choice } from '../choice';
import { fittingClasses, isExactFit, shapeKeys, suitsKind } from './fitting';
import { findKey, type Walk } from '../walk/walk';
import { goWithoutTag, matchAt, report } from './outcome';

export function chooseByShape(walk: Walk, choice: Choice, place: Place): Type | null {
  const isObject = walk.tree.kind(choice.node) === 'object';
  const byPresence = isObject ? chooseByPresence(walk, choice, place) : undefined;
  if (byPresence !== undefined) return byPresence;
  const picked = isObject ? pickForObject(walk, choice, place) : pickByKind(walk, choice.node, place);
  if (picked !== undefined) {
    choice.by = 'shape';
    return picked;
  }
  const { fallback, entries } = place.selector;
  if (fallback) {
    choice.by = 'fallback';
    return fallback;
  }
  if (isObject && place.type.kind === 'class' && !isAbstract(place.type) && entries.hasWhen) return place.type;
  choice.by = 'shape';
  const { tree, node } = choice;
  if (tree.isClosed(node))
    report(walk, { code: 'unmatched-shape', tree, node, effect: 'throws', choice, place, dropped: [] });
  return null;
}

/** For a place that reads tags, when the object has none: a `when` member may still decide. */
export function chooseWithoutTag(walk: Walk, choice: Choice, place: Place): Type | null {
  const byPresence = place.hasWhenMembers ? chooseByPresence(walk, choice, place) : undefined;
  return byPresence === undefined ? goWithoutTag(walk, choice, place) : byPresence;
}

/** Undefined when no `when` member is present. */
function chooseByPresence(walk: Walk, choice: Choice, place: Place): Type | null | undefined {
  if (!place.hasWhenMembers) return undefined;
  const { tree, plan } = walk;
  const names = tree.keys(choice.node).map((key) => tree.content(key));
  const present = place.selector.entries.present(names).flatMap(({ type, when }) => {
    const key = when === undefined ? NO_NODE : findKey(tree, choice.node, when, plan.options.caseInsensitive);
    return key === NO_NODE ? [] : [{ type, key }];
  });
  if (present.length === 0) return undefined;
  choice.by = 'shape';
  const fitting = [...new Set(present.map(({ type }) => type))];
  if (fitting.length > 1 && place.selector.owner?.declaration.tieBreak !== 'first') {
    reportAmbiguity(
      walk,
      choice,
      place,
      fitting,
      plan.serializer.tags.ambiguousMembers,
      present.map(({ key }) => key),
    );
    return null;
  }
  const [{ type, key }] = present;
  choice.evidence = { by: 'shape', tree, key, place, named: type, earlier: choice.evidence };
  if (type.kind !== 'class' || !type.findMember(tree.content(key), plan.options.caseInsensitive)) walk.consume(key);
  return type;
}

/** Undefined when nothing fits; null when several do. */
function pickForObject(walk: Walk, choice: Choice, place: Place): Type | null | undefined {
  const { tree, plan } = walk;
  const { node } = choice;
  const { shapes } = place;
  const isUnion = place.type.kind === 'union';
  const others = shapes.others.filter(
    (type) => suitsKind(type, tree, node, plan) && underlying(type).kind !== 'primitive',
  );
  // With one option for objects, its own checks say more than "nothing fits".
  if (isUnion && shapes.classes.length + others.length === 1) return shapes.classes[0] ?? others[0];
  const tagged = (isUnion ? shapes.types : others).find((type) => isNamedByTag(walk, node, place.inner(type)));
  if (tagged) return tagged;

  const keys = shapeKeys(
    tree,
    node,
    place,
    choice.steps.flatMap((step) => (step.tree === tree && step.by !== 'shape' ? [step.key] : [])),
  );
  const fitting = fittingClasses(shapes, tree, keys, true);
  if (fitting.length === 0)
    return (
      others.find((type) => underlying(type).kind !== 'class' || place.inner(type).selector.fallback) ??
      others.find((type) => underlying(type).kind === 'class')
    );
  if (fitting.length === 1) return fitting[0];
  const exact = fitting.filter((type) => isExactFit(shapes, type, tree, keys));
  return place.selector.owner?.declaration.tieBreak === 'first'
    ? takeFirst(walk, choice, place, fitting[0], exact)
    : takeExact(walk, choice, place, fitting, exact);
}

function takeFirst(walk: Walk, choice: Choice, place: Place, first: ClassType, exact: readonly ClassType[]): Type {
  const later = exact.filter((type) => type !== first);
  if (later.length > 0) reportAmbiguity(walk, choice, place, [first, ...later], 'loses');
  return first;
}

function takeExact(
  walk: Walk,
  choice: Choice,
  place: Place,
  fitting: readonly ClassType[],
  exact: readonly ClassType[],
): Type | null {
  if (exact.length === 1) return exact[0];
  if (walk.tree.isClosed(choice.node))
    reportAmbiguity(walk, choice, place, exact.length > 1 ? exact : fitting, 'loses');
  return null;
}

function isNamedByTag(walk: Walk, object: JsonNode, option: Place): boolean {
  const { tree } = walk;
  if (option.type.kind !== 'class') return false;
  const { by, keys } = option.selector;
  const isFound = (node: JsonNode): boolean => matchAt(option, tree, node).kind === 'found';
  if (by === 'wrapper') return tree.keys(object).length === 1 && isFound(object + 1);
  return (
    by !== 'sibling' &&
    keys.map((name) => tree.findKey(object, name)).some((key) => key !== NO_NODE && isFound(key + 1))
  );
}

/** The first option that takes the value as it is, else the first of its JSON kind. */
function pickByKind(walk: Walk, node: JsonNode, place: Place): Type | undefined {
  const suited = place.shapes.types.filter((type) => suitsKind(type, walk.tree, node, walk.plan));
  if (suited.length === 1) return suited[0];
  // A serializer that converts, say, "12" to a number takes more than the kinds alone allow.
  const pool =
    suited.length > 0
      ? suited
      : place.shapes.others.filter((type) => ['primitive', 'enum'].includes(underlying(type).kind));
  return pool.find((type) => takes(walk, node, place.inner(type), true)) ?? suited.at(0);
}

function takes(walk: Walk, node: JsonNode, place: Place, looksInside: boolean): boolean {
  const { tree, plan } = walk;
  const { type } = place;
  const { values } = plan.serializer;
  if (tree.kind(node) === 'null') return suitsKind(place.declared, tree, node, plan);
  if (type.kind === 'primitive')
    return (
      !values.primitive(type, tree, node, plan.options) &&
      (!looksInside || tree.kind(node) !== 'array' || type.name === 'byte[]')
    );
  if (type.kind === 'enum') return !values.enum(type, tree, node, plan.options);
  if (!suitsKind(type, tree, node, plan)) return false;
  if (type.kind === 'list' && looksInside) {
    const element = place.inner(type.element);
    return tree
      .elements(node)
      .every((item) => suitsKind(element.declared, tree, item, plan) && takes(walk, item, element, false));
  }
  if (type.kind !== 'class' || tree.kind(node) !== 'object' || place.selector.by !== 'hint') return true;
  return fittingClasses(place.subtypeShapes, tree, shapeKeys(tree, node, place), true).length > 0;
}

function reportAmbiguity(
  walk: Walk,
  choice: Choice,
  place: Place,
  fitting: readonly Type[],
  effect: Effect,
  conflicting: readonly JsonNode[] = [],
): void {
  report(walk, {
    code: 'ambiguous-shape',
    tree: choice.tree,
    node: choice.node,
    effect,
    choice,
    place,
    dropped: [],
    fitting,
    conflicting,
  });
}
