// A declared type in a scope, with all that decides how a value is read there. What follows from that is worked out once.
import type { BlindSpot, Tag } from '../../model/declaration';
import type { TypeFault } from '../../model/faults';
import { cached } from '../../model/groups';
import { detached } from '../../model/names';
import type { CodeReader } from '../../model/program';
import { isAbstract, underlying, type Type } from '../../model/types';
import {
  indexShapes,
  indexSubtypeShapes,
  isReadable,
  isRegistered,
  listCandidates,
  tagFor,
  type Candidate,
} from './candidates';
import type { MemberTable } from './memberTable';
import type { Plan } from './plan';
import type { Scope } from './scope';
import { plainSelector, selectorFor, type Selector } from './selector';
import { ShapeIndex } from './shapeIndex';
import { staysAsDeclared } from './staysAsDeclared';
import { matchTag, type TagMatch } from './tags';

/** What sets a place apart from the plain one for its type. */
interface Variation {
  /** The type of an object that is there before the value is read, and that the serializer fills. */
  readonly existing?: Type;
  /** Set where an attribute says whether a hint is read in the value, and in its items or members. */
  readonly typeNames?: boolean;
  readonly itemTypeNames?: boolean;
  /** Null: no converter steps in. */
  readonly code?: CodeReader | null;
  readonly itemCode?: CodeReader;
  /** Code has chosen the type, so its members are no sign of another. */
  readonly isExact?: boolean;
  /** The converter that reads the tags is left out. */
  readonly isByHint?: boolean;
}

export class Place {
  readonly id: number;
  readonly plan: Plan;
  /** The declared type under any `?` and aliases. */
  readonly type: ReturnType<typeof underlying>;
  readonly existing: Type | undefined;
  private readonly found = new Map<Tag, TagMatch>();
  private readonly chosen = new Map<Type, Place>();
  private variants: Map<keyof Variation, Map<unknown, Place>> | undefined;
  private knownMembers: MemberTable | undefined;
  private knownSelector: Selector | undefined;
  private knownCandidates: readonly Candidate[] | undefined;
  private knownHasWhen: boolean | undefined;
  private knownListsReadable: boolean | undefined;
  private knownShapes: ShapeIndex | undefined;
  private knownSubtypeShapes: ShapeIndex | undefined;
  private isReadingKnown = false;
  private knownCode: CodeReader | undefined;
  private knownConverter: BlindSpot | undefined;
  private knownFaults: readonly TypeFault[] | undefined;
  private knownIsSound: boolean | undefined;
  private knownIsBuilt: boolean | undefined;
  private knownIsConcrete: boolean | undefined;
  private knownIsPlain: boolean | undefined;
  private knownStays: boolean | undefined;
  private knownUnconverted: Place | undefined;
  private knownExact: Place | undefined;

  constructor(
    readonly declared: Type,
    readonly scope: Scope,
    private readonly variation: Variation = {},
  ) {
    this.plan = scope.plan;
    this.type = underlying(declared);
    this.existing = variation.existing;
    this.id = this.plan.places.push(this) - 1;
  }

  /** The converter or other code that reads a value here. */
  get code(): CodeReader | undefined {
    if (!this.isReadingKnown) this.findReading();
    return this.knownCode;
  }

  /** Set when anything but the serializer reads the type, whether or not we can follow it. */
  get converter(): BlindSpot | undefined {
    if (!this.isReadingKnown) this.findReading();
    return this.knownConverter;
  }

  get selector(): Selector {
    return (this.knownSelector ??= this.variation.isByHint
      ? plainSelector(this.plan)
      : selectorFor(this.type, this.plan));
  }

  get candidates(): readonly Candidate[] {
    return (this.knownCandidates ??= listCandidates(this));
  }

  get shapes(): ShapeIndex {
    return (this.knownShapes ??= indexShapes(this));
  }

  get subtypeShapes(): ShapeIndex {
    return (this.knownSubtypeShapes ??= this.isExact ? new ShapeIndex([], this) : indexSubtypeShapes(this));
  }

  /** Undefined unless the place is a class's. */
  get members(): MemberTable | undefined {
    return (this.knownMembers ??=
      this.type.kind === 'class' ? this.scope.membersOf(this.type, this.innerTypeNames) : undefined);
  }

  /** Whether only a hint or metadata can make an object here anything else than the declared class. */
  get staysAsDeclared(): boolean {
    return (this.knownStays ??= staysAsDeclared(this));
  }

  /** What keeps the serializer from reading the type. */
  get faults(): readonly TypeFault[] {
    return (this.knownFaults ??= this.plan.contracts?.faultsOf(this.type) ?? []);
  }

  /** Whether it is known that the serializer can work out the type's contract. */
  get isContractSound(): boolean {
    return (this.knownIsSound ??= this.plan.contracts?.isKnownSound(this.type) ?? true);
  }

  /** Whether the serializer builds the type that is chosen here, and no converter of the program's. */
  get isBuiltBySerializer(): boolean {
    return (this.knownIsBuilt ??= this.plan.contracts?.buildsIn(this) ?? false);
  }

