// Puts into words what the program's own code refuses or loses. Each such problem falls under one of the rules.
import { replaceScalar } from '../json/edits';
import { NO_NODE } from '../json/tree';
import type { Tag } from '../model/declaration';
import { memoized } from '../model/groups';
import type { RuleCode } from '../model/ruleCodes';
import type { BoundDocument } from '../resolver/analysis';
import { tagsAround, type LinkedTags } from '../resolver/codeTags';
import type { CodeProblem } from '../resolver/problem';
import { RULE_LIMITS } from './limits';
import { addEntryFixes } from './fixes/codeEntries';
import { addTagFixes, nearestTag, tagOfNearestClass } from './fixes/codeTags';
import { inHowMany } from './repeats';
import { fixInData, type Description, type Fix } from './rule';
import { code, didYouMean, listed, quoted, relatedAt, smallestSpan, valueWords } from './wording';

const unknownTagsIn = memoized(({ resolution }: BoundDocument) => {
  const refused = resolution.problems.filter((each) => each.code === 'by-code' && each.step.test?.node === each.node);
  return new Set(refused.map(({ tree, node }) => (tree.kind(node) === 'string' ? tree.content(node) : ''))).size;
});

export const byCode = {
  ruleFor(problem: CodeProblem): RuleCode {
    const { step, isKey, tree, node } = problem;
    const { test } = step;
    if (isKey) return 'unknown-member';
    if (test?.missingKey !== undefined)
      return step.kind === 'dropped'
        ? 'unmatched-shape'
        : isTagKey(problem, test.missingKey)
          ? 'missing-hint'
          : 'missing-member';
    if (test)
      return tree.kind(node) === 'key' && !test.isMatch && !tagsAround(problem.evidence, problem.place, tree, NO_NODE)
        ? 'unknown-member'
        : 'unknown-type';
    return step.kind === 'throws' && step.tried.length > 1 ? 'unmatched-shape' : 'invalid-value';
  },

  describe(problem: CodeProblem): Description {
    const { tree, node, step, evidence } = problem;
    const isDerailed = problem.effect === 'unsure' && !step.test;
    const advice = step.kind === 'unknown' ? '' : didYouMean(tree.content(node), meantTag(problem));
    return {
      span: smallestSpan(tree, node),
      message: isDerailed
        ? `${evidence.reader.name} may throw once it has come this far, so what it would read next is not checked.`
        : `${fact(problem)}, so ${consequence(problem)}${inHowMany(problem)}.${advice}`,
      related: relatedAt(
        step.origin ?? evidence.reader.origin,
        step.kind === 'throws' || isDerailed ? 'It is thrown here' : `${evidence.reader.name} reads it here`,
      ),
    };
  },

  fixes(problem: CodeProblem, document: BoundDocument): Fix[] {
    const { tree, node, step, evidence, place, isKey } = problem;
    if (isKey || !step.test) return [];
    if (step.test.missingKey !== undefined) return addTagFixes(problem, document, step.test.missingKey);
    const [tags, meant] = [tagsBeside(problem), meantTag(problem)];
    const change =
      meant === undefined
        ? []
        : [fixInData(document, tree, `Change to ${quoted(meant)}`, () => [replaceScalar(tree, node, meant)])];
    // Writing an arm costs a pass over the converter. Among many unknown tags, one near a known tag is a slip.
    const mayBeNew =
      step.test.isMatch === false && (meant === undefined || unknownTagsIn(document) <= RULE_LIMITS.tried);
    const gap = { tree, node, place, neighbours: tags?.entries ?? [], where: evidence.reader.name };
    return [...change, ...(mayBeNew ? addEntryFixes(document, gap) : [])];
  },
};

/** The tags that the code takes in the place of the one that it refuses. */
export function tagsBeside({ tree, node, step, evidence, place, isKey }: CodeProblem): LinkedTags | undefined {
  const key = isKey || !step.test || step.test.missingKey !== undefined ? NO_NODE : tree.keyOf(node);
  return key === NO_NODE ? undefined : tagsAround(evidence, place, tree, key);
}

function meantTag(problem: CodeProblem): Tag | undefined {
  const { tree, node } = problem;
  const tags = tagsBeside(problem);
  return tags && (nearestTag(tags, tree.content(node)) ?? tagOfNearestClass(tags, tree.content(node)));
}

function isTagKey({ evidence, place, tree }: CodeProblem, key: string): boolean {
  return tagsAround(evidence, place, tree, NO_NODE)?.key === key;
}

function fact({ tree, node, step, evidence: { reader }, isKey }: CodeProblem): string {
  const { test } = step;
  if (isKey) return `${reader.name} never reads ${code(tree.content(node))}`;
  if (test?.missingKey !== undefined)
    return step.kind === 'dropped'
      ? `This has none of the keys that ${reader.name} looks for`
      : `There is no ${code(test.missingKey)}, which ${reader.name} needs`;
  if (test?.isMatch) return `${reader.name} refuses ${valueWords(tree, test.node)}`;
  if (test)
    return `${valueWords(tree, test.node)} matches nothing in ${test.isMatch === undefined ? 'the source of ' : ''}${reader.name}`;
  const tried = step.kind === 'throws' ? step.tried.map(({ name }) => name.replace(/.*\./, '')) : [];
  return tried.length > 0 && node === step.node
    ? `This cannot be read as ${listed(tried, 'or')}`
    : `${reader.name} cannot read ${valueWords(tree, node)} here`;
}

function consequence({ tree, step, effect, built, isKey }: CodeProblem): string {
  if (effect === 'throws') return 'the program throws';
  if (effect === 'unsure') return 'this is not checked';
  if (isKey) return 'it is dropped';
  const names = step.kind === 'built' ? step.droppedKeys.map((key) => code(tree.content(key))) : [];
  if (!built) return 'this is dropped';
  return `this is read as ${built.shortName}${names.length > 0 ? ` and ${listed(names)} ${names.length === 1 ? 'is' : 'are'} dropped` : ', and its data is lost'}`;
}
