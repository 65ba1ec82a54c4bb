// The common case: an object with no hint or metadata, where the declared class is the only one that it can be.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { Place } from '../plan/place';
import { SIGILS } from '../plan/staysAsDeclared';
import { readMembers } from './members';
import { checkContract } from './unusable';
import type { Walk } from './walk';

const [DOLLAR, UNDERSCORE] = SIGILS.map((sigil) => sigil.charCodeAt(0));

/** False when the object needs a closer look, and has not been read. */
export function readAsDeclared(walk: Walk, node: JsonNode, place: Place): boolean {
  const members = place.staysAsDeclared ? place.members : undefined;
  if (!members || mayHaveSigil(walk.tree, node)) return false;
  const { choices } = walk.resolution;
  const { contracts } = walk.plan;
  if (contracts) checkContract(walk, node, place, contracts);
  const position = choices.length;
  const choice = walk.beginChoice(node, place);
  choice.type = place.type;
  readMembers(walk, choice, members);
  choices.settle(position);
  return true;
}

/** Whether any key could be a hint or metadata, told without copying one. */
function mayHaveSigil(tree: JsonTree, object: JsonNode): boolean {
  for (let key = object + 1, end = tree.after(object); key < end; key = tree.after(key + 1)) {
    const first = tree.text.charCodeAt(tree.start(key) + 1);
    if (first === DOLLAR || first === UNDERSCORE || !tree.isVerbatim(key)) return true;
  }
  return false;
}
