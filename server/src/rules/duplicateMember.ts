// duplicate-member: a member or dictionary key is given twice.
import { remove } from '../json/edits';
import type { JsonNode, JsonTree } from '../json/tree';
import { family } from './examples';
import { fixInData, type Rule } from './rule';
import { code, quoted, relatedNode, throwing } from './wording';

export const duplicateMember: Rule<'duplicate-member'> = {
  code: 'duplicate-member',
  manual: {
    summary: 'A member or dictionary key is given twice.',
    explanation: 'Some readers throw, and the others keep one of the values. The fixes remove either.',
    example: {
      map: family,
      root: 'Person',
      json: '{ "Name": "Ada", "name": "Eve" }',
      fix: 'Remove the earlier "Name"',
    },
  },

  describe({ tree, node, earlier, effect, winner }, document) {
    const outcome =
      effect === 'throws'
        ? `, so ${throwing(document)}`
        : effect === 'loses'
          ? `, so the ${winner === 'last' ? 'earlier' : 'later'} value is lost`
          : '';
    return {
      span: tree.span(node),
      message: `${code(tree.content(node))} is given twice${outcome}.`,
      related: relatedNode(document, tree, earlier, 'The earlier one'),
    };
  },

  fixes({ tree, node, earlier, winner }, document) {
    const fixes = [['earlier', earlier] as const, ['later', node] as const].map(([which, each]) =>
      fixInData(document, tree, `Remove the ${which} ${quoted(tree.content(each))}`, () =>
        remove(tree, entryOf(tree, each)),
      ),
    );
    return winner === 'last' ? fixes : fixes.reverse();
  },
};

/** In a dictionary written as pairs, the whole pair goes. */
function entryOf(tree: JsonTree, node: JsonNode): JsonNode {
  return tree.kind(node) === 'key' ? node : tree.parent(node);
}
