// Why a type was chosen, in the words that hovers, messages and `explain` share.
import type { Test } from '../model/program';
import { isAbstract, underlying } from '../model/types';
import { unreadHintIn } from './choosing/unreadHint';
import type { Place } from './plan/place';
import type { MisplacedHint } from './problem';
import type { Choice, CodeEvidence, Evidence } from './choice';

/** A sentence in which the parts that come from the user's files are marked, so that each front end can escape them. */
export type Phrase = readonly (string | { readonly code: string })[];

const LONGEST_QUOTE = 160;

/** A backtick in a quoted value, or the one in a generic type's name, encloses nothing. */
const NAME_OR_STRING = /"(?:[^"\\]|\\.)*"|(?<![\p{L}\p{N}])`((?:[^`]|`(?=\d))*)`(?!\d)/gu;

const WHY_UNSEEN: Readonly<Record<MisplacedHint['reason'], string>> = {
  late: 'is not first',
  'after-comment': 'comes after a comment',
  'escaped-key': 'is spelt with escapes',
  'space-before-colon': 'has a space before its colon',
  untyped: 'is inside a value that is read as plain data',
};

/** One of our own sentences, in which backticks enclose the user's names. */
export function asPhrase(sentence: string): Phrase {
  const parts: (string | { code: string })[] = [];
  let end = 0;
  for (const { 0: whole, 1: name, index } of sentence.matchAll(NAME_OR_STRING)) {
    if (whole.startsWith('"')) continue;
    parts.push(sentence.slice(end, index), { code: name });
    end = index + whole.length;
  }
  return [...parts, sentence.slice(end)];
}

/** For the places where an editor would show backticks as they are. Names get single quotes, as in C#'s own messages. */
export function withoutBackticks(phrase: Phrase): string {
  return phrase
    .map((part) => (typeof part === 'string' ? part : part.code.startsWith('"') ? part.code : `'${part.code}'`))
    .join('');
}

export function plainText(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === 'string' ? part : `\`${part.code}\``)).join('');
}

/** Completes "`__type` …". */
export function whyHintIsUnseen(problem: MisplacedHint): string {
  return WHY_UNSEEN[problem.reason];
}

/** Starts with a capital and has no full stop. */
export function reasonFor(choice: Choice): Phrase {
  const { problem, evidence, by, code } = choice;
  if (code && by === 'code' && !problem) return reasonFromCode(choice, code);
  if (!problem || problem.code === 'mismatched-hint') return reasonWithoutFault(choice);
  const cause = causeOf(choice, problem, evidence);
  if (choice.type === null && by !== 'fallback') return ['No type: ', ...cause];
  if (problem.code === 'ambiguous-shape') return ['Chosen as the first type that fits its members'];
  return [by === 'fallback' ? 'The fallback, because ' : 'The declared type, because ', ...cause];
}

function reasonFromCode(
  { tree, type, unchecked, refusal, declared, place }: Choice,
  { reader, tests, isGuess }: CodeEvidence,
): Phrase {
  const where = ` in ${reader.name}`;
  const quoted = ({ node, missingKey }: Test): Phrase => {
    if (missingKey !== undefined) return ['the absence of ', { code: missingKey }];
    const key = tree.keyOf(node);
    return tree.kind(node) === 'key'
      ? ['the key ', quote({ by: 'shape', tree, key: node })]
      : [key < 0 ? { code: tree.source(node).slice(0, LONGEST_QUOTE) } : quote({ by: 'code', tree, key })];
  };
  const last = tests.at(-1);
  if (type === null && unchecked !== undefined) return ['Not checked: ', ...asPhrase(unchecked)];
  if (isGuess) {
    const untold = place.plan.options.hintedOnly
      ? 'no code was found that loads the file'
      : 'the code that chooses is unknown';
    const why = reader.name === '' ? untold : `what ${reader.name} does is unknown`;
    return ['Presumed from ', ...(last ? quoted(last) : ['its members']), `, as ${why}`];
  }
  if (refusal) {
    const cause: Phrase = !last
      ? [`${reader.name} cannot read it`]
      : last.missingKey === undefined
        ? [...quoted(last), last.isMatch ? ` is refused${where}` : ` matches nothing${where}`]
        : [`${reader.name} needs `, { code: last.missingKey }];
    return [type ? 'The fallback, because ' : 'No type: ', ...cause];
  }
  if (last?.isMatch === false && last.missingKey === undefined && type)
    return [`The fallback${where} for `, ...quoted(last)];
  if (last)
    return ['Chosen by ', ...tests.flatMap((test, index) => [index === 0 ? '' : ', then ', ...quoted(test)]), where];
  return [type && type !== underlying(declared) ? `Chosen${where}` : `Read by ${reader.name}`];
}

