// The places in a class where only another library's attribute says how it is read, so that the serializer does otherwise.
import type { StrayAttribute } from '../../model/faults';
import { ownMembersOf, siteOf, type OwnedMember, type Site, type TypeSymbol } from '../symbols/symbols';
import type { AttributeSyntax } from '../syntax/syntax';
import { keepName } from '../writing/keepName';
import { markConstructor, markMember } from '../writing/repairs';
import { Attributes } from './attributes';
import { calledConstructor, constructorsOf } from './construction';
import { originOf, type ContractContext } from './context';
import { attributesOn } from './dataMembers';
import { foreignListingOf } from './foreignAttributes';
import { readMembers } from './members';

/** Each has its library read a member that it would pass over. */
const INCLUDING = /^(?:JsonProperty|JsonInclude|DataMember)$/;

export function strayAttributesOf(context: ContractContext, symbol: TypeSymbol): StrayAttribute[] {
  const [part] = symbol.parts;
  const stray = (written: readonly AttributeSyntax[], site: Site, names: RegExp): AttributeSyntax | undefined =>
    written.find((each) => names.test(each.name) && Attributes.read(context, [each], site).all.length === 0);
  const at = (
    { name, span }: AttributeSyntax,
    { file }: Site,
    effect: string,
    repairs?: StrayAttribute['repairs'],
  ): StrayAttribute => ({
    attribute: name,
    effect,
    origin: originOf(file, span),
    repairs,
  });
  const { members } = readMembers(context, symbol);
  const onMember = (owned: OwnedMember): StrayAttribute[] => {
    const { member } = owned;
    const site = siteOf(owned.part);
    const declared = members.find(({ codeName }) => codeName === member.name);
    const own = attributesOn(context, owned);
    if (!declared || own.has('JsonIgnore') || own.has('IgnoreDataMember')) return [];
    const { name, foreignName, ignored } = declared;
    const including = stray(member.attributes, site, INCLUDING);
    const marking = context.conventions.libraries.at(0)?.including[0];
    const canBeSet = member.kind === 'field' ? !member.modifiers.includes('readonly') : member.setter !== undefined;
    if (ignored !== undefined)
      return including && canBeSet && marking
        ? [at(including, site, `skips ${member.name}, as ${ignored}`, () => markMember(context, owned, marking))]
        : [];
    const naming = foreignName && member.attributes.find((each) => each.name === foreignName.attribute);
    const spelt = (key: string): string => (context.options.caseInsensitive ? key.toLowerCase() : key);
    if (naming && !own.has('JsonPropertyName') && !own.has('JsonProperty') && spelt(foreignName.name) !== spelt(name)) {
      const effect = `reads ${member.name} from "${name}", and not from "${foreignName.name}"`;
      return [at(naming, site, effect, () => keepName(context, owned, foreignName.name))];
    }
    const converter = own.has('JsonConverter') ? undefined : stray(member.attributes, site, /^JsonConverter$/);
    return converter ? [at(converter, site, `reads ${member.name} without that converter`)] : [];
  };
  const onConstructors = constructorsOf(symbol).flatMap((each) => {
    const marked = stray(each.attributes, each.site, /^JsonConstructor$/);
    // Where it has no other to call, the class is unusable, which is reported by itself.
    const hasPlain = constructorsOf(symbol).some(
      (other) => other.parameters.length === 0 && other.modifiers.includes('public'),
    );
    const isMissed =
      marked &&
      hasPlain &&
      each.parameters.length > 0 &&
      members.some(({ ignored }) => ignored !== undefined) &&
      !calledConstructor(context, symbol)?.parameters.length;
    return isMissed ? at(marked, each.site, 'calls another constructor', () => markConstructor(context, each)) : [];
  });
  const listing = foreignListingOf(context, symbol);
  const onClass = context.attributesOf(symbol).has('JsonConverter')
    ? undefined
    : stray(part.attributes, siteOf(part), new RegExp(`^(?:JsonConverter|${listing ?? ''})$`));
  const effect =
    onClass?.name === 'JsonConverter'
      ? `reads ${part.name} without that converter`
      : `does not know these subtypes of ${part.name}`;
  const isHarmless = onClass?.name !== 'JsonConverter' && context.conventions.findsUnlistedSubtypes;
  return [
    ...(onClass && !isHarmless ? [at(onClass, siteOf(part), effect)] : []),
    ...ownMembersOf(symbol).flatMap(onMember),
    ...onConstructors,
  ];
}
