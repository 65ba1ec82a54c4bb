// Attributes of one JSON library on a class that another reads. They do nothing, and that is often the whole cause.
import type { MemberDeclaration } from '../../model/declaration';
import { siteOf, type OwnedMember, type TypeSymbol } from '../symbols/symbols';
import { Attribute, familyOf } from './attributes';
import type { ContractContext } from './context';

const LISTING = ['JsonDerivedType', 'KnownSubType', 'KnownSubTypeWithProperty', 'JsonKnownType', 'KnownType'];
const NAMING: Readonly<Record<string, readonly [string, number?] | undefined>> = {
  JsonPropertyName: ['name', 0],
  JsonProperty: ['propertyName', 0],
  DataMember: ['Name'],
};

export function foreignListingOf(context: ContractContext, symbol: TypeSymbol): string | undefined {
  const names = symbol.parts.flatMap(({ attributes }) => attributes.map(({ name }) => name));
  const listing = LISTING.filter((name) => names.includes(name));
  return listing.every((name) => isForeign(context, name)) ? listing.at(0) : undefined;
}

export function foreignNameOf(
  context: ContractContext,
  { member, part }: OwnedMember,
): MemberDeclaration['foreignName'] {
  for (const syntax of member.attributes) {
    const attribute = syntax.name;
    const argument = isForeign(context, attribute) ? NAMING[attribute] : undefined;
    const name = argument && new Attribute(context, attribute, syntax, siteOf(part)).text(...argument);
    if (name !== undefined) return { name, attribute };
  }
  return undefined;
}

function isForeign(context: ContractContext, name: string): boolean {
  const family = familyOf(name);
  return family !== undefined && !context.honours(family);
}
