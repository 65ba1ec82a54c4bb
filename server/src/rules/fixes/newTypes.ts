// Declares the types that a file uses and the program lacks.
import type { PlainObject, PlainValue } from '../../json/layout';
import type { FileEdit } from '../../json/textEdit';
import type { Tag, TypeDeclaration } from '../../model/declaration';
import { addToGroup } from '../../model/groups';
import { namespaceOf, qualify, simpleNameOf } from '../../model/names';
import type { NewClass, SourceChange } from '../../model/sources';
import type { ClassType, Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import type { Place } from '../../resolver/plan/place';
import type { UnknownType } from '../../resolver/problem';
import { tagAt } from '../../resolver/choosing/tagAt';
import type { Contract } from '../../serializers/hints/contractNames';
import { MapEditor } from '../../typemap/mapEditor';
import { mergeByFile } from '../rule';
import {
  classNameFrom,
  expressionInMap,
  isContractName,
  isFromCode,
  knownTypeEntry,
  knownTypesPath,
  membersInMap,
  nameInMap,
  namespaceOfType,
  registersInCode,
  registryOf,
} from './declaring';
import { inferType, type Sample } from './inference';
import { MemberPlanner } from './newMembers';
import { closerBases, familyOf } from './reuse';
import { classNameLike, type Sibling } from './siblings';

export interface NewType {
  readonly name: string;
  /** Absent where the name alone asks for the type. */
  readonly tag?: Tag;
  readonly contract?: TypeDeclaration['contract'];
  readonly assembly?: string;
  /** The full name that answers to the hint by itself, for a class that turns out unable to state its `contract`. */
  readonly plainName?: string;
}

export interface PlannedType extends NewType {
  readonly place: Place;
  readonly samples: readonly Sample[];
  /** By default, the type of the place. */
  readonly base?: ClassType;
}

const FULL_NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:[.+][\p{L}_][\p{L}\p{N}_]*)*$/u;

