// invalid-value: the value does not suit its type.
import { insert, memberText, replaceNode, replaceScalar } from '../json/edits';
import { layoutOf } from '../json/layout';
import type { TextEdit } from '../json/textEdit';
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import { nearestMemberName } from '../model/memberIndex';
import { underlying } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { InvalidValue } from '../resolver/problem';
import { takesNames } from '../serializers/values/enums';
import { family } from './examples';
import { inHowMany } from './repeats';
import { describeMisfit, misfitFixes } from './misfit';
import { fixInData, type Fix, type Rule } from './rule';
import { declarationsOf, didYouMean, quoted, shorten, smallestSpan, throwing, valueWords } from './wording';

/** The bounds of a number, which matter only to one that is out of them. */
const WHOLE_RANGE = / from -?\d+ to \d+| that an? \w+ can hold/;

export const invalidValue: Rule<'invalid-value'> = {
  code: 'invalid-value',
  manual: {
    summary: 'The value does not suit its type.',
    explanation:
      'Each serializer has its own view of quoted numbers, null, enums, dates and dictionaries. Where the same meaning has a spelling that the reader takes, a fix converts to it. That fix is safe when it changes only quotes or letter case. It never is for the name of an enum member and its number, or for a date, whose format the program may set. A number that an enum has no name for gets one diagnostic where a file has it three times or more. A sum of members is no fault in an enum of single bits, even without `[Flags]`.',
    example: {
      map: { ...family, serializer: 'datacontract' },
      root: 'Dictionary<string, int>',
      json: '{ "seats": 30 }',
      fix: 'Convert to Key/Value pairs',
    },
  },

  describe(problem, document) {
    if (problem.misfit) return describeMisfit(problem.misfit, document);
    const { tree, node, type, fault, effect } = problem;
    const values = underlying(type);
    if (values.kind === 'enum' && fault.becomes?.endsWith('has no name'))
      return {
        span: tree.span(node),
        message: `No member of ${values.shortName} has the number ${valueWords(tree, node)}, so it is kept as a bare number${inHowMany(problem, 'places')}.`,
        related: declarationsOf(values),
      };
    const outcome =
      effect === 'throws'
        ? `, so ${throwing(document)}`
        : fault.becomes !== undefined
          ? `, so this is read as ${shorten(fault.becomes)}`
          : effect === 'loses'
            ? ', so the value is lost'
            : '';
    const isMember = tree === document.tree && tree.kind(node) !== 'key';
    const note = isMember ? document.resolution.memberAt(tree.keyOf(node))?.declaration.typeNote : undefined;
    const advice = note ? ` ${note}` : didYouMean(tree.content(node), meantName(problem, document));
    return {
      span: smallestSpan(tree, node),
      message: `${mismatchIn(problem)}${inHowMany(problem, 'places')}${outcome}.${advice}`,
      related: declarationsOf(values),
    };
  },

  fixes(problem, document) {
    if (problem.misfit) return misfitFixes(problem.misfit, document);
    const {
      tree,
      node,
      fault: { replacement },
    } = problem;
    const fitsHere = replacement !== undefined && (tree.kind(node) !== 'key' || replacement.startsWith('"'));
    if (fitsHere)
      return [
        fixInData(
          document,
          tree,
          `Change to ${shorten(replacement)}`,
          () => [replaceNode(tree, node, replacement)],
          bareText(replacement) === bareText(tree.source(node)),
        ),
      ];
    return [...reshapeFix(problem, document), ...enumFix(problem, document)];
  },
};

/** With a capital, and no full stop. */
export function mismatchIn({ tree, node, fault }: InvalidValue): string {
  if (tree.kind(node) === 'null' && /\bnull$/.test(fault.expected)) return 'This cannot be null';
  const expected = fault.expected.replace(WHOLE_RANGE, (range) => (tree.kind(node) === 'number' ? range : ''));
  // After a list of values, "not" would read as one more of them.
  return `Expected ${expected}${expected.includes(':') ? '; found' : ', not'} ${valueWords(tree, node)}`;
}

/** Any other change rests on what the writer meant, and the program may have a converter that reads it as it stands. */
function bareText(json: string): string {
  return json.replace(/^["']|["']$/g, '').toLowerCase();
}

function reshapeFix({ tree, node, reshape }: InvalidValue, document: BoundDocument): Fix[] {
  if (!tree.isClosed(node)) return [];
  if (reshape === 'to-array')
    return [
      fixInData(document, tree, 'Wrap in an array', () => [insert(tree.start(node), '['), insert(tree.end(node), ']')]),
    ];
  if (reshape === 'to-pairs' && tree.keys(node).every((key) => tree.kind(key + 1) !== 'missing')) {
    return [fixInData(document, tree, 'Convert to Key/Value pairs', () => toPairs(tree, node), true)];
  }
  const isPair = (item: JsonNode): boolean =>
    tree.kind(item) === 'object' &&
    tree.keys(item).length === 2 &&
    ['Key', 'Value'].every((name) => tree.findKey(item, name) !== NO_NODE) &&
    ['string', 'number'].includes(tree.kind(tree.findKey(item, 'Key') + 1));
  return reshape === 'to-object' && tree.elements(node).every(isPair)
    ? [fixInData(document, tree, 'Convert to an object', () => toObject(tree, node))]
    : [];
}

function rebracket(tree: JsonTree, node: JsonNode, brackets: string): TextEdit[] {
  const { start, end } = tree.span(node);
  return [
    { start, end: start + 1, text: brackets[0] },
    { start: end - 1, end, text: brackets[1] },
  ];
}

function toPairs(tree: JsonTree, object: JsonNode): TextEdit[] {
  const { gap } = layoutOf(tree);
  return [
    ...rebracket(tree, object, '[]'),
    ...tree
      .keys(object)
      .flatMap((key) => [
        replaceNode(tree, key, `{${gap}${memberText(tree, 'Key', JSON.stringify(tree.content(key)))},${gap}"Value"`),
        insert(tree.end(key + 1), `${gap}}`),
      ]),
  ];
}

function toObject(tree: JsonTree, array: JsonNode): TextEdit[] {
  const members = tree
    .elements(array)
    .map((pair) =>
      replaceNode(
        tree,
        pair,
        memberText(tree, tree.content(tree.findKey(pair, 'Key') + 1), tree.source(tree.findKey(pair, 'Value') + 1)),
      ),
    );
  return [...rebracket(tree, array, '{}'), ...members];
}

function meantName({ tree, node, type: declared }: InvalidValue, document: BoundDocument): string | undefined {
  const type = underlying(declared);
  if (type.kind !== 'enum' || !tree.isQuoted(node)) return undefined;
  const readsNames = tree.kind(node) === 'key' || takesNames(type, document.binding.plan.options);
  return readsNames ? nearestMemberName(type, tree.content(node)) : undefined;
}

function enumFix(problem: InvalidValue, document: BoundDocument): Fix[] {
  const { tree, node } = problem;
  const meant = meantName(problem, document);
  if (!meant || tree.says(node, meant)) return [];
  return [fixInData(document, tree, `Change to ${quoted(meant)}`, () => [replaceScalar(tree, node, meant)])];
}
