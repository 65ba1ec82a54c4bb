// mismatched-hint: the hint names one type and the members fit another.
import { RULE_LIMITS } from './limits';
import { school } from './examples';
import { changeHintFix } from './fixes/hints';
import type { Rule } from './rule';
import { consequence, declarationsOf, typeNames } from './wording';

export const mismatchedHint: Rule<'mismatched-hint'> = {
  code: 'mismatched-hint',
  manual: {
    summary: 'The hint names one type and the members fit another.',
    explanation:
      'Typically an object was copied and its members were changed, but not its hint. The reader believes the hint and drops the rest.',
    example: {
      map: school,
      root: 'Person',
      json: '{ "__type": "Student:#School", "Subject": "Art" }',
      fix: 'Change to "Teacher:#School"',
    },
  },

  describe(problem, document) {
    const { tree, node, fitting, choice } = problem;
    const named = choice.evidence?.named ?? choice.type ?? undefined;
    return {
      span: tree.span(node),
      message: `The members fit ${typeNames(fitting, 'or')}, but the hint says ${named?.shortName}, so ${consequence(problem, document)}.`,
      related: declarationsOf(named, ...fitting),
    };
  },

  fixes: (problem, document) =>
    problem.fitting.slice(0, RULE_LIMITS.alternatives).flatMap((type) => changeHintFix(problem, type, document)),
};
