// The hint on a class that its base's attributes or converter leave out, though they list its siblings.
import type { FileEdit } from '../json/textEdit';
import { simpleNameOf } from '../model/names';
import type { ListedSubtype } from '../model/program';
import { isAbstract, isBuiltIn, type ClassType, type Type } from '../model/types';
import type { Binding } from '../resolver/analysis';
import { tagsIn } from '../resolver/codeTags';
import type { Place } from '../resolver/plan/place';
import type { Diagnostic } from './diagnose';
import { inFileOf, registersInCode, registryOf } from './fixes/declaring';
import { tagLike, type Sibling } from './fixes/siblings';
import { statedLevel } from './levels';
import { RULE_LIMITS } from './limits';
import { fixesInCode, type Fix } from './rule';
import { declarationsOf, quoted } from './wording';

/** What says which classes a base may be. */
interface Listing {
  /** Completes "… is not among". */
  readonly name: string;
  readonly siblings: readonly Sibling[];
  /** The files of a converter and its arms. They may build a class without a tag that we know, as a fallback does. */
  readonly codeUris: readonly string[];
  fixes(): Fix[];
}

/** For the classes of one C# file. Of several bindings that find the same, the first speaks. */
export async function unlistedSubclassesIn(
  uri: string,
  bindings: readonly Binding[],
  read: (uri: string) => Promise<string>,
): Promise<Diagnostic[]> {
  const found = new Map<number, Diagnostic>();
  for (const binding of new Map(bindings.map((each) => [each.plan, each])).values()) {
    const { plan, map } = binding;
    if (statedLevel(map, uri, 'unregistered-type') === 'off') continue;
    for (const declaration of plan.model.declarations) {
      const origin = declaration.origins.at(0);
      if (origin?.uri !== uri || found.has(origin.start) || declaration.typeParameters.length > 0) continue;
      const type = plan.model.instantiate(declaration);
      const gap = type.kind === 'class' && !isAbstract(type) ? gapFor(type, binding) : undefined;
      if (!gap || (await Promise.all(gap.listing.codeUris.map(read))).some((text) => builds(text, type))) continue;
      found.set(origin.start, {
        code: 'unregistered-type',
        severity: 'hint',
        message: `${type.shortName} cannot be read from JSON as ${gap.base.shortName}: unlike ${gap.example.shortName}, it is not among ${gap.listing.name}.`,
        start: origin.start,
        end: origin.end,
        pointer: '',
        related: declarationsOf(gap.base),
        fixes: gap.listing.fixes,
      });
    }
  }
  return [...found.values()];
}

function builds(code: string, { declaration }: Type): boolean {
  const named = code.matchAll(/(?:\bnew\s+|\btypeof\s*\(\s*|<)([\p{L}\p{N}_.]+)/gu);
  return [...named].some(([, name]) => simpleNameOf(name) === simpleNameOf(declaration?.name ?? ''));
}

function gapFor(type: ClassType, binding: Binding): { base: Type; example: Type; listing: Listing } | undefined {
  const { model, rootScope } = binding.plan;
  for (const base of type.ancestors.filter((each) => !isBuiltIn(each))) {
    const place = rootScope.placeFor(base);
    const listing = place.code ? inConverter(place, type, binding) : inAttributes(place, type, binding);
    const listed = new Set(listing?.siblings.map((each) => each.type));
    if (listed.has(type) || place.selector.fallback === type) return undefined;
    if (!listing || listed.size === 0) continue;
    // A class that others extend may be only a base, whether or not it is abstract.
    const isLeaf = (each: Type): boolean => !isAbstract(each) && model.subtypesOf(each).length === 0;
    const isSibling = (each: Type): boolean =>
      each !== type && each.bases.some((own) => !isBuiltIn(own) && type.bases.includes(own)) && isLeaf(each);
    const siblings = model.subtypesOf(base).filter(isSibling);
    const example = siblings.find((each) => listed.has(each));
    const leftOut = 1 + siblings.filter((each) => !listed.has(each) && each !== place.selector.fallback).length;
    return example && leftOut <= RULE_LIMITS.unlisted && isLeaf(type) ? { base, example, listing } : undefined;
  }
  return undefined;
}

function inConverter(place: Place, type: Type, { program }: Binding): Listing | undefined {
  const siblings = tagsIn(place)?.entries;
  const name = place.code?.name;
  if (!siblings || name === undefined) return undefined;
  const fixes = (): Fix[] => {
    const tag = tagLike(siblings, type);
    const neighbours = siblings.map(({ listed }) => listed);
    const change = tag === undefined ? undefined : program?.addEntry(neighbours, type, tag);
    return tag === undefined ? [] : fixOf(`Add ${quoted(tag)} to ${name} as ${type.shortName}`, change);
  };
  const origins = [place.code?.origin, ...siblings.map(({ listed }) => listed.origin)];
  const codeUris = [...new Set(origins.flatMap((origin) => origin?.uri ?? []))];
  return { name: `the classes that ${name} builds`, siblings, codeUris, fixes };
}

function inAttributes(place: Place, type: Type, { sources, program }: Binding): Listing | undefined {
  const registry = registryOf(place);
  const { entries, isListedByCode } = place.selector;
  if (!registry || entries.isEmpty) return undefined;
  // It may be known in another way, or to code that we cannot see.
  const siblings =
    place.isRegistered(type) === false ? place.candidates.filter((each) => each.type !== place.type) : [{ type }];
  const fixes = (): Fix[] => {
    const tag = tagLike(entries.all, type);
    const title = `Add ${type.shortName} to the known types of ${registry.shortName}`;
    if (isListedByCode)
      return fixOf(title, tag === undefined ? undefined : program?.addEntry(listedIn(place), type, tag));
    return fixOf(
      title + inFileOf(registry),
      registersInCode(registry) ? sources?.registerKnownType(registry, type, tag) : undefined,
    );
  };
  return { name: `the known types of ${registry.shortName}`, siblings, codeUris: [], fixes };
}

function listedIn({ selector }: Place): ListedSubtype[] {
  return selector.entries.all.flatMap(({ type, tag, declaration: { origin } }) => {
    const { name, origins } = type.declaration ?? {};
    return name && origins?.length ? { type: { name, args: [], uri: origins[0].uri }, tag, origin } : [];
  });
}

function fixOf(title: string, change: { readonly edits: readonly FileEdit[] } | undefined): Fix[] {
  return fixesInCode(change && [{ title, edits: change.edits }]);
}
