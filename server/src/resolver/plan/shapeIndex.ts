// The types that may stand in a place, by the names of their members.
import { groupBy } from '../../model/groups';
import { isAbstract, underlying, type ClassType, type Type } from '../../model/types';
import type { Place } from './place';
import type { Plan } from './plan';
import { choosesForItself } from './selector';

export class ShapeIndex {
  /** Every type, with nested unions and shapes laid flat. */
  readonly types: readonly Type[];
  /** The classes that the members alone can pick. */
  readonly classes: readonly ClassType[];
  /** The rest: scalars, collections, and classes with a hint or tag of their own. */
  readonly others: readonly Type[];
  private readonly byMember: ReadonlyMap<string, ClassType[]>;
  private readonly open: readonly ClassType[];
  private positions: Map<ClassType, number> | undefined;
  readonly plan: Plan;

  constructor(types: readonly Type[], place: Place) {
    this.plan = place.plan;
    this.types = [...new Set(types.map((type) => (underlying(type).kind === 'class' ? underlying(type) : type)))];
    const isPlain = (type: Type): type is ClassType =>
      type.kind === 'class' &&
      !type.converter &&
      !isAbstract(type) &&
      (!choosesForItself(type) || place.inner(type).selector.by === 'shape' || type === place.type);
    this.classes = this.types.filter(isPlain);
    this.others = this.types.filter((type) => !isPlain(type));
    this.open = this.classes.filter(takesAnyMember);
    const closed = this.classes.filter((each) => !takesAnyMember(each));
    this.byMember = groupBy(closed, ({ members }) => [...members.keys()].map((name) => this.fold(name)));
  }

  /** The classes that declare a member, leaving out the open ones. */
  withMember(name: string): readonly ClassType[] {
    return this.byMember.get(this.fold(name)) ?? [];
  }

  /** The classes that may have all these members, in the order of declaration. Only the rarest name is tested. */
  mayHave(names: readonly string[]): readonly ClassType[] {
    let pool = this.classes;
    for (const name of names) {
      const having = this.withMember(name);
      if (having.length < pool.length) pool = having;
    }
    if (this.open.length === 0 || pool === this.classes) return pool;
    const positions = (this.positions ??= new Map(this.classes.map((type, at) => [type, at])));
    return [...pool, ...this.open].sort((a, b) => (positions.get(a) ?? 0) - (positions.get(b) ?? 0));
  }

  private fold(name: string): string {
    return this.plan.options.caseInsensitive ? name.toLowerCase() : name;
  }
}

export function takesAnyMember(type: ClassType): boolean {
  return type.isOpen || type.unseenMembers !== undefined;
}
