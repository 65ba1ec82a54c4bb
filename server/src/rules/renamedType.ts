// renamed-type: the hint is a former name.
import { school } from './examples';
import { changeHintFix, lacksAssembly, rewriteFixes, workingTag } from './fixes/hints';
import type { Rule } from './rule';
import { consequence, declarationsOf, valueWords } from './wording';

export const renamedType: Rule<'renamed-type'> = {
  code: 'renamed-type',
  manual: {
    summary: 'The hint is a former name.',
    explanation:
      'The map lists the value under `formerNames`, so it no longer loads and its new spelling is certain. The safe fix rewrites it here; others do so in the file or in every file.',
    example: { map: school, root: 'Person', json: '{ "__type": "Pupil:#School" }', fix: 'Change to "Student:#School"' },
  },

  describe(problem, document) {
    const { tree, node, named } = problem;
    return {
      span: tree.span(node),
      message: `${valueWords(tree, node)} is a former name of ${named.shortName}, so ${consequence(problem, document)}.`,
      related: declarationsOf(named),
    };
  },

  fixes(problem, document) {
    const isSafe = !lacksAssembly(problem.place, problem.named);
    const rewrites = rewriteFixes(problem, document, (like) => workingTag(like.place, like.named, like), isSafe);
    return rewrites.length > 0 ? rewrites : changeHintFix(problem, problem.named, document);
  },
};
