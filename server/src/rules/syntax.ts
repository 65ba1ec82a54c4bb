// syntax: the reader refuses the text.
import type { FlawKind } from '../json/tree';
import { school } from './examples';
import type { Rule } from './rule';
import { smallestSpan, throwing } from './wording';

const FACTS: Readonly<Record<FlawKind, string>> = {
  comment: 'This is a comment',
  'trailing-comma': 'Nothing follows this comma',
  'single-quotes': 'These are single quotes',
  'bare-key': 'This key has no quotes',
  'bare-word': 'This is not a JSON value',
  'non-finite-number': 'JSON has no such number',
  'leading-zero': 'This number has a leading zero',
  'hex-number': 'This number is hexadecimal',
  'loose-number': 'JSON does not write a number like this',
  'control-character': 'This control character is not escaped',
  'bad-escape': 'JSON has no such escape',
  'odd-whitespace': 'JSON does not count this character as white space',
  'unclosed-string': 'This string is not closed',
  'unclosed-comment': 'This comment is not closed',
  'unclosed-container': 'This bracket is not closed',
  'missing-comma': 'A comma is missing after this',
  'missing-colon': 'A colon is missing after this key',
  'missing-value': 'A value is missing',
  'unexpected-character': 'This is not expected here',
  'trailing-content': 'More text follows the end of the document',
  empty: 'There is no JSON here',
};

export const syntax: Rule<'syntax'> = {
  code: 'syntax',
  manual: {
    summary: 'The reader refuses the text.',
    explanation:
      'Serializers differ on comments, trailing commas, quotes and depth, and the map’s options can change that. In VS Code, what its own JSON support already marks is left out.',
    example: { map: school, root: 'Person', json: '{ /* the head */ "Name": "Ada" }' },
  },

  describe({ tree, node, flaw, effect }, document) {
    const fact = flaw ? FACTS[flaw.kind] : `This is nested more than ${document.binding.plan.options.maxDepth} deep`;
    const outcome =
      effect === 'throws' ? throwing(document) : effect === 'loses' ? 'data is lost' : 'it may be misread';
    return { span: flaw ?? smallestSpan(tree, node), message: `${fact}, so ${outcome}.` };
  },

  fixes: () => [],
};
