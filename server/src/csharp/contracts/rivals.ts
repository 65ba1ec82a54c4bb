// Rival `#if` branches can declare one member twice, and then either may be the one that is built.
import type { MemberDeclaration } from '../../model/declaration';
import { formatTypeExpression } from '../../model/typeExpression';

export function joinRivals(members: readonly MemberDeclaration[]): MemberDeclaration[] {
  const joined = new Map<string | undefined, MemberDeclaration>();
  for (const member of members) {
    const rival = joined.get(member.codeName);
    if (!rival || rival.ignored) {
      joined.set(member.codeName, member);
    } else if (!member.ignored && rival.name !== member.name) {
      joined.set(member.name, { ...member, codeName: member.name });
    } else if (!member.ignored && formatTypeExpression(rival.type) !== formatTypeExpression(member.type)) {
      joined.set(member.codeName, {
        ...rival,
        type: { kind: 'unchecked', name: formatTypeExpression(rival.type), reason: 'its type depends on the build' },
      });
    }
  }
  return [...joined.values()];
}
