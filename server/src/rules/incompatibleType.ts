// incompatible-type: the type does not fit this place, or is abstract.
import { RULE_LIMITS } from './limits';
import { school } from './examples';
import { changeHintFix, typesFitting } from './fixes/hints';
import type { Rule } from './rule';
import { consequence, declarationsOf } from './wording';

export const incompatibleType: Rule<'incompatible-type'> = {
  code: 'incompatible-type',
  manual: {
    summary: 'The type does not fit this place, or is abstract.',
    explanation:
      'The hint names a real type that cannot be built here. The fixes offer the types that the members suit.',
    example: {
      map: school,
      root: 'Person',
      json: '{ "__type": "Room:#School", "Year": 2 }',
      fix: 'Change to "Student:#School"',
    },
  },

  describe(problem, document) {
    const { tree, node, named, place, reason } = problem;
    const fact =
      reason === 'abstract'
        ? `${named.shortName} is abstract`
        : `${named.shortName} does not derive from ${place.type.shortName}`;
    return {
      span: tree.span(node),
      message: `${fact}, so ${consequence(problem, document)}.`,
      related: declarationsOf(named, place.type),
    };
  },

  fixes(problem, document) {
    const { choice, place } = problem;
    const fitting = typesFitting(choice, place);
    const types = fitting.length > 0 ? fitting : place.candidates.map(({ type }) => type);
    return types.slice(0, RULE_LIMITS.alternatives).flatMap((type) => changeHintFix(problem, type, document));
  },
};
