// Turns a type in source into a declaration. Every part is worked out on first use, as most types are never reached.
import type { BlindSpot, TypeDeclaration } from '../../model/declaration';
import type { ContractFacts } from '../../model/faults';
import { groupBy, memoized } from '../../model/groups';
import { Attributes, marksOf, type Attribute } from './attributes';
import { converterOf, scalarConversionOf } from './converters';
import { enumOf } from './enums';
import { contractFactsOf } from './faults';
import { foreignListingOf } from './foreignAttributes';
import { readsTypeNames } from './memberFacts';
import { programFactsOf } from './programFacts';
import { readMembers, type ClassMembers } from './members';
import { subtypesOf, whyTagIsUnseen, type Subtypes } from './subtypes';
import { fullNameOf, hasModifier, nestingOf, siteOf, typeParametersOf, type TypeSymbol } from '../symbols/symbols';
import { summaryOf } from '../syntax/search';
import type { SourceFile } from '../syntax/syntax';
import { originOf, type ContractContext } from './context';

type Reading = Pick<TypeDeclaration, 'enum' | 'converter' | 'readsAsObject' | 'fromScalar'>;

/** Collections of .NET that the model does not list, so that a class which extends one has items of unknown type. */
const OTHER_COLLECTIONS =
  /^(?:KeyedCollection|\w*CollectionBase|\w*DictionaryBase|\w+Collection|\w+Dictionary|I?\w*List|J(?:Object|Array))$/;

class Facts {
  private knownMembers: ClassMembers | undefined;
  private knownSubtypes: Subtypes | undefined;
  private knownReading: Reading | undefined;
  private knownContract: { readonly facts: ContractFacts | undefined } | undefined;

  constructor(
    readonly context: ContractContext,
    readonly symbol: TypeSymbol,
  ) {}

  get isEnum(): boolean {
    return this.symbol.parts[0].kind === 'enum';
  }

  get bases(): TypeDeclaration['extends'] {
    return this.isEnum ? [] : this.context.binder.baseExpressionsOf(this.symbol);
  }

  get members(): ClassMembers {
    return (this.knownMembers ??= this.isEnum ? { members: [] } : readMembers(this.context, this.symbol));
  }

  get subtypes(): Subtypes {
    return (this.knownSubtypes ??= subtypesOf(this.context, this.symbol));
  }

  get reading(): Reading {
    return (this.knownReading ??= this.findReading());
  }

  get contractFacts(): ContractFacts | undefined {
    return (this.knownContract ??= { facts: contractFactsOf(this.context, this.symbol) }).facts;
  }

  /** To DataContractJsonSerializer, interfaces alone do not make a collection of a class that has a contract. */
  private get isContractFirst(): boolean {
    const { context, symbol } = this;
    if (!context.honours('Serializable') || !context.isCollection(symbol)) return false;
    if (!context.foreignBasesOf(symbol).every((base) => /^I[A-Z]/.test(base))) return false;
    const attributes = context.ownAttributesOf(symbol);
    return attributes.has('DataContract') || (attributes.has('Serializable') && !context.canAdd(symbol));
  }

  private findReading(): Reading {
    const { context, symbol } = this;
    const { name } = symbol.parts[0];
    const converter = converterOf(context, symbol) ?? this.otherBlindSpot();
    if (converter) return { converter, readsAsObject: true };
    if (!this.isEnum) return { readsAsObject: context.attributesOf(symbol).has('JsonObject') || this.isContractFirst };
    const members = enumOf(context, symbol);
    return members ? { enum: members } : { converter: { reason: `some members of ${name} are unknown` } };
  }

  private otherBlindSpot(): BlindSpot | undefined {
    const { context, symbol } = this;
    const reason = whyTagIsUnseen(context, context.ownAttributesOf(symbol));
    if (reason) return { reason };
    if (context.ownAttributesOf(symbol).has('JsonNumberHandling') && context.isCollection(symbol))
      return { reason: '[JsonNumberHandling] changes how its numbers are read' };
    const collection = context.foreignBasesOf(symbol).find((base) => OTHER_COLLECTIONS.test(base));
    const isUnlisted =
      collection !== undefined && !context.isCollection(symbol) && !context.attributesOf(symbol).has('JsonObject');
    return isUnlisted ? { reason: `its base ${collection} is not in the source` } : undefined;
  }
}

