// The members of an enum as a serializer reads them.
import { BUILT_INS } from '../../model/builtIns';
import type { EnumDeclaration, EnumMember } from '../../model/declaration';
import { Attributes } from './attributes';
import { converterName, enumStrategyOf, isEnumConverter } from './converters';
import { applyStrategy } from './namingPolicy';
import { ownMembersOf, siteOf, type TypeSymbol } from '../symbols/symbols';
import { summaryOf } from '../syntax/search';
import { dottedName } from '../syntax/syntax';
import type { ContractContext } from './context';

const UNSIGNED_BITS = new Map<string | undefined, number>(Object.entries({ byte: 8, ushort: 16, uint: 32, ulong: 64 }));

/** Undefined when source cannot tell all its names and values. */
export function enumOf(context: ContractContext, symbol: TypeSymbol): EnumDeclaration | undefined {
  if (symbol.parts.some((part) => part.body().isBroken)) return undefined;
  const ofEnum = context.ownAttributesOf(symbol);
  const converter = ofEnum.get('JsonConverter');
  const strategy = enumStrategyOf(converter);
  const underlying = underlyingOf(symbol);
  const bits = UNSIGNED_BITS.get(underlying);
  const members: EnumMember[] = [];
  for (const owned of ownMembersOf(symbol)) {
    const { member, part } = owned;
    const attributes = Attributes.read(context, member.attributes, siteOf(part));
    const renaming =
      attributes.get('JsonStringEnumMemberName') ??
      (context.conventions.enumMemberNames ? attributes.get('EnumMember') : undefined);
    const argument = renaming?.name === 'EnumMember' ? 'Value' : 'name';
    const value = context.constants.valueOfField(owned);
    if (typeof value !== 'bigint' || renaming?.isUnknown(argument, 0)) return undefined;
    const name = renaming?.text(argument, 0) ?? (strategy ? applyStrategy(member.name, strategy) : member.name);
    if (name === undefined) return undefined;
    members.push({
      name,
      // `~0` sets all the bits that an unsigned type has.
      value: bits ? BigInt.asUintN(bits, value) : value,
      description: summaryOf(part.file, member.span),
      ...(name !== member.name && { codeName: member.name }),
    });
  }
  return {
    members,
    flags: ofEnum.has('Flags'),
    underlying,
    readsNames: converter && isEnumConverter(converterName(converter)),
  };
}

function underlyingOf(symbol: TypeSymbol): string | undefined {
  const base = symbol.parts[0].bases.at(0);
  const written = base?.kind === 'name' ? dottedName(base).replace(/^System\./, '') : undefined;
  return written && (BUILT_INS.find(({ name }) => name === `System.${written}`)?.keyword ?? written);
}
