// The known types in force at a point of a document. Only a `scoped` serializer ever has more than one scope.
import { cached, reachable } from '../../model/groups';
import { lineageOf, type ClassType, type Type } from '../../model/types';
import { hidesKnownTypes, KnownTypeSets, listsKnownTypes, type KnownTypeSet } from './knownTypeSets';
import { MemberTable } from './memberTable';
import { Place } from './place';
import type { Plan } from './plan';

export class Scope {
  private readonly inner = new Map<Type, Scope>();
  private readonly documents = new Map<Type, Scope>();
  private readonly places = new Map<Type, Place>();
  private readonly tables = new Map<boolean | undefined, Map<ClassType, MemberTable>>();
  private knownTypes: ReadonlySet<Type> | undefined;

  /** `isComplete` is false when code adds known types that we cannot list. */
  private constructor(
    readonly plan: Plan,
    private readonly shared: KnownTypeSets,
    private readonly sets: readonly KnownTypeSet[],
    readonly isComplete: boolean,
  ) {}

  static root(plan: Plan): Scope {
    const shared = new KnownTypeSets(plan.model);
    return new Scope(plan, shared, [], true).adding([shared.listing(plan.knownTypes.map((known) => known.type))]);
  }

  /** All of them, outermost first. To ask for one, `knows` is cheaper. */
  get types(): ReadonlySet<Type> {
    return (this.knownTypes ??= new Set(this.sets.flatMap((set) => set.list())));
  }

  knows(type: Type): boolean {
    return this.sets.some((set) => set.has(type));
  }

  /** The scope within a value of this type. It ends with the value: nothing leaks to siblings. */
  enter(type: Type): Scope {
    if (this.plan.serializer.hint.knownTypes !== 'scoped') return this;
    return cached(this.inner, type, () =>
      lineageOf(type).reduce<Scope>(
        (scope, owner) =>
          listsKnownTypes(owner) && !scope.sets.some((set) => set.covers(owner))
            ? scope.adding([this.shared.broughtBy(owner)])
            : scope,
        this.adding([], !hidesKnownTypes(type)),
      ),
    );
  }

  /** The scope of a whole document, in which its root type, and the elements of that, are known everywhere. */
  around(root: Type): Scope {
    if (this.plan.serializer.hint.knownTypes !== 'scoped') return this;
    const elementOf = (type: Type): Type[] => (type.kind === 'list' ? [type.element] : []);
    return cached(this.documents, root, () => {
      const types = reachable([root], elementOf);
      return this.enter(root).adding([
        { isComplete: true, has: (type) => types.has(type), covers: () => false, list: () => [...types] },
      ]);
    });
  }

  placeFor(type: Type): Place {
    return this.places.get(type) ?? cached(this.places, type, () => new Place(type, this));
  }

  /** `typeNames` says whether the hints of the members are read, where the object's own place decides that. */
  membersOf(type: ClassType, typeNames?: boolean): MemberTable {
    const tables = cached(this.tables, typeNames, () => new Map<ClassType, MemberTable>());
    return cached(tables, type, () => new MemberTable(type, this.enter(type), typeNames));
  }

  private adding(sets: readonly KnownTypeSet[], isListable = true): Scope {
    const added = sets.filter((set) => !this.sets.includes(set));
    const isComplete = this.isComplete && isListable && added.every((set) => set.isComplete);
    if (added.length === 0 && isComplete === this.isComplete) return this;
    return new Scope(this.plan, this.shared, [...this.sets, ...added], isComplete);
  }
}
