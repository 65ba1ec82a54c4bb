// A declared type in a scope: what may stand there, and how each is asked for.
import type { BlindSpot, Tag } from '../../model/declaration';
import { cached, reachable } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import type { CodeReader } from '../../model/program';
import { isAbstract, underlying, type KnownType, type Type } from '../../model/types';
import { entriesFor, indexOf } from './entries';
import type { MemberTable } from './memberTable';
import type { Plan } from './plan';
import type { Scope } from './scope';
import { choosesForItself, plainSelector, selectorFor, type Selector } from './selector';
import { ShapeIndex } from './shapeIndex';
import { matchTag, type TagMatch } from './tags';

export interface Candidate {
  readonly type: Type;
  /** The hint, tag or wrapper key that picks it. Absent under `shape`. */
  readonly tag?: Tag;
  readonly when?: string;
}

/** What code has said of a place, over what its type says. */
interface Override {
  /** Null: no converter steps in. */
  readonly code?: CodeReader | null;
  readonly itemCode?: CodeReader;
  /** Code has chosen the type, so its members are no sign of another. */
  readonly isExact?: boolean;
}

/** Guessing a type from its members parses the body of every class, so past this many there is no guess. */
const MOST_GUESSED = 2000;

export class Place {
  readonly id: number;
  readonly plan: Plan;
  /** The declared type under any `?` and aliases. */
  readonly type: ReturnType<typeof underlying>;
  private readonly found = new Map<Tag, TagMatch>();
  private readonly chosen = new Map<Type, Place>();
  private knownMembers: MemberTable | undefined;
  private knownSelector: Selector | undefined;
  private knownCandidates: readonly Candidate[] | undefined;
  private knownHasNumbers: boolean | undefined;
  private knownShapes: ShapeIndex | undefined;
  private knownSubtypeShapes: ShapeIndex | undefined;
  private knownByHint: Place | undefined;
  private holders: Map<Type, Place> | undefined;
  private overridden: Map<CodeReader | string | null, Place> | undefined;
  private knownReading: { code: CodeReader | undefined; converter: BlindSpot | undefined } | undefined;
  private variants: Map<string, Place> | undefined;

  /**
   * `existing` is the type of an object that is there before the value is read, and that the reader fills. `typeNames` and
   * `itemTypeNames` are set where an attribute says whether a hint is read in the value, and in its items or members.
   */
  constructor(
    readonly declared: Type,
    readonly scope: Scope,
    readonly existing?: Type,
    private readonly typeNames?: boolean,
    private readonly itemTypeNames?: boolean,
    private readonly override: Override = {},
  ) {
    this.plan = scope.plan;
    this.type = underlying(declared);
    this.id = this.plan.places.push(this) - 1;
  }

  /** The converter or other code that reads a value here. */
  get code(): CodeReader | undefined {
    return (this.knownReading ??= this.findReading()).code;
  }

  /** Set when anything but the serializer reads the type, whether or not we can follow it. */
  get converter(): BlindSpot | undefined {
    return (this.knownReading ??= this.findReading()).converter;
  }

  get exactly(): Place {
    return this.override.isExact ? this : this.overriding('exact', { isExact: true });
  }

  /** Null: the serializer reads the value, whatever converter its type has. */
  readBy(code: CodeReader | null): Place {
    return this.overriding(code, { code });
  }

  withItemsReadBy(itemCode: CodeReader): Place {
    return new Place(this.declared, this.scope, this.existing, this.typeNames, this.itemTypeNames, { itemCode });
  }

  private overriding(key: CodeReader | string | null, change: Override): Place {
    const { declared, scope, existing, typeNames, itemTypeNames, override } = this;
    this.overridden ??= new Map();
    return cached(
      this.overridden,
      key,
      () => new Place(declared, scope, existing, typeNames, itemTypeNames, { ...override, ...change }),
    );
  }

  private findReading(): { code: CodeReader | undefined; converter: BlindSpot | undefined } {
    const { type, override } = this;
    const code = override.code === undefined ? this.plan.codeFor(this.declared) : override.code;
    if (code) return { code, converter: { reason: code.unchecked ?? `${code.name} reads it` } };
    const converter = type.kind === 'class' ? type.converter : undefined;
    return {
      code: undefined,
      converter:
        code === null && converter && ('isConverter' in converter || converter.isForgiving) ? undefined : converter,
    };
  }

  get selector(): Selector {
    return (this.knownSelector ??= selectorFor(this.type, this.plan));
  }

  /** What loads here without complaint, in the order of declaration. */
  get candidates(): readonly Candidate[] {
    return (this.knownCandidates ??= this.listCandidates());
  }

