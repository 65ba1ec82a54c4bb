// Tells whether a key or a string is a typo for one of some names, going by what else the file says.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached, memoized } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import { respelt, tagsMeantBy, type SlipIndex } from '../../model/slips';
import { isRare, peersIn } from './peers';

export interface Slip {
  /** The key or value to change, which may lie inside the problem's node. */
  readonly node: JsonNode;
  /** Absent for a value of the wrong kind. */
  readonly meant?: string;
}

/** A string or key that is a slip away from a wanted one; in an object, the first such key. */
export function slipAmong(tree: JsonTree, node: JsonNode, index: SlipIndex): Slip | undefined {
  if (tree.kind(node) === 'string') return misspeltWord(tree, node, index);
  for (const key of tree.kind(node) === 'key' ? [node] : tree.keys(node)) {
    const slip = firstMeant(tree, key, index.meantBy(tree.content(key)));
    if (slip) return slip;
  }
  return undefined;
}

const keysIn = memoized<JsonTree, Map<JsonNode, Set<string>>>(() => new Map());

export function firstMeant(tree: JsonTree, key: JsonNode, names: readonly string[]): Slip | undefined {
  if (names.length === 0) return undefined;
  const [written, object, peers] = [tree.content(key), tree.parent(key), peersIn(tree)];
  const given = cached(
    keysIn(tree),
    object,
    () => new Set(tree.keys(object).map((each) => withoutStyle(tree.content(each)))),
  );
  const meant = names.find(
    (name) => !given.has(withoutStyle(name)) && isRare(peers.under(written).length, peers.under(name).length),
  );
  return meant === undefined ? undefined : { node: key, meant: respelt(written, meant) };
}

export function misspeltWord(tree: JsonTree, node: JsonNode, index: SlipIndex): Slip | undefined {
  if (!tree.isQuoted(node)) return undefined;
  const [written, key] = [tree.content(node), tree.keyOf(node)];
  const count = (text: string): number => (key === NO_NODE ? 0 : peersIn(tree).saying(tree.content(key), text));
  const meant = tagsMeantBy(written, index).find((each) => isRare(count(written), count(each)));
  return meant === undefined ? undefined : { node, meant };
}
