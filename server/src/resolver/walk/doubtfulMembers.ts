// Members that the serializer fills if they hold something, where only code that is not read can tell whether they do.
import { memoized } from '../../model/groups';
import type { ClassType } from '../../model/types';
import type { Choice } from '../choice';
import type { MemberTable } from '../plan/memberTable';
import type { Walk } from './walk';

const hasAny = memoized((type: ClassType) => [...type.members.values()].some((each) => each.declaration.mayBeSkipped));

/** A fault in such a member throws, or else is dropped with the whole value. `first` is the object's first problem. */
export function softenInDoubtfulMembers(
  { tree, resolution }: Walk,
  { node }: Choice,
  table: MemberTable,
  first: number,
): void {
  if (!hasAny(table.type)) return;
  for (const key of tree.keys(node)) {
    if (!table.find(tree.content(key))?.member.declaration.mayBeSkipped) continue;
    for (const problem of resolution.problems.slice(first)) {
      const isInside = problem.tree === tree && key < problem.node && problem.node < tree.after(key + 1);
      if (isInside && problem.effect === 'throws') problem.effect = 'loses';
    }
  }
}
