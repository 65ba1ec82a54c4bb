// A set of source files as one serializer sees it.
import type { Span } from '../../json/tree';
import { BUILT_INS } from '../../model/builtIns';
import type { SourceConventions, DotNetAttribute } from '../../model/conventions';
import type { Origin } from '../../model/declaration';
import { cached, memoized } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import type { SerializerOptions } from '../../model/options';
import { withAssemblies } from '../symbols/assemblyBinder';
import { KEYWORD_TYPES, type Binder } from '../symbols/binder';
import { Constants } from '../symbols/constants';
import { siteOf, type Site, type Symbols, type TypeSymbol } from '../symbols/symbols';
import type { SourceFile, TypeSyntax } from '../syntax/syntax';
import type { SerializerApi } from '../serializerApi';
import { Attributes } from './attributes';

const BUILT_IN_ROLES = new Map(BUILT_INS.map(({ name, role }) => [simpleNameOf(name), role]));

/** `object` is also whatever cannot be seen. */
export type Nature = 'scalar' | 'array' | 'collection' | 'object';

export class ContractContext {
  readonly binder: Binder;
  readonly symbols: Symbols;
  readonly constants: Constants;
  readonly api: SerializerApi;
  private readonly attributes = new Map<TypeSymbol, Attributes>();
  private readonly withInherited = new Map<TypeSymbol, Attributes>();
  private readonly foreignBases = new Map<TypeSymbol, readonly string[]>();

  constructor(
    binder: Binder,
    readonly conventions: SourceConventions,
    readonly options: SerializerOptions,
  ) {
    this.binder = withAssemblies(binder);
    this.symbols = binder.symbols;
    this.api = binder.symbols.libraries.withConventions(conventions);
    this.constants = new Constants(this.binder);
  }

  honours(attribute: DotNetAttribute): boolean {
    return this.conventions.attributes.includes(attribute);
  }

  ownAttributesOf(symbol: TypeSymbol): Attributes {
    return cached(this.attributes, symbol, () =>
      Attributes.join(symbol.parts.map((part) => Attributes.read(this, part.attributes, siteOf(part)))),
    );
  }

  /** With those of its bases, where the serializer inherits them. Lists of subtypes are in `ownAttributesOf`. */
  attributesOf(symbol: TypeSymbol): Attributes {
    if (!this.conventions.inheritsAttributes) return this.ownAttributesOf(symbol);
    return cached(this.withInherited, symbol, () => {
      const all = this.binder.ancestryOf(symbol).flatMap((owner) => this.ownAttributesOf(owner).firstOfEachName);
      return new Attributes(all);
    });
  }

  /** The last names of all the bases that the sources do not declare. */
  foreignBasesOf(symbol: TypeSymbol): readonly string[] {
    return cached(this.foreignBases, symbol, () =>
      this.binder
        .ancestryOf(symbol)
        .flatMap((each) =>
          this.binder
            .baseExpressionsOf(each)
            .flatMap((base) => (base.kind === 'name' && base.foreign ? [simpleNameOf(base.name)] : [])),
        ),
    );
  }

  isCollection(symbol: TypeSymbol): boolean {
    return this.foreignBasesOf(symbol).some(isCollectionName);
  }

  /** Those of .NET's collections that it extends or implements. */
  collectionBasesOf(symbol: TypeSymbol): string[] {
    return this.foreignBasesOf(symbol).filter(isCollectionName);
  }

  /** Whether it or a base in the sources declares an `Add` method. */
  canAdd(symbol: TypeSymbol): boolean {
    const parts = this.binder.lineageOf(symbol).flatMap((each) => each.parts);
    return parts.some((part) => part.body().signatures.some(({ name }) => name === 'Add'));
  }

  natureOf(type: TypeSyntax, site: Site): Nature {
    if (type.kind === 'nullable') return this.natureOf(type.inner, site);
    const symbol = this.binder.symbolOf(type, site);
    if (symbol)
      return ['enum', 'struct'].includes(symbol.parts[0].kind)
        ? 'scalar'
        : this.isCollection(symbol)
          ? 'collection'
          : 'object';
    const bound = this.binder.expressionOf(type, site);
    if (bound.kind !== 'name') return bound.kind === 'array' ? 'array' : 'object';
    const name = simpleNameOf(bound.name);
    if (isCollectionName(name)) return 'collection';
    const isKeyword = KEYWORD_TYPES.has(name) && name !== 'object' && name !== 'dynamic';
    return isKeyword || BUILT_IN_ROLES.get(name) === 'primitive' ? 'scalar' : 'object';
  }
}

/** Works a fact about a class out once for each context. */
export function perClass<Fact>(find: (context: ContractContext, symbol: TypeSymbol) => Fact): typeof find {
  const inContext = memoized((context: ContractContext) => memoized((symbol: TypeSymbol) => find(context, symbol)));
  return (context, symbol) => inContext(context)(symbol);
}

export function isCollectionName(name: string): boolean {
  const role = BUILT_IN_ROLES.get(name);
  return role === 'list' || role === 'dictionary';
}

export function originOf(file: SourceFile, { start, end }: Span): Origin {
  return { uri: file.uri, source: 'code', start, end };
}
