// A serializer with its options and types: all that stays the same from one document to the next.
import type { EnumMember, KnownTypeDeclaration, Tag, TypeDeclaration } from '../../model/declaration';
import { cached, groupBy } from '../../model/groups';
import { detached } from '../../model/names';
import type { SerializerOptions } from '../../model/options';
import type { TypeModel } from '../../model/typeModel';
import { applyPolicy } from '../../csharp/contracts/namingPolicy';
import type { CodeReader, HandBack, Settings } from '../../model/program';
import { named } from '../../model/typeExpression';
import { underlying, type ClassType, type EnumType, type KnownType, type Member, type Type } from '../../model/types';
import type { HintReading, HintSpelling } from '../../serializers/hints/hintSpelling';
import type { Serializer } from '../../serializers/serializer';
import type { ValueOptions } from '../../serializers/values/valueRules';
import { READING_LIMITS } from '../../serializers/limits';
import { Contracts } from './contracts';
import type { Place } from './place';
import { boundSpelling, linkName } from './programTypes';
import { Scope } from './scope';

/** The program's own settings behind a plan, and the way to the plans for its other settings. */
export interface Surroundings {
  readonly settings: Settings;
  /** Shared by all the plans that one document can pass through. */
  readonly places: (Place | undefined)[];
  planFor(settings: Settings): Plan;
}

export class Plan {
  readonly spelling: HintSpelling;
  readonly hintKeys: readonly string[];
  /** The serializer's constructor list. */
  readonly knownTypes: readonly KnownType[];
  /** By id. Id 0 is no place. */
  readonly places: (Place | undefined)[];
  /** Undefined without sources. */
  readonly settings: Settings | undefined;
  readonly rootScope: Scope;
  /** Undefined where no type can be found unusable. */
  readonly contracts: Contracts | undefined;
  /** The options for a value that is read from a loaded token. */
  readonly loadedOptions: ValueOptions;
  /** The same when a converter, and not the reading ahead, has loaded it. */
  readonly convertedOptions: ValueOptions;
  readonly readsReferences: boolean;
  /** The settings may rename the members in a way that cannot be told. */
  readonly doubtsNames: boolean;
  private readonly readings = new Map<string, HintReading>();
  private readonly handBacks = new WeakMap<HandBack, Place>();
  private readonly readers = new Map<Type, CodeReader | null | undefined>();
  private readonly renamedEnums = new Map<EnumType, EnumType>();
  private readonly otherNames = new Map<string, Map<string, TypeDeclaration[]>>();
  private everyKnownType: ReadonlySet<Type> | undefined;

  constructor(
    readonly model: TypeModel,
    readonly serializer: Serializer,
    readonly options: SerializerOptions,
    knownTypes: readonly KnownTypeDeclaration[] = [],
    private readonly surroundings?: Surroundings,
  ) {
    const settings = (this.settings = surroundings?.settings);
    const spelling = serializer.spelling(model, options);
    this.places = surroundings?.places ?? [undefined];
    this.spelling = settings?.binder
      ? boundSpelling(model, spelling, settings.binder, options.shortNames || options.knownTypesOnly)
      : spelling;
    this.hintKeys = options.hintProperty === undefined ? serializer.hint.keys : [options.hintProperty];
    // An unchecked type among them stands for those that cannot be listed.
    const unlisted = settings?.hasMoreKnownTypes ? [{ name: '…', args: [] }] : [];
    const passed = knownTypes.length > 0 ? [] : [...(settings?.knownTypes ?? []), ...unlisted];
    this.knownTypes = [
      ...knownTypes.map((declaration) => ({ ...declaration, type: model.link(declaration.type), declaration })),
      ...passed.map((type) => ({ type: linkName(model, type), declaration: { type: named(type.name) } })),
    ];
    this.loadedOptions = { ...options, isLoaded: true };
    this.convertedOptions = { ...this.loadedOptions, hintAnywhere: false };
    this.readsReferences = options.preserveReferences && serializer.metadata !== 'none';
    this.doubtsNames = settings !== undefined && (settings.doubts.has('members') || settings.doubts.has('all'));
    this.rootScope = Scope.root(this);
    this.contracts = Contracts.of(this);
  }

  /** The member that a key sets. */
  findMember(type: ClassType, key: string): Member | undefined {
    return (
      type.findMember(key, this.options.caseInsensitive) ?? this.serializer.quirks.memberFor?.(type, key, this.options)
    );
  }

  refusesUnknownMembers(type: Type): boolean {
    return (type.declaration?.unknownMembers ?? this.options.unknownMembers) === 'error';
  }

  /** Whether a converter, contract resolver or resolver modifier may read the type, so that it is never unusable. */
  isReadByCode(type: Type): boolean {
    return (
      (type.kind === 'class' ? type.converter : type.declaration?.converter) !== undefined ||
      Boolean(this.codeFor(type)) ||
      this.settings?.subtypesOf(type) !== undefined
    );
  }

  /** Null: the serializer reads the type, though an attribute names a converter. What the map says of a type wins. */
  codeFor(declared: Type): CodeReader | null | undefined {
    if (!this.readers.has(declared)) this.readers.set(declared, this.findCode(declared));
    return this.readers.get(declared);
  }

  private findCode(declared: Type): CodeReader | null | undefined {
    const { settings } = this;
    if (!settings) return undefined;
    const isInMap = ({ declaration }: Type): boolean =>
      declaration?.isRestated === true && declaration.origins.some(({ source }) => source === 'map');
    const type = underlying(declared);
    const isDescribed =
      isInMap(declared) ||
      isInMap(type) ||
      (type.kind === 'class' &&
        type.ancestors.some((base) => isInMap(base) && base.declaration?.resolveBy !== undefined));
    return isDescribed ? undefined : settings.converterFor(declared);
  }

  planFor(settings: Settings): Plan {
    return settings === this.settings || !this.surroundings ? this : this.surroundings.planFor(settings);
  }

  /** Where a value is read that code hands to a serializer, which may have other settings. */
  placeOfHandBack(read: HandBack): Place {
    return (
      this.handBacks.get(read) ??
      cached(this.handBacks, read, () => {
        const { model, rootScope } = this.planFor(read.settings);
        const type = linkName(model, read.type);
        return rootScope.around(type).placeFor(type);
      })
    );
  }

  /** With the names that a naming policy gives its members. */
  renamed(type: EnumType): EnumType {
    const policy = this.options.enumNamingPolicy;
    const { namingStrategies } = this.serializer.conventions;
    const rename = (member: EnumMember): EnumMember =>
      member.codeName
        ? member
        : { ...member, name: applyPolicy(member.name, policy, namingStrategies), codeName: member.name };
    return policy ? cached(this.renamedEnums, type, () => ({ ...type, members: type.members.map(rename) })) : type;
  }

  read(hint: string): HintReading {
    if (this.readings.size > READING_LIMITS.cachedHints) this.readings.clear();
    const known = this.readings.get(hint);
    if (known) return known;
    const own = detached(hint);
    return cached(this.readings, own, () => this.spelling.read(own));
  }

  /** The types that list this value under `aliases` or `formerNames`. */
  typesListing(list: 'aliases' | 'formerNames', tag: Tag): readonly Type[] {
    const { model } = this;
    const byName = cached(this.otherNames, list, () => groupBy(model.declarations, (each) => each[list] ?? []));
    return byName.get(String(tag))?.map((declaration) => model.instantiate(declaration)) ?? [];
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
