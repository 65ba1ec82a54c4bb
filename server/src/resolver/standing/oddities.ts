// Finds the slips that no reading comes upon, where code or a class is only partly known, by how they differ from their like.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached, groupBy } from '../../model/groups';
import { memberSlipsOf, SlipIndex } from '../../model/slips';
import type { Choice } from '../choice';
import type { Problem } from '../problem';
import type { Resolution } from '../resolution';
import { isWord } from './slips';
import { firstMeant } from './typos';

export function odditiesIn(resolution: Resolution): Problem[] {
  const isPartlyKnown = ({ tree, node, code, unchecked }: Choice): boolean =>
    tree.kind(node) === 'object' && (code?.usedKeys ?? unchecked) !== undefined;
  const bySlot = groupBy(resolution.choices.particular(), (choice) =>
    isPartlyKnown(choice) ? [slotName(choice.tree, choice.node)] : [],
  );
  return [...bySlot.values()].flatMap((alike) => strayMembers(resolution, alike));
}

/** Among objects that stand in one place: a key that the others spell otherwise, and a word where they have numbers. */
function strayMembers(resolution: Resolution, choices: readonly Choice[]): Problem[] {
  const { tree } = resolution;
  const byName = groupBy(
    choices.flatMap(({ node }) => tree.keys(node)),
    (key) => [tree.content(key)],
  );
  let usual: SlipIndex | undefined;
  const kinds = new Map<string, ReadonlyMap<string, JsonNode[]>>();
  return choices.flatMap(({ node: object, type: owner, code, unchecked }) => {
    if (owner?.kind !== 'class') return [];
    const unknown = unchecked ?? `${code?.reader.name} is not followed everywhere`;
    return tree.keys(object).flatMap((key): Problem[] => {
      const [name, place] = [tree.content(key), resolution.placeAt(key + 1)];
      const alike = byName.get(name) ?? [];
      if (place && place.type.kind !== 'unchecked') return [];
      if (alike.length > 2 && isWord(tree, key + 1)) {
        const byKind = cached(kinds, name, () => groupBy(alike, (each) => [tree.kind(each + 1)]));
        const kind = ['number', 'boolean'].find((each) => byKind.get(each)?.length === alike.length - 1);
        const fault = { effect: 'loses', expected: kind === 'number' ? 'a number' : 'true or false' } as const;
        return kind
          ? [{ code: 'invalid-value', tree, node: key + 1, effect: 'loses', type: owner, fault, unknown, slip: {} }]
          : [];
      }
      if (place || alike.length > 1 || code?.usedKeys?.includes(key) || resolution.placeIds[key] !== 0) return [];
      usual ??= new SlipIndex([...byName].flatMap(([each, keys]) => (keys.length > 1 ? each : [])));
      const slip = firstMeant(tree, key, [...memberSlipsOf(owner).meantBy(name), ...usual.meantBy(name)]);
      return slip
        ? [{ code: 'unknown-member', tree, node: key, effect: 'loses', owner, ignored: undefined, unknown, slip }]
        : [];
    });
  });
}

/** The key that a value stands under, through any arrays. */
function slotName(tree: JsonTree, node: JsonNode): string {
  let value = node;
  while (tree.kind(tree.parent(value)) === 'array') value = tree.parent(value);
  return tree.keyOf(value) === NO_NODE ? '' : tree.content(tree.keyOf(value));
}
