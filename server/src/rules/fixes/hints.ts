// Writes hints and tags into data files.
import { memberText, prepend, replaceNode, replaceScalar } from '../../json/edits';
import { editContent, editInFile } from '../../json/embedded';
import { layoutOf } from '../../json/layout';
import type { TextEdit } from '../../json/textEdit';
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import type { Tag } from '../../model/declaration';
import { groupBy, memoized } from '../../model/groups';
import type { Type } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { Place } from '../../resolver/plan/place';
import type { ChoiceProblem, Problem } from '../../resolver/problem';
import type { Choice } from '../../resolver/choice';
import { fittingClasses, isExactFit, shapeKeys } from '../../resolver/choosing/fitting';
import { tagKeysOf } from '../../resolver/walk/unknownKeys';
import { saysAny } from '../../resolver/walk/walk';
import { HINT_KEYS } from '../../serializers';
import { editsInData, fixInData, type Fix } from '../rule';
import { quoted } from '../wording';
import { RULE_LIMITS } from '../limits';
import { register } from './declaring';
import { resolutionOf } from './keySpelling';

const groupsOf = memoized((problems: readonly Problem[]) =>
  groupBy(
    problems.filter((problem) => 'choice' in problem),
    (problem) => [
      `${problem.code} `,
      ...(/^(?:unknown|renamed)-type$/.test(problem.code) ? [`${problem.code} ${hintOf(problem)}`] : []),
    ],
  ),
);

/** The problems of a file by their code and the hint that they are about; the code alone gives them all. */
export function problemsAbout<Found extends ChoiceProblem>(
  { resolution }: BoundDocument,
  code: Found['code'],
  hint = '',
): Found[] {
  return (groupsOf(resolution.problems).get(`${code} ${hint}`) ?? []) as Found[];
}

/** What a problem's hint asks for. For a generic argument, that argument alone. */
export function hintOf(problem: ChoiceProblem): string {
  const name = problem.code === 'unknown-type' ? problem.hint.wanted?.fullName : undefined;
  return name ?? `"${problem.tree.content(problem.node)}"`;
}

/** The value that a fix would change, or the object that it would add to. */
type Target = Pick<Problem, 'tree' | 'node'>;

/** The value that picks a type in a place as things stand. */
export function workingTag(place: Place, type: Type, target?: Target): Tag | undefined {
  const tag = target ? tagToWrite(place, type, target) : place.tagFor(type);
  const match = tag === undefined ? undefined : place.match(tag);
  return match?.kind === 'found' && match.type === type ? tag : undefined;
}

/** Whether the type's hint needs an assembly that neither the map nor a project names. */
export function lacksAssembly(place: Place, type: Type): boolean {
  const { spelling } = place.plan;
  const usual = spelling.spell(type);
  return place.tagFor(type) === usual && spelling.spell(type, '?') !== usual;
}

const hintsIn = memoized((tree: JsonTree) => {
  const hints = new Set<string>();
  for (const root of tree.roots)
    for (let node = root; node < tree.after(root); node++)
      if (tree.kind(node) === 'key' && saysAny(tree, node, HINT_KEYS)) hints.add(tree.content(node + 1));
  return hints;
});

/** A wrong assembly throws and cannot be reported, so an unknown one is the hint's own, or that of a hint beside it. */
function tagToWrite(place: Place, type: Type, { tree, node }: Target): Tag | undefined {
  if (!lacksAssembly(place, type)) return place.tagFor(type);
  const { plan } = place;
  const own = tree.isQuoted(node) ? plan.serializer.decode(tree.content(node))?.assembly : undefined;
  if (own !== undefined) return plan.spelling.spell(type, own);
  const beside = [...hintsIn(tree)].find((hint) => plan.read(hint).types?.some((each) => !each.declaration?.assembly));
  return beside && plan.spelling.spell(type, plan.serializer.decode(beside)?.assembly ?? '');
}

/** Changes only the part that differs, so that the escapes in the rest stay as they were written. */
export function retag(tree: JsonTree, node: JsonNode, tag: Tag): TextEdit {
  const isText = tree.isQuoted(node) && tree.isClosed(node);
  if (typeof tag !== 'string' || !isText)
    return replaceScalar(tree, node, tree.kind(node) === 'key' ? String(tag) : tag);
  const written = tree.content(node);
  let kept = 0;
  while (
    kept < Math.min(written.length, tag.length) &&
    written.at(-1 - kept) === tag.at(-1 - kept) &&
    written.charCodeAt(written.length - 1 - kept) < 0x80
  )
    kept++;
  return editContent(tree, node, { start: 0, end: written.length - kept, text: tag.slice(0, tag.length - kept) });
}

/** Points a hint at another type, and registers that type if it must be. */
export function changeHintFix(problem: ChoiceProblem, type: Type, document: BoundDocument): Fix[] {
  const { place, tree, node } = problem;
  const tag = tagToWrite(place, type, problem);
  const kind = tag === undefined ? undefined : place.match(tag).kind;
  if (tag === undefined || (kind !== 'found' && kind !== 'unregistered')) return [];
  const edits = (): ReturnType<Fix['edits']> => [
    ...editsInData(document, tree, [retag(tree, node, tag)]),
    ...(kind === 'found' ? [] : register(document.binding, place, type, tag)),
  ];
  return [
    { title: `Change to ${quoted(tag)}${kind === 'found' ? '' : ' and make it a known type'}`, isSafe: false, edits },
  ];
}

