// Lists of [JsonDerivedType] that System.Text.Json refuses, and members that collide with its metadata.
import type { Tag } from '../../../model/declaration';
import type { TypeFault } from '../../../model/faults';
import { formatTypeExpression, type TypeExpression } from '../../../model/typeExpression';
import { hasModifier, type TypeSymbol } from '../../../csharp/symbols/symbols';
import { ignoreMember, removeAttribute } from '../../../csharp/writing/repairs';
import type { Attribute } from '../../../csharp/contracts/attributes';
import { converterName } from '../../../csharp/contracts/converters';
import { programFactsOf } from '../../../csharp/contracts/programFacts';
import { originOf, type ContractContext } from '../../../csharp/contracts/context';
import { CALLS_SERIALIZER } from './parameters';
import { propertiesOf, type Property } from './properties';
import { isConcrete, isFullyVisible, readsByMembers } from '../../../csharp/contracts/faults/sight';

interface Derived {
  readonly attribute: Attribute;
  readonly type: TypeExpression;
  /** Undefined for a type that the sources do not show whole. */
  readonly symbol: TypeSymbol | undefined;
  readonly isTagged: boolean;
  readonly tag: Tag | undefined;
}

const METADATA = ['$id', '$ref', '$values'];

export function derivedTypeFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const derived = derivedTypesOf(context, symbol);
  const tagged = derived.filter(({ isTagged }) => isTagged);
  const key =
    context.options.hintProperty ??
    context.ownAttributesOf(symbol).get('JsonPolymorphic')?.text('TypeDiscriminatorPropertyName') ??
    '$type';
  const holders =
    tagged.length > 0 || context.options.preserveReferences
      ? [symbol, ...tagged.flatMap((each) => each.symbol ?? [])]
      : [];
  return [
    ...baseFaults(context, symbol, derived, key),
    ...(tagged.length > 0 ? converterFaults(context, symbol) : []),
    ...entryFaults(context, symbol, derived),
    ...tagged.flatMap((each) => subtypeFaults(context, symbol, each, key)),
    ...reservedNameFaults(context, holders, key),
  ];
}

/** Those listed without a discriminator. */
export function writtenOnlyTypes(context: ContractContext, symbol: TypeSymbol): TypeExpression[] {
  return derivedTypesOf(context, symbol).flatMap(({ isTagged, type }) => (isTagged ? [] : [type]));
}

function derivedTypesOf(context: ContractContext, base: TypeSymbol): Derived[] {
  return context
    .ownAttributesOf(base)
    .named('JsonDerivedType')
    .flatMap((attribute) => {
      const written = attribute.typeSyntax('derivedType', 0);
      if (!written) return [];
      const symbol = context.binder.symbolOf(written, attribute.site);
      const value = attribute.value('typeDiscriminator', 1);
      return {
        attribute,
        type: context.binder.expressionOf(written, attribute.site),
        symbol: symbol && isFullyVisible(context, symbol) ? symbol : undefined,
        isTagged: attribute.argument('typeDiscriminator', 1) !== undefined && value !== null,
        tag: typeof value === 'bigint' ? Number(value) : (value ?? undefined),
      };
    });
}

function inList({ site, syntax }: Attribute, cause: string, repairs?: TypeFault['repairs']): TypeFault {
  return { moment: 'setup', cause, origin: originOf(site.file, syntax.span), isInList: true, repairs };
}

function baseFaults(
  context: ContractContext,
  symbol: TypeSymbol,
  derived: readonly Derived[],
  key: string,
): TypeFault[] {
  const { name, kind } = symbol.parts[0];
  const attributes = context.ownAttributesOf(symbol);
  const attribute = attributes.get('JsonPolymorphic') ?? attributes.get('JsonDerivedType');
  if (!attribute) return [];
  if (kind === 'struct' || hasModifier(symbol, 'sealed'))
    return [inList(attribute, `${name} is sealed and so cannot be polymorphic`)];
  if (
    !attributes.has('JsonDerivedType') &&
    !hasModifier(symbol, 'partial') &&
    programFactsOf(context).mentions(CALLS_SERIALIZER)
  )
    return [
      inList(attribute, `${name} has [JsonPolymorphic] and lists no derived type`, () =>
        isConcrete(symbol) ? removeAttribute(attribute) : [],
      ),
    ];
  const isReserved = METADATA.includes(key) && derived.some(({ isTagged }) => isTagged);
  return isReserved ? [inList(attribute, `The discriminator of ${name} is called "${key}", which is reserved`)] : [];
}

/** Before version 8 it strikes only at the root. */
function converterFaults(context: ContractContext, base: TypeSymbol): TypeFault[] {
  const converter = context.ownAttributesOf(base).get('JsonConverter');
  const program = programFactsOf(context);
  if (!converter || !refusesDiscriminator(context, converter) || program.oldestVersion < 8 || program.changesContracts)
    return [];
  const cause = `${base.parts[0].name} lists derived types with discriminators, which its converter ${converterName(converter)} cannot take`;
  return [{ ...inList(converter, cause, () => removeAttribute(converter)), isDespiteConverter: true }];
}

