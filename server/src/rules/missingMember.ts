// missing-member: a required member is absent.
import { RULE_LIMITS } from './limits';
import { school } from './examples';
import { addMembersFix } from './fixes/members';
import type { Rule } from './rule';
import { code, listed, relatedAt, smallestSpan, throwing } from './wording';

export const missingMember: Rule<'missing-member'> = {
  code: 'missing-member',
  manual: {
    summary: 'A required member is absent.',
    explanation: 'The fix adds it with a placeholder of the right type.',
    example: { map: school, root: 'Person', json: '{ "__type": "Teacher:#School" }', fix: 'Add "Subject"' },
  },

  describe: ({ tree, node, owner, members, effect }, document) => ({
    span: smallestSpan(tree, node),
    message: `${owner.shortName} requires ${listed(members.map(({ name }) => code(name)))}, so ${effect === 'throws' ? throwing(document) : 'the object may be lost'}.`,
    related: members
      .slice(0, RULE_LIMITS.listed)
      .flatMap(({ name, declaration }) => relatedAt(declaration.origin, `${name} is declared here`)),
  }),

  fixes: ({ tree, node, members }, document) => [addMembersFix(document, tree, node, members)],
};
