// The rule by which a declared type gives way to the type that is built.
import type { BlindSpot, ResolveBy } from '../../model/declaration';
import { named } from '../../model/typeExpression';
import type { ClassType, Type } from '../../model/types';
import { constantEntry, withConstantTags } from './constantTags';
import { Entries } from './entries';
import { knownTypesOf, linkName } from './programTypes';
import type { Plan } from './plan';

export interface Selector {
  readonly by: ResolveBy;
  /** The keys that can hold the hint or tag, the preferred one first. Empty for `wrapper` and `shape`. */
  readonly keys: readonly string[];
  /** The type whose declaration states the rule, and on which further known types are listed. */
  readonly owner: ClassType | undefined;
  readonly entries: Entries;
  readonly fallback: Type | undefined;
  /** Without a tag that names a known type, under exactly its key, only the fallback can be built. */
  readonly requiresTag: boolean;
  /** The rule is a base's, and the place is already that of one of its subtypes. */
  readonly isInherited: boolean;
  /** The type itself states a rule other than the serializer's hint. */
  readonly isOwn: boolean;
  /** Why there may be more entries than are listed. */
  readonly moreKnownTypes?: BlindSpot;
  /** Code lists the entries, in place of attributes. */
  readonly isListedByCode?: boolean;
}

export function plainSelector(plan: Plan): Selector {
  return {
    by: 'hint',
    keys: plan.hintKeys,
    owner: undefined,
    entries: new Entries(plan.knownTypes),
    fallback: undefined,
    requiresTag: false,
    isInherited: false,
    isOwn: false,
  };
}

export function selectorFor(type: Type, plan: Plan): Selector {
  const plain = plainSelector(plan);
  if (type.kind === 'union') {
    const entries = type.options.map((option) => ({ type: option, declaration: { type: named(option.name) } }));
    return { ...plain, by: 'shape', keys: [], entries: new Entries(entries), isOwn: true };
  }
  if (type.kind !== 'class') return plain;
  const listed = listedSelector(type, plan);
  if (listed) return listed;
  const by = statedWay(type);
  if (by && by !== 'hint') return ruleOf(type, by, plan);
  const bases = type.ancestors.filter((base) => base.kind === 'class');
  const tagged = by ? undefined : bases.find((base) => statedWay(base) !== undefined);
  if (tagged && statedWay(tagged) === 'property') {
    const rule = ruleOf(tagged, 'property', plan);
    const hasConstantTags = rule.entries.lists.some((list) => list !== tagged.knownTypes);
    const own = hasConstantTags ? constantEntry(type, rule.keys[0]) : [];
    const keepsFallback = rule.requiresTag && rule.fallback && plan.model.isAssignable(rule.fallback, type) !== false;
    return {
      ...rule,
      entries: new Entries(type.knownTypes, own, ...rule.entries.lists),
      fallback: keepsFallback ? rule.fallback : type.fallback,
      isInherited: true,
      isOwn: false,
    };
  }
  const lineage =
    plan.serializer.hint.knownTypes === 'own'
      ? [type]
      : [type, ...bases.filter((base) => (statedWay(base) ?? 'hint') === 'hint')];
  const discriminator = lineage.find((each) => each.declaration.discriminator !== undefined)?.declaration.discriminator;
  return {
    ...plain,
    keys: discriminator === undefined ? plan.hintKeys : [discriminator],
    owner: type,
    moreKnownTypes: type.declaration.moreKnownTypes,
    entries: new Entries(...lineage.map((each) => each.knownTypes), plan.knownTypes),
    fallback: type.fallback,
  };
}

/** What the map says of a type wins over what code lists. */
function listedSelector(type: ClassType, plan: Plan): Selector | undefined {
  const { model, settings } = plan;
  const isInMap = (each: ClassType): boolean =>
    each.knownTypes.some(({ declaration }) => declaration.origin?.source === 'map');
  // JsonSubTypes' converter also takes the classes below the one that it is built for.
  const owners = [
    type,
    ...(plan.serializer.tags.rereads ? type.ancestors.filter((base) => base.kind === 'class') : []),
  ];
  for (const owner of settings ? owners : []) {
    const listed = settings?.subtypesOf(owner);
    if (!listed || isInMap(owner) || (listed.by === 'shape' && owner !== type)) continue;
    const { by, key, fallback, openBecause } = listed;
    return {
      by,
      keys: key !== undefined ? [key] : by === 'hint' ? plan.hintKeys : [],
      owner,
      entries: new Entries(knownTypesOf(model)(listed)),
      fallback: fallback && owner === type ? linkName(model, fallback) : undefined,
      requiresTag: false,
      isInherited: owner !== type,
      isOwn: by !== 'hint' && owner === type,
      moreKnownTypes: openBecause === undefined ? undefined : { reason: openBecause },
      isListedByCode: true,
    };
  }
  return undefined;
}

/** Whether the type has a way of choosing that does not rest on the serializer's hint. */
export function choosesForItself(type: Type): boolean {
  return type.kind === 'union' || (type.kind === 'class' && (statedWay(type) ?? 'hint') !== 'hint');
}

function statedWay(type: ClassType): ResolveBy | undefined {
  const { hasWhen, hasTags } = new Entries(type.knownTypes);
  return type.declaration.resolveBy ?? (hasWhen && !hasTags ? 'shape' : undefined);
}

function ruleOf(owner: ClassType, by: ResolveBy, plan: Plan): Selector {
  const { discriminator, requiresTag = false } = owner.declaration;
  const keys = discriminator !== undefined && (by === 'property' || by === 'sibling') ? [discriminator] : [];
  const entries =
    by === 'property' && keys.length > 0 ? withConstantTags(owner, keys[0], plan.model) : owner.knownTypes;
  return {
    by,
    keys,
    owner,
    entries: new Entries(entries),
    fallback: owner.fallback,
    requiresTag,
    isInherited: false,
    isOwn: true,
    moreKnownTypes: owner.declaration.moreKnownTypes,
  };
}
