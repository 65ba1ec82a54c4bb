// Spells a member's key as the data around it does, where the serializer takes that spelling too.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { memoized } from '../../model/groups';
import type { ClassType } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { Plan } from '../../resolver/plan/plan';
import type { Resolution } from '../../resolver/resolution';
import { RULE_LIMITS } from '../limits';

/** Gives the key to write for a member's name. */
export type KeySpelling = (owner: ClassType, name: string) => string;

/** A front end that has read the starts of some files in the same folder passes them along. */
export interface DocumentAmongOthers extends BoundDocument {
  readonly beside?: readonly JsonTree[];
}

/** A key as it is written, and the name of the member that it sets. */
type Example = readonly [written: string, name: string];

/** Of those that explain the examples equally well, the first is taken. */
const STYLES: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase()),
  (name) => name.toLowerCase(),
  (name) => name.charAt(0).toUpperCase() + name.slice(1),
];

const firstKeysIn = memoized((tree: JsonTree) => {
  const keys: string[] = [];
  for (let node = 0; node < tree.size && keys.length < RULE_LIMITS.keysForStyle; node++)
    if (tree.kind(node) === 'key') keys.push(tree.content(node));
  return keys;
});

/**
 * For a key in `object`. The objects around it and the file's first keys show the style; where they show none, the
 * files `beside` it do, and then the key that was `typed`.
 */
export function keySpellingAt(
  resolution: Resolution,
  object: JsonNode,
  { beside = [], typed }: { beside?: readonly JsonTree[]; typed?: string } = {},
): KeySpelling {
  const around = examplesAround(resolution, object);
  const plan = (object === NO_NODE ? undefined : resolution.choiceAt(object)?.place.plan) ?? resolution.plan;
  return (owner, name) => {
    const own = [...around, ...examplesIn([resolution.tree], owner, plan)];
    const examples = own.length > 0 ? own : examplesIn(beside, owner, plan);
    const asTyped: Example[] = typed ? [[typed.charAt(0), name.charAt(0)]] : [];
    const spelt =
      examples.find((example) => example[1] === name)?.[0] ?? styleOf(examples.length > 0 ? examples : asTyped)(name);
    return plan.findMember(owner, spelt)?.name === name ? spelt : name;
  };
}

/** For a fix to one key, or for a new key in an object, in a file or in a string that is embedded in it. */
export function keyFor(
  file: DocumentAmongOthers,
  tree: JsonTree,
  node: JsonNode,
  owner: ClassType,
  name: string,
): string {
  const resolution = resolutionOf(tree, file.resolution);
  if (!resolution) return name;
  const isKey = tree.kind(node) === 'key';
  const typed = isKey ? tree.content(node) : undefined;
  return keySpellingAt(resolution, isKey ? tree.parent(node) : node, { beside: file.beside, typed })(owner, name);
}

export function resolutionOf(tree: JsonTree, file: Resolution): Resolution | undefined {
  return tree.host ? resolutionOf(tree.host.tree, file)?.embedded.get(tree.host.node) : file;
}

/** The nearest first. A large object costs no more than a small one. */
function examplesAround(resolution: Resolution, object: JsonNode): Example[] {
  const { tree } = resolution;
  const examples: Example[] = [];
  let left: number = RULE_LIMITS.keysForStyle;
  for (let outer = object; outer !== NO_NODE && left > 0; outer = tree.parent(outer), left--) {
    if (tree.kind(outer) !== 'object') continue;
    for (let key = outer + 1; key < tree.after(outer) && left > 0; key = tree.after(key + 1), left--) {
      const member = resolution.memberAt(key);
      if (member) examples.push([tree.content(key), member.name]);
    }
  }
  return examples;
}

function examplesIn(trees: readonly JsonTree[], owner: ClassType, plan: Plan): Example[] {
  return trees.flatMap(firstKeysIn).flatMap((key): Example[] => {
    const member = plan.findMember(owner, key);
    return member ? [[key, member.name]] : [];
  });
}

function styleOf(examples: readonly Example[]): (name: string) => string {
  const scores = STYLES.map((style) => examples.filter(([written, name]) => style(name) === written).length);
  return STYLES[scores.indexOf(Math.max(...scores))];
}
