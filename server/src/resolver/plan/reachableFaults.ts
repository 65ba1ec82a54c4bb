// The faults of all the types that a document with some root could run into, before any document has.
import type { TypeFault } from '../../model/faults';
import { lineageOf, underlying, type Member, type Type } from '../../model/types';
import { itemsOf } from '../../serializers/contractRules';
import type { Contracts } from './contracts';
import type { Place } from './place';
import type { Plan } from './plan';

export interface ReachableFault {
  readonly type: Type;
  readonly fault: TypeFault;
  /** The member through which the type is reached. */
  readonly member: Member | undefined;
  /** `declared`: members and lists of subtypes lead to it. `possible`: only a hint that names any subclass does. */
  readonly reach: 'every-document' | 'declared' | 'possible';
}

interface Route {
  readonly member: Member | undefined;
  readonly isDeclared: boolean;
  /** The program's own code may have made the value, so that the serializer builds none. */
  readonly mayExist: boolean;
}

export function reachableFaults(plan: Plan, root: Type): ReachableFault[] {
  return plan.contracts ? new Search(plan, plan.contracts, root).run() : [];
}

class Search {
  private readonly found: ReachableFault[] = [];
  private readonly waiting: { readonly place: Place; readonly route: Route }[] = [];
  private readonly seen = new Set<string>();
  private readonly prepared = new Set<Type>();

  constructor(
    private readonly plan: Plan,
    private readonly contracts: Contracts,
    private readonly root: Type,
  ) {}

  run(): ReachableFault[] {
    const { plan, root } = this;
    const route = { member: undefined, isDeclared: true, mayExist: this.contracts.program.populates };
    this.add(plan.rootScope.placeFor(root), route);
    for (const { type } of plan.knownTypes) this.add(plan.rootScope.placeFor(type), { ...route, mayExist: false });
    for (const { place, route: each } of this.waiting) this.visit(place, each);
    return this.found;
  }

  /** One of .NET's own types is blamed on each member that has it, so it is visited for each. */
  private add(place: Place, route: Route): void {
    const { member, isDeclared, mayExist } = route;
    const origin = place.type.kind === 'class' ? undefined : member?.declaration.origin;
    const key = [place.id, isDeclared, mayExist, origin?.uri, origin?.start].join();
    const isNew = !this.seen.has(key) && this.seen.add(key);
    if (isNew && place.type.kind !== 'primitive' && place.type.kind !== 'enum') this.waiting.push({ place, route });
  }

  private visit(place: Place, route: Route): void {
    const { contracts, plan } = this;
    const { type } = place;
    this.prepare(type, route);
    if (contracts.isTakenOver(type) && type.kind === 'class') return;
    for (const fault of contracts.faultsOf(type)) {
      const isSpared = fault.moment === 'creation' && (route.mayExist || this.isBase(type));
      if (!isSpared && (fault.moment !== 'setup' || !fault.origin)) this.note(type, fault, route);
    }
    const inner = { ...route, mayExist: false };
    for (const item of type.kind === 'json' ? [type.inner] : itemsOf(type).slice(-1))
      this.add(this.placeOf(item, place), inner);
    if (type.kind !== 'class' || !contracts.buildsIn(place)) return;
    for (const member of type.members.values()) {
      const { typeNames, itemTypeNames, isFilled = false } = member.declaration;
      const memberPlace = plan.rootScope.placeFor(member.type).withTypeNames(typeNames, itemTypeNames);
      this.add(memberPlace, { ...route, member, mayExist: isFilled });
    }
    this.addSubtypes(place, inner);
  }

  private addSubtypes(place: Place, route: Route): void {
    const { plan } = this;
    const { selector, type } = place;
    const isByName = selector.by === 'hint' && plan.serializer.hint.knownTypes === 'subtypes';
    const listed = plan.serializer.hint.knownTypes === 'own' ? [type] : lineageOf(type);
    for (const owner of listed.filter((each) => this.isFirstListing(each, route)))
      for (const known of owner.knownTypes ?? []) this.add(plan.rootScope.placeFor(known.type), route);
    if (!isByName || !place.readsTypeNames) return;
    for (const subtype of plan.model.subtypesOf(type))
      this.add(plan.rootScope.placeFor(subtype), { ...route, isDeclared: false });
  }

  private isFirstListing(owner: Type, { isDeclared }: Route): boolean {
    const key = `list ${this.plan.rootScope.placeFor(owner).id} ${isDeclared}`;
    return !this.seen.has(key) && !!this.seen.add(key);
  }

  /** A class with subclasses may never be meant to be built itself. */
  private isBase(type: Type): boolean {
    return type.kind === 'class' && this.plan.model.subtypesOf(type).length > 0;
  }

  private placeOf(item: Type, holder: Place): Place {
    return this.plan.rootScope.placeFor(item).withTypeNames(holder.itemPlace(item).readsTypeNames);
  }

  private prepare(start: Type, route: Route): void {
    const waiting = this.prepared.has(start) ? [] : [start];
    this.prepared.add(start);
    for (const type of waiting) {
      for (const fault of this.contracts.faultsOf(type))
        if (fault.moment === 'setup' && fault.origin) this.note(type, fault, route);
      for (const next of this.contracts.preparedWith(type)) {
        if (!this.prepared.has(next)) waiting.push(next);
        this.prepared.add(next);
      }
    }
  }

  private note(type: Type, fault: TypeFault, { member, isDeclared }: Route): void {
    const spoilsAll = this.contracts.spoilsEveryDocument(underlying(this.root), type, fault);
    this.found.push({
      type,
      fault,
      member,
      reach: spoilsAll ? 'every-document' : isDeclared ? 'declared' : 'possible',
    });
  }
}
