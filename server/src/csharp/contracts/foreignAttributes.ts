// Attributes of one JSON library on a class that another reads. They do nothing, and that is often the whole cause.
import type { MemberDeclaration } from '../../model/declaration';
import { siteOf, type OwnedMember, type TypeSymbol } from '../symbols/symbols';
import { Attribute, isForeignAttribute } from './attributes';
import type { ContractContext } from './context';

const LISTING = ['JsonDerivedType', 'KnownSubType', 'KnownSubTypeWithProperty', 'JsonKnownType', 'KnownType'];

export function foreignListingOf(context: ContractContext, symbol: TypeSymbol): string | undefined {
  const names = symbol.parts.flatMap(({ attributes }) => attributes.map(({ name }) => name));
  const listing = LISTING.filter((name) => names.includes(name));
  return listing.every((name) => isForeignAttribute(context, name)) ? listing.at(0) : undefined;
}

export function foreignNameOf(
  context: ContractContext,
  { member, part }: OwnedMember,
): MemberDeclaration['foreignName'] {
  for (const syntax of member.attributes) {
    const attribute = syntax.name;
    if (!isForeignAttribute(context, attribute)) continue;
    const naming = context.symbols.libraries.withAttribute(attribute).at(0)?.naming;
    const written = new Attribute(context, attribute, syntax, siteOf(part));
    const name =
      attribute === naming?.attribute
        ? written.text(naming.parameter, 0)
        : attribute === 'DataMember'
          ? written.text('Name')
          : undefined;
    if (name !== undefined) return { name, attribute };
  }
  return undefined;
}
