// limit-exceeded: a file is past a limit of Known Types.
import { NO_NODE } from '../json/tree';
import { limits } from '../model/limits';
import type { Rule } from './rule';
import { smallestSpan } from './wording';

const FACTS: Readonly<Record<keyof typeof limits, string>> = {
  fileSize: `This file is larger than ${limits.fileSize / 2 ** 20} MB`,
  nesting: `This file nests more than ${limits.nesting} deep`,
  genericDepth: `This type name nests more than ${limits.genericDepth} deep`,
  embeddedDepth: `This JSON is inside more than ${limits.embeddedDepth} strings`,
};

export const limitExceeded: Rule<'limit-exceeded'> = {
  code: 'limit-exceeded',
  manual: {
    summary: 'A file is past a limit of Known Types.',
    explanation: `The limits are ${limits.fileSize / 2 ** 20} MB in a file, ${limits.nesting} levels of nesting, ${limits.genericDepth} levels of generic arguments and ${limits.embeddedDepth} levels of \`Json<T>\`. What is past one is not checked. The program may well load it, so this is information; \`rules\` can make it an error.`,
    example: {
      map: { serializer: 'newtonsoft' },
      root: 'object',
      json: `{ "$type": "System.Int32${'[]'.repeat(limits.genericDepth + 1)}" }`,
    },
  },

  describe: ({ tree, node, limit }) => ({
    span: node === NO_NODE ? { start: 0, end: 0 } : smallestSpan(tree, node),
    message: `${FACTS[limit]}, so it is not checked.`,
  }),

  fixes: () => [],
};