  get isConcreteClass(): boolean {
    return (this.knownIsConcrete ??= this.type.kind === 'class' && !isAbstract(this.type));
  }

  /** A concrete class with no rule of its own for choosing: once a hint or tag has picked it, that is the end. */
  get isPlainClass(): boolean {
    return (this.knownIsPlain ??=
      this.isConcreteClass && !this.selector.isOwn && this.type.declaration?.discriminator === undefined);
  }

  get hasWhenMembers(): boolean {
    return (this.knownHasWhen ??= this.selector.entries.hasWhen);
  }

  get hasNumberTags(): boolean {
    return this.selector.entries.hasOnlyNumberTags;
  }

  /** A converter loads an object here as tokens, and then hands it back to the serializer. */
  get isReread(): boolean {
    if (!this.plan.serializer.tags.rereads) return false;
    return this.selector.by === 'property' || (this.selector.by === 'shape' && this.hasWhenMembers);
  }

  /** False where a setting or attribute has switched hints off. */
  get readsTypeNames(): boolean {
    return this.variation.typeNames ?? this.plan.options.typeNames;
  }

  /** False where the serializer skips the hint, or takes it for an ordinary member. */
  get readsHints(): boolean {
    if (!this.readsTypeNames) return false;
    if (this.plan.serializer.hint.knownTypes !== 'own') return true;
    return (this.knownListsReadable ??=
      this.type.kind === 'class' && this.selector.entries.all.some((entry) => isReadable(this, entry)));
  }

  match(tag: Tag): TagMatch {
    const known = this.found.get(tag);
    if (known) return known;
    const match = matchTag(this, tag);
    if (match.kind === 'found') this.found.set(typeof tag === 'string' ? detached(tag) : tag, match);
    return match;
  }

  tagFor(type: Type): Tag | undefined {
    return tagFor(this, type);
  }

  isRegistered(type: Type): boolean | undefined {
    return isRegistered(this, type);
  }

  /** Whether the object that is already here will do for this type, so that none is built. */
  reusesExisting(type: Type): boolean {
    return this.existing?.kind === 'class' && this.plan.model.isAssignable(this.existing, type) === true;
  }

  get isExact(): boolean {
    return this.variation.isExact === true;
  }

  get exactly(): Place {
    return (this.knownExact ??= this.with('isExact', true));
  }

  /** This place as the serializer itself sees it. */
  get byHint(): Place {
    return this.selector.by === 'hint' ? this : this.with('existing', undefined).with('isByHint', true);
  }

  /** Null: the serializer reads the value, whatever converter its type has. */
  readBy(code: CodeReader | null): Place {
    return code ? this.with('code', code) : (this.knownUnconverted ??= this.with('code', null));
  }

  withItemsReadBy(code: CodeReader): Place {
    return this.with('itemCode', code);
  }

  withExisting(type: Type): Place {
    const isFilled =
      this.plan.serializer.objects.fillsExisting && this.type.kind === 'class' && this.selector.by === 'hint';
    const isOther = type !== this.type && (type.kind === 'class' || type.kind === 'unchecked');
    return isFilled && isOther ? this.with('existing', type) : this;
  }

  withTypeNames(own: boolean | undefined, items?: boolean): Place {
    return this.with('typeNames', own).with('itemTypeNames', items);
  }

  /** The place of a value inside this one. */
  inner(type: Type): Place {
    return this.scope.placeFor(type);
  }

  /** The place of the items of this collection. */
  itemPlace(type: Type): Place {
    const { itemCode } = this.variation;
    const place = this.scope.enter(this.type).placeFor(type).withTypeNames(this.innerTypeNames);
    return itemCode ? place.readBy(itemCode) : place;
  }

  /** The place in which a value is read once this type has been chosen for it here. */
  chosenAs(type: Type): Place {
    if (type === this.type) return this;
    const { typeNames, itemTypeNames } = this.variation;
    return (
      this.chosen.get(type) ??
      cached(this.chosen, type, () =>
        this.scope.enter(this.type).placeFor(type).withTypeNames(typeNames, itemTypeNames),
      )
    );
  }

  private with<Key extends keyof Variation>(key: Key, value: Variation[Key]): Place {
    if (this.variation[key] === value) return this;
    const byValue = cached((this.variants ??= new Map()), key, () => new Map<unknown, Place>());
    return cached(byValue, value, () => new Place(this.declared, this.scope, { ...this.variation, [key]: value }));
  }

  /** The type's own attribute comes before that of the member which holds it. */
  private get innerTypeNames(): boolean | undefined {
    return this.type.declaration?.itemTypeNames ?? this.variation.itemTypeNames;
  }

  private findReading(): void {
    const { type, variation } = this;
    const code = variation.code === undefined ? this.plan.codeFor(this.declared) : variation.code;
    const stated = !code && type.kind === 'class' ? type.converter : undefined;
    const isSetAside = code === null && stated && ('isConverter' in stated || stated.isForgiving);
    this.knownCode = code ?? undefined;
    this.knownConverter = code
      ? { reason: code.unchecked ?? `${code.name} reads it` }
      : isSetAside
        ? undefined
        : stated;
    this.isReadingKnown = true;
  }
}
