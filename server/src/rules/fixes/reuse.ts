// Finds what the program already has for a new class: a base with its members, and the types of its values.
import { parseJson } from '../../json/parse';
import { cached, groupBy, memoized } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import type { PlacedDeclaration } from '../../model/placement';
import type { NewMember } from '../../model/sources';
import { named, parseTypeExpression, type TypeExpression } from '../../model/typeExpression';
import { isAbstract, isBuiltIn, underlying, type ClassType, type Type } from '../../model/types';
import type { Plan } from '../../resolver/plan/plan';
import type { Resolution } from '../../resolver/resolution';
import { resolve } from '../../resolver/resolve';
import { RESOLVER_LIMITS } from '../../resolver/limits';
import { RULE_LIMITS } from '../limits';
import type { Sample } from './inference';

/** These depend on what is around a value, which is read here by itself. */
const NEEDS_CONTEXT = ['invalid-reference', 'unregistered-type'];

/** Whether the type takes every value, and loses nothing of any. */
export function takesAll(type: Type, values: readonly Sample[], plan: Plan): boolean {
  return values.every((value) => readAlone(value, type, plan) !== undefined);
}

/** The declared classes below a type. */
export function familyOf(type: Type, plan: Plan): ClassType[] {
  return type.kind === 'class' ? plan.model.subtypesOf(type).filter((each) => each.kind === 'class') : [];
}

/** The type that a relative gives its member of that name, if it takes the values. */
export function memberLike(
  name: string,
  values: readonly Sample[],
  family: readonly ClassType[],
  plan: Plan,
  isInCode: boolean,
): NewMember | undefined {
  const namesakes = family.flatMap((relative) => plan.findMember(relative, name) ?? []);
  const member = [...new Map(namesakes.map((each) => [each.type, each])).values()]
    .filter(
      ({ type }) => type.kind !== 'object' && (isNameable(type) || (isInCode && underlying(type).kind === 'enum')),
    )
    .find(({ type }) => takesAll(type, values, plan));
  const type = member && expressionFor(isNameable(member.type) ? member.type : underlying(member.type));
  if (!type) return undefined;
  // The member's own converter reads the enum's names, and has to come along.
  const readsNames = type.kind === 'name' && !isNameable(member.type);
  return { name, type: readsNames ? { ...type, readsNames } : type, like: member.declaration.origin };
}

/** A class that the objects are plainly made for. Those that the family holds come first. */
export function classFor(
  objects: readonly Sample[],
  family: readonly ClassType[],
  plan: Plan,
): TypeExpression | undefined {
  const keys = new Set(objects.flatMap(({ tree, node }) => tree.keys(node).map((key) => tree.content(key))));
  const memberTypes = family.flatMap(({ members }) => [...members.values()].map(({ type }) => innermost(type)));
  const hasKeys = (type: ClassType): boolean => [...keys].every((key) => plan.findMember(type, key));
  const longest = [...keys].reduce((a, b) => (b.length > a.length ? b : a), '');
  const spelling = (): ClassType[] => cached(spellingIn(plan), longest, () => plainClassesSpelling(longest, plan));
  const alike = (keys.size > 1 ? spelling() : []).filter((type) => hasKeys(type) && type.members.size < 2 * keys.size);
  const isMadeFor = (type: Type) => (object: Sample) => {
    const choice = readAlone(object, type, plan)?.choiceAt(0);
    return (
      choice?.type?.kind === 'class' &&
      choice.unchecked === undefined &&
      !choice.type.isOpen &&
      !choice.type.unseenMembers
    );
  };
  const candidates = [
    ...new Set(memberTypes.filter((type) => type.kind === 'class' && !isBuiltIn(type) && isNameable(type))),
    ...alike.sort((a, b) => a.members.size - b.members.size),
  ];
  const found = keys.size > 0 && candidates.slice(0, RULE_LIMITS.tried).find((type) => objects.every(isMadeFor(type)));
  return found ? expressionFor(found) : undefined;
}

