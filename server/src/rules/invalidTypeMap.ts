// invalid-type-map: the map is wrong, or does not describe a file that it binds.
import { escapeString } from '../json/strings';
import { followPath } from '../json/pointer';
import type { MapProblem, TypeMap } from '../typemap/typeMap';
import type { Fix, Rule } from './rule';
import { quoted, smallestSpan } from './wording';

export const invalidTypeMap: Rule<'invalid-type-map'> = {
  code: 'invalid-type-map',
  manual: {
    summary: 'The map is wrong.',
    explanation:
      'An unknown key or type name, an inheritance cycle, two types with one hint, or a glob that matches nothing. It is reported in the map, whose sound parts keep working. A file in which the `at` pointer leads nowhere gets it as information.',
    example: {
      map: { types: { Person: { members: { Age: 'itn' } } } },
      root: 'Person',
      json: '{ "Age": 9 }',
      fix: 'Change to "int"',
    },
  },

  describe({ tree, node, at }, { binding: { map, entry } }) {
    const stated = followPath(map.tree, 0, ['documents', entry.index, 'at']);
    return {
      span: smallestSpan(tree, node),
      message: `The map expects the root at ${quoted(at)}, where this has nothing, so it is not checked.`,
      related: stated < 0 ? [] : [{ uri: map.uri, ...map.tree.span(stated), message: 'The pointer is set here' }],
    };
  },

  fixes: () => [],
};

export function fixesInMap({ start, end, suggestion }: MapProblem, map: TypeMap): Fix[] {
  if (suggestion === undefined) return [];
  return [
    {
      title: `Change to ${quoted(suggestion)}`,
      isSafe: false,
      edits: () => [{ uri: map.uri, edits: [{ start, end, text: escapeString(suggestion) }] }],
    },
  ];
}
