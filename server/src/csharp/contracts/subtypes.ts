// How a type's attributes say which subtype is built in its place.
import type { BlindSpot, KnownTypeDeclaration, Tag, TypeDeclaration } from '../../model/declaration';
import { named } from '../../model/typeExpression';
import { nameIn } from '../syntax/code/nodes';
import { filesSaying } from '../syntax/search';
import type { Attribute, Attributes } from './attributes';
import { converterName } from './converters';
import { fullNameOf, hasModifier, typeParametersOf, type TypeSymbol } from '../symbols/symbols';
import { originOf, type ContractContext } from './context';

export type Subtypes = Pick<
  TypeDeclaration,
  | 'knownTypes'
  | 'resolveBy'
  | 'discriminator'
  | 'requiresTag'
  | 'tieBreak'
  | 'fallback'
  | 'moreKnownTypes'
  | 'handsBack'
>;

export function subtypesOf(context: ContractContext, symbol: TypeSymbol): Subtypes {
  const attributes = context.ownAttributesOf(symbol);
  if (attributes.all.length === 0) return {};
  const converter = context.attributesOf(symbol).get('JsonConverter');
  const library = converter && converterName(converter);
  const isOwn = converter !== undefined && attributes.all.includes(converter);
  if (library === 'JsonSubtypes' && isOwn)
    return { ...fromJsonSubTypes(context, attributes, converter), handsBack: true };
  if (library === 'JsonKnownTypesConverter' && isOwn)
    return { ...fromJsonKnownTypes(context, symbol, attributes), handsBack: true };
  if (attributes.has('JsonDerivedType') || attributes.has('JsonPolymorphic'))
    return fromDerivedTypes(context, symbol, attributes);
  const listed = [...attributes.named('KnownType'), ...attributes.named('KnownSubType')];
  return listed.length > 0
    ? listOf(context, listed, (attribute) =>
        attribute.name === 'KnownSubType' ? tagOf(context, attribute, 'associatedValue') : {},
      )
    : {};
}

/** Undefined when the entry has a tag that source cannot tell. */
type Label = Pick<KnownTypeDeclaration, 'tag' | 'tagEnum' | 'isForNull' | 'when'> | undefined;

function listOf(
  context: ContractContext,
  attributes: readonly Attribute[],
  labelOf: (attribute: Attribute) => Label,
): Subtypes {
  const knownTypes: KnownTypeDeclaration[] = [];
  let moreKnownTypes: BlindSpot | undefined;
  for (const attribute of attributes) {
    const written = ['type', 'derivedType', 'subType'].map((name) => attribute.typeSyntax(name, 0)).find(Boolean);
    const label = labelOf(attribute);
    if (!written) {
      moreKnownTypes = {
        reason: `the method ${attribute.text('methodName', 0) ?? 'in [KnownType]'} lists its known types`,
      };
      continue;
    }
    const symbol = context.binder.symbolOf(written, attribute.site);
    const isNamedElsewhere =
      symbol &&
      (symbol.parts.some((part) => part.isHeaderBroken) ||
        ['Name', 'Namespace'].some((name) => context.ownAttributesOf(symbol).get('DataContract')?.isUnknown(name)));
    if (!label || isNamedElsewhere)
      moreKnownTypes = { reason: `the name of one of its known types is given by code elsewhere` };
    const origin = originOf(attribute.site.file, attribute.syntax.span);
    if (label) knownTypes.push({ type: context.binder.expressionOf(written, attribute.site), ...label, origin });
  }
  return { knownTypes, moreKnownTypes };
}

function tagOf(context: ContractContext, attribute: Attribute, name: string): Label {
  if (attribute.isUnknown(name, 1)) return undefined;
  const argument = attribute.argument(name, 1);
  const tag = context.constants.tagOf(argument, attribute.site);
  if (tag === undefined) return attribute.value(name, 1) === null ? { isForNull: true } : {};
  const owner = context.constants.fieldNamed(nameIn(argument), attribute.site)?.part;
  return owner?.kind === 'enum' ? { tag, tagEnum: named(fullNameOf(context.symbols.of(owner))) } : { tag };
}

