// Which types a value's members and kinds suit. It looks one level down and no further, so recursive unions stay linear.
import type { JsonNode, JsonTree } from '../json/tree';
import { addToGroup, reachable } from '../model/groups';
import { acceptsNull, isAbstract, underlying, type ClassType, type Member, type Type } from '../model/types';
import { isNumeric } from '../serializers/values/numbers';
import type { Place } from './plan/place';
import type { Reader } from './plan/reader';
import { choosesForItself } from './plan/selector';

/** What keeps an object from being a type. */
export interface Obstacles {
  readonly type: ClassType;
  readonly unknownKeys: readonly JsonNode[];
  /** Keys whose value is of the wrong JSON kind. */
  readonly wrongKinds: readonly JsonNode[];
  readonly missing: readonly Member[];
}

export class ShapeIndex {
  /** Every type, with nested unions and shapes laid flat. */
  readonly types: readonly Type[];
  /** The classes that the members alone can pick. */
  readonly classes: readonly ClassType[];
  /** The rest: scalars, collections, and classes with a hint or tag of their own. */
  readonly others: readonly Type[];
  private readonly byMember = new Map<string, ClassType[]>();
  private readonly open: readonly ClassType[];
  private readonly reader: Reader;

  constructor(types: readonly Type[], place: Place) {
    this.reader = place.reader;
    this.types = flatten(types, place);
    const isPlain = (type: Type): type is ClassType =>
      type.kind === 'class' &&
      !type.converter &&
      !isAbstract(type) &&
      (!choosesForItself(type) || place.inner(type).selector.by === 'shape' || type === place.type);
    this.classes = this.types.filter(isPlain);
    this.others = this.types.filter((type) => !isPlain(type));
    this.open = this.classes.filter(takesAnyMember);
    for (const type of this.classes.filter((each) => !takesAnyMember(each))) {
      for (const name of new Set([...type.members.keys()].map((each) => this.fold(each))))
        addToGroup(this.byMember, name, type);
    }
  }

  /** The classes that declare a member, leaving out the open ones. */
  withMember(name: string): readonly ClassType[] {
    return this.byMember.get(this.fold(name)) ?? [];
  }

  /** The classes that have every key, with values of suitable kinds, in the order of declaration. */
  fitting(tree: JsonTree, keys: readonly JsonNode[], needsRequired: boolean): ClassType[] {
    const names = keys.map((key) => tree.content(key));
    let pool = this.classes;
    for (const name of names) {
      const having = this.withMember(name);
      if (having.length < pool.length) pool = having;
    }
    if (this.open.length > 0 && pool !== this.classes) {
      const narrowed = new Set([...pool, ...this.open]);
      pool = this.classes.filter((type) => narrowed.has(type));
    }
    return pool.filter((type) => this.fits(type, tree, keys, names, needsRequired));
  }

  /** Whether every member of the type is present. */
  isExact(type: ClassType, tree: JsonTree, keys: readonly JsonNode[]): boolean {
    return new Set(keys.flatMap((key) => this.memberOf(type, tree.content(key)) ?? [])).size === type.members.size;
  }

  obstacles(type: ClassType, tree: JsonTree, keys: readonly JsonNode[]): Obstacles {
    const members = keys.map((key) => this.memberOf(type, tree.content(key)));
    return {
      type,
      unknownKeys: takesAnyMember(type) ? [] : keys.filter((_, index) => !members[index]),
      wrongKinds: keys.filter(
        (key, index) => members[index] && !suitsKind(members[index].type, tree, tree.valueOf(key), this.reader),
      ),
      missing: type.requiredMembers.filter((member) => !members.includes(member)),
    };
  }

  /** The class with the least in its way, among those that share a member with the object if any do. */
  closest(tree: JsonTree, keys: readonly JsonNode[]): Obstacles | undefined {
    const sharing = new Set(keys.flatMap((key) => this.withMember(tree.content(key))));
    const cost = (each: Obstacles): number =>
      each.unknownKeys.length * 2 + each.wrongKinds.length + each.missing.length;
    return (sharing.size > 0 ? [...sharing] : this.classes)
      .map((type) => this.obstacles(type, tree, keys))
      .reduce<Obstacles | undefined>((least, each) => (least && cost(least) <= cost(each) ? least : each), undefined);
  }

  private fits(
    type: ClassType,
    tree: JsonTree,
    keys: readonly JsonNode[],
    names: readonly string[],
    needsRequired: boolean,
  ): boolean {
    for (let index = 0; index < keys.length; index++) {
      const member = this.memberOf(type, names[index]);
      if (member ? !suitsKind(member.type, tree, keys[index] + 1, this.reader) : !takesAnyMember(type)) return false;
    }
    return (
      !needsRequired ||
      type.requiredMembers.every((member) => names.some((name) => this.memberOf(type, name) === member))
    );
  }

  private memberOf(type: ClassType, name: string): Member | undefined {
    return this.reader.findMember(type, name);
  }

  private fold(name: string): string {
    return this.reader.options.caseInsensitive ? name.toLowerCase() : name;
  }
}

/** The keys that tell an object's shape: all but the hint, the tags already read and other metadata. */
export function shapeKeys(
  tree: JsonTree,
  object: JsonNode,
  place: Place,
  alreadyRead: readonly JsonNode[] = [],
): JsonNode[] {
  const { reader, selector } = place;
  const isMetadata = (key: JsonNode): boolean =>
    tree.says(key, '$schema') ||
    (reader.readsReferences && tree.says(key, '$id')) ||
    reader.hintKeys.some((name) => tree.says(key, name)) ||
    (selector.by !== 'sibling' && selector.keys.some((name) => tree.says(key, name)));
  return tree
    .keys(object)
    .filter((key) => tree.kind(key + 1) !== 'missing' && !alreadyRead.includes(key) && !isMetadata(key));
}

/** Whether the value is of a JSON kind that the type is written as. */
export function suitsKind(declared: Type, tree: JsonTree, value: JsonNode, reader: Reader): boolean {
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
      return kind === 'array' || (kind === 'object' && reader.readsReferences && tree.findKey(value, '$values') >= 0);
    case 'dictionary':
      return kind === (reader.options.simpleDictionaries ? 'object' : 'array');
    case 'json':
      return kind === 'string';
    case 'union':
      return type.options.some((option) => suitsKind(option, tree, value, reader));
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

function takesAnyMember(type: ClassType): boolean {
  return type.isOpen || type.unseenMembers !== undefined;
}

function flatten(types: readonly Type[], place: Place): Type[] {
  const isGroup = (type: Type): boolean => {
    const { selector, type: inner } = place.inner(type);
    return (
      inner !== place.type &&
      choosesForItself(inner) &&
      selector.by === 'shape' &&
      !selector.fallback &&
      selector.entries.every((entry) => entry.when === undefined)
    );
  };
  const partsOf = (type: Type): Type[] => (isGroup(type) ? place.inner(type).candidates.map((each) => each.type) : []);
  const leaves = types
    .flatMap((type) => [...reachable([type], partsOf)])
    .filter((type) => !isGroup(type) || (type.kind === 'class' && !isAbstract(type)));
  return [...new Set(leaves.map((type) => (underlying(type).kind === 'class' ? underlying(type) : type)))];
}
