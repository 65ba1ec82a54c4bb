// The known types in force at a point of a document. Only a `scoped` serializer ever has more than one scope.
import { KEY_VALUE_PAIR } from '../../model/builtIns';
import { cached, reachable } from '../../model/groups';
import type { TypeModel } from '../../model/typeModel';
import { lineageOf, type ClassType, type DictionaryType, type Type } from '../../model/types';
import { MemberTable } from './memberTable';
import { Place } from './place';
import type { Reader } from './reader';

export class Scope {
  private readonly inner = new Map<Type, Scope>();
  private readonly documents = new Map<Type, Scope>();
  private readonly places = new Map<Type, Place>();
  private readonly tables = new Map<ClassType, MemberTable>();

  /** `isComplete` is false when code adds known types that we cannot list. */
  private constructor(
    readonly reader: Reader,
    readonly types: ReadonlySet<Type>,
    readonly isComplete: boolean,
  ) {}

  static root(reader: Reader): Scope {
    return new Scope(reader, new Set(), true).adding(
      reader.knownTypes.map((known) => known.type),
      [],
    );
  }

  /** The scope within a value of this type. It ends with the value: nothing leaks to siblings. */
  enter(type: Type): Scope {
    if (this.reader.serializer.hint.knownTypes !== 'scoped') return this;
    return cached(this.inner, type, () => this.adding(listedOn(type, this.reader.model), [type]));
  }

  /** The scope of a whole document, in which its root type, and the elements of that, are known everywhere. */
  around(root: Type): Scope {
    if (this.reader.serializer.hint.knownTypes !== 'scoped') return this;
    const elementOf = (type: Type): Type[] => (type.kind === 'list' ? [type.element] : []);
    return cached(this.documents, root, () => {
      const { types, isComplete } = this.enter(root);
      return new Scope(this.reader, new Set([...types, ...reachable([root], elementOf)]), isComplete);
    });
  }

  placeFor(type: Type): Place {
    return this.places.get(type) ?? cached(this.places, type, () => new Place(type, this));
  }

  membersOf(type: ClassType): MemberTable {
    return this.tables.get(type) ?? cached(this.tables, type, () => new MemberTable(type, this.enter(type)));
  }

  private adding(listed: readonly Type[], owners: readonly Type[]): Scope {
    const added = [...reachable(listed, (type) => listedOn(type, this.reader.model))];
    const isComplete = this.isComplete && ![...owners, ...added].some(hidesKnownTypes);
    if (isComplete === this.isComplete && added.every((type) => this.types.has(type))) return this;
    return new Scope(this.reader, new Set([...this.types, ...added]), isComplete);
  }
}

/** The known types of a type and its bases. A dictionary also knows the pairs that it is written as in an `object` place. */
function listedOn(type: Type, model: TypeModel): Type[] {
  const listed = lineageOf(type).flatMap(({ knownTypes = [] }) => knownTypes.map((known) => known.type));
  const pairs = type.kind === 'dictionary' ? [pairOf(type, model)] : [];
  // Listing a collection lists its elements.
  return [...listed.flatMap((each) => (each.kind === 'list' ? [each, each.element] : [each])), ...pairs];
}

function pairOf({ key, value }: DictionaryType, model: TypeModel): Type {
  return model.instantiate(model.index.withFullName(KEY_VALUE_PAIR.name, 2)[0], [key, value]);
}

function hidesKnownTypes(type: Type): boolean {
  if (type.kind === 'unchecked') return type.cause !== 'any';
  return (
    lineageOf(type).some((each) => each.declaration?.moreKnownTypes) ||
    (type.kind === 'class' && type.unseenMembers !== undefined)
  );
}
