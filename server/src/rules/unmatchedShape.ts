// unmatched-shape: no type fits the members.
import { remove } from '../json/edits';
import type { FileEdit } from '../json/textEdit';
import { capitalized, nearest, qualify } from '../model/names';
import type { BoundDocument } from '../resolver/analysis';
import type { UnmatchedShape } from '../resolver/problem';
import { closestClass, fittingClasses, shapeKeys, type Obstacles } from '../resolver/choosing/fitting';
import { tagKeysOf } from '../resolver/walk/unknownKeys';
import { chat } from './examples';
import { classNameFrom, namespaceOfType } from './fixes/declaring';
import { keyFor } from './fixes/keySpelling';
import { addMembersFix, renameKeyFix } from './fixes/members';
import { declareTypes } from './fixes/newTypes';
import { RULE_LIMITS } from './limits';
import { fixInData, type Fix, type Rule } from './rule';
import { code, consequence, declarationsOf, listed, quoted, smallestSpan, typeNames, valueWords } from './wording';

export const unmatchedShape: Rule<'unmatched-shape'> = {
  code: 'unmatched-shape',
  manual: {
    summary: 'No type fits the members.',
    explanation:
      'The message names the closest type and what is in the way. The fixes correct that, or declare a new known type with these members.',
    example: {
      map: chat,
      root: 'Packet',
      json: '{ "email": "ada@example.org", "rom": "lab" }',
      fix: 'Change to "room"',
    },
  },

  describe(problem, document) {
    const { tree, node, place } = problem;
    const closest = closestTo(problem);
    if (!closest) {
      const options = typeNames(place.shapes.types, 'or') || place.type.shortName;
      return {
        span: smallestSpan(tree, node),
        message: `${capitalized(valueWords(tree, node))} cannot be ${options}, so ${consequence(problem, document)}.`,
      };
    }
    const { type, unknownKeys, wrongKinds, missing } = closest;
    const names = (keys: readonly number[], conjunction: 'and' | 'or'): string =>
      listed(
        keys.map((key) => code(tree.content(key))),
        conjunction,
      );
    const obstacles = [
      unknownKeys.length > 0 && `has no ${names(unknownKeys, 'or')}`,
      wrongKinds.length > 0 && `takes another kind of value for ${names(wrongKinds, 'and')}`,
      missing.length > 0 && `needs ${listed(missing.map(({ name }) => code(name)))}`,
    ].filter((each) => each !== false);
    const culprits = [...unknownKeys, ...wrongKinds.map((key) => key + 1)];
    const detail = obstacles.length > 0 ? ` The closest, ${type.shortName}, ${listed(obstacles)}.` : '';
    return {
      span: smallestSpan(tree, culprits.length === 1 ? culprits[0] : node),
      message: `No type of ${place.declared.shortName} fits, so ${consequence(problem, document)}.${detail}`,
      related: declarationsOf(type),
    };
  },

  fixes(problem, document) {
    const closest = closestTo(problem);
    return [...(closest ? correctionFixes(problem, closest, document) : []), ...newTypeFix(problem, document)];
  },
};

function keysOf({ tree, node, place, choice }: UnmatchedShape): number[] {
  return tree.kind(node) === 'object' ? shapeKeys(tree, node, place, tagKeysOf(choice)) : [];
}

function closestTo(problem: UnmatchedShape): Obstacles | undefined {
  return problem.tree.kind(problem.node) === 'object'
    ? closestClass(problem.place.shapes, problem.tree, keysOf(problem))
    : undefined;
}

/** Offered when one step removes all that is in the way. */
function correctionFixes(problem: UnmatchedShape, closest: Obstacles, document: BoundDocument): Fix[] {
  const { tree, node, place } = problem;
  const { type, unknownKeys, wrongKinds, missing } = closest;
  if (wrongKinds.length > 0 || unknownKeys.length > 1) return [];
  if (unknownKeys.length === 0) return missing.length > 0 ? [addMembersFix(document, tree, node, missing)] : [];
  const [key] = unknownKeys;
  const others = keysOf(problem).filter((each) => each !== key);
  const targets = [type, ...fittingClasses(place.shapes, tree, others, false)]
    .slice(0, RULE_LIMITS.tried)
    .flatMap((each) => [...each.members.values()]);
  const meant = nearest(tree.content(key), targets, ({ name }) => name);
  const spelt = meant && keyFor(document, tree, key, meant.owner, meant.name);
  const renames = renameKeyFix(document, tree, key, spelt, false);
  return missing.length > 0
    ? renames
    : [...renames, fixInData(document, tree, `Remove ${quoted(tree.content(key))}`, () => remove(tree, key))];
}

function newTypeFix(problem: UnmatchedShape, { binding }: BoundDocument): Fix[] {
  const { tree, node, place } = problem;
  const [first] = keysOf(problem);
  if (first === undefined || place.type.kind !== 'class' || place.type.args.length > 0) return [];
  const stem =
    (classNameFrom(tree.content(first)).replace(/^\p{N}+/u, '') || 'New') + place.type.shortName.replaceAll('.', '');
  let simpleName = stem;
  for (let count = 2; place.plan.model.index.withSimpleName(simpleName).length > 0; count++) simpleName = stem + count;
  const edits = (): FileEdit[] =>
    declareTypes(binding, [
      { name: qualify(namespaceOfType(place.type), simpleName), place, samples: [{ tree, node }] },
    ]);
  return [{ title: `Add ${simpleName} as a known type of ${place.type.shortName}`, isSafe: false, edits }];
}
