// missing-hint: nothing says which subtype is meant.
import { moveFirst } from '../json/edits';
import { NO_NODE } from '../json/tree';
import type { BoundDocument } from '../resolver/analysis';
import { unreadHintIn } from '../resolver/choosing/unreadHint';
import type { MissingHint } from '../resolver/problem';
import { isAbstract } from '../model/types';
import { tagAt } from '../resolver/choosing/tagAt';
import { RULE_LIMITS } from './limits';
import { school } from './examples';
import { insertHintFix } from './fixes/hints';
import { fixInData, type Fix, type Rule } from './rule';
import { code, consequence, declarationsOf, quoted, smallestSpan, typeNames } from './wording';

export const missingHint: Rule<'missing-hint'> = {
  code: 'missing-hint',
  manual: {
    summary: 'There is no hint where one is needed.',
    explanation:
      'Without a hint the reader builds the declared type. That throws when the type is abstract, and otherwise drops the members of the subtype in silence. The fixes insert the hint of a type that fits, or correct a hint key in the wrong case.',
    example: {
      map: school,
      root: 'Person',
      json: '{ "Name": "Ada", "Year": 2 }',
      fix: 'Insert "__type": "Student:#School"',
    },
  },

  describe(problem, document) {
    const { tree, node, mistakenKey, fitting, place } = problem;
    const suits = (fitting.length > 0 && fitting.length < place.subtypeShapes.classes.length) || fitting.length === 1;
    const unread = unreadHintIn(tree, node, place);
    const { foreignListing } = place.type.declaration ?? {};
    const advice = foreignListing
      ? ` Its [${foreignListing}] is for another serializer.`
      : suits && mistakenKey === NO_NODE && !unread
        ? ` The members fit ${typeNames(fitting, 'or')}.`
        : '';
    return {
      span: smallestSpan(tree, mistakenKey !== NO_NODE ? mistakenKey : node),
      message: `${fact(problem)}, so ${consequence(problem, document)}.${advice}`,
      related: declarationsOf(...(suits ? fitting : []), place.type),
    };
  },

  fixes(problem, document) {
    const { tree, node, fitting, place, mistakenKey } = problem;
    if (!place.readsTypeNames && place.selector.by === 'hint') return [];
    if (!place.readsHints && unreadHintIn(tree, node, place)) return [];
    if (mistakenKey !== NO_NODE) return correctKey(problem, document);
    const types = fitting.length > 0 ? fitting : place.candidates.map(({ type }) => type);
    return types.slice(0, RULE_LIMITS.alternatives).flatMap((type) => insertHintFix(problem, type, document));
  },
};

function fact({ tree, node, mistakenKey, place }: MissingHint): string {
  const { by, keys } = place.selector;
  if (by === 'wrapper') return `${place.type.shortName} needs an object whose only key names the type`;
  const unread = unreadHintIn(tree, node, place);
  if (unread) return `${code(tree.content(unread.key))} ${unread.reason}`;
  if (by === 'hint' && isAbstract(place.type) && !place.readsHints)
    return `${place.type.shortName} is abstract and ${place.readsTypeNames ? 'lists no derived types' : 'TypeNameHandling is off here'}`;
  if (mistakenKey !== NO_NODE) return `The key must be ${code(keys[0])}, not ${code(tree.content(mistakenKey))}`;
  const absence = `here is no ${by === 'sibling' ? 'sibling ' : ''}${code(keys[0])}`;
  return isAbstract(place.type) && by === 'hint'
    ? `${place.type.shortName} is abstract and t${absence}`
    : `T${absence}`;
}

function correctKey({ tree, mistakenKey, place }: MissingHint, document: BoundDocument): Fix[] {
  const [key] = place.selector.keys;
  const tag = tagAt(tree, mistakenKey + 1);
  const loads = tag !== undefined && place.match(tag).kind === 'found';
  const isSafe = loads && tree.content(mistakenKey).toLowerCase() === key.toLowerCase();
  return [
    fixInData(
      document,
      tree,
      `Change the key to ${quoted(key)}`,
      () => moveFirst(tree, mistakenKey, JSON.stringify(key)),
      isSafe,
    ),
  ];
}
