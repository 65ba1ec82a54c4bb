// ambiguous-shape: several types fit the members.
import { append, memberText, remove } from '../json/edits';
import { layoutOf } from '../json/layout';
import type { Member, Type } from '../model/types';
import type { AmbiguousShape } from '../resolver/problem';
import { RULE_LIMITS } from './limits';
import { chat } from './examples';
import { keyFor } from './fixes/keySpelling';
import { placeholderFor } from './fixes/placeholders';
import { fixInData, type Rule } from './rule';
import { code, consequence, declarationsOf, listed, quoted, smallestSpan, typeNames } from './wording';

export const ambiguousShape: Rule<'ambiguous-shape'> = {
  code: 'ambiguous-shape',
  manual: {
    summary: 'Several types fit the members.',
    explanation:
      'Which one the program builds then depends on the order in which its converter tries them. The message names the members that would decide, and the fixes add one.',
    example: {
      map: chat,
      root: 'Packet',
      json: '{ "email": "ada@example.org" }',
      fix: 'Add "room" to make this Invite',
    },
  },

  describe(problem, document) {
    const { tree, node, fitting, conflicting, choice, effect } = problem;
    const outcome = choice.type || effect === 'throws' ? `, so ${consequence(problem, document)}` : '';
    const deciders = decidingMembers(problem).map(({ type, member }) => `${code(member.name)} for ${type.shortName}`);
    const message =
      conflicting.length > 0
        ? `${listed(conflicting.map((key) => code(tree.content(key))))} pick different types, ${typeNames(fitting, 'and')}${outcome}.`
        : `This fits ${typeNames(fitting, 'and')}${outcome}. ${deciders.length > 0 ? `Add ${listed(deciders, 'or')}.` : 'No member tells them apart.'}`;
    return { span: smallestSpan(tree, node), message, related: declarationsOf(...fitting) };
  },

  fixes(problem, document) {
    const { tree, node, conflicting, place } = problem;
    if (conflicting.length > 0) {
      return conflicting.length > 2
        ? []
        : conflicting.map((key) =>
            fixInData(document, tree, `Remove ${quoted(tree.content(key))}`, () => remove(tree, key)),
          );
    }
    return decidingMembers(problem).map(({ type, member }) => {
      const key = keyFor(document, tree, node, member.owner, member.name);
      return fixInData(document, tree, `Add ${quoted(key)} to make this ${type.shortName}`, () =>
        append(tree, node, [memberText(tree, key, placeholderFor(member.type, place.plan, layoutOf(tree)))]),
      );
    });
  },
};

/** For each type, a member that no other fitting type has. */
function decidingMembers({ fitting, place, tree, node }: AmbiguousShape): { type: Type; member: Member }[] {
  const classes = fitting.filter((type) => type.kind === 'class');
  return classes.slice(0, RULE_LIMITS.alternatives).flatMap((type) => {
    const isOnlyIn = (name: string): boolean =>
      classes.every((other) => other === type || !(other.isOpen || place.plan.findMember(other, name)));
    const member = [...type.members.values()].find(({ name }) => tree.findKey(node, name) < 0 && isOnlyIn(name));
    return member ? [{ type, member }] : [];
  });
}
