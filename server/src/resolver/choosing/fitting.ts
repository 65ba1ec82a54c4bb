// Which types a value's members and kinds suit. It looks one level down and no further, so recursive unions stay linear.
import type { JsonNode, JsonTree } from '../../json/tree';
import { acceptsNull, underlying, type ClassType, type Member, type Type } from '../../model/types';
import { isNumeric } from '../../serializers/values/numbers';
import type { Place } from '../plan/place';
import type { Plan } from '../plan/plan';
import { choosesForItself } from '../plan/selector';
import { takesAnyMember, type ShapeIndex } from '../plan/shapeIndex';
import { RESOLVER_LIMITS } from '../limits';

/** What keeps an object from being a type. */
export interface Obstacles {
  readonly type: ClassType;
  readonly unknownKeys: readonly JsonNode[];
  /** Keys whose value is of the wrong JSON kind. */
  readonly wrongKinds: readonly JsonNode[];
  readonly missing: readonly Member[];
}

/** The classes that have every key, with values of suitable kinds, in the order of declaration. */
export function fittingClasses(
  shapes: ShapeIndex,
  tree: JsonTree,
  keys: readonly JsonNode[],
  needsRequired: boolean,
): ClassType[] {
  const names = keys.map((key) => tree.content(key));
  return shapes.mayHave(names).filter((type) => fits(shapes.plan, type, tree, keys, names, needsRequired));
}

/** Whether every member of the type is present. */
export function isExactFit({ plan }: ShapeIndex, type: ClassType, tree: JsonTree, keys: readonly JsonNode[]): boolean {
  return new Set(keys.flatMap((key) => plan.findMember(type, tree.content(key)) ?? [])).size === type.members.size;
}

/** The class with the least in its way, among those that share a member with the object if any do. */
export function closestClass(shapes: ShapeIndex, tree: JsonTree, keys: readonly JsonNode[]): Obstacles | undefined {
  const pools = keys.map((key) => shapes.withMember(tree.content(key))).filter(({ length }) => length > 0);
  const telling = pools.filter(({ length }) => length <= RESOLVER_LIMITS.classesCompared);
  const compared =
    telling.length > 0 ? telling.flat() : (pools.at(0) ?? shapes.classes).slice(0, RESOLVER_LIMITS.classesCompared);
  const cost = (each: Obstacles): number => each.unknownKeys.length * 2 + each.wrongKinds.length + each.missing.length;
  return [...new Set(compared)]
    .map((type) => obstaclesTo(shapes.plan, type, tree, keys))
    .reduce<Obstacles | undefined>((least, each) => (least && cost(least) <= cost(each) ? least : each), undefined);
}

function obstaclesTo(plan: Plan, type: ClassType, tree: JsonTree, keys: readonly JsonNode[]): Obstacles {
  const members = keys.map((key) => plan.findMember(type, tree.content(key)));
  return {
    type,
    unknownKeys: takesAnyMember(type) ? [] : keys.filter((_, index) => !members[index]),
    wrongKinds: keys.filter(
      (key, index) => members[index] && !suitsKind(members[index].type, tree, tree.valueOf(key), plan),
    ),
    missing: type.requiredMembers.filter((member) => !members.includes(member)),
  };
}

function fits(
  plan: Plan,
  type: ClassType,
  tree: JsonTree,
  keys: readonly JsonNode[],
  names: readonly string[],
  needsRequired: boolean,
): boolean {
  for (let index = 0; index < keys.length; index++) {
    const member = plan.findMember(type, names[index]);
    if (member ? !suitsKind(member.type, tree, keys[index] + 1, plan) : !takesAnyMember(type)) return false;
  }
  return (
    !needsRequired ||
    type.requiredMembers.every((member) => names.some((name) => plan.findMember(type, name) === member))
  );
}

/** The keys that tell an object's shape: all but the hint, the tags already read and other metadata. */
export function shapeKeys(
  tree: JsonTree,
  object: JsonNode,
  place: Place,
  alreadyRead: readonly JsonNode[] = [],
): JsonNode[] {
  const { plan, selector } = place;
  const isMetadata = (key: JsonNode): boolean =>
    tree.says(key, '$schema') ||
    (plan.readsReferences && tree.says(key, '$id')) ||
    plan.hintKeys.some((name) => tree.says(key, name)) ||
    (selector.by !== 'sibling' && selector.keys.some((name) => tree.says(key, name)));
  return tree
    .keys(object)
    .filter((key) => tree.kind(key + 1) !== 'missing' && !alreadyRead.includes(key) && !isMetadata(key));
}

/** Whether the value is of a JSON kind that the type is written as. */
export function suitsKind(declared: Type, tree: JsonTree, value: JsonNode, plan: Plan): boolean {
  const kind = tree.kind(value);
  if (kind === 'null') return acceptsNull(declared);
  if (kind === 'missing' || kind === 'word') return true;
  const type = underlying(declared);
  switch (type.kind) {
    case 'primitive':
      if (type.name === 'bool') return kind === 'boolean';
      if (isNumeric(type.name)) return kind === 'number';
      return (
        kind === 'string' ||
        (type.name === 'byte[]' && kind === 'array') ||
        (type.name === 'DateTimeOffset' && kind === 'object')
      );
    case 'enum':
      return kind === 'number' || kind === 'string';
    case 'list':
      return kind === 'array' || (kind === 'object' && plan.readsReferences && tree.findKey(value, '$values') >= 0);
    case 'dictionary':
      return kind === (plan.options.simpleDictionaries ? 'object' : 'array');
    case 'json':
      return kind === 'string';
    case 'union':
      return type.options.some((option) => suitsKind(option, tree, value, plan));
    case 'class':
      if (kind === 'object' || type.converter || (choosesForItself(type) && takesOtherKinds(type))) return true;
      return kind !== 'array' && type.fromScalar !== undefined;
    default:
      return true;
  }
}

function takesOtherKinds(type: ClassType): boolean {
  const { resolveBy } = type.declaration;
  return (
    resolveBy === 'wrapper' || resolveBy === 'sibling' || type.knownTypes.some((known) => known.type.kind !== 'class')
  );
}
