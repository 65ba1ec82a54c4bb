// The properties of a class as System.Text.Json lists them, and the lists that it refuses.
import type { TypeFault } from '../../../model/faults';
import { formatTypeExpression, type TypeExpression } from '../../../model/typeExpression';
import { siteOf, type OwnedMember, type TypeSymbol } from '../../../csharp/symbols/symbols';
import { ignoreMember } from '../../../csharp/writing/repairs';
import type { Attributes } from '../../../csharp/contracts/attributes';
import { calledConstructor, liftsRequired } from '../../../csharp/contracts/construction';
import { attributesOn, dataMembersOf, isPublic, memberTypeIn } from '../../../csharp/contracts/dataMembers';
import { wireNameOf } from '../../../csharp/contracts/memberFacts';
import { programFactsOf } from '../../../csharp/contracts/programFacts';
import { originOf, perClass, type ContractContext } from '../../../csharp/contracts/context';
import { readsByMembers } from '../../../csharp/contracts/faults/sight';
import { holdsNoExtensionData } from '../../../csharp/contracts/faults/collections';

export interface Property extends OwnedMember {
  /** As on the wire. */
  readonly name: string;
  readonly attributes: Attributes;
  readonly isIgnored: boolean;
}

interface PropertyList {
  readonly properties: readonly Property[];
  readonly clashes: readonly (readonly [Property, Property])[];
  /** False when code that we cannot see names one of them. */
  readonly isWhole: boolean;
}

export const propertiesOf = perClass(listProperties);

/** The most derived class comes first, and in each class the properties come before the fields. */
function listProperties(context: ContractContext, symbol: TypeSymbol): PropertyList {
  const byName = new Map<string, Property>();
  const ignored = new Map<string, Property>();
  const clashes: [Property, Property][] = [];
  let isWhole = true;
  const members = context.binder
    .lineageOf(symbol)
    .flatMap((owner) =>
      dataMembersOf(context, owner).sort(
        (a, b) => Number(a.member.kind === 'field') - Number(b.member.kind === 'field'),
      ),
    );
  for (const owned of members) {
    const { member } = owned;
    const attributes = attributesOn(context, owned);
    const isOffered = isPublic(owned) && (member.kind === 'property' || context.options.includeFields);
    if (!isOffered && !attributes.has('JsonInclude')) continue;
    if (isVirtual(owned) && isVirtual(ignored.get(member.name))) continue;
    const name = wireNameOf(context, symbol, member.name, attributes);
    isWhole &&= name !== undefined;
    if (name === undefined) continue;
    const isIgnored =
      attributes.has('JsonIgnore') && (attributes.get('JsonIgnore')?.option('Condition') ?? 'Always') === 'Always';
    const property = { ...owned, name, attributes, isIgnored };
    const key = context.options.caseInsensitive ? name.toUpperCase() : name;
    const other = byName.get(key);
    if (!other || other.isIgnored) byName.set(key, property);
    else if (!isIgnored && other.member.name !== member.name && !ignored.has(member.name))
      clashes.push([other, property]);
    if (isIgnored) ignored.set(member.name, property);
  }
  return { properties: [...byName.values()], clashes, isWhole };
}

function isVirtual(owned: OwnedMember | undefined): boolean {
  return owned?.member.modifiers.some((each) => ['virtual', 'abstract', 'override'].includes(each)) ?? false;
}

export function propertyFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  if (!readsByMembers(context, symbol)) return [];
  const { properties, clashes } = propertiesOf(context, symbol);
  const inUse = properties.filter(({ isIgnored }) => !isIgnored);
  const extensions = inUse.filter(({ attributes }) => attributes.has('JsonExtensionData'));
  const className = symbol.parts[0].name;
  const at = (property: Property, cause: string, ...ignorable: Property[]): TypeFault => ({
    moment: 'setup',
    cause,
    origin: originOf(property.part.file, property.member.nameSpan),
    repairs: () => ignorable.flatMap((each) => ignoreMember(context, each)),
  });
  return [
    ...clashes.map(([first, second]) => {
      const [guilty, other] = first.part === second.part ? [second, first] : [first, second];
      const cause = `${guilty.member.name} and ${other.member.name} of ${className} both have the JSON name "${guilty.name}"`;
      return at(guilty, cause, guilty, other);
    }),
    ...extensions.slice(1).map((each) => at(each, `${className} has more than one [JsonExtensionData] member`)),
    ...properties.flatMap((property) => {
      const flaw = flawIn(context, symbol, property);
      return flaw === undefined ? [] : [at(property, `${className}.${property.member.name} ${flaw}`)];
    }),
  ];
}

/** Completes "Class.Member …". */
function flawIn(context: ContractContext, symbol: TypeSymbol, property: Property): string | undefined {
  const { member, attributes, isIgnored } = property;
  const isRequired =
    attributes.has('JsonRequired') || (member.modifiers.includes('required') && !liftsRequired(context, symbol));
  const isIncluded = attributes.has('JsonInclude');
  if (isIncluded && !isPublic(property) && programFactsOf(context).newestVersion < 8)
    return 'has [JsonInclude] and is not public';
  const canBeSet =
    member.kind === 'field'
      ? !member.modifiers.includes('readonly')
      : member.setter && (member.setter.length === 0 || isIncluded);
  const isRequiredArgument =
    context.options.requiredParameters &&
    calledConstructor(context, symbol)?.parameters.some(({ name }) => name.toUpperCase() === member.name.toUpperCase());
  if (isRequired && (isIgnored || !canBeSet) && !isRequiredArgument)
    return `is required and has ${isIgnored ? '[JsonIgnore]' : 'no public setter'}`;
  if (isIgnored) return undefined;
  const type = memberTypeIn(context, symbol, property);
  if (attributes.has('JsonExtensionData')) {
    if (isRequired) return 'is required and has [JsonExtensionData]';
    if (
      context.ownAttributesOf(symbol).get('JsonUnmappedMemberHandling')?.option('unmappedMemberHandling', 0) ===
      'Disallow'
    )
      return 'has [JsonExtensionData] in a class that disallows unmapped members';
    if (holdsNoExtensionData(context, property, type, /^(?:object|Object|dynamic|JsonElement)$/))
      return `has [JsonExtensionData] and is a ${formatTypeExpression(type)}`;
  }
  const isText =
    /^(?:string|bool)\??$/.test(formatTypeExpression(type)) ||
    context.binder.symbolOf(member.type, siteOf(property.part))?.parts[0].kind === 'enum';
  if (
    isText &&
    attributes.has('JsonNumberHandling') &&
    !attributes.has('JsonConverter') &&
    attributes.get('JsonNumberHandling')?.option('handling', 0) !== 'Strict'
  )
    return 'has [JsonNumberHandling] and is no number';
  return /^(?:System\.)?(?:ReadOnly)?Span</.test(formatTypeExpression(type)) ? 'is a ref struct' : undefined;
}

/** The types of the properties, whether they are read or only written. */
export function propertyTypes(context: ContractContext, symbol: TypeSymbol): TypeExpression[] {
  if (!readsByMembers(context, symbol)) return [];
  return propertiesOf(context, symbol)
    .properties.filter(({ isIgnored, attributes }) => !isIgnored && !attributes.has('JsonConverter'))
    .map((property) => memberTypeIn(context, symbol, property));
}
