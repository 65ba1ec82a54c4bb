// What the code of a compiled class may have done before the serializer reads into it. None of that code is read.
import { named, type TypeExpression } from '../../model/typeExpression';
import { isCompiled, type CompiledSymbol } from '../symbols/compiledSymbols';
import { hasModifier, siteOf, type OwnedMember, type TypeSymbol } from '../symbols/symbols';
import type { ContractContext } from './context';

/** A class that extends one of these can change how any type is built. */
const SURROGATES = [
  'System.Runtime.Serialization.IDataContractSurrogate',
  'System.Runtime.Serialization.ISerializationSurrogateProvider',
];

/** Whether a constructor or an initializer that is not read runs when the class is built. */
export function mayBeSetUnread({ binder }: ContractContext, symbol: TypeSymbol): boolean {
  return binder.lineageOf(symbol).some(({ compiled }) => compiled?.runsCode);
}

/** The type of what such code may have put into a compiled member. `own` is the member's type. */
export function unreadValueOf(
  context: ContractContext,
  symbol: TypeSymbol,
  { member, part }: OwnedMember,
  own: TypeExpression,
): TypeExpression | undefined {
  const { binder, symbols } = context;
  if (!symbols.of(part).compiled || !mayBeSetUnread(context, symbol)) return undefined;
  const written = member.type.kind === 'nullable' ? member.type.inner : member.type;
  const nature = context.natureOf(written, siteOf(part));
  if (nature !== 'object') return nature === 'collection' ? own : undefined;
  const type = binder.symbolOf(written, siteOf(part));
  const isOnlyItself =
    isCompiled(type) &&
    type.parts[0].kind === 'class' &&
    !hasModifier(type, 'abstract') &&
    (hasModifier(type, 'sealed') || symbols.compiled?.heirsOf(type).length === 0);
  return isOnlyItself ? own : named('any');
}

/** A property that can only be read may be computed, or hold its class's tag, and then the file only repeats it. */
export function mayRestateItsKey(context: ContractContext, { member, part }: OwnedMember): boolean {
  if (member.kind === 'property' && !member.isAuto) return !member.setter;
  const type = context.binder.expressionOf(
    member.type.kind === 'nullable' ? member.type.inner : member.type,
    siteOf(part),
  );
  const isEnum = context.binder.symbolOf(member.type, siteOf(part))?.parts[0].kind === 'enum';
  const mayBeTag = isEnum || (type.kind === 'name' && type.name === 'string');
  return mayBeTag && !member.setter && mayBeSetUnread(context, context.symbols.of(part));
}

/** False where the assembly hides members, or brings the means to build its classes in some other way. */
export function isReadAsCompiled(
  { symbols }: ContractContext,
  { reference, lacksMembers }: CompiledSymbol['compiled'],
): boolean {
  const resolvers = [...symbols.libraries.attributeLibraries.flatMap((library) => library.resolvers), ...SURROGATES];
  const hasResolver = symbols.compiled?.library.ask(reference, (assembly) =>
    resolvers.some((key) => assembly.mentions(key) && assembly.heirsOf(key).length > 0),
  );
  return !lacksMembers && hasResolver === false;
}