/** The subclasses of `base` that have some of the members already, and fit the objects; the best first. */
export function closerBases(base: ClassType, objects: readonly Sample[], plan: Plan): ClassType[] {
  const given = objects.flatMap(({ tree, node }) =>
    tree.keys(node).map((key) => ({ name: tree.content(key), value: { tree, node: key + 1 } })),
  );
  const names = [...new Set(given.map(({ name }) => name))];
  const shared = (type: ClassType): number => names.filter((name) => plan.findMember(type, name)).length;
  const fits = (type: ClassType): boolean =>
    type.requiredMembers.every(({ name }) => objects.every(({ tree, node }) => tree.findKey(node, name) >= 0)) &&
    given.every(({ name, value }) => {
      const member = plan.findMember(type, name);
      return !member || takesAll(member.type, [value], plan);
    });
  // A class whose other members go unused is a neighbour, and no base.
  const gain = (type: ClassType): number => 2 * (shared(type) - shared(base)) - (type.members.size - base.members.size);
  return relativesWith(
    base,
    names.filter((name) => !plan.findMember(base, name)),
    plan,
  )
    .filter((type) => !type.declaration.isInterface && type.args.length === 0 && shared(type) > shared(base))
    .filter((type) => gain(type) >= 0 || isAbstract(type))
    .sort(
      (a, b) =>
        Number(isBase(b, plan)) - Number(isBase(a, plan)) ||
        shared(b) - shared(a) ||
        gain(b) - gain(a) ||
        a.ancestors.length - b.ancestors.length,
    )
    .slice(0, RULE_LIMITS.tried)
    .filter(fits);
}

const familyByMember = memoized((subtypes: readonly Type[]) =>
  groupBy(subtypes.keys(), (at) => {
    const type = subtypes[at];
    return type.kind === 'class' ? [...type.members.keys()].map(withoutStyle) : [];
  }),
);

/** The classes below `base` that may have a member with one of the names, in the order of declaration. */
function relativesWith(base: ClassType, names: readonly string[], { model }: Plan): ClassType[] {
  const subtypes = model.subtypesOf(base);
  return [...new Set(names.flatMap((name) => familyByMember(subtypes).get(withoutStyle(name)) ?? []))]
    .sort((a, b) => a - b)
    .map((at) => subtypes[at])
    .filter((type) => type.kind === 'class');
}

/** Whether the class is meant to be extended, as far as its use shows. */
export function isBase(type: ClassType, plan: Plan): boolean {
  return isAbstract(type) || familyOf(type, plan).length > 0;
}

function readAlone({ tree, node }: Sample, type: Type, plan: Plan): Resolution | undefined {
  const resolution = resolve(parseJson(tree.source(node)), plan, type);
  const isSound = resolution.problems.every(
    ({ code, effect }) => effect === 'harmless' || NEEDS_CONTEXT.includes(code),
  );
  return isSound ? resolution : undefined;
}

function innermost(declared: Type): Type {
  const type = underlying(declared);
  return isBuiltIn(type) && (type.kind === 'list' || type.kind === 'dictionary') && type.args.length > 0
    ? innermost(type.args[type.args.length - 1])
    : type;
}

/** A member whose converter hides its type would need that converter too. */
function isNameable(type: Type): boolean {
  if (type.kind === 'unchecked') return type.cause === 'external' || type.declaration !== undefined;
  return (
    !(type.kind === 'enum' && type.readsNames && !type.declaration.enum?.readsNames) && type.args.every(isNameable)
  );
}

function expressionFor(type: Type): TypeExpression | undefined {
  const parsed = parseTypeExpression(type.name);
  return parsed.error === undefined ? parsed.expression : undefined;
}

const spellingIn = memoized<Plan, Map<string, ClassType[]>>(() => new Map());

/** Reading the members of every class would take seconds in a large program. */
function plainClassesSpelling(key: string, { model }: Plan): ClassType[] {
  const all: readonly PlacedDeclaration[] = model.declarations;
  return (all.length > RESOLVER_LIMITS.classesRead ? [] : all)
    .filter(({ typeParameters, abstract }) => typeParameters.length === 0 && !abstract)
    .filter(({ placement }) => placement?.maySpell?.(key) ?? true)
    .map(({ name }) => model.link(named(name)))
    .filter((type) => type.kind === 'class');
}
