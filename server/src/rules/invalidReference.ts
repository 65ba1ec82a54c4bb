// invalid-reference: a `$ref` or `$id` is wrong.
import { remove, replaceNode } from '../json/edits';
import type { TextEdit } from '../json/textEdit';
import { NO_NODE } from '../json/tree';
import type { InvalidReference } from '../resolver/problem';
import { family } from './examples';
import { fixInData, type Rule } from './rule';
import { relatedNode, throwing, valueWords } from './wording';

export const invalidReference: Rule<'invalid-reference'> = {
  code: 'invalid-reference',
  manual: {
    summary: 'A `$ref` or `$id` is wrong.',
    explanation:
      'A reference can only point back, to an `$id` that has been read. Json.NET turns any other into null without a word. The fixes swap a reference with the object that it is ahead of, or remove what is wrong.',
    example: {
      map: family,
      root: 'Person[]',
      json: '[{ "$ref": "1" }, { "$id": "1", "Name": "Ada" }]',
      fix: 'Swap with the object that it refers to',
    },
  },

  describe(problem, document) {
    const { tree, node, effect, target } = problem;
    return {
      span: tree.span(node),
      message: `${fact(problem)}, so ${effect === 'throws' ? throwing(document) : 'this is read as null'}.`,
      related: relatedNode(document, tree, target, 'The `$id` is here'),
    };
  },

  fixes({ tree, node, reason, target }, document) {
    const [object, other] = [tree.parent(node), target === NO_NODE ? NO_NODE : tree.parent(target)];
    if (reason === 'forward' && other >= tree.after(object)) {
      const swap = (): TextEdit[] => [
        replaceNode(tree, object, tree.source(other)),
        replaceNode(tree, other, tree.source(object)),
      ];
      return [fixInData(document, tree, 'Swap with the object that it refers to', swap)];
    }
    if (reason === 'in-argument') return [];
    if (reason === 'not-built-yet' || reason === 'unknown' || reason === 'forward' || reason === 'wrong-type') {
      return [fixInData(document, tree, 'Replace the reference with null', () => [replaceNode(tree, object, 'null')])];
    }
    const key = tree.kind(node) === 'key' ? node : tree.keyOf(node);
    return [fixInData(document, tree, `Remove ${tree.source(key)}`, () => remove(tree, key))];
  },
};

function fact({ tree, node, reason, target }: InvalidReference): string {
  const id = valueWords(tree, node);
  switch (reason) {
    case 'unknown':
      return target === NO_NODE ? `No object has the \`$id\` ${id}` : `The \`$id\` ${id} is not first in its object`;
    case 'forward':
      return `The \`$id\` ${id} comes later in the file`;
    case 'not-alone':
      return '`$ref` is not alone in its object';
    case 'repeated-id':
      return `The \`$id\` ${id} is taken`;
    case 'wrong-type':
      return `The object with the \`$id\` ${id} does not fit here`;
    case 'not-built-yet':
      return `The object with the \`$id\` ${id} takes constructor arguments, and does not exist until all of it is read`;
    case 'in-argument':
      return `\`${tree.content(node)}\` is inside an object that has an \`$id\` and takes constructor arguments`;
    case 'not-preserved':
      return `\`${tree.content(node)}\` needs references to be preserved`;
  }
}
