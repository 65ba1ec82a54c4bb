// A class's members in a scope, laid out so that reading a key costs one look-up.
import type { BlindSpot } from '../../model/declaration';
import { reachable } from '../../model/groups';
import { detached } from '../../model/names';
import { underlying, type ClassType, type Member, type Type } from '../../model/types';
import type { Place } from './place';
import { linkName } from './programTypes';
import { withoutStyle } from '../../model/names';
import type { Plan } from './plan';
import type { Scope } from './scope';

export interface MemberSlot {
  readonly member: Member;
  readonly place: Place;
  /** The member's own, copied so that reading a key touches one object. */
  readonly name: string;
  readonly isRequired: boolean;
  /** It is get-only, refuses or skips null, or may hold a list already. */
  readonly isParticular: boolean;
  /** The visit that last set the member, and by which key: duplicates are found without a set per object. */
  setIn: number;
  setBy: number;
  /** The member that came after this one last time. */
  next: MemberSlot | undefined;
}

export class MemberTable {
  readonly required: readonly MemberSlot[];
  /** Members that must be given though they cannot be set. */
  readonly requiredUnread: readonly Member[];
  readonly hasRequired: boolean;
  /** Keys that type a sibling. They are read, even where the class has no such member. */
  readonly siblingKeys: ReadonlySet<string>;
  readonly unseenMembers: BlindSpot | undefined;
  /** Extra members are kept, or may belong to a base that we cannot see. */
  readonly takesAnyMember: boolean;
  /** It has no members that are skipped, and neither keeps nor refuses a key that it does not know. */
  readonly dropsUnknownKeys: boolean;
  /** Tags that the class or its bases are chosen by, which are no loss where the choice is already made. */
  readonly tagKeys: ReadonlySet<string>;
  /** The member that came first last time. */
  first: MemberSlot | undefined;
  /** The first key that named no member, such as a converter's tag. */
  usualUnknown: string | undefined;
  private readonly slots: ReadonlyMap<string, MemberSlot>;
  private readonly plan: Plan;
  private byPlainName: ReadonlyMap<string, MemberSlot> | undefined;
  private visits = 0;

  /** `typeNames` says whether hints are read in the members that do not say so themselves. */
  constructor(
    readonly type: ClassType,
    scope: Scope,
    typeNames?: boolean,
  ) {
    const members = [...type.members.values()];
    this.slots = new Map(members.map((member) => [member.name, slotFor(member, placeOf(member, scope, typeNames))]));
    this.required = [...this.slots.values()].filter((slot) => slot.member.required);
    this.requiredUnread = [...type.ignoredMembers.values()].filter((member) => member.required);
    this.hasRequired = this.required.length + this.requiredUnread.length > 0;
    this.plan = scope.plan;
    this.unseenMembers = type.unseenMembers;
    const refusesExtras = this.plan.refusesUnknownMembers(type) && this.plan.serializer.objects.strictRefusesExtras;
    this.takesAnyMember = (type.isOpen && !refusesExtras) || this.unseenMembers !== undefined;
    this.dropsUnknownKeys =
      !this.takesAnyMember && type.ignoredMembers.size === 0 && !this.plan.refusesUnknownMembers(type);
    this.siblingKeys = discriminatorsOf(
      reachable(
        members.map((member) => member.type),
        payloadsOf,
      ),
      'sibling',
    );
    this.tagKeys = discriminatorsOf([type, ...type.ancestors], 'property');
  }

  findInAnyStyle(name: string): MemberSlot | undefined {
    this.byPlainName ??= new Map([...this.slots].map(([own, slot]) => [withoutStyle(own), slot]));
    return this.byPlainName.get(withoutStyle(name));
  }

  find(name: string): MemberSlot | undefined {
    const slot = this.slots.get(name);
    if (slot) return slot;
    const member = this.plan.findMember(this.type, name);
    return member && this.slots.get(member.name);
  }

  /** A number that no earlier object of this class has had. */
  beginVisit(): number {
    return ++this.visits;
  }
}

function slotFor(member: Member, place: Place): MemberSlot {
  const { name, required, declaration } = member;
  const { isGetOnly, rejectsNull, skipsNull, isFilled } = declaration;
  const isParticular = Boolean(isGetOnly || rejectsNull || skipsNull || (isFilled && place.type.kind === 'list'));
  return {
    member,
    place,
    name: detached(name),
    isRequired: required,
    isParticular,
    setIn: 0,
    setBy: 0,
    next: undefined,
  };
}

function placeOf(member: Member, scope: Scope, typeNames: boolean | undefined): Place {
  const { type, owner, declaration } = member;
  const { initial } = declaration;
  const { settings, model } = scope.plan;
  // The declaration leaves a member with a converter unchecked, unless the map has given it a type.
  const converter = type.kind === 'unchecked' && type.cause === 'opaque' ? settings?.converterOn(member) : undefined;
  const place = scope
    .placeFor(converter ? linkName(model, converter.type) : type)
    .withTypeNames(declaration.typeNames ?? typeNames, declaration.itemTypeNames);
  if (converter?.reader)
    return converter.isForItems ? place.withItemsReadBy(converter.reader) : place.readBy(converter.reader);
  return initial ? place.withExisting(scope.plan.model.link(initial, owner)) : place;
}

/** A sibling types a payload through lists and strings, but not through another class. */
function payloadsOf(declared: Type): readonly Type[] {
  const type = underlying(declared);
  return type !== declared ? [type] : type.kind === 'class' ? [] : type.args;
}

function discriminatorsOf(types: Iterable<Type>, by: 'sibling' | 'property'): Set<string> {
  return new Set(
    [...types].flatMap(({ declaration }) => (declaration?.resolveBy === by ? (declaration.discriminator ?? []) : [])),
  );
}
