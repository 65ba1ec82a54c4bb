// Reads the inside of a value in an `object` place that no hint has given a class.
import type { JsonNode } from '../../json/tree';
import { reportRepeatedKeys } from './duplicates';
import { wrappedArray } from './lists';
import type { Place } from '../plan/place';
import type { Walk } from './walk';

export function readUntyped(walk: Walk, node: JsonNode, place: Place): void {
  const { tree, plan } = walk;
  const { objects } = plan.serializer;
  const kind = tree.kind(node);
  if (
    kind === 'object' &&
    plan.serializer.metadata === 'lenient' &&
    plan.readsReferences &&
    startsWithValues(walk, node)
  ) {
    // What `$values` makes of the object says more than that its hint comes late.
    const { problems } = walk.resolution;
    const late = walk.resolution.choiceAt(node)?.problem;
    if (late?.code === 'misplaced-hint' && problems.at(-1) === late && !plan.options.hintAnywhere) problems.pop();
    wrappedArray(walk, node, place.type);
  }
  if (
    (kind === 'array' || kind === 'null') &&
    objects.untyped.effect === 'loses' &&
    !objects.readsHintsInUntypedArray
  ) {
    walk.reportValue(node, place.type, {
      effect: 'loses',
      expected: 'an object with a hint, or a scalar',
      becomes: objects.untyped.becomes,
    });
  } else if (kind === 'array' && objects.readsHintsInUntypedArray) {
    for (const item of tree.elements(node)) walk.visit(item, place);
  } else if (kind === 'object' && objects.untyped.readsHintsInside) {
    const keys = tree.keys(node);
    reportRepeatedKeys(walk, keys);
    for (const key of keys) walk.visit(key + 1, place);
  } else if (place.readsHints && (walk.resolution.choiceAt(node)?.problem?.effect ?? 'harmless') === 'harmless') {
    checkPlainData(walk, node, place);
  }
}

function startsWithValues(walk: Walk, object: JsonNode): boolean {
  const first = walk.tree.keys(object).find((key) => !walk.tree.says(key, '$id'));
  return first !== undefined && walk.tree.says(first, '$values');
}

/** Only a hint that names a type is reported: plain data may well have a key of the same name. */
function checkPlainData(walk: Walk, node: JsonNode, place: Place): void {
  const { tree, plan } = walk;
  for (let inner = node, end = tree.after(node); inner < end; inner++) {
    if (tree.kind(inner) !== 'object') continue;
    const keys = tree.keys(inner);
    if (plan.serializer.objects.untyped.effect === 'harmless') reportRepeatedKeys(walk, keys);
    // The value's own hint has been judged by now.
    if (inner === node) continue;
    const key = keys.find((each) => plan.hintKeys.some((name) => tree.says(each, name)));
    const named =
      key !== undefined && tree.kind(key + 1) === 'string' ? plan.read(tree.content(key + 1)).types?.[0] : undefined;
    if (key === undefined || !named) continue;
    const choice = walk.beginChoice(inner, place);
    choice.problem = walk.report({
      code: 'misplaced-hint',
      tree,
      node: key,
      effect: 'loses',
      choice,
      place,
      dropped: [],
      named,
      reason: 'untyped',
    });
    inner = tree.after(inner) - 1;
  }
}
