// A serializer with its options and types: all that stays the same from one document to the next.
import type { KnownTypeDeclaration, Tag } from '../../model/declaration';
import { addToGroup, cached } from '../../model/groups';
import type { ReaderOptions } from '../../model/options';
import type { TypeModel } from '../../model/typeModel';
import type { ClassType, KnownType, Member, Type } from '../../model/types';
import type { HintReading, HintSpelling } from '../../serializers/hints/hintSpelling';
import type { Serializer } from '../../serializers/serializer';
import type { ValueOptions } from '../../serializers/values/valueReader';
import { Contracts } from './contracts';
import type { Place } from './place';
import { Scope } from './scope';

/** Typing makes a new hint with each key, so the cache is emptied now and then. */
const MOST_CACHED_HINTS = 50_000;

export class Reader {
  readonly spelling: HintSpelling;
  readonly hintKeys: readonly string[];
  /** The serializer's constructor list. */
  readonly knownTypes: readonly KnownType[];
  /** By id. Id 0 is no place. */
  readonly places: (Place | undefined)[] = [undefined];
  readonly rootScope: Scope;
  /** Undefined where no type can be found unusable. */
  readonly contracts: Contracts | undefined;
  /** The options for a value that is read from a loaded token. */
  readonly loadedOptions: ValueOptions;
  /** The same when a converter, and not the reading ahead, has loaded it. */
  readonly convertedOptions: ValueOptions;
  readonly readsReferences: boolean;
  /** A key can name a member without being equal to its name. */
  readonly foldsKeys: boolean;
  private readonly ignoresSeparators: boolean;
  private readonly readings = new Map<string, HintReading>();
  private otherNames: Record<'aliases' | 'formerNames', Map<string, Type[]>> | undefined;
  private everyKnownType: ReadonlySet<Type> | undefined;

  constructor(
    readonly model: TypeModel,
    readonly serializer: Serializer,
    readonly options: ReaderOptions,
    knownTypes: readonly KnownTypeDeclaration[] = [],
  ) {
    this.spelling = serializer.spelling(model, options);
    this.hintKeys = options.hintProperty === undefined ? serializer.hint.keys : [options.hintProperty];
    this.knownTypes = knownTypes.map((declaration) => ({
      ...declaration,
      type: model.link(declaration.type),
      declaration,
    }));
    this.loadedOptions = { ...options, isLoaded: true };
    this.convertedOptions = { ...this.loadedOptions, hintAnywhere: false };
    this.readsReferences = options.preserveReferences && serializer.metadata !== 'none';
    this.ignoresSeparators = serializer.objects.ignoresSeparators === true && options.namingPolicy === 'snake_case';
    this.foldsKeys = options.caseInsensitive || this.ignoresSeparators;
    this.rootScope = Scope.root(this);
    this.contracts = Contracts.of(this);
  }

  /** The member that a key sets. */
  findMember(type: ClassType, key: string): Member | undefined {
    const member = type.findMember(key, this.options.caseInsensitive);
    if (member || !this.ignoresSeparators) return member;
    const fold = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
    return [...type.members.values()].find(({ name }) => fold(name) === fold(key));
  }

  refusesUnknownMembers(type: Type): boolean {
    return (type.declaration?.unknownMembers ?? this.options.unknownMembers) === 'error';
  }

  /** Whether a converter, contract resolver or resolver modifier may read the type, so that it is never unusable. */
  isReadByCode(type: Type): boolean {
    return (type.kind === 'class' ? type.converter : type.declaration?.converter) !== undefined;
  }

  read(hint: string): HintReading {
    if (this.readings.size > MOST_CACHED_HINTS) this.readings.clear();
    return cached(this.readings, hint, () => this.spelling.read(hint));
  }

  /** The types that list this value under `aliases` or `formerNames`. */
  typesListing(list: 'aliases' | 'formerNames', tag: Tag): readonly Type[] {
    if (!this.otherNames) {
      this.otherNames = { aliases: new Map(), formerNames: new Map() };
      for (const declaration of this.model.declarations) {
        for (const key of ['aliases', 'formerNames'] as const) {
          for (const name of declaration[key] ?? [])
            addToGroup(this.otherNames[key], name, this.model.instantiate(declaration));
        }
      }
    }
    return this.otherNames[list].get(String(tag)) ?? [];
  }

  /** A binder sees a name but not its place, so its allow list holds every known type there is, and their bases. */
  isAllowListed(type: Type): boolean {
    this.everyKnownType ??= new Set([
      ...this.knownTypes.map((known) => known.type),
      ...this.model.declarations
        .filter((declaration) => declaration.knownTypes?.length)
        .flatMap((declaration) => [
          this.model.instantiate(declaration),
          ...(declaration.knownTypes ?? []).map((known) => this.model.link(known.type, { declaration, args: [] })),
        ]),
    ]);
    return this.everyKnownType.has(type);
  }
}
