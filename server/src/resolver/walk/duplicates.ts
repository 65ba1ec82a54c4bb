// Decides what a key that is given twice costs.
import type { JsonNode, JsonTree } from '../../json/tree';
import { isScalar } from '../../serializers/values/formats';
import type { Effect } from '../../serializers/values/valueRules';
import type { Walk } from './walk';

/** Call it once the later value has been read. The same value twice loses nothing, unless it is added twice. */
export function reportDuplicate(walk: Walk, key: JsonNode, earlier: JsonNode, usual: Effect, isFilled: boolean): void {
  const { tree, plan } = walk;
  const cost = plan.options.duplicateKeys ? usual : 'throws';
  const isSame = cost !== 'throws' && isSameValue(tree, key + 1, earlier + 1);
  const effect = isSame && !(isFilled && holdsList(walk, key + 1)) ? 'harmless' : cost;
  walk.report({ code: 'duplicate-member', tree, node: key, effect, earlier, winner: 'last' });
}

/** For keys that are kept as plain data. */
export function reportRepeatedKeys(walk: Walk, keys: readonly JsonNode[]): void {
  if (keys.length < 2) return;
  const seen = new Map<string, JsonNode>();
  for (const key of keys) {
    const name = walk.tree.content(key);
    const earlier = seen.get(name);
    if (earlier !== undefined && !walk.isConsumed(key)) reportDuplicate(walk, key, earlier, 'loses', false);
    seen.set(name, key);
  }
}

function isSameValue(tree: JsonTree, one: JsonNode, other: JsonNode): boolean {
  for (let offset = 0; one + offset < tree.after(one); offset++) {
    const [left, right] = [one + offset, other + offset];
    if (tree.kind(left) !== tree.kind(right) || tree.after(left) - left !== tree.after(right) - right) return false;
    if (isScalar(tree, left) && tree.content(left) !== tree.content(right)) return false;
  }
  return true;
}

/** Whether filling the value a second time reaches a list that can grow. */
function holdsList(walk: Walk, value: JsonNode): boolean {
  const { tree, resolution } = walk;
  const place = resolution.placeAt(value);
  const type = resolution.choiceAt(value)?.type ?? place?.type;
  if (type?.kind === 'list') return type.declaration !== undefined && tree.after(value) > value + 1;
  const isFilled = type?.kind === 'class' && tree.kind(value) === 'object' && place?.selector.by === 'hint';
  return isFilled && tree.keys(value).some((key) => holdsList(walk, key + 1));
}
