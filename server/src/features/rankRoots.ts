// Suggests the root types that a file fits best.
import type { JsonNode, JsonTree } from '../json/tree';
import { formatTypeExpression, named, type TypeExpression } from '../model/typeExpression';
import type { Type } from '../model/types';
import type { Plan } from '../resolver/plan/plan';
import type { Resolution } from '../resolver/resolution';
import { resolve } from '../resolver/resolve';
import { nameInMap } from '../rules/fixes/declaring';

export interface RankedRoot {
  /** A type expression, as a map writes it. */
  readonly root: string;
  /** The share of the file's keys that the type reads, less a penalty for each problem. At most 1. */
  readonly score: number;
}

const SAMPLES = 20;
/** Each is resolved in full, so only the likeliest are. */
const MOST_TRIED = 12;

/** Best first; only those that explain something. */
export function rankRoots(tree: JsonTree, plan: Plan): RankedRoot[] {
  const roots = tree.roots.slice(0, SAMPLES);
  const inside = (kind: string, pick: (node: JsonNode) => JsonNode[]): JsonNode[] =>
    roots.filter((node) => tree.kind(node) === kind).flatMap((node) => pick(node).slice(0, SAMPLES));
  const wrappings: [JsonNode[], (inner: TypeExpression) => TypeExpression][] = [
    [roots, (inner) => inner],
    [inside('array', (node) => tree.elements(node)), (inner) => named('List', inner)],
    [
      inside('object', (node) => tree.keys(node).map((key) => key + 1)),
      (inner) => named('Dictionary', named('string'), inner),
    ],
  ];
  const ranked = wrappings.flatMap(([samples, wrap]) =>
    likelyTypes(
      tree,
      samples.filter((node) => tree.kind(node) === 'object'),
      plan,
    ).map((type) => {
      const expression = wrap(named(nameInMap(type, plan.model)));
      return {
        root: formatTypeExpression(expression),
        score: scoreOf(resolve(tree, plan, plan.model.link(expression))),
      };
    }),
  );
  return ranked.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
}

/** Types whose members or tags appear in the objects. Of equals, a base comes first, as it takes more files. */
function likelyTypes(tree: JsonTree, objects: readonly JsonNode[], plan: Plan): Type[] {
  const keys = objects.flatMap((object) => tree.keys(object).slice(0, SAMPLES * 5));
  if (keys.length === 0) return [];
  const names = [...new Set(keys.map((key) => tree.content(key)))];
  const hints = keys.filter((key) => plan.hintKeys.includes(tree.content(key)));
  const hinted = hints.flatMap((key) => plan.read(tree.content(key + 1)).types ?? []);
  const { model } = plan;
  const weighed = model.declarations
    .filter(({ typeParameters }) => typeParameters.length === 0)
    .flatMap((declaration) => {
      const type = model.instantiate(declaration);
      if (type.kind !== 'class') return [];
      const selector =
        type.knownTypes.length > 0 || declaration.resolveBy ? plan.rootScope.placeFor(type).selector : undefined;
      const choosesHere = selector && (selector.keys.length === 0 || selector.keys.some((key) => names.includes(key)));
      const weight =
        names.filter((name) => plan.findMember(type, name)).length +
        (hinted.some((each) => model.isAssignable(each, type)) ? names.length * 2 : 0) +
        (choosesHere ? names.length : 0);
      return weight > 0 ? [{ type, weight, depth: type.ancestors.length }] : [];
    });
  return weighed
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_TRIED)
    .sort((a, b) => a.depth - b.depth)
    .map(({ type }) => type);
}

function scoreOf(resolution: Resolution): number {
  const { tree, problems } = resolution;
  let keys = 0;
  let read = 0;
  for (let node = 0; node < tree.size; node++) {
    if (tree.kind(node) !== 'key') continue;
    keys++;
    if (resolution.memberAt(node) ?? resolution.choiceAt(tree.parent(node))?.steps.some(({ key }) => key === node))
      read++;
  }
  const penalty = problems.reduce(
    (sum, { effect }) => sum + (effect === 'throws' ? 1 : effect === 'loses' ? 0.25 : 0),
    0,
  );
  return (read - penalty) / Math.max(1, keys);
}
