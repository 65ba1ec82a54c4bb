// Finds the code that takes over the reading of a type, which source cannot see into.
import type { BlindSpot } from '../../model/declaration';
import { cached } from '../../model/groups';
import { isOfOwnLibrary, type Attribute } from './attributes';
import { siteOf, type TypeSymbol } from '../symbols/symbols';
import { nameSyntax, type SourceFile, type TypePart, type TypeSyntax } from '../syntax/syntax';
import type { View } from './view';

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

export function converterName(attribute: Attribute): string {
  return lastNameOf(attribute.typeSyntax('converterType', 0) ?? attribute.syntax.name) ?? 'a converter';
}

export function converterOf(view: View, symbol: TypeSymbol): BlindSpot | undefined {
  const { conventions } = view;
  const { name } = symbol.parts[0];
  if (symbol.parts.some((part) => part.isHeaderBroken)) return { reason: `the declaration of ${name} does not parse` };
  const attributes = view.attributesOf(symbol);
  const attribute = attributes.get('JsonConverter');
  if (attribute) {
    const converter = converterName(attribute);
    if (isEnumConverter(converter) || isSubtypeConverter(converter)) return undefined;
    // The model passes a base class's converter down, so that a map entry for the base lifts it from them all.
    const isPassedDown = view.binder
      .lineageOf(symbol)
      .slice(1)
      .some((base) => attribute.site.part && base.parts.includes(attribute.site.part));
    return isPassedDown ? undefined : { reason: `${converter} reads it`, inherited: conventions.inheritsAttributes };
  }
  const registered = looseConverters(view).get(symbol);
  if (registered) return { reason: `${registered} may read it`, inherited: conventions.inheritsAttributes };
  const face = view.foreignBasesOf(symbol).find((base) => conventions.selfReading.includes(base));
  const isOptedOut =
    attributes.has('JsonObject') ||
    (face === 'ISerializable' && conventions.inheritsAttributes && !isSerializable(symbol));
  if (face && !isOptedOut) return { reason: `${name} reads itself through ${face}` };
  if (view.honours('Newtonsoft') && symbol.parts.some(hasErrorHandler))
    return { reason: `${name} has an [OnError] method, which may forgive anything`, inherited: true };
  if (view.honours('Newtonsoft') && view.ownAttributesOf(symbol).has('MetadataType'))
    return { reason: `the attributes of ${name} are on another class`, inherited: true };
  const forItems = (attributes.get('JsonArray') ?? attributes.get('JsonDictionary'))?.typeSyntax('ItemConverterType');
  return forItems && { reason: `${lastNameOf(forItems) ?? 'a converter'} reads its items` };
}

function hasErrorHandler(part: TypePart): boolean {
  // The text is asked first, as most bodies need never be parsed.
  return part.file.text.includes('OnError') && part.body().handlesErrors;
}

function isSerializable(symbol: TypeSymbol): boolean {
  return symbol.parts.some((part) => part.attributes.some(({ name }) => lastNameOf(name)?.startsWith('Serializable')));
}

export function scalarConversionOf(view: View, symbol: TypeSymbol): BlindSpot | undefined {
  const { fromScalar } = view.conventions;
  const { name } = symbol.parts[0];
  if (fromScalar.includes('TypeConverter') && view.ownAttributesOf(symbol).has('TypeConverter'))
    return { reason: `${name} has a TypeConverter`, inherited: true };
  const converts = (part: TypePart): boolean =>
    part.body().convertsFrom.some((type) => view.binder.symbolOf(type, siteOf(part)) === undefined);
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

const CONVERTER_BASES = new Set(['JsonConverter', 'CustomCreationConverter', 'JsonCreationConverter']);
const looseByView = new WeakMap<View, ReadonlyMap<TypeSymbol, string>>();

/** Converters that no attribute names, which the program presumably adds to its settings, by the type that they read. */
function looseConverters(view: View): ReadonlyMap<TypeSymbol, string> {
  return cached(
    looseByView,
    view,
    () =>
      new Map(
        view.symbols.files
          .flatMap((file) => file.types)
          .flatMap((part) => {
            const targets = part.bases
              .flatMap((base) => targetsOf(view, part, base))
              .flatMap((type) => view.binder.symbolOf(type, siteOf(part)) ?? []);
            const isUsed = (use: string): boolean =>
              view.symbols.files.some((file) => usesIn(file).has(`${use} ${part.name}`));
            return targets.length > 0 && (isUsed('new') || !isUsed('typeof'))
              ? targets.map((target) => [target, part.name] as const)
              : [];
          }),
      ),
  );
}

function targetsOf(view: View, converter: TypePart, base: TypeSyntax): readonly TypeSyntax[] {
  const last = base.kind === 'name' ? base.parts.at(-1) : undefined;
  if (base.kind !== 'name' || !last?.name.includes('Converter')) return [];
  const site = { ...siteOf(converter), part: converter.outer };
  const own = view.binder.symbolOf(base, site);
  const isConverter = (own ? view.foreignBasesOf(own) : [last.name]).some((name) => CONVERTER_BASES.has(name));
  if (!isConverter || !isOfOwnLibrary(view, own ? nameSyntax(last.name) : base, own ? siteOf(own.parts[0]) : site))
    return [];
  const source = converter.file.text.slice(converter.span.start, converter.span.end);
  // One that reads the serializer's own hint only makes the instance that the hint names.
  if (source.includes('"$type"')) return [];
  if (last.args.length > 0) return last.args.slice(0, 1).map((type) => (type.kind === 'nullable' ? type.inner : type));
  const test = /\bCanConvert\s*\([^;]*;/.exec(source)?.[0] ?? '';
  return [...test.matchAll(/typeof\s*\(\s*([\w.]+)/g)].map(([, name]) => nameSyntax(name));
}

const usesByFile = new WeakMap<SourceFile, ReadonlySet<string>>();

function usesIn(file: SourceFile): ReadonlySet<string> {
  return cached(
    usesByFile,
    file,
    () =>
      new Set(
        file.text.includes('Converter')
          ? [...file.text.matchAll(/\b(new|typeof)[\s(]+(?:\w+\.)*(\w+)/g)].map(([, use, name]) => `${use} ${name}`)
          : [],
      ),
  );
}
