// The known types that a type brings into scope, worked out once and shared by every scope that holds them.
import { KEY_VALUE_PAIR } from '../../model/builtIns';
import { cached, reachable } from '../../model/groups';
import type { TypeModel } from '../../model/typeModel';
import type { DictionaryType, Type } from '../../model/types';

export interface KnownTypeSet {
  readonly types: ReadonlySet<Type>;
  /** The types whose own lists, and all that those lead to, are accounted for. */
  readonly owners: ReadonlySet<Type>;
  /** False when code adds known types that we cannot list. */
  readonly isComplete: boolean;
}

/** A longer list gets a set of its own, so that the many types which lead to it do not each copy it. */
const LONGEST_COPIED = 16;

export class KnownTypeSets {
  private readonly byOwner = new Map<Type, readonly KnownTypeSet[]>();
  private readonly whole = new Map<Type, KnownTypeSet>();

  constructor(private readonly model: TypeModel) {}

  /** What a type's list names, with the known types of those and of their bases in turn. */
  broughtBy(owner: Type): readonly KnownTypeSet[] {
    return cached(this.byOwner, owner, () => this.gather([], [owner]));
  }

  /** The same for a list that no type owns. */
  listing(types: readonly Type[]): readonly KnownTypeSet[] {
    return this.gather(types, types);
  }

  private gather(listed: readonly Type[], starts: readonly Type[]): KnownTypeSet[] {
    const isLong = (owner: Type): boolean => (owner.knownTypes?.length ?? 0) > LONGEST_COPIED;
    const near = this.setFrom(listed, starts, isLong);
    const far: KnownTypeSet[] = [];
    for (const owner of near.owners) {
      if (isLong(owner) && !far.some(({ owners }) => owners.has(owner)))
        far.push(cached(this.whole, owner, () => this.setFrom([], [owner], () => false)));
    }
    return [near, ...far];
  }

  private setFrom(listed: readonly Type[], starts: readonly Type[], isLeft: (owner: Type) => boolean): KnownTypeSet {
    const types = new Set(listed);
    const owners = reachable(starts, (owner) => {
      const own = isLeft(owner) ? [] : this.listedOn(owner);
      for (const type of own) types.add(type);
      return [...own, ...owner.bases];
    });
    const isComplete =
      ![...owners].some((owner) => owner.declaration?.moreKnownTypes) && ![...types].some(hidesKnownTypes);
    return { types, owners, isComplete };
  }

  /** Listing a collection lists its elements, and a dictionary knows the pairs that it is written as. */
  private listedOn(owner: Type): Type[] {
    const listed = (owner.knownTypes ?? []).flatMap(({ type }) =>
      type.kind === 'list' ? [type, type.element] : [type],
    );
    return owner.kind === 'dictionary' ? [...listed, this.pairOf(owner)] : listed;
  }

  private pairOf({ key, value }: DictionaryType): Type {
    return this.model.instantiate(this.model.index.withFullName(KEY_VALUE_PAIR.name, 2)[0], [key, value]);
  }
}

export function listsKnownTypes(type: Type): boolean {
  return type.kind === 'dictionary' || !!type.knownTypes?.length || type.declaration?.moreKnownTypes !== undefined;
}

/** The type, or a base of it, is in code that we cannot see. */
export function hidesKnownTypes(type: Type): boolean {
  if (type.kind === 'unchecked') return type.cause !== 'any';
  return type.kind === 'class' && type.unseenMembers !== undefined;
}
