// invalid-metadata: a `$` key is stray or out of order.
import { moveFirst, moveLast, remove, replaceNode } from '../json/edits';
import type { InvalidMetadata } from '../resolver/problem';
import { family } from './examples';
import { fixInData, type Fix, type Rule } from './rule';
import { code, quoted, throwing } from './wording';

const FACTS: Readonly<Record<InvalidMetadata['reason'], string>> = {
  stray: 'is not allowed here',
  late: 'is not among the first keys',
  'not-a-string': 'is not a string',
  'not-an-array': 'is not an array',
  'values-not-last': 'is not last',
  'values-alone': 'has no `$id` before it',
  'id-on-array': 'cannot be given to an array',
  'beside-comment': 'has a comment beside it',
  'hides-member': 'is taken as metadata and never reaches the member of that name',
};

export const invalidMetadata: Rule<'invalid-metadata'> = {
  code: 'invalid-metadata',
  manual: {
    summary: 'A `$` key is stray or out of order.',
    explanation:
      '`$id` belongs at the start of an object and `$values` at its end. System.Text.Json refuses any other `$` key, `$schema` too, in a polymorphic object. The fixes reorder or remove the key.',
    example: { map: family, root: 'Person', json: '{ "Name": "Ada", "$id": "1" }', fix: 'Move "$id" first' },
  },

  describe: ({ tree, node, reason, effect }, document) => ({
    span: tree.span(node),
    message: `${code(tree.content(node))} ${FACTS[reason]}, so ${effect === 'throws' ? throwing(document) : reason === 'hides-member' ? 'its value is lost' : 'it is ignored'}.`,
  }),

  fixes({ tree, node, reason }, document) {
    const key = quoted(tree.content(node));
    const removal = fixInData(document, tree, `Remove ${key}`, () => remove(tree, node));
    const replacing = (title: string, old: number, text: string): Fix[] => [
      fixInData(document, tree, title, () => [replaceNode(tree, old, text)], true),
    ];
    switch (reason) {
      case 'late':
        return tree.says(node, '$id')
          ? [fixInData(document, tree, `Move ${key} first`, () => moveFirst(tree, node)), removal]
          : [removal];
      case 'hides-member':
      case 'values-not-last':
        return [fixInData(document, tree, `Move ${key} last`, () => moveLast(tree, node))];
      case 'values-alone':
        return replacing('Replace with the array', tree.parent(node), tree.source(node + 1));
      case 'not-a-string':
        return tree.kind(node + 1) === 'number'
          ? replacing('Put it in quotes', node + 1, `"${tree.source(node + 1)}"`)
          : [removal];
      case 'stray':
      case 'id-on-array':
        return [removal];
      default:
        return [];
    }
  },
};
