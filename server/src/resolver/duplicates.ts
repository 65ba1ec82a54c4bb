// Decides what a key that is given twice costs.
import type { JsonNode } from '../json/tree';
import type { Effect } from '../serializers/values/valueReader';
import type { Walk } from './walk';

/** Call it once the later value has been read. The same value twice loses nothing, unless it is added twice. */
export function reportDuplicate(walk: Walk, key: JsonNode, earlier: JsonNode, usual: Effect, isFilled: boolean): void {
  const { tree } = walk;
  const isSame = usual !== 'throws' && tree.source(key + 1) === tree.source(earlier + 1);
  const effect = isSame && !(isFilled && holdsList(walk, key + 1)) ? 'harmless' : usual;
  walk.report({ code: 'duplicate-member', tree, node: key, effect, earlier, winner: 'last' });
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