/** The same rewrite here, in the whole file and in every file. `tagFor` gives the new hint of each like problem. */
export function rewriteFixes<Found extends ChoiceProblem>(
  problem: Found,
  document: BoundDocument,
  tagFor: (like: Found) => Tag | undefined,
  isSafe: boolean,
): Fix[] {
  const tag = tagFor(problem);
  if (tag === undefined) return [];
  const title = `Change to ${quoted(tag)}`;
  const inFile = (each: BoundDocument): TextEdit[] =>
    problemsAbout<Found>(each, problem.code, hintOf(problem)).flatMap((like) => {
      const newTag = tagFor(like);
      return newTag === undefined ? [] : [editInFile(like.tree, retag(like.tree, like.node, newTag))];
    });
  const everywhere = { isSafe: false, edits: () => [{ uri: document.uri, edits: inFile(document) }] };
  const count = problemsAbout(document, problem.code, hintOf(problem)).length;
  return [
    fixInData(document, problem.tree, title, () => [retag(problem.tree, problem.node, tag)], isSafe),
    ...(count > 1 ? [{ ...everywhere, title: `${title} in this file (${count} places)` }] : []),
    { ...everywhere, title: `${title} in every file`, inOtherFile: inFile },
  ];
}

/** The types that a value's members suit, the exact ones first. */
export function typesFitting(choice: Choice, place: Place, node = choice.node): readonly Type[] {
  const { tree } = choice;
  if (tree.kind(node) !== 'object') return [];
  const keys = shapeKeys(tree, node, place, tagKeysOf(choice));
  const shapes = place.subtypeShapes;
  const fitting = fittingClasses(shapes, tree, keys, false);
  if (fitting.length < 2 || fitting.length > RULE_LIMITS.tried) return fitting;
  const exact = fitting.filter((type) => isExactFit(shapes, type, tree, keys));
  return [...new Set([...exact, ...fitting])];
}

interface Step {
  readonly key: string;
  readonly tag: Tag;
}

/** The tags that lead from a place to a type, through as many levels as there are. */
function stepsTo(place: Place, type: Type, target: Target, visited: readonly Place[] = []): Step[] | undefined {
  const [key = ''] = place.selector.keys;
  const tag = workingTag(place, type, target);
  if (tag !== undefined) return [{ key, tag }];
  for (const middle of type.kind === 'class' ? type.ancestors : []) {
    const [middleTag, inner] = [workingTag(place, middle, target), place.chosenAs(middle)];
    const rest =
      middleTag === undefined || inner === place || visited.includes(inner)
        ? undefined
        : stepsTo(inner, type, target, [...visited, place]);
    if (middleTag !== undefined && rest && rest[0].key !== key) return [{ key, tag: middleTag }, ...rest];
  }
  return undefined;
}

/** Gives a value the hint, tags, sibling or wrapper of a type. */
export function insertHintFix({ choice, place }: ChoiceProblem, type: Type, document: BoundDocument): Fix[] {
  const { by, keys } = place.selector;
  const found = stepsTo(place, type, choice);
  const tag = tagToWrite(place, type, choice);
  const steps =
    found ?? (tag !== undefined && place.match(tag).kind === 'unregistered' ? [{ key: keys[0], tag }] : undefined);
  const holder = by === 'sibling' ? enclosingObject(choice, document) : choice;
  if (!steps || !holder) return [];
  const { tree, node } = holder;
  const texts = steps.map((step) => memberText(tree, step.key, JSON.stringify(step.tag)));
  const edits = (): TextEdit[] => {
    if (by === 'wrapper') {
      const { gap } = layoutOf(tree);
      return [replaceNode(tree, node, `{${gap}${memberText(tree, String(steps[0].tag), tree.source(node))}${gap}}`)];
    }
    const present = steps.map((step) => tree.findKey(node, step.key));
    const absent = texts.filter((_, index) => present[index] === NO_NODE);
    const nulls = steps.flatMap((step, index) =>
      present[index] === NO_NODE ? [] : [retag(tree, present[index] + 1, step.tag)],
    );
    return [...(absent.length > 0 ? prepend(tree, node, absent) : []), ...nulls];
  };
  const action =
    by === 'wrapper'
      ? `Wrap in ${quoted(steps[0].tag)}`
      : `Insert ${steps.map((step) => `${quoted(step.key)}: ${quoted(step.tag)}`).join(', ')}`;
  return [
    {
      title: found ? action : `${action} and make it a known type`,
      isSafe: false,
      edits: () => [
        ...editsInData(document, tree, edits()),
        ...(found ? [] : register(document.binding, place, type, tag)),
      ],
    },
  ];
}

/** The object of a class in which a payload's sibling is looked for. */
function enclosingObject(choice: Choice, document: BoundDocument): Choice | undefined {
  let { tree, node } = choice;
  for (;;) {
    if (tree.parent(node) !== NO_NODE) node = tree.parent(node);
    else if (tree.host) ({ tree, node } = tree.host);
    else return undefined;
    const around = resolutionOf(tree, document.resolution)?.choiceAt(node);
    if (around?.type?.kind === 'class' && tree.kind(node) === 'object') return around;
  }
}