function reasonWithoutFault(choice: Choice): Phrase {
  const { by, place, tree, node, steps } = choice;
  const { selector, plan } = place;
  if (by === 'reference' && choice.evidence) return ['Refers to another object by ', quote(choice.evidence)];
  if (by === 'fallback')
    return [
      'The fallback, because ',
      ...(selector.keys.length > 0 ? lackOfHint(choice, place) : ['no known type fits']),
    ];
  if (steps.length > 0 && (choice.type !== null || by !== 'declared')) {
    const named = steps.flatMap((step, index) => [index === 0 ? '' : ', then ', ...describe(step)]);
    return ['Chosen by ', ...named, by === 'shape' && steps.at(-1)?.by !== 'shape' ? ', then its members' : ''];
  }
  if (by === 'shape' && choice.type)
    return [tree.kind(node) === 'object' ? 'Chosen by its members' : 'Chosen by the kind of value'];
  if (choice.unchecked !== undefined && choice.type === null) return ['Not checked: ', ...asPhrase(choice.unchecked)];
  if (place.type.kind === 'object' && !choice.evidence)
    return [`No class is named, so it is read as ${plan.serializer.objects.untyped.becomes}`];
  if (choice.type === null) return ['No type yet'];
  if (choice.type === place.existing) return ['The object that its member already holds'];
  const hasAlternatives =
    selector.keys.length > 0 && !isAbstract(place.type) && place.candidates.some((each) => each.type !== place.type);
  return hasAlternatives ? ['The declared type, because ', ...lackOfHint(choice, place)] : ['The declared type'];
}

function lackOfHint({ tree, node }: Choice, place: Place): Phrase {
  const { by, keys } = place.selector;
  const unread = unreadHintIn(tree, node, place);
  return unread
    ? [{ code: tree.content(unread.key) }, ` ${unread.reason}`]
    : [by === 'sibling' ? 'there is no sibling ' : 'there is no ', { code: keys[0] }];
}

function causeOf(choice: Choice, problem: NonNullable<Choice['problem']>, evidence: Evidence | undefined): Phrase {
  const tag = evidence ? quote(evidence) : 'the hint';
  const { by } = problem.place.selector;
  switch (problem.code) {
    case 'unknown-type':
      return [tag, problem.effect === 'unsure' ? ' names a type whose source is not here' : ' names no type'];
    case 'unregistered-type':
      return [tag, ' is not a known type here'];
    case 'incompatible-type':
      return [tag, problem.reason === 'abstract' ? ' names an abstract type' : ' names a type that does not fit here'];
    case 'renamed-type':
      return [tag, ' is a former name'];
    case 'misplaced-hint':
      return [{ code: choice.tree.content(problem.node) }, ` ${whyHintIsUnseen(problem)}`];
    case 'missing-hint':
      return by === 'wrapper' ? ['it does not have exactly one key'] : lackOfHint(choice, problem.place);
    case 'ambiguous-shape':
      return ['several types fit'];
    default:
      return ['no known type fits'];
  }
}

function describe(step: Evidence): Phrase {
  if (step.by === 'sibling') return ['its sibling ', quote(step)];
  if (step.by === 'wrapper') return [step.tree.kind(step.key) === 'key' ? 'its key ' : 'the name ', quote(step)];
  return step.by === 'shape' ? ['the key ', quote(step)] : [quote(step)];
}

function quote({ by, tree, key }: Pick<Evidence, 'by' | 'tree' | 'key'>): { code: string } {
  const written =
    by === 'wrapper' || by === 'shape' ? tree.source(key) : `${tree.source(key)}: ${tree.source(key + 1)}`;
  return { code: written.length > LONGEST_QUOTE ? `${written.slice(0, LONGEST_QUOTE)}…` : written };
}