/** A factory may hand out the built-in converter, which does take a discriminator. */
function refusesDiscriminator(context: ContractContext, converter: Attribute): boolean {
  const written = converter.typeSyntax('converterType', 0);
  const own = written && context.binder.symbolOf(written, converter.site);
  return own !== undefined && context.foreignBasesOf(own).includes('JsonConverter');
}

function entryFaults(context: ContractContext, base: TypeSymbol, derived: readonly Derived[]): TypeFault[] {
  const baseName = base.parts[0].name;
  const handling = context.ownAttributesOf(base).get('JsonPolymorphic');
  const takesAbstract =
    handling?.argument('UnknownDerivedTypeHandling') !== undefined &&
    !['FailSerialization', 'FallBackToBaseType'].includes(handling.option('UnknownDerivedTypeHandling') ?? '');
  const [types, tags] = [new Set<string>(), new Set<Tag>()];
  const flawOf = ({ type, symbol, tag }: Derived): string | undefined => {
    const written = formatTypeExpression(type);
    const name = symbol?.parts[0].name ?? written;
    const isOpen = type.kind === 'name' && type.args.some((arg) => arg.kind === 'unchecked' && arg.name === '?');
    const [isRepeated, isTagRepeated] = [types.has(written), tag !== undefined && tags.has(tag)];
    types.add(written);
    if (tag !== undefined) tags.add(tag);
    if (symbol && !context.binder.ancestryOf(symbol).some(({ key }) => key === base.key))
      return `${name} as a derived type, but ${name} does not extend it`;
    if (isOpen)
      return programFactsOf(context).newestVersion <= 10
        ? `the open generic type ${name} as a derived type`
        : undefined;
    if (symbol && !isConcrete(symbol) && !takesAbstract) return `the abstract type ${name} as a derived type`;
    if (isRepeated) return `${name} as a derived type twice`;
    return isTagRepeated ? `two derived types with the discriminator ${JSON.stringify(tag)}` : undefined;
  };
  return derived.flatMap((each) => {
    const flaw = flawOf(each);
    return flaw === undefined
      ? []
      : inList(each.attribute, `${baseName} lists ${flaw}`, () =>
          derived.length > 1 ? removeAttribute(each.attribute) : [],
        );
  });
}

function subtypeFaults(
  context: ContractContext,
  base: TypeSymbol,
  { symbol, type }: Derived,
  key: string,
): TypeFault[] {
  if (!symbol) return [];
  const { name } = symbol.parts[0];
  const converter = context.ownAttributesOf(symbol).get('JsonConverter');
  if (converter) {
    if (symbol === base || !refusesDiscriminator(context, converter)) return [];
    const cause = `${name} is chosen by a discriminator, which its converter ${converterName(converter)} cannot take`;
    return [{ moment: 'choice', subtype: type, cause, origin: originOf(converter.site.file, converter.syntax.span) }];
  }
  const namesake = readProperties(context, symbol).find((property) => property.name === key);
  if (!namesake || programFactsOf(context).mayTakeOver(name)) return [];
  const { member, part, attributes } = namesake;
  const fault = {
    cause: `${part.name}.${member.name} has the JSON name "${key}", which is the discriminator of ${base.parts[0].name}`,
    origin: originOf(part.file, member.nameSpan),
    repairs: () => ignoreMember(context, namesake),
  };
  if (programFactsOf(context).oldestVersion >= 10) return [{ ...fault, moment: 'setup', isInList: true }];
  // Older versions take the key as the discriminator, and then miss it as a member.
  return attributes.has('JsonRequired') ? [{ ...fault, moment: 'choice', subtype: type }] : [];
}

function reservedNameFaults(context: ContractContext, holders: readonly TypeSymbol[], key: string): TypeFault[] {
  const reserved = holders
    .flatMap((holder) => readProperties(context, holder))
    .filter(({ name }) => name.startsWith('$') && name !== key && !METADATA.includes(name));
  return [...new Map(reserved.map((property) => [property.name, property])).values()].map(({ name, member, part }) => ({
    moment: 'key',
    key: name,
    cause: `${part.name}.${member.name} has a JSON name that starts with $, which is kept for metadata here`,
    origin: originOf(part.file, member.nameSpan),
  }));
}

function readProperties(context: ContractContext, symbol: TypeSymbol): Property[] {
  if (!readsByMembers(context, symbol)) return [];
  return propertiesOf(context, symbol).properties.filter(
    ({ isIgnored, attributes }) => !isIgnored && !attributes.has('JsonExtensionData'),
  );
}
