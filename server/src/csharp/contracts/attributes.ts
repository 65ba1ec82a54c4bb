// Tells which library an attribute belongs to, and reads its arguments.
import type { Mark } from '../../model/declaration';
import type { TypeExpression } from '../../model/typeExpression';
import type { DotNetAttribute, AttributeLibrary } from '../../model/conventions';
import { jsonLibrariesMeant, isSharedAttribute } from '../symbols/jsonLibraries';
import type { Site } from '../symbols/symbols';
import { asNamed, nameIn } from '../syntax/code/nodes';
import type { Expr } from '../syntax/code/tree';
import { dottedName, type AttributeSyntax, type Constant, type NameSyntax, type TypeSyntax } from '../syntax/syntax';
import type { ContractContext } from './context';

/** .NET's attributes that come with one of its own, and count where that does. */
const COMPANIONS = new Map<string, DotNetAttribute>([
  ...['DataContract', 'DataMember', 'KnownType', 'CollectionDataContract', 'ContractNamespace', 'IgnoreDataMember'].map(
    (name) => [name, 'DataContract'] as const,
  ),
  ['Serializable', 'Serializable'],
  ['OptionalField', 'Serializable'],
]);

/** Whether the name is that of an attribute which only other serializers honour. */
export function isForeignAttribute(context: ContractContext, name: string): boolean {
  const [main, libraries] = [COMPANIONS.get(name), context.symbols.libraries.withAttribute(name)];
  return main ? !context.honours(main) : libraries.length > 0 && !isAnyHonoured(context, libraries);
}

function isAnyHonoured({ conventions }: ContractContext, libraries: readonly AttributeLibrary[]): boolean {
  return libraries.some((library) => conventions.libraries.includes(library));
}

function isKnown({ symbols }: ContractContext, name: string): boolean {
  return COMPANIONS.has(name) || COMMON_NAMES.has(name) || symbols.libraries.withAttribute(name).length > 0;
}

/** These are in no serializer's library; each use asks the conventions. */
const COMMON_NAMES = new Set([
  'Flags',
  'EnumMember',
  'NonSerialized',
  'TypeConverter',
  'MetadataType',
  'SetsRequiredMembers',
  'DefaultValue',
]);

/** .NET's attributes whose text is for people, tools or other formats. */
const DESCRIPTIVE =
  /^(?:Obsolete|Description|Display(?:Name)?|Debugger\w+|GeneratedCode|\w*SuppressMessage|Table|Xml\w+)$/;

/** The strings and the names of enum members that are given to attributes of which we know nothing. */
export function marksOf(context: ContractContext, written: readonly AttributeSyntax[], site: Site): Mark[] {
  return written.flatMap((syntax) => {
    const [{ name }, args] = [syntax, syntax.args.map(asNamed)];
    if (isKnown(context, name) || DESCRIPTIVE.test(name)) return [];
    const [beside] = args.flatMap(({ value }) =>
      value.kind === 'typeof' && value.type.kind === 'name' ? value.type.parts.slice(-1) : [],
    );
    return args
      .map(({ value }) => context.constants.tagOf(value, site))
      .flatMap((text) => (typeof text === 'string' ? { text, beside: beside?.name } : []));
  });
}

function isHonoured(context: ContractContext, written: NameSyntax, name: string, site: Site): boolean {
  return isSharedAttribute(context.symbols, name)
    ? isAnyHonoured(context, jsonLibrariesMeant(context.symbols, dottedName(written), site))
    : isKnown(context, name) && !isForeignAttribute(context, name);
}

/** Whether an attribute extends [JsonConverter]. One from a package can only be told by its name. */
function isConverterAttribute(context: ContractContext, written: NameSyntax, name: string, site: Site): boolean {
  const mayExtend = context.conventions.libraries.some((library) => library.hasDerivedConverterAttributes);
  if (!mayExtend || isSharedAttribute(context.symbols, name)) return false;
  const last = written.parts[written.parts.length - 1];
  const suffixed = { ...written, parts: [...written.parts.slice(0, -1), { ...last, name: `${name}Attribute` }] };
  const isOfLibrary = isKnown(context, name) || DESCRIPTIVE.test(name);
  const symbol =
    (isOfLibrary ? context.binder.withoutSearch(site) : context.binder).symbolOf(suffixed, site) ??
    context.binder.withoutSearch(site).symbolOf(written, site);
  return symbol ? context.foreignBasesOf(symbol).includes('JsonConverterAttribute') : /^Json\w+Converter$/.test(name);
}

export class Attribute {
  constructor(
    private readonly context: ContractContext,
    readonly name: string,
    readonly syntax: AttributeSyntax,
    readonly site: Site,
  ) {}

  /** By position, or by the name of the parameter or property in any case. */
  argument(name: string, position?: number): Expr | undefined {
    const args = this.syntax.args.map(asNamed);
    const byName = args.find((arg) => arg.name?.toLowerCase() === name.toLowerCase());
    const byPosition = position === undefined ? undefined : args.at(position);
    return (byName ?? (byPosition?.name === undefined ? byPosition : undefined))?.value;
  }

  value(name: string, position?: number): Constant | undefined {
    return this.context.constants.valueOf(this.argument(name, position), this.site);
  }

  text(name: string, position?: number): string | undefined {
    const value = this.value(name, position);
    return typeof value === 'string' ? value : undefined;
  }

  /** The argument is given, but by a constant that the sources do not hold. */
  isUnknown(name: string, position?: number): boolean {
    return this.argument(name, position) !== undefined && this.value(name, position) === undefined;
  }

  /** `Always` of `Required.Always`. */
  option(name: string, position?: number): string | undefined {
    return nameIn(this.argument(name, position))?.parts.at(-1)?.name;
  }

  typeSyntax(name: string, position?: number): TypeSyntax | undefined {
    const argument = this.argument(name, position);
    return argument?.kind === 'typeof' ? argument.type : undefined;
  }

  type(name: string, position?: number): TypeExpression | undefined {
    const type = this.typeSyntax(name, position);
    return type && this.context.binder.expressionOf(type, this.site);
  }
}

/** The attributes that the serializer in view honours, nearest first. */
export class Attributes {
  private firsts: readonly Attribute[] | undefined;

  constructor(readonly all: readonly Attribute[]) {}

  static read(context: ContractContext, written: readonly AttributeSyntax[], site: Site): Attributes {
    return new Attributes(
      written.flatMap((syntax) => {
        const full = context.binder.withoutAlias(syntax.type, site);
        const name = full.parts[full.parts.length - 1].name.replace(/Attribute$/, '');
        if (isHonoured(context, full, name, site)) return [new Attribute(context, name, syntax, site)];
        return isConverterAttribute(context, full, name, site)
          ? [new Attribute(context, 'JsonConverter', syntax, site)]
          : [];
      }),
    );
  }

  static join(sets: readonly Attributes[]): Attributes {
    return sets.length === 1 ? sets[0] : new Attributes(sets.flatMap((set) => set.all));
  }

  /** A base can list thousands of subtypes, and these are few. */
  get firstOfEachName(): readonly Attribute[] {
    return (this.firsts ??= [
      ...new Map(this.all.toReversed().map((attribute) => [attribute.name, attribute])).values(),
    ]);
  }

  get(name: string): Attribute | undefined {
    return this.firstOfEachName.find((attribute) => attribute.name === name);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  named(name: string): Attribute[] {
    return this.all.filter((attribute) => attribute.name === name);
  }
}