  /** The candidates, for choosing by members. */
  get shapes(): ShapeIndex {
    return (this.knownShapes ??= new ShapeIndex(
      this.candidates.filter((each) => each.when === undefined).map((each) => each.type),
      this,
    ));
  }

  /** The candidates and then the subtypes that are not registered, for telling what an object was meant to be. */
  get subtypeShapes(): ShapeIndex {
    if (this.override.isExact) this.knownSubtypeShapes ??= new ShapeIndex([], this);
    if (!this.knownSubtypeShapes) {
      const types = [
        ...this.candidates.map((each) => each.type),
        ...(this.type.kind === 'class' ? this.plan.model.subtypesOf(this.type) : []),
      ];
      const isTooCostly = types.filter((type) => type.declaration?.origins[0]?.source === 'code').length > MOST_GUESSED;
      this.knownSubtypeShapes = new ShapeIndex(isTooCostly ? [] : types.filter((type) => !isAbstract(type)), this);
    }
    return this.knownSubtypeShapes;
  }

  get hasWhenMembers(): boolean {
    return indexOf(this.selector.entries).hasWhen;
  }

  /** A converter loads an object here as tokens, and then hands it back to the serializer. */
  get isReread(): boolean {
    if (!this.plan.serializer.tags.rereads) return false;
    return this.selector.by === 'property' || (this.selector.by === 'shape' && this.hasWhenMembers);
  }

  get hasNumberTags(): boolean {
    const { entries } = this.selector;
    return (this.knownHasNumbers ??= entries.length > 0 && entries.every((entry) => typeof entry.tag === 'number'));
  }

  /** False where a setting or attribute has switched hints off. */
  get readsTypeNames(): boolean {
    return this.typeNames ?? this.plan.options.typeNames;
  }

  /** False where the serializer skips the hint, or takes it for an ordinary member. */
  get readsHints(): boolean {
    if (!this.readsTypeNames) return false;
    if (this.plan.serializer.hint.knownTypes !== 'own') return true;
    return this.type.kind === 'class' && this.selector.entries.some((entry) => this.isReadable(entry));
  }

  /** This place as the serializer itself sees it, without the converter that reads its tags. */
  get byHint(): Place {
    if (this.selector.by === 'hint') return this;
    this.knownByHint ??= new Place(
      this.declared,
      this.scope,
      undefined,
      this.typeNames,
      this.itemTypeNames,
      this.override,
    );
    this.knownByHint.knownSelector ??= plainSelector(this.plan);
    return this.knownByHint;
  }

  /** This place when it already holds an object. */
  withExisting(type: Type): Place {
    const isFilled =
      this.plan.serializer.objects.fillsExisting && this.type.kind === 'class' && this.selector.by === 'hint';
    if (!isFilled || type === this.type || (type.kind !== 'class' && type.kind !== 'unchecked')) return this;
    return cached(
      (this.holders ??= new Map<Type, Place>()),
      type,
      () => new Place(this.declared, this.scope, type, this.typeNames, this.itemTypeNames, this.override),
    );
  }

  withTypeNames(own: boolean | undefined, items?: boolean): Place {
    if (own === this.typeNames && items === this.itemTypeNames) return this;
    this.variants ??= new Map();
    return cached(
      this.variants,
      `${own} ${items}`,
      () => new Place(this.declared, this.scope, this.existing, own, items, this.override),
    );
  }

  /** The place of the items of this collection. */
  itemPlace(type: Type): Place {
    const place = this.scope.enter(this.type).placeFor(type).withTypeNames(this.innerTypeNames);
    return this.override.itemCode ? place.readBy(this.override.itemCode) : place;
  }

  /** The type's own attribute comes before that of the member which holds it. */
  private get innerTypeNames(): boolean | undefined {
    return this.type.declaration?.itemTypeNames ?? this.itemTypeNames;
  }

  /** Whether the object that is already here will do for this type, so that none is built. */
  reusesExisting(type: Type): boolean {
    return this.existing?.kind === 'class' && this.plan.model.isAssignable(this.existing, type) === true;
  }

  /** The place of a value inside this one. */
  inner(type: Type): Place {
    return this.scope.placeFor(type);
  }

  /** The place in which a value is read once this type has been chosen for it here. */
  chosenAs(type: Type): Place {
    if (type === this.type) return this;
    return (
      this.chosen.get(type) ??
      cached(this.chosen, type, () =>
        this.scope.enter(this.type).placeFor(type).withTypeNames(this.typeNames, this.itemTypeNames),
      )
    );
  }

  /** Undefined unless the place is a class's. */
  get members(): MemberTable | undefined {
    return this.type.kind === 'class'
      ? (this.knownMembers ??= this.scope.membersOf(this.type, this.innerTypeNames))
      : undefined;
  }