/** The type that would answer to an unknown hint; undefined when a new class is not the cure. */
export function typeForHint({ hint, place, tree, node }: UnknownType): NewType | undefined {
  const tag = tagAt(tree, node);
  const { selector, plan } = place;
  const { wanted } = hint;
  const isFreeText = selector.by !== 'hint' || plan.serializer.hint.knownTypes === 'own';
  const isNameable = hint.cause === 'no-such-type' || hint.cause === 'unread-assembly';
  if (tag === undefined || tag === '' || !isNameable || hint.isArgument || wanted?.arity || /\[/.test(String(tag)))
    return undefined;
  if ((place.type.kind !== 'class' && place.type.kind !== 'object') || (typeof tag !== 'string' && !isFreeText))
    return undefined;
  const siblings = isFromCode(place.type) ? place.candidates.filter((each) => each.type !== place.type) : [];
  let type: NewType;
  if (!isFreeText && wanted?.contract) {
    if (!isContractName(wanted.contract.name)) return undefined;
    const isDefault =
      FULL_NAME.test(wanted.fullName) &&
      wanted.contract.namespace !== '' &&
      !wanted.namespace.includes(':') &&
      !wanted.fullName.includes('+');
    type = !isDefault
      ? { name: classNameLike(siblings, wanted.contract.name, place.type), contract: wanted.contract }
      : isFromCode(place.type)
        ? amongSiblings(wanted.fullName, wanted.contract, siblings, place.type)
        : { name: wanted.fullName };
  } else if (!isFreeText && wanted && (wanted.assembly ?? wanted.namespace) !== '') {
    type = { name: wanted.fullName, assembly: wanted.assembly };
  } else {
    const words = classNameFrom(String(tag));
    const name =
      typeof tag === 'string' && /^\p{L}/u.test(words)
        ? classNameLike(siblings, tag, place.type)
        : qualify(namespaceOfType(place.type), simpleNameOf(place.type.declaration?.name ?? '') + words);
    const simpleName = simpleNameOf(name);
    const goesByName = simpleName === tag && (selector.by === 'hint' ? !isFreeText && plan.options.shortNames : true);
    type = { name, tag: goesByName ? undefined : tag };
  }
  return FULL_NAME.test(type.name) && plan.model.index.withFullName(type.name, 0).length === 0 ? type : undefined;
}

/** The class goes where its siblings are, and its contract states what the hint has otherwise. */
function amongSiblings(plainName: string, wanted: Contract, siblings: readonly Sibling[], base: Type): NewType {
  const usual = classNameLike(siblings, wanted.name, base);
  const isHome = [base, ...siblings.map(({ type }) => type)].some(
    (each) => namespaceOfType(each) === namespaceOf(plainName),
  );
  const name = isHome ? qualify(namespaceOf(plainName), simpleNameOf(usual)) : usual;
  if (name === plainName) return { name };
  const contract = {
    ...(simpleNameOf(name) !== wanted.name && { name: wanted.name }),
    ...(!isHome && { namespace: wanted.namespace }),
  };
  return { name, contract, plainName };
}

/** One plan from every use of a hint. It extends the narrowest of the types that the uses stand in. */
export function planFor(uses: readonly UnknownType[]): PlannedType | undefined {
  const narrowest = uses.reduce((best, use) =>
    use.place.type !== best.place.type && use.place.plan.model.isAssignable(use.place.type, best.place.type)
      ? use
      : best,
  );
  const type = typeForHint(narrowest);
  const samples = uses.map(({ choice, place, node }) => ({
    tree: choice.tree,
    node: place.selector.by === 'wrapper' && node !== choice.node ? node + 1 : choice.node,
  }));
  return type && { ...type, place: narrowest.place, samples };
}

export function declareTypes(binding: Binding, plannedTypes: readonly PlannedType[]): FileEdit[] {
  const { model } = binding.plan;
  const inCode: FileEdit[] = [];
  const declarations = new Map<string, PlainObject>();
  const entries = new Map<ClassType | undefined, PlainValue[]>();
  for (const planned of new Map(plannedTypes.map((each) => [each.name, each])).values()) {
    const { name, tag, place, samples, contract, assembly } = planned;
    const registry = registryOf(place);
    const objects = samples.filter(({ tree, node }) => tree.kind(node) === 'object');
    const isPayload =
      place.selector.by === 'sibling' ||
      (place.selector.by === 'wrapper' && samples.some(({ tree, node }) => tree.keyOf(node) >= 0));
    if (isPayload && objects.length < samples.length) {
      addToGroup(
        entries,
        registry,
        knownTypeEntry(expressionInMap(inferType(samples, binding.plan, name), model), tag ?? simpleNameOf(name)),
      );
      continue;
    }
    const base = planned.base ?? baseFor(place);
    const change = base && classInCode(binding, planned, base, objects);
    inCode.push(...(change?.edits ?? []));
    if (!change) {
      const { members } = ownMembers(planned, objects, base, false);
      const declared = members.length > 0 ? membersInMap(members, model) : undefined;
      declarations.set(name, {
        extends: base && nameInMap(base, model),
        contract: contract && { ...contract },
        assembly,
        members: declared,
      });
    }
    if (change && registersInCode(registry)) continue;
    const isShortNameFree = model.index.withSimpleName(simpleNameOf(name)).length === 0 && plannedTypes.length === 1;
    if (tag !== undefined || needsListing(place))
      addToGroup(entries, registry, knownTypeEntry(isShortNameFree ? simpleNameOf(name) : name, tag));
  }
  const editor = new MapEditor(binding.map);
  for (const [registry, items] of entries) editor.add(knownTypesPath(editor, binding, registry), items);
  if (declarations.size > 0) editor.set(['types'], Object.fromEntries(declarations));
  return mergeByFile([...inCode, ...editor.finish()]);
}

/** A subclass that has members of the new type already, and that the new type can extend. */
export function closerBaseFor(binding: Binding, planned: PlannedType | undefined): ClassType | undefined {
  const base = planned && baseFor(planned.place);
  if (!base) return undefined;
  const objects = planned.samples.filter(({ tree, node }) => tree.kind(node) === 'object');
  return closerBases(base, objects, binding.plan).find(
    (closer) =>
      !closer.declaration.resolveBy &&
      (!isFromCode(base) || (isInAssemblyOf(closer, planned) && classInCode(binding, planned, closer, []))),
  );
}

/** A class is written beside its base, which is of no use when the hint names another assembly. */
export function isInAssemblyOf({ declaration }: Type, { assembly }: NewType): boolean {
  return !assembly || !declaration?.assembly || assembly.toLowerCase() === declaration.assembly.toLowerCase();
}

function classInCode(
  binding: Binding,
  planned: PlannedType,
  base: ClassType,
  objects: readonly Sample[],
): SourceChange | undefined {
  const { name, place, contract, tag, plainName } = planned;
  if (!isFromCode(base)) return undefined;
  const change = binding.sources?.addClass({
    name,
    base,
    registerOn: registryOf(place),
    contract,
    tag,
    ...ownMembers(planned, objects, base, true),
  });
  if (change || plainName === undefined) return change;
  return classInCode(
    binding,
    { ...planned, name: plainName, contract: undefined, plainName: undefined },
    base,
    objects,
  );
}

/** Where any subtype is taken and none is listed, a first entry would shut the others out or say nothing. */
function needsListing({ selector, plan }: Place): boolean {
  const takesAnySubtype =
    selector.by !== 'hint' || (plan.serializer.hint.knownTypes === 'subtypes' && !plan.options.knownTypesOnly);
  return !takesAnySubtype || (!selector.entries.isEmpty && (selector.by !== 'hint' || selector.owner !== undefined));
}

/** A new type extends the place's, unless the known types so far do not. */
function baseFor({ type, selector, plan }: Place): ClassType | undefined {
  const areUnrelated =
    selector.by !== 'hint' &&
    !selector.entries.isEmpty &&
    !selector.entries.all.some((entry) => plan.model.isAssignable(entry.type, type));
  return type.kind === 'class' && !areUnrelated ? type : undefined;
}

function ownMembers(
  { name: owner, place }: PlannedType,
  objects: readonly Sample[],
  base: ClassType | undefined,
  isInCode: boolean,
): Pick<NewClass, 'members' | 'companions'> {
  const { plan, selector } = place;
  const metadata = new Set([
    ...plan.hintKeys,
    '$schema',
    ...(plan.readsReferences ? ['$id'] : []),
    ...(selector.by === 'sibling' ? [] : selector.keys),
    ...(place.members?.tagKeys ?? []),
  ]);
  const isInherited = (name: string): boolean =>
    base !== undefined &&
    !base.declaration.isInterface &&
    (plan.findMember(base, name) !== undefined || base.ignoredMembers.has(name));
  const listed = place.candidates.map(({ type }) => type).filter((type) => type.kind === 'class');
  // A new shape exists because those of its relatives do not fit.
  const family = selector.by === 'shape' ? [] : [...new Set([...familyOf(place.type, plan), ...listed])];
  const planner = new MemberPlanner(plan, family, isInCode);
  const members = planner.membersOf(owner, objects, (name) => !metadata.has(name) && !isInherited(name));
  return { members, companions: planner.companions };
}
