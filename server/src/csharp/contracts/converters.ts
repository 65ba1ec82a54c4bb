// Finds the code that takes over the reading of a type, which source cannot see into.
import type { BlindSpot } from '../../model/declaration';
import type { Attribute } from './attributes';
import { siteOf, type TypeSymbol } from '../symbols/symbols';
import type { TypePart, TypeSyntax } from '../syntax/syntax';
import type { ContractContext } from './context';
import { programFactsOf } from './programFacts';
import { says } from '../syntax/search';

export function isEnumConverter(name: string): boolean {
  return name === 'StringEnumConverter' || name === 'JsonStringEnumConverter';
}

/** The naming strategy that an enum converter is given, unless it changes no more than the case of names. */
export function enumStrategyOf(attribute: Attribute | undefined): string | undefined {
  const strategy = lastNameOf(attribute?.typeSyntax('converterParameters', 1));
  return strategy === 'CamelCaseNamingStrategy' || strategy === 'DefaultNamingStrategy' ? undefined : strategy;
}

export function isSubtypeConverter(name: string): boolean {
  return name === 'JsonSubtypes' || name === 'JsonKnownTypesConverter';
}

function lastNameOf(type: TypeSyntax | undefined): string | undefined {
  return type?.kind === 'name' ? type.parts.at(-1)?.name : undefined;
}

/** The program may have a converter of its own with a library's name. */
export function isOwnConverter(context: ContractContext, attribute: Attribute | undefined): boolean {
  const type = attribute?.typeSyntax('converterType', 0);
  return (
    attribute !== undefined && type?.kind === 'name' && context.binder.symbolOf(type, attribute.site) !== undefined
  );
}

export function converterName(attribute: Attribute): string {
  return lastNameOf(attribute.typeSyntax('converterType', 0) ?? attribute.syntax.type) ?? 'a converter';
}

export function converterOf(context: ContractContext, symbol: TypeSymbol): BlindSpot | undefined {
  const { conventions } = context;
  const { name } = symbol.parts[0];
  if (symbol.parts.some((part) => part.isHeaderBroken)) return { reason: `the declaration of ${name} does not parse` };
  const attributes = context.attributesOf(symbol);
  const attribute = attributes.get('JsonConverter');
  if (attribute) {
    const converter = converterName(attribute);
    if ((isEnumConverter(converter) && !isOwnConverter(context, attribute)) || isSubtypeConverter(converter))
      return undefined;
    // The model passes a base class's converter down, so that a map entry for the base lifts it from them all.
    const isPassedDown = context.binder
      .lineageOf(symbol)
      .slice(1)
      .some((base) => attribute.site.part && base.parts.includes(attribute.site.part));
    const spot = { reason: `${converter} reads it`, inherited: conventions.inheritsAttributes };
    // Where the converter stands aside, a class has its members to fall back on.
    const hasMembers = symbol.parts[0].kind !== 'enum' && !context.isCollection(symbol);
    return isPassedDown ? undefined : { ...spot, ...(hasMembers && { isConverter: true }) };
  }
  const face = context.foreignBasesOf(symbol).find((base) => conventions.selfReading.includes(base));
  const isOptedOut =
    attributes.has('JsonObject') ||
    (face === 'ISerializable' && conventions.inheritsAttributes && !isSerializable(symbol));
  if (face && !isOptedOut) return { reason: `${name} reads itself through ${face}` };
  if (conventions.callsErrorHandlers && symbol.parts.some(hasErrorHandler))
    return {
      reason: `${name} has an [OnError] method, which may forgive anything`,
      inherited: true,
      isForgiving: true,
    };
  if (context.honours('MetadataType') && context.ownAttributesOf(symbol).has('MetadataType'))
    return { reason: `the attributes of ${name} are on another class`, inherited: true };
  const forItems = (attributes.get('JsonArray') ?? attributes.get('JsonDictionary'))?.typeSyntax('ItemConverterType');
  return forItems && { reason: `${lastNameOf(forItems) ?? 'a converter'} reads its items` };
}

function hasErrorHandler(part: TypePart): boolean {
  // The text is asked first, as most bodies need never be parsed.
  return says(part.file, /OnError/) && part.body().handlesErrors;
}

function isSerializable(symbol: TypeSymbol): boolean {
  return symbol.parts.some((part) => part.attributes.some(({ name }) => name.startsWith('Serializable')));
}

const ADDS_ATTRIBUTES = /\bTypeDescriptor\s*\.\s*AddAttributes\b/;

export function scalarConversionOf(context: ContractContext, symbol: TypeSymbol): BlindSpot | undefined {
  const { fromScalar } = context.conventions;
  const { name } = symbol.parts[0];
  if (fromScalar.includes('TypeConverter') && context.ownAttributesOf(symbol).has('TypeConverter'))
    return { reason: `${name} has a TypeConverter`, inherited: true };
  if (fromScalar.includes('TypeConverter') && programFactsOf(context).mentions(ADDS_ATTRIBUTES))
    return { reason: `the program may give ${name} a TypeConverter`, inherited: true };
  const converts = (part: TypePart): boolean =>
    part.body().convertsFrom.some((type) => context.binder.symbolOf(type, siteOf(part)) === undefined);
  if (fromScalar.includes('conversion') && symbol.parts.some(converts))
    return { reason: `${name} has a conversion operator` };
  const parses = (part: TypePart): boolean =>
    part.body().hasParse ||
    part
      .body()
      .constructors.some(({ parameters }) => parameters.length === 1 && lastNameOf(parameters[0].type) === 'string');
  return fromScalar.includes('Parse') && symbol.parts.some(parses)
    ? { reason: `${name} can be made from a string` }
    : undefined;
}
