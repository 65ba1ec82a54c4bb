// The members of a class that is about to be declared, typed as its relatives type theirs.
import { qualify, namespaceOf, simpleNameOf } from '../../model/names';
import type { Companion, NewMember } from '../../model/sources';
import { named } from '../../model/typeExpression';
import type { ClassType } from '../../model/types';
import type { Plan } from '../../resolver/plan/plan';
import { RULE_LIMITS } from '../limits';
import { classNameFrom } from './declaring';
import { existingType, inferType, valuesByMember, type ObjectTyper, type Sample } from './inference';
import { memberLike, takesAll } from './reuse';

export class MemberPlanner {
  /** The further classes that the members need. */
  readonly companions: Companion[] = [];

  /** `isInCode`: C# has no `any`, and some readers put nothing into an `object`. */
  constructor(
    private readonly plan: Plan,
    private readonly family: readonly ClassType[],
    private readonly isInCode: boolean,
  ) {}

  membersOf(owner: string, objects: readonly Sample[], isWanted: (name: string) => boolean = () => true): NewMember[] {
    const { plan, family } = this;
    return [...valuesByMember(objects)]
      .filter(([name]) => isWanted(name))
      .map(
        ([name, values]) =>
          memberLike(name, values, family, plan, this.isInCode) ?? {
            name,
            type: inferType(values, plan, name, this.typerIn(owner)),
          },
      );
  }

  private typerIn(owner: string): ObjectTyper {
    const { plan, companions } = this;
    return (objects, member) => {
      const existing = existingType(plan, this.family)(objects, member);
      const simpleName = simpleNameOf(owner) + classNameFrom(member);
      const name = qualify(namespaceOf(owner), simpleName);
      const isHinted = objects.some(({ tree, node }) => plan.hintKeys.some((key) => tree.findKey(node, key) >= 0));
      const isTaken =
        plan.model.index.withSimpleName(simpleName).length > 0 || companions.some((each) => each.name === name);
      const isUntyped = existing.kind === 'name' && existing.name === 'any';
      const mayAdd =
        this.isInCode && !isHinted && !isTaken && name !== owner && companions.length < RULE_LIMITS.inferred;
      if (!isUntyped || !mayAdd || takesAll(plan.model.object, objects, plan)) return existing;
      const members: NewMember[] = [];
      companions.push({ name, members });
      members.push(...this.membersOf(name, objects));
      return named(name);
    };
  }
}