  /** The entries that have a tag of their own. Of two with one tag, the first counts. */
  get taggedEntries(): ReadonlyMap<Tag | undefined, KnownType> {
    return indexOf(this.selector.entries).byTag;
  }

  match(tag: Tag): TagMatch {
    const known = this.found.get(tag);
    if (known) return known;
    const match = matchTag(this, tag);
    if (match.kind === 'found') this.found.set(tag, match);
    return match;
  }

  /** The value that asks for this type here, or would once the type were registered. */
  tagFor(type: Type): Tag | undefined {
    const stated = entriesFor(this.selector.entries, type).find((entry) => entry.tag !== undefined);
    return stated ? stated.tag : this.untaggedName(type);
  }

  /** Whether the serializer may be asked for this type here. Undefined when code that we cannot see decides. */
  isRegistered(type: Type): boolean | undefined {
    const { by, entries, moreKnownTypes } = this.selector;
    const { serializer, options } = this.plan;
    const isListed = entriesFor(entries, type).some((entry) => this.isReadable(entry));
    const isComplete = moreKnownTypes === undefined;
    if (by !== 'hint')
      return isListed || entries.length === 0 || type === this.type || (isComplete ? false : undefined);
    if (serializer.hint.knownTypes === 'own') return isListed || (isComplete ? false : undefined);
    if (type === this.type || type.kind === 'primitive') return true;
    if (serializer.hint.knownTypes === 'scoped') {
      const scope = this.scope.enter(this.type);
      return scope.knows(type) || (scope.isComplete ? false : undefined);
    }
    return !options.knownTypesOnly || type.kind !== 'class' || this.plan.isAllowListed(type);
  }

  /** An attribute without a discriminator lets a type be written but never read. */
  private isReadable(entry: KnownType): boolean {
    const needsTag = this.selector.by === 'hint' && this.plan.serializer.hint.knownTypes === 'own';
    return !needsTag || entry.tag !== undefined || entry.declaration.origin?.source !== 'code';
  }

  private untaggedName(type: Type): string | undefined {
    if (this.selector.by === 'shape') return undefined;
    if (this.selector.by === 'hint') return this.plan.spelling.spell(type);
    return type.declaration && type.args.length === 0 && type.kind !== 'primitive'
      ? simpleNameOf(type.declaration.name)
      : type.shortName;
  }

  private listCandidates(): Candidate[] {
    const { by, entries, isInherited } = this.selector;
    const { model } = this.plan;
    const canBeBuilt = (type: Type): boolean =>
      !isAbstract(type) || type.kind !== 'class' || (type !== this.type && choosesForItself(type));
    const mustExtend = by === 'hint' || isInherited;
    const listed = entries.filter(
      (entry) => this.isReadable(entry) && (!mustExtend || model.isAssignable(entry.type, this.type) !== false),
    );
    const unlisted =
      by === 'hint' ? this.typesByName() : entries.length === 0 ? [this.type, ...model.subtypesOf(this.type)] : [];
    const isLastResort =
      by === 'shape' && this.type.kind === 'class' && entries.every((entry) => entry.when === undefined);
    const taken = new Set(listed.map((entry) => entry.type));
    const others = [...new Set([...unlisted, ...(isLastResort ? [this.type] : [])])].filter((type) => !taken.has(type));
    const seen = new Set<string>();
    return [...listed, ...others.map((type): Candidate => ({ type }))]
      .filter(({ type }) => canBeBuilt(type))
      .map(({ type, tag, when }) => ({
        type,
        when,
        tag: tag ?? (when === undefined ? this.untaggedName(type) : undefined),
      }))
      .filter(({ type, tag, when }) => {
        const key = JSON.stringify([type.name, tag, when]);
        return !seen.has(key) && seen.add(key);
      });
  }

  private typesByName(): Type[] {
    const { model, serializer } = this.plan;
    if (serializer.hint.knownTypes === 'own') return [];
    const own = this.type.kind === 'class' ? [this.type] : [];
    if (!this.readsTypeNames) return own.filter((type) => !isAbstract(type));
    const others =
      serializer.hint.knownTypes === 'scoped' ? [...this.scope.enter(this.type).types] : model.subtypesOf(this.type);
    const throughGenerics = reachable(own, (type) =>
      type.knownTypes.map((known) => known.type).filter((each) => each.kind === 'class'),
    );
    return [...throughGenerics, ...others].filter(
      (type) =>
        type.kind === 'class' && model.isAssignable(type, this.type) === true && this.isRegistered(type) !== false,
    );
  }
}
