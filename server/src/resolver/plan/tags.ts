// What a hint or tag names in a place, and whether that can be built there.
import { isCompiledType } from '../../model/compiledTypes';
import type { Tag } from '../../model/declaration';
import { groupBy, memoized } from '../../model/groups';
import { localNameOf, simpleNameOf } from '../../model/names';
import { isAbstract, type KnownType, type Type } from '../../model/types';
import { wholeOf, type HintReading, type UnknownHint } from '../../serializers/hints/hintSpelling';
import { looselyTagged } from './looseTags';
import type { Place } from './place';
import type { Scope } from './scope';
import { choosesForItself } from './selector';

export type TagMatch = { readonly kind: 'found'; readonly type: Type } | BadMatch;

export type BadMatch =
  | { readonly kind: 'unregistered' | 'not-a-subtype' | 'abstract' | 'renamed'; readonly type: Type }
  | { readonly kind: 'unknown'; readonly type?: undefined; readonly hint: UnknownHint };

export function matchTag(place: Place, tag: Tag): TagMatch {
  const { plan, selector } = place;
  const entry = selector.entries.tagged(tag) ?? (selector.by === 'hint' ? undefined : looselyTagged(place, tag));
  if (entry) return judge(place, entry.type);
  const aliased = best(place, plan.typesListing('aliases', tag));
  if (aliased?.kind === 'found') return aliased;
  const reading = typeof tag === 'string' ? readName(place, tag) : undefined;
  // A tag replaces a type's name, so the name no longer asks for it.
  const isTagged = (type: Type): boolean => selector.entries.of(type).some((each) => each.tag !== undefined);
  const byName = best(place, reading?.types?.filter((type) => !isTagged(type)) ?? []);
  if (byName?.kind === 'found') return byName;
  const renamed = best(place, plan.typesListing('formerNames', tag));
  if (renamed?.type && (renamed.kind !== 'not-a-subtype' || !byName)) return { kind: 'renamed', type: renamed.type };
  // Where tags are free text, one that happens to be some other class's name has not named that class.
  const namesTypes = selector.by === 'hint' && plan.serializer.hint.knownTypes !== 'own';
  const isTelling = (match: TagMatch | undefined): boolean =>
    match !== undefined && (namesTypes || match.kind !== 'not-a-subtype');
  const named = [byName, aliased].find(isTelling);
  return (
    named ?? {
      kind: 'unknown',
      hint: reading && !reading.types ? reading : { cause: 'no-such-type', part: wholeOf(String(tag)) },
    }
  );
}

function readName(place: Place, name: string): HintReading {
  const { plan, selector } = place;
  if (selector.by === 'hint') {
    const reading = plan.read(name);
    // The contract name of a generic or compiled type can be past reading, and still be recognised among those expected here.
    if (!plan.spelling.denotes || (reading.types && !reading.types.some(isGeneric))) return reading;
    const expected = [...[place.type].filter(isUnlisted), ...unlistedIn(place.scope.enter(place.type))];
    const others = reading.types ? [] : compiledMeant(place, reading);
    const spelt = [...new Set([...expected, ...others])].filter((type) => plan.spelling.denotes?.(name, type));
    return spelt.length > 0 ? { types: spelt } : reading;
  }
  const ignoresCase = plan.serializer.tags.isLoose === true && selector.by === 'property' && selector.entries.isEmpty;
  const isCalled = (type: Type): boolean =>
    namesOf(type).some((each) =>
      ignoresCase && !each.includes('.') ? each.toLowerCase() === name.toLowerCase() : each === name,
    );
  const key = name.toLowerCase();
  const types = [
    ...selector.entries.lists.flatMap((list) => listedByName(list).get(key) ?? []),
    place.type,
    ...(typesByName(plan.model.subtypesOf(place.type)).get(key) ?? []),
  ].filter(isCalled);
  if (types.length > 0) return { types };
  // Converters often store the serializer's own name for the type.
  const reading = plan.read(name);
  return reading.types || /[,:]/.test(name) ? reading : { cause: 'no-such-type', part: wholeOf(name) };
}

/** The compiled types that a contract's name may mean where none is known by it. */
function compiledMeant({ type, plan: { model } }: Place, { wanted }: UnknownHint): readonly Type[] {
  const isCompiled = isCompiledType(type.declaration);
  // None extends a class of the sources, so a typo there opens no assembly.
  if (!isCompiled && type.kind !== 'object') return [];
  const named = model.index.withFullName(wanted?.fullName ?? '', 0).filter(isCompiledType);
  return [...(isCompiled ? model.subtypesOf(type) : []), ...named.map((each) => model.instantiate(each))];
}

const isGeneric = (type: Type): boolean => type.args.length > 0;
const isUnlisted = (type: Type): boolean => isGeneric(type) || isCompiledType(type.declaration);
const unlistedIn = memoized((scope: Scope) => [...scope.types].filter(isUnlisted));
const typesByName = memoized((types: readonly Type[]) =>
  groupBy(types, (type) => namesOf(type).map((name) => name.toLowerCase())),
);
const listedByName = memoized((list: readonly KnownType[]) => typesByName(list.map(({ type }) => type)));

function namesOf(type: Type): string[] {
  const declared = type.args.length === 0 ? type.declaration?.name : undefined;
  return [
    type.name,
    type.shortName,
    ...(declared === undefined ? [] : [localNameOf(declared), simpleNameOf(declared)]),
  ];
}

const PREFERENCE: readonly TagMatch['kind'][] = ['found', 'unregistered', 'abstract', 'not-a-subtype'];

function best(place: Place, types: readonly Type[]): TagMatch | undefined {
  return types
    .map((type) => judge(place, type))
    .sort((a, b) => PREFERENCE.indexOf(a.kind) - PREFERENCE.indexOf(b.kind))
    .at(0);
}

function judge(place: Place, type: Type): TagMatch {
  if (type.kind === 'unchecked') return { kind: 'found', type };
  const { by, entries, isInherited } = place.selector;
  const mayBeUnrelated = by !== 'hint' && !isInherited && entries.of(type).length > 0;
  if (!mayBeUnrelated && place.plan.model.isAssignable(type, place.type) === false)
    return { kind: 'not-a-subtype', type };
  const choosesFurther =
    type !== place.type && (choosesForItself(type) || type.declaration?.discriminator !== undefined || mayBeUnrelated);
  if (type.kind === 'class' && isAbstract(type) && !choosesFurther && !type.converter && !place.reusesExisting(type))
    return { kind: 'abstract', type };
  return { kind: place.isRegistered(type) === false ? 'unregistered' : 'found', type };
}
