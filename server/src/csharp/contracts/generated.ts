// Tells the classes to which a source generator probably adds members.
import { hasModifier, type TypeSymbol } from '../symbols/symbols';

const SERIALIZERS_OWN = /^(?:Json|DataMember|IgnoreDataMember|NonSerialized|OptionalField)/;

/** Such a class is partial and marks the private fields that become properties; mostly its other part is missing. */
export function mayGainMembers(symbol: TypeSymbol): boolean {
  if (!hasModifier(symbol, 'partial')) return false;
  const marks = symbol.parts
    .flatMap((part) => part.body().members)
    .filter(({ kind, modifiers }) => kind === 'field' && !modifiers.includes('public'))
    .flatMap(({ attributes }) => attributes.map(({ name }) => name));
  return marks.some((name) =>
    symbol.parts.length === 1 ? !SERIALIZERS_OWN.test(name) : name === 'ObservableProperty',
  );
}
