// Words and mends a sound value that has an envelope which the framework does not take, or lacks the one that it does.
import { insert, memberText, replaceNode } from '../json/edits';
import { layoutOf } from '../json/layout';
import type { Misfit } from '../model/program';
import type { BoundDocument } from '../resolver/analysis';
import { fixInData, type Description, type Fix } from './rule';
import { quoted, smallestSpan } from './wording';

export function describeMisfit({ key, isWrapped, effect }: Misfit, { tree }: BoundDocument): Description {
  const outcome = effect === 'throws' ? 'the call fails' : `${key} does not get it`;
  return isWrapped
    ? {
        span: tree.span(tree.findKey(0, key)),
        message: `The program expects this value by itself, and not under ${quoted(key)}, so ${effect === 'throws' ? 'the call fails' : 'its members are lost'}.`,
      }
    : {
        span: smallestSpan(tree, 0),
        message: `The operation takes its parameters by name, and this value is not under ${quoted(key)}, so ${outcome}.`,
      };
}

export function misfitFixes({ key, isWrapped }: Misfit, document: BoundDocument): Fix[] {
  const { tree } = document;
  const { gap } = layoutOf(tree);
  if (!tree.isClosed(0) || (isWrapped && tree.keys(0).length > 1)) return [];
  return [
    isWrapped
      ? fixInData(document, tree, `Take the value out of ${quoted(key)}`, () => [
          replaceNode(tree, 0, tree.source(tree.findKey(0, key) + 1)),
        ])
      : fixInData(document, tree, `Put it under ${quoted(key)}`, () => [
          insert(tree.start(0), `{${gap}${memberText(tree, key, '')}`),
          insert(tree.end(0), `${gap}}`),
        ]),
  ];
}
