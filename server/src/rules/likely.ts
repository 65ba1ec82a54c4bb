// Words a finding that depends on something unknown. It names that, and assumes no serializer.
import { replaceScalar } from '../json/edits';
import type { RuleCode } from '../model/ruleCodes';
import type { Problem } from '../resolver/problem';
import { mismatchIn } from './invalidValue';
import { fixInData, type Rule } from './rule';
import { code, quoted, smallestSpan, valueWords } from './wording';

export function asLikely(rule: Rule<RuleCode>): Rule<RuleCode> {
  return {
    ...rule,
    describe(problem, document) {
      const doubt = `Not certain, because ${problem.unknown}.`;
      if (problem.slip)
        return { span: smallestSpan(problem.tree, problem.node), message: `${slipIn(problem)}. ${doubt}` };
      const proven = rule.describe(problem, document);
      return { ...proven, message: `This is probably a mistake. ${proven.message} ${doubt}` };
    },
    fixes(problem, document) {
      const { tree, node, slip } = problem;
      if (!slip) return rule.fixes(problem, document).map((fix) => ({ ...fix, isSafe: false }));
      const { meant } = slip;
      return meant === undefined
        ? []
        : [fixInData(document, tree, `Change to ${quoted(meant)}`, () => [replaceScalar(tree, node, meant)])];
    },
  };
}

function slipIn(problem: Problem): string {
  const { tree, node, slip } = problem;
  const isKey = tree.kind(node) === 'key';
  if (slip?.meant !== undefined)
    return `${isKey ? code(tree.content(node)) : valueWords(tree, node)} is probably a typo for ${isKey ? code(slip.meant) : quoted(slip.meant)}`;
  const mismatch =
    problem.code === 'invalid-value'
      ? mismatchIn(problem)
      : `The other values here are of another kind than ${valueWords(tree, node)}`;
  return `This is probably a mistake. ${mismatch}`;
}