const LAZY: { readonly [Key in keyof TypeDeclaration]?: (facts: Facts) => TypeDeclaration[Key] } = {
  extends: ({ bases }) => bases,
  members: ({ members }) => members.members,
  open: ({ members }) => members.open,
  unknownMembers: ({ context, symbol }) => unknownMembersOf(context.attributesOf(symbol)),
  moreMembers: ({ members }) => members.moreMembers,
  enum: (facts) => (facts.isEnum ? facts.reading.enum : undefined),
  converter: ({ reading }) => reading.converter,
  readsAsObject: (facts) => facts.context.isCollection(facts.symbol) && facts.reading.readsAsObject,
  fromScalar: ({ context, symbol }) => scalarConversionOf(context, symbol),
  knownTypes: ({ subtypes }) => subtypes.knownTypes,
  resolveBy: ({ subtypes }) => subtypes.resolveBy,
  discriminator: ({ subtypes }) => subtypes.discriminator,
  requiresTag: ({ subtypes }) => subtypes.requiresTag,
  tieBreak: ({ subtypes }) => subtypes.tieBreak,
  fallback: ({ subtypes }) => subtypes.fallback,
  moreKnownTypes: ({ subtypes }) => subtypes.moreKnownTypes,
  handsBack: ({ subtypes }) => subtypes.handsBack,
  itemTypeNames: ({ context, symbol }) => itemTypeNamesOf(context.attributesOf(symbol)),
  foreignListing: ({ context, symbol }) => foreignListingOf(context, symbol),
  marks: ({ context, symbol }) => symbol.parts.flatMap((part) => marksOf(context, part.attributes, siteOf(part))),
  contractFacts: ({ contractFacts }) => contractFacts,
  program: ({ context }) => programFactsOf(context),
  contract: ({ context, symbol }) => contractOf(context, symbol),
  description: ({ symbol }) => symbol.parts.map((part) => summaryOf(part.file, part.span)).find(Boolean),
};

const FACTS = Symbol('facts');

/** One prototype serves all, as a large program has thousands of types for each set of options. Copy with `spelledOut`. */
const LAZY_FACTS: object = Object.create(
  Object.prototype,
  Object.fromEntries(
    Object.entries(LAZY).map(([key, read]) => [
      key,
      {
        enumerable: true,
        get(this: { [FACTS]: Facts }): unknown {
          return read(this[FACTS]);
        },
      },
    ]),
  ),
);

export function declare(context: ContractContext, symbol: TypeSymbol): TypeDeclaration {
  const [first] = symbol.parts;
  const typeParameters = typeParametersOf(first);
  const declaration = {
    name: fullNameOf(symbol),
    typeParameters,
    arities:
      first.outer && typeParameters.length > 0 ? nestingOf(first).map((part) => part.typeParameters.length) : undefined,
    origins: symbol.parts.map((part) => originOf(part.file, part.nameSpan)),
    assembly: symbol.project.assembly,
    abstract:
      first.kind === 'interface'
        ? !context.options.buildsInterfaces
        : hasModifier(symbol, 'abstract') || hasModifier(symbol, 'static'),
    isInterface: first.kind === 'interface',
    isValueType: first.kind === 'struct' || first.kind === 'enum',
    [FACTS]: new Facts(context, symbol),
  };
  return Object.assign(Object.create(LAZY_FACTS), declaration);
}

function itemTypeNamesOf(attributes: Attributes): boolean | undefined {
  const container = attributes.get('JsonObject') ?? attributes.get('JsonArray') ?? attributes.get('JsonDictionary');
  return readsTypeNames(container, 'ItemTypeNameHandling');
}

function unknownMembersOf(attributes: Attributes): TypeDeclaration['unknownMembers'] {
  const stated =
    attributes.get('JsonObject')?.option('MissingMemberHandling') ??
    attributes.get('JsonUnmappedMemberHandling')?.option('unmappedMemberHandling', 0);
  return stated === undefined ? undefined : stated === 'Error' || stated === 'Disallow' ? 'error' : 'ignore';
}

function contractOf(context: ContractContext, symbol: TypeSymbol): TypeDeclaration['contract'] {
  if (!context.honours('DataContract')) return undefined;
  const attributes = context.ownAttributesOf(symbol);
  const stated = attributes.get('DataContract') ?? attributes.get('CollectionDataContract');
  const isMapped =
    stated !== undefined ||
    !(attributes.has('Serializable') || symbol.parts[0].kind === 'enum' || context.isCollection(symbol));
  const mapping = isMapped
    ? (symbol.compiled
        ? contractNamespacesIn(context, symbol.parts[0].file)
        : contractNamespacesOf(context).get(symbol.project)
      )?.find((each) => (each.text('ClrNamespace') ?? '') === symbol.parts[0].namespace.name)
    : undefined;
  const [name, namespace] = [stated?.text('Name'), stated?.text('Namespace') ?? mapping?.text('contractNamespace', 0)];
  if (name === undefined && namespace === undefined) return stated?.name === 'CollectionDataContract' ? {} : undefined;
  return { ...(name !== undefined && { name }), ...(namespace !== undefined && { namespace }) };
}

function contractNamespacesIn(context: ContractContext, file: SourceFile): Attribute[] {
  return Attributes.read(context, file.assemblyAttributes, { file, namespace: file.top }).named('ContractNamespace');
}

const contractNamespacesOf = memoized((context: ContractContext) => {
  const written = context.symbols.files.flatMap((file) => contractNamespacesIn(context, file));
  return groupBy(written, ({ site }) => [context.symbols.projects.of(site.file.uri)]);
});