function fromDerivedTypes(context: ContractContext, symbol: TypeSymbol, attributes: Attributes): Subtypes {
  const polymorphic = attributes.get('JsonPolymorphic');
  const listed = listOf(context, attributes.named('JsonDerivedType'), (attribute) =>
    tagOf(context, attribute, 'typeDiscriminator'),
  );
  const fallsBack =
    polymorphic?.value('IgnoreUnrecognizedTypeDiscriminators') === true &&
    !hasModifier(symbol, 'abstract') &&
    symbol.parts[0].kind !== 'interface';
  return {
    // An entry without a tag serves writing only.
    knownTypes: listed.knownTypes?.filter((known) => known.tag !== undefined),
    moreKnownTypes:
      listed.moreKnownTypes ??
      (attributes.has('JsonDerivedType') ? undefined : { reason: 'code adds its derived types' }),
    discriminator: polymorphic?.text('TypeDiscriminatorPropertyName'),
    fallback: fallsBack
      ? named(fullNameOf(symbol), ...typeParametersOf(symbol.parts[0]).map((name) => named(name)))
      : undefined,
  };
}

function fromJsonSubTypes(context: ContractContext, attributes: Attributes, converter: Attribute): Subtypes {
  const discriminator = converter.text('converterParameters', 1);
  const fallback = attributes.get('FallBackSubType')?.type('subType', 0);
  if (whyTagIsUnseen(context, attributes)) return { resolveBy: 'property' };
  if (discriminator !== undefined) {
    const listed = listOf(context, attributes.named('KnownSubType'), (attribute) =>
      tagOf(context, attribute, 'associatedValue'),
    );
    return { ...listed, resolveBy: 'property', discriminator, fallback };
  }
  const byMember = attributes.named('KnownSubTypeWithProperty');
  const listed = listOf(context, byMember, (attribute) =>
    attribute.isUnknown('propertyName', 1) ? undefined : { when: attribute.text('propertyName', 1) },
  );
  return {
    ...listed,
    fallback,
    tieBreak: byMember.some((attribute) => attribute.value('StopLookupOnMatch') === true) ? 'first' : undefined,
  };
}

function fromJsonKnownTypes(context: ContractContext, symbol: TypeSymbol, attributes: Attributes): Subtypes {
  const settings = attributes.get('JsonDiscriminator');
  const nameOf = (attribute: Attribute): Tag | undefined => {
    const type = attribute.typeSyntax('type', 0);
    return type?.kind === 'name' ? type.parts.at(-1)?.name : undefined;
  };
  const listed = listOf(context, attributes.named('JsonKnownType'), (attribute) => {
    const label = tagOf(context, attribute, 'discriminator');
    return label && { tag: label.tag ?? nameOf(attribute) };
  });
  const listedNames = new Set(listed.knownTypes?.map(({ type }) => (type.kind === 'name' ? type.name : '')));
  const usesClassNames = ['AutoJson', 'UseClassNameAsDiscriminator'].every((name) => settings?.value(name) !== false);
  const family = [...context.symbols.all, ...(context.symbols.compiled?.descendantsOf(symbol) ?? [])].filter(
    (each) =>
      each.parts[0].kind === 'class' &&
      !hasModifier(each, 'abstract') &&
      !each.key.includes('`') &&
      context.binder.ancestryOf(each).includes(symbol),
  );
  const unlisted = family
    .filter((each) => !listedNames.has(each.key))
    .flatMap((each) => {
      const own = context.ownAttributesOf(each).get('JsonKnownThisType');
      return own || usesClassNames
        ? [{ type: named(each.key), tag: own?.text('discriminator', 0) ?? each.parts[0].name }]
        : [];
    });
  return {
    knownTypes: [...(listed.knownTypes ?? []), ...unlisted],
    moreKnownTypes: listed.moreKnownTypes,
    resolveBy: 'property',
    discriminator: whyTagIsUnseen(context, attributes) ? undefined : (settings?.text('Name') ?? '$type'),
    requiresTag: true,
    fallback: attributes.get('JsonKnownTypeFallback')?.type('type', 0),
  };
}

/** Set when the tag cannot be found, so that no choice can be followed. It completes "Not checked: …". */
export function whyTagIsUnseen(context: ContractContext, attributes: Attributes): string | undefined {
  const converter = attributes.get('JsonConverter');
  const library = converter && converterName(converter);
  if (library === 'JsonSubtypes' && converter?.text('converterParameters', 1)?.includes('.'))
    return 'its tag lies in a nested object';
  const isNamedElsewhere = [
    attributes.get('JsonPolymorphic')?.isUnknown('TypeDiscriminatorPropertyName'),
    attributes.get('JsonDiscriminator')?.isUnknown('Name'),
    library === 'JsonSubtypes' && converter?.isUnknown('converterParameters', 1),
    library === 'JsonKnownTypesConverter' &&
      attributes.get('JsonDiscriminator')?.argument('Name') === undefined &&
      filesSaying(context.symbols.files, /DiscriminatorFieldName/).length > 0,
  ].includes(true);
  return isNamedElsewhere ? 'the name of its tag is given by code elsewhere' : undefined;
}
