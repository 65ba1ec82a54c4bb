// misplaced-hint: the reader will not see the hint where it stands.
import { moveFirst } from '../json/edits';
import { editInFile } from '../json/embedded';
import type { FileEdit, TextEdit } from '../json/textEdit';
import { cached } from '../model/groups';
import type { BoundDocument } from '../resolver/analysis';
import type { MisplacedHint } from '../resolver/problem';
import { whyHintIsUnseen } from '../resolver/reason';
import { tagAt } from '../resolver/choosing/tagAt';
import { school } from './examples';
import { problemsAbout } from './fixes/hints';
import { fixInData, type Rule } from './rule';
import { code, consequence, declarationsOf } from './wording';

export const misplacedHint: Rule<'misplaced-hint'> = {
  code: 'misplaced-hint',
  manual: {
    summary: 'The reader will not see the hint where it stands.',
    explanation:
      'Most serializers look for the hint only at the start of an object, so a sorted or merged file quietly loads as the base class. A `$schema` key, a comment or an escape can hide it too. The safe fix moves it first.',
    example: {
      map: school,
      root: 'Person',
      json: '{ "Name": "Ada", "__type": "Student:#School", "Year": 2 }',
      fix: 'Move "__type" first',
    },
  },

  describe(problem, document) {
    const { tree, node, named, effect, choice } = problem;
    const outcome =
      effect === 'harmless'
        ? `it is ignored; this is read as ${choice.type?.shortName} all the same`
        : consequence(problem, document);
    return {
      span: tree.span(node),
      message: `${code(tree.content(node))} ${whyHintIsUnseen(problem)}, so ${outcome}.`,
      related: declarationsOf(named),
    };
  },

  fixes(problem, document) {
    const { tree, node, reason, place } = problem;
    if (reason === 'untyped') return [];
    const key = JSON.stringify(tree.content(node));
    const tag = tagAt(tree, node + 1);
    // A hint that names nothing would turn a file that loads into one that throws.
    const isSafe = tag !== undefined && place.match(tag).kind === 'found';
    const title = reason === 'late' || reason === 'after-comment' ? `Move ${key} first` : `Write ${key}: plainly`;
    const all = cached(movable, document, () =>
      problemsAbout<MisplacedHint>(document, 'misplaced-hint').filter((each) => each.reason !== 'untyped'),
    );
    const inFile = (): FileEdit[] => [
      { uri: document.uri, edits: all.flatMap((each) => move(each).map((edit) => editInFile(each.tree, edit))) },
    ];
    return [
      fixInData(document, tree, title, () => move(problem), isSafe),
      ...(all.length > 1
        ? [{ title: `Move all ${all.length} hints in this file first`, isSafe: false, edits: inFile }]
        : []),
    ];
  },
};

const movable = new WeakMap<BoundDocument, MisplacedHint[]>();

function move({ tree, node, reason }: MisplacedHint): TextEdit[] {
  return moveFirst(tree, node, reason === 'escaped-key' ? JSON.stringify(tree.content(node)) : tree.source(node));
}
